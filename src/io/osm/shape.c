/* Turns the legs of a junction into those of a signal, as a driver on its main street sees them. */
#include "io/osm/import.h"

#include "base/units.h"
#include "model/defaults.h"

#include <math.h>

/* Closer halves of a street are a way of drawing it, and say nothing of the side it drives on. */
#define LEAST_MEDIAN_M 4.0
/* Bicycle lanes, parking and gutters, which the count of lanes leaves out. */
#define MARGINS_M 3.0

static gboolean
is_taken (const PlOsmSource *source, int number)
{
  for (int leg = 0; leg < source->junction->n_legs; leg++)
    if (source->legs[leg] == number)
      return TRUE;
  return FALSE;
}

/* Gives @leg @number, and the leg that faces it the number that faces that. */
static void
number_road (PlOsmSource *source, int leg, int number)
{
  int facing = source->junction->legs[leg].facing;

  source->legs[leg] = number;
  if (facing != PL_NONE && !is_taken (source, pl_leg_facing (number)))
    source->legs[facing] = pl_leg_facing (number);
}

/* Legs that do not face each other get numbers that do not, as far as there is room. */
static int
choose_number (const PlOsmSource *source, gboolean lies_left)
{
  int number = PL_LEG_RIGHT;

  while (number < PL_MAX_LEGS && (is_taken (source, number) || is_taken (source, number + 1)))
    number += 2;
  if (number < PL_MAX_LEGS)
    return number + lies_left;
  for (number = PL_MAX_LEGS - 1; is_taken (source, number); number--)
    ;
  return number;
}

/* The leg of the main street's traffic; a street that has none there cannot be the main one. */
static int
choose_main_leg (const PlOsmStop *stop, int *number)
{
  const PlOsmJunction *junction = stop->junction;

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int leg = stop->legs[direction];
    int facing = leg == PL_NONE ? PL_NONE : junction->legs[leg].facing;
    *number = pl_station_on_main_street (0).legs[direction];
    if (leg != PL_NONE &&
        (junction->legs[leg].exits || (facing != PL_NONE && junction->legs[facing].exits)))
      return leg;
  }
  *number = PL_LEG_BEHIND;
  for (int leg = 0; leg < junction->n_legs; leg++)
    if (junction->legs[leg].exits)
      return leg;
  return 0;
}

static void
number_legs (PlOsmSource *source)
{
  const PlOsmJunction *junction = source->junction;
  int number = PL_LEG_BEHIND;
  int main_leg = choose_main_leg (source->stop, &number);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    source->legs[leg] = PL_NONE;
  number_road (source, main_leg, number);
  for (int wants_pair = TRUE; wants_pair >= FALSE; wants_pair--)
    for (int leg = 0; leg < junction->n_legs; leg++) {
      if (source->legs[leg] != PL_NONE || (wants_pair && junction->legs[leg].facing == PL_NONE))
        continue;
      gboolean lies_left =
          (pl_osm_deflection_deg (junction, main_leg, leg) > 0) == (number == PL_LEG_BEHIND);
      number_road (source, leg, choose_number (source, lies_left));
    }
}

/* How far the arriving half of a street lies to the right of the other, as its drivers see it. */
static double
median_m (const PlOsmLeg *leg)
{
  if (!leg->in || !leg->out)
    return 0;
  return pl_osm_distance_along_m (leg->out->from->at, leg->bearing_deg - 90, leg->in->from->at);
}

static void
remark_on_leg (const PlProject *project, PlOsmSource *source, int index)
{
  const PlOsmLeg *leg = &source->junction->legs[index];
  const PlOsmSide *side = leg->in ? pl_osm_arc_side (leg->in, PL_UPSTREAM) : NULL;

  pl_osm_remark (source, index, PL_REMARK_CUT, leg->is_assumed || leg->half_is_assumed);
  pl_osm_remark (source, index, PL_REMARK_HALF_STREET,
                 leg->neighbor && leg->arrives && !leg->neighbor->legs[leg->far_leg].leaves);
  if (!side)
    return;
  pl_osm_remark (source, index, PL_REMARK_DRIVEWAY, leg->way->rank == PL_OSM_SERVICE);
  pl_osm_remark (source, index, PL_REMARK_NO_SPEED, leg->speed_is_assumed);
  pl_osm_remark (source, index, PL_REMARK_SPEED_IN_KMH,
                 project->units == PL_UNITS_US && side->speed_mps > 0 && !side->in_mph);
  pl_osm_remark (source, index, PL_REMARK_KEEPS_LEFT,
                 median_m (leg) < -LEAST_MEDIAN_M && pl_osm_is_street (leg->in->way) &&
                     pl_osm_is_street (leg->out->way) &&
                     pl_osm_same_street (leg->in->way, leg->out->way));
  pl_osm_remark (source, index, PL_REMARK_BANNED_TURN, leg->has_banned_turns);
  pl_osm_remark (source, index, PL_REMARK_BUS_LANE, side->has_bus_lanes);
}

