/* Records as [MS-XLS] spells them, for what the writers at hand never make. Whole workbooks are in
 * workbooks.py. */
#include "files.h"
#include "fuzz.h"

#include "io/sheet/compound.h"
#include "io/sheet/sheet.h"
#include "io/text/file.h"

#include <locale.h>

#define BOF_97 "0809 0006 0500"
#define BOF_95 "0809 0005 0500"
#define SHEET_BOF "0809 0006 1000"
#define END "000A"
/* Its place is filled in. It is visible, and called "A". */
#define SHEET_97 "0085 00000000 00 00 01 00 41"
#define SHEET_95 "0085 00000000 00 00 01 41"

/* Each record is its type and then its bytes, in hexadecimal. All sheets start at the same BOF. */
static GBytes *
make_records (const char *const *records)
{
  GByteArray *bytes = g_byte_array_new ();
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (guint));

  for (; *records; records++) {
    guint start = bytes->len, type = g_ascii_strtoull (*records, NULL, 16);
    g_byte_array_append (bytes, (guint8[]){type & 0xFF, type >> 8, 0, 0}, 4);
    for (const char *at = *records + 4; *at; at += *at == ' ' ? 1 : 2)
      if (*at != ' ')
        g_byte_array_append (
            bytes, (guint8[]){16 * g_ascii_xdigit_value (at[0]) + g_ascii_xdigit_value (at[1])}, 1);
    bytes->data[start + 2] = bytes->len - start - 4;
    if (type == 0x85)
      g_array_append_val (entries, start);
    for (guint i = 0; type == 0x809 && i < entries->len; i++)
      bytes->data[g_array_index (entries, guint, i) + 4] = start;
    if (type == 0x809)
      g_array_set_size (entries, 0);
  }
  return g_byte_array_free_to_bytes (bytes);
}

#define RECORDS(...) make_records ((const char *const[]){__VA_ARGS__, NULL})

/* @cells has a bar between those of the first row. */
static void
assert_first_row (GBytes *bytes, const char *cells)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, &error);
  g_autoptr (GString) row = g_string_new ("");

  g_assert_no_error (error);
  for (int column = 0; column < pl_sheet_row_length (sheets->pdata[0], 0); column++)
    g_string_append_printf (row, "%s%s", column ? "|" : "",
                            pl_sheet_text (sheets->pdata[0], 0, column));
  g_assert_cmpstr (row->str, ==, cells);
  g_bytes_unref (bytes);
}

static void
assert_refused (GBytes *bytes, const char *cause)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (pl_sheets_parse (bytes, &error));
  test_assert_contains (error->message, cause);
  g_bytes_unref (bytes);
}

static void
test_numbers_of_every_kind (void)
{
  assert_first_row (RECORDS (BOF_97, SHEET_97, END, SHEET_BOF, "027E 0000 0000 0000 0000F03F",
                             "027E 0000 0100 0000 0100F03F",
                             "00BD 0000 0200 0000 4656 4B00 0000 4756 4B00 0000 F6FFFFFF 0400",
                             "0201 0000 0500 0000", "0203 0000 0600 0000 713D0AD7A370ED3F", END),
                    "1|0.01|1234321|12343.21|-3||0.92");
}

static void
test_formulas_give_their_last_results (void)
{
  assert_first_row (RECORDS (BOF_97, SHEET_97, END, SHEET_BOF,
                             "0006 0000 0000 0000 0000000000004540 0000",
                             "0006 0000 0100 0000 000000000000FFFF 0000", "04BC 0000",
                             "0207 0300 00 4F616B", "0006 0000 0200 0000 010001000000FFFF 0000",
                             "0006 0000 0300 0000 020007000000FFFF 0000",
                             "0006 0000 0400 0000 030000000000FFFF 0000",
                             "0205 0000 0500 0000 00 00", "0205 0000 0600 0000 2A 01", END),
                    "42|Oak|1|#DIV/0!||0|#N/A");
}

