/* What a controller's phases serve, and their intervals. */
#include "render/sheets/cabinet.h"

#include "model/street/titles.h"
#include "render/canvas/wording.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>

#define NOTHING "–"

typedef enum {
  PROTECTED,
  PERMITTED,
  CROSSWALKS,
  MIN_GREEN,
  YELLOW,
  ALL_RED,
  WALK,
  PED_CLEAR,
  PED_LEAD,
  PASSAGE,
  RECALL,
  DUAL_ENTRY,
  N_SETTINGS
} Setting;

static const char *const titles[N_SETTINGS] = {
    N_ ("Protected"),    N_ ("Permitted"), N_ ("Crosswalks"), N_ ("Min. green"),
    N_ ("Yellow"),       N_ ("All-red"),   N_ ("Walk"),       N_ ("Pedestrian clearance"),
    N_ ("Leading walk"), N_ ("Passage"),   N_ ("Recall"),     N_ ("Dual entry")};

static void
append_name (GString *names, const char *name)
{
  g_string_append_printf (names, "%s%s", names->len ? ", " : "", name);
}

static void
append_of_signal (const PlCabinet *cabinet, guint index, const GString *names, GString *text)
{
  if (names->len == 0)
    return;
  pl_cabinet_start_signal (cabinet, index, text);
  g_string_append (text, names->str);
}

static char *
served_text (const PlCabinet *cabinet, const PlPlan *plan, int phase, Setting setting)
{
  const PlPhasing *phasing = pl_cabinet_phasing (cabinet, plan);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < cabinet->stations->len; i++) {
    int index = pl_cabinet_signal (cabinet, i);
    const PlSignal *signal = pl_project_signal (cabinet->project, index);
    g_autoptr (GString) names = g_string_new (NULL);
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      int leg = pl_cabinet_leg (cabinet, i, side);
      guint turns = 0;
      if (setting == CROSSWALKS && signal->legs[leg].present &&
          pl_plan_assignment (plan, index)->crosswalk_phases[leg] == phase)
        append_name (names, pl_leg_side_title (signal->legs[leg].label));
      for (int turn = 0; turn < PL_N_TURNS && setting != CROSSWALKS; turn++)
        if (pl_signal_host_turn (signal, leg, turn) != PL_NONE &&
            pl_phase_set_has (pl_movement_phases (cabinet->project, plan, index, leg, turn,
                                                  setting == PROTECTED ? PL_SERVICE_PROTECTED
                                                                       : PL_SERVICE_PERMITTED),
                              phase))
          turns |= 1U << turn;
      g_autofree char *movements = pl_movements_title (signal, leg, turns);
      if (turns)
        append_name (names, movements);
    }
    append_of_signal (cabinet, i, names, text);
  }
  if (text->len == 0 && setting == PROTECTED) {
    if (pl_phase_set_has (phasing->pedestrian_phases, phase))
      return g_strdup (_ ("Pedestrians"));
    if (pl_phase_set_has (phasing->hold_phases, phase))
      return g_strdup (_ ("All held"));
  }
  return g_strdup (text->len ? text->str : NOTHING);
}

static char *
setting_text (const PlCabinet *cabinet, const PlPlan *plan, int number, Setting setting)
{
  const PlPhasing *phasing = pl_cabinet_phasing (cabinet, plan);
  const PlPhase *phase = &phasing->phases[number];
  const PlTime times[] = {phase->min_green, phase->yellow,   phase->all_red, phase->walk,
                          phase->ped_clear, phase->ped_lead, phase->passage};

  if (!pl_phase_set_has (phasing->used, number) ||
      (setting >= PASSAGE && phasing->control == PL_CONTROL_PRETIMED))
    return g_strdup (NOTHING);
  if (setting <= CROSSWALKS)
    return served_text (cabinet, plan, number, setting);
  if (setting == RECALL)
    return g_strdup (pl_recall_text (phase->recall));
  if (setting == DUAL_ENTRY)
    return g_strdup (phase->dual_entry ? C_ ("choice", "Yes") : C_ ("choice", "No"));
  PlTime time = times[setting - MIN_GREEN];
  return g_strdup (time == 0 && setting >= WALK && setting <= PED_LEAD ? NOTHING
                                                                       : pl_time_text (time).text);
}

/* A row, and the patterns that have it. */
typedef struct {
  char *name;
  char *cells[N_SETTINGS];
  guint changed; /* bits of the settings */
  PlPatternSet patterns;
} Line;

static void
clear_line (gpointer data)
{
  Line *line = data;

  g_free (line->name);
  for (Setting setting = 0; setting < N_SETTINGS; setting++)
    g_free (line->cells[setting]);
}

static gboolean
lines_equal (const Line *a, const Line *b)
{
  gboolean equal = g_str_equal (a->name, b->name);

  for (Setting setting = 0; setting < N_SETTINGS && equal; setting++)
    equal = g_str_equal (a->cells[setting], b->cells[setting]);
  return equal;
}

