#include "support/bare-street.h"

PlProject *
test_bare_street (int n_signals, double spacing_m, double speed_mps, double cycle_s)
{
  static const char *const labels[] = {"EB", "WB", "NB", "SB"};
  static const double bearings_deg[] = {270, 90, 180, 0};
  PlProject *project = pl_project_new ();
  PlDemand demand;

  pl_demand_init (&demand);
  for (int index = 0; index < n_signals; index++) {
    const char *id = g_intern_string (pl_number_text (index + 1).text);
    g_autofree char *name = g_strdup_printf ("Street %s", id);
    PlSignal signal = {.id = id,
                       .name = g_intern_string (name),
                       .east_m = index * spacing_m,
                       .allowed_orders = {PL_ALL_PATTERNS, PL_ALL_PATTERNS}};
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      signal.legs[leg] = (PlLeg){.present = leg < PL_LEG_EXTRA,
                                 .label = labels[leg % 4],
                                 .street = "",
                                 .bearing_deg = bearings_deg[leg % 4],
                                 .outside = {spacing_m, speed_mps}};
    signal.controller = pl_project_add_controller (project, id, PL_NONE);
    pl_project_insert_signal (project, index, &signal, &demand);
    pl_route_append (project, 0, pl_station_on_main_street (index));
    test_timing (project, index)->cycle = pl_time_from_seconds (cycle_s);
  }
  return project;
}

PlPhase *
test_add_phase (PlProject *project, int signal, int number, int brp, double split_s)
{
  PlPhasing *phasing = test_phasing (project, signal);

  phasing->used |= PL_PHASE_BIT (number);
  phasing->phases[number] = (PlPhase){.barrier = brp / 100, .ring = brp / 10 % 10};
  test_timing (project, signal)->positions[number] = brp % 10;
  test_timing (project, signal)->splits[number] = pl_time_from_seconds (split_s);
  return &phasing->phases[number];
}

void
test_set_clearance (PlProject *project, int signal, double yellow_s, double all_red_s)
{
  PlPhasing *phasing = test_phasing (project, signal);

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    phasing->phases[number].yellow = pl_time_from_seconds (yellow_s);
    phasing->phases[number].all_red = pl_time_from_seconds (all_red_s);
  }
}

PlMovement *
test_add_lanes (PlProject *project, int signal, int leg, PlTurn turn, int lanes,
                double sat_flow_vph, double volume_vph, int phase)
{
  PlMovement *movement = &pl_project_edit_signal (project, signal)->legs[leg].movements[turn];
  PlMovementPhases *phases = test_phases (project, signal, leg, turn);

  *movement = pl_movement_make (pl_leg_square_exit (leg, turn), lanes);
  movement->sat_flow_vph = sat_flow_vph;
  *phases = (PlMovementPhases){0};
  if (phase)
    *(phase > 0 ? &phases->protected_phases : &phases->permitted_phases) =
        PL_PHASE_BIT (ABS (phase));
  *test_count (project, signal, leg, turn) =
      (PlCount){.volume_vph = volume_vph, .phf = 1, .growth = 1};
  return movement;
}

void
test_two_phase (PlProject *project, int signal, double start_s, double split_s, double volume_vph)
{
  PlTiming *timing = test_timing (project, signal);

  timing->start = pl_time_from_seconds (start_s);
  test_add_phase (project, signal, 2, 111, split_s);
  test_add_phase (project, signal, 4, 211, pl_time_seconds (timing->cycle) - split_s);
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++)
    test_add_lanes (project, signal, leg, PL_TURN_THROUGH, 1, 1800, leg < 2 ? volume_vph : 0,
                    leg < 2 ? 2 : 4);
}

void
test_actuate (PlProject *project, int signal)
{
  test_set_clearance (project, signal, 4, 1);
  PlPhasing *phasing = test_phasing (project, signal);
  phasing->control = PL_CONTROL_ACTUATED;
  phasing->reference_phases = PL_PHASE_BIT (2);
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    phasing->phases[number].min_green = 10 * PL_SECOND;
    phasing->phases[number].passage = 2 * PL_SECOND;
  }
}

