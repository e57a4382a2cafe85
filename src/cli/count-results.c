#include "cli/count-results.h"

#include "cli/command.h"
#include "io/counts/account.h"

#include <glib/gi18n.h>

#define ROWS_UNDER_HEADER 2
#define ROWS_WITHOUT_HEADER 10
#define SHOWN_LETTERS 24

void
pl_count_site_print_columns (const PlCountSite *site)
{
  g_autoptr (PlTable) table = pl_table_new (site->id);

  pl_table_add_column (table, NULL, _ ("Column"), FALSE);
  pl_table_add_column (table, NULL, _ ("Read as"), FALSE);
  pl_table_add_column (table, NULL, _ ("Total"), TRUE);
  for (guint i = 0; i < site->columns->len; i++) {
    const PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, i);
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, column->heading);
    pl_table_add_text (table, column->kind == PL_COLUMN_PEDESTRIANS ? _ ("Pedestrians")
                              : column->bound == PL_NONE || column->turn == PL_NONE
                                  ? _ ("Left out")
                                  : pl_bound_movement_name (column->bound, column->turn).text);
    pl_table_add_number (table, column->total, 0);
  }
  pl_cli_print_table (table);
}

void
pl_count_sheet_print (const char *path, const PlSheet *sheet, const PlCountMapping *mapping,
                      const PlCountRole *found)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *title =
      g_strconcat (name, *pl_sheet_name (sheet) ? ": " : "", pl_sheet_name (sheet), NULL);
  g_autoptr (PlTable) table = pl_table_new (title);
  int first = mapping->first_row, end = first + mapping->n_rows;
  int n_rows = mapping->n_rows ? mapping->n_rows + ROWS_UNDER_HEADER : ROWS_WITHOUT_HEADER;

  n_rows = MIN (n_rows, pl_sheet_n_rows (sheet) - first);
  pl_table_add_column (table, NULL, _ ("Column"), FALSE);
  pl_table_add_column (table, NULL, _ ("Read as"), FALSE);
  for (int row = first; row < first + n_rows; row++) {
    g_autofree char *heading = g_strdup_printf (_ ("Row %d"), row + 1);
    pl_table_add_column (table, NULL, heading, FALSE);
  }
  for (int column = 0; column < MIN (pl_sheet_n_columns (sheet), PL_MAX_COUNT_COLUMNS); column++) {
    g_autofree char *role = pl_count_role_dup_text (&found[column]);
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, pl_count_column_letters (column).text);
    pl_table_add_text (table, found[column].kind ? role : "?");
    for (int row = first; row < first + n_rows; row++) {
      const char *text = pl_sheet_text (sheet, row, column);
      g_autofree char *start =
          g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), SHOWN_LETTERS));
      pl_table_add_text (table, start);
    }
  }
  table->note = mapping->n_rows
                    ? g_strdup_printf (_ ("The header is in rows %d to %d."), first + 1, end)
                    : g_strdup (_ ("There is no header."));
  pl_cli_print_table (table);
}

static void
add_account_row (PlTable *table, const PlCountSite *site, const PlCountAccount *account)
{
  g_autofree char *totals =
      site->n_totals ? g_strdup_printf (_ ("%d of %d agree"), site->n_totals - site->n_wrong_totals,
                                        site->n_totals)
                     : g_strdup ("–");

  pl_table_add_row (table, PL_NONE);
  pl_table_add_text (table, site->id);
  pl_table_add_number (table, account->in_file, 0);
  pl_table_add_number (table, account->used, 0);
  pl_table_add_number (table, account->left_out, 0);
  pl_table_add_text (table, totals);
}

void
pl_counts_print_account (const PlCounts *counts)
{
  g_autoptr (PlTable) table = pl_table_new (_ ("Vehicles over the whole count"));
  g_autoptr (PlTable) reasons = pl_table_new (_ ("Not used"));

  pl_table_add_column (table, NULL, _ ("Junction"), FALSE);
  pl_table_add_column (table, NULL, _ ("In the file"), TRUE);
  pl_table_add_column (table, NULL, _ ("Used"), TRUE);
  pl_table_add_column (table, NULL, _ ("Left out"), TRUE);
  pl_table_add_column (table, NULL, _ ("The file’s own totals"), FALSE);
  pl_table_add_column (reasons, NULL, _ ("Junction"), FALSE);
  pl_table_add_column (reasons, NULL, _ ("Counted"), TRUE);
  pl_table_add_column (reasons, NULL, _ ("Why"), FALSE);
  for (guint index = 0; index < counts->sites->len; index++) {
    const PlCountSite *site = counts->sites->pdata[index];
    g_auto (PlCountAccount) account = pl_count_site_account (counts, site);
    add_account_row (table, site, &account);
    for (guint i = 0; i < account.omissions->len; i++) {
      const PlOmission *omission = &g_array_index (account.omissions, PlOmission, i);
      g_autofree char *text = pl_omission_dup_text (omission);
      pl_table_add_row (reasons, PL_NONE);
      pl_table_add_text (reasons, site->id);
      pl_table_add_number (reasons, omission->count, 0);
      pl_table_add_text (reasons, text);
    }
  }
  pl_cli_print_table (table);
  if (pl_table_n_rows (reasons) > 0)
    pl_cli_print_table (reasons);
}

void
pl_counts_add_account_json (const PlCounts *counts, PlJson *json)
{
  pl_json_array (json, "accounts");
  for (guint index = 0; index < counts->sites->len; index++) {
    const PlCountSite *site = counts->sites->pdata[index];
    g_auto (PlCountAccount) account = pl_count_site_account (counts, site);
    pl_json_object (json, NULL);
    pl_json_string (json, "id", site->id);
    pl_json_string (json, "file", site->source);
    pl_json_number (json, "in_file", account.in_file, 1);
    pl_json_number (json, "used", account.used, 1);
    pl_json_number (json, "left_out", account.left_out, 1);
    pl_json_number (json, "pedestrians", account.pedestrians, 1);
    pl_json_number (json, "totals_checked", site->n_totals, 0);
    pl_json_number (json, "totals_wrong", site->n_wrong_totals, 0);
    pl_json_array (json, "not_used");
    for (guint i = 0; i < account.omissions->len; i++) {
      const PlOmission *omission = &g_array_index (account.omissions, PlOmission, i);
      pl_json_object (json, NULL);
      pl_json_string (json, "reason", pl_omit_reason_name (omission->reason));
      pl_json_string (json, "what", omission->what);
      pl_json_number (json, "count", omission->count, 1);
      pl_json_boolean (json, "in_left_out", omission->reason < PL_OMIT_BICYCLES);
      pl_json_close (json);
    }
    pl_json_close (json);
    pl_json_close (json);
  }
  pl_json_close (json);
}
