#include "app/shell/welcome.h"

#include "app/widgets/support.h"
#include "io/project/project-file.h"
#include "io/samples.h"

#include <glib/gi18n-lib.h>

#define MAX_RECENT 3

struct _PlWelcome {
  AdwBin parent_instance;
  AdwPreferencesGroup *recent;
  AdwPreferencesGroup *samples;
};

G_DEFINE_FINAL_TYPE (PlWelcome, pl_welcome, ADW_TYPE_BIN)

static void
add_link (AdwPreferencesGroup *group, const char *title, const char *subtitle, const char *action,
          const char *target)
{
  GtkWidget *row = pl_plain_row_new (title, subtitle);

  g_object_set (row, "activatable", TRUE, "subtitle-lines", 1, NULL);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                             gtk_image_new_from_icon_name ("go-next-symbolic"));
  gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "s", target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), action);
  adw_preferences_group_add (group, row);
  gtk_widget_show (GTK_WIDGET (group));
}

static void
add_spacings (PlWelcome *self)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 8, "margin-top", 12, "margin-bottom", 12, "margin-start", 12,
                                 "margin-end", 12, NULL);
  GtkWidget *buttons = g_object_new (GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, NULL);

  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", _ ("The KS-SIGNAL study, by spacing"),
                                "xalign", 0.0, NULL));
  gtk_box_append (GTK_BOX (box), buttons);
  for (int sample = PL_SAMPLE_STUDY_300; sample < PL_N_SAMPLES; sample++) {
    GtkWidget *button = gtk_button_new_with_label (pl_sample_title (sample));
    gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", pl_sample_name (sample));
    gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.open-sample");
    gtk_box_append (GTK_BOX (buttons), button);
  }
  adw_preferences_group_add (self->samples,
                             g_object_new (ADW_TYPE_PREFERENCES_ROW, "title",
                                           _ ("The KS-SIGNAL study, by spacing"), "activatable",
                                           FALSE, "focusable", FALSE, "child", box, NULL));
}

static int
newest_first (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

static void
add_recent (PlWelcome *self)
{
  GList *items =
      g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()), newest_first);
  int count = 0;

  for (GList *item = items; item && count < MAX_RECENT; item = item->next) {
    g_autofree char *path = g_filename_from_uri (gtk_recent_info_get_uri (item->data), NULL, NULL);
    if (!path || !g_str_has_suffix (path, PL_PROJECT_EXTENSION) ||
        !g_utf8_validate (path, -1, NULL) || !gtk_recent_info_exists (item->data))
      continue;
    g_autofree char *name = g_path_get_basename (path);
    g_autofree char *folder = g_path_get_dirname (path);
    add_link (self->recent, name, folder, "app.open", path);
    count++;
  }
  g_list_free_full (items, (GDestroyNotify) gtk_recent_info_unref);
}

static void
pl_welcome_class_init (PlWelcomeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("shell/welcome.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlWelcome, recent);
  gtk_widget_class_bind_template_child (widget_class, PlWelcome, samples);
}

static void
pl_welcome_init (PlWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  add_recent (self);
  for (int sample = 0; sample < PL_SAMPLE_STUDY_300; sample++)
    add_link (self->samples, pl_sample_title (sample), NULL, "win.open-sample",
              pl_sample_name (sample));
  add_spacings (self);
}
