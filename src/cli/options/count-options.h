/* The options that say how count files are laid out. */
#pragma once

#include "io/counts/counts.h"

typedef struct {
  GStrv maps;
  GStrv columns;
  char *header_rows;
  char *time_column;
  char *sheet;
  GStrv titles;
  char *figures;
  char *dates;
  gboolean across;
  gboolean waive;
  gboolean show_sheet;
  char *mapping_path;
  char *save_path;
  GOptionEntry entries[14];
  GKeyFile *to_save; /* once the files are read */
} PlCliCountOptions;

void pl_cli_count_options_init (PlCliCountOptions *options);
void pl_cli_count_options_clear (PlCliCountOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCliCountOptions, pl_cli_count_options_clear)

PlCounts *pl_cli_counts_read (PlCliCountOptions *options, char **paths, const char *encoding,
                              GError **error);

/* Carries out --show-sheet. */
gboolean pl_cli_counts_show (const PlCliCountOptions *options, char **paths, const char *encoding,
                             GError **error);

/* Carries out --save-mapping, if it was given. */
gboolean pl_cli_counts_save_mapping (const PlCliCountOptions *options, GError **error);

/* As pl_counts_check(), with the options that would help. */
gboolean pl_cli_counts_check (const PlCounts *counts, GError **error);
