#include "io/counts/read/layouts.h"

#include "base/error.h"
#include "io/counts/read/steps.h"
#include "io/text/file.h"

#include <glib/gi18n-lib.h>

#define ROWS_TO_HEADER 100
#define COLUMNS_TO_TIME 8
#define MAX_LAYOUTS 200

guint
pl_count_sheets_choose (const GPtrArray *sheets, const PlCountMapping *mapping)
{
  guint best = 0;
  int most = -1;

  for (guint i = 0; i < sheets->len; i++) {
    const PlSheet *sheet = sheets->pdata[i];
    g_autofree char *layout = pl_count_header_digest (
        sheet, mapping->first_row + mapping->n_rows - 1, mapping->n_rows, FALSE);
    int n_figures = 0;
    if (g_strcmp0 (layout, mapping->layout) == 0 && !pl_sheet_is_hidden (sheet))
      return i;
    for (int row = 0; row < pl_sheet_n_rows (sheet); row++)
      for (int column = 0; column < pl_sheet_row_length (sheet, row); column++)
        n_figures += g_ascii_isdigit (*pl_sheet_text (sheet, row, column));
    if (n_figures > most && !pl_sheet_is_hidden (sheet)) {
      best = i;
      most = n_figures;
    }
  }
  return best;
}

/* The header of the longest table, or else the last. It belongs to @book. */
static const PlCountHeader *
find_main_header (PlCountBook *book, const PlSheet *sheet)
{
  const PlCountHeader *header = NULL;
  guint most = 0;

  pl_count_book_add_sheet (book, sheet, TRUE, NULL);
  for (guint index = 0; index < book->drafts->len; index++) {
    const GPtrArray *tables = ((PlCountDraft *) book->drafts->pdata[index])->tables;
    for (guint i = 0; i < tables->len; i++) {
      const PlCountTable *table = tables->pdata[i];
      header = table->rows->len > most ? table->header : header;
      most = MAX (most, table->rows->len);
    }
  }
  return header || book->headers->len == 0 ? header : book->headers->pdata[book->headers->len - 1];
}

/* The row over the first that has a time, or PL_NONE. */
static int
guess_header_row (const PlSheet *sheet)
{
  PlCountPage page = {.sheet = sheet, .calendar = {.sheet = sheet}};
  int above = PL_NONE;

  for (int row = 0; row < MIN (pl_sheet_n_rows (sheet), ROWS_TO_HEADER); row++) {
    int length = pl_sheet_row_length (sheet, row);
    for (int column = 0; column < MIN (length, COLUMNS_TO_TIME); column++)
      if (pl_count_cell_is_time (&page, row, column) &&
          pl_count_cell_is_time (&page, row + 1, column) && length > column + 1)
        return pl_sheet_row_length (sheet, above) > column + 1 ? above : PL_NONE;
    above = length > 0 ? row : above;
  }
  return PL_NONE;
}

static void
list_roles (const PlCountMapping *mapping, const PlSheet *sheet, PlCountRole *found)
{
  g_autoptr (PlCountBook) book = pl_count_book_new ("", mapping);
  const PlCountHeader *header = NULL;

  find_main_header (book, sheet);
  for (guint i = 0; i < book->headers->len; i++)
    if (((PlCountHeader *) book->headers->pdata[i])->last_row ==
        (mapping->n_rows ? mapping->first_row + mapping->n_rows - 1 : PL_NONE))
      header = book->headers->pdata[i];
  for (int column = 0; column < PL_MAX_COUNT_COLUMNS; column++) {
    found[column] = mapping->roles[column];
    if (header && !found[column].kind)
      found[column].kind = PL_ROLE_NONE;
  }
  if (!header)
    return;
  for (int kind = PL_ROLE_TIME; kind < PL_ROLE_COUNT; kind++)
    if (header->labels[kind] != PL_NONE)
      found[header->labels[kind]].kind = kind;
  for (guint i = 0; i < header->totals->len; i++)
    found[g_array_index (header->totals, PlCountHeading, i).column].kind = PL_ROLE_TOTAL;
  for (guint i = 0; i < header->headings->len; i++) {
    const PlCountHeading *heading = &g_array_index (header->headings, PlCountHeading, i);
    gboolean known = heading->bound != PL_NONE || heading->turn != PL_NONE || heading->plain;
    found[heading->column] = (PlCountRole){heading->waived || heading->unassigned ? PL_ROLE_NONE
                                           : known                                ? PL_ROLE_COUNT
                                                   : PL_ROLE_UNSTATED,
                                           heading->bound, heading->turn, heading->vehicle_class};
  }
}

