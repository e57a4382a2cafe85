#include "io/volumes/flags.h"

#include "base/median.h"
#include "io/volumes/days.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Traffic that arrives at random at this rate leaves no quarter hour empty. */
#define LEAST_MISSED_VPH 100
#define OUTAGE_SHARE 0.05 /* a camera that is out may still see a shadow or two */
#define MOST_STRAY_VPH 20
/* An outlier differs from the usual by all of these. */
#define LEAST_DIFFERENCE_VPH 100
#define LEAST_DIFFERENCE_SHARE 0.6
#define LEAST_DEVIATIONS 5
#define DEVIATIONS_PER_MAD 1.4826 /* of a normal distribution */
#define LEAST_DISPERSION 2        /* variance over mean: platoons make it more than chance alone */
#define LEAST_DAYS 3
/* Where there are too few days, a bin is set against so many on either side. */
#define SPIKE_FACTOR 3
#define SPIKE_REACH 3

/* The traffic of a junction, an approach or a movement, bin by bin. */
typedef struct {
  const PlCountSite *site;
  const GPtrArray *slots; /* for each time of day and kind of day, a GArray of its bins */
  gboolean *lost;         /* by bin: in an outage of something that this is a part of */
  int bound;
  int turn;
  double *counted_vph; /* NAN for no data */
  double *usual_vph;   /* NAN where the bin is not flagged */
} Series;

static const PlBin *
bin_at (const Series *series, guint index)
{
  return pl_count_site_bin (series->site, index);
}

static gboolean
follows_on (const Series *series, guint index)
{
  return index > 0 && index < series->site->bins->len &&
         bin_at (series, index)->day == bin_at (series, index - 1)->day &&
         bin_at (series, index)->minute ==
             bin_at (series, index - 1)->minute + series->site->bin_minutes;
}

/* Weekdays are like each other; a Saturday is like Saturdays, and a Sunday like Sundays. */
static GPtrArray *
list_slots (const PlCountSite *site)
{
  GPtrArray *slots = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);

  for (guint index = 0; index < site->bins->len; index++) {
    const PlBin *bin = pl_count_site_bin (site, index);
    gpointer key = GUINT_TO_POINTER (
        (pl_count_day_bit (bin->day) & PL_WEEKEND) * PL_MINUTES_PER_DAY + bin->minute);
    GArray *slot = g_hash_table_lookup (known, key);
    if (!slot) {
      slot = g_array_new (FALSE, FALSE, sizeof (guint));
      g_hash_table_insert (known, key, slot);
      g_ptr_array_add (slots, slot);
    }
    g_array_append_val (slot, index);
  }
  return slots;
}

static gboolean
column_is_part (const PlCountColumn *column, int bound, int turn)
{
  return pl_count_column_has_vehicles (column) && (bound == PL_NONE || column->bound == bound) &&
         (turn == PL_NONE || column->turn == turn);
}

/* FALSE if the count has no such thing. */
static gboolean
read_series (Series *series, int bound, int turn)
{
  const PlCountSite *site = series->site;
  gboolean found = FALSE;

  series->bound = bound;
  series->turn = turn;
  for (guint column = 0; column < site->columns->len; column++) {
    if (!column_is_part (&g_array_index (site->columns, PlCountColumn, column), bound, turn))
      continue;
    for (guint bin = 0; bin < site->bins->len; bin++) {
      double vph = bin_at (series, bin)->values[column] * PL_HOUR / site->bin_minutes;
      double *sum = &series->counted_vph[bin];
      *sum = !found || isnan (*sum) ? vph : *sum + (isnan (vph) ? 0 : vph);
      series->usual_vph[bin] = NAN;
    }
    found = TRUE;
  }
  return found;
}

static gboolean
is_empty (double counted_vph, double usual_vph)
{
  return usual_vph >= LEAST_MISSED_VPH &&
         !(counted_vph > MIN (OUTAGE_SHARE * usual_vph, MOST_STRAY_VPH));
}

/* The least traffic in the two bins on either side of those from @first up to @end. One bin alone
 * could be a glitch itself, and gives NAN. */
static double
find_level_around (const Series *series, guint first, guint end)
{
  double level_vph = NAN;
  int n_bins = 0;

  for (guint bin = first; bin + 2 > first && follows_on (series, bin); bin--, n_bins++)
    level_vph = fmin (level_vph, series->counted_vph[bin - 1]);
  for (guint bin = end; bin < end + 2 && follows_on (series, bin); bin++, n_bins++)
    level_vph = fmin (level_vph, series->counted_vph[bin]);
  return n_bins >= 2 ? level_vph : NAN;
}

