/* Steps through BIFF, the records of an .xls workbook. Microsoft describes them in [MS-XLS]. */
#pragma once

#include <glib.h>

typedef struct {
  const guint8 *data;
  gsize size;
  gsize at;
  gsize record_end;
  guint type;
  /* Of text before Excel 97, which is in a code page; 0 for Unicode. */
  guint code_page;
  /* Set by a read past the end of a record or the stream. Such reads give zeros. */
  gboolean damaged;
} PlBiff;

/* Fails for one that this system cannot read. */
gboolean pl_biff_set_code_page (PlBiff *biff, guint code_page, GError **error);

/* Moves to the record that starts at @offset, or to the one after the present one. */
gboolean pl_biff_seek (PlBiff *biff, gsize offset);
gboolean pl_biff_next (PlBiff *biff);

/* These go on into the CONTINUE records that hold the rest of a long one. An integer has from one
 * to four bytes. */
guint32 pl_biff_integer (PlBiff *biff, int n_bytes);
double pl_biff_double (PlBiff *biff);
void pl_biff_skip (PlBiff *biff, gsize n_bytes);

/* A text that begins with its length, in @length_bytes. Valid UTF-8, and never NULL. */
char *pl_biff_dup_text (PlBiff *biff, int length_bytes);

/* Whether the record, with its CONTINUE records, has no bytes left. */
gboolean pl_biff_is_spent (PlBiff *biff);
