#include "cli/command.h"

#include "base/error.h"
#include "eval/benefits/factors.h"
#include "eval/problems/problems.h"
#include "io/input.h"
#include "io/police/police.h"
#include "model/control/faults.h"
#include "model/control/plan-list.h"
#include "timing/layout.h"

#include <glib/gi18n.h>

gboolean
pl_cli_parse (char ***argv, const char *operands, const char *summary,
              const GOptionEntry *const *entries, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new (operands);
  g_autofree char *name = g_strconcat ("platoon-cli ", (*argv)[0], NULL);

  g_set_prgname (name);
  g_option_context_set_summary (context, summary);
  for (; *entries; entries++)
    g_option_context_add_main_entries (context, *entries, GETTEXT_PACKAGE);
  return g_option_context_parse_strv (context, argv, error);
}

char **
pl_cli_operands (char **argv, GError **error)
{
  char **operands = argv + 1 + (g_strcmp0 (argv[1], "--") == 0);

  if (*operands)
    return operands;
  pl_fail (error, PL_ERROR_VALUE, _ ("Name a file to read; see “platoon-cli %s --help”"), argv[0]);
  return NULL;
}

const char *
pl_cli_only_operand (char **argv, GError **error)
{
  char **operands = pl_cli_operands (argv, error);

  if (operands && operands[1])
    pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is one argument too many"), operands[1]);
  return operands && !operands[1] ? operands[0] : NULL;
}

gboolean
pl_cli_number (const char *name, const char *text, double least, double most, double *out,
               GError **error)
{
  double value = 0;

  if (!text)
    return TRUE;
  if (!pl_number_parse (text, &value) || value < least || value > most)
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s: “%s” is not a number from %s to %s"), name, text,
                    pl_number_text (least).text, pl_number_text (most).text);
  *out = value;
  return TRUE;
}

GStrv
pl_cli_split_ids (const char *text)
{
  GStrv ids = text ? g_strsplit (text, ",", -1) : NULL;

  for (char **id = ids; id && *id; id++)
    g_strstrip (*id);
  return ids;
}

GOptionEntry
pl_cli_encoding_entry (char **name)
{
  return (GOptionEntry){.long_name = "encoding",
                        .arg = G_OPTION_ARG_STRING,
                        .arg_data = name,
                        .description = N_ ("The encoding of a CSV file, where the guess is wrong"),
                        .arg_description = N_ ("NAME")};
}

void
pl_cli_input_init (PlCliInput *input)
{
  *input = (PlCliInput){
      .entries =
          {{"signals", 0, 0, G_OPTION_ARG_FILENAME, &input->signals,
            N_ ("The street's signals in a UTDF network or on a map, in outbound order"),
            N_ ("ID,ID,…")},
           {"plan", 0, 0, G_OPTION_ARG_FILENAME, &input->plan,
            N_ ("Use this plan of the project instead of the current one"), N_ ("NAME")},
           {"practice", 0, 0, G_OPTION_ARG_STRING, &input->practice,
            N_ ("For a table of signals that names none: us, the default, or korean"), N_ ("NAME")},
           pl_cli_encoding_entry (&input->encoding),
           {"police-table", 0, 0, G_OPTION_ARG_FILENAME, &input->police_path,
            N_ ("Take the timing in the street from a table with the Korean police’s field names"),
            N_ ("FILE")},
           {"keep-locks", 0, 0, G_OPTION_ARG_NONE, &input->keep_locks,
            N_ ("Lock the signals that have Lock Timings in a UTDF file"), NULL},
           {"json", 0, 0, G_OPTION_ARG_NONE, &input->json,
            N_ ("Print one JSON object instead of tables"), NULL},
           {"verbose", 'v', 0, G_OPTION_ARG_NONE, &input->verbose,
            N_ ("Also list what an import read"), NULL},
           {"cost", 0, 0, G_OPTION_ARG_STRING, &input->cost,
            N_ ("What the retiming costs, in dollars or won, for the benefit-cost ratio"),
            N_ ("AMOUNT")},
           {"service-life", 0, 0, G_OPTION_ARG_STRING, &input->life,
            N_ ("How long the benefits last"), N_ ("YEARS")},
           G_OPTION_ENTRY_NULL},
      .sources = pl_sources_new (),
      .warnings = pl_warnings_new ()};
  pl_cli_routes_init (&input->routes, input->entries);
  pl_cli_settings_init (&input->model, PL_CLI_MODEL_SETTINGS, input->entries);
}

