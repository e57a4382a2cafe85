/* The fields of a signal as a whole. */
#include "base/error.h"
#include "base/numeral.h"
#include "edit/cells/fields.h"
#include "edit/controllers.h"
#include "edit/phasing/patterns.h"
#include "edit/street.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "model/street/lanes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The leg on which the arterial's outbound traffic arrives. */
static int
outbound_leg (const PlTarget *at)
{
  return pl_arterial_leg (at->project, at->cell.signal, PL_SIDE_BEHIND);
}

static int
signal_before (const PlTarget *at)
{
  return pl_arterial_step (at->project, at->cell.signal, -1);
}

static char *
dup_name (const PlTarget *at)
{
  return g_strdup (at->signal->name);
}

static gboolean
set_name (const PlTarget *at, const char *text, GError **error)
{
  return pl_edit_rename_signal (at->project, at->cell.signal, text, error);
}

static gboolean
has_signal_before (const PlTarget *at)
{
  return signal_before (at) != PL_NONE;
}

static double
get_spacing (const PlTarget *at, PlCellState *state)
{
  return pl_project_road (at->project, at->cell.signal, outbound_leg (at))->length_m;
}

static gboolean
set_spacing (const PlTarget *at, double length_m, GError **error)
{
  return pl_edit_set_spacing (at->project, at->cell.signal, length_m, error);
}

static char *
dup_coordinates (const PlTarget *at)
{
  if (!at->signal->has_location)
    return g_strdup ("");
  return g_strdup_printf ("%s, %s", pl_number_fixed (at->signal->latitude_deg, 6).text,
                          pl_number_fixed (at->signal->longitude_deg, 6).text);
}

static gboolean
set_coordinates (const PlTarget *at, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_regex_split_simple ("[,;]?\\s+|;", text, 0, 0);
  double latitude = 0;
  double longitude = 0;

  if (g_strv_length (parts) == 1) {
    g_strfreev (parts);
    parts = g_strsplit (text, ",", -1);
  }
  if (*text &&
      (g_strv_length (parts) != 2 || !pl_numeral_parse (parts[0], PL_EITHER_MARK, &latitude) ||
       !pl_numeral_parse (parts[1], PL_EITHER_MARK, &longitude) || fabs (latitude) > 90 ||
       fabs (longitude) > 180))
    return pl_fail (
        error, PL_ERROR_VALUE,
        _ ("“%s” is not a latitude and a longitude in degrees, such as 37.5665, 126.978"), text);
  PlSignal *signal = pl_project_edit_signal (at->project, at->cell.signal);
  signal->has_location = *text != '\0';
  signal->latitude_deg = latitude;
  signal->longitude_deg = longitude;
  return TRUE;
}

/* Patterns are numbered as the traffic from this leg sees them. */
static int
pattern_leg (const PlTarget *at)
{
  return pl_station_leg_on (pl_arterial_station (at->project, at->cell.signal),
                            at->cell.field == PL_FIELD_PATTERNS ? PL_SIDE_BEHIND : PL_SIDE_RIGHT);
}

/* The left that leads alone in pattern I or II. */
static PlText
leading_left (const PlTarget *at, PlPattern pattern)
{
  int leg = pattern == PL_PATTERN_I ? pattern_leg (at) : pl_leg_facing (pattern_leg (at));
  PlText name;

  g_snprintf (name.text, sizeof name.text, "%s%s", pl_leg_label (at->signal, leg),
              pl_turn_code (PL_TURN_LEFT));
  return name;
}

static char *
dup_cross_hint (const PlTarget *at)
{
  const char *limit = pl_pattern_choice_explain (
      pl_pattern_choice (at->project, at->cell.signal, pattern_leg (at)));
  /* Translators: each %s is a left turn such as NBL. */
  g_autofree char *key =
      g_strdup_printf (_ ("I: %s leads. II: %s leads. III: both lead. IV: both lag."),
                       leading_left (at, PL_PATTERN_I).text, leading_left (at, PL_PATTERN_II).text);

  return g_strjoin (" ", key, limit, NULL);
}

static gboolean
has_cross_street (const PlTarget *at)
{
  return pl_leg_arrives (at->signal, pattern_leg (at)) ||
         pl_leg_arrives (at->signal, pl_leg_facing (pattern_leg (at)));
}

static char *
dup_patterns (const PlTarget *at)
{
  GString *text = g_string_new (NULL);

  for (int pattern = 0; pattern < PL_N_PATTERNS; pattern++)
    if (pl_signal_allowed_patterns (at->signal, pattern_leg (at)) & PL_PATTERN_BIT (pattern))
      g_string_append_printf (text, "%s%s", text->len ? ", " : "", pl_pattern_name (pattern));
  return g_string_free (text, FALSE);
}

