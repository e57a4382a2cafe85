/* The commands of platoon-cli, and what they share. Results go to standard output, and everything
 * else to standard error. */
#pragma once

#include "cli/options/route-options.h"
#include "cli/options/setting-options.h"
#include "io/sources.h"
#include "model/project.h"
#include "render/tables/table.h"

/* @argv starts with the command's name. A PL_ERROR_NO_PLAN exits with 1, any other error with 2. */
typedef gboolean (*PlCommandFunc) (char ***argv, GError **error);

gboolean pl_command_optimize (char ***argv, GError **error);
gboolean pl_command_evaluate (char ***argv, GError **error);
gboolean pl_command_convert (char ***argv, GError **error);
gboolean pl_command_compare (char ***argv, GError **error);
gboolean pl_command_simulate (char ***argv, GError **error);
gboolean pl_command_corridors (char ***argv, GError **error);
gboolean pl_command_counts (char ***argv, GError **error);
gboolean pl_command_balance (char ***argv, GError **error);

/* Parses the options out of @argv, which then holds the command and its operands. @entries is a
 * NULL-terminated list of option arrays. --help prints and exits. */
gboolean pl_cli_parse (char ***argv, const char *operands, const char *summary,
                       const GOptionEntry *const *entries, GError **error);

/* The operands of @argv, of which there must be some. */
char **pl_cli_operands (char **argv, GError **error);

/* The one operand that @argv must have. */
const char *pl_cli_only_operand (char **argv, GError **error);

/* Reads the value of option @name, if it was given, as a number within bounds. */
gboolean pl_cli_number (const char *name, const char *text, double least, double most, double *out,
                        GError **error);

/* The IDs in the value of --signals; NULL if it was not given. */
GStrv pl_cli_split_ids (const char *text);

/* The option --encoding, which fills in @name. */
GOptionEntry pl_cli_encoding_entry (char **name);

/* The street or the network that a command works on. */
typedef struct {
  char *signals;
  char *plan;
  char *practice;
  char *encoding;
  char *police_path;
  char **periods; /* NAME=FILE, for the command that offers --add-period */
  char *cost;
  char *life;
  gboolean keep_locks;
  gboolean json;
  gboolean verbose;
  PlCliSettings model;
  PlCliRoutes routes;
  GOptionEntry entries[11 + PL_CLI_ROUTE_ENTRIES + PL_CLI_SETTING_ENTRIES];
  PlProject *project;  /* once loaded; its current plan is the one asked for */
  PlSources *sources;  /* the files read */
  GPtrArray *warnings; /* so far, what the import assumed or left out */
} PlCliInput;

/* Sets up the entries for --signals, --plan, --practice, --encoding, --json and --verbose, and
 * those of the routes and the traffic model, which go into the project as it is loaded. */
void pl_cli_input_init (PlCliInput *input);
void pl_cli_input_clear (PlCliInput *input);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCliInput, pl_cli_input_clear)

/* Loads the one operand of @argv, or @path. The current and the existing plan must be sound. */
gboolean pl_cli_input_load (PlCliInput *input, char **argv, GError **error);
gboolean pl_cli_input_load_path (PlCliInput *input, const char *path, GError **error);

/* @text without the control characters that a terminal would obey. */
char *pl_cli_printable (const char *text);

/* Prints the title, the columns lined up, and the note. */
void pl_cli_print_table (const PlTable *table);

/* Sentences on how to go on with a signal that needs repair. */
const char *pl_cli_how_to_repair (void);

/* Adds the plan's problems to @warnings. */
void pl_cli_add_problems (GPtrArray *warnings, const PlProject *project, const PlPlan *plan);

void pl_cli_print_warnings (const GPtrArray *warnings);
