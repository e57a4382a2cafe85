/* The sections of a UTDF file, with each cell found by record, node and column name. */
#pragma once

#include "io/sheet/sheet.h"
#include "model/control/phasing.h"

typedef enum {
  PL_SECTION_NETWORK,
  PL_SECTION_NODES,
  PL_SECTION_LINKS,
  PL_SECTION_LANES,
  PL_SECTION_TIMEPLANS,
  PL_SECTION_PHASES,
  PL_N_SECTIONS
} PlSection;

/* The codes of "Control Type". */
enum {
  PL_UTDF_PRETIMED,
  PL_UTDF_ACTUATED_FREE,
  PL_UTDF_SEMI_ACTUATED_FREE,
  PL_UTDF_ACTUATED_COORDINATED
};

#define PL_UTDF_STANDARD_PHASES 8
#define PL_MAX_NODE_ID 999999999
#define PL_UTDF_PHASE_RECORDS 4 /* Phase1 to Phase4, and as many PermPhase */

/* "Network" and so on, without the brackets. */
const char *pl_section_name (PlSection section);

/* The line under it. */
const char *pl_section_title (PlSection section);

typedef enum {
  PL_RECORD_READ = 1 << 0,     /* by the import */
  PL_RECORD_DERIVED = 1 << 1,  /* it only repeats what others say */
  PL_RECORD_RARE = 1 << 2,     /* real files have it only where it says something */
  PL_RECORD_NUMBERED = 1 << 3, /* the first of a series */
} PlRecordFlags;

typedef struct {
  const char *name; /* NULL ends a list */
  guint flags;
  const char *usual[2]; /* in every column in use: for feet, and for meters if that differs */
} PlRecordKind;

const PlRecordKind *pl_section_records (PlSection section);

/* NULL for a name that UTDF 8 does not have. */
const PlRecordKind *pl_section_find_record (PlSection section, const char *name);

/* The interned names of the columns that every real file has, or of @all that there are. */
GPtrArray *pl_section_list_columns (PlSection section, gboolean all);

/* Names match whatever their letter case, spaces, underscores, periods and colons. */
gboolean pl_utdf_names_equal (gconstpointer first, gconstpointer second);

typedef struct PlUtdfTable PlUtdfTable;

/* Whether @sheet has a section line of UTDF. */
gboolean pl_utdf_table_recognize (const PlSheet *sheet);

/* Borrows @sheet. */
PlUtdfTable *pl_utdf_table_new (const PlSheet *sheet, GError **error);
void pl_utdf_table_free (PlUtdfTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlUtdfTable, pl_utdf_table_free)

gboolean pl_utdf_table_has_section (const PlUtdfTable *table, PlSection section);

/* The IDs that have rows in @section, as ints in the file's order. */
const GArray *pl_utdf_table_nodes (const PlUtdfTable *table, PlSection section);

/* The sheet's column, and the last of a node's rows; or PL_NONE. */
int pl_utdf_table_column (const PlUtdfTable *table, PlSection section, const char *name);
int pl_utdf_table_last_row (const PlUtdfTable *table, PlSection section, int node);

/* The rows of a node as ints, or NULL; and the header's row, or PL_NONE. */
const GArray *pl_utdf_table_rows (const PlUtdfTable *table, PlSection section, int node);
int pl_utdf_table_header_row (const PlUtdfTable *table, PlSection section);

const char *pl_utdf_table_record_name (const PlUtdfTable *table, PlSection section, int row);

/* The lines, such as "[Notes]", that open sections which UTDF 8 does not have. */
const GPtrArray *pl_utdf_table_other_sections (const PlUtdfTable *table);

/* One row. A missing record has the row PL_NONE and reads as blanks. */
typedef struct {
  const PlUtdfTable *table;
  PlSection section;
  int node;
  int row;
  GError **error; /* takes the first fault met while reading, so that callers check once; or NULL */
} PlRecord;

/* In [Network] the node is 0; in [Nodes] the name is empty. */
PlRecord pl_utdf_record (const PlUtdfTable *table, PlSection section, int node, const char *name,
                         GError **error);

const char *pl_record_text (PlRecord record, const char *column);

/* @blank for an empty cell, and after a fault: a cell that is no number from @min to @max. */
double pl_record_number (PlRecord record, const char *column, double min, double max, double blank);
int pl_record_int (PlRecord record, const char *column, int min, int max, int blank);

/* A duration or a clock time. */
PlTime pl_record_time (PlRecord record, const char *column, PlTime blank);

/* 1 or TRUE, 0 or FALSE. */
gboolean pl_record_flag (PlRecord record, const char *column, gboolean blank);

/* The phases in a column of [Lanes], in the records @kind1 to @kind4. @free_flow, if given, is set
 * by a -1. @error is as in PlRecord. */
PlPhaseSet pl_utdf_phase_set (const PlUtdfTable *table, int node, const char *kind,
                              const char *column, gboolean *free_flow, GError **error);

/* Reports a fault of one cell, after its line and names. */
void pl_record_fail (PlRecord record, const char *column, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* "D1" and so on. */
PlText pl_utdf_phase_column (int phase);
