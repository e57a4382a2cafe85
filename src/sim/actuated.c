/* An actuated controller as a program of SUMO's NEMA type. The junctions of one controller each
 * run a copy, and the copies keep in step because they watch the same detectors. */
#include "sim/scenario.h"

#define LAST (PL_NEMA_SLOTS - 1)

typedef struct {
  GString *xml;
  const PlSimStreet *street;
  const PlPlan *plan;
  int station;
  const PlNema *nema;
  const PlPhasing *phasing;
  const PlTiming *timing;
  GArray *lanes; /* PlSimLane, as in the rack */
} Program;

/* SUMO reads one digit. */
static int
name_of (const Program *program, int number)
{
  return number == 0 || pl_phase_set_next (program->phasing->used, PL_NEMA_PHASES) == 0
             ? number
             : pl_nema_rank (program->phasing, number) + 1;
}

static void
append_param (const Program *program, const char *key, const char *value)
{
  g_string_append_printf (program->xml, "    <param key=\"%s\" value=\"%s\"/>\n", key, value);
}

static void
append_list (const Program *program, const char *key, const int *numbers, int count)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (int i = 0; i < count; i++)
    g_string_append_printf (list, "%s%d", i ? "," : "", name_of (program, numbers[i]));
  append_param (program, key, list->str);
}

static void
append_set (const Program *program, const char *key, PlPhaseSet set)
{
  int numbers[PL_MAX_PHASES], count = 0;

  for (int number = 0; (number = pl_phase_set_next (set, number));)
    numbers[count++] = number;
  append_list (program, key, numbers, count);
}

static void
append_rings (const Program *program)
{
  const PlNema *nema = program->nema;
  const int (*main_street)[PL_NEMA_SLOTS] = nema->slots[PL_NEMA_MAIN];
  const int (*side)[PL_NEMA_SLOTS] = nema->slots[PL_NEMA_SIDE];
  int slot = nema->coordinated ? nema->yielding_slot : LAST;

  for (int ring = 0; ring < PL_NEMA_RINGS; ring++)
    append_list (
        program, ring ? "ring2" : "ring1",
        (int[]){main_street[ring][0], main_street[ring][LAST], side[ring][0], side[ring][LAST]}, 4);
  /* Lagging phases are named too, or they would go back to the coordinated ones when they gap out,
   * past a side street that waits. */
  append_list (program, "barrierPhases",
               (int[]){side[0][LAST], side[1][LAST], main_street[0][LAST], main_street[1][LAST]},
               slot == LAST ? 2 : 4);
  append_list (program, nema->coordinated ? "coordinatePhases" : "barrier2Phases",
               (int[]){main_street[0][slot], main_street[1][slot]}, 2);
  append_set (program, "minRecall", nema->recalled);
  append_set (program, "maxRecall", nema->max_recalled);
}

static gboolean
all_fixed (const Program *program)
{
  return program->nema->fixed == program->phasing->used;
}

/* SUMO has one kind of force-off for all phases. Among floating ones, a phase gets a fixed one by a
 * maximum that is a whole cycle longer: it is never reached, and moves no force-off. */
static PlTime
max_green_of (const Program *program, int number)
{
  const PlNema *nema = program->nema;
  gboolean yields = nema->slots[PL_NEMA_MAIN][0][nema->yielding_slot] == number ||
                    nema->slots[PL_NEMA_MAIN][1][nema->yielding_slot] == number;
  gboolean lengthened = nema->coordinated && !yields && !all_fixed (program) &&
                        pl_phase_set_has (nema->fixed, number);

  return nema->times[number].max_green + (lengthened ? program->timing->cycle : 0);
}

static PlText
detector_id (const Program *program, guint index)
{
  PlText id;

  g_snprintf (id.text, sizeof id.text, "s%d.detector%u", program->station + 1, index);
  return id;
}

static void
append_detectors (const Program *program)
{
  for (guint i = 0; i < program->lanes->len; i++) {
    PlSimLane lane = g_array_index (program->lanes, PlSimLane, i);
    double detector_m;
    if (pl_sim_lane_calls (program->street, program->plan, program->nema, lane, &detector_m))
      g_string_append_printf (
          program->xml,
          "  <laneAreaDetector id=\"%s\" lane=\"%s_%d\" endPos=\"-0.1\" "
          "length=\"%s\" friendlyPos=\"true\" period=\"86400\" file=\"NUL\"/>\n",
          detector_id (program, i).text, pl_sim_approach_id (lane.station, lane.side, 0).text,
          lane.lane, pl_number_fixed (detector_m, 1).text);
  }
  g_string_append_printf (program->xml,
                          "  <laneAreaDetector id=\"s%d.idle\" lane=\"s%d.rack.in_0\" pos=\"0\" "
                          "length=\"1\" period=\"86400\" file=\"NUL\"/>\n",
                          program->station + 1, program->station + 1);
}

