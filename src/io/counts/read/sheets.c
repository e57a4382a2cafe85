/* Decides which sheets of a count file are junctions, which are parts of one, and which neither. */
#include "io/counts/read/steps.h"

#include "base/error.h"
#include "io/text/file.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>

#define MAX_VALUES (1 << 26)
#define LEAST_MOVEMENTS 6 /* of a junction with three legs */

static void
free_draft (gpointer data)
{
  PlCountDraft *draft = data;

  g_clear_pointer (&draft->site, pl_count_site_free);
  g_ptr_array_unref (draft->tables);
  g_free (draft);
}

PlCountBook *
pl_count_book_new (const char *file_name, const PlCountMapping *mapping)
{
  PlCountBook *book = g_new (PlCountBook, 1);

  *book = (PlCountBook){.file_name = file_name,
                        .mapping = mapping,
                        .notes = pl_notes_new (),
                        .strings = g_string_chunk_new (1024),
                        .headers =
                            g_ptr_array_new_with_free_func ((GDestroyNotify) pl_count_header_free),
                        .drafts = g_ptr_array_new_with_free_func (free_draft),
                        .drafts_by_id = g_hash_table_new (g_str_hash, g_str_equal),
                        .omissions = pl_omissions_new (),
                        .room = MAX_VALUES};
  return book;
}

void
pl_count_book_free (PlCountBook *book)
{
  pl_notes_free (book->notes);
  g_string_chunk_free (book->strings);
  g_ptr_array_unref (book->headers);
  g_ptr_array_unref (book->drafts);
  g_hash_table_unref (book->drafts_by_id);
  g_array_unref (book->omissions);
  g_free (book);
}

gboolean
pl_count_book_take_room (PlCountBook *book, gsize needed, GError **error)
{
  if (needed > book->room)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("The file has more counts or columns than Platoon can hold"));
  book->room -= needed;
  return TRUE;
}

static gboolean
is_summary (const PlSheet *sheet)
{
  g_autofree char *key = pl_text_key (pl_sheet_name (sheet));

  return pl_key_has (key,
                     "summary|summaries|breakdown|overview|peakhour|diagram|요약|집계|총괄|첨두") ||
         pl_key_is (key, "peak|peaks|hourly|hourlytotals|chart|charts|graph|report");
}

static double
sum_table (const PlCountTable *table)
{
  double sum = 0;

  for (guint i = 0; i < table->rows->len; i++)
    sum += pl_count_row_sum (table->calendar.sheet, table->header,
                             g_array_index (table->rows, PlTimedRow, i).row);
  return sum;
}

static void
omit_draft (PlCountBook *book, const PlCountDraft *draft, PlOmitReason reason)
{
  for (guint i = 0; i < draft->tables->len; i++) {
    const PlCountTable *table = draft->tables->pdata[i];
    gboolean drives = table->vehicle_class < PL_CLASS_BICYCLES || reason != PL_OMIT_UNREAD_ROWS;
    pl_omissions_add (book->omissions,
                      drives                                      ? reason
                      : table->vehicle_class == PL_CLASS_BICYCLES ? PL_OMIT_BICYCLES
                                                                  : PL_OMIT_PEDESTRIANS,
                      pl_sheet_name (table->calendar.sheet), sum_table (table));
  }
}

/* Reads a sheet only to say how much it holds. Its faults are of no interest. */
static void
omit_sheet (PlCountBook *book, const PlSheet *sheet, PlOmitReason reason)
{
  g_autoptr (PlCountBook) aside = pl_count_book_new (book->file_name, book->mapping);

  aside->room = book->room;
  pl_count_book_add_sheet (aside, sheet, FALSE, NULL);
  book->room = aside->room;
  for (guint i = 0; i < aside->drafts->len; i++)
    omit_draft (book, aside->drafts->pdata[i], reason);
}

typedef struct {
  gboolean has_movements;
  gboolean has_main_count; /* of all vehicles, or of the light ones */
  gboolean all_classed;
  guint n_columns;
} Content;

static Content
find_content (const PlCountDraft *draft)
{
  Content content = {.all_classed = TRUE};

  for (guint index = 0; index < draft->tables->len; index++) {
    const PlCountTable *table = draft->tables->pdata[index];
    const GArray *headings = table->header->headings;
    content.has_movements |= table->sparse;
    for (guint i = 0; i < headings->len; i++)
      content.has_movements |= g_array_index (headings, PlCountHeading, i).turn != PL_NONE;
    content.has_main_count |= table->vehicle_class < PL_CLASS_HEAVY;
    content.all_classed &= table->vehicle_class != PL_CLASS_UNSTATED;
    content.n_columns = MAX (content.n_columns, headings->len);
  }
  return content;
}