/* A camera may be out on most days, but a few days with traffic may as well be the glitch. So a
 * single day counts only for traffic that lasts. */
static void
find_outages_by_days (Series *series, const GArray *slot, GArray *values)
{
  guint busy = 0;

  g_array_set_size (values, 0);
  for (guint i = 0; i < slot->len; i++)
    if (series->counted_vph[g_array_index (slot, guint, i)] > 0) {
      busy = g_array_index (slot, guint, i);
      g_array_append_val (values, series->counted_vph[busy]);
    }
  gboolean is_sure =
      values->len >= MAX (1, slot->len / 3) &&
      (values->len > 1 || find_level_around (series, busy, busy + 1) >= LEAST_MISSED_VPH);
  double usual_vph = is_sure ? pl_median (values) : NAN;
  for (guint i = 0; i < slot->len; i++)
    if (is_empty (series->counted_vph[g_array_index (slot, guint, i)], usual_vph))
      series->usual_vph[g_array_index (slot, guint, i)] = usual_vph;
    else if (slot->len >= LEAST_DAYS)
      series->usual_vph[g_array_index (slot, guint, i)] = NAN; /* as on a road that closes daily */
}

/* A run of empty bins between busy ones, or between busy ones and an end of the count. */
static void
find_outages_by_neighbors (Series *series)
{
  const double *counted_vph = series->counted_vph;

  for (guint first = 0, end = 1; first < series->site->bins->len; first = end++) {
    if (counted_vph[first] > MOST_STRAY_VPH)
      continue;
    while (follows_on (series, end) && !(counted_vph[end] > MOST_STRAY_VPH))
      end++;
    double usual_vph = find_level_around (series, first, end);
    for (guint bin = first; bin < end; bin++)
      if (is_empty (counted_vph[bin], usual_vph))
        series->usual_vph[bin] = usual_vph;
  }
}

static gboolean
is_known (const Series *series, guint bin)
{
  return !series->lost[bin] && !isnan (series->counted_vph[bin]);
}

static void
find_spike (Series *series, guint bin)
{
  g_autoptr (GArray) around = g_array_new (FALSE, FALSE, sizeof (double));
  guint first = bin, last = bin;

  while (first + SPIKE_REACH > bin && follows_on (series, first))
    first--;
  while (last < bin + SPIKE_REACH && follows_on (series, last + 1))
    last++;
  for (guint other = first; other <= last; other++)
    if (other != bin && is_known (series, other))
      g_array_append_val (around, series->counted_vph[other]);
  double usual_vph = around->len >= 2 ? pl_median (around) : NAN;
  if (series->counted_vph[bin] > SPIKE_FACTOR * usual_vph + LEAST_DIFFERENCE_VPH)
    series->usual_vph[bin] = usual_vph;
}

/* Hampel's test, with a floor under the spread, which a few days can put at zero. */
static void
find_outliers (Series *series, const GArray *slot, GArray *values)
{
  g_array_set_size (values, 0);
  for (guint i = 0; i < slot->len; i++)
    if (is_known (series, g_array_index (slot, guint, i)))
      g_array_append_val (values, series->counted_vph[g_array_index (slot, guint, i)]);
  double usual_vph = pl_median (values);
  for (guint i = 0; i < values->len; i++)
    g_array_index (values, double, i) = fabs (g_array_index (values, double, i) - usual_vph);
  double deviation_vph =
      fmax (DEVIATIONS_PER_MAD * pl_median (values),
            sqrt (LEAST_DISPERSION * usual_vph * PL_HOUR / series->site->bin_minutes));
  double limit_vph = fmax (fmax (LEAST_DIFFERENCE_VPH, LEAST_DIFFERENCE_SHARE * usual_vph),
                           LEAST_DEVIATIONS * deviation_vph);
  for (guint i = 0; i < slot->len; i++) {
    guint bin = g_array_index (slot, guint, i);
    if (values->len < LEAST_DAYS)
      find_spike (series, bin);
    else
      series->usual_vph[bin] =
          fabs (series->counted_vph[bin] - usual_vph) > limit_vph ? usual_vph : NAN;
  }
}

static gboolean
is_flagged (const Series *series, guint bin)
{
  return !series->lost[bin] && !isnan (series->usual_vph[bin]);
}

