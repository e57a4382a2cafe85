#include "optimize/scope.h"

#include "base/error.h"
#include "eval/measures/bands.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "model/network/extract.h"
#include "model/network/listing.h"
#include "model/network/route-list.h"
#include "model/street/routes.h"
#include "optimize/core/joining.h"
#include "optimize/zoning.h"
#include "timing/layout.h"
#include "timing/minimums.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

/* Drivers take a band of this width for a green wave. */
#define NOTICED_BAND_S 10.0

static int
controller_of (const PlScope *scope, int signal)
{
  return pl_project_signal (scope->project, signal)->controller;
}

static PlSection *
add_section (PlScope *scope)
{
  PlSection section = {.taken = g_new0 (gboolean, pl_project_n_signals (scope->project))};

  g_array_append_val (scope->sections, section);
  return &g_array_index (scope->sections, PlSection, scope->sections->len - 1);
}

static void
take (PlScope *scope, PlSection *section, int signal)
{
  section->taken[signal] = scope->timed[signal] = TRUE;
  section->n_signals++;
}

/* The cycle of the coordinated signals that stay as they are in the zone of @signal; 0 without any.
 */
static PlTime
find_held_cycle (const PlScope *scope, const PlPlan *plan, int signal)
{
  g_autofree gboolean *retimed = g_new0 (gboolean, pl_plan_n_controllers (plan));
  g_autoptr (GArray) timings = g_array_new (FALSE, FALSE, sizeof (PlTiming));

  for (int other = 0; other < pl_project_n_signals (scope->project); other++)
    retimed[controller_of (scope, other)] |= scope->timed[other];
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
    if (!retimed[controller] && !pl_plan_timing (plan, controller)->uncoordinated &&
        pl_zone_of (plan, controller) == pl_zone_of (plan, controller_of (scope, signal)))
      g_array_append_vals (timings, pl_plan_timing (plan, controller), 1);
  return pl_timings_common_cycle (timings);
}

int
pl_section_first_signal (const PlSection *section)
{
  int signal = 0;

  while (!section->taken[signal])
    signal++;
  return signal;
}

static void
list_route_sections (PlScope *scope, const PlPlan *start, const PlSettings *settings)
{
  const PlRoute *route = pl_project_arterial (scope->project);

  for (int first = 0, end = 0; first < pl_route_n_stations (route); first = end) {
    end = pl_section_end (scope->project, start, route, first);
    if (pl_stays_free (scope->project, start, pl_route_station (route, first).signal))
      continue;
    PlSection *section = add_section (scope);
    section->first = first;
    section->end = end;
    for (int station = first; station < end; station++)
      take (scope, section, pl_route_station (route, station).signal);
  }
  /* Unless the engineer names cycles, a route stays on that of the signals that are held. */
  for (guint i = 0;
       i < scope->sections->len && settings->widen_cycles && !(settings->keep & PL_KEEP_CYCLE);
       i++) {
    PlSection *section = &g_array_index (scope->sections, PlSection, i);
    section->kept_cycle = find_held_cycle (scope, start, pl_section_first_signal (section));
  }
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  return ((const PlSection *) b)->n_signals - ((const PlSection *) a)->n_signals;
}

/* Any numbers below the count of controllers will do for zones. @cycles, by controller, may be
 * NULL. */
static void
list_zone_sections (PlScope *scope, const PlPlan *start, const int *zone_of, const PlTime *cycles)
{
  const PlProject *project = scope->project;
  g_autofree int *sizes = g_new0 (int, pl_plan_n_controllers (start));
  g_autofree guint *places = g_new0 (guint, pl_plan_n_controllers (start)); /* from 1, once met */

  g_array_set_size (scope->sections, 0);
  for (int controller = 0; controller < pl_plan_n_controllers (start); controller++)
    sizes[zone_of[controller]] +=
        !pl_stays_free (project, start, pl_project_first_signal (project, controller));
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    int controller = controller_of (scope, signal), zone = zone_of[controller];
    /* Alone in its zone, a signal that runs free has nothing to keep step with. */
    scope->timed[signal] = FALSE;
    if (pl_stays_free (project, start, signal) ||
        (sizes[zone] == 1 && pl_plan_timing (start, controller)->uncoordinated))
      continue;
    if (!places[zone]) {
      add_section (scope)->kept_cycle = cycles ? cycles[controller] : 0;
      places[zone] = scope->sections->len;
    }
    take (scope, &g_array_index (scope->sections, PlSection, places[zone] - 1), signal);
  }
  g_array_sort (scope->sections, compare_sizes);
}

/* A controller of @part, if possible beside it, in whose zone one that is locked free can stay. */
static int
find_host (const PlProject *project, const PlProject *part, int controller)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int next = pl_project_neighbor (project, pl_project_first_signal (project, controller), leg);
    int host =
        next == PL_NONE
            ? PL_NONE
            : pl_project_find_controller (part, pl_project_controller_at (project, next)->id);
    if (host != PL_NONE)
      return host;
  }
  return 0;
}

