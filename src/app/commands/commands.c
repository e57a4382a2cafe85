#include "app/commands/commands.h"

#include "app/commands/exports.h"
#include "app/commands/files.h"
#include "app/commands/network-commands.h"
#include "app/commands/table-commands.h"
#include "app/counts/balance-dialog.h"
#include "app/counts/counts-dialog.h"
#include "app/dialogs/dialogs.h"
#include "app/dialogs/printing.h"
#include "app/handover/handover.h"
#include "app/signal/signal-editor.h"
#include "edit/plans.h"
#include "model/control/faults.h"

#include <glib/gi18n-lib.h>

static void
undo (PlWorkbench *bench, const char *unused)
{
  pl_document_undo (bench->document);
}

static void
redo (PlWorkbench *bench, const char *unused)
{
  pl_document_redo (bench->document);
}

static void
close_window (PlWorkbench *bench, const char *unused)
{
  gtk_window_close (bench->window);
}

static void
show_page (PlWorkbench *bench, const char *name)
{
  if (!pl_workbench_show_page (bench, name))
    pl_workbench_fail (bench, _ ("No Such Page"), name);
}

static void
optimize (PlWorkbench *bench, const char *unused)
{
  pl_optimizer_run (bench->optimizer, PL_KEEP_NOTHING);
}

static void
optimize_offsets (PlWorkbench *bench, const char *unused)
{
  pl_optimizer_run (bench->optimizer, PL_KEEP_CYCLE | PL_KEEP_SPLITS | PL_KEEP_ORDER);
}

static void
optimize_all (PlWorkbench *bench, const char *unused)
{
  pl_optimizer_run_all_periods (bench->optimizer);
}

static void
cancel (PlWorkbench *bench, const char *unused)
{
  pl_runner_cancel (bench->runner);
}

static void
compare (PlWorkbench *bench, const char *unused)
{
  pl_workbench_show_page (bench, "compare");
  pl_compare_page_run_methods (bench->compare);
}

static void
trade_off (PlWorkbench *bench, const char *unused)
{
  pl_workbench_show_page (bench, "compare");
  pl_compare_page_run_trade_off (bench->compare);
}

static void
simulate (PlWorkbench *bench, const char *unused)
{
  pl_workbench_show_page (bench, "results");
  pl_results_page_simulate (bench->results);
}

static void
set_method (PlWorkbench *bench, const char *name)
{
  g_autoptr (PlProject) project = pl_document_edit (bench->document);
  g_autoptr (GError) error = NULL;

  if (pl_method_parse (name, &project->settings.method, &error))
    pl_document_commit (bench->document, g_steal_pointer (&project));
  else
    pl_workbench_fail (bench, _ ("No Such Method"), error->message);
}

static void
choose_plan (PlWorkbench *bench, const char *name)
{
  int plan = pl_project_find_plan (pl_document_get_project (bench->document), name);

  if (plan != PL_NONE)
    pl_document_choose_plan (bench->document, plan);
  else
    pl_workbench_fail (bench, _ ("No Such Plan"), name);
}

static void
duplicate_plan (PlWorkbench *bench, const char *unused)
{
  g_autoptr (PlProject) project = pl_document_edit (bench->document);
  g_autoptr (GError) error = NULL;

  if (pl_edit_duplicate_plan (project, project->current_plan, &error))
    pl_document_commit (bench->document, g_steal_pointer (&project));
  else
    pl_document_say (bench->document, "%s", error->message);
}

static void
mark_existing (PlWorkbench *bench, const char *unused)
{
  PlProject *project = pl_document_edit (bench->document);

  pl_edit_mark_existing (project, project->current_plan, TRUE);
  pl_document_commit (bench->document, project);
}

static void
edit_signal (PlWorkbench *bench, const char *unused)
{
  pl_signal_editor_present (bench->window, bench->document,
                            pl_document_get_selected (bench->document));
}

static void
mark_repaired (PlWorkbench *bench, const char *unused)
{
  PlProject *project = pl_document_edit (bench->document);

  pl_project_mark_repaired (project, pl_document_get_selected (bench->document));
  pl_document_commit (bench->document, project);
}

#define JOB (PL_NEEDS_SIGNALS | PL_NEEDS_IDLE | PL_SCRIPTED)
#define EDIT (PL_NEEDS_SIGNALS | PL_SCRIPTED)
#define EXPORT (PL_NEEDS_SIGNALS | PL_SCRIPTED_WITH)

