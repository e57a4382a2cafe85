/* The steps that turn junctions of a map into the signals of a project. */
#pragma once

#include "io/osm/map.h"

/* What an import has to tell of a signal or of some of its approaches. */
typedef enum {
  PL_REMARK_CUT,
  PL_REMARK_CROSSWALK,
  PL_REMARK_ONLY_CROSSWALKS,
  PL_REMARK_DRIVEWAY,
  PL_REMARK_NO_LANES,
  PL_REMARK_NO_ARROWS,
  PL_REMARK_CENTER_LANE,
  PL_REMARK_NO_BAY_LENGTH,
  PL_REMARK_SIDE_ROAD,
  PL_REMARK_NO_SPEED,
  PL_REMARK_SPEED_IN_KMH,
  PL_REMARK_KEEPS_LEFT,
  PL_REMARK_HALF_STREET,
  PL_REMARK_BANNED_TURN,
  PL_REMARK_UNMARKED_TURN,
  PL_REMARK_STRAY_ARROW,
  PL_REMARK_BUS_LANE,
  PL_REMARK_TOO_MANY,
  PL_N_REMARKS,
} PlRemark;

/* Where a signal of the project came from. */
typedef struct {
  const PlOsmJunction *junction;
  const PlOsmStop *stop;       /* of its main street */
  int legs[PL_MAX_LEGS];       /* the signal's leg for each of the junction's */
  guint remarks[PL_N_REMARKS]; /* a bit for each leg of the signal, or PL_WHOLE_SIGNAL */
} PlOsmSource;

#define PL_WHOLE_SIGNAL (1U << PL_MAX_LEGS)

/* If @applies, to the junction's @leg. */
static inline void
pl_osm_remark (PlOsmSource *source, int leg, PlRemark remark, gboolean applies)
{
  source->remarks[remark] |= applies ? 1U << source->legs[leg] : 0;
}

/* Numbers the legs of @source, and makes a signal of them, without lanes. */
PlSignal pl_osm_shape_signal (const PlProject *project, PlOsmSource *source);

/* Gives the approach on the junction's @leg its movements, lanes and bays. */
gboolean pl_osm_import_lanes (PlProject *project, int signal, PlOsmSource *source, int leg,
                              GError **error);

/* Once all approaches have their lanes. */
void pl_osm_measure_crosswalks (PlProject *project, int signal, const PlOsmSource *source);

/* @sources has one for each signal of @project. */
void pl_osm_write_notes (const PlOsmMap *map, const PlProject *project, const PlOsmSource *sources,
                         PlNotes *notes);
