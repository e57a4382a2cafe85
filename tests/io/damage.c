/* Damaged files must be refused, or else read and evaluated to figures that are possible. */
#include "files.h"
#include "fuzz.h"

#include <locale.h>
#include <string.h>

#define ROUNDS 60

static void
damage (GRand *dice, GString *text)
{
  static const char *const scraps[] = {"",  ",",     "\n", "\"", "0",    "-1",
                                       "9", "1e308", "*",  "<",  "\xFF", "99999999999"};
  int at = g_rand_int_range (dice, 0, (int) text->len);
  int length = g_rand_int_range (dice, 0, 4);

  g_string_erase (text, at, MIN (length, (int) text->len - at));
  g_string_insert (text, at, scraps[g_rand_int_range (dice, 0, G_N_ELEMENTS (scraps))]);
}

static void
test_seeded_damage (void)
{
  static const char *const files[][2] = {{"utdf", "elm-street.csv"},
                                         {"project", "version-1/elm-street.platoon"},
                                         {"table", "signals.csv"},
                                         {"counts", "count-utdf.csv"},
                                         {"counts", "count-camera.csv"},
                                         {"counts", "count-firm.csv"},
                                         {"counts", "count-korean.csv"},
                                         {"gpx", "drive.gpx"},
                                         {"workbook", "sheet.xml"},
                                         {"utdf", "grid.csv"},
                                         {"osm", "town.osm"},
                                         {"police", "police.csv"},
                                         {"table", "signals-in-full.csv"}};
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++) {
    g_autofree char *whole = test_read_fixture (files[i][1]);
    for (int round = 0; round < ROUNDS; round++) {
      GString *text = g_string_new (whole);
      for (int count = 0; count <= round % 3; count++)
        damage (dice, text);
      g_autoptr (GBytes) bytes = g_string_free_to_bytes (text);
      test_fuzz_reader (files[i][0], bytes);
    }
  }
}

/* Most damage is refused. A number at the edge of its range is not, and reaches the evaluator. */
static void
test_extreme_numbers_evaluate (void)
{
  static const char *const files[] = {"version-1/elm-street.platoon", "version-1/shapes.platoon",
                                      "version-1/shared-controller.platoon"};
  static const char *const numbers[] = {"0", "1e-9", "0.1", "1", "2", "16", "100", "600", "100000"};
  g_autoptr (GRand) dice = g_rand_new_with_seed (2);
  g_autoptr (GRegex) number = g_regex_new ("=\"\\K[0-9.]+(?=\")", 0, 0, NULL);

  test_fuzz_n_evaluated = 0;
  for (int round = 0; round < 3 * ROUNDS; round++) {
    g_autofree char *whole = test_read_fixture (files[round % G_N_ELEMENTS (files)]);
    g_autoptr (GMatchInfo) match = NULL;
    int start = 0, end = 0;
    if (!g_regex_match_full (number, whole, -1, g_rand_int_range (dice, 0, (int) strlen (whole)), 0,
                             &match, NULL))
      continue;
    g_match_info_fetch_pos (match, 0, &start, &end);
    g_autofree char *text =
        g_strdup_printf ("%.*s%s%s", start, whole,
                         numbers[g_rand_int_range (dice, 0, G_N_ELEMENTS (numbers))], whole + end);
    g_autoptr (GBytes) bytes = test_bytes (text);
    test_fuzz_reader ("project", bytes);
  }
  g_assert_cmpint (test_fuzz_n_evaluated, >, ROUNDS);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/damage/seeded-damage", test_seeded_damage);
  g_test_add_func ("/damage/extreme-numbers-evaluate", test_extreme_numbers_evaluate);
  return g_test_run ();
}