PlSignal
pl_osm_shape_signal (const PlProject *project, PlOsmSource *source)
{
  const PlOsmJunction *junction = source->junction;
  const char *labels[PL_MAX_LEGS];
  PlSignal signal = {.id = g_intern_string (pl_number_text (junction->number).text),
                     .id_source = PL_ID_MADE_UP,
                     .allowed_orders = {PL_ALL_PATTERNS, PL_ALL_PATTERNS},
                     .has_location = TRUE,
                     .latitude_deg = round (junction->latitude_deg * 1e7) / 1e7,
                     .longitude_deg = round (junction->longitude_deg * 1e7) / 1e7};

  number_legs (source);
  pl_osm_label_legs (junction, labels);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    signal.legs[leg] = pl_absent_leg ();
  for (int index = 0; index < junction->n_legs; index++) {
    const PlOsmLeg *leg = &junction->legs[index];
    PlLeg *made = &signal.legs[source->legs[index]];
    *made = pl_default_leg (project, source->legs[index]);
    made->label = labels[index];
    made->street = g_intern_string (leg->way ? leg->way->name : "");
    made->bearing_deg = pl_degrees_wrap (round (leg->bearing_deg));
    made->outside.speed_mps = leg->road.speed_mps;
    if (leg->neighbor)
      made->outside.length_m = leg->road.length_m;
    remark_on_leg (project, source, index);
  }
  if (junction->n_legs == 2)
    source->remarks[PL_REMARK_CROSSWALK] = PL_WHOLE_SIGNAL;
  else if (junction->has_only_crosswalks)
    source->remarks[PL_REMARK_ONLY_CROSSWALKS] = PL_WHOLE_SIGNAL;
  if (junction->has_too_many_legs)
    source->remarks[PL_REMARK_TOO_MANY] = PL_WHOLE_SIGNAL;
  return signal;
}

/* Where the map does not count them, as many as any movement brings. */
static int
count_leaving_lanes (const PlSignal *signal, const PlOsmLeg *leg, int number)
{
  const PlOsmSide *side = leg->out ? pl_osm_arc_side (leg->out, PL_DOWNSTREAM) : NULL;
  int most = leg->leaves;

  if (side && side->lanes > 0)
    return side->lanes + side->has_bus_lanes;
  for (int from = 0; from < PL_MAX_LEGS; from++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlMovement *movement = &signal->legs[from].movements[turn];
      if (movement->exists && movement->to_leg == number)
        most = MAX (most, movement->lanes);
    }
  return most;
}

void
pl_osm_measure_crosswalks (PlProject *project, int signal, const PlOsmSource *source)
{
  PlSignal *made = pl_project_edit_signal (project, signal);
  double lane_m = pl_default_movement (project, PL_NONE, 1).lane_width_m;
  double unit_m = pl_units_length_m (project->units);

  for (int index = 0; index < source->junction->n_legs; index++) {
    const PlOsmLeg *leg = &source->junction->legs[index];
    int number = source->legs[index];
    int lanes = pl_lanes_of_leg (made, number).count + count_leaving_lanes (made, leg, number) +
                (leg->in && pl_osm_arc_side (leg->in, PL_UPSTREAM)->has_bus_lanes);
    /* Each half of a divided street is drawn along its middle. */
    double width_m = MAX (lanes * lane_m, fabs (median_m (leg)) + lanes * lane_m / 2) + MARGINS_M;
    made->legs[number].crosswalk_m = ceil (width_m / unit_m) * unit_m;
    made->legs[number].crosswalk_follows_lanes = FALSE;
  }
}