void
pl_count_mapping_bind (PlCountMapping *mapping, const PlSheet *sheet,
                       PlCountRole found[PL_MAX_COUNT_COLUMNS])
{
  if (mapping->first_row == PL_NONE) {
    g_autoptr (PlCountBook) book = pl_count_book_new ("", NULL);
    const PlCountHeader *header = find_main_header (book, sheet);
    int last = header ? header->last_row : guess_header_row (sheet);
    mapping->n_rows =
        header ? MIN (last - header->first_row + 1, PL_MAX_HEADER_ROWS) : last != PL_NONE;
    mapping->first_row = last - mapping->n_rows + 1;
  }
  while (mapping->n_rows > 0 &&
         pl_sheet_row_length (sheet, mapping->first_row + mapping->n_rows - 1) == 0)
    mapping->n_rows--;
  int last_row = mapping->first_row + mapping->n_rows - 1;
  g_free (mapping->layout);
  g_free (mapping->wording);
  g_clear_pointer (&mapping->source, g_free);
  mapping->layout = pl_count_header_digest (sheet, last_row, mapping->n_rows, FALSE);
  mapping->wording = pl_count_header_digest (sheet, last_row, mapping->n_rows, TRUE);
  if (found)
    list_roles (mapping, sheet, found);
}

gboolean
pl_count_mapping_learn (PlCountMapping *mapping, const PlCountSite *site)
{
  gboolean learned = FALSE;

  for (guint i = 0; i < site->columns->len; i++) {
    const PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, i);
    gboolean mapped = pl_count_column_has_vehicles (column), alone = TRUE;
    if (column->understood || !(mapped || column->waived))
      continue;
    PlCountRole role = {mapped ? PL_ROLE_COUNT : PL_ROLE_NONE, mapped ? column->bound : PL_NONE,
                        mapped ? column->turn : PL_NONE, PL_CLASS_UNSTATED};
    for (guint other = 0; other < site->columns->len; other++)
      alone &=
          other == i || !g_str_equal (g_array_index (site->columns, PlCountColumn, other).heading,
                                      column->heading);
    g_autofree char *text = pl_count_role_dup_text (&role);
    if (alone)
      g_ptr_array_add (mapping->renames, g_strconcat (column->heading, "=", text, NULL));
    else
      mapping->roles[column->place] = role;
    learned = TRUE;
  }
  return learned;
}

static PlCountMapping *
read_mapping (GKeyFile *layouts, const char *layout, GError **error)
{
  g_autoptr (PlCountMapping) mapping = pl_count_mapping_new ();
  g_auto (GStrv) columns = g_key_file_get_string_list (layouts, layout, "columns", NULL, NULL);
  g_auto (GStrv) renames = g_key_file_get_string_list (layouts, layout, "headings", NULL, NULL);

  mapping->layout = g_strdup (layout);
  mapping->wording = g_key_file_get_string (layouts, layout, "wording", NULL);
  mapping->source = g_key_file_get_string (layouts, layout, "made-for", NULL);
  mapping->across = g_key_file_get_boolean (layouts, layout, "across", NULL);
  mapping->n_rows = g_key_file_get_integer (layouts, layout, "header-rows", NULL);
  mapping->first_row = 0;
  mapping->titles = g_key_file_get_string_list (layouts, layout, "titles", NULL, NULL);
  if (g_key_file_has_key (layouts, layout, "day-first", NULL))
    mapping->dates = g_key_file_get_boolean (layouts, layout, "day-first", NULL)
                         ? PL_DATES_DAY_FIRST
                         : PL_DATES_MONTH_FIRST;
  if (!mapping->wording || !mapping->source || mapping->n_rows < 0 ||
      mapping->n_rows > PL_MAX_HEADER_ROWS) {
    pl_fail (error, PL_ERROR_FORMAT, _ ("This is no file of mappings for counts"));
    return NULL;
  }
  for (char **text = columns; text && *text; text++)
    if (!pl_count_mapping_parse (mapping, NULL, *text, error))
      return NULL;
  for (char **text = renames; text && *text; text++)
    g_ptr_array_add (mapping->renames, g_strdup (*text));
  return g_steal_pointer (&mapping);
}

gboolean
pl_count_layouts_parse (GKeyFile *layouts, GBytes *bytes, GError **error)
{
  gsize size = 0, n_layouts = 0;
  const char *text = g_bytes_get_data (bytes, &size);

  if (size > 0 && !g_key_file_load_from_data (layouts, text, size, G_KEY_FILE_NONE, NULL))
    return pl_fail (error, PL_ERROR_FORMAT, _ ("This is no file of mappings for counts"));
  g_auto (GStrv) names = g_key_file_get_groups (layouts, &n_layouts);
  if (n_layouts > MAX_LAYOUTS)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("The file is past the limit of %d mappings"),
                    MAX_LAYOUTS);
  for (char **name = names; *name; name++) {
    g_autoptr (PlCountMapping) mapping = read_mapping (layouts, *name, error);
    if (!mapping)
      return FALSE;
  }
  return TRUE;
}

GKeyFile *
pl_count_layouts_load (const char *path, gboolean may_lack, GError **error)
{
  g_autoptr (GKeyFile) layouts = g_key_file_new ();

  if (may_lack && !g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&layouts);
  g_autoptr (GBytes) bytes = pl_file_read (path, error);
  if (!bytes)
    return NULL;
  if (pl_count_layouts_parse (layouts, bytes, error))
    return g_steal_pointer (&layouts);
  pl_file_prefix_error (error, path);
  return NULL;
}

