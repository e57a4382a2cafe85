#include "app/counts/sheet-dialog.h"

#include "app/counts/count-account.h"
#include "app/counts/sheet-grid.h"
#include "app/widgets/drop-down.h"
#include "base/error.h"
#include "io/counts/account.h"
#include "io/counts/read/layouts.h"

#include <glib/gi18n-lib.h>

#define OPEN_DIALOG "sheet-dialog"

#define PL_TYPE_SHEET_DIALOG (pl_sheet_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlSheetDialog, pl_sheet_dialog, PL, SHEET_DIALOG, AdwWindow)

struct _PlSheetDialog {
  AdwWindow parent_instance;
  PlWorkbench *bench;
  PlCountParentFunc parent;
  PlCountFileFunc take;
  PlCountFile *file;
  GPtrArray *waiting; /* paths */
  GPtrArray *turned;  /* the sheets, if the times run across */
  const PlSheet *sheet;
  AdwWindowTitle *heading;
  GtkWidget *use;
  GtkDropDown *sheets;
  GtkCheckButton *across;
  GtkCheckButton *remember;
  GtkDropDown *figures;
  GtkDropDown *dates;
  GtkEditable *titles;
  PlSheetGrid *grid;
  GtkLabel *chosen;
  GtkDropDown *kind;
  GtkDropDown *approaches;
  GtkDropDown *turns;
  GtkEditable *pattern;
  GtkWidget *movements;
  GtkWidget *assign;
  GtkLabel *status;
};

G_DEFINE_FINAL_TYPE (PlSheetDialog, pl_sheet_dialog, ADW_TYPE_WINDOW)

static const PlRoleKind kinds[] = {
    PL_ROLE_COUNT,    PL_ROLE_TIME,     PL_ROLE_END_TIME, PL_ROLE_MINUTE, PL_ROLE_DATE,
    PL_ROLE_JUNCTION, PL_ROLE_APPROACH, PL_ROLE_TURN,     PL_ROLE_CLASS,  PL_ROLE_LANE,
    PL_ROLE_TOTAL,    PL_ROLE_NONE,     PL_ROLE_UNSTATED};

/* The last of each list leaves that part to the headings. */
static const char *const approach_patterns[] = {"NB, SB, EB, WB",
                                                "SB, WB, NB, EB",
                                                "EB, WB, NB, SB",
                                                "NB, EB, SB, WB",
                                                "NB",
                                                "SB",
                                                "EB",
                                                "WB",
                                                "NE",
                                                "NW",
                                                "SE",
                                                "SW",
                                                NULL};
static const char *const turn_patterns[] = {
    "L, T, R", "R, T, L", "U, L, T, R", "L, T, R, U", "L, T, R, total", "L, T, R, peds",
    "L",       "T",       "R",          "U",          "peds",           NULL};

static void
show_status (PlSheetDialog *self, const char *text, gboolean is_fault)
{
  gtk_label_set_text (self->status, text);
  pl_widget_set_class (self->status, "error", is_fault);
}

/* What is said of the whole file, whichever sheet is shown. */
static gboolean
take_meanings (PlSheetDialog *self, GError **error)
{
  PlCountMapping *mapping = self->file->mapping;

  mapping->figures = gtk_drop_down_get_selected (self->figures);
  mapping->dates = gtk_drop_down_get_selected (self->dates);
  g_strfreev (mapping->titles);
  mapping->titles = g_strsplit (gtk_editable_get_text (self->titles), ";", -1);
  for (char **text = mapping->titles; *text; text++) {
    PlCountRole role;
    g_autofree char *key = pl_count_title_parse (g_strstrip (*text), &role, error);
    if (!key)
      return FALSE;
  }
  return TRUE;
}

/* Reads the file as it is mapped now. */
static void
update (PlSheetDialog *self)
{
  g_autoptr (GError) error = NULL;
  PlCountRole found[PL_MAX_COUNT_COLUMNS];

  pl_count_mapping_bind (self->file->mapping, self->sheet, found);
  pl_sheet_grid_mark (self->grid, self->file->mapping, found);
  gtk_widget_set_sensitive (self->use, take_meanings (self, &error) &&
                                           pl_count_file_read (self->file, &error));
  if (error || !pl_counts_check (self->file->counts, &error)) {
    show_status (self, error->message, TRUE);
    return;
  }
  g_autofree char *text = pl_count_account_dup_text (self->file->counts, NULL);
  show_status (self, text, FALSE);
}

