/* The printed report, cut into pages of one size. For GtkPrintOperation, use full pages in points:
 * the report keeps its own margins. */
#pragma once

#include "render/diagram/diagram.h"

#define PL_PT_PER_MM (72 / 25.4)

typedef struct {
  guint parts; /* PlReportPart flags; not none */
  double width_pt;
  double height_pt;
  PlPageChoices page;
  gboolean chosen_route_only; /* of a network's diagrams */
  PlDiagramView view;    /* its layers, axes and cycles count; the whole street is always printed */
  const PlPlan *before;  /* the plan to compare with; NULL for the period's existing plan */
  const char *date;      /* for the title block; NULL for today */
  GPtrArray *simulation; /* borrowed, from pl_tables_of_simulation(); or NULL */
} PlReportOptions;

/* The project's own parts and paper, in landscape. */
PlReportOptions pl_report_options_default (const PlProject *project);
void pl_report_options_set_paper (PlReportOptions *options, const PlProject *project, PlPaper paper,
                                  gboolean portrait);

/* @paper, or for PL_PAPER_AUTO that of the project's practice. */
PlPaper pl_paper_resolve (const PlProject *project, PlPaper paper);

/* Translated. */
const char *pl_part_title (PlReportPart part);
const char *pl_paper_title (PlPaper paper);

/* Reads a list of: summary, plan-view, diagram, comparison, timing-sheets, warnings, method,
 * worksheets. */
gboolean pl_parts_parse (const char *text, guint *out, GError **error);

/* Reads a4, letter, a3 or tabloid. */
gboolean pl_paper_parse (const char *name, PlPaper *out, GError **error);

typedef struct PlReport PlReport;

/* Keeps what it needs of its arguments. Fails for a street without signals, a plan that fails its
 * check, no parts, or paper too small to read. */
PlReport *pl_report_new (const PlProject *project, const PlPlan *plan,
                         const PlReportOptions *options, GError **error);
void pl_report_free (PlReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlReport, pl_report_free)

int pl_report_n_pages (const PlReport *report);

/* Draws @page, counted from 0, with the paper's corner at the origin and points for units. */
void pl_report_draw_page (const PlReport *report, cairo_t *cr, int page);