const PlCommand pl_commands[] = {
    {"new", pl_command_new, PL_REPLACES | PL_SCRIPTED_WITH, "<Control>n"},
    {"open", pl_command_open, PL_REPLACES | PL_SCRIPTED_WITH, "<Control>o"},
    {"open-sample", pl_command_open_sample, PL_REPLACES | PL_SCRIPTED | PL_TAKES_NAME, NULL},
    {"import", pl_command_import, PL_REPLACES, "<Control>i"},
    {"import-notes", pl_command_import_notes, PL_NEEDS_PROJECT, NULL},
    {"keep-locks", pl_command_keep_locks, EDIT, NULL},
    {"import-period", pl_command_import_period, PL_NEEDS_SIGNALS | PL_SCRIPTED_WITH, NULL},
    {"import-counts", pl_command_import_counts, PL_NEEDS_SIGNALS | PL_SCRIPTED_WITH, NULL},
    {"import-table", pl_command_import_table, PL_NEEDS_PROJECT | PL_SCRIPTED_WITH, NULL},
    {"export-table", pl_command_export_table, EXPORT, NULL},
    {"import-police-table", pl_command_import_police_table, EXPORT | PL_NEEDS_KOREAN, NULL},
    {"export-police-table", pl_command_export_police_table, EXPORT | PL_NEEDS_KOREAN, NULL},
    {"ring-timing", pl_command_ring_timing, PL_NEEDS_SIGNALS | PL_NEEDS_KOREAN | PL_NEEDS_IDLE,
     "<Control>b"},
    {"balance-volumes", pl_command_balance_volumes, PL_NEEDS_SIGNALS | PL_SCRIPTED, NULL},
    {"growth", pl_command_growth, PL_NEEDS_SIGNALS | PL_SCRIPTED, NULL},
    {"phase-numbering", pl_command_phase_numbering, PL_NEEDS_SIGNALS | PL_SCRIPTED, NULL},
    {"load-drives", pl_command_load_drives, PL_NEEDS_SIGNALS | PL_SCRIPTED_WITH, NULL},
    {"save", pl_command_save, PL_NEEDS_PROJECT | PL_SCRIPTED, "<Control>s"},
    {"save-as", pl_command_save_as, PL_NEEDS_PROJECT | PL_SCRIPTED_WITH, "<Control><Shift>s"},
    {"close", close_window, 0, "<Control>w"},

    {"undo", undo, PL_SCRIPTED, "<Control>z"},
    {"redo", redo, PL_SCRIPTED, "<Control><Shift>z"},
    {"show-page", show_page, PL_NEEDS_PROJECT | PL_SCRIPTED | PL_TAKES_NAME, NULL},
    {"choose-plan", choose_plan, PL_NEEDS_PROJECT | PL_SCRIPTED | PL_TAKES_NAME, NULL},
    {"duplicate-plan", duplicate_plan, PL_NEEDS_PROJECT, NULL},
    {"mark-existing", mark_existing, PL_NEEDS_SIGNALS, NULL},
    {"mark-repaired", mark_repaired, EDIT, NULL},
    {"edit-signal", edit_signal, PL_NEEDS_SIGNALS, NULL},

    {"select-signal", pl_command_select_signal, EDIT | PL_TAKES_NAME, NULL},
    {"choose-route", pl_command_choose_route, EDIT | PL_TAKES_NAME, NULL},
    {"crossing-route", pl_command_crossing_route, EDIT, NULL},
    {"add-cross-street", pl_command_add_cross_street, EDIT, NULL},
    {"draw-street", pl_command_draw_street, EDIT | PL_TAKES_NAME, NULL},
    {"join-signal", pl_command_join_signal, EDIT | PL_TAKES_NAME, NULL},
    {"remove-link", pl_command_remove_link, EDIT | PL_TAKES_NAME, NULL},
    {"two-way", pl_command_two_way, EDIT | PL_TAKES_NAME, NULL},
    {"one-way-to", pl_command_one_way_to, EDIT | PL_TAKES_NAME, NULL},
    {"one-way-from", pl_command_one_way_from, EDIT | PL_TAKES_NAME, NULL},
    {"start-route", pl_command_start_route, EDIT | PL_TAKES_NAME, NULL},
    {"extend-route", pl_command_extend_route, EDIT | PL_TAKES_NAME, NULL},
    {"start-route-here", pl_command_start_route_here, EDIT, NULL},
    {"end-route-here", pl_command_end_route_here, EDIT, NULL},
    {"rename-route", pl_command_rename_route, EDIT | PL_TAKES_NAME, NULL},
    {"reverse-route", pl_command_reverse_route, EDIT, NULL},
    {"delete-route", pl_command_delete_route, EDIT, NULL},
    {"set-zone", pl_command_set_zone, EDIT | PL_TAKES_NAME, NULL},
    {"set-route-zone", pl_command_set_route_zone, EDIT | PL_TAKES_NAME, NULL},
    {"route-properties", pl_command_route_properties, PL_NEEDS_SIGNALS, NULL},

    {"set-method", set_method, PL_NEEDS_PROJECT | PL_SCRIPTED | PL_TAKES_NAME, NULL},
    {"optimize", optimize, JOB, "<Control>r"},
    {"optimize-offsets", optimize_offsets, JOB, "<Control><Shift>r"},
    {"optimize-all", optimize_all, JOB, NULL},
    {"compare", compare, JOB, NULL},
    {"trade-off", trade_off, JOB, NULL},
    {"simulate", simulate, JOB, NULL},
    {"cancel", cancel, PL_SCRIPTED, NULL},

    {"print", pl_command_print, EXPORT, "<Control>p"},
    {"print-report", pl_command_print_report, PL_NEEDS_SIGNALS, NULL},
    {"print-diagram", pl_command_print_diagram, EXPORT, NULL},
    {"page-setup", pl_command_page_setup, PL_NEEDS_SIGNALS, NULL},
    {"export-pdf", pl_command_export_pdf, EXPORT, NULL},
    {"export-xlsx", pl_command_export_xlsx, EXPORT, NULL},
    {"export-diagram-pdf", pl_command_export_diagram_pdf, EXPORT, NULL},
    {"export-svg", pl_command_export_svg, EXPORT, NULL},
    {"export-png", pl_command_export_png, EXPORT, NULL},
    {"export-utdf", pl_command_export_utdf, EXPORT, NULL},
    {"export-sumo", pl_command_export_sumo, EXPORT | PL_NEEDS_IDLE, NULL},
    {"export-model", pl_command_export_model, EXPORT | PL_NEEDS_IDLE, NULL},
    {"copy-diagram", pl_command_copy_diagram, PL_NEEDS_SIGNALS, "<Control><Shift>c"},

    {"report", pl_command_report, PL_NEEDS_SIGNALS, "<Control>e"},
    {"settings", pl_command_settings, PL_NEEDS_PROJECT, "<Control>comma"},
    {"properties", pl_command_properties, PL_NEEDS_PROJECT, "<Alt>Return"},
    {"plans", pl_command_plans, PL_NEEDS_PROJECT, "<Control>l"},
    {"suggest-groups", pl_command_suggest_zones, PL_NEEDS_SIGNALS | PL_NEEDS_IDLE, NULL},
    {"drives", pl_command_drives, PL_NEEDS_SIGNALS, NULL},
    {"help", pl_command_help, 0, "F1"},
    {"shortcuts", pl_command_shortcuts, 0, "<Control>question"},
    {"about", pl_command_about, 0, NULL},
    {NULL, NULL, 0, NULL},
};

