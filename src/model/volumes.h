/* The traffic of one period of the day. */
#pragma once

#include "base/shared-list.h"
#include "model/schedule.h"
#include "model/street/signal.h"

#define PL_MAX_PATTERN 253 /* as in NTCIP 1202 */
#define PL_DEFAULT_PHF 0.92
#define PL_DEFAULT_HEAVY_PCT 2.0

/* How much of a turn that has lanes of its own uses a shared one beside them. */
typedef enum {
  PL_SHARE_BALANCED, /* as much as makes the lanes equally busy */
  PL_SHARE_FIXED,    /* what the engineer said */
  PL_SHARE_IMPORTED, /* what another program worked out, while the approach's flow stays the same */
} PlShareRule;

typedef struct {
  double volume_vph; /* as counted */
  double phf;
  double growth; /* a factor; 1 for none */
  double heavy_pct;
  double pedestrians_per_h; /* who cross this turn's path */
  PlShareRule share_rule;
  double shared_lane_pct;
  double share_basis_vph; /* the approach's flow that an imported share is for */
} PlCount;

typedef struct {
  PlCount counts[PL_MAX_LEGS][PL_N_TURNS];
  gboolean counted;  /* a count was imported for it, or the user vouches for one */
  gboolean balanced; /* its volumes were since adjusted to agree with those of its neighbors */
} PlDemand;

/* See model/network/surroundings.h. */
typedef struct PlSurroundings PlSurroundings;

typedef struct {
  const char *name;        /* interned */
  const char *count_dates; /* interned, as is the next; in the user's words, or empty */
  const char *peak_hour;
  gboolean has_counts;   /* some were imported, so a signal that got none is marked */
  PlSharedList *demands; /* PlDemand, one for each signal */
  PlSchedule schedule;
  int pattern; /* its number in the controllers; 0 to leave that to pl_period_pattern() */
  PlSurroundings *surroundings; /* owned; NULL if none are known */
  GBytes *source_utdf; /* the file that it came from, if that is not the project's; or NULL */
} PlPeriod;

/* The hour's volume, with growth. */
static inline double
pl_count_hourly_vph (const PlCount *count)
{
  return count->volume_vph * count->growth;
}

/* The peak flow rate. */
static inline double
pl_count_flow_vph (const PlCount *count)
{
  return pl_count_hourly_vph (count) / count->phf;
}

static inline const PlDemand *
pl_period_demand (const PlPeriod *period, int signal)
{
  return pl_shared_list_get (period->demands, signal);
}

static inline PlDemand *
pl_period_edit_demand (PlPeriod *period, int signal)
{
  return pl_shared_list_edit (&period->demands, signal);
}

/* Whether @signal kept other volumes when the period got its counts. */
static inline gboolean
pl_period_lacks_count (const PlPeriod *period, int signal)
{
  return period->has_counts && !pl_period_demand (period, signal)->counted;
}

/* No traffic, with the default PHF and share of heavy vehicles. */
void pl_demand_init (PlDemand *demand);

PlPeriod *pl_period_new (const char *name, int n_signals);
PlPeriod *pl_period_copy (const PlPeriod *period);
void pl_period_free (PlPeriod *period);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPeriod, pl_period_free)