/* One flag for each run of flagged bins. */
static void
add_flags (Series *series, PlCountFlagKind kind, GArray *flags)
{
  for (guint first = 0, end = 1; first < series->site->bins->len; first = end++) {
    if (!is_flagged (series, first))
      continue;
    while (follows_on (series, end) && is_flagged (series, end))
      end++;
    PlCountFlag flag = {.kind = kind,
                        .site = series->site,
                        .day = bin_at (series, first)->day,
                        .from_minute = bin_at (series, first)->minute,
                        .to_minute = bin_at (series, end - 1)->minute + series->site->bin_minutes,
                        .bound = series->bound,
                        .turn = series->turn};
    for (guint bin = first; bin < end; bin++) {
      flag.counted_vph += fmax (series->counted_vph[bin], 0) / (end - first);
      flag.usual_vph += series->usual_vph[bin] / (end - first);
      series->lost[bin] |= kind == PL_FLAG_OUTAGE;
    }
    g_array_append_val (flags, flag);
  }
}

static void
flag_series (Series *series, int bound, int turn, GArray *flags)
{
  if (!read_series (series, bound, turn))
    return;
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));
  /* In one movement that is only an outlier, since a turn may be banned for some hours. */
  find_outages_by_neighbors (series);
  for (guint i = 0; i < series->slots->len; i++)
    (turn == PL_NONE ? find_outages_by_days : find_outliers) (series, series->slots->pdata[i],
                                                              values);
  add_flags (series, turn == PL_NONE ? PL_FLAG_OUTAGE : PL_FLAG_OUTLIER, flags);
}

void
pl_count_site_flag (const PlCountSite *site, GArray *flags)
{
  guint n_bins = site->bins->len;

  if (!site->bin_minutes)
    return;
  g_autoptr (GPtrArray) slots = list_slots (site);
  g_autofree gboolean *all_lost = g_new0 (gboolean, n_bins);
  g_autofree double *counted_vph = g_new0 (double, n_bins);
  g_autofree double *usual_vph = g_new0 (double, n_bins);
  Series series = {site, slots, all_lost, PL_NONE, PL_NONE, counted_vph, usual_vph};
  flag_series (&series, PL_NONE, PL_NONE, flags);
  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    g_autofree gboolean *lost = g_memdup2 (all_lost, n_bins * sizeof (gboolean));
    series.lost = lost;
    for (int turn = PL_NONE; turn < PL_N_TURNS; turn++)
      flag_series (&series, bound, turn, flags);
  }
}

void
pl_count_site_blank_outages (PlCountSite *site, const PlCountFlag *flags, guint n_flags)
{
  for (const PlCountFlag *flag = flags; flag < flags + n_flags; flag++) {
    if (flag->kind != PL_FLAG_OUTAGE)
      continue;
    for (guint index = pl_count_site_find_bin (site, flag->day, flag->from_minute);
         index < site->bins->len; index++) {
      const PlBin *bin = pl_count_site_bin (site, index);
      if (bin->day != flag->day || bin->minute >= flag->to_minute)
        break;
      for (guint column = 0; column < site->columns->len; column++)
        if (flag->bound == PL_NONE ||
            column_is_part (&g_array_index (site->columns, PlCountColumn, column), flag->bound,
                            PL_NONE))
          bin->values[column] = NAN;
    }
  }
}

PlText
pl_count_flag_subject (const PlCountFlag *flag)
{
  PlText text = {""};

  if (flag->turn != PL_NONE)
    return pl_bound_movement_name (flag->bound, flag->turn);
  if (flag->bound != PL_NONE)
    g_strlcpy (text.text, pl_bound_name (flag->bound), sizeof text.text);
  return text;
}

char *
pl_count_flag_describe (const PlCountFlag *flag)
{
  g_autofree char *when = g_strdup_printf ("%s %s–%s", pl_count_date_text (flag->day).text,
                                           pl_minute_text (flag->from_minute).text,
                                           pl_minute_text (flag->to_minute).text);
  PlText subject = pl_count_flag_subject (flag);

  return g_strdup_printf (
      flag->kind == PL_FLAG_OUTAGE
          /* TRANSLATORS: a junction, a date and hours, and an approach or “the junction”. */
          ? _ ("%s, %s: an outage, taken as no data. %s has %.0f veh/h where about %.0f are usual.")
          : _ ("%s, %s: an outlier. %s has %.0f veh/h where about %.0f are usual."),
      flag->site->id, g_strchug (when), *subject.text ? subject.text : _ ("The junction"),
      flag->counted_vph, flag->usual_vph);
}
