/* Made-up maps, whose junctions, lanes and lengths are known from how they are drawn. */
#include "sketch.h"

#include "edit/geometry/course.h"
#include "model/street/bound.h"
#include "model/street/lanes.h"
#include "model/street/routes.h"
#include "timing/layout.h"

#include <locale.h>

#define SIGNAL "highway=traffic_signals"
#define FORWARD SIGNAL ",traffic_signals:direction=forward"
#define BACKWARD SIGNAL ",traffic_signals:direction=backward"
#define CROSSWALK "highway=crossing,crossing=traffic_signals"
#define MAIN "highway=primary,name=Main Street"
#define HALF MAIN ",oneway=yes,lanes=2"
#define OAK "highway=secondary,name=Oak Avenue"
#define ELM "highway=residential,name=Elm Avenue"

typedef struct {
  TestSketch *sketch;
  PlProject *project;
  PlNotes *notes;
} Town;

static void
set_up (Town *town, gconstpointer unused)
{
  *town = (Town){test_sketch_new (40, -100), NULL, pl_notes_new ()};
}

static void
tear_down (Town *town, gconstpointer unused)
{
  test_sketch_free (town->sketch);
  pl_project_unref (town->project);
  pl_notes_free (town->notes);
}

static int
way (Town *town, const char *points, const char *tags)
{
  return test_sketch_way (town->sketch, points, tags);
}

static void
nodes (Town *town, const char *points, const char *tags)
{
  test_sketch_nodes (town->sketch, points, tags);
}

static void
import_all (Town *town, int n_signals)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlOsmMap) map = test_sketch_read (town->sketch);

  town->project = pl_osm_map_import_set (map, NULL, town->notes, &error);
  g_assert_no_error (error);
  g_assert_cmpint (pl_project_n_signals (town->project), ==, n_signals);
  pl_plan_check (town->project, pl_project_current_plan (town->project), &error);
  g_assert_no_error (error);
}

static int
leg_of (const Town *town, int signal, const char *label)
{
  int leg = pl_bound_find_leg (pl_project_signal (town->project, signal), pl_bound_parse (label));

  g_assert_cmpint (leg, !=, PL_NONE);
  return leg;
}

static const PlLeg *
approach (const Town *town, int signal, const char *label)
{
  return &pl_project_signal (town->project, signal)->legs[leg_of (town, signal, label)];
}

static const PlRoad *
road (const Town *town, int signal, const char *label)
{
  return pl_project_road (town->project, signal, leg_of (town, signal, label));
}

/* All legs, in the order NB, SB, EB, WB: "NB LTR, SB, EB L T TR". */
static void
assert_lanes (const Town *town, int index, const char *expected)
{
  const PlSignal *signal = pl_project_signal (town->project, index);
  g_autoptr (GString) text = g_string_new (NULL);

  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    int leg = pl_bound_find_leg (signal, bound);
    if (leg == PL_NONE)
      continue;
    PlLanes lanes = pl_lanes_of_leg (signal, leg);
    g_autofree char *words = pl_lanes_dup_text (&lanes);
    g_string_append_printf (text, "%s%s%s%s", text->len ? ", " : "", pl_bound_name (bound),
                            *words ? " " : "", words);
  }
  g_assert_cmpstr (text->str, ==, expected);
}

static gboolean
has_note (const GPtrArray *notes, const char *pattern)
{
  for (guint i = 0; i < notes->len; i++)
    if (g_pattern_match_simple (pattern, notes->pdata[i]))
      return TRUE;
  return FALSE;
}