/* All calls come through the rack, so the lanes themselves get a detector that sees nothing. */
static void
append_wiring (const Program *program)
{
  g_autofree char *idle = g_strdup_printf ("s%d.idle", program->station + 1);

  for (guint i = 0; i < PL_NEMA_PHASES + program->lanes->len; i++) {
    g_autofree char *in_rack = g_strdup_printf ("s%d.rack.in_%u", program->station + 1, i);
    if (i < PL_NEMA_PHASES) {
      append_param (program, in_rack, idle);
      continue;
    }
    PlSimLane lane = g_array_index (program->lanes, PlSimLane, i - PL_NEMA_PHASES);
    g_autofree char *own =
        g_strdup_printf ("%s_%d", pl_sim_approach_id (lane.station, lane.side, 0).text, lane.lane);
    double detector_m;
    append_param (
        program, in_rack,
        pl_sim_lane_calls (program->street, program->plan, program->nema, lane, &detector_m)
            ? detector_id (program, i - PL_NEMA_PHASES).text
            : idle);
    if (lane.station == program->station)
      append_param (program, own, idle);
  }
}

static void
append_phase (const Program *program, int number)
{
  const PlNemaTimes *times = &program->nema->times[number];
  GString *xml = program->xml;

  g_string_append_printf (
      xml,
      "    <phase name=\"%d\" duration=\"%s\" minDur=\"%s\" maxDur=\"%s\" vehext=\"%s\" "
      "yellow=\"%s\" red=\"%s\" state=\"",
      name_of (program, number), pl_time_text (times->max_green).text,
      pl_time_text (times->min_green).text, pl_time_text (max_green_of (program, number)).text,
      pl_time_text (program->phasing->phases[number].passage).text,
      pl_time_text (times->yellow).text, pl_time_text (times->red).text);
  pl_sim_append_phase_state (xml, program->street, program->plan, program->station, number);
  for (int lamp = 0; lamp < PL_NEMA_PHASES; lamp++)
    g_string_append_c (xml, lamp == pl_nema_rank (program->phasing, number) ? 'G' : 'r');
  for (guint i = 0; i < program->lanes->len; i++) {
    double detector_m;
    PlPhaseSet calls =
        pl_sim_lane_calls (program->street, program->plan, program->nema,
                           g_array_index (program->lanes, PlSimLane, i), &detector_m);
    g_string_append_c (xml, pl_phase_set_has (calls, number) ? 'G' : 'r');
  }
  g_string_append (xml, "\"/>\n");
}

void
pl_sim_append_actuated (GString *xml, const PlSimStreet *street, const PlPlan *plan, int station,
                        const PlNema *nema, const char *run_name)
{
  int signal = street->junctions[station].signal;
  g_autoptr (GArray) lanes = pl_sim_rack_lanes (street, station);
  Program program = {xml,
                     street,
                     plan,
                     station,
                     nema,
                     pl_project_phasing_at (street->project, plan, signal),
                     pl_project_timing_at (street->project, plan, signal),
                     lanes};

  append_detectors (&program);
  g_string_append_printf (
      xml, "  <tlLogic id=\"s%d\" type=\"NEMA\" programID=\"platoon\" offset=\"%s\">\n",
      station + 1, pl_time_text (nema->offset).text);
  append_param (&program, "total-cycle-length", pl_time_text (program.timing->cycle).text);
  append_param (&program, "coordinate-mode", nema->coordinated ? "true" : "false");
  append_param (&program, "controllerType", nema->yields_late ? "TS2" : "Type170");
  append_param (&program, "fixForceOff", all_fixed (&program) ? "true" : "false");
  /* Lengthened maximums do not add up to the cycle. */
  append_param (&program, "ignore-errors", "true");
  append_rings (&program);
  append_wiring (&program);
  for (int number = 0; (number = pl_phase_set_next (program.phasing->used, number));)
    append_phase (&program, number);
  g_string_append_printf (xml,
                          "  </tlLogic>\n"
                          "  <timedEvent type=\"SaveTLSSwitchStates\" source=\"s%d\" "
                          "dest=\"%s" PL_SIM_LIGHTS_SUFFIX "\"/>\n",
                          station + 1, run_name);
}