void
pl_cli_input_clear (PlCliInput *input)
{
  g_free (input->signals);
  g_free (input->plan);
  g_free (input->practice);
  g_free (input->encoding);
  g_free (input->police_path);
  g_strfreev (input->periods);
  g_free (input->cost);
  g_free (input->life);
  pl_cli_routes_clear (&input->routes);
  pl_cli_settings_clear (&input->model);
  g_clear_pointer (&input->project, pl_project_unref);
  pl_sources_free (input->sources);
  g_clear_pointer (&input->warnings, g_ptr_array_unref);
}

static gboolean
read_factor (const char *option, const char *text, PlFactor factor, PlProject *project,
             GError **error)
{
  double value = 0;

  if (!pl_cli_number (option, text, 0, pl_factor_most (project, factor), &value, error))
    return FALSE;
  if (text)
    pl_factor_set (project, factor, value);
  return TRUE;
}

static gboolean
choose_plan (PlProject *project, const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (int index = 0; index < (int) project->plans->len; index++) {
    const char *candidate = pl_project_plan (project, index)->name;
    if (g_str_equal (candidate, name)) {
      project->current_plan = index;
      return TRUE;
    }
    g_string_append_printf (names, index ? ", %s" : "%s", candidate);
  }
  return pl_fail (error, PL_ERROR_VALUE, _ ("There is no plan “%s”; the project has: %s"), name,
                  names->str);
}

static gboolean
read_police_table (PlCliInput *input, PlNotes *notes, GError **error)
{
  if (!input->police_path)
    return TRUE;
  g_autoptr (PlProject) before = input->project;
  guint n_left_out = notes->left_out->len;
  input->project = pl_police_table_load (input->police_path, input->encoding, before, notes, error);
  pl_sources_add_police_table (input->sources, input->police_path,
                               notes->left_out->len > n_left_out);
  return input->project != NULL;
}

/* Every command scores the current plan, or sets it beside the existing one. */
static gboolean
check_plans (const PlProject *project, GError **error)
{
  const PlPlan *current = pl_project_current_plan (project);
  const PlPlan *existing = pl_project_existing_plan (project, current->period);

  if (!pl_plan_check (project, current, error))
    return FALSE;
  if (!existing || pl_plan_check (project, existing, error))
    return TRUE;
  g_prefix_error (error, "%s: ", existing->name);
  return FALSE;
}

/* Each line begins with @prefix. */
static void
pass_on_notes (PlCliInput *input, const char *prefix, const PlNotes *notes)
{
  for (guint i = 0; i < notes->read->len && input->verbose; i++) {
    g_autofree char *line = pl_cli_printable (g_ptr_array_index (notes->read, i));
    g_printerr ("%s\n", line);
  }
  for (guint i = 0; i < notes->assumed->len; i++)
    pl_warn (input->warnings, "%s%s", prefix, (char *) g_ptr_array_index (notes->assumed, i));
  for (guint i = 0; i < notes->left_out->len; i++) {
    g_autofree char *text =
        g_strdup_printf (_ ("Left out: %s"), (char *) g_ptr_array_index (notes->left_out, i));
    pl_warn (input->warnings, "%s%s", prefix, text);
  }
}

