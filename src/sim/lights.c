/* A plan as SUMO's traffic-light programs. Each begins at the system clock's zero. */
#include "sim/scenario.h"

#include "timing/layout.h"

#include <math.h>

/* Steps of this share of a cycle spread any number of offsets evenly. */
#define GOLDEN_SHARE 0.6180339887

typedef struct {
  PlPhaseSet phases;
  PlPhaseSet priority_phases; /* in which it need not yield */
  PlWindows any, priority;    /* the greens of those two */
  gboolean free_flow;
  gboolean turns_on_red;
  int side, way_out;
} Head;

static Head
head_of (const PlSimStreet *street, const PlPlan *plan, const PlTiming *timing, int station,
         const PlSimConnection *connection)
{
  int signal = street->junctions[station].signal;
  const PlSimLeg *road = &street->junctions[station].legs[connection->side];
  const PlProject *project = street->project;
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlAssignment *assignment = pl_plan_assignment (plan, signal);
  PlTurn turn = connection->turn;
  Head head = {
      .phases = pl_movement_phases (project, plan, signal, road->leg, turn, PL_SERVICE_ANY),
      .any =
          pl_windows_of_movement (project, plan, timing, signal, road->leg, turn, PL_SERVICE_ANY),
      .free_flow = pl_assignment_ruling (assignment, junction, road->leg, turn)->free_flow,
      .turns_on_red =
          pl_turn_is_right (turn) && junction->legs[road->leg].movements[turn].turn_on_red,
      .side = connection->side,
      .way_out = road->exits[turn]};

  /* A free turn always yields, and a left does unless it has a phase of its own. */
  if (turn != PL_TURN_THROUGH && head.free_flow)
    return head;
  if (!pl_turn_is_left (turn)) {
    head.priority_phases = head.phases;
    head.priority = head.any;
  } else if (assignment->movements[road->leg][turn].protected_phases) {
    head.priority_phases =
        pl_movement_phases (project, plan, signal, road->leg, turn, PL_SERVICE_PROTECTED);
    head.priority = pl_windows_of_movement (project, plan, timing, signal, road->leg, turn,
                                            PL_SERVICE_PROTECTED);
  }
  return head;
}

static Head *
list_heads (const PlSimStreet *street, const PlPlan *plan, int station, const GArray *connections)
{
  const PlTiming *timing =
      pl_project_timing_at (street->project, plan, street->junctions[station].signal);
  Head *heads = g_new (Head, connections->len);

  for (guint i = 0; i < connections->len; i++)
    heads[i] =
        head_of (street, plan, timing, station, &g_array_index (connections, PlSimConnection, i));
  return heads;
}

static char
light_of (const PlWindows *windows, PlTime time)
{
  char light = 'r';

  for (const PlWindow *window = windows->at; window < windows->at + windows->count; window++) {
    PlTime into = pl_time_wrap (time - window->start, windows->cycle);
    if (into < window->green)
      return 'g';
    if (into < window->green + window->yellow)
      light = 'y';
  }
  return light;
}

/* SUMO refuses a program in which two connections could each wait for the other. With four legs a
 * right turn meets only those that share its exit; with more it may cross others too. */
static gboolean
meets_yielding (const Head *heads, int n_heads, const char *state, int head)
{
  gboolean many_legs = FALSE;

  for (int i = 0; i < n_heads; i++)
    many_legs |= MAX (heads[i].side, heads[i].way_out) >= PL_SIDE_EXTRA;
  for (int i = 0; i < n_heads; i++)
    if ((state[i] == 'g' || state[i] == 's') && heads[i].side != heads[head].side &&
        (many_legs || heads[i].way_out == heads[head].way_out))
      return TRUE;
  return FALSE;
}

static void
write_state (const Head *heads, int n_heads, PlTime time, char *state)
{
  for (int i = 0; i < n_heads; i++) {
    char light = light_of (&heads[i].any, time);
    if (light == 'g' && light_of (&heads[i].priority, time) == 'g')
      light = 'G';
    state[i] = light;
  }
  for (int i = 0; i < n_heads; i++)
    if (state[i] == 'r' && heads[i].turns_on_red && !meets_yielding (heads, n_heads, state, i))
      state[i] = 's';
}

static char
light_in (const Head *head, PlPhaseSet phases)
{
  if (head->phases & ~head->priority_phases & phases || head->free_flow)
    return 'g';
  return head->priority_phases & phases ? 'G' : 'r';
}

