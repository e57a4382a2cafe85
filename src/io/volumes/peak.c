#include "io/volumes/peak.h"

#include "base/error.h"
#include "base/median.h"
#include "io/volumes/days.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_BINS_PER_HOUR 4

static const PlCountColumn *
column_at (const PlCountSite *site, guint index)
{
  return &g_array_index (site->columns, PlCountColumn, index);
}

static int
bins_per_hour (const PlCountSite *site)
{
  return site->bin_minutes ? PL_HOUR / site->bin_minutes : 1;
}

static gboolean
starts_whole_hour (const PlCountSite *site, guint first)
{
  for (int i = 1; i < bins_per_hour (site); i++)
    if (first + i >= site->bins->len ||
        pl_count_site_bin (site, first + i)->day != pl_count_site_bin (site, first)->day ||
        pl_count_site_bin (site, first + i)->minute !=
            pl_count_site_bin (site, first)->minute + i * site->bin_minutes)
      return FALSE;
  return TRUE;
}

/* One column over the hour from bin @first. Bins without data take the mean of the others, since no
 * data is not zero. Returns how many had data. */
static int
read_hour (const PlCountSite *site, guint first, guint column, double values[MAX_BINS_PER_HOUR])
{
  double sum = 0;
  int known = 0;

  for (int i = 0; i < bins_per_hour (site); i++) {
    values[i] = pl_count_site_bin (site, first + i)->values[column];
    known += !isnan (values[i]);
    sum += isnan (values[i]) ? 0 : values[i];
  }
  for (int i = 0; i < bins_per_hour (site); i++)
    if (isnan (values[i]))
      values[i] = known ? sum / known : 0;
  return known;
}

static double
sum_hour (const PlCountSite *site, guint first)
{
  double total = 0;

  for (guint column = 0; column < site->columns->len; column++) {
    double values[MAX_BINS_PER_HOUR] = {0};
    if (pl_count_column_has_vehicles (column_at (site, column)) &&
        read_hour (site, first, column, values))
      total += values[0] + values[1] + values[2] + values[3];
  }
  return total;
}

typedef struct {
  PlPeakHour hour;
  int n_sites;
} Candidate;

/* An hour in which more junctions were counted wins, then the busier one, then the earlier. */
static gboolean
beats (const Candidate *a, const Candidate *b)
{
  if (a->n_sites != b->n_sites)
    return a->n_sites > b->n_sites;
  if (a->hour.volume_vph != b->hour.volume_vph)
    return a->hour.volume_vph > b->hour.volume_vph;
  return a->hour.day != b->hour.day ? a->hour.day < b->hour.day
                                    : a->hour.start_minute < b->hour.start_minute;
}

/* Adds the site's hours to those of each day, and its busiest at each time to those of any day. */
static void
add_hours (const PlCountSite *site, PlCountPeriod period, GHashTable *dated, Candidate *undated)
{
  g_autofree Candidate *busiest = g_new0 (Candidate, PL_MINUTES_PER_DAY);

  for (guint first = 0; first < site->bins->len; first++) {
    const PlBin *bin = pl_count_site_bin (site, first);
    if (bin->minute < period.from_minute || bin->minute + PL_HOUR > period.to_minute ||
        (period.day && bin->day && bin->day != period.day) || !starts_whole_hour (site, first))
      continue;
    gpointer key = GUINT_TO_POINTER (bin->day * PL_MINUTES_PER_DAY + bin->minute);
    Candidate *candidate = g_hash_table_lookup (dated, key);
    double volume_vph = sum_hour (site, first);
    if (!candidate)
      g_hash_table_insert (dated, key, candidate = g_new0 (Candidate, 1));
    *candidate = (Candidate){{bin->minute, bin->day, candidate->hour.volume_vph + volume_vph},
                             candidate->n_sites + 1};
    busiest[bin->minute] =
        (Candidate){{bin->minute, 0, MAX (volume_vph, busiest[bin->minute].hour.volume_vph)}, 1};
  }
  for (int minute = 0; minute < PL_MINUTES_PER_DAY; minute++)
    undated[minute] = (Candidate){
        {minute, period.day, undated[minute].hour.volume_vph + busiest[minute].hour.volume_vph},
        undated[minute].n_sites + busiest[minute].n_sites};
}