static void
test_divided_roads (Town *town, gconstpointer unused)
{
  way (town, "-200,-10 -8,-10 8,-10 300,-10 500,-10", HALF);
  way (town, "500,10 300,10 8,10 -8,10 -200,10", HALF);
  way (town, "8,-200 8,-10 8,10 8,200", OAK ",oneway=yes,lanes=1");
  way (town, "-8,200 -8,10 -8,-10 -8,-200", OAK ",oneway=yes,lanes=1");
  way (town, "300,-200 300,-10 300,10 300,200", ELM);
  /* At Elm Avenue only one half has been given its signal. */
  nodes (town, "-8,-10 8,-10 8,10 -8,10 300,-10", SIGNAL);
  import_all (town, 2);

  assert_lanes (town, 0, "NB LTR, SB LTR, EB LT TR, WB LT TR");
  assert_lanes (town, 1, "NB LTR, SB LTR, EB LT TR, WB LT TR");
  g_assert_true (pl_project_is_one_street (town->project));
  g_assert_cmpstr (town->project->name, ==, "Main Street");
  g_assert_cmpstr (pl_project_signal (town->project, 0)->name, ==, "Oak Avenue");
  g_assert_cmpfloat_with_epsilon (road (town, 1, "EB")->length_m, 300, 0.2);
  g_assert_cmpfloat_with_epsilon (road (town, 0, "WB")->length_m, 300, 0.2);
  g_assert_cmpint (pl_project_link (town->project, 0)->n_bends, ==, 0);
  g_assert_cmpfloat_with_epsilon (pl_project_signal (town->project, 0)->latitude_deg, 40, 1e-6);
  g_assert_cmpfloat_with_epsilon (pl_project_signal (town->project, 0)->longitude_deg, -100, 1e-6);
  g_assert_cmpfloat_with_epsilon (pl_project_signal (town->project, 1)->east_m, 300, 0.2);
  /* The halves are 20 m apart, and each has two lanes of 12 ft. */
  g_assert_cmpfloat (approach (town, 0, "EB")->crosswalk_m, >=, 20 + 7.3);
  g_assert_false (has_note (town->notes->assumed, "*keep left*"));
}

static void
test_signals_on_approaches (Town *town, gconstpointer unused)
{
  way (town, "-200,0 -18,0 0,0 18,0 75,0 90,0 105,0 300,0", MAIN ",lanes=2");
  way (town, "0,-200 0,-15 0,0 0,15 0,200", OAK ",lanes=2");
  way (town, "90,-200 90,0", ELM);
  nodes (town, "-18,0 0,-15 75,0", FORWARD);
  nodes (town, "18,0 105,0", BACKWARD);
  nodes (town, "0,15", SIGNAL);
  import_all (town, 2);

  assert_lanes (town, 0, "NB LTR, SB LTR, EB LTR, WB LTR");
  assert_lanes (town, 1, "NB LR, EB TR, WB LT");
  g_assert_cmpfloat_with_epsilon (road (town, 1, "EB")->length_m, 90, 0.2);
}

static void
test_crosswalks (Town *town, gconstpointer unused)
{
  way (town, "-200,0 -12,0 0,0 12,0 190,0 200,0 400,0 600,0 800,0", MAIN ",lanes=2");
  way (town, "0,-200 0,-12 0,0 0,200", OAK ",lanes=2");
  way (town, "200,0 200,-50", "highway=service");
  way (town, "600,0 600,-50", "highway=service");
  nodes (town, "-12,0 12,0 0,-12 190,0", CROSSWALK);
  nodes (town, "400,0", SIGNAL ",traffic_signals=emergency");
  nodes (town, "600,0", SIGNAL);
  import_all (town, 3);

  assert_lanes (town, 0, "NB LTR, SB LTR, EB LTR, WB LTR");
  assert_lanes (town, 1, "EB T, WB T");
  assert_lanes (town, 2, "NB LR, EB TR, WB LT");
  g_assert_cmpfloat_with_epsilon (road (town, 2, "EB")->length_m, 410, 0.2);
  const PlPlan *plan = pl_project_current_plan (town->project);
  g_assert_cmpuint (pl_project_phasing_at (town->project, plan, 1)->pedestrian_phases, !=, 0);
  g_assert_true (has_note (town->notes->assumed, "*only for the crosswalks*: Oak Avenue."));
  g_assert_true (has_note (town->notes->assumed, "*taken as crosswalks*: Crosswalk 2."));
  g_assert_true (has_note (town->notes->assumed, "*driveways*: Signal 3 (NB)."));
  g_assert_true (has_note (town->notes->left_out, "*flashers*: 1."));
}