static void
on_meaning_chosen (PlSheetDialog *self)
{
  if (self->sheet)
    update (self);
}

static void
show_sheet (PlSheetDialog *self)
{
  const GPtrArray *sheets = self->turned ? self->turned : self->file->sheets;

  self->sheet = sheets->pdata[gtk_drop_down_get_selected (self->sheets)];
  pl_count_mapping_bind (self->file->mapping, self->sheet, NULL);
  pl_sheet_grid_show (self->grid, self->sheet, self->file->mapping->first_row);
  update (self);
}

/* What was said of one sheet's rows and columns does not hold for another's. */
static void
on_sheet_chosen (PlSheetDialog *self)
{
  g_autoptr (GError) error = NULL;

  if (!self->sheet)
    return;
  g_clear_pointer (&self->turned, g_ptr_array_unref);
  if (gtk_check_button_get_active (self->across))
    self->turned = pl_count_sheets_turn (self->file->sheets, &error);
  pl_count_mapping_free (self->file->mapping);
  self->file->mapping = pl_count_mapping_new ();
  self->file->mapping->across = self->turned != NULL;
  show_sheet (self);
  if (error)
    show_status (self, error->message, TRUE);
}

/* A row beside the header joins it, and one at its edge leaves it. Any other starts it anew. */
static void
on_row_clicked (PlSheetDialog *self, int row)
{
  PlCountMapping *mapping = self->file->mapping;
  int first = mapping->first_row, last = first + mapping->n_rows - 1;

  if (row == last && row >= first)
    last--;
  else if (row == first && row <= last)
    first++;
  else if (first > last || (row > first && row < last) ||
           MAX (last, row) - MIN (first, row) >= PL_MAX_HEADER_ROWS)
    first = last = row;
  else
    *(row < first ? &first : &last) = row;
  mapping->first_row = first;
  mapping->n_rows = last - first + 1;
  update (self);
}

static void
on_columns_chosen (PlSheetDialog *self)
{
  int first = 0, last = 0;
  gboolean any = pl_sheet_grid_get_chosen (self->grid, &first, &last);
  PlText from = pl_count_column_letters (MAX (first, 0)),
         to = pl_count_column_letters (MAX (last, 0));
  g_autofree char *text = !any            ? g_strdup (_ ("No column is chosen"))
                          : first == last ? g_strdup_printf (_ ("Column %s"), from.text)
                                          : g_strdup_printf (_ ("Columns %s to %s (%d)"), from.text,
                                                             to.text, last - first + 1);

  gtk_label_set_text (self->chosen, text);
  gtk_widget_set_sensitive (self->assign, any);
}

static void
on_pattern_chosen (PlSheetDialog *self)
{
  if (!self->file)
    return;
  const char *approaches = approach_patterns[gtk_drop_down_get_selected (self->approaches)];
  const char *turns = turn_patterns[gtk_drop_down_get_selected (self->turns)];
  g_autofree char *both = g_strconcat (approaches ? approaches : "",
                                       approaches && turns ? " : " : "", turns ? turns : "", NULL);
  gtk_editable_set_text (self->pattern, *both ? both : "count");
  gtk_widget_set_sensitive (self->movements,
                            kinds[gtk_drop_down_get_selected (self->kind)] == PL_ROLE_COUNT);
}