gboolean
pl_counts_find_peak (const PlCounts *counts, PlCountPeriod period, PlPeakHour *peak, GError **error)
{
  g_autoptr (GHashTable) dated = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autofree Candidate *undated = g_new0 (Candidate, PL_MINUTES_PER_DAY);
  Candidate best = {{PL_NONE, 0, 0}, 0}, best_undated = best;
  gboolean matched = pl_counts_have_signals (counts), mapped = FALSE, has_hourly = FALSE;
  double hourly_vph = 0;

  for (guint i = 0; i < counts->sites->len; i++) {
    const PlCountSite *site = counts->sites->pdata[i];
    if (matched && site->signal == PL_NONE)
      continue;
    for (guint column = 0; column < site->columns->len; column++)
      mapped |= pl_count_column_has_vehicles (column_at (site, column));
    has_hourly |= !site->bin_minutes;
    if (site->bin_minutes)
      add_hours (site, period, dated, undated);
    else
      hourly_vph += sum_hour (site, 0);
  }
  if (!mapped)
    return pl_fail (
        error, PL_ERROR_VALUE,
        _ ("No column is known to be a movement. Map the columns to approaches and turns"));
  g_autoptr (GList) candidates = g_hash_table_get_values (dated);
  for (GList *item = candidates; item; item = item->next)
    best = beats (item->data, &best) ? *(Candidate *) item->data : best;
  for (int minute = 0; minute < PL_MINUTES_PER_DAY; minute++)
    best_undated = beats (&undated[minute], &best_undated) ? undated[minute] : best_undated;
  if (best.n_sites == 0 && !has_hourly)
    return pl_fail (
        error, PL_ERROR_VALUE, _ ("The counts have no whole hour without a gap between %s and %s"),
        pl_minute_text (period.from_minute).text, pl_minute_text (period.to_minute).text);
  *peak = best_undated.n_sites > best.n_sites ? best_undated.hour : best.hour;
  peak->volume_vph += hourly_vph;
  return TRUE;
}

/* The first bin of the site's busiest hour that fits @peak, or PL_NONE. */
static int
find_first_bin (const PlCountSite *site, const PlPeakHour *peak)
{
  int best = site->bin_minutes ? PL_NONE : 0;

  for (guint first = 0; site->bin_minutes && first < site->bins->len; first++) {
    const PlBin *bin = pl_count_site_bin (site, first);
    if (bin->minute == peak->start_minute && (!peak->day || !bin->day || bin->day == peak->day) &&
        starts_whole_hour (site, first) &&
        (best == PL_NONE || sum_hour (site, first) > sum_hour (site, best)))
      best = (int) first;
  }
  return best;
}

static void
add_to (double *sum, double value)
{
  *sum = (isnan (*sum) ? 0 : *sum) + value;
}

/* Until the hour is finished, its heavy shares hold vehicles. */
static void
add_column (const PlCountColumn *column, double volume_vph, PlSiteHour *hour)
{
  add_to (&hour->volume_vph[column->bound][column->turn], volume_vph);
  hour->total_vph += volume_vph;
  if (column->kind == PL_COLUMN_HEAVY_VEHICLES || !isnan (column->heavy_pct))
    add_to (&hour->heavy_pct[column->bound][column->turn],
            column->kind == PL_COLUMN_HEAVY_VEHICLES ? volume_vph
                                                     : volume_vph * column->heavy_pct / 100);
  if (!isnan (column->phf))
    hour->movement_phf[column->bound][column->turn] = column->phf;
}