static void
test_one_way_grid (Town *town, gconstpointer unused)
{
  way (town, "-80,0 0,0 80,0 160,0 240,0", "highway=secondary,name=A Street,oneway=yes,lanes=3");
  way (town, "-80,80 0,80 80,80 160,80 240,80",
       "highway=secondary,name=B Street,oneway=-1,lanes=2");
  way (town, "0,-80 0,0 0,80 0,160", "highway=tertiary,name=1st Avenue,oneway=yes,lanes=1");
  way (town, "80,160 80,80 80,0 80,-80", "highway=tertiary,name=2nd Avenue,oneway=yes,lanes=1");
  way (town, "160,-80 160,0 160,80 160,160", "highway=tertiary,ref=12,oneway=yes,lanes=1");
  nodes (town, "0,0 80,0 160,0 0,80 80,80 160,80", SIGNAL);
  import_all (town, 6);

  g_autoptr (PlOsmMap) map = test_sketch_read (town->sketch);
  g_autoptr (GPtrArray) streets = pl_osm_map_list_streets (map);
  g_autoptr (GString) text = g_string_new (NULL);
  for (guint i = 0; i < streets->len; i++) {
    const PlListedStreet *street = streets->pdata[i];
    g_autofree char *ids = g_strjoinv (",", street->signal_ids);
    g_string_append_printf (text, "%s %s %s; ", street->name, street->forward, ids);
  }
  g_assert_cmpstr (
      text->str, ==,
      "A Street EB 1,2,3; B Street WB 4,5,6; 1st Avenue NB 1,6; 2nd Avenue SB 5,2; 12 NB 3,4; ");
  g_assert_cmpint (pl_project_n_links (town->project), ==, 7);
  g_assert_cmpint (pl_project_n_routes (town->project), ==, 5);
  g_assert_cmpstr (pl_project_signal (town->project, 1)->name, ==, "A Street & 2nd Avenue");
  assert_lanes (town, 0, "NB TR, SB, EB LT T T, WB");
  assert_lanes (town, 4, "NB, SB TR, EB, WB LT T");

  g_autoptr (PlListedStreet) corner = pl_osm_map_find_path (map, "1", "4", NULL);
  g_assert_cmpint (corner->n_signals, ==, 4);
  g_assert_cmpfloat_with_epsilon (corner->length_m, 240, 0.3);
  g_autoptr (PlProject) turning =
      pl_osm_map_import (map, (const char *[]){"1", "2", "3", "4", "5", "6", NULL}, NULL, NULL);
  g_assert_true (pl_project_is_one_street (turning));
  g_assert_cmpint (pl_station_turn (turning, pl_project_station (turning, 2), PL_OUTBOUND), ==,
                   PL_TURN_LEFT);
}

static void
test_turn_lanes_and_bays (Town *town, gconstpointer unused)
{
  way (town, "-300,0 -100,0", MAIN ",lanes=4");
  way (town, "-100,0 -50,0", MAIN ",lanes=5,turn:lanes:forward=left||");
  way (town, "-50,0 0,0", MAIN ",lanes=6,lanes:forward=4,turn:lanes:forward=left|none|none|right");
  way (town, "0,0 70,0", MAIN ",lanes=6,turn:lanes:backward=reverse;left|left|through|through");
  way (town, "70,0 300,0", MAIN ",lanes=4");
  way (town, "0,-200 0,0", OAK ",lanes=3");
  way (town, "0,200 0,0",
       OAK ",lanes:forward=3,lanes:backward=1,bus:lanes:forward=||designated,"
           "turn:lanes:forward=through|through|through");
  nodes (town, "0,0", SIGNAL);
  import_all (town, 1);

  assert_lanes (town, 0, "NB L TR, SB T TR, EB L T T R, WB UL L T TR");
  /* Less 10 m from the node to the stop line. */
  const PlMovement *eastbound = approach (town, 0, "EB")->movements;
  g_assert_cmpfloat_with_epsilon (eastbound[PL_TURN_LEFT].bay_length_m, 90, 0.3);
  g_assert_cmpfloat_with_epsilon (eastbound[PL_TURN_RIGHT].bay_length_m, 40, 0.3);
  g_assert_cmpfloat_with_epsilon (approach (town, 0, "WB")->movements[PL_TURN_LEFT].bay_length_m,
                                  60, 0.3);
  g_assert_cmpint (eastbound[PL_TURN_LEFT].to_leg, ==, leg_of (town, 0, "SB"));
  g_assert_true (has_note (town->notes->assumed, "*middle of the street*(NB)."));
  g_assert_true (has_note (town->notes->left_out, "*no lane has an arrow*(SB)."));
  g_assert_true (has_note (town->notes->left_out, "Bus lanes*(SB)."));
}

