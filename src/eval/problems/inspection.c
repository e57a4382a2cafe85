#include "eval/problems/inspection.h"

#include "model/street/titles.h"

void
pl_inspection_report (const PlInspection *inspection, PlProblemKind kind, PlSpot place,
                      const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  PlProblem problem = {kind,        inspection->index,
                       place.leg,   place.turn,
                       place.phase, g_strdup_printf ("%s: %s", inspection->signal->name, text)};
  g_array_append_val (inspection->problems, problem);
}

int
pl_inspection_leg (const PlInspection *inspection, int side)
{
  return pl_station_leg_on (inspection->station, side);
}

PlSpot
pl_inspection_movement (const PlInspection *inspection, int movement)
{
  return (PlSpot){pl_inspection_leg (inspection, movement / PL_N_TURNS), movement % PL_N_TURNS, 0};
}

PlText
pl_inspection_name (const PlInspection *inspection, PlSpot place)
{
  return pl_movement_title (inspection->signal, place.leg, place.turn);
}

gboolean
pl_inspection_has (const PlInspection *inspection, PlSpot place)
{
  const PlLeg *leg = &inspection->signal->legs[place.leg];

  return leg->present && leg->movements[place.turn].exists;
}
