#include "io/counts/read/mapping.h"

#include "base/error.h"
#include "io/sheet/sheet-private.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_TURNED_CELLS (1 << 24)

static const char *const kind_names[] = {"auto",     "time",     "end-time", "minute", "date",
                                         "junction", "approach", "turn",     "class",  "lane",
                                         "count",    "total",    "none"};
static const char *const class_names[] = {"", "all", "light", "heavy", "bicycles", "pedestrians"};
static const char *const turn_names[] = {"U", "L2", "L", "T", "R", "R2", "peds"};

static int
find_name (const char *word, const char *const *names, int n_names)
{
  for (int i = 0; i < n_names; i++)
    if (g_ascii_strcasecmp (word, names[i]) == 0)
      return i;
  return PL_NONE;
}

static gboolean
add_word (const char *word, PlCountRole *role)
{
  int kind = find_name (word, kind_names, G_N_ELEMENTS (kind_names));
  int named_class = find_name (word, class_names, PL_CLASS_PEDESTRIANS);
  int bound = pl_bound_parse (word);

  if (kind != PL_NONE) {
    *role = PL_NO_ROLE;
    role->kind = kind;
    return TRUE;
  }
  if (role->kind > PL_ROLE_COUNT)
    return TRUE; /* the total of an approach is a total */
  role->kind = PL_ROLE_COUNT;
  if (named_class != PL_NONE) {
    role->vehicle_class = named_class;
    return TRUE;
  }
  int turn = bound == PL_NONE ? pl_words_turn (word, &bound) : PL_NONE;
  if (turn == PL_COUNT_TOTAL ||
      (turn == PL_NONE && bound == PL_NONE && pl_words_approach (word, &bound) != PL_SURE_CERTAIN))
    return FALSE;
  role->bound = bound == PL_NONE ? role->bound : bound;
  role->turn = turn == PL_NONE ? role->turn : turn;
  return TRUE;
}

gboolean
pl_count_role_parse (const char *text, PlCountRole *role)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  gboolean any = FALSE;

  for (char **word = words; *word; word++) {
    if (**word && !add_word (*word, role))
      return FALSE;
    any |= **word != '\0';
  }
  return any;
}

char *
pl_count_role_dup_text (const PlCountRole *role)
{
  if (role->kind != PL_ROLE_COUNT ||
      (role->bound == PL_NONE && role->turn == PL_NONE && !role->vehicle_class))
    return g_strdup (kind_names[role->kind]);
  return g_strstrip (g_strdup_printf (
      "%s %s %s", role->bound == PL_NONE ? "" : pl_bound_name (role->bound),
      role->turn == PL_NONE ? "" : turn_names[role->turn], class_names[role->vehicle_class]));
}

PlCountMapping *
pl_count_mapping_new (void)
{
  PlCountMapping *mapping = g_new0 (PlCountMapping, 1);

  mapping->first_row = PL_NONE;
  mapping->renames = g_ptr_array_new_with_free_func (g_free);
  for (int column = 0; column < PL_MAX_COUNT_COLUMNS; column++)
    mapping->roles[column] = PL_NO_ROLE;
  return mapping;
}

PlCountMapping *
pl_count_mapping_copy (const PlCountMapping *mapping)
{
  PlCountMapping *copy = g_memdup2 (mapping, sizeof *mapping);

  copy->renames = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < mapping->renames->len; i++)
    g_ptr_array_add (copy->renames, g_strdup (mapping->renames->pdata[i]));
  copy->titles = g_strdupv (mapping->titles);
  copy->layout = g_strdup (mapping->layout);
  copy->wording = g_strdup (mapping->wording);
  copy->source = g_strdup (mapping->source);
  return copy;
}

void
pl_count_mapping_free (PlCountMapping *mapping)
{
  if (!mapping)
    return;
  g_ptr_array_unref (mapping->renames);
  g_strfreev (mapping->titles);
  g_free (mapping->layout);
  g_free (mapping->wording);
  g_free (mapping->source);
  g_free (mapping);
}