static void
test_slip_lanes (Town *town, gconstpointer unused)
{
  way (town, "-300,-10 -90,-10 -60,-10 0,-10 300,-10", HALF);
  way (town, "300,10 0,10 -300,10", HALF);
  way (town, "0,-200 0,-55 0,-10 0,10 0,200", OAK ",lanes=2");
  way (town, "-60,-10 -20,-25 -8,-40 0,-55", "highway=primary_link,oneway=yes");
  way (town, "-90,-10 -70,-2 -12,-2 0,10", "highway=primary_link,oneway=yes,lanes=2");
  nodes (town, "0,-10 0,10 -8,-40", SIGNAL);
  import_all (town, 1);

  assert_lanes (town, 0, "NB LTR, SB LTR, EB L L T T R, WB LT TR");
  const PlMovement *eastbound = approach (town, 0, "EB")->movements;
  g_assert_cmpfloat_with_epsilon (eastbound[PL_TURN_RIGHT].bay_length_m, 50, 0.3);
  g_assert_cmpfloat_with_epsilon (eastbound[PL_TURN_LEFT].bay_length_m, 85, 3);
}

static void
test_turn_restrictions (Town *town, gconstpointer unused)
{
  int from_west = way (town, "-200,-10 0,-10", HALF), to_east = way (town, "0,-10 200,-10", HALF);
  int from_east = way (town, "200,10 0,10", HALF), to_west = way (town, "0,10 -200,10", HALF);
  int south = way (town, "0,-200 0,-10", ELM), north = way (town, "0,10 0,200", ELM);
  int median = way (town, "0,-10 0,10", ELM);

  nodes (town, "0,-10 0,10", SIGNAL);
  test_sketch_restriction (town->sketch, from_west, median, NULL, north,
                           "restriction=no_left_turn");
  test_sketch_restriction (town->sketch, north, 0, "0,10", to_west, "restriction=only_right_turn");
  test_sketch_restriction (town->sketch, south, 0, "0,-10", to_east,
                           "restriction=no_right_turn_on_red");
  test_sketch_restriction (town->sketch, from_east, 0, "0,10", north,
                           "restriction:hgv=no_right_turn");
  import_all (town, 1);

  assert_lanes (town, 0, "NB LTR, SB R, EB T TR, WB LT TR");
  g_assert_true (has_note (town->notes->left_out, "Turns that the map bans: Elm Avenue (EB, SB)."));
}

static void
test_bends_and_speeds (Town *town, gconstpointer unused)
{
  way (town, "-200,0 0,0 200,0", "highway=primary,name=West Main Street,maxspeed=40 mph");
  way (town, "200,0 320,160 520,160 700,160",
       "highway=primary,name=East Main Street,maxspeed:forward=20 mph,maxspeed=40 mph");
  way (town, "0,-200 0,0 0,200", OAK);
  way (town, "520,0 520,160 520,300", ELM ",maxspeed=signals");
  nodes (town, "0,0 520,160", SIGNAL);
  import_all (town, 2);

  g_assert_cmpstr (town->project->name, ==, "Main Street");
  g_assert_cmpint (town->project->units, ==, PL_UNITS_US);
  g_assert_cmpfloat_with_epsilon (road (town, 1, "EB")->length_m, 600, 0.3);
  /* A third of the way at 40 mph and the rest at 20 takes as long as all of it at 24. */
  g_assert_cmpfloat_with_epsilon (road (town, 1, "EB")->speed_mps, 24 * 0.44704, 0.01);
  g_assert_cmpfloat_with_epsilon (road (town, 0, "WB")->speed_mps, 40 * 0.44704, 1e-9);
  g_assert_cmpfloat_with_epsilon (road (town, 1, "NB")->speed_mps, 25 * 0.44704, 1e-9);
  g_assert_true (
      has_note (town->notes->assumed, "*no speed limit*Oak Avenue (NB, SB); Elm Avenue (NB, SB)."));
  PlCourse course = pl_course_of_link (town->project, 0, leg_of (town, 0, "WB"));
  g_assert_cmpfloat_with_epsilon (pl_course_length_m (&course), 600, 6);
  assert_lanes (town, 0, "NB L T TR, SB L T TR, EB L T TR, WB L T TR");
  g_assert_true (has_note (town->notes->assumed, "*gives no lanes*"));
}

