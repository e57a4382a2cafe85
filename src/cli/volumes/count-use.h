/* What the counts command does with the counts that it has read. */
#pragma once

#include "cli/command.h"
#include "cli/outputs.h"
#include "io/counts/counts.h"

typedef struct {
  char *period;
  char *date;
  gboolean separately;
  char *into;
  GStrv matches;
  GOptionEntry entries[6];
} PlCliCountUse;

void pl_cli_count_use_init (PlCliCountUse *use);
void pl_cli_count_use_clear (PlCliCountUse *use);

/* Finds the peaks and prints them. If @input has a project, it gets their volumes and is written.
 */
gboolean pl_cli_use_counts (PlCounts *counts, const PlCliCountUse *use, PlCliInput *input,
                            const PlCliOutputs *outputs, GError **error);
