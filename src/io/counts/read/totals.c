/* Checks the figures that are read against the sums that the sheet itself states. A sheet does not
 * say what a sum takes in, so each usual meaning is tried, and the one that fits best is held to.
 */
#include "io/counts/read/steps.h"

#include "base/error.h"
#include "base/numeral.h"
#include "io/sheet/sheet-private.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_NOTED 3
#define ROUNDING 0.51
#define QUARTERS 4

/* The bins that a row of totals may add up. */
enum { SINCE_TOTAL, SINCE_GAP, SINCE_HEADER, SINCE_SITE, SINCE_TOP, N_SPANS };

/* The columns that a column of totals may add up, and what it may take in beside the vehicles. */
enum { OF_BEFORE, OF_AFTER, OF_ALL, OF_APPROACH, OF_MOVEMENT, OF_TURN, OF_CLASS, N_SCOPES };
enum { WITH_WALKERS = 1, WITH_BICYCLES = 2, WITH_LEFT_OUT = 4, WITHOUT_HEAVY = 8, N_MIXES = 16 };

typedef struct {
  int misses;
  int row; /* of the first miss */
  double sum;
} Fit;

typedef struct {
  int n_rows;
  Fit fits[N_MIXES][N_SCOPES];
} ColumnCheck;

struct PlTotals {
  const PlSheet *sheet;
  PlNotes *notes;
  PlCountSite *site;
  const PlCountHeader *header;
  ColumnCheck *checks; /* one for each total of the header */
  double sums[N_SPANS][PL_MAX_COUNT_COLUMNS];
  double recent[QUARTERS][PL_MAX_COUNT_COLUMNS];
  int n_bins; /* under this header */
};

gboolean
pl_count_read_figure (const PlSheet *sheet, int row, int column, double *value)
{
  const char *text = pl_sheet_text (sheet, row, column);
  /* Whatever a row of factors may show, 1,204 vehicles are no fraction; a workbook's 1.204 is. */
  char mark = sheet->delimiter ? 0 : '.';

  *value = 0;
  if (!g_ascii_isdigit (*text) && pl_key_is (text, "*|n/a|N/A|NA|na|NaN|nan|NULL|null|#N/A|x|X|?"))
    *value = NAN;
  if (!*text || isnan (*value) || pl_key_is (text, "-|–|—|."))
    return TRUE;
  return pl_numeral_parse (text, mark, value) && *value >= 0 && *value <= PL_MAX_FLOW_VPH;
}

/* Unlike a count, a total may be of any size. */
static gboolean
read_total (const PlSheet *sheet, int row, int column, double *value)
{
  return pl_numeral_parse (pl_sheet_text (sheet, row, column), sheet->delimiter ? 0 : '.', value);
}

static double
figure_at (const PlSheet *sheet, int row, int column)
{
  double value = 0;

  return pl_count_read_figure (sheet, row, column, &value) && !isnan (value) ? value : 0;
}

double
pl_count_row_sum (const PlSheet *sheet, const PlCountHeader *header, int row)
{
  double sum = 0;

  for (guint i = 0; i < header->headings->len; i++) {
    const PlCountHeading *heading = &g_array_index (header->headings, PlCountHeading, i);
    if (heading->turn != PL_COUNT_PEDESTRIANS && heading->vehicle_class < PL_CLASS_BICYCLES &&
        !heading->doubtful)
      sum += figure_at (sheet, row, heading->column);
  }
  return sum;
}

PlTotals *
pl_totals_new (const PlSheet *sheet, PlNotes *notes)
{
  PlTotals *totals = g_new0 (PlTotals, 1);

  totals->sheet = sheet;
  totals->notes = notes;
  return totals;
}

static void
note_difference (PlTotals *totals, int row, int column, double sum, int n_wrong)
{
  g_autofree char *cell = pl_sheet_cell_name (row, column);
  const char *sheet = pl_sheet_name (totals->sheet);
  g_autofree char *place = g_strconcat (sheet, *sheet ? "!" : "", cell, NULL);

  if (totals->site->n_wrong_totals < MAX_NOTED || totals->notes->assumed->len < MAX_NOTED)
    pl_warn (totals->notes->assumed,
             _ ("%s: the file’s own total in cell %s is %s, but the counts add up to %.0f. The "
                "counts are used."),
             totals->site->id, place, pl_sheet_text (totals->sheet, row, column), sum);
  totals->site->n_wrong_totals += n_wrong;
}

static void
finish_columns (PlTotals *totals)
{
  for (guint i = 0; totals->checks && i < totals->header->totals->len; i++) {
    const ColumnCheck *check = &totals->checks[i];
    const Fit *best = &check->fits[0][OF_BEFORE];
    int column = g_array_index (totals->header->totals, PlCountHeading, i).column;
    double stated = 0;
    for (int mix = 0; mix < N_MIXES; mix++)
      for (int scope = 0; scope < N_SCOPES; scope++) {
        const Fit *fit = &check->fits[mix][scope];
        read_total (totals->sheet, fit->row, column, &stated);
        if (fit->misses < best->misses || (fit->misses == best->misses && fit->row == best->row &&
                                           fabs (fit->sum - stated) < fabs (best->sum - stated)))
          best = fit;
      }
    totals->site->n_totals += check->n_rows;
    if (best->misses > 0)
      note_difference (totals, best->row, column, best->sum, best->misses);
  }
  g_clear_pointer (&totals->checks, g_free);
}