static gboolean
choose_zones (PlScope *scope, const PlPlan *start, const PlRequest *request, GError **error)
{
  const PlProject *project = scope->project;
  int count = pl_plan_n_controllers (start);
  g_autoptr (PlPlan) ready = pl_plan_ready_to_coordinate (project, start, scope->timed, NULL);
  g_autofree int *zone_of = g_new (int, count);
  g_autofree PlTime *found_cycles = g_new (PlTime, count);
  g_autofree PlTime *cycles = g_new0 (PlTime, count);

  pl_minimums_suit_period (project, ready);
  g_autoptr (PlProject) part = pl_project_extract (project, ready, scope->timed);
  g_autoptr (PlTask) task =
      pl_task_new (part, pl_project_current_plan (part), request, 0, NULL, error);
  if (!task || !pl_zoning_suggest (task, zone_of, found_cycles, error))
    return FALSE;
  scope->new_zones = g_new (int, count);
  for (int controller = 0; controller < count; controller++) {
    int own = pl_project_find_controller (part, pl_project_controller (project, controller)->id);
    scope->new_zones[controller] = pl_project_find_controller (
        project, pl_project_controller (
                     part, zone_of[own == PL_NONE ? find_host (project, part, controller) : own])
                     ->id);
    cycles[controller] = own == PL_NONE ? 0 : found_cycles[own];
  }
  list_zone_sections (scope, start, scope->new_zones,
                      request->settings.keep & PL_KEEP_CYCLE ? cycles : NULL);
  return TRUE;
}

static void
clear_section (gpointer section)
{
  g_free (((PlSection *) section)->taken);
}

PlScope *
pl_scope_new (const PlProject *project, const PlPlan *start, const PlRequest *request,
              gboolean knows_networks, GError **error)
{
  const PlSettings *settings = &request->settings;
  g_autoptr (PlScope) scope = g_new (PlScope, 1);

  *scope =
      (PlScope){pl_project_is_one_street (project) ? PL_SCOPE_STREET
                : knows_networks                   ? PL_SCOPE_NETWORK
                                                   : PL_SCOPE_ROUTE,
                pl_project_copy (project), start, g_array_new (FALSE, FALSE, sizeof (PlSection)),
                .timed = g_new0 (gboolean, pl_project_n_signals (project))};
  g_array_set_clear_func (scope->sections, clear_section);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_project_edit_route (scope->project, project->current_route)->min_band_s[direction] =
        request->min_band_s[direction];
  if (scope->kind != PL_SCOPE_NETWORK) {
    list_route_sections (scope, start, settings);
    return g_steal_pointer (&scope);
  }
  list_zone_sections (scope, start, (const int *) start->zone_of->data, NULL);
  if (settings->method == PL_METHOD_AUTO && settings->choose_zones && start->zones->len == 1 &&
      scope->sections->len == 1 &&
      (settings->widen_cycles || settings->cycle_min < settings->cycle_max) &&
      !choose_zones (scope, start, request, error))
    return NULL;
  return g_steal_pointer (&scope);
}

void
pl_scope_free (PlScope *scope)
{
  pl_project_unref (scope->project);
  g_array_unref (scope->sections);
  g_free (scope->timed);
  g_free (scope->new_zones);
  g_free (scope);
}

const PlSection *
pl_scope_largest_section (const PlScope *scope)
{
  const PlSection *largest = NULL;

  for (guint i = 0; i < scope->sections->len; i++)
    if (!largest || g_array_index (scope->sections, PlSection, i).n_signals > largest->n_signals)
      largest = &g_array_index (scope->sections, PlSection, i);
  return largest;
}

PlProject *
pl_scope_extract (const PlScope *scope, guint index, const PlPlan *plan)
{
  const PlSection *sections = (const PlSection *) scope->sections->data;
  int n_signals = pl_project_n_signals (scope->project);
  g_autofree gboolean *fixed = g_new0 (gboolean, n_signals);
  PlTime zero = pl_offset_zero (scope->start,
                                controller_of (scope, pl_section_first_signal (&sections[index])));
  PlProject *part = scope->kind == PL_SCOPE_NETWORK
                        ? pl_project_extract (scope->project, plan, sections[index].taken)
                        : pl_project_extract_stretch (scope->project, plan, sections[index].first,
                                                      sections[index].end);

  for (int signal = 0; signal < n_signals && scope->kind != PL_SCOPE_STREET; signal++) {
    fixed[signal] = !scope->timed[signal];
    for (guint done = 0; done < index; done++)
      fixed[signal] |= sections[done].taken[signal];
    /* Under another master, a signal's offset says nothing of how it stands to this section. */
    fixed[signal] &= pl_offset_zero (scope->start, controller_of (scope, signal)) == zero;
  }
  pl_project_surround (part, scope->project, plan, fixed);
  return part;
}

