/* A table widget between the table's title and its note. */
#pragma once

#include "app/widgets/table-widget.h"

#define PL_TYPE_TABLE_CARD (pl_table_card_get_type ())
G_DECLARE_FINAL_TYPE (PlTableCard, pl_table_card, PL, TABLE_CARD, GtkBox)

/* Takes @table. With NULL, or without rows, the card hides. */
void pl_table_card_show (PlTableCard *self, PlTable *table);
