/* What the parts of the report share. A part adds blocks, which flow down the pages. */
#pragma once

#include "eval/benefits/benefits.h"
#include "render/canvas/label.h"
#include "render/map/network-view.h"
#include "render/report/report.h"
#include "render/tables/fitted-table.h"
#include "render/tables/measure-tables.h"

/* Between blocks, in font sizes. */
#define PL_BLOCK_GAP 1.4

typedef struct PlBlock PlBlock;
typedef void (*PlBlockDraw) (const PlReport *report, const PlBlock *block, cairo_t *cr);

struct PlBlock {
  PlBlockDraw draw;
  PlRect box;
  int first, last;    /* the stations or rows that it shows */
  const PlPlan *plan; /* the rest is for the kinds that need it */
  const PlDiagram *diagram;
  PlMapColoring coloring;
  int signal;
  const PlFittedTable *table;
  PlLabelStyle style;
  char *text; /* owned */
};

typedef struct {
  const char *title;
  GArray *blocks; /* PlBlock */
} PlPage;

struct PlReport {
  PlBeforeAfter *pair;
  GArray *stations;        /* PlStation: every signal, as they are listed */
  PlReportOptions options; /* without its pointers */
  char *date;
  PlTheme theme;
  PlRect body; /* of every page, above the title block */
  GArray *pages;
  GPtrArray *tables;   /* PlFittedTable */
  GPtrArray *diagrams; /* PlDiagram, of whole routes */
  GPtrArray *choices;  /* PlProject: the copies with those routes chosen */
  GPtrArray *sheets;   /* PlSheetPage; NULL without that part */
  const char *title;   /* of the part being added */
  double y;            /* where the next block goes */
};

/* The diagram's page with the whole arterial on it, on paper as much higher than that of @options
 * as it needs. The report's own options tell the size. */
PlReport *pl_report_new_diagram_page (const PlProject *project, const PlPlan *plan,
                                      const PlReportOptions *options, GError **error);

/* @plan, and the plan that @options compare it with if that passes its check. */
PlBeforeAfter *pl_report_pair_new (const PlProject *project, const PlPlan *plan,
                                   const PlReportOptions *options, GError **error);

/* pagination.c */
void pl_report_new_page (PlReport *report);
double pl_report_room (const PlReport *report);

/* Starts a new page unless @height fits on this one, or this one is empty. */
void pl_report_need (PlReport *report, double height);

/* A block as wide as the body, at the cursor, which it moves down. Valid until the next is added.
 */
PlBlock *pl_report_add_block (PlReport *report, PlBlockDraw draw, double height);
void pl_report_add_gap (PlReport *report);

/* A heading is kept with the first @following of what comes after it. */
void pl_report_add_heading (PlReport *report, const char *text, double following);
double pl_report_heading_height (const PlReport *report);
void pl_report_add_paragraph (PlReport *report, const char *text);
double pl_report_paragraph_height (const PlReport *report, const char *text);
void pl_report_add_bullet (PlReport *report, const char *text);
void pl_report_add_note (PlReport *report, const char *text);

/* As small as a note, but not to be skipped. */
void pl_report_add_remark (PlReport *report, const char *text);
double pl_report_note_height (const PlReport *report, const char *text);

/* Takes @table, and fits it to the body. */
const PlFittedTable *pl_report_fit_table (PlReport *report, PlTable *table);

/* Repeats the head on each page that the rows reach. */
void pl_report_add_rows (PlReport *report, const PlFittedTable *table, int first, int last);

/* Takes @table, and adds its title, its rows and its note. One without rows is left out. */
void pl_report_add_table (PlReport *report, PlTable *table);

/* The same, with the signals of one street in the order that its diagram has down the page. */
void pl_report_add_signal_table (PlReport *report, PlTable *table);

/* The parts. */
void pl_report_add_summary (PlReport *report);
void pl_report_add_plan_view (PlReport *report);
void pl_report_add_diagrams (PlReport *report);
void pl_report_add_comparison (PlReport *report);
void pl_report_add_timing_sheets (PlReport *report);
void pl_report_add_warnings (PlReport *report);
void pl_report_add_method (PlReport *report);
void pl_report_add_worksheets (PlReport *report);

/* What a reviewer asks first, as a list. */
void pl_report_add_findings (PlReport *report, const PlBenefits *benefits);

/* The lines to sign on and the place for a seal, in one block. */
void pl_report_add_approval (PlReport *report);
double pl_report_approval_height (const PlReport *report);

/* How many signals are at LOS E or worse; NAN without an @evaluation, or without delays. */
double pl_count_poor_signals (const PlEvaluation *evaluation);

/* Nothing, unless the plan has a curve that still holds. */
void pl_report_add_cycle_curve (PlReport *report);

/* Adds the whole arterial on one page, which it makes as high as that needs. */
void pl_report_add_whole_diagram (PlReport *report);

/* The project's name, or a stand-in. */
const char *pl_report_street_title (const PlProject *project);
