/* What the engineer asks of the optimizer. Saved with the project. */
#pragma once

#include "model/control/plan.h"
#include "model/drivers.h"
#include "model/practice.h"

/* New ones go last: the names in model/members.c and in old formats go by these numbers. */
typedef enum {
  PL_METHOD_AUTO,
  PL_METHOD_KS,
  PL_METHOD_KS_PRINTED,
  PL_METHOD_KS_ORIGINAL,
  PL_METHOD_MAXBAND,
  PL_METHOD_MULTIBAND,
  PL_METHOD_HILL_CLIMB,
  PL_METHOD_BAND_HILL_CLIMB,
  PL_N_METHODS,
} PlMethod;

/* Whose delay and stops count extra. */
typedef enum {
  PL_FAVOR_NONE,
  PL_FAVOR_ARTERIAL,
  PL_FAVOR_OUTBOUND,
  PL_FAVOR_INBOUND,
  PL_N_FAVORS
} PlFavor;

typedef struct {
  PlMethod method;
  PlTime cycle_min;
  PlTime cycle_max;
  PlTime cycle_step;
  gboolean widen_cycles; /* nobody chose the range: reach the existing and the shortest cycle */
  gboolean half_cycles;  /* offer them at minor signals; those in the plan are kept regardless */
  guint keep;            /* PlKeep flags */
  double stop_weight_s;  /* seconds of delay that one stop is worth */
  PlFavor favor;
  double band_ratio;      /* band methods: inbound over outbound; 0 to follow the volumes */
  double speed_range_pct; /* band methods: how far a band's speed may stray from the link's */
  gboolean clear_queues;  /* band methods: the band passes behind the standing queue */

  /* The traffic model. */
  gboolean pretimed; /* take every phase at its full split, whatever its controller would do */
  gboolean alone;    /* leave out the fixed neighbors */
  PlDriversChoice drivers;
  double pedestrian_weight; /* seconds of a vehicle's delay that a second's wait on foot is worth */

  /* What the default method holds to, so that its plan passes a review. */
  double max_v_c;             /* of any lane group; 0 for no cap */
  double max_delay_s;         /* likewise */
  double band_worth_pct;      /* of the index, which a band both ways may cost */
  double order_gain_pct;      /* of a signal's share of the index, which a new order must save */
  gboolean orders_by_period;  /* a signal's order may differ from that in other periods */
  gboolean choose_force_offs; /* floating force-offs may become fixed */
  gboolean choose_zones;      /* a network that is one zone may be parted into several */
} PlSettings;

/* Those of a new project in US practice. */
PlSettings pl_settings_default (void);

/* Gives each setting that has the default of @from that of @to. A chosen cycle range stays. */
void pl_settings_follow_practice (PlSettings *settings, PlPractice from, PlPractice to);

/* The name on the command line and in files, such as "ks-printed". */
const char *pl_method_name (PlMethod method);

/* The translated name for people. */
const char *pl_method_title (PlMethod method);
gboolean pl_method_parse (const char *name, PlMethod *out, GError **error);

/* Reads "none", "arterial", "outbound" or "inbound". */
gboolean pl_favor_parse (const char *name, PlFavor *out, GError **error);
