#include "support/networks.h"

#include "io/input.h"
#include "support/paths.h"

static PlProject *
load_grid (PlChoice choice)
{
  g_autofree char *path = test_source_path ("tests/io/data/grid.csv");
  g_autoptr (GError) error = NULL;
  PlProject *project = pl_input_load_choice (path, NULL, choice, PL_PRACTICE_US, NULL, &error);

  g_assert_no_error (error);
  return project;
}

PlProject *
test_grid (void)
{
  return load_grid ((PlChoice){.network = TRUE});
}

PlProject *
test_grid_street (void)
{
  return load_grid ((PlChoice){.signal_ids = (const char *[]){"4", "5", "6", NULL}});
}

PlProject *
test_one_way_ring (double travel_s, double cycle_s)
{
  PlProject *project = test_bare_street (4, 12 * travel_s, 12, cycle_s);

  for (int signal = 0; signal < 4; signal++) {
    test_two_phase (project, signal, 0, cycle_s / 2, 600);
    test_set_clearance (project, signal, 3, 1);
    test_count (project, signal, PL_LEG_AHEAD, PL_TURN_THROUGH)->volume_vph = 0;
  }
  pl_project_link_legs (project, 3, PL_LEG_AHEAD, 0, PL_LEG_BEHIND);
  return project;
}
