/* Works out how long the bins of a count are, and mends its times. */
#include "io/counts/read/steps.h"

#include "base/error.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define DAWN_MINUTE (7 * PL_HOUR)

static PlStamp *
stamp_at (const PlCountTable *table, guint index)
{
  return &g_array_index (table->rows, PlTimedRow, index).stamp;
}

/* A count that runs 8:30, 8:45, 4:00, 4:15 has gone on into the afternoon. */
static void
mend_afternoon (const PlCountTable *table, PlNotes *notes)
{
  guint turn = 0;

  for (guint i = 0; i < table->rows->len; i++) {
    const PlStamp *stamp = stamp_at (table, i);
    if (!stamp->bare || stamp->day != stamp_at (table, 0)->day)
      return;
    if (i == 0 || stamp->minute >= stamp_at (table, i - 1)->minute || stamp->length == PL_HOUR)
      continue;
    if (turn || stamp->minute < PL_HOUR || stamp->minute >= stamp_at (table, 0)->minute)
      return;
    turn = i;
  }
  for (guint i = turn; turn && i < table->rows->len; i++)
    stamp_at (table, i)->minute = stamp_at (table, i)->minute % PL_HALF_DAY + PL_HALF_DAY;
  if (turn)
    pl_warn (notes->assumed, "%s",
             _ ("Where the times start over without AM or PM, the later ones are taken as PM."));
}

/* Under "PM Peak", 4:00 is 16:00. A title with a time of its own may say when it was printed. */
static void
follow_title (const PlCountTable *table, PlNotes *notes)
{
  g_auto (GStrv) words = pl_text_words (table->title);
  const char *const *list = (const char *const *) words;

  if (!(g_strv_contains (list, "pm") || g_strv_contains (list, "오후")) ||
      g_strv_contains (list, "am") || g_strv_contains (list, "오전") ||
      strchr (table->title, ':') || stamp_at (table, 0)->minute >= DAWN_MINUTE)
    return;
  for (guint i = 0; i < table->rows->len; i++)
    if (!stamp_at (table, i)->bare || stamp_at (table, i)->minute < PL_HOUR ||
        stamp_at (table, i)->minute >= PL_HALF_DAY)
      return;
  for (guint i = 0; i < table->rows->len; i++)
    stamp_at (table, i)->minute += PL_HALF_DAY;
  pl_warn (notes->assumed, _ ("The times under “%s” are taken as PM."), table->title);
}

static void
mark_starts (const PlCountTable *table, guint8 starts[PL_MINUTES_PER_DAY + 1])
{
  for (guint i = 0; i < table->rows->len; i++)
    starts[stamp_at (table, i)->minute] = TRUE;
}

/* The shortest time between two starts, in whatever order the rows come; 0 if there is one. */
static int
find_step (const guint8 starts[PL_MINUTES_PER_DAY + 1])
{
  int step = 0;

  for (int minute = 0, last = PL_NONE; minute <= PL_MINUTES_PER_DAY; minute++) {
    if (starts[minute] && last != PL_NONE && (!step || minute - last < step))
      step = minute - last;
    last = starts[minute] ? minute : last;
  }
  return step;
}

/* By its ranges, or else by its title or the @step between its rows. */
static int
find_bin_minutes (const PlCountTable *table, int step)
{
  int range = G_MAXINT;

  for (guint i = 0; i < table->rows->len; i++) {
    int length = stamp_at (table, i)->length;
    range = MIN (range, (length + 1) % 5 || length > PL_HOUR ? length : length + 1);
  }
  if (range > 0)
    return range;
  if (table->stated_minutes && step % table->stated_minutes == 0 && step != PL_HOUR)
    return table->stated_minutes;
  return step;
}

int
pl_count_draft_find_minutes (const PlCountDraft *draft, PlNotes *notes)
{
  guint8 shared[PL_MINUTES_PER_DAY + 1] = {0};
  int shortest = 0;

  for (guint i = 0; i < draft->tables->len; i++) {
    const PlCountTable *table = draft->tables->pdata[i];
    mend_afternoon (table, notes);
    follow_title (table, notes);
    if (table->sparse)
      mark_starts (table, shared);
  }
  for (guint i = 0; i < draft->tables->len; i++) {
    PlCountTable *table = draft->tables->pdata[i];
    guint8 own[PL_MINUTES_PER_DAY + 1] = {0};
    mark_starts (table, own);
    table->bin_minutes = find_bin_minutes (table, find_step (table->sparse ? shared : own));
    if (table->bin_minutes && (!shortest || table->bin_minutes < shortest))
      shortest = table->bin_minutes;
  }
  return shortest;
}

static PlBin *
bin_at (const PlCountSite *site, guint index)
{
  return &g_array_index (site->bins, PlBin, index);
}

/* How many bins follow each other from @first on; 0 if the next ones come within the hour. */
static guint
measure_run (const PlCountSite *site, guint first)
{
  const PlBin *start = bin_at (site, first);
  guint length = 1;

  for (; first + length < site->bins->len && bin_at (site, first + length)->day == start->day;
       length++) {
    int after = bin_at (site, first + length)->minute - start->minute;
    if (after != (int) length * site->bin_minutes)
      return after < PL_HOUR ? 0 : length;
  }
  return length;
}

void
pl_count_site_expand (PlCountSite *site, PlNotes *notes)
{
  guint length = site->bins->len > 0 ? measure_run (site, 0) : 0;
  int minutes = (int) length * site->bin_minutes;

  if (length == 0 || minutes >= PL_HOUR)
    return;
  for (guint first = 0; first < site->bins->len; first += length)
    if (measure_run (site, first) != length)
      return;
  guint n_runs = site->bins->len / length;
  for (guint run = 0; run < n_runs; run++) {
    for (guint column = 0; column < site->columns->len; column++) {
      double sum = 0;
      for (guint i = 0; i < length; i++)
        sum += bin_at (site, run * length + i)->values[column];
      bin_at (site, run)->values[column] = sum * PL_HOUR / minutes;
    }
    bin_at (site, run)->day = bin_at (site, run * length)->day;
    bin_at (site, run)->minute = bin_at (site, run * length)->minute;
  }
  g_array_set_size (site->bins, n_runs);
  site->bin_minutes = PL_HOUR;
  /* Four times a quarter hour is a flow rate already. */
  for (guint column = 0; minutes == PL_QUARTER_HOUR && column < site->columns->len; column++)
    g_array_index (site->columns, PlCountColumn, column).phf = 1;
  pl_warn (
      notes->assumed,
      _ ("%s: only %d minutes were counted. The hour is taken to have the same flow throughout."),
      site->id, minutes);
}
