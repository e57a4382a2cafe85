/* The further columns of a table of signals, for what the usual ones cannot say: a fifth leg, a
 * phasing spelled out, a movement's own saturation flow. Each is a member of the model. */
#pragma once

#include "io/signal-table/columns.h"

/* When a detail is applied. What a stage sets decides what the later ones start from. */
typedef enum {
  PL_STAGE_LEGS,
  PL_STAGE_TURNS,
  PL_STAGE_RINGS,
  PL_STAGE_SERVICE,
  PL_STAGE_STREET,
  PL_STAGE_PHASES,
  PL_STAGE_SPLITS,
  PL_STAGE_WHOLE, /* once all rows have their signals */
  PL_N_STAGES
} PlDetailStage;

typedef enum {
  PL_OF_SIGNAL,
  PL_OF_CONTROLLER,
  PL_OF_PHASING,
  PL_OF_ASSIGNMENT,
  PL_OF_TIMING,
  PL_OF_LEG, /* "EB Grade" */
  PL_OF_ROAD,
  PL_OF_MOVEMENT, /* "EBL Sat flow" */
  PL_OF_COUNT,
  PL_OF_SERVICE,
  PL_OF_PHASE, /* "Phase 2 Recall" */
} PlDetailRecord;

/* Those that are no plain member. */
typedef enum {
  PL_DETAIL_MEMBER,
  PL_DETAIL_LEGS,
  PL_DETAIL_EXIT,
  PL_DETAIL_RINGS,
  PL_DETAIL_CROSSWALK_PHASE,
  PL_DETAIL_SPLIT,
  PL_DETAIL_CONTROLLER,
  PL_DETAIL_ZONE,
  PL_DETAIL_MASTER,
} PlDetailKind;

typedef struct {
  const char *title;
  PlDetailStage stage;
  PlDetailRecord record;
  const char *member; /* its name in model/members.c */
  PlDetailKind kind;
  PlQuantity quantity;
  gboolean editable; /* in a signal that the project has already */
} PlDetailSpec;

/* By stage; ended by a NULL title. */
extern const PlDetailSpec pl_detail_specs[];

typedef struct {
  const PlDetailSpec *spec;
  int bound; /* or PL_NONE, as is the turn */
  int turn;
  int phase; /* or 0 */
} PlDetail;

/* No leg, movement, phase or name. */
#define PL_DETAIL_NONE "none"
/* Where a movement leads. */
#define PL_DETAIL_UNKNOWN "unknown"

/* Every PlDetail that there can be, in the order of the columns. */
GArray *pl_details_list (void);

/* Without its unit. */
char *pl_detail_dup_heading (const PlDetail *detail);

gboolean pl_detail_is_number (const PlDetail *detail);

/* The cell of @signal in the current plan and the project's units; NULL if it has no such thing. */
char *pl_detail_dup_text (const PlProject *project, int signal, const PlDetail *detail);

/* Sets a member that pl_detail_dup_text() finds, in @plan and without regard to any other. */
gboolean pl_detail_set_member (PlProject *project, int plan, int signal, const PlDetail *detail,
                               const char *text, GError **error);
