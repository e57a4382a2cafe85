/* The days and hours of one span of a schedule.
 *
 * Signals: "edited", when it holds another valid span, and "removed" */
#pragma once

#include "model/schedule.h"

#include <gtk/gtk.h>

#define PL_TYPE_SPAN_ROW (pl_span_row_get_type ())
G_DECLARE_FINAL_TYPE (PlSpanRow, pl_span_row, PL, SPAN_ROW, GtkListBoxRow)

GtkWidget *pl_span_row_new (PlSpan span);
PlSpan pl_span_row_get_span (PlSpanRow *self);
