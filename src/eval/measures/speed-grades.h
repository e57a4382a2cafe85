/* The arterial level of service, which goes by travel speed. */
#pragma once

#include "eval/measures/evaluate.h"

typedef struct {
  double free_speed_mps; /* over the trip at the links' speeds; NAN if there is no trip */
  int road_type;         /* the KHCM's, from 1 to 3; 0 in US practice */
  const char *los;       /* or a dash */
} PlSpeedGrade;

/* By HCM 7, or by KHCM 2013 with the type of road that has such a free speed. @v_c is the highest
 * of the through lanes. */
PlSpeedGrade pl_speed_grade (PlPractice practice, double speed_mps, double free_speed_mps,
                             double v_c);

/* That of one direction of a route. */
PlSpeedGrade pl_route_speed_grade (const PlProject *project, const PlEvaluation *evaluation,
                                   int route, PlDirection direction);
