/* The plain members of the model's records, each with its range and its name in a project file.
 * Validation, saving and loading all walk these tables, so a new member needs one new row. */
#pragma once

#include <glib.h>

typedef enum {
  PL_FIELD_TEXT,   /* an interned string */
  PL_FIELD_NUMBER, /* a double */
  PL_FIELD_PHASES, /* a PlPhaseSet */
  /* The rest are as wide as an int. */
  PL_FIELD_WHOLE,
  PL_FIELD_INDEX, /* counted from 1 in a file */
  PL_FIELD_TIME,
  PL_FIELD_BOOLEAN,
  PL_FIELD_CHOICE, /* one of the names, the first of which stands for the least value */
  PL_FIELD_FLAGS,  /* a bit for each name */
} PlFieldType;

typedef struct {
  const char *name; /* NULL ends a table */
  PlFieldType type;
  gsize offset;
  double min; /* as stored */
  double max;
  const char *const *names;
} PlField;

#define PL_FIELD_AT(type, record, field) G_STRUCT_MEMBER (type, record, (field)->offset)

extern const PlField pl_project_fields[];
extern const PlField pl_settings_fields[];
extern const PlField pl_report_fields[];
extern const PlField pl_saving_fields[];
extern const PlField pl_controller_fields[];
extern const PlField pl_phase_fields[];
extern const PlField pl_signal_fields[];
extern const PlField pl_leg_fields[];
extern const PlField pl_movement_fields[];
extern const PlField pl_volume_set_fields[];
extern const PlField pl_span_fields[];
extern const PlField pl_count_fields[];
extern const PlField pl_plan_fields[];
extern const PlField pl_timing_fields[];
extern const PlField pl_drive_fields[];

/* "behind", "ahead", "right", "left", "5" and so on; ended by NULL. */
extern const char *const *const pl_leg_names;

/* Whether two records agree in @field, and in all of @fields. */
gboolean pl_field_equal (const PlField *field, gconstpointer a, gconstpointer b);
gboolean pl_fields_equal (const PlField *fields, gconstpointer a, gconstpointer b);

/* Names the first of @fields that is out of its range. */
gboolean pl_fields_check (const PlField *fields, gconstpointer record, GError **error);
