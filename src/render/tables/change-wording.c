#include "render/tables/change-wording.h"

#include "model/members.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"
#include "timing/forms/ring-form.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

#define MOST_IDS 6

static const char *const titles[PL_N_CHANGE_KINDS] = {
    [PL_CHANGED_CYCLE] = N_ ("Cycle (s)"),
    [PL_CHANGED_COORDINATED] = N_ ("Coordination"),
    [PL_CHANGED_ZONE] = N_ ("Controllers in its zone"),
    [PL_CHANGED_MASTER] = N_ ("Offset counts from"),
    [PL_CHANGED_OFFSET] = N_ ("Offset (s)"),
    [PL_CHANGED_REFERENCE] = N_ ("Offset reference"),
    [PL_CHANGED_REFERENCE_PHASES] = N_ ("Reference phases"),
    [PL_CHANGED_COORDINATED_PHASES] = N_ ("Coordinated phases"),
    [PL_CHANGED_CONTROL] = N_ ("Control type"),
    [PL_CHANGED_RING_ORDER] = N_ ("Phase order"),
    [PL_CHANGED_PHASE_ADDED] = N_ ("Phase added"),
    [PL_CHANGED_PHASE_REMOVED] = N_ ("Phase removed"),
    [PL_CHANGED_PHASE_MOVED] = N_ ("Phase moved"),
    [PL_CHANGED_SPLIT] = N_ ("Split (s)"),
    [PL_CHANGED_MIN_GREEN] = N_ ("Minimum green (s)"),
    [PL_CHANGED_YELLOW] = N_ ("Yellow (s)"),
    [PL_CHANGED_ALL_RED] = N_ ("All-red (s)"),
    [PL_CHANGED_WALK] = N_ ("Walk (s)"),
    [PL_CHANGED_PED_CLEAR] = N_ ("Pedestrian clearance (s)"),
    [PL_CHANGED_PED_LEAD] = N_ ("Leading walk (s)"),
    [PL_CHANGED_MIN_SPLIT] = N_ ("Minimum split (s)"),
    [PL_CHANGED_PED_MAY_EXCEED] = N_ ("Walk may exceed split"),
    [PL_CHANGED_RECALL] = N_ ("Recall"),
    [PL_CHANGED_PASSAGE] = N_ ("Passage time (s)"),
    [PL_CHANGED_PED_CALLS] = N_ ("Pedestrian calls per hour"),
    [PL_CHANGED_DUAL_ENTRY] = N_ ("Dual entry"),
    [PL_CHANGED_FORCE_OFF] = N_ ("Force-off mode"),
    [PL_CHANGED_PEDESTRIAN_PHASE] = N_ ("Pedestrians only"),
    [PL_CHANGED_HOLD_PHASE] = N_ ("All held"),
    [PL_CHANGED_LEFT_ORDER] = N_ ("Lead or lag"),
    [PL_CHANGED_SERVICE] = N_ ("Phases"),
    [PL_CHANGED_CALLED_PHASES] = N_ ("Called phases"),
    [PL_CHANGED_CROSSWALK_PHASE] = N_ ("Crosswalk phase"),
    [PL_CHANGED_FLASHING_YELLOW_ARROW] = N_ ("Flashing yellow arrow"),
};

static char *
place_text (const PlProject *project, const PlPlanChange *change)
{
  if (change->phase)
    return pl_phases_text (PL_PHASE_BIT (change->phase));
  if (change->ring && change->ring <= PL_FORM_RINGS && project->practice == PL_PRACTICE_KOREAN)
    return g_strdup (pl_ring_form_ring_title (change->ring - 1));
  if (change->ring)
    return g_strdup_printf (_ ("Ring %d"), change->ring);
  if (change->leg == PL_NONE)
    return NULL;
  const PlSignal *signal = pl_project_signal (project, change->signal);
  if (change->turn == PL_NONE)
    return g_strdup_printf (_ ("%s approach"), pl_approach_title (signal->legs[change->leg].label));
  return g_strdup (pl_movement_title (signal, change->leg, change->turn).text);
}

char *
pl_change_title (const PlProject *project, const PlPlanChange *change)
{
  g_autofree char *place = place_text (project, change);
  const char *title = _ (titles[change->kind]);

  return place ? g_strdup_printf ("%s: %s", place, title) : g_strdup (title);
}

static PlPhaseSet
phases_of (GVariant *value)
{
  gsize count = 0;
  const int *numbers = g_variant_get_fixed_array (value, &count, sizeof (int));
  PlPhaseSet phases = 0;

  for (gsize i = 0; i < count; i++)
    phases |= PL_PHASE_BIT (numbers[i]);
  return phases;
}

static char *
phases_text (GVariant *value)
{
  return phases_of (value) ? pl_phases_text (phases_of (value)) : g_strdup ("–");
}

