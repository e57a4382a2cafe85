#pragma once

#include "app/workbench/workbench.h"

typedef struct {
  const char *title;        /* marked with N_(), as is the next */
  const char *filter_title; /* NULL to choose a folder */
  const char *suffixes[7];  /* without dots; the first is added to a name that has none of them */
  gboolean saves;
  gboolean several;
} PlChooserKind;

/* Asks for a file, and calls @then with each path chosen. @kind must be static. */
void pl_choose_file (PlWorkbench *bench, const PlChooserKind *kind, PlCommandFunc then);

gboolean pl_chooser_kind_matches (const PlChooserKind *kind, const char *path);

/* The project's name, made fit to name a file. */
char *pl_dup_file_stem (PlWorkbench *bench);
