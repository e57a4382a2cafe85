/* What the reader and the writer of project files share. */
#pragma once

#include "io/text/file.h"
#include "model/members.h"
#include "model/project.h"

/* Of all the imported files that a project keeps, unpacked. */
#define PL_MAX_SOURCE_BYTES (4 * (gsize) PL_MAX_INPUT_BYTES)

/* What each record is where the file says nothing. These are part of the format: they must not
 * follow the defaults of new projects. */
typedef struct {
  PlProject project;
  PlController controller;
  PlPhasing phasing;
  PlAssignment assignment;
  PlMovementPhases movement_phases;
  PlRoad road;
  PlRoute route;
  PlPhase phase;
  PlSignal signal;
  PlLeg leg;
  PlMovement movement;
  PlPeriod period;
  PlSpan span;
  PlCount count;
  PlPlan plan;
  PlTiming timing;
  PlDrive drive;
} PlFormatDefaults;

extern const PlFormatDefaults pl_format_defaults;

extern const PlMember pl_bend_members[];

/* Appends an attribute for each member in which @record differs from @base. */
void pl_attributes_append (GString *out, const PlMember *members, gconstpointer record,
                           gconstpointer base);

/* Sets @members of @record from @attributes, or else from @base, and checks their ranges. Other
 * attributes are an error, unless @others (with a space on both sides of each) names them. */
gboolean pl_attributes_parse (const char *const *attributes, const PlMember *members,
                              gpointer record, gconstpointer base, const char *others,
                              GError **error);
