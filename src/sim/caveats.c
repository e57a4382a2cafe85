/* Tells the user where the simulated controllers are not the real ones. */
#include "sim/nema.h"
#include "sim/simulate.h"

#include "base/error.h"
#include "model/network/listing.h"
#include "model/network/surroundings.h"

#include <glib/gi18n-lib.h>

static const char *const causes[PL_N_CAVEATS] = {
    [PL_CAVEAT_RINGS] = N_ ("simulated fixed-time, since SUMO actuates only phases that fit two "
                            "rings and two barriers, with two phases of a ring in each"),
    [PL_CAVEAT_OVERLAP] = N_ ("simulated fixed-time, since SUMO’s actuated controller cannot keep "
                              "a through green from one phase into the next"),
    [PL_CAVEAT_NO_COORDINATED_PHASE] =
        N_ ("simulated fixed-time, since no phase is named as coordinated"),
    [PL_CAVEAT_LAGGING_PHASE] =
        N_ ("the phase that lags a coordinated one is never skipped or cut short, since SUMO’s "
            "coordinated phases can only end together"),
    [PL_CAVEAT_EARLY_YELLOW] = N_ ("SUMO ends both rings’ greens together, so one ends early, with "
                                   "the phase that has the longer clearance"),
    [PL_CAVEAT_RARE_PEDESTRIANS] = N_ ("SUMO has no push buttons, so a crossing that is called in "
                                       "fewer than half the cycles is never served"),
    [PL_CAVEAT_FREQUENT_PEDESTRIANS] = N_ ("SUMO has no push buttons, so a crossing that is called "
                                           "in most cycles is served in all"),
    [PL_CAVEAT_LEADING_WALK] =
        N_ ("SUMO has no leading walk, so it is simulated as more red after the phase before"),
    [PL_CAVEAT_FREE_TURN] =
        N_ ("SUMO’s actuated controller stops a free turn while both rings change phases"),
    [PL_CAVEAT_NO_DETECTOR] =
        N_ ("a phase has neither a detector nor a recall, so its lanes were given detectors"),
};

/* For each PlCaveat, the names of the controllers that have it, as they are listed. */
static GStrv
list_controllers (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  GStrv lists = g_new0 (char *, PL_N_CAVEATS + 1);

  for (int caveat = 0; caveat < PL_N_CAVEATS; caveat++)
    lists[caveat] = g_strdup ("");
  for (guint i = 0; i < signals->len; i++) {
    const PlSignal *junction = pl_project_signal (project, g_array_index (signals, int, i));
    guint caveats = pl_nema_of (project, plan, junction->controller).caveats;
    for (int caveat = 0; caveat < PL_N_CAVEATS; caveat++)
      if (caveats & 1U << caveat) {
        g_autofree char *before = lists[caveat];
        lists[caveat] = g_strconcat (before, *before ? ", " : "", junction->name, NULL);
      }
  }
  return lists;
}

void
pl_sim_warn (const PlProject *project, const PlPlan *const *plans, int n_plans, GPtrArray *warnings)
{
  g_autoptr (GPtrArray) by_plan = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  if (pl_project_surroundings (project, plans[n_plans - 1]))
    pl_warn (warnings, _ ("The fixed neighbors on the cross streets are not simulated: their "
                          "traffic arrives at random, and their delay is not counted"));
  for (int plan = 0; plan < n_plans; plan++)
    g_ptr_array_add (by_plan, list_controllers (project, plans[plan]));
  GStrv *lists = (GStrv *) by_plan->pdata;
  for (int caveat = 0; caveat < PL_N_CAVEATS; caveat++) {
    gboolean alike = TRUE;
    for (int plan = 1; plan < n_plans; plan++)
      alike &= g_str_equal (lists[plan][caveat], lists[0][caveat]);
    for (int plan = 0; plan < n_plans; plan++)
      if (*lists[plan][caveat])
        pl_warn (warnings, "%s%s%s: %s", alike ? "" : plans[plan]->name, alike ? "" : ": ",
                 lists[plan][caveat], _ (causes[caveat]));
  }
}