static void
part_from_held (const PlScope *scope, const PlSection *section, PlPlan *plan, GPtrArray *warnings)
{
  int first = pl_section_first_signal (section);
  PlTime held = find_held_cycle (scope, plan, first), cycle = 0;
  g_autofree int *zone_of = g_memdup2 (plan->zone_of->data, plan->zone_of->len * sizeof (int));

  for (int station = section->first; station < section->end; station++) {
    int controller = controller_of (scope, pl_project_station (scope->project, station).signal);
    cycle = MAX (cycle, pl_plan_timing (plan, controller)->cycle);
    zone_of[controller] = (int) plan->zones->len;
  }
  if (!held || cycle == held || cycle == 2 * held || 2 * cycle == held)
    return;
  pl_zones_assign (plan, zone_of);
  pl_warn (warnings,
           _ ("%s now runs %s s while the rest of its zone keeps %s s, so it has become a zone of "
              "its own, and the routes that cross it lose their coordination there"),
           pl_route_title (scope->project, pl_project_arterial (scope->project)),
           pl_time_text (cycle).text, pl_time_text (held).text);
}

/* Zones side by side that came out on one cycle have been timed against each other.
 * Returns whether it joined any. */
static gboolean
join_two_zones (const PlScope *scope, PlPlan *plan)
{
  for (int link = 0; link < pl_project_n_links (scope->project); link++) {
    const PlLinkEnd *ends = pl_project_link (scope->project, link)->ends;
    int zone = pl_zone_of (plan, controller_of (scope, ends[0].signal));
    int other = pl_zone_of (plan, controller_of (scope, ends[1].signal));
    if (zone == other || !scope->timed[ends[0].signal] || !scope->timed[ends[1].signal] ||
        pl_zone_cycle (plan, zone) != pl_zone_cycle (plan, other))
      continue;
    g_autofree int *zone_of = g_new (int, plan->zone_of->len);
    for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
      zone_of[controller] =
          pl_zone_of (plan, controller) == other ? zone : pl_zone_of (plan, controller);
    pl_zones_assign (plan, zone_of);
    return TRUE;
  }
  return FALSE;
}

static void
warn_of_lost_bands (const PlScope *scope, const PlPlan *plan, GPtrArray *warnings)
{
  const PlProject *project = scope->project;

  for (int index = 0; index < pl_project_n_routes (project); index++) {
    const PlRoute *route = pl_project_route (project, index);
    if (index != project->current_route &&
        pl_route_has_bands (project, scope->start, route, route->min_band_s) &&
        !pl_route_has_bands (project, plan, route, route->min_band_s))
      pl_warn (warnings,
               _ ("%s loses its least band, since this method times one route alone; auto holds "
                  "those of all routes"),
               pl_route_title (project, route));
  }
}

static gboolean
loses_a_band (const PlProject *project, const PlPlan *before, const PlPlan *plan,
              const PlRoute *route)
{
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    if (pl_band_of_route (project, before, route, direction).width_s >= NOTICED_BAND_S &&
        pl_band_of_route (project, plan, route, direction).width_s < NOTICED_BAND_S / 2)
      return TRUE;
  return FALSE;
}

/* On a street the band is in plain sight, but nobody looks at every route of a network. */
static void
warn_of_lost_green_waves (const PlScope *scope, const PlPlan *plan, GPtrArray *warnings)
{
  const PlProject *project = scope->project;
  const PlPlan *existing = pl_project_existing_plan (project, plan->period);
  g_autoptr (GString) titles = g_string_new (NULL);

  if (!existing || !pl_plan_check (project, existing, NULL))
    return;
  for (int index = 0; index < pl_project_n_routes (project); index++)
    if (loses_a_band (project, existing, plan, pl_project_route (project, index)))
      g_string_append_printf (titles, "%s%s", titles->len ? ", " : "",
                              pl_route_title (project, pl_project_route (project, index)));
  if (titles->len > 0)
    pl_warn (warnings,
             _ ("These routes lose all or most of a band that they have in the street; give one a "
                "least band to keep it: %s"),
             titles->str);
}

static void
warn_of_lone_signals (const PlScope *scope, GPtrArray *warnings)
{
  for (int signal = 0; signal < pl_project_n_signals (scope->project); signal++)
    if (!scope->timed[signal] && !pl_stays_free (scope->project, scope->start, signal))
      pl_warn (warnings, _ ("%s runs free and is alone in its zone, so it is left as it is"),
               pl_project_signal (scope->project, signal)->name);
}

void
pl_scope_conclude (const PlScope *scope, PlPlan *plan, GPtrArray *warnings)
{
  for (guint i = 0; i < scope->sections->len && scope->kind == PL_SCOPE_ROUTE; i++)
    part_from_held (scope, &g_array_index (scope->sections, PlSection, i), plan, warnings);
  if (scope->kind == PL_SCOPE_ROUTE)
    warn_of_lost_bands (scope, plan, warnings);
  if (scope->kind == PL_SCOPE_NETWORK)
    warn_of_lone_signals (scope, warnings);
  if (scope->kind != PL_SCOPE_STREET)
    warn_of_lost_green_waves (scope, plan, warnings);
  while (scope->new_zones && join_two_zones (scope, plan))
    continue;
  if (scope->new_zones && plan->zones->len > 1)
    pl_warn (warnings,
             _ ("The plan parts the network into %u zones, where no link joins them or cycles of "
                "their own save more than progression between them would; you can turn that off, "
                "or set the zones yourself"),
             plan->zones->len);
}