static char *
service_text (GVariant *value)
{
  g_autoptr (GVariant) protected_phases = g_variant_lookup_value (value, "protected", NULL);
  g_autoptr (GVariant) permitted_phases = g_variant_lookup_value (value, "permitted", NULL);
  g_autofree char *protected_text = phases_text (protected_phases);
  g_autofree char *permitted_text = phases_text (permitted_phases);
  gboolean free_flow = FALSE;

  g_variant_lookup (value, "free", "b", &free_flow);
  if (free_flow)
    return g_strdup (_ ("Never stopped"));
  if (phases_of (protected_phases) && phases_of (permitted_phases))
    return g_strdup_printf (_ ("Protected %s, permitted %s"), protected_text, permitted_text);
  if (phases_of (protected_phases))
    return g_strdup_printf (_ ("Protected %s"), protected_text);
  if (phases_of (permitted_phases))
    return g_strdup_printf (_ ("Permitted %s"), permitted_text);
  return g_strdup (_ ("No green"));
}

/* "2 1 | 3 4". */
static char *
ring_text (GVariant *value)
{
  GString *text = g_string_new (NULL);

  for (gsize barrier = 0; barrier < g_variant_n_children (value); barrier++) {
    g_autoptr (GVariant) phases = g_variant_get_child_value (value, barrier);
    gsize count = 0;
    const int *numbers = g_variant_get_fixed_array (phases, &count, sizeof (int));
    g_string_append_printf (text, "%s%s", barrier ? " | " : "", count ? "" : "–");
    for (gsize i = 0; i < count; i++)
      g_string_append_printf (text, "%s%d", i ? " " : "", numbers[i]);
  }
  return g_string_free (text, FALSE);
}

static char *
position_text (GVariant *value)
{
  int ring = 0, barrier = 0;

  g_variant_lookup (value, "ring", "i", &ring);
  g_variant_lookup (value, "barrier", "i", &barrier);
  return g_strdup_printf (_ ("Ring %d, barrier %d"), ring, barrier);
}

/* Cuts part a street into stretches, so the ends and the count tell a zone. One of a network has no
 * ends. */
static char *
zone_text (const PlProject *project, GVariant *value)
{
  gsize count = 0;
  g_autofree const char **ids = g_variant_get_strv (value, &count);

  if (count == 1)
    return g_strdup (ids[0]);
  if (!pl_project_is_one_street (project)) {
    ids[MIN (count, MOST_IDS)] = NULL;
    g_autofree char *first = g_strjoinv (", ", (char **) ids);
    /* TRANSLATORS: the IDs of a zone's first controllers, and how many it has. */
    return count > MOST_IDS ? g_strdup_printf (_ ("%s, … (%d in all)"), first, (int) count)
                            : g_steal_pointer (&first);
  }
  /* TRANSLATORS: the IDs of a zone's first and last controller, and how many it has. */
  return g_strdup_printf (_ ("%s to %s (%d in all)"), ids[0], ids[count - 1], (int) count);
}

static const char *
choice_text (const PlProject *project, PlChangeKind kind, const char *name)
{
  const char *kind_name = pl_change_kind_name (kind);

  switch (kind) {
  case PL_CHANGED_MASTER:
    return pl_controller_title (project, pl_project_find_controller (project, name));
  case PL_CHANGED_REFERENCE:
    return pl_reference_title (
        pl_names_find (pl_choice_names (pl_phasing_members, kind_name), name));
  case PL_CHANGED_CONTROL:
    return pl_control_text (&(PlPhasing){
        .control = pl_names_find (pl_choice_names (pl_phasing_members, kind_name), name)});
  case PL_CHANGED_RECALL:
    return pl_recall_text (pl_names_find (pl_choice_names (pl_phase_members, kind_name), name));
  case PL_CHANGED_FORCE_OFF:
    return g_str_equal (name, "floating") ? _ ("Floating") : _ ("Fixed");
  default:
    return g_str_equal (name, "lead") ? _ ("Leads") : _ ("Lags");
  }
}

char *
pl_change_value_text (const PlProject *project, const PlPlanChange *change, GVariant *value)
{
  if (!value)
    return g_strdup (change->kind == PL_CHANGED_MASTER ? _ ("The system clock") : "–");
  switch (change->kind) {
  case PL_CHANGED_COORDINATED:
    return g_strdup (g_variant_get_boolean (value) ? _ ("Coordinated") : _ ("Runs free"));
  case PL_CHANGED_ZONE:
    return zone_text (project, value);
  case PL_CHANGED_RING_ORDER:
    return ring_text (value);
  case PL_CHANGED_PHASE_ADDED:
  case PL_CHANGED_PHASE_REMOVED:
  case PL_CHANGED_PHASE_MOVED:
    return position_text (value);
  case PL_CHANGED_SERVICE:
    return service_text (value);
  case PL_CHANGED_CROSSWALK_PHASE:
    return pl_phases_text (PL_PHASE_BIT (g_variant_get_int32 (value)));
  default:
    break;
  }
  switch (g_variant_classify (value)) {
  case G_VARIANT_CLASS_DOUBLE:
    return g_strdup (pl_seconds_text (g_variant_get_double (value)).text);
  case G_VARIANT_CLASS_INT32:
    return g_strdup_printf ("%d", g_variant_get_int32 (value));
  case G_VARIANT_CLASS_BOOLEAN:
    return g_strdup (g_variant_get_boolean (value) ? C_ ("choice", "Yes") : C_ ("choice", "No"));
  case G_VARIANT_CLASS_STRING:
    return g_strdup (choice_text (project, change->kind, g_variant_get_string (value, NULL)));
  default:
    return phases_text (value);
  }
}