const PlCommand *
pl_command_find (const char *name)
{
  for (const PlCommand *command = pl_commands; command->name; command++)
    if (g_str_equal (command->name, name))
      return command;
  g_assert_not_reached ();
}

gboolean
pl_command_is_enabled (const PlCommand *command, PlWorkbench *bench)
{
  if (command->run == undo)
    return pl_document_can_undo (bench->document);
  if (command->run == redo)
    return pl_document_can_redo (bench->document);
  if (command->run == cancel)
    return pl_runner_is_busy (bench->runner);
  if (command->run == pl_command_import_notes)
    return bench->import_notes != NULL;
  if (command->run == mark_repaired)
    return pl_document_get_selected (bench->document) != PL_NONE &&
           pl_signal_needs_repair (pl_document_get_project (bench->document),
                                   pl_document_get_plan (bench->document),
                                   pl_document_get_selected (bench->document));
  if (command->run == pl_command_keep_locks)
    return pl_document_get_project (bench->document)->source_utdf != NULL;
  if ((command->flags & PL_NEEDS_IDLE) && pl_runner_is_busy (bench->runner))
    return FALSE;
  if ((command->flags & PL_NEEDS_KOREAN) &&
      pl_document_get_project (bench->document)->practice != PL_PRACTICE_KOREAN)
    return FALSE;
  if (command->flags & PL_NEEDS_SIGNALS)
    return pl_project_n_signals (pl_document_get_project (bench->document)) > 0;
  return !(command->flags & PL_NEEDS_PROJECT) || pl_workbench_has_project (bench);
}

static void
on_activate (GAction *action, GVariant *parameter, PlWorkbench *bench)
{
  const PlCommand *command = pl_command_find (g_action_get_name (action));
  const char *argument = parameter ? g_variant_get_string (parameter, NULL) : NULL;

  pl_document_flush (bench->document);
  if (command->flags & PL_REPLACES)
    pl_files_confirm_discard (bench, command->run, argument);
  else
    command->run (bench, argument);
}

static void
update_actions (GtkWindow *window)
{
  PlWorkbench *bench = pl_workbench_of (window);

  for (const PlCommand *command = pl_commands; command->name; command++) {
    GAction *action = g_action_map_lookup_action (G_ACTION_MAP (window), command->name);
    g_simple_action_set_enabled (G_SIMPLE_ACTION (action), pl_command_is_enabled (command, bench));
  }
}

void
pl_commands_install (PlWorkbench *bench)
{
  for (const PlCommand *command = pl_commands; command->name; command++) {
    g_autoptr (GSimpleAction) action = g_simple_action_new (
        command->name, command->flags & PL_TAKES_NAME ? G_VARIANT_TYPE_STRING : NULL);
    g_signal_connect (action, "activate", G_CALLBACK (on_activate), bench);
    g_action_map_add_action (G_ACTION_MAP (bench->window), G_ACTION (action));
  }
  g_signal_connect_object (bench->document, "state-changed", G_CALLBACK (update_actions),
                           bench->window, G_CONNECT_SWAPPED);
  g_signal_connect_object (bench->document, "selection-changed", G_CALLBACK (update_actions),
                           bench->window, G_CONNECT_SWAPPED);
  g_signal_connect_object (bench->runner, "changed", G_CALLBACK (update_actions), bench->window,
                           G_CONNECT_SWAPPED);
  update_actions (bench->window);
}