static gboolean
add_periods (PlCliInput *input, GError **error)
{
  int current_plan = input->project->current_plan;

  for (char **period = input->periods; period && *period; period++) {
    g_auto (GStrv) parts = g_strsplit (*period, "=", 2);
    if (g_strv_length (parts) != 2 || !*parts[0] || !*parts[1] ||
        !g_utf8_validate (parts[0], -1, NULL)) {
      g_autofree char *shown = pl_cli_printable (*period);
      return pl_fail (error, PL_ERROR_VALUE, _ ("--add-period: “%s” is not NAME=FILE"), shown);
    }
    g_autoptr (PlNotes) notes = pl_notes_new ();
    g_autofree char *prefix = g_strconcat (parts[0], ": ", NULL);
    pl_sources_add (input->sources, parts[1]);
    if (!pl_input_add_period (input->project, parts[0], parts[1], input->encoding, notes, error))
      return FALSE;
    pass_on_notes (input, prefix, notes);
    input->project->current_plan = current_plan;
  }
  return TRUE;
}

const char *
pl_cli_how_to_repair (void)
{
  return _ ("To repair a signal, mend the file that it was read from. Or open the street in the "
            "window, type the right values and choose “Mark Signal as Repaired”.");
}

gboolean
pl_cli_input_load (PlCliInput *input, char **argv, GError **error)
{
  const char *path = pl_cli_only_operand (argv, error);

  return path && pl_cli_input_load_path (input, path, error);
}

gboolean
pl_cli_input_load_path (PlCliInput *input, const char *path, GError **error)
{
  g_auto (GStrv) ids = pl_cli_split_ids (input->signals);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  PlPractice practice =
      PL_PRACTICE_US; /* not the locale's: a script gets the same figures anywhere */
  PlSettings asked = {0};

  if ((input->practice && !pl_practice_parse (input->practice, &practice, error)) ||
      !pl_cli_settings_read (&input->model, &asked, error))
    return FALSE;
  PlChoice choice = {(const char *const *) ids, pl_cli_routes_want_network (&input->routes),
                     asked.alone};
  pl_sources_add (input->sources, path);
  input->project = pl_input_load_choice (path, input->encoding, choice, practice, notes, error);
  if (!input->project || !read_police_table (input, notes, error) ||
      !pl_cli_routes_read (&input->routes, input->project, error) ||
      !pl_cli_settings_read (&input->model, &input->project->settings, error) ||
      !read_factor ("--cost", input->cost, PL_FACTOR_COST, input->project, error) ||
      !read_factor ("--service-life", input->life, PL_FACTOR_LIFE, input->project, error))
    return FALSE;
  if (input->practice && input->project->practice != practice)
    pl_warn (input->warnings, _ ("--practice is not used, since the file sets its own"));
  pass_on_notes (input, "", notes);
  if (!add_periods (input, error))
    return FALSE;
  if (input->keep_locks && !pl_utdf_keep_locks (input->project))
    pl_warn (input->warnings, _ ("--keep-locks is not used, since there are no locks to keep"));
  if (input->plan && !choose_plan (input->project, input->plan, error))
    return FALSE;
  if (pl_plan_needs_repair (input->project, pl_project_current_plan (input->project)))
    pl_warn (input->warnings, "%s", pl_cli_how_to_repair ());
  return check_plans (input->project, error);
}

void
pl_cli_add_problems (GPtrArray *warnings, const PlProject *project, const PlPlan *plan)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
  g_autoptr (GArray) problems = pl_problems_find (project, plan, evaluation);

  for (guint i = 0; i < problems->len; i++)
    pl_warn (warnings, "%s", g_array_index (problems, PlProblem, i).message);
}

void
pl_cli_print_warnings (const GPtrArray *warnings)
{
  for (guint i = 0; i < warnings->len; i++) {
    g_autofree char *text = pl_cli_printable (g_ptr_array_index (warnings, i));
    g_printerr (_ ("warning: %s\n"), text);
  }
}