/* Takes @name. */
static void
add_line (GArray *lines, const PlCabinet *cabinet, int index, int phase, char *name)
{
  const PlSheetPattern *pattern = pl_cabinet_pattern (cabinet, index);
  Line line = {.name = name};

  for (Setting setting = 0; setting < N_SETTINGS; setting++) {
    g_autofree char *is = setting_text (cabinet, pattern->plan, phase, setting);
    g_autofree char *was =
        pattern->old ? setting_text (cabinet, pattern->old, phase, setting) : NULL;
    gboolean changed = was && !g_str_equal (was, is);
    line.cells[setting] = changed ? g_strdup_printf (_ ("%s (was %s)"), is, was) : g_strdup (is);
    line.changed |= (guint) changed << setting;
  }
  for (guint i = 0; i < lines->len; i++)
    if (lines_equal (&g_array_index (lines, Line, i), &line)) {
      pl_pattern_set_add (&g_array_index (lines, Line, i).patterns, index);
      clear_line (&line);
      return;
    }
  pl_pattern_set_add (&line.patterns, index);
  g_array_append_val (lines, line);
}

/* A phase that takes several steps, or stands in both rings, has one line. */
static void
add_step_line (GArray *lines, const PlCabinet *cabinet, int index, int ring, int step)
{
  PlRingForm form = pl_cabinet_form (cabinet, pl_cabinet_pattern (cabinet, index)->plan);
  gboolean in_both = form.phases[0][step] == form.phases[1][step];
  int last = step;

  if (step >= form.n_steps || pl_ring_form_runs_on (&form, ring, step - 1) || (in_both && ring > 0))
    return;
  while (pl_ring_form_runs_on (&form, ring, last))
    last++;
  g_autofree char *steps = last > step ? g_strdup_printf (_ ("Phases %d–%d"), step + 1, last + 1)
                                       : pl_step_title (step, PL_NONE);
  add_line (lines, cabinet, index, form.phases[ring][step],
            g_strdup_printf ("%s · %s · Ø%d", steps,
                             in_both ? _ ("both rings") : pl_ring_form_ring_title (ring),
                             form.phases[ring][step]));
}

static GArray *
list_lines (const PlCabinet *cabinet)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));

  g_array_set_clear_func (lines, clear_line);
  for (int place = 0; place < PL_FORM_STEPS * PL_FORM_RINGS && cabinet->ring_form; place++)
    for (int i = 0; i < cabinet->count; i++)
      add_step_line (lines, cabinet, i, place % PL_FORM_RINGS, place / PL_FORM_RINGS);
  for (int phase = 1; phase <= PL_MAX_PHASES && !cabinet->ring_form; phase++)
    for (int i = 0; i < cabinet->count; i++)
      if (pl_phase_set_has (
              pl_cabinet_phasing (cabinet, pl_cabinet_pattern (cabinet, i)->plan)->used, phase))
        add_line (lines, cabinet, i, phase, pl_phases_text (PL_PHASE_BIT (phase)));
  return lines;
}

PlTable *
pl_cabinet_table_of_phases (const PlCabinet *cabinet)
{
  PlTable *table = pl_table_new (_ ("Phase settings"));
  g_autoptr (GArray) lines = list_lines (cabinet);
  guint shown = cabinet->for_workbook ? G_MAXUINT : 0;

  for (guint i = 0; i < lines->len; i++)
    for (Setting setting = 0; setting < N_SETTINGS; setting++)
      if (!g_str_equal (g_array_index (lines, Line, i).cells[setting], NOTHING))
        shown |= 1U << setting;
  pl_table_add_column (table, NULL, _ ("Phase"), FALSE);
  pl_table_add_column (table, NULL, _ ("Patterns"), FALSE);
  for (Setting setting = 0; setting < N_SETTINGS; setting++) {
    gboolean is_time = setting >= MIN_GREEN && setting <= PASSAGE;
    if (shown & 1U << setting)
      pl_table_add_column (table,
                           is_time                 ? _ ("Intervals (s)")
                           : setting <= CROSSWALKS ? _ ("Serves")
                                                   : NULL,
                           _ (titles[setting]), is_time);
  }
  for (guint i = 0; i < lines->len; i++) {
    const Line *line = &g_array_index (lines, Line, i);
    g_autofree char *patterns = pl_cabinet_patterns_text (cabinet, &line->patterns);
    pl_table_add_row (table, pl_cabinet_signal (cabinet, 0));
    pl_table_add_text (table, line->name);
    pl_table_add_text (table, patterns);
    for (Setting setting = 0; setting < N_SETTINGS; setting++) {
      PlTime time = 0;
      if (!(shown & 1U << setting))
        continue;
      PlCell *cell = pl_time_parse (line->cells[setting], &time, NULL)
                         ? pl_table_add_time (table, time)
                         : pl_table_add_text (table, line->cells[setting]);
      cell->change = line->changed & 1U << setting ? PL_CHANGE_OTHER : PL_CHANGE_NONE;
    }
  }
  pl_table_match_decimals (table);
  return table;
}

