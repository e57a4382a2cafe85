#include "model/settings.h"

#include "model/members.h"

#include <glib/gi18n-lib.h>

PlSettings
pl_settings_default (void)
{
  return (PlSettings){.method = PL_METHOD_AUTO,
                      .cycle_min = 60 * PL_SECOND,
                      .cycle_max = 150 * PL_SECOND,
                      .cycle_step = PL_SECOND,
                      .widen_cycles = TRUE,
                      .half_cycles = TRUE,
                      .stop_weight_s = 5,
                      .pedestrian_weight = 1,
                      .max_v_c = 0.95,
                      .max_delay_s = 80,
                      .band_worth_pct = 2,
                      .order_gain_pct = 2,
                      .choose_force_offs = TRUE};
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
