/* Makes the street and the signals that a table describes and the project does not have yet. */
#include "io/signal-table/row.h"

#include "base/error.h"
#include "edit/geometry/legs.h"
#include "edit/street.h"
#include "io/text/text.h"
#include "model/defaults.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* What the row says of one approach. */
typedef enum { APPROACH_UNMENTIONED, APPROACH_BLANK, APPROACH_EXIT_ONLY, APPROACH_FILLED } Mention;

static Mention
find_mention (const PlRowReader *reader, int bound)
{
  Mention mention = APPROACH_UNMENTIONED;

  for (guint i = 0; i < reader->header->headings->len; i++) {
    const PlSignalHeading *heading = pl_row_heading (reader, i);
    const char *text = pl_row_text (reader, heading->column);
    if (heading->what.bound != bound)
      continue;
    if (heading->what.spec->field == PL_FIELD_LANE_USE &&
        g_ascii_strcasecmp (text, PL_LANES_EXIT_ONLY) == 0)
      return APPROACH_EXIT_ONLY;
    mention = MAX (mention, pl_row_text_is_blank (text) ? APPROACH_BLANK : APPROACH_FILLED);
  }
  return mention;
}

/* The approach with data that is nearest to a heading, or else the one that has that heading. */
static int
choose_bound (const PlRowReader *reader, double heading_deg, guint taken)
{
  static const double turns_deg[] = {0, 45, -45};

  for (gsize i = 0; i < G_N_ELEMENTS (turns_deg); i++) {
    int bound = pl_bound_of_heading (heading_deg + turns_deg[i]);
    if (!(taken & (1U << bound)) && find_mention (reader, bound) > APPROACH_BLANK)
      return bound;
  }
  return pl_bound_of_heading (heading_deg);
}

/* The column “Legs” goes by the sides: behind, ahead, right, left and any further ones. */
static gboolean
parse_legs (const char *text, int bounds[PL_MAX_LEGS], GError **error)
{
  g_auto (GStrv) words = pl_text_words (text);
  guint n_words = g_strv_length (words), taken = 0;
  gboolean ok = n_words <= PL_MAX_LEGS;

  for (guint leg = 0; leg < PL_MAX_LEGS; leg++) {
    bounds[leg] = leg < n_words ? pl_bound_parse (words[leg]) : PL_NONE;
    if (bounds[leg] == PL_NONE) {
      ok &= leg >= n_words || g_str_equal (words[leg], PL_DETAIL_NONE);
    } else {
      ok &= !(taken & 1U << bounds[leg]);
      taken |= 1U << bounds[leg];
    }
  }
  return ok || pl_fail (error, PL_ERROR_VALUE,
                        _ ("“%s” is not a list of different legs such as “EB WB NB SB NE”"), text);
}

static gboolean
take_listed_legs (PlRowReader *reader, const char *text, GError **error)
{
  int bounds[PL_MAX_LEGS];

  if (!parse_legs (text, bounds, error))
    return FALSE;
  for (int leg = PL_LEG_EXTRA; leg < PL_MAX_LEGS; leg++)
    if (bounds[leg] != PL_NONE &&
        !pl_edit_set_leg_use (reader->project, reader->signal, leg, PL_LEG_USE_TWO_WAY, error))
      return FALSE;
  for (int leg = PL_MAX_LEGS - 1; leg >= 0; leg--) {
    if (bounds[leg] != PL_NONE)
      pl_project_edit_signal (reader->project, reader->signal)->legs[leg].label =
          g_intern_static_string (pl_bound_name (bounds[leg]));
    if ((bounds[leg] == PL_NONE || find_mention (reader, bounds[leg]) == APPROACH_EXIT_ONLY) &&
        !pl_edit_set_leg_use (reader->project, reader->signal, leg,
                              bounds[leg] == PL_NONE ? PL_LEG_USE_NONE : PL_LEG_USE_LEAVING, error))
      return FALSE;
  }
  return TRUE;
}

