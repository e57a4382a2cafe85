/* Deals with figures that are not the vehicles of each row: running sums and hourly rates. */
#include "io/counts/read/steps.h"

#include "base/error.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Traffic itself may rise for a while, but hardly in so many rows or movements at once. */
#define LONG_RUN 6
#define SHORT_RUN 4
#define MANY_SERIES 6
#define LEAST_GROWTH 3
#define MOST_MOVEMENT_VPH 8000 /* four lanes that never see red */
#define START_SLACK 20

/* With a space where a word must begin or end. */
#define RUNNING_WORDS " cumulative| running sum| running total|누적"
#define RATE_WORDS                                                                                 \
  " vph | veh h | veh hr | vehicles per hour| veh per hour| flow rate| hourly rate| hourly flow"
#define ROLLING_WORDS " rolling hour| rolling 60| moving hour"

/* The readings of one time, against the last of each series before them. */
typedef struct {
  guint first, end;
  gboolean follows; /* the row before it, with no gap */
  int n_rises, n_falls;
  double sum, gain, most;
} Row;

static PlReading *
reading_at (const GArray *readings, guint index)
{
  return &g_array_index (readings, PlReading, index);
}

static gint64
minute_of (const GArray *readings, guint index)
{
  const PlReading *reading = reading_at (readings, index);

  return (gint64) reading->day * PL_MINUTES_PER_DAY + reading->minute;
}

static GArray *
list_rows (const GArray *series, const GArray *readings, int minutes)
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (Row));
  double last[PL_MAX_COUNT_COLUMNS] = {0};

  for (guint at = 0; at < readings->len;) {
    gint64 minute = minute_of (readings, at);
    Row row = {.first = at, .follows = at > 0 && minute - minute_of (readings, at - 1) == minutes};
    for (; at < readings->len && minute_of (readings, at) == minute; at++) {
      const PlReading *reading = reading_at (readings, at);
      if (isnan (reading->value) ||
          g_array_index (series, PlSeries, reading->series).index == PL_NONE ||
          (at > row.first && reading[-1].series == reading->series))
        continue;
      row.n_rises += reading->value > last[reading->series];
      row.n_falls += reading->value < last[reading->series];
      row.gain += reading->value - last[reading->series];
      row.sum += reading->value;
      row.most = MAX (row.most, reading->value);
      last[reading->series] = reading->value;
    }
    row.end = at;
    g_array_append_val (rows, row);
  }
  return rows;
}

/* Whether nearly all rows lie in runs in which nothing falls, and which grow as sums do. */
static gboolean
look_like_sums (const GArray *all, int minutes)
{
  const Row *rows = &g_array_index (all, Row, 0);
  guint n_summed = 0;

  for (guint first = 0, end = 1; first < all->len; first = end++) {
    int n_rising = G_MAXINT;
    for (; end < all->len && rows[end].follows && rows[end].n_falls == 0; end++)
      n_rising = MIN (n_rising, rows[end].n_rises);
    const Row *last = &rows[end - 1];
    gboolean grows = last->sum > LEAST_GROWTH * rows[first].sum ||
                     last->most * PL_HOUR / minutes > MOST_MOVEMENT_VPH;
    if (grows && end - first >= SHORT_RUN && n_rising >= (end - first < LONG_RUN ? MANY_SERIES : 1))
      n_summed += end - first;
  }
  return 4 * n_summed >= 3 * all->len;
}

/* A counter starts over where all its sums fall. Its first row may hold more than one bin. */
static gboolean
take_differences (const PlCountSite *site, const GArray *all, GArray *readings, PlNotes *notes,
                  GError **error)
{
  const Row *rows = &g_array_index (all, Row, 0);
  double before[PL_MAX_COUNT_COLUMNS] = {0}, last[PL_MAX_COUNT_COLUMNS] = {0};

  for (const Row *row = rows, *end = rows + all->len; row < end; row++) {
    PlText time = pl_minute_text (reading_at (readings, row->first)->minute);
    gboolean restarts = row->n_falls > 0;
    if (restarts && row->follows && 2 * row->sum > row->sum - row->gain)
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("%s: the figures are no running sums, since some fall at %s"), site->id,
                      time.text);
    double own = restarts ? row->sum : row->gain;
    gboolean unknown = !row->follows && row + 1 < end && row[1].follows && !row[1].n_falls &&
                       (own == 0 || own > 2 * row[1].gain + START_SLACK);
    if (unknown)
      pl_warn (notes->assumed, _ ("%s: the row of %s only gives the sums to start from."), site->id,
               time.text);
    for (guint at = row->first; at < row->end; at++) {
      PlReading *reading = reading_at (readings, at);
      if (at == row->first || reading[-1].series != reading->series) {
        before[reading->series] = restarts ? 0 : last[reading->series];
        last[reading->series] = reading->value;
      }
      double count = reading->value - before[reading->series];
      reading->value = unknown || count < 0 ? NAN : count;
    }
  }
  return TRUE;
}

/* The title, or the heading of a movement, that has one of @words; or NULL. */
static const char *
find_words (const PlCountDraft *draft, int minutes, const char *words)
{
  for (guint index = 0; index < draft->tables->len; index++) {
    const PlCountTable *table = draft->tables->pdata[index];
    const GArray *headings = table->header->headings;
    for (guint i = 0; table->bin_minutes == minutes && i < MIN (headings->len, 2); i++) {
      const char *text = i ? g_array_index (headings, PlCountHeading, 0).heading : table->title;
      g_auto (GStrv) parts = pl_text_words (text);
      g_autofree char *joined = g_strjoinv (" ", parts);
      g_autofree char *spaced = g_strconcat (" ", joined, " ", NULL);
      if (pl_key_has (spaced, words))
        return text;
    }
  }
  return NULL;
}

gboolean
pl_count_draft_take_figures (const PlCountBook *book, const PlCountDraft *draft, int minutes,
                             const GArray *series, GArray *readings, GError **error)
{
  PlCountFigures figures = book->mapping ? book->mapping->figures : PL_FIGURES_UNSTATED;
  g_autoptr (GArray) rows = list_rows (series, readings, minutes);

  for (guint i = 0; figures == PL_FIGURES_RATES && i < readings->len; i++)
    reading_at (readings, i)->value *= (double) minutes / PL_HOUR;
  if (figures == PL_FIGURES_SUMS)
    return take_differences (draft->site, rows, readings, book->notes, error);
  if (figures != PL_FIGURES_UNSTATED)
    return TRUE;
  const char *words = find_words (draft, minutes,
                                  minutes < PL_HOUR ? RUNNING_WORDS "|" RATE_WORDS "|" ROLLING_WORDS
                                                    : RUNNING_WORDS);
  if (words)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("%s: “%s” suggests that the figures are not the vehicles of each row. Say "
                       "what they are"),
                    draft->site->id, words);
  return !look_like_sums (rows, minutes) ||
         pl_fail (error, PL_ERROR_VALUE,
                  _ ("%s: the figures keep rising, as running sums do. Say what they are"),
                  draft->site->id);
}