void
test_eight_phase (PlProject *project, int signal, const double splits_s[8],
                  const double volumes_vph[8])
{
  static const int brp[] = {111, 112, 211, 212, 121, 122, 221, 222};
  static const int legs[] = {PL_LEG_AHEAD,  PL_LEG_BEHIND, PL_LEG_RIGHT, PL_LEG_LEFT,
                             PL_LEG_BEHIND, PL_LEG_AHEAD,  PL_LEG_LEFT,  PL_LEG_RIGHT};

  test_phasing (project, signal)->reference_phases = PL_PHASE_BIT (2) | PL_PHASE_BIT (6);
  for (int i = 0; i < 8; i++) {
    if (splits_s[i] <= 0)
      continue;
    test_add_phase (project, signal, i + 1, brp[i], splits_s[i]);
    test_add_lanes (project, signal, legs[i], i % 2 ? PL_TURN_THROUGH : PL_TURN_LEFT, 1, 1000,
                    volumes_vph ? volumes_vph[i] : 0, i + 1);
  }
}

static void
add_random_signal (PlProject *project, int signal, GRand *random)
{
  PlPhasing *phasing = test_phasing (project, signal);
  double main_s = g_rand_int_range (random, 52, 64), splits_s[8], volumes_vph[8];

  for (int left = 0; left < 8; left += 2) {
    splits_s[left] = g_rand_int_range (random, 0, 4) ? g_rand_int_range (random, 11, 19) : 0;
    splits_s[left + 1] = (left % 4 ? 100 - main_s : main_s) - splits_s[left];
    volumes_vph[left] = g_rand_int_range (random, 10, 70);
    volumes_vph[left + 1] = g_rand_int_range (random, 50, left % 4 ? 150 : 300);
  }
  test_eight_phase (project, signal, splits_s, volumes_vph);
  test_set_clearance (project, signal, 3.5, g_rand_int_range (random, 5, 20) / 10.0);
  for (int number = 1; number <= 8; number++)
    phasing->phases[number].min_green = (number % 2 ? 5 : 10) * PL_SECOND;
  phasing->reference = g_rand_int_range (random, 0, PL_REFERENCE_DONT_WALK);
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    PlMovementPhases *movements = test_assignment (project, signal)->movements[leg];
    if (g_rand_boolean (random))
      movements[PL_TURN_LEFT].permitted_phases = movements[PL_TURN_THROUGH].protected_phases;
  }
  test_timing (project, signal)->start = g_rand_int_range (random, 0, 100) * PL_SECOND;
}

PlProject *
test_random_street (GRand *random, int n_signals)
{
  PlProject *project = test_bare_street (n_signals, 300, g_rand_int_range (random, 12, 20), 100);

  for (int signal = 0; signal < n_signals; signal++) {
    add_random_signal (project, signal, random);
    if (signal > 0)
      test_set_link (project, signal - 1, g_rand_int_range (random, 120, 800));
  }
  return project;
}

PlProject *
test_band_example (void)
{
  static const double splits_s[4][8] = {{0, 44, 0, 36, 0, 44, 0, 36},
                                        {10, 42, 0, 28, 12, 40, 0, 28},
                                        {14, 36, 0, 30, 10, 40, 0, 30},
                                        {0, 46, 0, 34, 0, 46, 0, 34}};
  static const double lengths_m[] = {450, 270, 600};
  PlProject *project = test_bare_street (4, 300, 15, 80);

  for (int signal = 0; signal < 4; signal++) {
    test_eight_phase (project, signal, splits_s[signal], NULL);
    test_phasing (project, signal)->reference_phases = PL_PHASE_BIT (2);
    if (signal > 0)
      test_set_link (project, signal - 1, lengths_m[signal - 1]);
  }
  return project;
}
