/* A version 1 file as it was written: one street, whose plans all have the same phasing. These
 * records are frozen, and must not follow changes to the model. */
#pragma once

#include "model/project.h"

typedef struct {
  int method, favor;
  PlTime cycle_min, cycle_max, cycle_step;
  gboolean widen_cycles, half_cycles, clear_queues;
  guint keep;
  double stop_weight_s, min_band_outbound_s, min_band_inbound_s, band_ratio, speed_range_pct;
} PlV1Settings;

typedef struct {
  int barrier, ring, recall;
  PlTime min_green, yellow, all_red, walk, ped_clear, ped_lead, min_split, accepted_split;
  gboolean ped_may_exceed;
} PlV1Phase;

typedef struct {
  const char *id;
  int reference;
  PlPhaseSet used, reference_phases, pedestrian_phases, hold_phases;
  gboolean master, actuated, floating_force_offs, runs_other_junctions;
  PlV1Phase phases[PL_PHASE_SLOTS];
} PlV1Controller;

typedef struct {
  gboolean exists, shares_left, shares_right, free_flow, turn_on_red;
  int to_leg, lanes, bay_lanes;
  PlPhaseSet protected_phases, permitted_phases;
  double lane_width_m, bay_length_m, ideal_flow_vphpl, sat_flow_vph, sat_flow_permitted_vph;
  PlTime lost_time_adjust;
} PlV1Movement;

typedef struct {
  gboolean present;
  const char *label, *street;
  double angle_deg; /* counterclockwise from outbound */
  double length_m, speed_mps, grade_pct, crosswalk_m;
  PlV1Movement movements[PL_N_TURNS];
} PlV1Leg;

typedef struct {
  const char *id, *name;
  int controller;
  guint allowed_patterns;
  gboolean flashing_yellow_arrow, city_center, has_location;
  double latitude_deg, longitude_deg;
  PlV1Leg legs[PL_MAX_LEGS];
} PlV1Signal;

typedef struct {
  PlTime cycle, start;
  gboolean uncoordinated;
  gboolean starts_group; /* the street is cut before the controller */
  guint locks;
} PlV1Timing;

typedef struct {
  PlV1Settings settings;
  GArray *controllers; /* PlV1Controller */
  GArray *signals;     /* PlV1Signal, in outbound order */
  GArray *timings;     /* PlV1Timing, for each plan those of all controllers */
} PlV1File;

/* Completes and validates @project, which has a blank record for each controller, signal and timing
 * of @file, and all else that the file holds. */
gboolean pl_v1_upgrade (const PlV1File *file, PlProject *project, GError **error);
