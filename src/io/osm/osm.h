/* Extracts of OpenStreetMap, in its XML format. */
#pragma once

#include "io/catalog/catalog.h"
#include "io/text/notes.h"
#include "model/project.h"

/* As the map's license asks. */
#define PL_OSM_CREDIT "© OpenStreetMap contributors (ODbL, openstreetmap.org/copyright)"

/* The signalized junctions and streets of an extract. It never changes once parsed. */
typedef struct PlOsmMap PlOsmMap;

/* Whether @bytes are meant as a map, which may be in a form that pl_osm_map_parse() refuses. */
gboolean pl_osm_recognize (GBytes *bytes);

/* @practice is for a map that shows neither Korean names nor an American place. */
PlOsmMap *pl_osm_map_parse (GBytes *bytes, PlPractice practice, GError **error);
void pl_osm_map_free (PlOsmMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlOsmMap, pl_osm_map_free)

PlUnits pl_osm_map_units (const PlOsmMap *map);

/* The PlListedSignals. Their IDs count from 1 along the streets, and are the same whenever the same
 * file is read. */
const GArray *pl_osm_map_signals (const PlOsmMap *map);

/* To draw the roads by: two PlBends for each straight piece, placed as the signals are. */
GArray *pl_osm_map_list_roads (const PlOsmMap *map);

/* The PlListedStreets of two or more signals, those with the most signals first. Outbound is east
 * or north, or the way of a one-way street. The array owns them. */
GPtrArray *pl_osm_map_list_streets (const PlOsmMap *map);

/* The street from one signal to another, with as few turns as may be. */
PlListedStreet *pl_osm_map_find_path (const PlOsmMap *map, const char *first_id,
                                      const char *last_id, GError **error);

/* Makes a project of one street, without volumes and with a draft plan. @signal_ids is
 * NULL-terminated and in outbound order; with NULL the map must hold just one street.
 * @notes may be NULL. */
PlProject *pl_osm_map_import (const PlOsmMap *map, const char *const *signal_ids, PlNotes *notes,
                              GError **error);

/* The same for @signal_ids in any order, or with NULL for all signals, with every link between
 * them. Their streets become the routes. */
PlProject *pl_osm_map_import_set (const PlOsmMap *map, const char *const *signal_ids,
                                  PlNotes *notes, GError **error);
