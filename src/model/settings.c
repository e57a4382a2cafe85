#include "model/settings.h"

#include "model/members.h"

#include <glib/gi18n-lib.h>

PlSettings
pl_settings_default (void)
{
  return (PlSettings){.method = PL_METHOD_AUTO,
                      .cycle_min = 60 * PL_SECOND,
                      .cycle_max = 150 * PL_SECOND,
                      .cycle_step = 5 * PL_SECOND,
                      .widen_cycles = TRUE,
                      .stop_weight_s = 5,
                      .pedestrian_weight = 1,
                      .max_v_c = 0.95,
                      .max_delay_s = 80,
                      .band_worth_pct = 2,
                      .order_gain_pct = 5,
                      .choose_force_offs = TRUE,
                      .choose_zones = TRUE};
}

static PlSettings
settings_of_practice (PlPractice practice)
{
  PlSettings settings = pl_settings_default ();

  if (practice == PL_PRACTICE_KOREAN) {
    settings.cycle_max = 180 * PL_SECOND;
    settings.cycle_step = 10 * PL_SECOND;
    settings.max_delay_s = 100; /* where LOS E ends in the KHCM, as 80 s does in the HCM */
  }
  return settings;
}

void
pl_settings_follow_practice (PlSettings *settings, PlPractice from, PlPractice to)
{
  PlSettings before = settings_of_practice (from), after = settings_of_practice (to);

  if (!settings->widen_cycles || settings->cycle_min > after.cycle_max)
    after.cycle_max = before.cycle_max;
  pl_members_take_changes (pl_settings_members, settings, &before, &after);
}

const char *
pl_method_name (PlMethod method)
{
  return pl_choice_names (pl_settings_members, "method")[method];
}

const char *
pl_method_title (PlMethod method)
{
  static const char *const titles[PL_N_METHODS] = {N_ ("Automatic"),
                                                   N_ ("KS-SIGNAL"),
                                                   N_ ("KS-SIGNAL as printed"),
                                                   N_ ("KS-SIGNAL original"),
                                                   N_ ("MAXBAND"),
                                                   N_ ("MULTIBAND"),
                                                   N_ ("Hill climb"),
                                                   N_ ("Band, then hill climb")};
  return _ (titles[method]);
}

gboolean
pl_method_parse (const char *name, PlMethod *out, GError **error)
{
  return pl_choice_parse (pl_settings_members, "method", name, (int *) out, error);
}

gboolean
pl_favor_parse (const char *name, PlFavor *out, GError **error)
{
  return pl_choice_parse (pl_settings_members, "favor", name, (int *) out, error);
}
