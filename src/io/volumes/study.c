#include "io/volumes/study.h"

#include "base/error.h"
#include "base/median.h"
#include "io/volumes/days.h"
#include "io/volumes/join.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MIDWEEK 0x0EU /* Tuesday to Thursday */
#define LEAST_TYPICAL_DAYS 3
#define MOST_FLAG_NOTES 10

static gboolean
takes_part (const PlCounts *counts, const PlCountSite *site)
{
  return site->signal != PL_NONE || !pl_counts_have_signals (counts);
}

static guint
days_of_hours (const PlSchedule *hours)
{
  guint days = hours->count ? 0 : PL_WEEKDAYS | PL_WEEKEND;

  for (int span = 0; span < hours->count; span++)
    days |= hours->at[span].days;
  return days;
}

static guint
typical_days (guint days)
{
  return days & MIDWEEK ? days & MIDWEEK : days;
}

static int
count_days (const PlCountSite *site, guint days)
{
  int count = 0;

  for (guint i = 0; i < site->bins->len; i++)
    count += (i == 0 || pl_count_site_bin (site, i)->day != pl_count_site_bin (site, i - 1)->day) &&
             (pl_count_day_bit (pl_count_site_bin (site, i)->day) & days);
  return count;
}

static gboolean
has_typical_day (const PlCounts *counts, guint days)
{
  for (guint i = 0; i < counts->sites->len; i++)
    if (count_days (counts->sites->pdata[i], typical_days (days)) >= LEAST_TYPICAL_DAYS &&
        takes_part (counts, counts->sites->pdata[i]))
      return TRUE;
  return FALSE;
}

static void
keep_days (PlCountSite *site, guint days)
{
  PlBin *bins = (PlBin *) (gpointer) site->bins->data;
  guint kept = 0;

  for (guint i = 0; i < site->bins->len; i++)
    if (pl_count_day_bit (bins[i].day) & days) {
      PlBin dropped = bins[kept];
      bins[kept++] = bins[i];
      bins[i] = dropped;
    }
  g_array_set_size (site->bins, kept);
}

/* A junction that was counted on none of the days wanted keeps those that it has. */
static void
narrow_days (PlCountStudy *study, PlCountSite *site)
{
  guint days = days_of_hours (&study->choice.hours);
  guint wanted = study->choice.day == PL_TYPICAL_DAY ? typical_days (days) : days;
  gboolean dated = count_days (site, PL_WEEKDAYS | PL_WEEKEND) > 0;
  guint usable = count_days (site, wanted)               ? wanted
                 : count_days (site, days & PL_WEEKDAYS) ? days & PL_WEEKDAYS
                 : count_days (site, days)               ? days
                                                         : 0;

  if (takes_part (study->counts, site)) {
    study->on_days |= !dated || usable;
    if (dated && usable != wanted)
      pl_warn (study->counts->notes->assumed,
               _ ("%s was not counted on the days of the week that are wanted, so its other days "
                  "are used."),
               site->id);
  }
  if (usable && study->choice.day >= PL_BUSIEST_DAY)
    keep_days (site, usable);
}

static PlCountSite *
copy_without_bins (const PlCountSite *site)
{
  PlCountSite *copy = pl_count_site_new (site->id, site->source);

  copy->signal = site->signal;
  copy->bin_minutes = site->bin_minutes;
  for (guint i = 0; i < site->columns->len; i++)
    pl_count_site_add_column_like (copy, &g_array_index (site->columns, PlCountColumn, i));
  return copy;
}

static PlCountSite *
copy_site (const PlCountSite *site)
{
  PlCountSite *copy = copy_without_bins (site);

  for (guint i = 0; i < site->bins->len; i++) {
    const PlBin *bin = pl_count_site_bin (site, i);
    memcpy (pl_count_site_add_bin (copy, bin->day, bin->minute)->values, bin->values,
            site->columns->len * sizeof (double));
  }
  return copy;
}

static int
compare_minutes (gconstpointer a, gconstpointer b)
{
  return ((const PlBin *) a)->minute - ((const PlBin *) b)->minute;
}

