#include "io/volumes/apply.h"

#include "base/error.h"
#include "io/counts/account.h"
#include "io/volumes/days.h"
#include "io/volumes/match.h"
#include "model/network/uncounted.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define SAME_PEAK_MINUTES 180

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
    int taker = pl_signal_receiving_turn (signal, leg, turn);
    if (taker == PL_NONE && volume_vph > 0)
      pl_warn (notes->left_out, _ ("%s has no movement %s, for which %s veh/h were counted."),
               signal->name, pl_bound_movement_name (bound, turn).text,
               pl_number_fixed (volume_vph, 0).text);
    if (taker == PL_NONE || isnan (volume_vph))
      continue;
    add_movement (&demand->counts[leg][taker], hour, bound, turn, !counted[taker]);
    counted[taker] = demand->counted = TRUE;
    demand->balanced = FALSE;
    if (volume_vph > 0 && pl_bound_find_leg (signal, bound) != leg)
      pl_warn (notes->assumed, _ ("%s: the count’s %s approach is taken to be the %s one."),
               signal->name, pl_bound_name (bound), signal->legs[leg].label);
  }
  for (int turn = 0; leg != PL_NONE && turn < PL_N_TURNS; turn++)
    if (signal->legs[leg].movements[turn].exists && !counted[turn] &&
        demand->counts[leg][turn].volume_vph > 0)
      pl_warn (notes->assumed, _ ("%s: %s was not counted, and keeps its volume."), signal->name,
               pl_signal_movement_name (signal, leg, turn).text);
  if (leg != PL_NONE && !isnan (hour->pedestrians_per_h[bound]))
    set_pedestrians (signal, leg, hour->pedestrians_per_h[bound], demand);
}

/* @held with @item added, unless it has that already. */
static const char *
add_to_list (const char *held, const char *item)
{
  g_autofree char *list = g_strconcat (held, *held ? ", " : "", item, NULL);

  return strstr (held, item) ? held : g_intern_string (list);
}

static void
apply_hour (const PlCountSite *site, const PlSiteHour *hour, const PlSignal *signal,
            PlDemand *demand, PlNotes *notes)
{
  int legs[PL_N_BOUNDS];

  pl_count_site_find_legs (site, signal, legs);
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    apply_approach (hour, bound, signal, legs[bound], demand, notes);
  pl_site_hour_explain (hour, signal->name, notes);
}

/* Signals that get no volumes keep those of an earlier count, so its dates stay too. @days are
 * sorted. */
static void
record_count (PlPeriod *period, const PlPeakHour *peak, GList *days, gboolean replaces)
{
  period->has_counts = TRUE;
  if (replaces)
    period->count_dates = period->peak_hour = g_intern_static_string ("");
  if (days && peak->day == PL_TYPICAL_DAY) {
    g_autofree char *range = g_strdup_printf (
        _ ("%s to %s (median)"), pl_count_date_text (GPOINTER_TO_UINT (days->data)).text,
        pl_count_date_text (GPOINTER_TO_UINT (g_list_last (days)->data)).text);
    period->count_dates = add_to_list (period->count_dates, range);
  }
  for (; days && peak->day != PL_TYPICAL_DAY; days = days->next)
    period->count_dates =
        add_to_list (period->count_dates, pl_count_date_text (GPOINTER_TO_UINT (days->data)).text);
  if (peak->start_minute == PL_NONE)
    return;
  g_autofree char *hour = g_strdup_printf ("%s–%s", pl_minute_text (peak->start_minute).text,
                                           pl_minute_text (peak->start_minute + 60).text);
  period->peak_hour = add_to_list (period->peak_hour, hour);
}

/* A period that was copied from the morning's holds no counts of the evening. */
static void
forget_other_peak (PlProject *project, int index, const PlPeakHour *peak)
{
  PlPeriod *period = pl_project_edit_period (project, index);
  g_auto (GStrv) ends = g_strsplit (period->peak_hour, "–", 2);
  int held_minute = 0;

  if (peak->start_minute == PL_NONE || !ends[0] || !pl_minute_parse (ends[0], &held_minute) ||
      ABS (held_minute - peak->start_minute) < SAME_PEAK_MINUTES)
    return;
  period->count_dates = period->peak_hour = g_intern_static_string ("");
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    pl_period_edit_demand (period, signal)->counted = FALSE;
}

