/* Changes single cells of the file that a sheet was read from, and keeps every other byte. */
#pragma once

#include "io/sheet/sheet.h"

typedef struct PlPatch PlPatch;

/* Borrows @sheet. */
PlPatch *pl_patch_new (const PlSheet *sheet);
void pl_patch_free (PlPatch *patch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPatch, pl_patch_free)

/* Adds an empty row below the sheet's row @above, and returns a number to set its cells by. */
int pl_patch_add_row (PlPatch *patch, int above);

/* A number comes with a decimal point, and gets the sheet's own mark. */
void pl_patch_set (PlPatch *patch, int row, int column, const char *text, gboolean is_number);

/* The rows that were added below it stay. */
void pl_patch_remove_row (PlPatch *patch, int row);

/* @source in its own encoding and dialect with the changes; a workbook comes out as CSV. */
GBytes *pl_patch_apply (const PlPatch *patch, GBytes *source);
