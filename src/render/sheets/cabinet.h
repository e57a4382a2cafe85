/* What the timing sheet of one controller says, as tables and sentences. */
#pragma once

#include "model/street/arterial.h"
#include "model/validate.h"
#include "render/tables/before-after.h"
#include "timing/forms/ring-form.h"

/* A period as a controller knows it. */
typedef struct {
  int period;
  int number;
  const PlPlan *plan;
  const PlPlan *old; /* what it replaces, or NULL */
  GArray *problems;  /* the PlProblems of the whole plan */
} PlSheetPattern;

/* The PlSheetPatterns by their numbers: @pair in its period, and its counterparts in the others,
 * each against the plan in the street. One whose plan fails its check is left out. They borrow from
 * @pair. */
GArray *pl_sheet_patterns_list (const PlBeforeAfter *pair);

typedef struct {
  const PlProject *project;
  int controller;
  GArray *stations;  /* PlStation, of its signals */
  const GArray *all; /* PlSheetPattern */
  int first, count;  /* those of them that this sheet shows */
  gboolean ring_form;
  gboolean for_workbook; /* every column is there, and each change is told in a cell */
} PlCabinet;

/* Shows all of @patterns, which it borrows. */
PlCabinet pl_cabinet_make (const PlProject *project, const GArray *patterns, int controller);
void pl_cabinet_clear (PlCabinet *cabinet);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCabinet, pl_cabinet_clear)

static inline const PlSheetPattern *
pl_cabinet_pattern (const PlCabinet *cabinet, int index)
{
  return &g_array_index (cabinet->all, PlSheetPattern, cabinet->first + index);
}

static inline int
pl_cabinet_signal (const PlCabinet *cabinet, guint index)
{
  return g_array_index (cabinet->stations, PlStation, index).signal;
}

/* Legs are listed by their sides, since the order in which they are stored means nothing. */
static inline int
pl_cabinet_leg (const PlCabinet *cabinet, guint index, int side)
{
  return pl_station_leg_on (g_array_index (cabinet->stations, PlStation, index), side);
}

static inline const PlPhasing *
pl_cabinet_phasing (const PlCabinet *cabinet, const PlPlan *plan)
{
  return pl_plan_phasing (plan, cabinet->controller);
}

static inline const PlTiming *
pl_cabinet_timing (const PlCabinet *cabinet, const PlPlan *plan)
{
  return pl_plan_timing (plan, cabinet->controller);
}

/* For a cabinet with ring_form set. */
PlRingForm pl_cabinet_form (const PlCabinet *cabinet, const PlPlan *plan);

/* Whether any of the sheet's plans, old or new, is actuated. */
gboolean pl_cabinet_is_actuated (const PlCabinet *cabinet);

/* The names of its signals, numbered if there are several. */
char *pl_cabinet_title (const PlCabinet *cabinet);

/* "Pattern 2: PM peak". */
char *pl_sheet_pattern_title (const PlProject *project, const PlSheetPattern *pattern);

/* Starts what @text says of the signal at @index: with its number if there are several. */
void pl_cabinet_start_signal (const PlCabinet *cabinet, guint index, GString *text);

/* Some of a sheet's patterns, by rising index. */
typedef struct {
  int count;
  guint8 indexes[PL_MAX_PLANS];
} PlPatternSet;

static inline void
pl_pattern_set_add (PlPatternSet *set, int index)
{
  set->indexes[set->count++] = (guint8) index;
}

/* Their numbers, or "All". */
char *pl_cabinet_patterns_text (const PlCabinet *cabinet, const PlPatternSet *set);

/* patterns.c. Cells that differ from the old plan are marked PL_CHANGE_OTHER. */

/* A row for each setting of a pattern, and columns for each pattern. */
PlTable *pl_cabinet_table_of_patterns (const PlCabinet *cabinet);

/* A row for each phase, with its split and its local times in each pattern. */
PlTable *pl_cabinet_table_of_splits (const PlCabinet *cabinet);

/* The title of the columns of old values. */
const char *pl_sheet_old_title (void);

/* What the offset refers to, in the words of the A and B rings. */
char *pl_main_phase_text (const PlRingForm *form, const PlPhasing *phasing, const PlTiming *timing);

/* phases.c */

/* What each phase serves, and its intervals. A phase has several rows where patterns differ. */
PlTable *pl_cabinet_table_of_phases (const PlCabinet *cabinet);

/* The movements whose green comes from several phases, or from another than their approach's. */
PlTable *pl_cabinet_table_of_overlaps (const PlCabinet *cabinet);

/* days.c: the day plans, from pl_project_list_day_plans(). In the ring form each row has its
 * timing. */
PlTable *pl_cabinet_table_of_days (const PlCabinet *cabinet, const GArray *day_plans);

/* notes.c */

/* The safety errors at its signals; may be empty. */
char *pl_cabinet_errors (const PlCabinet *cabinet);

/* What else a technician must heed at this controller; may be empty. */
char *pl_cabinet_remarks (const PlCabinet *cabinet, const GArray *day_plans);

/* How to read the sheet. */
char *pl_cabinet_explanation (const PlCabinet *cabinet);
