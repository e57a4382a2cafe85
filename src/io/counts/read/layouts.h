/* Ties a mapping to the layout that it was made for, and remembers it for the next such file. */
#pragma once

#include "io/counts/counts.h"
#include "io/counts/read/mapping.h"

/* The index of the sheet that is most likely to hold counts, under the header of @mapping if that
 * has a layout. */
guint pl_count_sheets_choose (const GPtrArray *sheets, const PlCountMapping *mapping);

/* Gives @mapping the layout of @sheet, which is turned already if the times run across. If it does
 * not say where the header is, that is looked for. @found, unless NULL, gets what each column is
 * then read as; a count whose movement is not known stays PL_ROLE_UNSTATED. */
void pl_count_mapping_bind (PlCountMapping *mapping, const PlSheet *sheet,
                            PlCountRole found[PL_MAX_COUNT_COLUMNS]);

/* Adds to @mapping what the user has since said of the columns of @site that were not understood.
 * FALSE if there is nothing. */
gboolean pl_count_mapping_learn (PlCountMapping *mapping, const PlCountSite *site);

/* A file of mappings. With @may_lack, one that does not exist is empty. */
GKeyFile *pl_count_layouts_load (const char *path, gboolean may_lack, GError **error);
gboolean pl_count_layouts_parse (GKeyFile *layouts, GBytes *bytes, GError **error);
gboolean pl_count_layouts_save (GKeyFile *layouts, const char *path, GError **error);

/* Keeps @mapping, made for the file called @name, in place of any other for its layout. */
void pl_count_layouts_remember (GKeyFile *layouts, const PlCountMapping *mapping, const char *name);
void pl_count_layouts_forget (GKeyFile *layouts, const PlCountMapping *mapping);

/* The mapping for a header in @sheets, or NULL. It is @exact if the names there are the same too.
 */
PlCountMapping *pl_count_layouts_find (GKeyFile *layouts, const GPtrArray *sheets, gboolean *exact);