static void
finish_hour (PlSiteHour *hour, double busiest_quarter)
{
  double flow_vph = 0;

  hour->phf = busiest_quarter > 0 ? hour->total_vph / (4 * busiest_quarter) : PL_DEFAULT_PHF;
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      double volume_vph = hour->volume_vph[bound][turn];
      double *heavy = &hour->heavy_pct[bound][turn], *phf = &hour->movement_phf[bound][turn];
      *heavy = volume_vph > 0 ? round (1000 * *heavy / volume_vph) / 10 : NAN;
      if (isnan (volume_vph))
        continue;
      hour->phf_is_assumed |= isnan (*phf) && busiest_quarter <= 0;
      *phf = isnan (*phf) ? hour->phf : *phf;
      flow_vph += volume_vph / *phf;
    }
  if (busiest_quarter <= 0 && flow_vph > 0 && !hour->phf_is_assumed)
    hour->phf = hour->total_vph / flow_vph;
}

/* FALSE if there is no @first bin, or no data in its hour. */
static gboolean
read_site_hour (const PlCountSite *site, int first, PlSiteHour *hour)
{
  double quarters[MAX_BINS_PER_HOUR] = {0};

  *hour = (PlSiteHour){.phf = NAN};
  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    hour->pedestrians_per_h[bound] = NAN;
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      hour->volume_vph[bound][turn] = hour->heavy_pct[bound][turn] =
          hour->movement_phf[bound][turn] = NAN;
  }
  if (first == PL_NONE)
    return FALSE;
  hour->day = hour->last_day = pl_count_site_bin (site, first)->day;
  for (guint i = 0; i < site->columns->len; i++) {
    const PlCountColumn *column = column_at (site, i);
    double values[MAX_BINS_PER_HOUR] = {0};
    int known = read_hour (site, first, i, values);
    double sum = values[0] + values[1] + values[2] + values[3];
    if (known && column->kind == PL_COLUMN_PEDESTRIANS && column->bound != PL_NONE)
      add_to (&hour->pedestrians_per_h[column->bound], sum);
    if (!known || !pl_count_column_has_vehicles (column))
      continue;
    hour->estimated[column->bound][column->turn] |= known < bins_per_hour (site);
    add_column (column, sum, hour);
    hour->n_days = 1;
    for (int quarter = 0; site->bin_minutes == PL_QUARTER_HOUR && quarter < MAX_BINS_PER_HOUR;
         quarter++)
      quarters[quarter] += values[quarter];
  }
  finish_hour (hour, MAX (MAX (quarters[0], quarters[1]), MAX (quarters[2], quarters[3])));
  return hour->n_days > 0;
}

/* The median of the figure at @figure in @hour, over the same figure of each of @days. */
static void
take_median (const GArray *days, const PlSiteHour *hour, double *figure)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));
  gssize offset = (const char *) figure - (const char *) hour;

  for (guint i = 0; i < days->len; i++) {
    double value = G_STRUCT_MEMBER (double, &g_array_index (days, PlSiteHour, i), offset);
    if (!isnan (value))
      g_array_append_val (values, value);
  }
  *figure = pl_median (values);
}

static gboolean
has_estimates (const PlSiteHour *hour)
{
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (hour->estimated[bound][turn])
        return TRUE;
  return FALSE;
}

/* The hour from @minute on each day. Days with gaps in it serve only if all have some. */
static GArray *
list_daily_hours (const PlCountSite *site, int minute)
{
  g_autoptr (GArray) whole = g_array_new (FALSE, FALSE, sizeof (PlSiteHour));
  g_autoptr (GArray) estimated = g_array_new (FALSE, FALSE, sizeof (PlSiteHour));
  PlSiteHour hour;

  for (guint first = 0; first < site->bins->len; first++)
    if (pl_count_site_bin (site, first)->minute == minute && starts_whole_hour (site, first) &&
        read_site_hour (site, (int) first, &hour))
      g_array_append_val (has_estimates (&hour) ? estimated : whole, hour);
  return g_array_ref (whole->len > 0 ? whole : estimated);
}

/* Medians of whole hours and of their factors: those of quarter hours would smooth the peak away.
 */