static gboolean
is_in_mix (const PlCountHeading *heading, int mix)
{
  if (heading->turn == PL_COUNT_PEDESTRIANS || heading->vehicle_class == PL_CLASS_PEDESTRIANS)
    return (mix & WITH_WALKERS) != 0;
  if (heading->vehicle_class == PL_CLASS_BICYCLES)
    return (mix & WITH_BICYCLES) != 0;
  if (heading->unassigned || heading->waived || heading->doubtful)
    return (mix & WITH_LEFT_OUT) != 0;
  return heading->vehicle_class != PL_CLASS_HEAVY || !(mix & WITHOUT_HEAVY);
}

static void
check_columns (PlTotals *totals, int row, const double *values, int mix)
{
  const GArray *stated = totals->header->totals, *headings = totals->header->headings;
  /* Each index is one more than the bound or the turn, which may be PL_NONE. */
  double movements[PL_N_BOUNDS + 1][PL_COUNT_TOTAL + 1] = {{0}}, approaches[PL_N_BOUNDS + 1] = {0};
  double turns[PL_COUNT_TOTAL + 1] = {0}, classes[PL_CLASS_PEDESTRIANS + 1] = {0}, all = 0;
  g_autofree double *between = g_new0 (double, stated->len + 1);

  for (guint i = 0, passed = 0; i < headings->len; i++) {
    const PlCountHeading *heading = &g_array_index (headings, PlCountHeading, i);
    double value = is_in_mix (heading, mix) ? values[heading->column] : 0;
    while (passed < stated->len &&
           g_array_index (stated, PlCountHeading, passed).column < heading->column)
      passed++;
    between[passed] += value;
    movements[heading->bound + 1][heading->turn + 1] += value;
    approaches[heading->bound + 1] += value;
    turns[heading->turn + 1] += value;
    classes[heading->vehicle_class] += value;
    all += value;
  }
  for (guint i = 0; i < stated->len; i++) {
    const PlCountHeading *total = &g_array_index (stated, PlCountHeading, i);
    const double sums[N_SCOPES] = {between[i],
                                   between[i + 1],
                                   all,
                                   approaches[total->bound + 1],
                                   movements[total->bound + 1][total->turn + 1],
                                   turns[total->turn + 1],
                                   classes[total->vehicle_class]};
    if (isnan (values[total->column]))
      continue;
    totals->checks[i].n_rows += mix == 0;
    for (int scope = 0; scope < N_SCOPES; scope++) {
      Fit *fit = &totals->checks[i].fits[mix][scope];
      if (fabs (sums[scope] - values[total->column]) > ROUNDING && fit->misses++ == 0)
        *fit = (Fit){1, row, sums[scope]};
    }
  }
}

static void
restart (PlTotals *totals, int last_span)
{
  for (int span = 0; span <= last_span; span++)
    memset (totals->sums[span], 0, pl_sheet_n_columns (totals->sheet) * sizeof (double));
}

void
pl_totals_add_bin (PlTotals *totals, PlCountSite *site, const PlCountHeader *header, int row,
                   gboolean resumes)
{
  if (site != totals->site || header != totals->header) {
    finish_columns (totals);
    restart (totals, site != totals->site ? SINCE_SITE : SINCE_HEADER);
    totals->site = site;
    totals->header = header;
    totals->checks = g_new0 (ColumnCheck, header->totals->len);
    totals->n_bins = 0;
  } else if (resumes) {
    memset (totals->sums[SINCE_GAP], 0, pl_sheet_n_columns (totals->sheet) * sizeof (double));
  }
  double *values = totals->recent[totals->n_bins++ % QUARTERS];
  for (guint i = 0; i < header->headings->len; i++) {
    int column = g_array_index (header->headings, PlCountHeading, i).column;
    values[column] = figure_at (totals->sheet, row, column);
    for (int span = 0; span < N_SPANS; span++)
      totals->sums[span][column] += values[column];
  }
  for (guint i = 0; i < header->totals->len; i++) {
    int column = g_array_index (header->totals, PlCountHeading, i).column;
    if (!read_total (totals->sheet, row, column, &values[column]))
      values[column] = NAN;
  }
  for (int mix = 0; mix < N_MIXES && header->totals->len > 0; mix++)
    check_columns (totals, row, values, mix);
}

/* The span after the last is the last four bins. */
static double
sum_of_span (const PlTotals *totals, int span, int column)
{
  double sum = span < N_SPANS ? totals->sums[span][column] : 0;

  for (int bin = 0; span == N_SPANS && bin < MIN (totals->n_bins, QUARTERS); bin++)
    sum += totals->recent[bin][column];
  return sum;
}

gboolean
pl_totals_check_row (PlTotals *totals, int row, gboolean stated)
{
  int fewest = G_MAXINT, n_figures = 0, wrong_column = 0;
  double wrong_sum = 0, value = 0;

  for (int span = 0; totals->header && span <= N_SPANS; span++) {
    int misses = 0, first = 0;
    n_figures = 0;
    for (guint i = 0; i < totals->header->headings->len; i++) {
      const PlCountHeading *heading = &g_array_index (totals->header->headings, PlCountHeading, i);
      if (heading->doubtful || !read_total (totals->sheet, row, heading->column, &value))
        continue;
      n_figures++;
      if (fabs (value - sum_of_span (totals, span, heading->column)) > ROUNDING && misses++ == 0)
        first = heading->column;
    }
    if (misses < fewest) {
      fewest = misses;
      wrong_column = first;
      wrong_sum = sum_of_span (totals, span, first);
    }
  }
  if (n_figures == 0 || (fewest > 0 && !stated))
    return FALSE;
  totals->site->n_totals += n_figures;
  if (fewest > 0)
    note_difference (totals, row, wrong_column, wrong_sum, fewest);
  restart (totals, SINCE_TOTAL);
  return TRUE;
}

void
pl_totals_finish (PlTotals *totals)
{
  finish_columns (totals);
  g_free (totals);
}
