/* What the readers of .xlsx and .xls share: their limits, and how a stored number becomes text. */
#pragma once

#include "io/sheet/sheet.h"

#define PL_MAX_UNPACKED_BYTES ((gsize) 64 << 20)
#define PL_MAX_SHEETS 10000

typedef struct {
  GPtrArray *sheets;
  gboolean dates_from_1904;
  gsize cells_left;
  gsize text_left;
  GHashTable *percent_formats; /* by number */
  GArray *style_formats;       /* guint16, the number format of each cell style */
} PlBook;

PlBook pl_book_begin (void);
void pl_book_clear (PlBook *book);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlBook, pl_book_clear)

/* The PlSheets, of which there must be one. */
GPtrArray *pl_book_finish (PlBook *book, GError **error);

gboolean pl_book_add_sheet (PlBook *book, const char *name, gboolean hidden, GError **error);

/* @code is such as "0.0%". Styles are numbered in the order in which they are added. */
void pl_book_add_format (PlBook *book, guint16 format, const char *code);
void pl_book_add_style (PlBook *book, guint16 format);

/* These take cells as pl_sheet_append() does. */
gboolean pl_book_append_text (PlBook *book, PlSheet *sheet, int row, int column, const char *text,
                              GError **error);
gboolean pl_book_append_number (PlBook *book, PlSheet *sheet, int row, int column, double number,
                                guint style, GError **error);

gboolean pl_book_fail_too_large (GError **error);
gboolean pl_book_fail_damaged (GError **error);