static void
on_assign (PlSheetDialog *self)
{
  PlCountRole role = PL_NO_ROLE;
  g_autoptr (GError) error = NULL;
  int first = 0, last = 0;

  role.kind = kinds[gtk_drop_down_get_selected (self->kind)];
  g_autofree char *pattern = role.kind == PL_ROLE_COUNT
                                 ? g_strdup (gtk_editable_get_text (self->pattern))
                                 : pl_count_role_dup_text (&role);
  if (!pl_sheet_grid_get_chosen (self->grid, &first, &last))
    return;
  if (!pl_count_mapping_assign (self->file->mapping, self->sheet, first, last, pattern, &error)) {
    show_status (self, error->message, TRUE);
    return;
  }
  /* They would overrule what has just been said. */
  g_ptr_array_set_size (self->file->mapping->renames, 0);
  pl_sheet_grid_choose_none (self->grid);
  if (role.kind < PL_ROLE_COUNT)
    gtk_drop_down_set_selected (self->kind, 0);
  update (self);
}

/* Closes the view, hands over the file if it is @wanted, and goes on to those that wait. */
static void
finish (PlSheetDialog *self, gboolean wanted)
{
  g_autoptr (PlSheetDialog) kept = g_object_ref (self);
  g_autoptr (PlCountFile) file = g_steal_pointer (&self->file);
  g_autoptr (GPtrArray) waiting = g_steal_pointer (&self->waiting);
  g_autoptr (GError) error = NULL;

  file->remember = gtk_check_button_get_active (self->remember);
  self->sheet = NULL;
  g_object_set_data (G_OBJECT (self->bench->window), OPEN_DIALOG, NULL);
  gtk_window_destroy (GTK_WINDOW (self));
  if (wanted && !pl_count_file_store (file, &error))
    pl_warn (file->counts->notes->assumed, _ ("The mapping could not be remembered. %s"),
             error->message);
  if (wanted)
    kept->take (kept->bench, g_steal_pointer (&file));
  for (guint i = 0; i < waiting->len; i++)
    pl_sheet_dialog_open (kept->bench, waiting->pdata[i], kept->parent, kept->take);
}

static void
on_use (PlSheetDialog *self)
{
  finish (self, TRUE);
}

static gboolean
on_close_request (GtkWindow *window)
{
  finish (PL_SHEET_DIALOG (window), FALSE);
  return GDK_EVENT_STOP;
}

static void
list_choices (GtkDropDown *choice, const char *const *names, const char *last)
{
  g_autoptr (GtkStringList) list = gtk_string_list_new (names);

  if (last)
    gtk_string_list_append (list, last);
  gtk_drop_down_set_model (choice, G_LIST_MODEL (list));
}

void
pl_sheet_dialog_present (PlWorkbench *bench, PlCountFile *file, PlCountParentFunc parent,
                         PlCountFileFunc take)
{
  PlSheetDialog *self = g_object_new (PL_TYPE_SHEET_DIALOG, NULL);
  g_autofree const char **names = g_new0 (const char *, file->sheets->len + 1);
  g_autofree char *name = g_filename_display_basename (file->path);
  g_autofree char *doubt =
      file->doubtful
          ? g_strdup_printf (_ ("This mapping was made for %s. Check that the approaches "
                                "come in the same order here."),
                             file->mapping->source)
          : NULL;

  self->bench = bench;
  self->parent = parent;
  self->take = take;
  self->file = file;
  if (!file->mapping)
    file->mapping = pl_count_mapping_new ();
  if (file->mapping->across)
    self->turned = pl_count_sheets_turn (file->sheets, NULL);
  for (guint i = 0; i < file->sheets->len; i++)
    names[i] = pl_sheet_name (file->sheets->pdata[i]);
  list_choices (self->sheets, names, NULL);
  gtk_drop_down_set_selected (
      self->sheets,
      pl_count_sheets_choose (self->turned ? self->turned : file->sheets, file->mapping));
  gtk_widget_set_visible (GTK_WIDGET (self->sheets), file->sheets->len > 1);
  gtk_check_button_set_active (self->across, file->mapping->across);
  gtk_check_button_set_active (self->remember, file->remember);
  gtk_drop_down_set_selected (self->figures, file->mapping->figures);
  gtk_drop_down_set_selected (self->dates, file->mapping->dates);
  g_autofree char *titles = file->mapping->titles ? g_strjoinv ("; ", file->mapping->titles) : NULL;
  gtk_editable_set_text (self->titles, titles ? titles : "");
  adw_window_title_set_subtitle (self->heading, name);
  on_pattern_chosen (self);
  show_sheet (self);
  if (doubt)
    show_status (self, doubt, FALSE);
  /* The window's reference, so that it never points at a view that is gone. */
  g_object_set_data_full (G_OBJECT (bench->window), OPEN_DIALOG, g_object_ref (self),
                          g_object_unref);
  pl_dialog_grow (self, bench->window);
  pl_dialog_present (self, parent (bench));
}

