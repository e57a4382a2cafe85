#include "app/widgets/form.h"

#include "app/widgets/rows.h"

typedef struct {
  PlDocument *document;
  GObject *control;
  PlFormField field;
  gboolean busy;
} Binding;

static const char *const properties[] = {"text", "value", "value", "selected", "active", "active"};

static const guint8 *
find_member (const PlProject *project, const PlFormField *field)
{
  return (field->member.of_arterial ? (const guint8 *) pl_project_arterial (project)
                                    : (const guint8 *) project) +
         field->member.offset;
}

static void
show_member (Binding *binding)
{
  const PlFormField *field = &binding->field;
  const void *member = find_member (pl_document_get_project (binding->document), field);
  const char *property = properties[field->kind];
  g_autofree char *shown = NULL;
  gboolean was_busy = binding->busy;

  binding->busy = TRUE;
  switch (field->kind) {
  case PL_FORM_TEXT:
    g_object_get (binding->control, property, &shown, NULL);
    if (g_strcmp0 (shown, *(const char *const *) member) != 0)
      g_object_set (binding->control, property, *(const char *const *) member, NULL);
    break;
  case PL_FORM_NUMBER:
    g_object_set (binding->control, property, *(const double *) member, NULL);
    break;
  case PL_FORM_TIME:
    g_object_set (binding->control, property, pl_time_seconds (*(const PlTime *) member), NULL);
    break;
  case PL_FORM_CHOICE:
  case PL_FORM_SWITCH:
    g_object_set (binding->control, property, *(const int *) member, NULL);
    break;
  case PL_FORM_FLAG:
    g_object_set (binding->control, property, (*(const guint *) member & field->bit) != 0, NULL);
    break;
  }
  binding->busy = was_busy;
}

static void
read_control (const Binding *binding, void *member)
{
  const PlFormField *field = &binding->field;
  const char *property = properties[field->kind];
  g_autofree char *text = NULL;
  double seconds = 0;
  gboolean active = FALSE;

  switch (field->kind) {
  case PL_FORM_TEXT:
    g_object_get (binding->control, property, &text, NULL);
    *(const char **) member = g_intern_string (text);
    break;
  case PL_FORM_TIME:
    g_object_get (binding->control, property, &seconds, NULL);
    *(PlTime *) member = pl_time_from_seconds (seconds);
    break;
  case PL_FORM_FLAG:
    g_object_get (binding->control, property, &active, NULL);
    *(guint *) member = (*(guint *) member & ~field->bit) | (active ? field->bit : 0);
    break;
  default:
    g_object_get (binding->control, property, member, NULL);
  }
}

static void
store_member (Binding *binding)
{
  if (binding->busy)
    return;
  const PlProject *before = pl_document_get_project (binding->document);
  g_autoptr (PlProject) project = pl_document_edit (binding->document);
  const guint8 *old_bytes = find_member (before, &binding->field);
  guint8 *new_bytes = (binding->field.member.of_arterial
                           ? (guint8 *) pl_project_edit_route (project, project->current_route)
                           : (guint8 *) project) +
                      binding->field.member.offset;
  gsize size = binding->field.kind == PL_FORM_TEXT     ? sizeof (char *)
               : binding->field.kind == PL_FORM_NUMBER ? sizeof (double)
                                                       : sizeof (int);

  read_control (binding, new_bytes);
  if (memcmp (old_bytes, new_bytes, size) == 0)
    return;
  if (binding->field.follow_up)
    binding->field.follow_up (project, before);
  pl_document_commit_merged (binding->document, g_steal_pointer (&project), binding->field.id);
}

static void
free_binding (gpointer data, GClosure *closure)
{
  Binding *binding = data;

  g_object_unref (binding->document);
  g_free (binding);
}

GtkBuilder *
pl_form_load (const char *resource)
{
  g_type_ensure (PL_TYPE_SPIN_ROW);
  g_type_ensure (PL_TYPE_SWITCH_ROW);
  return gtk_builder_new_from_resource (resource);
}

void
pl_form_bind (PlDocument *document, gpointer control, const PlFormField *field)
{
  Binding *binding = g_new0 (Binding, 1);
  g_autofree char *notify = g_strconcat ("notify::", properties[field->kind], NULL);
  GClosure *closure = g_cclosure_new_swap (G_CALLBACK (show_member), binding, NULL);

  *binding = (Binding){g_object_ref (document), control, *field, FALSE};
  show_member (binding);
  g_object_watch_closure (control, closure);
  g_signal_connect_closure (document, "changed", closure, FALSE);
  g_signal_connect_data (control, notify, G_CALLBACK (store_member), binding, free_binding,
                         G_CONNECT_SWAPPED);
}

void
pl_form_bind_all (PlDocument *document, GtkBuilder *builder, const PlFormField *fields,
                  gsize n_fields)
{
  for (gsize i = 0; i < n_fields; i++)
    pl_form_bind (document, gtk_builder_get_object (builder, fields[i].id), &fields[i]);
}
