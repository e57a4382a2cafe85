/* What the user says about a sheet of counts: where its header is, and what its columns hold. */
#pragma once

#include "io/counts/clock.h"
#include "io/counts/words.h"
#include "io/sheet/sheet.h"

#define PL_MAX_COUNT_COLUMNS 512
#define PL_MAX_HEADER_ROWS 8

typedef enum {
  PL_ROLE_UNSTATED, /* the heading decides */
  /* Labels, which say what a row is about. */
  PL_ROLE_TIME,
  PL_ROLE_END_TIME,
  PL_ROLE_MINUTE, /* beside a time that has only the hour */
  PL_ROLE_DATE,
  PL_ROLE_JUNCTION,
  PL_ROLE_APPROACH,
  PL_ROLE_TURN,
  PL_ROLE_CLASS,
  PL_ROLE_LANE,
  /* Figures. */
  PL_ROLE_COUNT,
  PL_ROLE_TOTAL,
  PL_ROLE_NONE,
} PlRoleKind;

/* What a count does not state comes from its heading, or else from the labels of each row. */
typedef struct {
  PlRoleKind kind;
  int bound;
  int turn; /* a PlTurn, PL_COUNT_PEDESTRIANS or PL_NONE */
  PlVehicleClass vehicle_class;
} PlCountRole;

#define PL_NO_ROLE ((PlCountRole){PL_ROLE_UNSTATED, PL_NONE, PL_NONE, PL_CLASS_UNSTATED})

/* Adds words such as "time", "NBL", "NB peds" or "heavy" to @role. */
gboolean pl_count_role_parse (const char *text, PlCountRole *role);
char *pl_count_role_dup_text (const PlCountRole *role);

typedef enum {
  PL_FIGURES_UNSTATED, /* counts, unless they look otherwise, which stops the import */
  PL_FIGURES_COUNTS,
  PL_FIGURES_SUMS,  /* running */
  PL_FIGURES_RATES, /* vehicles per hour */
} PlCountFigures;

typedef struct {
  gboolean across; /* the times run across, so that rows and columns below are exchanged */
  int first_row;   /* of the header, or PL_NONE to look for it */
  int n_rows;
  PlCountRole roles[PL_MAX_COUNT_COLUMNS];
  GPtrArray *renames; /* for pl_counts_rename() */
  GStrv titles;       /* as pl_count_title_parse() takes them, or NULL */
  PlDateOrder dates;
  PlCountFigures figures; /* never remembered: the same header may stand over plain counts */
  /* Digests of the header. The first leaves out names, which change from junction to junction. */
  char *layout;
  char *wording;
  char *source; /* the file that it was made for, if it was remembered */
} PlCountMapping;

PlCountMapping *pl_count_mapping_new (void);
PlCountMapping *pl_count_mapping_copy (const PlCountMapping *mapping);
void pl_count_mapping_free (PlCountMapping *mapping);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlCountMapping, pl_count_mapping_free)

/* Gives the columns from @first to @last the roles of @pattern: one for all, a list such as
 * "NBL,NBT,total", or lists within lists such as "NB,SB:L,T,R". Where the pattern is too short, the
 * empty columns of @sheet, which may be NULL, are passed over. */
gboolean pl_count_mapping_assign (PlCountMapping *mapping, const PlSheet *sheet, int first,
                                  int last, const char *pattern, GError **error);

/* The same for "B-M=PATTERN" or "A=time". */
gboolean pl_count_mapping_parse (PlCountMapping *mapping, const PlSheet *sheet, const char *text,
                                 GError **error);

/* Reads "Bank 2=heavy" or "Oak St=junction" into @role, and gives the key of the title. */
char *pl_count_title_parse (const char *text, PlCountRole *role, GError **error);

/* "AB", as a spreadsheet calls the column. */
PlText pl_count_column_letters (int column);

/* The digest of the @n_rows of @sheet that end in @last_row. With none it goes by the width. */
char *pl_count_header_digest (const PlSheet *sheet, int last_row, int n_rows, gboolean with_names);

/* Copies of @sheets with rows and columns exchanged. */
GPtrArray *pl_count_sheets_turn (const GPtrArray *sheets, GError **error);

/* Whether it gives approaches by their places, which may differ under other names. */
gboolean pl_count_mapping_places_approaches (const PlCountMapping *mapping);
