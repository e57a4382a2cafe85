#include "cli/command.h"

#include "io/input.h"
#include "model/error.h"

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

const char *
pl_cli_only_operand (char **argv, GError **error)
{
  char **operands = argv + 1 + (g_strcmp0 (argv[1], "--") == 0);

  if (!operands[0])
    pl_fail (error, PL_ERROR_VALUE, _ ("Name a file to read; see “platoon-cli %s --help”"),
             argv[0]);
  else if (operands[1])
    pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is one argument too many"), operands[1]);
  else
    return operands[0];
  return NULL;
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

void
pl_cli_input_init (PlCliInput *input)
{
  *input = (PlCliInput){
      .entries = {{"signals", 0, 0, G_OPTION_ARG_FILENAME, &input->signals,
                   N_ ("The street's signals in a UTDF network, in outbound order"),
                   N_ ("ID,ID,…")},
                  {"plan", 0, 0, G_OPTION_ARG_FILENAME, &input->plan,
                   N_ ("Use this plan of the project instead of the current one"), N_ ("NAME")},
                  {"json", 0, 0, G_OPTION_ARG_NONE, &input->json,
                   N_ ("Print one JSON object instead of tables"), NULL},
                  {"verbose", 'v', 0, G_OPTION_ARG_NONE, &input->verbose,
                   N_ ("Also list what an import read"), NULL},
                  G_OPTION_ENTRY_NULL},
      .warnings = pl_warnings_new ()};
}

void
pl_cli_input_clear (PlCliInput *input)
{
  g_free (input->signals);
  g_free (input->plan);
  g_clear_pointer (&input->project, pl_project_unref);
  g_clear_pointer (&input->warnings, g_ptr_array_unref);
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

gboolean
pl_cli_input_load (PlCliInput *input, char **argv, GError **error)
{
  const char *path = pl_cli_only_operand (argv, error);
  g_auto (GStrv) ids = input->signals ? g_strsplit (input->signals, ",", -1) : NULL;
  g_autoptr (PlNotes) notes = pl_notes_new ();

  for (char **id = ids; id && *id; id++)
    g_strstrip (*id);
  input->project =
      path ? pl_input_load_project (path, (const char *const *) ids, notes, error) : NULL;
  if (!input->project || (input->plan && !choose_plan (input->project, input->plan, error)))
    return FALSE;
  for (guint i = 0; i < notes->read->len && input->verbose; i++)
    g_printerr ("%s\n", (char *) g_ptr_array_index (notes->read, i));
  pl_warn_all (input->warnings, notes->assumed);
  for (guint i = 0; i < notes->left_out->len; i++)
    pl_warn (input->warnings, _ ("Left out: %s"), (char *) g_ptr_array_index (notes->left_out, i));
  return TRUE;
}

void
pl_cli_print_warnings (const GPtrArray *warnings)
{
  for (guint i = 0; i < warnings->len; i++) {
    g_autofree char *text = pl_cli_printable (g_ptr_array_index (warnings, i));
    g_printerr (_ ("warning: %s\n"), text);
  }
}