static PlCountSite *
make_median_day (const PlCountSite *site)
{
  PlCountSite *median = copy_without_bins (site);
  g_autoptr (GArray) sorted = g_array_new (FALSE, FALSE, sizeof (PlBin));
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));

  g_array_sort (g_array_append_vals (sorted, site->bins->data, site->bins->len), compare_minutes);
  const PlBin *bins = (const PlBin *) (gconstpointer) sorted->data;
  for (guint first = 0, end = 1; first < sorted->len; first = end++) {
    while (end < sorted->len && bins[end].minute == bins[first].minute)
      end++;
    double *medians = pl_count_site_add_bin (median, 0, bins[first].minute)->values;
    for (guint column = 0; column < site->columns->len; column++) {
      g_array_set_size (values, 0);
      for (guint i = first; i < end; i++)
        if (!isnan (bins[i].values[column]))
          g_array_append_val (values, bins[i].values[column]);
      medians[column] = pl_median (values);
    }
  }
  return median;
}

static void
prepare_site (PlCountStudy *study, PlCountSite *site)
{
  gboolean typical = study->choice.day == PL_TYPICAL_DAY;
  guint first = study->flags->len;

  if (takes_part (study->counts, site))
    pl_count_site_flag (site, study->flags);
  narrow_days (study, site);
  if (!typical)
    g_ptr_array_add (study->profile->sites, copy_site (site));
  if (study->flags->len > first)
    pl_count_site_blank_outages (site, &g_array_index (study->flags, PlCountFlag, first),
                                 study->flags->len - first);
  if (typical)
    g_ptr_array_add (study->profile->sites, make_median_day (site));
}

PlCountStudy *
pl_count_study_new (const PlCounts *counts, const PlCountChoice *choice)
{
  PlCountStudy *study = g_new0 (PlCountStudy, 1);

  study->choice = *choice;
  study->counts = pl_counts_join (counts, TRUE);
  if (choice->day == PL_BEST_DAY)
    study->choice.day = has_typical_day (study->counts, days_of_hours (&choice->hours))
                            ? PL_TYPICAL_DAY
                            : PL_BUSIEST_DAY;
  /* Only many days are reason enough to take two files with one ID for one junction. */
  if (study->choice.day != PL_TYPICAL_DAY && study->counts->sites->len < counts->sites->len) {
    pl_counts_free (study->counts);
    study->counts = pl_counts_join (counts, FALSE);
  }
  study->profile = pl_counts_new ();
  study->flags = g_array_new (FALSE, FALSE, sizeof (PlCountFlag));
  study->peak.start_minute = study->period = PL_NONE;
  study->peak.day = study->choice.day == PL_BUSIEST_DAY ? 0 : study->choice.day;
  for (guint i = 0; i < study->counts->sites->len; i++)
    prepare_site (study, study->counts->sites->pdata[i]);
  return study;
}

void
pl_count_study_free (PlCountStudy *study)
{
  if (!study)
    return;
  pl_counts_free (study->counts);
  pl_counts_free (study->profile);
  g_array_unref (study->flags);
  g_free (study);
}

/* The stretches of a day that the chosen hours cover. Returns how many. */
static int
list_stretches (const PlCountChoice *choice, PlCountPeriod stretches[2 * PL_MAX_SPANS])
{
  guint32 day = choice->day < PL_BUSIEST_DAY ? choice->day : 0;
  guint days = typical_days (days_of_hours (&choice->hours));
  int count = 0;

  for (int i = 0; i < choice->hours.count; i++) {
    PlSpan span = choice->hours.at[i];
    gboolean wraps = span.end_minute <= span.start_minute;
    if (!(span.days & days))
      continue;
    stretches[count++] =
        (PlCountPeriod){span.start_minute, wraps ? PL_MINUTES_PER_DAY : span.end_minute, day};
    if (wraps)
      stretches[count++] = (PlCountPeriod){0, span.end_minute, day};
  }
  if (count == 0)
    stretches[count++] = (PlCountPeriod){0, PL_MINUTES_PER_DAY, day};
  return count;
}

static gboolean
find_peak (const PlCountStudy *study, const PlCounts *profile, PlPeakHour *peak, GError **error)
{
  PlCountPeriod stretches[2 * PL_MAX_SPANS];
  gboolean found = FALSE;

  for (int i = list_stretches (&study->choice, stretches) - 1; i >= 0; i--) {
    PlPeakHour hour;
    if (!pl_counts_find_peak (profile, stretches[i], &hour, i == 0 && !found ? error : NULL))
      continue;
    if (!found || hour.volume_vph >= peak->volume_vph)
      *peak = hour;
    found = TRUE;
  }
  if (found && study->choice.day == PL_TYPICAL_DAY)
    peak->day = PL_TYPICAL_DAY;
  return found;
}

