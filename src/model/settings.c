#include "model/settings.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

static const char *const method_names[PL_N_METHODS + 1] = {
    "auto",      "ks",         "ks-printed",      "ks-original", "maxband",
    "multiband", "hill-climb", "band-hill-climb", NULL};

static const char *const favor_names[PL_N_FAVORS + 1] = {"none", "arterial", "outbound", "inbound",
                                                         NULL};

PlSettings
pl_settings_default (void)
{
  return (PlSettings){.method = PL_METHOD_AUTO,
                      .cycle_min = 60 * PL_SECOND,
                      .cycle_max = 150 * PL_SECOND,
                      .cycle_step = PL_SECOND,
                      .widen_cycles = TRUE,
                      .half_cycles = TRUE,
                      .stop_weight_s = 5};
}

static int
find_name (const char *const *names, const char *name, GError **error)
{
  for (int i = 0; names[i]; i++)
    if (g_str_equal (names[i], name))
      return i;
  g_autofree char *choices = g_strjoinv (", ", (char **) names);
  pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not one of: %s"), name, choices);
  return PL_NONE;
}

const char *
pl_method_name (PlMethod method)
{
  return method_names[method];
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
  int found = find_name (method_names, name, error);

  if (found != PL_NONE)
    *out = found;
  return found != PL_NONE;
}

const char *
pl_favor_name (PlFavor favor)
{
  return favor_names[favor];
}

gboolean
pl_favor_parse (const char *name, PlFavor *out, GError **error)
{
  int found = find_name (favor_names, name, error);

  if (found != PL_NONE)
    *out = found;
  return found != PL_NONE;
}
