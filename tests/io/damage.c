/* Damaged files must be refused or read, and never crash a reader. */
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
  static const char *const files[][2] = {
      {"utdf", "elm-street.csv"},     {"project", "version-1/elm-street.platoon"},
      {"table", "signals.csv"},       {"counts", "count-utdf.csv"},
      {"counts", "count-camera.csv"}, {"counts", "count-firm.csv"},
      {"counts", "count-korean.csv"}, {"gpx", "drive.gpx"},
      {"workbook", "sheet.xml"}};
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

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/damage/seeded-damage", test_seeded_damage);
  return g_test_run ();
}
