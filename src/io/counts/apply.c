/* Matches counted junctions to signals, and gives the signals their volumes. */
#include "io/counts/tables.h"

#include "base/error.h"
#include "io/text/text.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* These are abbreviated or left out at will. */
#define STREET_WORDS                                                                               \
  "st|street|ave|av|avenue|rd|road|dr|drive|blvd|boulevard|ln|lane|pkwy|parkway|hwy|highway|way|"  \
  "pl|place|n|s|e|w"

/* How much of a signal's @name is in the @words of a site, or 0 unless all of it is. */
static int
rate_name (const char *name, const char *id, const char *const *words, const char *key)
{
  g_auto (GStrv) parts = pl_text_words (name);
  int length = 0;

  for (char **part = parts; *part; part++) {
    if (part > parts && (pl_key_is (*part, STREET_WORDS) || g_str_equal (*part, id)))
      continue;
    /* Korean names are written with or without spaces. */
    if (g_str_is_ascii (*part) ? !g_strv_contains (words, *part) : !strstr (key, *part))
      return 0;
    length += (int) strlen (*part);
  }
  return length;
}

static int
match_site (const PlCountSite *site, const PlProject *project)
{
  g_autofree char *text = g_strjoin (" ", site->id, site->streets, NULL);
  g_autofree char *key = pl_text_key (text);
  g_auto (GStrv) words = pl_text_words (text);
  int best = pl_project_match_signal (project, site->id), most = 0;

  if (best != PL_NONE)
    return best;
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    int rating = rate_name (signal->name, signal->id, (const char *const *) words, key);
    if (rating > 0 && rating >= most)
      best = rating > most ? index : PL_NONE;
    most = MAX (most, rating);
  }
  return best;
}

void
pl_counts_match (PlCounts *counts, const PlProject *project)
{
  for (guint i = 0; i < counts->sites->len; i++) {
    PlCountSite *site = counts->sites->pdata[i];
    if (site->signal == PL_NONE)
      site->signal = match_site (site, project);
  }
}

/* The turn of @leg that takes a counted @turn: U-turns and sharp turns join the ordinary ones. */
static int
find_receiving_turn (const PlLeg *leg, PlTurn turn)
{
  PlTurn ordinary = CLAMP (turn, PL_TURN_LEFT, PL_TURN_RIGHT);

  if (leg->movements[turn].exists)
    return turn;
  return leg->movements[ordinary].exists ? (int) ordinary : PL_NONE;
}

static void
add_movement (PlCount *count, const PlSiteHour *hour, int bound, int turn, gboolean first)
{
  double before_vph = first ? 0 : count->volume_vph;
  double added_vph = round (hour->volume_vph[bound][turn]);

  if (!isnan (hour->heavy_pct[bound][turn]) && added_vph > 0)
    count->heavy_pct =
        round (10 * (count->heavy_pct * before_vph + hour->heavy_pct[bound][turn] * added_vph) /
               (before_vph + added_vph)) /
        10;
  if (first || added_vph > before_vph)
    count->phf = round (1000 * hour->movement_phf[bound][turn]) / 1000;
  count->volume_vph = MIN (before_vph + added_vph, PL_MAX_FLOW_VPH);
  count->growth = 1;
}

/* Turning traffic meets the pedestrians who cross the leg that it leaves by. */
static void
set_pedestrians (const PlSignal *signal, int crossed, double per_hour, PlDemand *demand)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = PL_TURN_HARD_LEFT; turn < PL_N_TURNS; turn++) {
      const PlMovement *movement = &signal->legs[leg].movements[turn];
      if (turn != PL_TURN_THROUGH && movement->exists && movement->to_leg == crossed)
        demand->counts[leg][turn].pedestrians_per_h = MIN (round (per_hour), PL_MAX_FLOW_VPH);
    }
}