static void
note_unmatched (const PlCountSite *site, const PlPeakHour *peak, PlNotes *notes)
{
  PlSiteHour hour;

  if (pl_count_site_hour (site, peak, &hour))
    pl_warn (notes->left_out, _ ("%s in %s matches no signal, so its %.0f veh/h are left out."),
             site->id, site->source, hour.total_vph);
  else
    pl_warn (notes->left_out, _ ("%s in %s matches no signal."), site->id, site->source);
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
    if (site->signal == PL_NONE) {
      note_unmatched (site, peak, found);
      continue;
    }
    const PlSignal *signal = pl_project_signal (project, site->signal);
    if (!pl_count_site_hour (site, peak, &hour)) {
      pl_warn (found->left_out, _ ("%s in %s was not counted throughout the peak hour."), site->id,
               site->source);
    } else if (done[site->signal]) {
      pl_warn (found->left_out, _ ("%s in %s is a second count of %s, and is left out."), site->id,
               site->source, signal->name);
    } else {
      if (n_done == 0)
        forget_other_peak (project, period, peak);
      apply_hour (site, &hour, signal, pl_project_edit_demand (project, period, site->signal),
                  found);
      done[site->signal] = TRUE;
      n_done++;
      if (hour.day)
        days = g_list_prepend (g_list_prepend (days, GUINT_TO_POINTER (hour.day)),
                               GUINT_TO_POINTER (hour.last_day));
    }
  }
  days = g_list_sort (days, pl_days_compare);
  if (n_done > 0)
    record_count (pl_project_edit_period (project, period), peak, days,
                  n_done == pl_project_n_signals (project));
  pl_notes_merge (notes, found);
  return n_done;
}

static void
note_period (const PlProject *project, const PlCountStudy *study, int n_done, PlNotes *notes)
{
  const PlPeriod *period = pl_project_period (project, study->period);
  g_autofree char *lacking = pl_project_dup_uncounted (project, study->period);
  int start = study->peak.start_minute;

  pl_warn (notes->read,
           g_dngettext (GETTEXT_PACKAGE, "The period “%s” got the volumes of %d signal.",
                        "The period “%s” got the volumes of %d signals.", n_done),
           period->name, n_done);
  if (start != PL_NONE && period->schedule.count > 0 &&
      !pl_schedules_overlap (
          &period->schedule,
          &(PlSchedule){1, {{PL_WEEKDAYS | PL_WEEKEND, start, start + PL_HOUR}}}))
    pl_warn (notes->assumed, _ ("The hour from %s lies outside the hours of the period “%s”."),
             pl_minute_text (start).text, period->name);
  if (lacking)
    pl_warn (notes->left_out,
             _ ("These signals have no count in the period “%s”, and keep their volumes: %s."),
             period->name, lacking);
}

static void
add_named (GPtrArray *notes, const char *name, const GPtrArray *more)
{
  for (guint i = 0; i < more->len; i++)
    pl_warn (notes, "%s%s%s", name, *name ? ": " : "", (const char *) more->pdata[i]);
}

/* Of the counts of one signal, the first that has the peak hour is applied. */
static gboolean
was_applied (const PlCountStudy *study, const PlCountSite *site)
{
  for (guint i = 0; i < study->counts->sites->len; i++) {
    const PlCountSite *joined = study->counts->sites->pdata[i];
    PlSiteHour hour;
    if (joined->signal == site->signal && pl_count_site_hour (joined, &study->peak, &hour))
      return joined == pl_count_study_find_site (study, site);
  }
  return FALSE;
}

static void
enter_in_account (PlCountSite *site, const GPtrArray *studies, const PlProject *project)
{
  const PlSignal *signal =
      site->signal == PL_NONE ? NULL : pl_project_signal (project, site->signal);
  int legs[PL_N_BOUNDS] = {0};

  site->passed_over = signal != NULL;
  for (guint i = 0; i < studies->len && site->passed_over; i++)
    site->passed_over = !was_applied (studies->pdata[i], site);
  if (signal)
    pl_count_site_find_legs (site, signal, legs);
  for (guint i = 0; i < site->columns->len; i++) {
    PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, i);
    column->no_movement =
        signal && pl_count_column_has_vehicles (column) &&
        pl_signal_receiving_turn (signal, legs[column->bound], column->turn) == PL_NONE;
  }
}

gboolean
pl_counts_import (PlCounts *counts, const GPtrArray *studies, PlProject *project, PlNotes *notes)
{
  gboolean any = FALSE;

  for (guint i = 0; i < studies->len; i++) {
    const PlCountStudy *study = studies->pdata[i];
    const char *name = studies->len > 1 ? pl_project_period (project, study->period)->name : "";
    g_autoptr (PlNotes) own = pl_notes_new ();
    int n_done = pl_counts_apply (study->counts, &study->peak, project, study->period, own);
    pl_count_study_explain (study, notes);
    add_named (notes->assumed, name, own->assumed);
    add_named (notes->left_out, name, own->left_out);
    note_period (project, study, n_done, notes);
    any |= n_done > 0;
  }
  for (guint i = 0; i < counts->sites->len; i++)
    enter_in_account (counts->sites->pdata[i], studies, project);
  pl_counts_note_omissions (counts, notes);
  pl_counts_remember_matches (counts, project);
  return any;
}