static gboolean
has_main_count (const PlCountBook *book)
{
  for (guint i = 0; i < book->drafts->len; i++) {
    Content content = find_content (book->drafts->pdata[i]);
    if (content.has_main_count && (content.has_movements || content.n_columns >= LEAST_MOVEMENTS))
      return TRUE;
  }
  return FALSE;
}

/* A summary is read only where the other sheets lack the count that it sums up. */
static gboolean
read_sheets (PlCountBook *book, const GPtrArray *sheets, GError **error)
{
  guint n_shown = 0;

  for (guint i = 0; i < sheets->len; i++)
    n_shown += !pl_sheet_is_hidden (sheets->pdata[i]);
  for (int summaries = FALSE; summaries <= TRUE; summaries++) {
    gboolean needless = summaries && has_main_count (book);
    for (guint i = 0; i < sheets->len; i++) {
      const PlSheet *sheet = sheets->pdata[i];
      if (is_summary (sheet) != summaries)
        continue;
      if (pl_sheet_is_hidden (sheet) || needless) {
        omit_sheet (book, sheet, pl_sheet_is_hidden (sheet) ? PL_OMIT_HIDDEN : PL_OMIT_SUMMARY);
      } else if (!pl_count_book_add_sheet (book, sheet, n_shown == 1, error)) {
        if (sheets->len > 1)
          g_prefix_error (error, "%s: ", pl_sheet_name (sheet));
        return FALSE;
      }
    }
  }
  return TRUE;
}

/* Drops the sheets of something else, and gives those of a class to the junction, if there is one.
 */
static void
sort_drafts (PlCountBook *book)
{
  g_autofree char *stem = pl_file_dup_stem (book->file_name);
  PlCountDraft *unnamed = g_hash_table_lookup (book->drafts_by_id, stem);
  gboolean any_movements = FALSE;

  for (guint i = 0; i < book->drafts->len; i++)
    any_movements |= find_content (book->drafts->pdata[i]).has_movements;
  if (unnamed && !find_content (unnamed).all_classed)
    unnamed = NULL;
  for (guint i = book->drafts->len; any_movements && i-- > 0;) {
    PlCountDraft *draft = book->drafts->pdata[i];
    Content content = find_content (draft);
    if (draft != unnamed && !content.has_movements && content.n_columns < LEAST_MOVEMENTS) {
      omit_draft (book, draft, PL_OMIT_OTHER_SHEET);
      g_ptr_array_remove_index (book->drafts, i);
    }
  }
  if (!unnamed || book->drafts->len == 1)
    return;
  PlCountDraft *named = book->drafts->pdata[book->drafts->pdata[0] == unnamed];
  if (book->drafts->len > 2) {
    gboolean sums_up = ((PlCountTable *) unnamed->tables->pdata[0])->vehicle_class == PL_CLASS_ALL;
    omit_draft (book, unnamed, sums_up ? PL_OMIT_SUMMARY : PL_OMIT_UNREAD_ROWS);
  } else {
    named->site->n_totals += unnamed->site->n_totals;
    named->site->n_wrong_totals += unnamed->site->n_wrong_totals;
    g_ptr_array_extend_and_steal (named->tables, unnamed->tables);
    unnamed->tables = g_ptr_array_new ();
  }
  g_ptr_array_remove (book->drafts, unnamed);
}

gboolean
pl_count_sheets_read (const GPtrArray *sheets, const char *name, const PlCountMapping *mapping,
                      GPtrArray *sites, PlNotes *notes, GError **error)
{
  g_autoptr (PlCountBook) book = pl_count_book_new (name, mapping);

  if (!read_sheets (book, sheets, error))
    return FALSE;
  sort_drafts (book);
  for (guint i = 0; i < book->drafts->len; i++) {
    PlCountDraft *draft = book->drafts->pdata[i];
    if (!pl_count_draft_fill (book, draft, error))
      return FALSE;
    if (draft->site->bins->len > 0)
      g_ptr_array_add (sites, g_steal_pointer (&draft->site));
    else
      omit_draft (book, draft, PL_OMIT_UNREAD_ROWS);
  }
  /* What belongs to no one junction goes into the account of the first. */
  for (guint i = 0; sites->len > 0 && i < book->omissions->len; i++) {
    const PlOmission *omission = &g_array_index (book->omissions, PlOmission, i);
    pl_omissions_add (((PlCountSite *) sites->pdata[0])->omissions, omission->reason,
                      omission->what, omission->count);
  }
  pl_notes_merge (notes, book->notes);
  return TRUE;
}
