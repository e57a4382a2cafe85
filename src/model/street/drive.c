#include "model/street/drive.h"

PlDrive *
pl_drive_new (const char *name)
{
  PlDrive *drive = g_new0 (PlDrive, 1);

  drive->name = g_intern_string (name);
  drive->points = g_array_new (FALSE, FALSE, sizeof (PlTrackPoint));
  return drive;
}

PlDrive *
pl_drive_copy (const PlDrive *drive)
{
  PlDrive *copy = g_memdup2 (drive, sizeof *drive);

  g_array_ref (copy->points);
  return copy;
}

void
pl_drive_free (PlDrive *drive)
{
  if (!drive)
    return;
  g_array_unref (drive->points);
  g_free (drive);
}
