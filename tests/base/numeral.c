#include "base/numeral.h"

typedef struct {
  const char *text;
  char mark;
  double value;
} Case;

static void
assert_read (const Case *cases, gsize count)
{
  for (gsize i = 0; i < count; i++) {
    double value = 0;
    g_test_message ("%s", cases[i].text);
    g_assert_true (pl_numeral_parse (cases[i].text, cases[i].mark, &value));
    g_assert_cmpfloat (value, ==, cases[i].value);
  }
}

static void
test_the_mark_settles_what_reads_both_ways (void)
{
  static const Case cases[] = {
      {"1,204", '.', 1204},
      {"1,204", ',', 1.204},
      {"1,204", 0, 1204},
      {"1,204", PL_EITHER_MARK, 1.204},
      {"1.204", '.', 1.204},
      {"1.204", ',', 1204},
      {"1.204", 0, 1204},
      {"1.204", PL_EITHER_MARK, 1.204},
      {"-1,204", '.', -1204},
      {"+1,204", '.', 1204},
      {"-126,978", PL_EITHER_MARK, -126.978},
  };

  assert_read (cases, G_N_ELEMENTS (cases));
}

static void
test_other_numbers_read_the_same_under_every_mark (void)
{
  static const Case cases[] = {
      {"1.204,5", .value = 1204.5},
      {"1,204.5", .value = 1204.5},
      {"1\u202F204,5", .value = 1204.5},
      {"1\u2009204", .value = 1204},
      {"1'204", .value = 1204},
      {"1’204", .value = 1204},
      {"1.204.500", .value = 1204500},
      {"1,204,500", .value = 1204500},
      {"1 204,500", .value = 1204.5},
      {"1'204.500", .value = 1204.5},
      {"0,920", .value = 0.92},
      {"42,5", .value = 42.5},
      {".5", .value = 0.5},
      {"−3", .value = -3},
      {"- 3", .value = -3},
      {"1E+03", .value = 1000},
      {"2%", .value = 2},
      {"2\u00A0%", .value = 2},
      {"\u00A0 7 ", .value = 7},
  };
  static const char marks[] = {'.', ',', 0, PL_EITHER_MARK};

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    for (gsize mark = 0; mark < G_N_ELEMENTS (marks); mark++)
      assert_read (&(Case){cases[i].text, marks[mark], cases[i].value}, 1);
}

static void
test_what_is_not_one_number_is_refused (void)
{
  static const char *const texts[] = {"",     "nan",     "inf",        "0x10",  "1e999", "1,2,3",
                                      "7:15", "-",       "10.03.2026", "12 34", "5'6",   "1%2",
                                      "%",    "1,2,3.4", "1.2,5",      "1\xE2"};

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++) {
    double value = 7;
    g_assert_false (pl_numeral_parse (texts[i], '.', &value));
    g_assert_false (pl_numeral_parse (texts[i], PL_EITHER_MARK, &value));
    g_assert_cmpfloat (value, ==, 7);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/numeral/the-mark-settles-what-reads-both-ways",
                   test_the_mark_settles_what_reads_both_ways);
  g_test_add_func ("/numeral/other-numbers-read-the-same-under-every-mark",
                   test_other_numbers_read_the_same_under_every_mark);
  g_test_add_func ("/numeral/what-is-not-one-number-is-refused",
                   test_what_is_not_one_number_is_refused);
  return g_test_run ();
}
