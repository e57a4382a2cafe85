/* The JSON key "changes". */
#include "cli/plan-json.h"

#include "eval/measures/changes.h"
#include "model/control/faults.h"
#include "model/control/plan-list.h"

static void add_value (PlJson *json, const char *key, GVariant *value);

static void
add_children (PlJson *json, GVariant *value)
{
  for (gsize i = 0; i < g_variant_n_children (value); i++) {
    g_autoptr (GVariant) child = g_variant_get_child_value (value, i);
    add_value (json, NULL, child);
  }
}

static void
add_value (PlJson *json, const char *key, GVariant *value)
{
  g_autoptr (GVariant) inner = NULL;

  if (!value) {
    pl_json_string (json, key, NULL);
    return;
  }
  switch (g_variant_classify (value)) {
  case G_VARIANT_CLASS_DOUBLE:
    pl_json_number (json, key, g_variant_get_double (value), 1);
    break;
  case G_VARIANT_CLASS_INT32:
    pl_json_number (json, key, g_variant_get_int32 (value), 0);
    break;
  case G_VARIANT_CLASS_BOOLEAN:
    pl_json_boolean (json, key, g_variant_get_boolean (value));
    break;
  case G_VARIANT_CLASS_STRING:
    pl_json_string (json, key, g_variant_get_string (value, NULL));
    break;
  case G_VARIANT_CLASS_VARIANT:
    inner = g_variant_get_variant (value);
    add_value (json, key, inner);
    break;
  case G_VARIANT_CLASS_DICT_ENTRY:
    g_variant_get (value, "{&s*}", &key, &inner);
    add_value (json, key, inner);
    break;
  default:
    (g_variant_is_of_type (value, G_VARIANT_TYPE_DICTIONARY) ? pl_json_object
                                                             : pl_json_array) (json, key);
    add_children (json, value);
    pl_json_close (json);
  }
}

static void
add_change (PlJson *json, const PlProject *project, const PlPlanChange *change)
{
  pl_json_object (json, NULL);
  pl_json_string (json, "controller", pl_project_controller (project, change->controller)->id);
  pl_json_string (json, "kind", pl_change_kind_name (change->kind));
  if (change->signal != PL_NONE) {
    const PlSignal *signal = pl_project_signal (project, change->signal);
    pl_json_string (json, "signal", signal->id);
    if (change->turn != PL_NONE)
      pl_json_string (json, "movement",
                      pl_signal_movement_name (signal, change->leg, change->turn).text);
    else if (change->leg != PL_NONE)
      pl_json_string (json, "approach", signal->legs[change->leg].label);
  }
  if (change->ring)
    pl_json_number (json, "ring", change->ring, 0);
  if (change->phase)
    pl_json_number (json, "phase", change->phase, 0);
  add_value (json, "before", change->before);
  add_value (json, "after", change->after);
  pl_json_close (json);
}

void
pl_json_add_changes (PlJson *json, const PlProject *project, const PlPlan *plan)
{
  const PlPlan *existing = pl_project_existing_plan (project, plan->period);

  if (!existing || pl_plan_needs_repair (project, existing)) {
    pl_json_string (json, "changes", NULL);
    return;
  }
  g_autoptr (GArray) changes = pl_changes_find (project, existing, plan);
  pl_json_array (json, "changes");
  for (guint i = 0; i < changes->len; i++)
    add_change (json, project, &g_array_index (changes, PlPlanChange, i));
  pl_json_close (json);
}
