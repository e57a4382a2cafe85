/* The files that -o asks for. */
#pragma once

#include "io/sources.h"
#include "render/report/report.h"

typedef struct {
  GStrv paths;
  gboolean diagram_only;
  char *parts;
  char *paper;
  gboolean portrait;
  gboolean interference;
  GStrv table_paths;
  GStrv police_paths;
  GStrv model_paths;        /* for the command that offers --write-model, and writes them */
  const char *mapping_path; /* borrowed; likewise for --save-mapping */
  gboolean diagram_details;
  const PlProject *to_save; /* if set, what a project file gets */
  GPtrArray *simulation;    /* borrowed; if set, tables for a report or a workbook */
  GOptionEntry entries[10];
} PlCliOutputs;

void pl_cli_outputs_init (PlCliOutputs *outputs);
void pl_cli_outputs_clear (PlCliOutputs *outputs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCliOutputs, pl_cli_outputs_clear)

/* Refuses, before any work is done or any file touched, what could not be written. */
gboolean pl_cli_outputs_check (const PlCliOutputs *outputs, GError **error);

/* Refuses, once the inputs are known, what would destroy one. */
gboolean pl_cli_outputs_spare (const PlCliOutputs *outputs, const PlSources *sources,
                               GError **error);

gboolean pl_cli_outputs_any (const PlCliOutputs *outputs);
gboolean pl_cli_outputs_include_project (const PlCliOutputs *outputs);

/* Writes the project, or its current plan, to each. */
gboolean pl_cli_outputs_write (const PlCliOutputs *outputs, const PlProject *project,
                               GPtrArray *warnings, GError **error);