/* The first text turns wide at the break, and the second has fonts and phonetics over one. */
static void
test_texts_go_on_in_the_next_record (void)
{
  assert_first_row (RECORDS (BOF_97, SHEET_97, "00FC 03000000 03000000 0400 00 41E9",
                             "003C 01 A8B0 21CE 0100 0C 0100 02000000 42 0000",
                             "003C 0000 FFFF 0200 01 3DD8", "003C 01 A6DE", END, SHEET_BOF,
                             "00FD 0000 0000 0000 00000000", "00FD 0000 0100 0000 01000000",
                             "00FD 0000 0200 0000 02000000", END),
                    "Aé남측|B|🚦");
}

static void
test_cells_in_any_order_and_not_a_charts (void)
{
  assert_first_row (RECORDS (BOF_97, SHEET_97, END, SHEET_BOF, "0204 0000 0100 0000 0100 00 42",
                             "0204 0000 0000 0000 0100 00 58", "0204 0000 0000 0000 0100 00 41",
                             "0809 0006 2000", "0204 0000 0000 0000 0100 00 59", END,
                             "0204 0000 0200 0000 0100 00 43", END),
                    "A|B|C");
}

static void
test_excel_95_has_a_code_page (void)
{
  assert_first_row (RECORDS (BOF_95, "0042 B503", SHEET_95, END, BOF_95,
                             "0204 0000 0000 0000 0400 B3B2C3F8", END),
                    "남측");
  assert_first_row (
      RECORDS (BOF_95, SHEET_95, END, BOF_95, "0204 0000 0000 0000 0400 5065F161", END), "Peña");
}

static void
test_refusals_name_their_causes (void)
{
  assert_refused (RECORDS (BOF_97, "002F 0100", SHEET_97, END, SHEET_BOF, END), "encrypted");
  assert_refused (RECORDS ("0409 0000 1000 0000", END), "Excel 4");
  assert_refused (RECORDS (BOF_97, SHEET_97, END, SHEET_BOF, "027E 0000 0000 0000 0000F03F"),
                  "cut short");
  assert_refused (RECORDS (BOF_97, SHEET_97, END, SHEET_BOF, "00FD 0000 0000 0000 07000000", END),
                  "damaged");
  assert_refused (RECORDS (BOF_97, SHEET_97, END, SHEET_BOF, "027E 0000 FFFF 0000 0000F03F", END),
                  "limit");
}

static void
test_damaged_records_are_read_or_refused (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (3);
  g_autofree char *path =
      g_build_filename (g_getenv ("PLATOON_SOURCE_DIR"), "tests/io/data/count-camera.xls", NULL);
  g_autoptr (GBytes) file = pl_file_read (path, NULL);
  g_autoptr (GBytes) records = pl_compound_dup_workbook (file, NULL);
  int size = (int) g_bytes_get_size (records);

  test_fuzz_n_evaluated = 0;
  for (int round = 0; round < 40; round++) {
    guint8 *data = g_memdup2 (g_bytes_get_data (records, NULL), size);
    for (int count = 0; count < round; count++)
      data[g_rand_int_range (dice, 0, size)] = g_rand_int (dice);
    g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);
    test_fuzz_reader ("xls", bytes);
  }
  g_assert_cmpint (test_fuzz_n_evaluated, >, 0);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/xls/numbers-of-every-kind", test_numbers_of_every_kind);
  g_test_add_func ("/xls/formulas-give-their-last-results", test_formulas_give_their_last_results);
  g_test_add_func ("/xls/texts-go-on-in-the-next-record", test_texts_go_on_in_the_next_record);
  g_test_add_func ("/xls/cells-in-any-order-and-not-a-charts",
                   test_cells_in_any_order_and_not_a_charts);
  g_test_add_func ("/xls/excel-95-has-a-code-page", test_excel_95_has_a_code_page);
  g_test_add_func ("/xls/refusals-name-their-causes", test_refusals_name_their_causes);
  g_test_add_func ("/xls/damaged-records-are-read-or-refused",
                   test_damaged_records_are_read_or_refused);
  return g_test_run ();
}
