/* The rows of the optimizer settings that show more than a setting holds: the method, whose list
 * explains itself, and the cycle range, which a run may widen. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

/* For as long as the dialog of @builder lives. */
void pl_search_rows_bind (PlDocument *document, GtkBuilder *builder);
