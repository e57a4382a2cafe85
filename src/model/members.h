/* The plain members of the model's records, each with its range and its name in a project file.
 * Validation, saving and loading all walk these tables, so a new member needs one new row. */
#pragma once

#include <glib.h>

typedef enum {
  PL_MEMBER_TEXT,   /* an interned string */
  PL_MEMBER_NUMBER, /* a double */
  PL_MEMBER_PHASES, /* a PlPhaseSet */
  /* The rest are as wide as an int. */
  PL_MEMBER_WHOLE,
  PL_MEMBER_INDEX, /* counted from 1 in a file */
  PL_MEMBER_TIME,
  PL_MEMBER_BOOLEAN,
  PL_MEMBER_CHOICE, /* one of the names, the first of which stands for the least value */
  PL_MEMBER_FLAGS,  /* a bit for each name */
} PlMemberType;

typedef struct {
  const char *name; /* NULL ends a table */
  PlMemberType type;
  gsize offset;
  double min; /* as stored */
  double max;
  const char *const *names;
} PlMember;

#define PL_MEMBER_AT(type, record, member) G_STRUCT_MEMBER (type, record, (member)->offset)

extern const PlMember pl_project_members[];
extern const PlMember pl_settings_members[];
extern const PlMember pl_report_members[];
extern const PlMember pl_saving_members[];
extern const PlMember pl_controller_members[];
extern const PlMember pl_phasing_members[];
extern const PlMember pl_phase_members[];
extern const PlMember pl_assignment_members[];
extern const PlMember pl_movement_phases_members[];
extern const PlMember pl_road_members[];
extern const PlMember pl_route_members[];
extern const PlMember pl_signal_members[];
extern const PlMember pl_leg_members[];
extern const PlMember pl_movement_members[];
extern const PlMember pl_period_members[];
extern const PlMember pl_span_members[];
extern const PlMember pl_demand_members[];
extern const PlMember pl_count_members[];
extern const PlMember pl_plan_members[];
extern const PlMember pl_timing_members[];
extern const PlMember pl_drive_members[];

/* "behind", "ahead", "right", "left", "5" and so on; ended by NULL. */
extern const char *const pl_leg_names[];

/* The place of @name, in any letter case, among the NULL-terminated @names; or PL_NONE. */
int pl_names_find (const char *const *names, const char *name);

/* The member called @name, which must be there. */
const PlMember *pl_members_find (const PlMember *members, const char *name);

/* The names that the member called @member may take, ended by NULL. */
const char *const *pl_choice_names (const PlMember *members, const char *member);

/* Reads one of them. The error lists them all. */
gboolean pl_choice_parse (const PlMember *members, const char *member, const char *name, int *out,
                          GError **error);

/* Whether two records agree in @member, and in all of @members. */
gboolean pl_member_equal (const PlMember *member, gconstpointer a, gconstpointer b);
gboolean pl_members_equal (const PlMember *members, gconstpointer a, gconstpointer b);

/* Sets @member of @record to what it is in @source. */
void pl_member_copy (const PlMember *member, gpointer record, gconstpointer source);

/* Sets to its value in @after each of @members in which @record is as @before. */
void pl_members_take_changes (const PlMember *members, gpointer record, gconstpointer before,
                              gconstpointer after);

/* Names the first of @members that is out of its range. */
gboolean pl_members_check (const PlMember *members, gconstpointer record, GError **error);
