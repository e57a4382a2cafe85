/* KS-SIGNAL's figures of a link, against arithmetic done by hand. */
#include "eval/measures/interference.h"
#include "support/bare-street.h"

#include <math.h>

/* On 100 s, 25 s apart, without lost time. The first signal is green for 50 s and the second for
 * @green_s. Its 600 veh/h queue for 50 s, and take 25 s to leave at 1800 veh/h. */
static PlInterference
find_outbound (double offset_s, double green_s)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 12, 100);

  test_two_phase (project, 0, 10, 50, 600);
  test_two_phase (project, 1, fmod (10 + offset_s, 100), green_s, 600);
  g_autoptr (GArray) links = pl_interferences_find (project, pl_project_current_plan (project),
                                                    pl_project_arterial (project));
  g_assert_cmpuint (links->len, ==, 2);
  g_assert_cmpint (g_array_index (links, PlInterference, 1).from, ==, 1);
  return g_array_index (links, PlInterference, 0);
}

static void
test_each_case_and_its_cost (void)
{
  static const struct {
    double offset_s, green_s, front, rear, clearing;
    const char *front_case, *rear_case;
  } cases[] = {
      {25, 50, 0, 0, 0, "III", "IV"},
      {35, 50, 0.10, -0.10, 0.10, "II", "IV"},
      {56, 50, 0.31, -0.31, 0.25 + 0.06 / 3, "I", "IV"},
      {10, 50, -0.15, 0.15, 0.15 / 3, "III", "V"},
      {95, 40, -0.30, 0.40, 0.15 + 0.25 / 3, "III", "VI"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    PlInterference link = find_outbound (cases[i].offset_s, cases[i].green_s);
    g_assert_cmpfloat_with_epsilon (link.relative_offset_s, cases[i].offset_s, 1e-6);
    g_assert_cmpfloat_with_epsilon (link.front, cases[i].front, 1e-9);
    g_assert_cmpfloat_with_epsilon (link.rear, cases[i].rear, 1e-9);
    g_assert_cmpfloat_with_epsilon (link.clearing, cases[i].clearing, 1e-9);
    g_assert_cmpstr (pl_queue_case_name (link.front_case), ==, cases[i].front_case);
    g_assert_cmpstr (pl_queue_case_name (link.rear_case), ==, cases[i].rear_case);
  }
}

static void
test_the_platoon_has_three_rates (void)
{
  PlInterference link = find_outbound (25, 50);

  g_assert_cmpfloat_with_epsilon (link.head_s, 35, 1e-9);
  g_assert_cmpfloat_with_epsilon (link.dense_s, 25, 1e-9);
  g_assert_cmpfloat_with_epsilon (link.thin_s, 25, 1e-9);
  g_assert_cmpfloat_with_epsilon (link.dense_vph, 1800, 1e-9);
  g_assert_cmpfloat_with_epsilon (link.thin_vph, 600, 1e-9);
  g_assert_cmpfloat (link.joining_vph, ==, 0);
}

static void
test_there_is_none_without_a_common_cycle (void)
{
  g_autoptr (PlProject) project = test_bare_street (2, 300, 12, 100);

  test_timing (project, 1)->cycle = 90 * PL_SECOND;
  for (int signal = 0; signal < 2; signal++)
    test_two_phase (project, signal, 0, 50, 600);
  g_autoptr (GArray) links = pl_interferences_find (project, pl_project_current_plan (project),
                                                    pl_project_arterial (project));
  g_assert_true (isnan (g_array_index (links, PlInterference, 0).front));
  g_assert_cmpfloat (g_array_index (links, PlInterference, 0).travel_s, ==, 25);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/interference/cases", test_each_case_and_its_cost);
  g_test_add_func ("/interference/rates", test_the_platoon_has_three_rates);
  g_test_add_func ("/interference/no-common-cycle", test_there_is_none_without_a_common_cycle);
  return g_test_run ();
}