void
pl_sim_append_phase_state (GString *xml, const PlSimStreet *street, const PlPlan *plan, int station,
                           int number)
{
  const PlPhasing *phasing =
      pl_project_phasing_at (street->project, plan, street->junctions[station].signal);
  g_autoptr (GArray) connections = pl_sim_connections (street, station);
  int n_heads = (int) connections->len;
  g_autofree Head *heads = list_heads (street, plan, station, connections);
  g_autofree char *beside = g_new0 (char, n_heads + 1);
  PlPhaseSet concurrent = PL_PHASE_BIT (number);

  for (int other = 0; (other = pl_phase_set_next (phasing->used, other));)
    if (phasing->phases[other].barrier == phasing->phases[number].barrier &&
        phasing->phases[other].ring != phasing->phases[number].ring)
      concurrent |= PL_PHASE_BIT (other);
  /* A turn on red must suit whatever the other ring may show. */
  for (int i = 0; i < n_heads; i++)
    beside[i] = light_in (&heads[i], concurrent);
  for (int i = 0; i < n_heads; i++) {
    char light = light_in (&heads[i], PL_PHASE_BIT (number));
    if (light == 'r' && heads[i].turns_on_red && !meets_yielding (heads, n_heads, beside, i))
      light = beside[i] = 's';
    g_string_append_c (xml, light);
  }
}

/* One cycle of @plan, from @shift on the system clock. */
static void
append_cycle (GString *xml, const PlSimStreet *street, const PlPlan *plan, int station,
              const GArray *connections, PlTime shift)
{
  const PlTiming *timing =
      pl_project_timing_at (street->project, plan, street->junctions[station].signal);
  int n_heads = (int) connections->len;
  g_autofree Head *heads = list_heads (street, plan, station, connections);
  g_autofree char *rack = g_strnfill (pl_sim_rack_size (street, station), 'r');
  g_autofree char *state = g_new0 (char, n_heads + 1);
  g_autofree char *next = g_new0 (char, n_heads + 1);

  for (PlTime start = 0, end = 0; start < timing->cycle; start = end) {
    write_state (heads, n_heads, start + shift, state);
    do
      write_state (heads, n_heads, ++end + shift, next);
    while (end < timing->cycle && g_str_equal (state, next));
    g_string_append_printf (xml, "    <phase duration=\"%s\" state=\"%s%s\"/>\n",
                            pl_time_text (end - start).text, state, rack);
  }
}

static void
begin_program (GString *xml, int station, const char *name)
{
  g_string_append_printf (xml,
                          "  <tlLogic id=\"s%d\" type=\"static\" programID=\"%s\" offset=\"0\">\n",
                          station + 1, name);
}

/* The builder lets a left wait inside the junction only if it sees it yield in this program, which
 * is never run. So it holds a cycle of each plan that serves the movements differently. */
static void
append_builders_program (GString *xml, const PlSimStreet *street, const PlPlan *const *plans,
                         int n_plans, int station, const GArray *connections)
{
  int signal = street->junctions[station].signal;

  begin_program (xml, station, "0");
  for (int plan = 0; plan < n_plans; plan++)
    if (plan == 0 || !pl_assignments_equal (pl_plan_assignment (plans[plan], signal),
                                            pl_plan_assignment (plans[0], signal)))
      append_cycle (xml, street, plans[plan], station, connections, 0);
  g_string_append (xml, "  </tlLogic>\n");
}

char *
pl_sim_format_lights (const PlSimStreet *street, const PlPlan *const *plans, int n_plans)
{
  GString *xml = g_string_new ("<tlLogics>\n");

  for (int station = 0; station < street->n_junctions; station++) {
    g_autoptr (GArray) connections = pl_sim_connections (street, station);
    if (connections->len > 0)
      append_builders_program (xml, street, plans, n_plans, station, connections);
    for (guint i = 0; i < connections->len; i++) {
      pl_sim_append_connection (xml, street, station,
                                &g_array_index (connections, PlSimConnection, i));
      g_string_append_printf (xml, " tl=\"s%d\" linkIndex=\"%u\"/>\n", station + 1, i);
    }
    pl_sim_append_rack_connections (xml, street, station, (int) connections->len);
  }
  return g_string_free (g_string_append (xml, "</tlLogics>\n"), FALSE);
}

char *
pl_sim_format_programs (const PlSimStreet *street, const PlPlan *plan, int seed,
                        const char *run_name)
{
  const PlProject *project = street->project;
  g_autofree int *numbers = g_new0 (int, pl_project_n_controllers (project)); /* along the route */
  GString *xml = g_string_new ("<additional>\n");

  for (int station = 0, n_met = 0; station < street->n_junctions; station++) {
    int controller = pl_project_signal (project, street->junctions[station].signal)->controller;
    const PlTiming *timing = pl_plan_timing (plan, controller);
    g_autoptr (GArray) connections = pl_sim_connections (street, station);
    if (!numbers[controller])
      numbers[controller] = ++n_met;
    if (connections->len == 0)
      continue;
    PlNema nema = pl_nema_of (project, plan, controller);
    if (nema.actuated) {
      pl_sim_append_actuated (xml, street, plan, station, &nema, run_name);
      continue;
    }
    double share = timing->uncoordinated ? fmod (GOLDEN_SHARE * seed * numbers[controller], 1) : 0;
    begin_program (xml, station, "platoon");
    append_cycle (xml, street, plan, station, connections, (PlTime) (timing->cycle * share));
    g_string_append (xml, "  </tlLogic>\n");
  }
  return g_string_free (g_string_append (xml, "</additional>\n"), FALSE);
}
