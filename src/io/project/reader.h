/* What the readers of all format versions share. */
#pragma once

#include "io/project/format.h"

typedef const char *const *PlAttributes;

/* Each pointer is to the record last opened. */
typedef struct {
  PlProject *project;
  gboolean is_packed; /* inside another project, so that it may pack nothing itself */
  gpointer state;     /* the version's own */
  int signal;
  int leg;
  int controller;
  PlPeriod *period;
  PlDemand *demand;
  PlPlan *plan;
  PlDrive *drive;
  gsize source_bytes; /* of all imported files so far, unpacked */
} PlReader;

typedef struct {
  const char *parent; /* NULL ends a table */
  const char *name;
  gboolean (*start) (PlReader *reader, PlAttributes attributes, GError **error);
  gboolean (*end) (PlReader *reader, const char *text, GError **error); /* may be NULL */
} PlElement;

typedef struct {
  const PlElement *elements; /* besides the common ones */
  gpointer (*new_state) (void);
  GDestroyNotify free_state;
  /* Completes and validates the project, once all elements are read. */
  gboolean (*finish) (PlReader *reader, GError **error);
} PlFormatVersion;

extern const PlFormatVersion pl_format_version_1;
extern const PlFormatVersion pl_format_version_2;

/* The elements that every version spells alike. One that changes moves into the versions' own. */
extern const PlElement pl_common_elements[];

PlProject *pl_reader_parse (GBytes *bytes, gboolean is_packed, GError **error);

/* The value of an attribute; empty if it is missing. */
const char *pl_attribute_text (PlAttributes attributes, const char *name);

/* Says that the attribute's value is impossible, and returns FALSE. */
gboolean pl_attribute_fail (PlAttributes attributes, const char *name, GError **error);

/* These return PL_NONE on failure. */
int pl_attribute_whole (PlAttributes attributes, const char *name, int min, int max,
                        GError **error);
int pl_attribute_leg (PlAttributes attributes, const char *name, GError **error);
int pl_attribute_turn (PlAttributes attributes, GError **error);
int pl_attribute_signal (const PlReader *reader, PlAttributes attributes, GError **error);

/* For an element that is no record of the model: whether it has only the @known attributes. */
gboolean pl_attributes_check (PlAttributes attributes, const char *known, GError **error);

gboolean pl_reader_check_room (guint count, int limit, GError **error);

/* Whether one more controller or signal may come, where there are @count. */
gboolean pl_reader_check_street (const PlReader *reader, int count, GError **error);

/* Appends a signal without legs, and makes it the open one. */
PlSignal *pl_reader_add_signal (PlReader *reader);

/* Appends a plan without phasings or timings, and makes it the open one. */
gboolean pl_reader_start_plan (PlReader *reader, PlAttributes attributes, GError **error);

/* The copy of an imported file, which goes into @source. */
gboolean pl_reader_start_source (const PlReader *reader, const GBytes *source,
                                 PlAttributes attributes, GError **error);
gboolean pl_reader_end_source (PlReader *reader, GBytes **source, const char *text, GError **error);
