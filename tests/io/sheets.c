#include "files.h"
#include "zip.h"

#include "base/error.h"
#include "io/sheet/book.h"
#include "io/sheet/sheet.h"
#include "io/sheet/workbook.h"

#include <locale.h>
#include <math.h>
#include <string.h>

#define HOSTILE_NAME "=1+1 <b>&%s"

static PlSheet *
parse_one (GBytes *bytes)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, &error);

  g_assert_no_error (error);
  g_bytes_unref (bytes);
  return g_ptr_array_steal_index (sheets, 0);
}

static double
number_at (const PlSheet *sheet, int row, int column)
{
  double value = NAN;

  g_assert_true (pl_sheet_number (sheet, row, column, &value));
  return value;
}

static void
test_other_cells_settle_the_decimal_mark (void)
{
  g_autoptr (PlSheet) german = parse_one (test_bytes ("a;b\n1.204;0,92\n"));
  g_autoptr (PlSheet) swiss = parse_one (test_bytes ("a;b\n1.204;0.92\n"));

  g_assert_cmpfloat (number_at (german, 1, 0), ==, 1204);
  g_assert_cmpfloat (number_at (swiss, 1, 0), ==, 1.204);
}

static void
test_quotes (void)
{
  g_autoptr (PlSheet) sheet = parse_one (
      test_bytes ("\"a,\"\"b\"\"\", \"two\nlines\",=\"0715\"\n\n\"Old Mill,5\" pipe,\nx,\"y\""));

  g_assert_cmpstr (pl_sheet_text (sheet, 0, 0), ==, "a,\"b\"");
  g_assert_cmpstr (pl_sheet_text (sheet, 0, 1), ==, "two lines");
  g_assert_cmpstr (pl_sheet_text (sheet, 0, 2), ==, "0715");
  g_assert_cmpstr (pl_sheet_text (sheet, 2, 0), ==, "\"Old Mill");
  g_assert_cmpstr (pl_sheet_text (sheet, 3, 1), ==, "y");
}

static void
test_clipboard_keeps_text_as_text (void)
{
  const char *const cells[] = {HOSTILE_NAME, "-5", NULL, "'@a", "say \"hi\"", "+x"};
  g_autofree char *block = pl_sheet_format_clipboard (cells, 2, 3);
  g_autoptr (PlSheet) sheet = pl_sheet_from_clipboard (block);

  g_assert_cmpstr (block, ==, "'" HOSTILE_NAME "\t-5\t\n''@a\t\"say \"\"hi\"\"\"\t'+x\n");
  for (int cell = 0; cell < 6; cell++)
    g_assert_cmpstr (pl_sheet_text (sheet, cell / 3, cell % 3), ==, cells[cell] ? cells[cell] : "");
}

static void
test_workbook_in_a_locale_with_a_decimal_comma (void)
{
  g_autoptr (PlWorkbook) workbook = pl_workbook_new ();

  if (!test_enter_german_locale ())
    return;
  pl_workbook_add_sheet (workbook, "A/B: a name that is much too long for any sheet");
  pl_workbook_add_heading (workbook, HOSTILE_NAME);
  pl_workbook_add_number (workbook, NAN, 1);
  pl_workbook_add_number (workbook, 42.5, 1);
  pl_workbook_end_row (workbook);
  pl_workbook_add_sheet (workbook, "a/b: a name that is much too long for any sheet");
  g_autoptr (PlSheet) xlsx = parse_one (pl_workbook_format_xlsx (workbook, NULL));
  g_autoptr (GBytes) csv = pl_workbook_format_csv (workbook);
  setlocale (LC_ALL, "");
  g_assert_cmpstr (pl_sheet_text (xlsx, 0, 0), ==, HOSTILE_NAME);
  g_assert_cmpstr (pl_sheet_text (xlsx, 0, 2), ==, "42.5");
  g_autofree char *text = g_strndup (g_bytes_get_data (csv, NULL), g_bytes_get_size (csv));
  g_assert_cmpstr (text, ==, "\xEF\xBB\xBF'" HOSTILE_NAME ",,42.5\r\n\r\n");
}

static void
test_xlsx_cells_go_by_their_references (void)
{
  g_autoptr (PlSheet) sheet = parse_one (test_make_xlsx (
      "<s><row r='3'><c r='B3' t='s'><v>0</v></c><c><f>1+1</f><v>0.92000000000000004</v></c>"
      "<c r='AA3' t='inlineStr'><is><t>1,204</t></is></c></row></s>"));

  g_assert_cmpstr (pl_sheet_name (sheet), ==, "One");
  g_assert_cmpstr (pl_sheet_text (sheet, 2, 1), ==, "Oak St");
  g_assert_cmpstr (pl_sheet_text (sheet, 2, 2), ==, "0.92");
  g_assert_cmpfloat (number_at (sheet, 2, 26), ==, 1204);
}

static void
assert_refused (GBytes *bytes, PlError code)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (pl_sheets_parse (bytes, &error));
  g_assert_error (error, PL_ERROR, (int) code);
  g_bytes_unref (bytes);
}

static void
test_workbooks_past_the_limits_or_damaged (void)
{
  g_autofree char *huge = g_strnfill (PL_MAX_UNPACKED_BYTES + 1, ' ');
  g_autoptr (GString) sparse = g_string_new ("<s>");
  g_autoptr (GBytes) whole = test_make_xlsx ("<s/>");

  for (int row = 1; row < 1000; row++)
    g_string_append_printf (sparse, "<c r='XFD%d'><v>1</v></c>", row);
  assert_refused (test_make_xlsx (huge), PL_ERROR_LIMIT);
  assert_refused (test_make_xlsx (sparse->str), PL_ERROR_LIMIT);
  assert_refused (test_make_xlsx ("<s><c r='A1' t='s'><v>7</v></c></s>"), PL_ERROR_FORMAT);
  assert_refused (test_make_xlsx ("<!DOCTYPE s><s/>"), PL_ERROR_FORMAT);
  assert_refused (g_bytes_new_from_bytes (whole, 0, 100), PL_ERROR_FORMAT);
  assert_refused (g_bytes_new_static ("\x89PNG\0\0\1", 7), PL_ERROR_FORMAT);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sheets/other-cells-settle-the-decimal-mark",
                   test_other_cells_settle_the_decimal_mark);
  g_test_add_func ("/sheets/quotes", test_quotes);
  g_test_add_func ("/sheets/clipboard-keeps-text-as-text", test_clipboard_keeps_text_as_text);
  g_test_add_func ("/sheets/workbook-in-a-locale-with-a-decimal-comma",
                   test_workbook_in_a_locale_with_a_decimal_comma);
  g_test_add_func ("/sheets/xlsx-cells-go-by-their-references",
                   test_xlsx_cells_go_by_their_references);
  g_test_add_func ("/sheets/workbooks-past-the-limits-or-damaged",
                   test_workbooks_past_the_limits_or_damaged);
  return g_test_run ();
}
