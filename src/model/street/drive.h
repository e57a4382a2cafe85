/* A drive along the street, as a GPS receiver recorded it. */
#pragma once

#include <glib.h>

typedef struct {
  double time_s; /* Unix time */
  double latitude_deg;
  double longitude_deg;
} PlTrackPoint;

typedef struct {
  const char *name;     /* interned */
  GArray *points;       /* PlTrackPoint, by rising time; shared between copies, so never changed */
  int utc_offset_s;     /* of the local time, from whose midnight the signals' clock counts */
  double clock_shift_s; /* the user's correction, added to every time */
  gboolean hidden;      /* left out of the diagram and of the measured speeds */
} PlDrive;

/* A drive without points. */
PlDrive *pl_drive_new (const char *name);
PlDrive *pl_drive_copy (const PlDrive *drive);
void pl_drive_free (PlDrive *drive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDrive, pl_drive_free)
