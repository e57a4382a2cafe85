/* What an import read, assumed and left out. */
#include "io/osm/import.h"

#include "base/error.h"
#include "model/street/links.h"

#include <glib/gi18n-lib.h>

/* A longer list would not be read. */
#define MAX_NAMED_SIGNALS 12

/* Each sentence is followed by the places where it holds. */
static const struct {
  gboolean is_left_out;
  const char *text;
} remarks[PL_N_REMARKS] = {
    [PL_REMARK_CUT] = {FALSE,
                       N_ ("The extract ends within these junctions, so these approaches are made "
                           "up. Check them, or use a larger extract")},
    [PL_REMARK_CROSSWALK] = {FALSE, N_ ("These signals have no cross street on the map, and are "
                                        "taken as crosswalks, with a phase for pedestrians")},
    [PL_REMARK_ONLY_CROSSWALKS] = {FALSE, N_ ("The map shows signals only for the crosswalks of "
                                              "these junctions, which are taken as signalized")},
    [PL_REMARK_DRIVEWAY] = {FALSE, N_ ("These approaches are driveways or service roads, which the "
                                       "signal is taken to serve")},
    [PL_REMARK_NO_LANES] = {FALSE, N_ ("The map gives no lanes here, so they are those usual for "
                                       "the class of road")},
    [PL_REMARK_NO_ARROWS] = {FALSE, N_ ("The map counts the lanes here but gives no arrows, so "
                                        "their turns are guessed")},
    [PL_REMARK_CENTER_LANE] = {FALSE, N_ ("The lane in the middle of the street is taken as a "
                                          "left-turn lane")},
    [PL_REMARK_NO_BAY_LENGTH] = {FALSE, N_ ("The map does not show where these turn lanes begin, "
                                            "so their bays have the usual length")},
    [PL_REMARK_SIDE_ROAD] = {FALSE, N_ ("Slip lanes and roads beside these approaches are taken as "
                                        "lanes of theirs, under the signal")},
    [PL_REMARK_NO_SPEED] = {FALSE, N_ ("The map gives no speed limit here, so the speed is that "
                                       "usual for the class of road")},
    [PL_REMARK_SPEED_IN_KMH] = {FALSE, N_ ("These speed limits are in km/h on the map, although "
                                           "most are in mph")},
    [PL_REMARK_KEEPS_LEFT] = {FALSE, N_ ("Traffic seems to keep left here, but Platoon’s phases "
                                         "are for traffic that keeps right")},
    [PL_REMARK_HALF_STREET] = {FALSE, N_ ("Traffic on these approaches does not pass the signal "
                                          "before them, so it is taken to arrive evenly")},
    [PL_REMARK_BANNED_TURN] = {TRUE, N_ ("Turns that the map bans")},
    [PL_REMARK_UNMARKED_TURN] = {TRUE, N_ ("Turns for which no lane has an arrow")},
    [PL_REMARK_STRAY_ARROW] = {TRUE, N_ ("Lanes with an arrow for a turn that the map does not "
                                         "have there")},
    [PL_REMARK_BUS_LANE] = {TRUE, N_ ("Bus lanes")},
    [PL_REMARK_TOO_MANY] = {TRUE, N_ ("Legs beyond eight, and turns beyond two to a side")},
};

/* “Oak Street (NB, SB)” */
static void
append_place (GString *places, const PlSignal *signal, guint legs)
{
  const char *separator = " (";

  g_string_append_printf (places, places->len ? "; %s" : "%s", signal->name);
  if (legs & PL_WHOLE_SIGNAL)
    return;
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (legs >> leg & 1) {
      g_string_append_printf (places, "%s%s", separator, signal->legs[leg].label);
      separator = ", ";
    }
  g_string_append_c (places, ')');
}

static void
write_remark (const PlProject *project, const PlOsmSource *sources, PlRemark remark, PlNotes *notes)
{
  GPtrArray *list = remarks[remark].is_left_out ? notes->left_out : notes->assumed;
  g_autoptr (GString) places = g_string_new (NULL);
  int more = -MAX_NAMED_SIGNALS;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (sources[signal].remarks[remark] && more++ < 0)
      append_place (places, pl_project_signal (project, signal), sources[signal].remarks[remark]);
  if (more > 0)
    pl_warn (list,
             g_dngettext (GETTEXT_PACKAGE, "%s: %s; and at %d more signal.",
                          "%s: %s; and at %d more signals.", more),
             _ (remarks[remark].text), places->str, more);
  else if (places->len > 0)
    pl_warn (list, "%s: %s.", _ (remarks[remark].text), places->str);
}

static void
note_extent (const PlProject *project, PlNotes *notes)
{
  int count = pl_project_n_signals (project);
  double length_m = 0;

  for (int link = 0; link < pl_project_n_links (project); link++)
    length_m += pl_project_link (project, link)->ends[1].road.length_m;
  pl_warn (
      notes->read,
      g_dngettext (GETTEXT_PACKAGE, "%s: %d signal and %s %s of road, with lanes and speed limits.",
                   "%s: %d signals and %s %s of road, with lanes and speed limits.", count),
      project->name, count, pl_number_fixed (length_m / pl_units_length_m (project->units), 0).text,
      pl_units_length_name (project->units));
  pl_warn (notes->read, _ ("The map is %s."), project->map_credit);
}

static void
note_rest_of_map (const PlOsmMap *map, const PlProject *project, PlNotes *notes)
{
  int others = (int) map->junctions->len - pl_project_n_signals (project);
  int unusable = (int) (map->all_junctions->len - map->junctions->len), cycleless = 0;

  for (guint i = 0; i < map->roads->nodes->len; i++) {
    const PlOsmNode *node = &g_array_index (map->roads->nodes, PlOsmNode, i);
    cycleless += node->arcs && node->control == PL_OSM_OTHER_SIGNAL;
  }
  if (others > 0)
    pl_warn (notes->left_out, _ ("Other signals of the map: %d."), others);
  if (unusable > 0)
    pl_warn (notes->left_out,
             _ ("Signals on no street, or by themselves where the extract ends: %d."), unusable);
  if (cycleless > 0)
    pl_warn (notes->left_out, _ ("Ramp meters, flashers and other signals without a cycle: %d."),
             cycleless);
  if (map->roads->n_clipped_ways > 0)
    pl_warn (notes->left_out, _ ("Parts of ways whose nodes the file lacks: %d."),
             map->roads->n_clipped_ways);
}

void
pl_osm_write_notes (const PlOsmMap *map, const PlProject *project, const PlOsmSource *sources,
                    PlNotes *notes)
{
  note_extent (project, notes);
  pl_warn (notes->assumed, "%s",
           _ ("A map has no volumes or timings. All volumes are 0, and the phases and splits are "
              "those of a new signal. Type or import the counts, and check the phases."));
  pl_warn (notes->assumed, "%s",
           _ ("Traffic drives at the speed limit. Clearances are calculated from that, and from "
              "widths that are guessed from the lanes. Check them against the street."));
  pl_warn (notes->assumed, "%s",
           project->practice == PL_PRACTICE_KOREAN
               ? _ ("Korean practice is used, and the signals are taken as pretimed.")
               : _ ("US practice is used, and the signals are taken as actuated."));
  for (int remark = 0; remark < PL_N_REMARKS; remark++)
    write_remark (project, sources, remark, notes);
  note_rest_of_map (map, project, notes);
}
