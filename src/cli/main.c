#include "config.h"

#include "base/error.h"
#include "base/installation.h"
#include "base/platform.h"
#include "cli/command.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <stdio.h>

enum { EXIT_DONE, EXIT_NO_PLAN, EXIT_BAD_INPUT };

static const struct {
  const char *name;
  PlCommandFunc run;
  const char *summary;
} commands[] = {
    {"optimize", pl_command_optimize, N_ ("Make a plan")},
    {"evaluate", pl_command_evaluate, N_ ("Report on the plan in the file")},
    {"convert", pl_command_convert, N_ ("Write the project, a diagram or a report")},
    {"compare", pl_command_compare, N_ ("Run every method, one row each")},
    {"simulate", pl_command_simulate, N_ ("Run the plan in SUMO")},
    {"corridors", pl_command_corridors, N_ ("List the arterials in a UTDF network or on a map")},
    {"counts", pl_command_counts, N_ ("Find the peak hour, volumes and PHF of count files")},
    {"balance", pl_command_balance, N_ ("Make the volumes agree from signal to signal")},
};

static void
print_usage (void (*print) (const char *format, ...))
{
  print ("%s\n\n", _ ("Usage: platoon-cli COMMAND INPUT [OPTION…]"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    print ("  %-10s %s\n", commands[i].name, _ (commands[i].summary));
  print ("\n%s\n",
         _ ("INPUT is a .platoon project, a UTDF file or an .osm map. “platoon-cli COMMAND --help” "
            "lists the options."));
}

static gboolean
run (char ***arguments, GError **error)
{
  const char *name = (*arguments)[0];

  if (g_str_equal (name, "--help") || g_str_equal (name, "-h") || g_str_equal (name, "help")) {
    print_usage (g_print);
    return TRUE;
  }
  if (g_str_equal (name, "--version")) {
    g_print ("platoon-cli %s\n", PL_VERSION);
    return TRUE;
  }
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (name, commands[i].name))
      return commands[i].run (arguments, error);
  return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a command; see “platoon-cli --help”"),
                  name);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  pl_installation_set_language ();
  /* The bare C locale would print every name that is not ASCII as question marks. */
  if (g_str_equal (setlocale (LC_CTYPE, NULL), "C"))
    setlocale (LC_CTYPE, "C.UTF-8");
  if (argc < 2) {
    print_usage (g_printerr);
    return EXIT_BAD_INPUT;
  }
  g_auto (GStrv) command_line = pl_platform_dup_arguments (argv);
  g_auto (GStrv) arguments = g_strdupv (command_line + 1);
  if (run (&arguments, &error) && (fflush (stdout) != 0 || ferror (stdout)))
    pl_fail (&error, PL_ERROR_VALUE, _ ("The result could not be written to standard output"));
  if (!error)
    return EXIT_DONE;
  g_autofree char *message = pl_cli_printable (error->message);
  g_printerr ("platoon-cli: %s\n", message);
  return g_error_matches (error, PL_ERROR, PL_ERROR_NO_PLAN) ? EXIT_NO_PLAN : EXIT_BAD_INPUT;
}
