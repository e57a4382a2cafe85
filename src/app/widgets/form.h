/* Ties the controls of a form to members of the project, both ways. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

typedef enum {
  PL_FORM_TEXT,   /* an interned string, and a "text" property */
  PL_FORM_NUMBER, /* a double, and "value" */
  PL_FORM_TIME,   /* a PlTime, and "value" in seconds */
  PL_FORM_CHOICE, /* an enum, and "selected" */
  PL_FORM_SWITCH, /* a gboolean, and "active" */
  PL_FORM_FLAG,   /* one bit of a guint, and "active" */
} PlFormKind;

typedef struct {
  gsize offset; /* in PlProject, or in its arterial */
  gboolean of_arterial;
} PlFormMember;

typedef struct {
  const char *id; /* of the control in the .ui file */
  PlFormKind kind;
  PlFormMember member;
  gsize bit;
  /* Makes the changes that go with this one; may be NULL. */
  void (*follow_up) (PlProject *project, const PlProject *before);
} PlFormField;

#define PL_MEMBER(member)                                                                          \
  {                                                                                                \
    G_STRUCT_OFFSET (PlProject, member), FALSE                                                     \
  }
#define PL_ARTERIAL_MEMBER(member)                                                                 \
  {                                                                                                \
    G_STRUCT_OFFSET (PlRoute, member), TRUE                                                        \
  }

/* Reads a .ui resource, which may use the rows of rows.h. */
GtkBuilder *pl_form_load (const char *resource);

/* For as long as @control lives. */
void pl_form_bind (PlDocument *document, gpointer control, const PlFormField *field);
void pl_form_bind_all (PlDocument *document, GtkBuilder *builder, const PlFormField *fields,
                       gsize n_fields);