/* Names the legs of a new signal, and takes away those of which the row says nothing. */
static gboolean
shape_new_signal (PlRowReader *reader, GError **error)
{
  static const double headings_deg[PL_LEG_EXTRA] = {0, 180, 90, 270};
  const char *stated = pl_row_text (reader, reader->header->extras[PL_EXTRA_DIRECTION]);
  PlSignal *signal = pl_project_edit_signal (reader->project, reader->signal);
  int was = pl_bound_parse (signal->legs[PL_LEG_BEHIND].label);
  const char *listed = pl_row_detail_text (reader, PL_DETAIL_LEGS);
  int bounds[PL_LEG_EXTRA];
  guint taken = 0;

  if (*stated && (reader->direction = pl_bound_parse (stated)) == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a direction such as EB or NB"), stated);
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    bounds[leg] =
        leg == PL_LEG_BEHIND
            ? reader->direction
            : choose_bound (reader, pl_bound_heading_deg (reader->direction) + headings_deg[leg],
                            taken);
    taken |= 1U << bounds[leg];
    signal->legs[leg].label = g_intern_static_string (pl_bound_name (bounds[leg]));
  }
  /* A new signal lies as its neighbor does, which the row's direction may overrule. */
  if (was != reader->direction)
    pl_signal_rotate (signal,
                      signal->legs[PL_LEG_AHEAD].bearing_deg -
                          pl_degrees_swap_compass (pl_bound_heading_deg (reader->direction)));
  if (listed && !take_listed_legs (reader, listed, error))
    return FALSE;
  for (int leg = PL_LEG_LEFT; leg >= 0 && !listed; leg--) {
    Mention mention = find_mention (reader, bounds[leg]);
    PlLegUse use = mention == APPROACH_EXIT_ONLY ? PL_LEG_USE_LEAVING : PL_LEG_USE_NONE;
    if ((mention == APPROACH_EXIT_ONLY || (mention == APPROACH_BLANK && leg > PL_LEG_AHEAD)) &&
        !pl_edit_set_leg_use (reader->project, reader->signal, leg, use, error))
      return FALSE;
  }
  for (int set = 0; set < (int) reader->project->periods->len; set++)
    pl_demand_init (
        pl_period_edit_demand (pl_project_edit_period (reader->project, set), reader->signal));
  return TRUE;
}

/* With a @phase of PL_NONE, any column of @field will do. */
static gboolean
row_gives (const PlRowReader *reader, PlField field, int phase)
{
  for (guint i = 0; i < reader->header->headings->len; i++) {
    const PlSignalHeading *heading = pl_row_heading (reader, i);
    PlInputCell cell;
    if (heading->what.spec->field == field &&
        !pl_row_text_is_blank (pl_row_text (reader, heading->column)) &&
        (phase == PL_NONE ||
         (pl_signal_column_find_cell (reader->project, reader->signal, &heading->what, &cell) &&
          cell.phase == phase)))
      return TRUE;
  }
  return FALSE;
}

void
pl_row_note_calculated_times (const PlRowReader *reader)
{
  const PlPhasing *phasing = pl_project_phasing_at (
      reader->project, pl_project_current_plan (reader->project), reader->signal);

  /* A phase that no movement names has further columns, for what is not as calculated. */
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    if ((pl_signal_names_phase (reader->project, reader->signal, phase) ||
         !pl_row_has_details (reader, PL_STAGE_PHASES, PL_STAGE_SPLITS)) &&
        (!row_gives (reader, PL_FIELD_YELLOW, phase) ||
         !row_gives (reader, PL_FIELD_ALL_RED, phase) ||
         !row_gives (reader, PL_FIELD_SPLIT, phase) ||
         (phasing->phases[phase].ped_clear && !row_gives (reader, PL_FIELD_PED_CLEAR, phase))))
      pl_warn (
          reader->notes->assumed, "%s",
          _ ("Clearances and splits that the table does not give are calculated from its speeds "
             "and volumes and from typical widths. Check them against the street."));
}

void
pl_row_note_assumed_control (const PlRowReader *reader)
{
  if (!row_gives (reader, PL_FIELD_CONTROL, PL_NONE) &&
      pl_default_control (reader->project->practice) == PL_CONTROL_ACTUATED)
    pl_warn (reader->notes->assumed, "%s",
             _ ("Signals for which the table gives no “Control” are taken as actuated."));
}

gboolean
pl_row_gives_timing (const PlRowReader *reader)
{
  return row_gives (reader, PL_FIELD_CYCLE, PL_NONE) &&
         row_gives (reader, PL_FIELD_OFFSET, PL_NONE) &&
         row_gives (reader, PL_FIELD_SPLIT, PL_NONE);
}

