/* The records of UTDF 8, in the order in which Synchro writes them. */
#include "io/utdf/table.h"
#include "model/street/bound.h"

#include <string.h>

#define READ PL_RECORD_READ
#define RARE PL_RECORD_RARE

/* The usual values are those of most real files, and their like in meters. */
/* clang-format off */
static const PlRecordKind network[] = {
  {"UTDFVERSION", READ, {"8"}}, {"Metric", READ, {"0", "1"}}, {"yellowTime", READ, {"3.5"}},
  {"allRedTime", READ, {"1.0"}}, {"Walk", 0, {"7.0"}}, {"DontWalk", 0, {"11.0"}},
  {"HV", READ, {"0.02"}}, {"PHF", READ, {"0.92"}}, {"DefWidth", READ, {"12", "3.6"}},
  {"DefFlow", READ, {"1900"}}, {"vehLength", 0, {"25", "7.6"}}, {"heavyvehlength", 0, {"45", "13.7"}},
  {"criticalgap", 0, {"4.5"}}, {"followuptime", 0, {"2.5"}}, {"stopthresholdspeed", 0, {"5.0", "8.0"}},
  {"criticalmergegap", 0, {"3.7"}}, {"growth", 0, {"1.00"}}, {"PedSpeed", 0, {"3.5", "1.1"}},
  {"LostTimeAdjust", 0, {"0.0"}}, {"ScenarioDate", 0, {0}}, {"ScenarioTime", RARE, {0}},
  {0}};

static const PlRecordKind nodes[] = {{"", READ, {0}}, {0}};

static const PlRecordKind links[] = {
  {"Up ID", READ, {0}}, {"Lanes", READ, {0}}, {"Name", READ, {0}}, {"Distance", READ, {0}},
  {"Speed", READ, {0}}, {"Time", READ, {0}}, {"Grade", READ, {0}}, {"Median", 0, {"12", "3.6"}},
  {"Offset", 0, {"0"}}, {"TWLTL", 0, {"0"}}, {"Crosswalk Width", 0, {"16", "4.9"}},
  {"Mandatory Distance", 0, {"200", "61"}}, {"Mandatory Distance2", 0, {"1320", "402"}},
  {"Positioning Distance", 0, {"880", "268"}}, {"Positioning Distance2", 0, {"1760", "536"}},
  {"Curve Pt X", 0, {0}}, {"Curve Pt Y", 0, {0}}, {"Curve Pt Z", 0, {0}},
  {"Link Is Hidden", 0, {"false"}}, {"Street Name Is Hidden", 0, {"false"}},
  {0}};

static const PlRecordKind lanes[] = {
  {"Up Node", READ, {0}}, {"Dest Node", READ, {0}}, {"Lanes", READ, {0}}, {"Shared", READ, {0}},
  {"Width", READ, {0}}, {"Storage", READ, {0}}, {"Taper", 0, {0}}, {"StLanes", READ, {0}},
  {"Grade", 0, {0}}, {"Speed", READ, {0}}, {"Phase1", READ, {0}}, {"Phase2", READ | RARE, {0}},
  {"Phase3", READ | RARE, {0}}, {"Phase4", READ | RARE, {0}}, {"PermPhase1", READ, {0}},
  {"PermPhase2", READ | RARE, {0}}, {"PermPhase3", READ | RARE, {0}},
  {"PermPhase4", READ | RARE, {0}}, {"LostTime", READ, {0}}, {"Lost Time Adjust", READ, {0}},
  {"IdealFlow", READ, {0}}, {"SatFlow", READ, {0}}, {"SatFlowPerm", READ, {0}},
  {"Allow RTOR", READ, {0}}, {"SatFlowRTOR", 0, {"0"}}, {"Volume", READ, {0}}, {"Peds", READ, {0}},
  {"Bicycles", 0, {"0"}}, {"PHF", READ, {0}}, {"Growth", READ, {0}}, {"HeavyVehicles", READ, {0}},
  {"BusStops", 0, {"0"}}, {"Midblock", 0, {0}}, {"Distance", READ, {0}}, {"TravelTime", 0, {0}},
  {"Right Channeled", 0, {0}}, {"Right Radius", RARE, {0}}, {"Add Lanes", RARE, {0}},
  {"Alignment", 0, {0}}, {"Enter Blocked", 0, {"0"}}, {"HeadwayFact", 0, {"1.00"}},
  {"Turning Speed", 0, {0}}, {"FirstDetect", READ, {0}}, {"LastDetect", 0, {0}},
  {"DetectPhase1", READ, {0}}, {"DetectPhase2", READ, {0}}, {"DetectPhase3", READ, {0}},
  {"DetectPhase4", READ, {0}}, {"SwitchPhase", 0, {0}}, {"numDetects", READ, {0}},
  {"DetectPos1", PL_RECORD_NUMBERED, {0}}, {"DetectSize1", PL_RECORD_NUMBERED, {0}},
  {"DetectType1", PL_RECORD_NUMBERED, {0}}, {"DetectExtend1", PL_RECORD_NUMBERED, {0}},
  {"DetectQueue1", PL_RECORD_NUMBERED, {0}}, {"DetectDelay1", PL_RECORD_NUMBERED, {0}},
  {"Exit Lanes", 0, {0}}, {"CBD", READ, {0}}, {"SignControl", RARE, {0}},
  {"Traffic in shared lane", READ | RARE, {0}}, {"Lane Group Flow", READ, {0}},
  {0}};

