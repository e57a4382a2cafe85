#include "render/input-tables.h"

#include "render/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char *
turn_title (PlTurn turn)
{
  static const char *const titles[PL_N_TURNS] = {
      NC_ ("turn", "U-turn"),  NC_ ("turn", "Hard left"), NC_ ("turn", "Left"),
      NC_ ("turn", "Through"), NC_ ("turn", "Right"),     NC_ ("turn", "Hard right")};

  return g_dpgettext2 (GETTEXT_PACKAGE, "turn", titles[turn]);
}

/* A bit for each turn that can be made from @leg. */
static guint
turns_of (const PlSignal *signal, int leg)
{
  guint turns = 0;

  for (int turn = 0; turn < PL_N_TURNS && signal->legs[leg].present; turn++)
    turns |= signal->legs[leg].movements[turn].exists ? 1U << turn : 0;
  return turns;
}

static void
add_approach (PlTable *table, const PlLeg *leg, const PlCount *counts, guint shown)
{
  for (int lanes = 0; lanes <= 1; lanes++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      double value =
          lanes ? leg->movements[turn].lanes : counts[turn].volume_vph * counts[turn].growth;
      if (shown & (1U << turn))
        pl_table_add_number (table, leg->movements[turn].exists ? value : NAN, 0);
    }
}

PlTable *
pl_table_of_volumes (const PlProject *project, const PlPlan *plan)
{
  PlTable *table = pl_table_new (_ ("Volumes"));
  guint shown = 0;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      shown |= turns_of (pl_project_signal (project, signal), leg);
  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Approach"), FALSE);
  for (int lanes = 0; lanes <= 1; lanes++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (shown & (1U << turn))
        pl_table_add_column (table, lanes ? _ ("Lanes") : _ ("Volume (veh/h)"), turn_title (turn),
                             TRUE);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      const PlSignal *junction = pl_project_signal (project, signal);
      if (!turns_of (junction, leg))
        continue;
      pl_table_add_row (table, signal)->leg = leg;
      pl_table_add_text (table, pl_signal_title (project, signal));
      pl_table_add_text (table, junction->legs[leg].label);
      add_approach (table, &junction->legs[leg],
                    pl_project_demand (project, plan, signal)->counts[leg], shown);
    }
  table->note = g_strdup (_ ("Volumes include growth. A turn with 0 lanes shares its neighbor’s."));
  return table;
}