void
pl_sheet_dialog_open (PlWorkbench *bench, const char *path, PlCountParentFunc parent,
                      PlCountFileFunc take)
{
  PlSheetDialog *open = g_object_get_data (G_OBJECT (bench->window), OPEN_DIALOG);
  g_autoptr (GError) error = NULL;

  if (open && gtk_widget_get_visible (GTK_WIDGET (open))) {
    g_ptr_array_add (open->waiting, g_strdup (path));
    return;
  }
  g_autoptr (PlCountFile) file = pl_count_file_load (path, &error);
  if (file && pl_count_file_read (file, &error) && !file->doubtful)
    take (bench, g_steal_pointer (&file));
  else if (file)
    pl_sheet_dialog_present (bench, g_steal_pointer (&file), parent, take);
  else
    pl_workbench_fail (bench, _ ("The Counts Could Not Be Read"), error->message);
}

static void
pl_sheet_dialog_dispose (GObject *object)
{
  PlSheetDialog *self = PL_SHEET_DIALOG (object);

  self->sheet = NULL;
  g_clear_pointer (&self->file, pl_count_file_free);
  g_clear_pointer (&self->waiting, g_ptr_array_unref);
  g_clear_pointer (&self->turned, g_ptr_array_unref);
  G_OBJECT_CLASS (pl_sheet_dialog_parent_class)->dispose (object);
}

static void
pl_sheet_dialog_class_init (PlSheetDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pl_sheet_dialog_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = on_close_request;
  g_type_ensure (PL_TYPE_SHEET_GRID);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("counts/sheet-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, use);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, sheets);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, across);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, remember);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, figures);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, dates);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, titles);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, grid);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, chosen);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, kind);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, approaches);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, turns);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, pattern);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, movements);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, assign);
  gtk_widget_class_bind_template_child (widget_class, PlSheetDialog, status);
  gtk_widget_class_bind_template_callback (widget_class, on_use);
  gtk_widget_class_bind_template_callback (widget_class, on_meaning_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_sheet_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_row_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_columns_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_pattern_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_assign);
}

static void
pl_sheet_dialog_init (PlSheetDialog *self)
{
  const char *titles[G_N_ELEMENTS (kinds) + 1] = {NULL};

  gtk_widget_init_template (GTK_WIDGET (self));
  self->waiting = g_ptr_array_new_with_free_func (g_free);
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    titles[i] = pl_role_kind_title (kinds[i]);
  list_choices (self->kind, titles, NULL);
  list_choices (self->approaches, approach_patterns, pl_role_kind_title (PL_ROLE_UNSTATED));
  list_choices (self->turns, turn_patterns, pl_role_kind_title (PL_ROLE_UNSTATED));
  pl_widget_set_name_for_readers (self->sheets, _ ("Sheet of the workbook"));
  pl_widget_set_name_for_readers (self->kind, _ ("What the columns hold"));
  pl_widget_set_name_for_readers (self->approaches, _ ("Order of the approaches"));
  pl_widget_set_name_for_readers (self->turns, _ ("Order of the turns"));
  list_choices (self->figures,
                (const char *const[]){_ ("Figures as found"), _ ("Vehicles in each row"),
                                      _ ("Running sums"), _ ("Hourly rates"), NULL},
                NULL);
  list_choices (
      self->dates,
      (const char *const[]){_ ("Dates as found"), _ ("Month first"), _ ("Day first"), NULL}, NULL);
  pl_widget_set_name_for_readers (self->figures, _ ("What the figures are"));
  pl_widget_set_name_for_readers (self->dates, _ ("Order in dates"));
  pl_drop_down_let_shrink (self->sheets);
}