/* Each of @roles once for each item of @list. */
static GArray *
multiply (const GArray *roles, const char *list, GError **error)
{
  g_auto (GStrv) items = g_strsplit (*list ? list : " ", ",", -1);
  g_autoptr (GArray) product = g_array_new (FALSE, FALSE, sizeof (PlCountRole));

  for (guint i = 0; i < roles->len; i++)
    for (char **item = items; *item && product->len <= PL_MAX_COUNT_COLUMNS; item++) {
      PlCountRole role = g_array_index (roles, PlCountRole, i);
      if (!pl_count_role_parse (*item, &role)) {
        pl_fail (error, PL_ERROR_VALUE,
                 _ ("“%s” is not an approach, a turn, or a word such as time, total or none"),
                 *item);
        return NULL;
      }
      g_array_append_val (product, role);
      if (g_array_index (roles, PlCountRole, i).kind > PL_ROLE_COUNT)
        break; /* as the last of "NB,SB,total:L,T,R", which is one column */
    }
  return g_steal_pointer (&product);
}

static gboolean
is_empty_column (const PlSheet *sheet, int column)
{
  for (int row = 0; sheet && row < pl_sheet_n_rows (sheet); row++)
    if (g_ascii_isdigit (*pl_sheet_text (sheet, row, column)))
      return FALSE;
  return sheet != NULL;
}

gboolean
pl_count_mapping_assign (PlCountMapping *mapping, const PlSheet *sheet, int first, int last,
                         const char *pattern, GError **error)
{
  g_auto (GStrv) lists = g_strsplit (*pattern ? pattern : " ", ":", -1);
  g_autoptr (GArray) roles = g_array_new (FALSE, FALSE, sizeof (PlCountRole));
  int columns[PL_MAX_COUNT_COLUMNS], n_columns = 0;

  g_array_append_vals (roles, &PL_NO_ROLE, 1);
  for (char **list = lists; *list; list++) {
    GArray *product = multiply (roles, *list, error);
    if (!product)
      return FALSE;
    g_array_unref (roles);
    roles = product;
  }
  int n_roles = (int) roles->len;
  for (int column = first; column <= last; column++)
    if (n_roles == 1 || n_roles > last - first || !is_empty_column (sheet, column))
      columns[n_columns++] = column;
  if (n_roles != 1 && n_roles != n_columns)
    return pl_fail (error, PL_ERROR_VALUE, _ ("The pattern is for %d columns, but %s to %s are %d"),
                    n_roles, pl_count_column_letters (first).text,
                    pl_count_column_letters (last).text, last - first + 1);
  for (int i = 0; i < n_columns; i++)
    mapping->roles[columns[i]] = g_array_index (roles, PlCountRole, i % n_roles);
  return TRUE;
}

/* Moves @text past the letters of a column, or its number from 1. */
static int
skip_column (const char **text)
{
  gboolean lettered = g_ascii_isalpha (**text);
  int number = 0;

  for (; (lettered ? g_ascii_isalpha (**text) : g_ascii_isdigit (**text)) &&
         number <= PL_MAX_COUNT_COLUMNS;
       (*text)++)
    number = lettered ? 26 * number + g_ascii_toupper (**text) - 'A' + 1
                      : 10 * number + g_ascii_digit_value (**text);
  return number - 1;
}

gboolean
pl_count_mapping_parse (PlCountMapping *mapping, const PlSheet *sheet, const char *text,
                        GError **error)
{
  const char *at = text;
  int first = skip_column (&at), last = first;

  if (*at == '-' || *at == ':') {
    at++;
    last = skip_column (&at);
  }
  if (*at != '=' || first < 0 || last < first || last >= PL_MAX_COUNT_COLUMNS)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not like C=NBL or B-M=NB,SB,EB,WB:L,T,R"),
                    text);
  return pl_count_mapping_assign (mapping, sheet, first, last, at + 1, error);
}