static gboolean
set_patterns (const PlTarget *at, const char *text, GError **error)
{
  guint patterns = 0;

  return pl_patterns_parse (text, &patterns, error) &&
         pl_edit_allow_patterns (at->project, at->cell.signal, pattern_leg (at), patterns, error);
}

/* The name of a left stands for the pattern in which it leads alone. */
static gboolean
set_cross_patterns (const PlTarget *at, const char *text, GError **error)
{
  g_auto (GStrv) names = g_strsplit (text, ",", -1);

  for (char **name = names; *name; name++)
    for (int pattern = PL_PATTERN_I; pattern <= PL_PATTERN_II; pattern++)
      if (g_ascii_strcasecmp (g_strstrip (*name), leading_left (at, pattern).text) == 0) {
        g_free (*name);
        *name = g_strdup (pl_pattern_name (pattern));
      }
  g_autofree char *numerals = g_strjoinv (",", names);
  return set_patterns (at, numerals, error);
}

static gboolean
period_has_counts (const PlTarget *at)
{
  return pl_project_period (at->project, at->plan->period)->has_counts;
}

static double
get_counted (const PlTarget *at, PlCellState *state)
{
  return pl_project_demand (at->project, at->plan, at->cell.signal)->counted;
}

static gboolean
set_counted (const PlTarget *at, double value, GError **error)
{
  pl_project_edit_demand (at->project, at->plan->period, at->cell.signal)->counted = value != 0;
  return TRUE;
}

static double
get_sharing (const PlTarget *at, PlCellState *state)
{
  return pl_arterial_first_sharer (at->project, at->cell.signal) != at->cell.signal;
}

static gboolean
set_sharing (const PlTarget *at, double shares, GError **error)
{
  if (shares != 0)
    return pl_edit_share_controller (at->project, at->cell.signal, signal_before (at), error);
  pl_edit_own_controller (at->project, at->cell.signal);
  return TRUE;
}

#define OF_SIGNAL(member) .scope = PL_SCOPE_SIGNAL, .offset = offsetof (PlSignal, member)

/* clang-format off */
static const PlFieldSpec fields[PL_FIELD_LEG_USE] = {
  [PL_FIELD_NAME] = {N_ ("Name"), .kind = PL_KIND_TEXT, .dup_text = dup_name, .set_text = set_name},
  [PL_FIELD_SPACING] = {N_ ("Spacing"), N_ ("From the signal before. Later signals move along."),
    .measure = PL_MEASURE_LENGTH, .least = PL_MIN_SPACING_M, .most = PL_MAX_SPACING_M, .decimals = 1,
    .applies = has_signal_before, .get = get_spacing, .set = set_spacing},
  [PL_FIELD_COORDINATES] = {N_ ("Coordinates"), N_ ("Latitude and longitude, for matching GPS drives."),
    .kind = PL_KIND_TEXT, .can_be_blank = TRUE, .dup_text = dup_coordinates,
    .set_text = set_coordinates},
  [PL_FIELD_CITY_CENTER] = {N_ ("City center"), N_ ("Lowers the computed saturation flow."),
    .kind = PL_KIND_FLAG, OF_SIGNAL (city_center)},
  [PL_FIELD_FLASHING_ARROW] = {N_ ("Flashing yellow arrow"),
    N_ ("Permitted lefts cannot be trapped, so any order is safe."),
    .kind = PL_KIND_FLAG, .scope = PL_SCOPE_ASSIGNMENT,
    .offset = offsetof (PlAssignment, flashing_yellow_arrow)},
  [PL_FIELD_PATTERNS] = {N_ ("Allowed patterns"),
    N_ ("I: outbound left leads. II: inbound left leads. III: both lead. IV: both lag."),
    .kind = PL_KIND_TEXT, .dup_text = dup_patterns, .set_text = set_patterns},
  [PL_FIELD_CROSS_PATTERNS] = {N_ ("Cross-street patterns"), .kind = PL_KIND_TEXT,
    .applies = has_cross_street, .dup_hint = dup_cross_hint, .dup_text = dup_patterns,
    .set_text = set_cross_patterns},
  [PL_FIELD_SHARES_CONTROLLER] = {N_ ("Shares controller"),
    N_ ("Run by the controller of the signal before, as at a diamond interchange."),
    .kind = PL_KIND_FLAG, .applies = has_signal_before, .get = get_sharing, .set = set_sharing},
  [PL_FIELD_COUNTED] = {N_ ("Has a count"),
    N_ ("In this period. A signal without one is marked; set this once you have typed its count."),
    .kind = PL_KIND_FLAG, .applies = period_has_counts, .get = get_counted, .set = set_counted},
};
/* clang-format on */

const PlFieldSpec *
pl_signal_field (PlField field)
{
  return &fields[field];
}