static void
apply_approach (const PlSiteHour *hour, int bound, const PlSignal *signal, int leg,
                PlDemand *demand, PlNotes *notes)
{
  gboolean counted[PL_N_TURNS] = {FALSE};

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    double volume_vph = hour->volume_vph[bound][turn];
    int taker = leg == PL_NONE ? PL_NONE : find_receiving_turn (&signal->legs[leg], turn);
    if (taker == PL_NONE && volume_vph > 0)
      pl_warn (notes->left_out, _ ("%s has no movement %s, for which %s veh/h were counted."),
               signal->name, pl_bound_movement_name (bound, turn).text,
               pl_number_fixed (volume_vph, 0).text);
    if (taker == PL_NONE || isnan (volume_vph))
      continue;
    add_movement (&demand->counts[leg][taker], hour, bound, turn, !counted[taker]);
    counted[taker] = TRUE;
  }
  for (int turn = 0; leg != PL_NONE && turn < PL_N_TURNS; turn++)
    if (signal->legs[leg].movements[turn].exists && !counted[turn] &&
        demand->counts[leg][turn].volume_vph > 0)
      pl_warn (notes->assumed, _ ("%s: %s was not counted, and keeps its volume."), signal->name,
               pl_signal_movement_name (signal, leg, turn).text);
  if (leg != PL_NONE && !isnan (hour->pedestrians_per_h[bound]))
    set_pedestrians (signal, leg, hour->pedestrians_per_h[bound], demand);
}

static void
apply_hour (const PlSiteHour *hour, const PlSignal *signal, PlDemand *demand, PlNotes *notes)
{
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    apply_approach (hour, bound, signal, pl_bound_find_leg (signal, bound), demand, notes);
  pl_site_hour_explain (hour, signal->name, notes);
}

static PlText
day_text (guint32 julian)
{
  PlText text;
  GDate date;

  g_date_clear (&date, 1);
  g_date_set_julian (&date, julian);
  g_date_strftime (text.text, sizeof text.text, "%Y-%m-%d", &date);
  return text;
}

/* @held with @item added, unless it has that already. */
static const char *
add_to_list (const char *held, const char *item)
{
  g_autofree char *list = g_strconcat (held, *held ? ", " : "", item, NULL);

  return strstr (held, item) ? held : g_intern_string (list);
}

/* Signals that get no volumes keep those of an earlier count, so its dates stay too. */
static void
record_count (PlPeriod *period, const PlPeakHour *peak, const GList *days, gboolean replaces)
{
  if (replaces)
    period->count_dates = period->peak_hour = g_intern_static_string ("");
  for (; days; days = days->next)
    period->count_dates =
        add_to_list (period->count_dates, day_text (GPOINTER_TO_UINT (days->data)).text);
  if (peak->start_minute == PL_NONE)
    return;
  g_autofree char *hour = g_strdup_printf ("%s–%s", pl_minute_text (peak->start_minute).text,
                                           pl_minute_text (peak->start_minute + 60).text);
  period->peak_hour = add_to_list (period->peak_hour, hour);
}

int
pl_counts_apply (const PlCounts *counts, const PlPeakHour *peak, PlProject *project, int period,
                 PlNotes *notes)
{
  g_autoptr (PlNotes) found = pl_notes_new ();
  gboolean done[PL_MAX_SIGNALS] = {FALSE};
  g_autoptr (GList) days = NULL;
  int n_done = 0;

  for (guint i = 0; i < counts->sites->len; i++) {
    const PlCountSite *site = counts->sites->pdata[i];
    PlSiteHour hour;
    if (site->signal == PL_NONE)
      continue;
    const PlSignal *signal = pl_project_signal (project, site->signal);
    if (!pl_count_site_hour (site, peak, &hour)) {
      pl_warn (found->left_out, _ ("%s in %s was not counted throughout the peak hour."), site->id,
               site->source);
    } else if (done[site->signal]) {
      pl_warn (found->left_out, _ ("%s in %s is a second count of %s."), site->id, site->source,
               signal->name);
    } else {
      apply_hour (&hour, signal,
                  pl_period_edit_demand (pl_project_edit_period (project, period), site->signal),
                  found);
      done[site->signal] = TRUE;
      n_done++;
      if (hour.day)
        days = g_list_insert_sorted (days, GUINT_TO_POINTER (hour.day), pl_days_compare);
    }
  }
  if (n_done > 0)
    record_count (pl_project_edit_period (project, period), peak, days,
                  n_done == pl_project_n_signals (project));
  pl_counts_note_unmapped (counts, found);
  pl_notes_merge (notes, found);
  return n_done;
}