char *
pl_count_title_parse (const char *text, PlCountRole *role, GError **error)
{
  const char *equals = strrchr (text, '=');
  g_autofree char *title = g_strndup (text, equals ? equals - text : 0);
  g_autofree char *key = pl_text_key (title);

  *role = PL_NO_ROLE;
  if (equals && *key && pl_count_role_parse (equals + 1, role) && role->bound == PL_NONE) {
    if (role->turn == PL_COUNT_PEDESTRIANS)
      role->vehicle_class = PL_CLASS_PEDESTRIANS;
    if (role->vehicle_class || role->kind == PL_ROLE_JUNCTION)
      return g_steal_pointer (&key);
  }
  pl_fail (error, PL_ERROR_VALUE,
           _ ("“%s” is not a title with =light, =heavy, =all, =bicycles, =peds or =junction"),
           text);
  return NULL;
}

PlText
pl_count_column_letters (int column)
{
  g_autofree char *cell = pl_sheet_cell_name (0, column);
  PlText letters = {""};

  g_strlcpy (letters.text, cell, strlen (cell));
  return letters;
}

char *
pl_count_header_digest (const PlSheet *sheet, int last_row, int n_rows, gboolean with_names)
{
  g_autoptr (GString) words = g_string_new ("");

  if (n_rows == 0)
    g_string_printf (words, "%d", pl_sheet_n_columns (sheet));
  for (int up = 0; up < n_rows; up++)
    for (int column = 0;
         column < MIN (pl_sheet_row_length (sheet, last_row - up), PL_MAX_COUNT_COLUMNS);
         column++) {
      const char *text = pl_sheet_text (sheet, last_row - up, column);
      int bound = PL_NONE, turn = PL_NONE;
      if (!*text)
        continue;
      if (up == 0 || with_names) {
        g_autofree char *key = pl_text_key (text);
        g_string_append_printf (words, "%d %d %s|", up, column, key);
      } else if (pl_words_approach (text, &bound) ||
                 (turn = pl_words_turn (text, &bound)) != PL_NONE) {
        g_string_append_printf (words, "%d %d %d %d|", up, column, bound, turn);
      }
    }
  return g_compute_checksum_for_string (G_CHECKSUM_SHA1, words->str, -1);
}

GPtrArray *
pl_count_sheets_turn (const GPtrArray *sheets, GError **error)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_sheet_free);
  gint64 n_cells = 0;

  for (guint i = 0; i < sheets->len; i++) {
    const PlSheet *sheet = sheets->pdata[i];
    PlSheet *turned = pl_sheet_new (sheet->name);
    g_ptr_array_add (all, turned);
    turned->usual_mark = sheet->usual_mark;
    turned->delimiter = sheet->delimiter;
    turned->dates_from_1904 = sheet->dates_from_1904;
    turned->hidden = sheet->hidden;
    n_cells += (gint64) pl_sheet_n_rows (sheet) * pl_sheet_n_columns (sheet);
    if (n_cells > MAX_TURNED_CELLS) {
      pl_fail (error, PL_ERROR_LIMIT,
               _ ("The file has more counts or columns than Platoon can hold"));
      return NULL;
    }
    for (int across = 0; across < pl_sheet_n_columns (sheet); across++)
      for (int down = 0; down < pl_sheet_n_rows (sheet); down++)
        if (!pl_sheet_append (turned, across, down, pl_sheet_text (sheet, down, across), error))
          return NULL;
  }
  return g_steal_pointer (&all);
}

gboolean
pl_count_mapping_places_approaches (const PlCountMapping *mapping)
{
  for (int column = 0; column < PL_MAX_COUNT_COLUMNS; column++)
    if (mapping->roles[column].bound != PL_NONE)
      return TRUE;
  return FALSE;
}