gboolean
pl_count_study_find_peak (PlCountStudy *study, GError **error)
{
  if (!find_peak (study, study->profile, &study->peak, error))
    return FALSE;
  study->peak.volume_vph = 0;
  for (guint i = 0; i < study->counts->sites->len; i++) {
    const PlCountSite *site = study->counts->sites->pdata[i];
    PlSiteHour hour;
    if (takes_part (study->counts, site) && pl_count_site_hour (site, &study->peak, &hour))
      study->peak.volume_vph += hour.total_vph;
  }
  return TRUE;
}

gboolean
pl_count_study_find_own_peak (const PlCountStudy *study, guint site, PlPeakHour *peak)
{
  g_autoptr (GPtrArray) alone = g_ptr_array_new ();

  g_ptr_array_add (alone, study->profile->sites->pdata[site]);
  return find_peak (study, &(PlCounts){.sites = alone}, peak, NULL);
}

const PlCountSite *
pl_count_study_find_site (const PlCountStudy *study, const PlCountSite *site)
{
  const PlCountSite *found = NULL;

  for (guint i = 0; i < study->counts->sites->len; i++) {
    const PlCountSite *joined = study->counts->sites->pdata[i];
    gboolean same_id = g_str_equal (joined->id, site->id);
    if (joined->signal != site->signal || (site->signal == PL_NONE && !same_id))
      continue;
    if (!found || (same_id && g_str_equal (joined->source, site->source)))
      found = joined;
  }
  return found;
}

gboolean
pl_count_study_includes (const PlCountStudy *study, int minute)
{
  PlCountPeriod stretches[2 * PL_MAX_SPANS];

  for (int i = list_stretches (&study->choice, stretches) - 1; i >= 0; i--)
    if (minute >= stretches[i].from_minute && minute < stretches[i].to_minute)
      return TRUE;
  return FALSE;
}

gboolean
pl_count_study_uses_flag (const PlCountStudy *study, const PlCountFlag *flag)
{
  guint bin = pl_count_site_find_bin (flag->site, flag->day, 0);

  if (study->peak.day && study->peak.day != PL_TYPICAL_DAY)
    return !flag->day || flag->day == study->peak.day;
  return bin < flag->site->bins->len && pl_count_site_bin (flag->site, bin)->day == flag->day;
}

static int
rank_flag (const PlCountStudy *study, const PlCountFlag *flag)
{
  int start = study->peak.start_minute;

  if (!pl_count_study_uses_flag (study, flag))
    return 0;
  return start != PL_NONE && flag->from_minute < start + PL_HOUR && flag->to_minute > start ? 2 : 1;
}

static double
vehicles_astray (const PlCountFlag *flag)
{
  return fabs (flag->counted_vph - flag->usual_vph) * (flag->to_minute - flag->from_minute);
}

static int
compare_flags (gconstpointer a, gconstpointer b, gpointer study)
{
  int order = rank_flag (study, b) - rank_flag (study, a);

  return order ? order
               : (vehicles_astray (b) > vehicles_astray (a)) -
                     (vehicles_astray (b) < vehicles_astray (a));
}

void
pl_count_study_explain (const PlCountStudy *study, PlNotes *notes)
{
  g_autoptr (GArray) flags = g_array_copy (study->flags);
  int n_more = (int) flags->len - MOST_FLAG_NOTES;

  pl_notes_merge (notes, study->counts->notes);
  pl_notes_merge (notes, study->counts->notes);
  g_array_sort_with_data (flags, compare_flags, (gpointer) study);
  for (guint i = 0; i < MIN (flags->len, MOST_FLAG_NOTES); i++) {
    g_autofree char *text = pl_count_flag_describe (&g_array_index (flags, PlCountFlag, i));
    pl_warn (notes->assumed, "%s", text);
  }
  if (n_more > 0)
    pl_warn (notes->assumed,
             g_dngettext (GETTEXT_PACKAGE, "The counts have %d more outage or outlier.",
                          "The counts have %d more outages or outliers.", n_more),
             n_more);
}
