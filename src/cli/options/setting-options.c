#include "cli/options/setting-options.h"

#include "base/error.h"
#include "cli/command.h"
#include "model/members.h"

#include <glib/gi18n.h>

typedef struct {
  const char *name; /* of the option, and of the member, which gives its type and its range */
  const char *help;
  const char *value;    /* NULL for a switch */
  const char *off_name; /* of a switch */
  const char *off_help;
} Spec;

/* clang-format off */
static const Spec groups[][PL_CLI_MOST_SETTINGS + 1] = {
  [PL_CLI_MODEL_SETTINGS] = {
    {"pretimed", N_ ("Take every phase at its full split, whatever its controller is"),
     .off_name = "no-pretimed", .off_help = N_ ("Let actuated phases end early or be skipped")},
    {"alone", N_ ("Leave out the neighboring signals on the cross streets"),
     .off_name = "no-alone", .off_help = N_ ("Count those neighbors, where the file has them")},
    {"drivers", N_ ("Whose gaps and lost times the model takes: usual or hcm"), .value = N_ ("NAME")},
    {"pedestrian-weight", N_ ("The vehicle delay that a second’s wait on foot is worth"),
     .value = N_ ("SECONDS")},
  },
  [PL_CLI_REVIEW_SETTINGS] = {
    {"max-v-c", N_ ("auto: the highest v/c of any lane group; 0 for no limit"), .value = N_ ("RATIO")},
    {"max-delay-s", N_ ("auto: the longest delay of any lane group; 0 for no limit"),
     .value = N_ ("SECONDS")},
    {"band-worth-pct", N_ ("auto: how much of the index a band both ways may cost"),
     .value = N_ ("PERCENT")},
    {"order-gain-pct", N_ ("auto: how much a new lead or lag must save at its signal"),
     .value = N_ ("PERCENT")},
    {"orders-by-period", N_ ("Let leads and lags differ between periods"),
     .off_name = "no-orders-by-period", .off_help = N_ ("Use the same leads and lags in all periods")},
    {"choose-force-offs", N_ ("auto: let floating force-offs become fixed"),
     .off_name = "no-choose-force-offs", .off_help = N_ ("Leave the force-off modes as they are")},
    {"choose-zones", N_ ("auto: let a network be parted into zones with cycles of their own"),
     .off_name = "no-choose-zones", .off_help = N_ ("Leave the zones as they are")},
  },
};
/* clang-format on */

void
pl_cli_settings_init (PlCliSettings *options, PlCliSettingGroup group, GOptionEntry *entries)
{
  *options = (PlCliSettings){.group = group};
  while (entries->long_name)
    entries++;
  for (int i = 0; groups[group][i].name; i++) {
    const Spec *spec = &groups[group][i];
    if (spec->value) {
      *entries++ = (GOptionEntry){
          spec->name, 0, 0, G_OPTION_ARG_STRING, &options->given[i].text, spec->help, spec->value};
      continue;
    }
    *entries++ = (GOptionEntry){spec->name, 0,   0, G_OPTION_ARG_NONE, &options->given[i].on,
                                spec->help, NULL};
    *entries++ = (GOptionEntry){spec->off_name, 0,   0, G_OPTION_ARG_NONE, &options->given[i].off,
                                spec->off_help, NULL};
  }
}

void
pl_cli_settings_clear (PlCliSettings *options)
{
  for (int i = 0; i < PL_CLI_MOST_SETTINGS; i++)
    g_clear_pointer (&options->given[i].text, g_free);
}

gboolean
pl_cli_switch (const char *name, gboolean on, gboolean off, gboolean *out, GError **error)
{
  if (on && off)
    return pl_fail (error, PL_ERROR_VALUE, _ ("Give --%s or --no-%s, not both"), name, name);
  if (on || off)
    *out = on;
  return TRUE;
}

static gboolean
read_value (const PlMember *member, const char *text, PlSettings *settings, GError **error)
{
  g_autofree char *option = g_strconcat ("--", member->name, NULL);

  if (member->type == PL_MEMBER_NUMBER)
    return pl_cli_number (option, text, member->min, member->max,
                          &PL_MEMBER_AT (double, settings, member), error);
  return !text || pl_choice_parse (pl_settings_members, member->name, text,
                                   &PL_MEMBER_AT (int, settings, member), error);
}

gboolean
pl_cli_settings_read (const PlCliSettings *options, PlSettings *settings, GError **error)
{
  for (int i = 0; groups[options->group][i].name; i++) {
    const PlMember *member = pl_members_find (pl_settings_members, groups[options->group][i].name);
    if (member->type == PL_MEMBER_BOOLEAN
            ? !pl_cli_switch (member->name, options->given[i].on, options->given[i].off,
                              &PL_MEMBER_AT (gboolean, settings, member), error)
            : !read_value (member, options->given[i].text, settings, error))
      return FALSE;
  }
  return TRUE;
}