static void
test_korean_town (Town *town, gconstpointer unused)
{
  test_sketch_free (town->sketch);
  town->sketch = test_sketch_new (36.35, 127.38);
  way (town, "-300,-14 0,-14 400,-14 700,-14",
       "highway=primary,name=한빛대로,oneway=yes,lanes=4,maxspeed=60");
  way (town, "700,14 400,14 0,14 -300,14",
       "highway=primary,name=한빛대로,oneway=yes,lanes=4,maxspeed=60");
  way (town, "0,-200 0,-14 0,14 0,200", "highway=secondary,name=새솔로,lanes=4");
  way (town, "400,-200 400,-14 400,14 400,200", "highway=residential,name=한빛대로12번길");
  nodes (town, "0,-14", SIGNAL ",name=새솔네거리");
  nodes (town, "0,14 400,-14 400,14", SIGNAL);
  import_all (town, 2);

  g_assert_cmpint (town->project->practice, ==, PL_PRACTICE_KOREAN);
  g_assert_cmpint (town->project->units, ==, PL_UNITS_METRIC);
  g_assert_cmpstr (pl_project_signal (town->project, 0)->name, ==, "새솔네거리");
  g_assert_cmpstr (pl_project_signal (town->project, 1)->name, ==, "한빛대로12번길");
  g_assert_cmpfloat_with_epsilon (road (town, 1, "EB")->speed_mps, 60 / 3.6, 1e-9);
  assert_lanes (town, 0, "NB LT TR, SB LT TR, EB L T T TR, WB L T T TR");
}

static void
test_edge_of_extract (Town *town, gconstpointer unused)
{
  way (town, "0,-8 300,-8 500,-8", HALF);
  way (town, "500,8 300,8 0,8", HALF);
  way (town, "300,-200 300,-8 300,8 300,200", ELM);
  way (town, "900,0 900,200", ELM);
  nodes (town, "0,-8 0,8 300,-8 300,8 900,0", SIGNAL);
  import_all (town, 2);

  assert_lanes (town, 0, "NB LTR, SB LTR, EB L T TR, WB LT TR");
  g_assert_true (has_note (town->notes->assumed, "The extract ends*: Signal 1 (EB, NB, SB)."));
  g_assert_true (has_note (town->notes->left_out, "*where the extract ends: 1."));
}

static void
test_draft_has_one_cycle (Town *town, gconstpointer unused)
{
  way (town, "-200,0 0,0 300,0 500,0", MAIN ",lanes=14,turn:lanes:forward=left||||||");
  way (town, "0,-200 0,0 0,200", OAK ",lanes=15");
  nodes (town, "0,0 300,0", SIGNAL);
  import_all (town, 2);

  /* People need over 50 s to cross each of the two streets. */
  const PlPlan *plan = pl_project_current_plan (town->project);
  g_assert_cmpint (pl_plan_timing (plan, 0)->cycle, >, 100 * PL_SECOND);
  g_assert_cmpint (pl_plan_timing (plan, 1)->cycle, ==, pl_plan_timing (plan, 0)->cycle);
}

static void
test_traffic_on_the_left (Town *town, gconstpointer unused)
{
  way (town, "-200,8 0,8 200,8", HALF);
  way (town, "200,-8 0,-8 -200,-8", HALF);
  way (town, "0,-200 0,-8 0,8 0,200", ELM);
  nodes (town, "0,-8 0,8", SIGNAL);
  import_all (town, 1);

  g_assert_true (has_note (town->notes->assumed, "*keep left*(EB, WB)."));
}

int
main (int argc, char **argv)
{
  static const struct {
    const char *name;
    void (*run) (Town *, gconstpointer);
  } tests[] = {{"/osm/divided-roads", test_divided_roads},
               {"/osm/signals-on-approaches", test_signals_on_approaches},
               {"/osm/crosswalks", test_crosswalks},
               {"/osm/one-way-grid", test_one_way_grid},
               {"/osm/turn-lanes-and-bays", test_turn_lanes_and_bays},
               {"/osm/slip-lanes", test_slip_lanes},
               {"/osm/turn-restrictions", test_turn_restrictions},
               {"/osm/bends-and-speeds", test_bends_and_speeds},
               {"/osm/korean-town", test_korean_town},
               {"/osm/edge-of-extract", test_edge_of_extract},
               {"/osm/draft-has-one-cycle", test_draft_has_one_cycle},
               {"/osm/traffic-on-the-left", test_traffic_on_the_left}};

  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].name, Town, NULL, set_up, tests[i].run, tear_down);
  return g_test_run ();
}
