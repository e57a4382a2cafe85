/* Figures and names as every drawing and table spells them. */
#pragma once

#include "model/project.h"

/* With the project's unit: "402 m", "45 mph". */
PlText pl_length_text (const PlProject *project, double length_m);
PlText pl_speed_text (const PlProject *project, double speed_mps);

/* To a tenth, with a decimal only where there is one: "31", "30.5". */
PlText pl_seconds_text (double seconds);

/* "EB" and the like, as the direction is called at the first signal. Names may change along a
 * street, and those of one junction are at least opposites. A route of a network that turns a
 * corner has the names at both its ends: "EB→NB". */
const char *pl_route_direction_label (const PlProject *project, const PlRoute *route,
                                      PlDirection direction);

/* The same of the arterial. */
const char *pl_direction_label (const PlProject *project, PlDirection direction);

/* Whether a route comes and goes by legs that do not face each other. */
gboolean pl_station_is_corner (PlStation station);

/* "Outbound (EB)". */
char *pl_direction_title (const PlProject *project, PlDirection direction);

/* "Toward City Hall": the route's own word for where it leads, or else its last signal. */
char *pl_direction_destination (const PlProject *project, PlDirection direction);

/* The signal's name, or its ID if it has none. */
const char *pl_signal_title (const PlProject *project, int signal);

/* That of the first of the controller's signals. */
const char *pl_controller_title (const PlProject *project, int controller);

/* By zone, the number from 1 that it is shown with. */
int *pl_plan_number_zones (const PlProject *project, const PlPlan *plan);

/* The title of the signal at a station of the arterial. */
const char *pl_station_title (const PlProject *project, int station);

/* The route's title, or for one without any the names of the signals at its ends. */
const char *pl_route_label (const PlProject *project, const PlRoute *route);

/* @text, which in a network follows the label of the chosen route. */
char *pl_route_heading (const PlProject *project, const char *text);

/* "Ø2+6". */
char *pl_phases_text (PlPhaseSet phases);

/* What an offset refers to: "First green, Ø2+6". */
char *pl_reference_text (const PlPhasing *phasing);

/* The master that the offset of @controller counts from, or the clock; a dash if it runs free. */
const char *pl_offset_origin_text (const PlProject *project, const PlPlan *plan, int controller);

/* "Fixed-time", "Actuated" or "Semi-actuated". */
const char *pl_control_text (const PlPhasing *phasing);

/* "None", "Minimum" and so on. */
const char *pl_recall_text (PlRecall recall);

/* "Fixed", "Floating", or which phases float, as "Ø3+7 floating"; a dash if it runs free. */
char *pl_force_offs_text (const PlPhasing *phasing, const PlTiming *timing);

/* The short name of a day of the week; 0 is Monday. */
const char *pl_day_title (int day);

/* "Mon–Fri", "Mon, Wed" or "Every day", of bits from Monday on. */
char *pl_days_text (guint days);

/* A phase of the A and B rings by its place from 0: "Phase 2", or in one @ring "Phase 2 (B ring)".
 */
char *pl_step_title (int step, int ring);

/* The step of 1, 2 or 5 times a power of ten that is next above @least, for the ticks of an axis.
 */
double pl_tick_step (double least);