/* The parents of the overlap that drives a movement's signal head, or none. */
static PlPhaseSet
overlap_phases (const PlProject *project, const PlPlan *plan, int signal, int leg, PlTurn turn)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  PlPhaseSet own = pl_movement_phases (project, plan, signal, leg, turn, PL_SERVICE_PROTECTED);
  PlPhaseSet others = 0;

  if (pl_signal_host_turn (junction, leg, turn) == PL_NONE)
    return 0;
  for (int other = 0; other <= PL_TURN_THROUGH; other++)
    others |= pl_movement_phases (project, plan, signal, leg, other, PL_SERVICE_ANY);
  return __builtin_popcountll (own) > 1 || (pl_turn_is_right (turn) && others && own & ~others)
             ? own
             : 0;
}

/* The sets of parents in all of the controller's patterns, so that every sheet letters them alike.
 */
static GArray *
list_overlaps (const PlCabinet *cabinet)
{
  GArray *overlaps = g_array_new (FALSE, FALSE, sizeof (PlPhaseSet));

  for (guint pattern = 0; pattern < cabinet->all->len; pattern++)
    for (guint i = 0; i < cabinet->stations->len; i++)
      for (int movement = 0; movement < PL_MAX_LEGS * PL_N_TURNS; movement++) {
        PlPhaseSet parents = overlap_phases (
            cabinet->project, g_array_index (cabinet->all, PlSheetPattern, pattern).plan,
            pl_cabinet_signal (cabinet, i), pl_cabinet_leg (cabinet, i, movement / PL_N_TURNS),
            movement % PL_N_TURNS);
        gboolean known = !parents;
        for (guint k = 0; k < overlaps->len && !known; k++)
          known = g_array_index (overlaps, PlPhaseSet, k) == parents;
        if (!known)
          g_array_append_val (overlaps, parents);
      }
  return overlaps;
}

static char *
overlap_movements (const PlCabinet *cabinet, const PlPlan *plan, PlPhaseSet parents)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < cabinet->stations->len; i++) {
    int signal = pl_cabinet_signal (cabinet, i);
    g_autoptr (GString) names = g_string_new (NULL);
    for (int side = 0; side < PL_MAX_LEGS; side++)
      for (int turn = 0; turn < PL_N_TURNS; turn++) {
        int leg = pl_cabinet_leg (cabinet, i, side);
        if (overlap_phases (cabinet->project, plan, signal, leg, turn) == parents)
          append_name (
              names,
              pl_movement_title (pl_project_signal (cabinet->project, signal), leg, turn).text);
      }
    append_of_signal (cabinet, i, names, text);
  }
  return g_string_free (text, FALSE);
}

static void
add_overlap (PlTable *table, const PlCabinet *cabinet, guint index, PlPhaseSet parents)
{
  g_autoptr (GPtrArray) movements = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *phases = pl_phases_text (parents);
  g_autofree char *letter =
      index < 26 ? g_strdup_printf ("%c", (int) ('A' + index)) : g_strdup_printf ("%u", index + 1);

  for (int i = 0; i < cabinet->count; i++)
    g_ptr_array_add (movements,
                     overlap_movements (cabinet, pl_cabinet_pattern (cabinet, i)->plan, parents));
  for (int i = 0; i < cabinet->count; i++) {
    const char *names = movements->pdata[i];
    gboolean changed = FALSE;
    PlPatternSet alike = {0};
    guint first = 0;
    g_ptr_array_find_with_equal_func (movements, names, g_str_equal, &first);
    if ((int) first < i || !*names)
      continue;
    for (int other = i; other < cabinet->count; other++) {
      const PlPlan *old = pl_cabinet_pattern (cabinet, other)->old;
      if (!g_str_equal (movements->pdata[other], names))
        continue;
      g_autofree char *was = old ? overlap_movements (cabinet, old, parents) : NULL;
      pl_pattern_set_add (&alike, other);
      changed |= was && !g_str_equal (was, names);
    }
    g_autofree char *patterns = pl_cabinet_patterns_text (cabinet, &alike);
    pl_table_add_row (table, pl_cabinet_signal (cabinet, 0));
    pl_table_add_text (table, letter);
    pl_table_add_text (table, patterns);
    pl_table_add_text (table, phases);
    pl_table_add_text (table, names)->change = changed ? PL_CHANGE_OTHER : PL_CHANGE_NONE;
  }
}

PlTable *
pl_cabinet_table_of_overlaps (const PlCabinet *cabinet)
{
  PlTable *table = pl_table_new (C_ ("signal heads", "Overlaps"));
  g_autoptr (GArray) overlaps = list_overlaps (cabinet);

  pl_table_add_column (table, NULL, C_ ("signal head", "Overlap"), FALSE);
  pl_table_add_column (table, NULL, _ ("Patterns"), FALSE);
  pl_table_add_column (table, NULL, _ ("Green in"), FALSE);
  pl_table_add_column (table, NULL, _ ("Movements"), FALSE);
  for (guint i = 0; i < overlaps->len; i++)
    add_overlap (table, cabinet, i, g_array_index (overlaps, PlPhaseSet, i));
  return table;
}
