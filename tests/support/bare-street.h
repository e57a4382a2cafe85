/* Streets for tests of the core, put together by hand so that no default can hide in them. */
#pragma once

#include "support/parts.h"

/* Four-leg signals "1", "2", … that run eastward, with no lanes and no phases yet. */
PlProject *test_bare_street (int n_signals, double spacing_m, double speed_mps, double cycle_s);

/* @brp is barrier, ring and position as three digits. The phase has no clearance yet. */
PlPhase *test_add_phase (PlProject *project, int signal, int number, int brp, double split_s);

/* Gives every phase of the signal this clearance. */
void test_set_clearance (PlProject *project, int signal, double yellow_s, double all_red_s);

/* A protected movement, or with a negative @phase a permitted one; PHF 1 and no heavy vehicles. */
PlMovement *test_add_lanes (PlProject *project, int signal, int leg, PlTurn turn, int lanes,
                            double sat_flow_vph, double volume_vph, int phase);

/* Phase 2 serves the arterial's throughs from @start_s, and phase 4 the cross street's. */
void test_two_phase (PlProject *project, int signal, double start_s, double split_s,
                     double volume_vph);

/* Makes a signal of test_two_phase() actuated, with phase 2 coordinated. Each phase gets 5 s of
 * clearance, a minimum green of 10 s and a passage time of 2 s. */
void test_actuate (PlProject *project, int signal);

/* The standard dual ring with leading lefts: one lane of 1000 veh/h for each phase's movement, so
 * that a volume is its flow ratio in thousandths. A phase with a split of 0 is absent. */
void test_eight_phase (PlProject *project, int signal, const double splits_s[8],
                       const double volumes_vph[8]);

/* Uneven signals on 100 s, with two to eight phases and protected or also permitted lefts. */
PlProject *test_random_street (GRand *random, int n_signals);

/* The four signals of the worked MAXBAND example, whose greens are whole splits. */
PlProject *test_band_example (void);