static gboolean
read_typical_hour (const PlCountSite *site, int minute, PlSiteHour *hour)
{
  g_autoptr (GArray) days = list_daily_hours (site, minute);

  if (days->len == 0)
    return read_site_hour (site, PL_NONE, hour);
  *hour = g_array_index (days, PlSiteHour, 0);
  hour->last_day = g_array_index (days, PlSiteHour, days->len - 1).day;
  hour->n_days = (int) days->len;
  hour->total_vph = 0;
  take_median (days, hour, &hour->phf);
  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    take_median (days, hour, &hour->pedestrians_per_h[bound]);
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      double *volume_vph = &hour->volume_vph[bound][turn];
      take_median (days, hour, volume_vph);
      take_median (days, hour, &hour->heavy_pct[bound][turn]);
      *volume_vph = round (*volume_vph);
      hour->movement_phf[bound][turn] = isnan (*volume_vph) ? NAN : hour->phf;
      hour->total_vph += fmax (*volume_vph, 0);
    }
  }
  return TRUE;
}

gboolean
pl_count_site_hour (const PlCountSite *site, const PlPeakHour *peak, PlSiteHour *hour)
{
  if (peak->day == PL_TYPICAL_DAY && site->bin_minutes)
    return read_typical_hour (site, peak->start_minute, hour);
  return read_site_hour (site, find_first_bin (site, peak), hour);
}

void
pl_site_hour_explain (const PlSiteHour *hour, const char *name, PlNotes *notes)
{
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (hour->estimated[bound][turn])
        pl_warn (notes->assumed,
                 _ ("%s: %s has no data for part of the hour, which is estimated from the rest."),
                 name, pl_bound_movement_name (bound, turn).text);
  if (hour->phf_is_assumed)
    pl_warn (notes->assumed, _ ("%s: the count gives no peak hour factor, so %s is used."), name,
             pl_number_text (PL_DEFAULT_PHF).text);
}

static double
sum_bin (const PlCountSite *site, guint bin)
{
  double total = 0;

  for (guint column = 0; column < site->columns->len; column++)
    if (pl_count_column_has_vehicles (column_at (site, column)) &&
        !isnan (pl_count_site_bin (site, bin)->values[column]))
      total += pl_count_site_bin (site, bin)->values[column];
  return total;
}

static guint32
find_busiest_day (const PlCountSite *site)
{
  double total = 0, most = -1;
  guint32 busiest = 0;

  for (guint bin = 0; bin < site->bins->len; bin++) {
    total = (bin > 0 && pl_count_site_bin (site, bin)->day == pl_count_site_bin (site, bin - 1)->day
                 ? total
                 : 0) +
            sum_bin (site, bin);
    if (total > most) {
      most = total;
      busiest = pl_count_site_bin (site, bin)->day;
    }
  }
  return busiest;
}

void
pl_counts_day_profile (const PlCounts *counts, int site, guint32 day,
                       double vehicles[PL_QUARTERS_PER_DAY])
{
  gboolean matched = pl_counts_have_signals (counts);

  for (int quarter = 0; quarter < PL_QUARTERS_PER_DAY; quarter++)
    vehicles[quarter] = NAN;
  for (int index = 0; index < (int) counts->sites->len; index++) {
    const PlCountSite *counted = counts->sites->pdata[index];
    if (site == PL_NONE ? matched && counted->signal == PL_NONE : index != site)
      continue;
    guint32 shown = day ? day : find_busiest_day (counted);
    int parts = counted->bin_minutes / PL_QUARTER_HOUR;
    for (guint bin = 0; bin < counted->bins->len; bin++)
      for (int part = 0; part < parts && (!pl_count_site_bin (counted, bin)->day ||
                                          pl_count_site_bin (counted, bin)->day == shown);
           part++)
        add_to (&vehicles[(pl_count_site_bin (counted, bin)->minute / PL_QUARTER_HOUR + part) %
                          PL_QUARTERS_PER_DAY],
                sum_bin (counted, bin) / parts);
  }
}
