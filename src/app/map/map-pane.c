#include "app/map/map-pane.h"

#include "app/document/watch.h"
#include "app/map/map-input.h"
#include "app/map/map-menus.h"
#include "app/widgets/route-chooser.h"
#include "app/widgets/support.h"
#include "model/control/zones.h"
#include "model/network/listing.h"
#include "render/map/network-words.h"

#include <glib/gi18n-lib.h>

struct _PlMapPane {
  GtkBox parent_instance;
  PlDocument *document;
  gboolean showing;
  GtkBox *route_box;
  GtkMenuButton *route_menu, *links_menu;
  GtkDropDown *zones, *coloring;
  GtkToggleButton *draw, *before;
  GtkWidget *plans, *hint_bar;
  GtkLabel *hint;
  PlMapCanvas *canvas;
};

G_DEFINE_FINAL_TYPE (PlMapPane, pl_map_pane, GTK_TYPE_BOX)

static const struct {
  const char *name;
  const char *hint;
} tools[PL_N_TOOLS] = {
    [PL_TOOL_SELECT] = {"select", NULL},
    [PL_TOOL_DRAW] = {"draw", N_ ("Click to add a signal next to the selected one. Drag from one "
                                  "signal to another to join them.")},
    [PL_TOOL_ROUTE_START] = {"route", N_ ("Click the signal where the route starts.")},
    [PL_TOOL_ROUTE_NEXT] = {"next", N_ ("Click the signal where it turns or ends.")},
    [PL_TOOL_ROUTE_EXTEND] = {"extend", N_ ("Click a signal to lead the route on to it.")},
    [PL_TOOL_ZONE] = {"zone", N_ ("Click signals to put them in the zone that stands out.")},
};

/* The first choice is for none, and the others are the zones in their order. */
static void
list_zones (PlMapPane *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const PlPlan *plan = pl_map_canvas_get_plan (self->canvas);
  g_autoptr (GArray) zones = pl_plan_list_zones (project, plan);
  g_auto (GStrv) titles = g_new0 (char *, zones->len + 2);
  int controller =
      pl_project_signal (project, pl_document_get_selected (self->document))->controller;
  gboolean has_choice = gtk_drop_down_get_selected (self->zones) > 0 && zones->len > 1;
  guint chosen = 0;

  titles[0] = g_strdup (_ ("All zones"));
  for (guint number = 0; number < zones->len; number++) {
    titles[number + 1] = pl_map_zone_title (plan, zones, (int) number);
    if (has_choice && g_array_index (zones, int, number) == pl_zone_of (plan, controller))
      chosen = number + 1;
  }
  self->showing = TRUE;
  pl_string_list_assign (GTK_STRING_LIST (gtk_drop_down_get_model (self->zones)),
                         (const char *const *) titles);
  gtk_drop_down_set_selected (self->zones, chosen);
  self->showing = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (self->zones), zones->len > 1);
}

static void
apply_look (PlMapPane *self)
{
  pl_map_canvas_set_look (self->canvas,
                          (PlMapLook){.coloring = gtk_drop_down_get_selected (self->coloring),
                                      .shows_existing = gtk_toggle_button_get_active (self->before),
                                      .shows_zone = gtk_drop_down_get_selected (self->zones) > 0});
}

static void
refresh (PlMapPane *self)
{
  if (!self->document || pl_document_get_selected (self->document) == PL_NONE)
    return;
  gtk_widget_set_visible (self->plans,
                          pl_document_get_existing_evaluation (self->document) != NULL);
  /* The zones are those of the plan that the look chooses, and are part of the look. */
  apply_look (self);
  list_zones (self);
  apply_look (self);
}

/* The zone that stands out is that of the selected signal, so the selection goes there. */
static void
on_zone_chosen (PlMapPane *self)
{
  if (self->showing || !self->document)
    return;
  const PlProject *project = pl_document_get_project (self->document);
  const PlPlan *plan = pl_map_canvas_get_plan (self->canvas);
  g_autoptr (GArray) zones = pl_plan_list_zones (project, plan);
  guint chosen = gtk_drop_down_get_selected (self->zones);
  int signal = pl_document_get_selected (self->document);

  for (int next = 0;
       chosen > 0 && pl_zone_of (plan, pl_project_signal (project, signal)->controller) !=
                         g_array_index (zones, int, chosen - 1);)
    signal = next++;
  pl_document_select (self->document, signal);
  apply_look (self);
}

static void
show_tool (PlMapPane *self)
{
  PlMapTool tool = pl_map_canvas_get_tool (self->canvas);

  gtk_label_set_text (self->hint, tools[tool].hint ? _ (tools[tool].hint) : "");
  gtk_widget_set_visible (self->hint_bar, tools[tool].hint != NULL);
  gtk_toggle_button_set_active (self->draw, tool == PL_TOOL_DRAW);
}

static void
on_draw_toggled (PlMapPane *self)
{
  gboolean draws = gtk_toggle_button_get_active (self->draw);

  if (draws == (pl_map_canvas_get_tool (self->canvas) == PL_TOOL_DRAW))
    return;
  pl_map_canvas_set_tool (self->canvas, draws ? PL_TOOL_DRAW : PL_TOOL_SELECT);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
on_tool (GtkWidget *widget, const char *action, GVariant *name)
{
  PlMapPane *self = PL_MAP_PANE (widget);

  for (int tool = 0; tool < PL_N_TOOLS; tool++)
    if (g_str_equal (tools[tool].name, g_variant_get_string (name, NULL)))
      pl_map_canvas_set_tool (self->canvas, tool);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
make_menu (GtkMenuButton *button, gpointer data)
{
  PlMapPane *self = data;
  g_autoptr (GMenu) menu = button == self->route_menu ? pl_map_route_menu_new (self->document)
                                                      : pl_map_signal_menu_new (self->document);

  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

PlMapCanvas *
pl_map_pane_show (PlMapPane *self, PlDocument *document, GMenuModel *menu)
{
  self->document = document;
  gtk_box_prepend (self->route_box, pl_route_chooser_new (document));
  gtk_menu_button_set_create_popup_func (self->route_menu, make_menu, self, NULL);
  gtk_menu_button_set_create_popup_func (self->links_menu, make_menu, self, NULL);
  pl_map_canvas_show (self->canvas, document, menu);
  pl_map_input_attach (self->canvas);
  pl_watch_add (pl_watch_document (document, self, G_CALLBACK (refresh)), document,
                "selection-changed");
  return self->canvas;
}

static void
pl_map_pane_class_init (PlMapPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_MAP_CANVAS);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("map/map-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, route_box);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, route_menu);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, links_menu);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, zones);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, coloring);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, draw);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, before);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, plans);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, hint_bar);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, hint);
  gtk_widget_class_bind_template_child (widget_class, PlMapPane, canvas);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
  gtk_widget_class_bind_template_callback (widget_class, show_tool);
  gtk_widget_class_bind_template_callback (widget_class, on_zone_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_draw_toggled);
  gtk_widget_class_install_action (widget_class, "map.tool", "s", on_tool);
}

static void
pl_map_pane_init (PlMapPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