static const PlRecordKind timeplans[] = {
  {"Control Type", READ, {0}}, {"Cycle Length", READ, {0}}, {"Lock Timings", READ, {"0"}},
  {"Referenced To", READ, {0}}, {"Reference Phase", READ, {0}}, {"Offset", READ, {0}},
  {"Master", READ, {0}}, {"Yield", 0, {"0"}}, {"Node 0", READ | PL_RECORD_NUMBERED, {0}},
  {0}};

static const PlRecordKind phases[] = {
  {"BRP", READ, {0}}, {"MinGreen", READ, {0}}, {"MaxGreen", READ, {0}}, {"VehExt", READ, {0}},
  {"TimeBeforeReduce", 0, {"0"}}, {"TimeToReduce", 0, {"0"}}, {"MinGap", 0, {0}},
  {"Yellow", READ, {0}}, {"AllRed", READ, {0}}, {"Recall", READ, {0}}, {"Walk", READ, {0}},
  {"DontWalk", READ, {0}}, {"PedCalls", READ, {0}}, {"MinSplit", READ, {0}},
  {"DualEntry", READ, {0}}, {"InhibitMax", READ, {0}}, {"Start", READ, {0}}, {"End", READ, {0}},
  {"Yield", PL_RECORD_DERIVED, {0}}, {"Yield170", PL_RECORD_DERIVED, {0}},
  {"LocalStart", PL_RECORD_DERIVED, {0}}, {"LocalYield", PL_RECORD_DERIVED, {0}},
  {"LocalYield170", PL_RECORD_DERIVED, {0}}, {"ActGreen", 0, {0}},
  {0}};
/* clang-format on */

const char *
pl_section_title (PlSection section)
{
  static const char *const titles[PL_N_SECTIONS] = {
      "Network Settings",     "Node Data",   "Link Data", "Lane Group Data",
      "Timing Plan Settings", "Phasing Data"};
  return titles[section];
}

const PlRecordKind *
pl_section_records (PlSection section)
{
  static const PlRecordKind *const kinds[PL_N_SECTIONS] = {network, nodes,     links,
                                                           lanes,   timeplans, phases};
  return kinds[section];
}

static char *
dup_unnumbered (const char *name)
{
  gsize length = strlen (name);

  while (length > 0 && g_ascii_isdigit (name[length - 1]))
    length--;
  return g_strndup (name, length);
}

const PlRecordKind *
pl_section_find_record (PlSection section, const char *name)
{
  g_autofree char *stem = dup_unnumbered (name);

  for (const PlRecordKind *kind = pl_section_records (section); kind->name; kind++) {
    g_autofree char *own = kind->flags & PL_RECORD_NUMBERED ? dup_unnumbered (kind->name) : NULL;
    if (own ? pl_utdf_names_equal (own, stem) : pl_utdf_names_equal (kind->name, name))
      return kind;
  }
  return NULL;
}

static void
add_name (GPtrArray *names, const char *name)
{
  g_ptr_array_add (names, (gpointer) g_intern_string (name));
}

GPtrArray *
pl_section_list_columns (PlSection section, gboolean all)
{
  static const char *const of_nodes[] = {"TYPE",
                                         "X",
                                         "Y",
                                         "Z",
                                         "DESCRIPTION",
                                         "CBD",
                                         "Inside Radius",
                                         "Outside Radius",
                                         "Roundabout Lanes",
                                         "Circle Speed"};
  GPtrArray *columns = g_ptr_array_new ();

  if (section == PL_SECTION_NETWORK || section == PL_SECTION_TIMEPLANS)
    add_name (columns, "DATA");
  for (gsize i = 0; section == PL_SECTION_NODES && i < G_N_ELEMENTS (of_nodes); i++)
    add_name (columns, of_nodes[i]);
  for (int bound = 0; bound < (all ? PL_N_BOUNDS : PL_BOUND_WB + 1); bound++) {
    if (section == PL_SECTION_LINKS)
      add_name (columns, pl_bound_name (bound));
    for (int turn = 0; section == PL_SECTION_LANES && turn < PL_N_TURNS; turn++)
      if (all || (turn >= PL_TURN_LEFT && turn <= PL_TURN_RIGHT))
        add_name (columns, pl_bound_movement_name (bound, turn).text);
  }
  if (section == PL_SECTION_LANES) {
    add_name (columns, "PED");
    add_name (columns, "HOLD");
  }
  for (int phase = 1;
       section == PL_SECTION_PHASES && phase <= (all ? PL_MAX_PHASES : PL_UTDF_STANDARD_PHASES);
       phase++)
    add_name (columns, pl_utdf_phase_column (phase).text);
  return columns;
}