int
pl_row_find_old_start (const PlRowReader *reader)
{
  const PlSignal *first = pl_project_signal (reader->base, pl_arterial_signal (reader->base, 0));

  return pl_project_find_signal (reader->project, first->id);
}

gboolean
pl_row_add_signal (PlRowReader *reader, GError **error)
{
  PlProject *project = reader->project;
  const PlSignalHeading *heading = reader->header->spacing;
  int before = pl_arterial_place (project, reader->signal);
  double spacing = PL_MIN_SPACING_M / pl_units_length_m (project->units);

  if (before != PL_NONE &&
      (!heading || pl_row_text_is_blank (pl_row_text (reader, heading->column))))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("a new signal needs its “Spacing” from the one before"));
  if (before != PL_NONE && !pl_row_quantity (reader, heading, &spacing, error))
    return FALSE;
  double spacing_m = spacing * pl_units_length_m (project->units);
  /* Above the street's first signal there is no room yet; that signal's own row sets the rest. */
  if (before != PL_NONE && reader->base &&
      pl_arterial_place (project, pl_row_find_old_start (reader)) > before &&
      !pl_edit_set_spacing (project, pl_arterial_signal (project, before + 1),
                            spacing_m + 2 * PL_MIN_SPACING_M, error))
    return FALSE;
  reader->signal =
      pl_arterial_signal (project, before + 1) == PL_NONE
          ? pl_edit_append_signal (project, spacing_m, error)
          : pl_edit_add_signal (
                project,
                before == PL_NONE
                    ? -2 * spacing_m
                    : pl_route_position_m (project, pl_project_arterial (project), before) +
                          spacing_m,
                error);
  return reader->signal != PL_NONE && shape_new_signal (reader, error);
}

/* Without a column that says so, the street runs east or north, whichever is busier. */
static int
guess_direction (const PlRowReader *reader)
{
  double east_lead_vph = 0;

  for (guint i = 0; i < reader->header->headings->len; i++) {
    const PlSignalHeading *heading = pl_row_heading (reader, i);
    for (int row = reader->header->row + 1;
         heading->what.spec->field == PL_FIELD_VOLUME && row < pl_sheet_n_rows (reader->sheet);
         row++) {
      double volume_vph = 0;
      pl_sheet_number (reader->sheet, row, heading->column, &volume_vph);
      east_lead_vph += heading->what.bound <= PL_BOUND_SB ? -volume_vph : volume_vph;
    }
  }
  return east_lead_vph >= 0 ? PL_BOUND_EB : PL_BOUND_NB;
}

static void
read_practice (PlRowReader *reader)
{
  g_autofree char *key =
      pl_text_key (pl_row_text (reader, reader->header->extras[PL_EXTRA_PRACTICE]));

  if (pl_key_is (key, "korean|korea|kr|한국"))
    pl_edit_set_practice (reader->project, PL_PRACTICE_KOREAN);
  else if (pl_key_is (key, "us|usa|미국"))
    pl_edit_set_practice (reader->project, PL_PRACTICE_US);
  else
    pl_warn (reader->notes->assumed, "%s",
             reader->project->practice == PL_PRACTICE_KOREAN
                 ? _ ("The table gives no “Practice” of US or Korean, so Korean practice is used.")
                 : _ ("The table gives no “Practice” of US or Korean, so US practice is used."));
}

void
pl_row_start_street (PlRowReader *reader)
{
  const PlSignalHeader *header = reader->header;
  const char *name = pl_row_text (reader, header->extras[PL_EXTRA_STREET]);
  double unit_m = header->spacing ? header->spacing->unit : 0;

  if (*name)
    reader->project->name = g_intern_string (name);
  read_practice (reader);
  reader->direction = guess_direction (reader);
  if (unit_m > 0)
    reader->project->units = unit_m == floor (unit_m) ? PL_UNITS_METRIC : PL_UNITS_US;
  else if (reader->project->units == PL_UNITS_METRIC)
    pl_warn (reader->notes->assumed, "%s",
             _ ("The heading “Spacing” names no unit, so meters and km/h are used."));
  if (!*pl_row_text (reader, header->extras[PL_EXTRA_DIRECTION]))
    pl_warn (reader->notes->assumed,
             _ ("The table has no “Direction”, so its rows are taken in the order of %s traffic."),
             pl_bound_name (reader->direction));
}