gboolean
pl_count_layouts_save (GKeyFile *layouts, const char *path, GError **error)
{
  gsize size = 0;
  g_autofree char *text = g_key_file_to_data (layouts, &size, NULL);

  return pl_file_write (path, text, size, error);
}

void
pl_count_layouts_forget (GKeyFile *layouts, const PlCountMapping *mapping)
{
  g_key_file_remove_group (layouts, mapping->layout, NULL);
}

void
pl_count_layouts_remember (GKeyFile *layouts, const PlCountMapping *mapping, const char *name)
{
  g_autoptr (GPtrArray) columns = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) renames = g_ptr_array_new ();
  const char *layout = mapping->layout;
  gsize n_layouts = 0;

  pl_count_layouts_forget (layouts, mapping);
  g_auto (GStrv) names = g_key_file_get_groups (layouts, &n_layouts);
  if (n_layouts >= MAX_LAYOUTS)
    g_key_file_remove_group (layouts, names[0], NULL);
  for (int column = 0; column < PL_MAX_COUNT_COLUMNS; column++) {
    g_autofree char *role = pl_count_role_dup_text (&mapping->roles[column]);
    if (mapping->roles[column].kind)
      g_ptr_array_add (columns,
                       g_strconcat (pl_count_column_letters (column).text, "=", role, NULL));
  }
  g_key_file_set_string (layouts, layout, "made-for", name);
  g_key_file_set_string (layouts, layout, "wording", mapping->wording);
  g_key_file_set_boolean (layouts, layout, "across", mapping->across);
  g_key_file_set_integer (layouts, layout, "header-rows", mapping->n_rows);
  if (mapping->dates)
    g_key_file_set_boolean (layouts, layout, "day-first", mapping->dates == PL_DATES_DAY_FIRST);
  if (mapping->titles && *mapping->titles)
    g_key_file_set_string_list (layouts, layout, "titles", (const char *const *) mapping->titles,
                                g_strv_length (mapping->titles));
  if (columns->len > 0)
    g_key_file_set_string_list (layouts, layout, "columns", (const char *const *) columns->pdata,
                                columns->len);
  /* The last that is said of a heading holds. */
  for (guint i = mapping->renames->len; i-- > 0;)
    if (!g_ptr_array_find_with_equal_func (renames, mapping->renames->pdata[i], g_str_equal, NULL))
      g_ptr_array_insert (renames, 0, mapping->renames->pdata[i]);
  if (renames->len > 0)
    g_key_file_set_string_list (layouts, layout, "headings", (const char *const *) renames->pdata,
                                renames->len);
}

/* The mapping for a header of @n_rows in @sheet. One without a header is for sheets that have none.
 */
static PlCountMapping *
find_in_sheet (GKeyFile *layouts, const PlSheet *sheet, int n_rows, gboolean across,
               gboolean *exact)
{
  for (int row = 0; row < MIN (pl_sheet_n_rows (sheet), n_rows ? ROWS_TO_HEADER : 1); row++) {
    g_autofree char *layout = pl_count_header_digest (sheet, row, n_rows, FALSE);
    g_autoptr (PlCountMapping) mapping =
        g_key_file_has_group (layouts, layout) ? read_mapping (layouts, layout, NULL) : NULL;
    if (!mapping || mapping->n_rows != n_rows || mapping->across != across)
      continue;
    g_autofree char *wording = pl_count_header_digest (sheet, row, n_rows, TRUE);
    g_autoptr (PlCountBook) book = pl_count_book_new ("", NULL);
    if (n_rows == 0 && find_main_header (book, sheet))
      continue;
    mapping->first_row = n_rows ? row - n_rows + 1 : 0;
    *exact = n_rows > 0 && (g_str_equal (wording, mapping->wording) ||
                            !pl_count_mapping_places_approaches (mapping));
    if (mapping->first_row >= 0)
      return g_steal_pointer (&mapping);
  }
  return NULL;
}

PlCountMapping *
pl_count_layouts_find (GKeyFile *layouts, const GPtrArray *sheets, gboolean *exact)
{
  g_auto (GStrv) names = g_key_file_get_groups (layouts, NULL);
  guint heights[2] = {0}; /* a bit for each height of header that is remembered, down and across */
  PlCountMapping *mapping = NULL;

  for (char **name = names; *name; name++)
    heights[g_key_file_get_boolean (layouts, *name, "across", NULL)] |=
        1U << g_key_file_get_integer (layouts, *name, "header-rows", NULL);
  for (int across = FALSE; across <= TRUE && !mapping; across++) {
    g_autoptr (GPtrArray) turned =
        across && heights[across] ? pl_count_sheets_turn (sheets, NULL) : NULL;
    const GPtrArray *searched = across ? turned : sheets;
    for (int n_rows = PL_MAX_HEADER_ROWS; n_rows >= 0 && searched && !mapping; n_rows--)
      for (guint i = 0; (heights[across] >> n_rows & 1) && i < searched->len && !mapping; i++)
        if (!pl_sheet_is_hidden (searched->pdata[i]))
          mapping = find_in_sheet (layouts, searched->pdata[i], n_rows, across, exact);
  }
  return mapping;
}
