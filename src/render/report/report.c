/* The report's pages and their title block. */
#include "render/report/private.h"

#include "base/error.h"
#include "config.h"
#include "model/control/plan-list.h"
#include "model/network/listing.h"
#include "model/street/routes.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SMALLEST_BODY_PT 290.0
#define SMALLEST_SIDE_PT 360.0
#define LARGEST_SIDE_PT 14400.0

/* In font sizes. */
#define TITLE_BLOCK_HEIGHT 4.6
#define METHOD_HEIGHT 48.0 /* roughly; with this much room it shares the warnings' page */

const char *
pl_report_street_title (const PlProject *project)
{
  if (*project->name)
    return project->name;
  return pl_project_is_one_street (project) ? _ ("Untitled street") : _ ("Untitled network");
}

PlBeforeAfter *
pl_report_pair_new (const PlProject *project, const PlPlan *plan, const PlReportOptions *options,
                    GError **error)
{
  const PlPlan *before = options->before;

  if (pl_project_n_signals (project) == 0) {
    pl_fail (error, PL_ERROR_VALUE, _ ("The street has no signals yet"));
    return NULL;
  }
  if (!pl_plan_check (project, plan, error))
    return NULL;
  if (!before && !plan->existing)
    before = pl_project_existing_plan (project, plan->period);
  return pl_before_after_new (project, before, plan);
}

/* Inside the margins, in the units that the page is laid out in. */
static PlRect
printed_area (const PlReportOptions *options)
{
  double scale = options->page.scale_pct / 100;

  return pl_rect_inset ((PlRect){0, 0, options->width_pt / scale, options->height_pt / scale},
                        round (options->page.margin_mm * PL_PT_PER_MM) / scale);
}

static gboolean
check_paper (const PlReportOptions *options, GError **error)
{
  if (options->width_pt >= SMALLEST_SIDE_PT && options->height_pt >= SMALLEST_SIDE_PT &&
      options->width_pt <= LARGEST_SIDE_PT && options->height_pt <= LARGEST_SIDE_PT)
    return fmin (printed_area (options).width, printed_area (options).height) >= SMALLEST_BODY_PT ||
           pl_fail (error, PL_ERROR_VALUE,
                    _ ("The margins and the scale leave too little of this paper; change them in "
                       "Page Setup"));
  return pl_fail (error, PL_ERROR_VALUE,
                  _ ("Each side of the paper must be from 5 to 200 inches (127 mm to 5 m) long"));
}

static void
clear_page (gpointer page)
{
  g_array_unref (((PlPage *) page)->blocks);
}

static char *
today (void)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  return g_date_time_format (now, "%Y-%m-%d");
}

static PlReport *
new_empty (const PlProject *project, const PlPlan *plan, const PlReportOptions *options,
           GError **error)
{
  PlBeforeAfter *pair =
      check_paper (options, error) ? pl_report_pair_new (project, plan, options, error) : NULL;

  if (!pair)
    return NULL;
  PlReport *report = g_new0 (PlReport, 1);
  report->pair = pair;
  report->stations = pl_project_list_stations (project);
  report->options = *options;
  report->options.before = NULL;
  report->options.date = NULL;
  report->options.simulation = NULL;
  report->date = options->date ? g_strdup (options->date) : today ();
  report->theme = *pl_theme_get (PL_THEME_PRINT);
  /* Dark roads would take most of a page's toner. */
  report->theme.road = report->theme.grid;
  report->theme.road_marking = report->theme.ink;
  /* Large paper is read from a little farther off. */
  if (fmin (options->width_pt, options->height_pt) > 750)
    report->theme.font_size *= 1.15;
  report->body = printed_area (options);
  report->body.height -= (TITLE_BLOCK_HEIGHT + 1) * report->theme.font_size;
  report->pages = g_array_new (FALSE, FALSE, sizeof (PlPage));
  g_array_set_clear_func (report->pages, clear_page);
  report->tables = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_fitted_table_free);
  report->diagrams = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_diagram_free);
  report->choices = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_project_unref);
  return report;
}

PlReport *
pl_report_new (const PlProject *project, const PlPlan *plan, const PlReportOptions *options,
               GError **error)
{
  /* By the number of the part's bit. */
  static void (*const add_part[]) (PlReport *) = {
      pl_report_add_summary,    pl_report_add_plan_view,     pl_report_add_diagrams,
      pl_report_add_comparison, pl_report_add_timing_sheets, pl_report_add_warnings,
      pl_report_add_method,     pl_report_add_worksheets,
  };

  if (!(options->parts & PL_ALL_PARTS)) {
    pl_fail (error, PL_ERROR_VALUE, _ ("Choose at least one part of the report"));
    return NULL;
  }
  /* Arrows and junctions are turned by the chosen route. With the first chosen, each signal is
   * turned by the route that it is listed with, in every report alike. */
  g_autoptr (PlProject) listed = pl_project_copy (project);
  listed->current_route = options->chosen_route_only ? project->current_route : 0;
  PlReport *report = new_empty (listed, plan, options, error);
  if (!report)
    return NULL;
  for (guint bit = 0; bit < G_N_ELEMENTS (add_part); bit++) {
    PlReportPart part = 1U << bit;
    if (!(options->parts & part))
      continue;
    report->title = part == PL_PART_COMPARISON && !report->pair->before ? _ ("Performance")
                                                                        : pl_part_title (part);
    if (part == PL_PART_METHOD && options->parts & PL_PART_WARNINGS &&
        pl_report_room (report) > METHOD_HEIGHT * report->theme.font_size)
      g_array_index (report->pages, PlPage, report->pages->len - 1).title =
          _ ("Warnings and method");
    else
      pl_report_new_page (report);
    add_part[bit](report);
    for (guint i = 0;
         part == PL_PART_COMPARISON && options->simulation && i < options->simulation->len; i++)
      pl_report_add_table (report, pl_table_copy (options->simulation->pdata[i]));
  }
  return report;
}

PlReport *
pl_report_new_diagram_page (const PlProject *project, const PlPlan *plan,
                            const PlReportOptions *options, GError **error)
{
  PlReport *report = new_empty (project, plan, options, error);
  if (!report)
    return NULL;
  report->title = pl_part_title (PL_PART_DIAGRAM);
  pl_report_new_page (report);
  pl_report_add_whole_diagram (report);
  return report;
}

void
pl_report_free (PlReport *report)
{
  if (!report)
    return;
  g_array_unref (report->pages);
  g_ptr_array_unref (report->tables);
  g_ptr_array_unref (report->diagrams);
  g_ptr_array_unref (report->choices);
  g_clear_pointer (&report->sheets, g_ptr_array_unref);
  g_array_unref (report->stations);
  pl_before_after_free (report->pair);
  g_free (report->date);
  g_free (report);
}

int
pl_report_n_pages (const PlReport *report)
{
  return (int) report->pages->len;
}

/* Two fields of the title block, one above the other. */
typedef struct {
  double share; /* of the block's width */
  const char *captions[2];
  const char *values[2];
} Panel;

static void
draw_panel (const PlTheme *theme, cairo_t *cr, PlRect box, const Panel *panel)
{
  double em = theme->font_size;
  PlLabelStyle caption = {.size = 0.85 * em, .color = theme->muted, .valign = PL_ALIGN_CENTER};
  PlLabelStyle value = {.size = em, .color = theme->ink, .valign = PL_ALIGN_CENTER};

  caption.max_width = box.width / 2;
  double indent = 1.2 * em + fmax (pl_label_width (&caption, panel->captions[0]),
                                   pl_label_width (&caption, panel->captions[1]));
  value.max_width = fmax (em, box.width - indent - 0.4 * em);
  pl_stroke_line (cr, box.x, box.y, box.x, box.y + box.height, theme->ink, theme->line_width);
  pl_stroke_line (cr, box.x, box.y + box.height / 2, box.x + box.width, box.y + box.height / 2,
                  theme->grid, theme->line_width);
  for (int line = 0; line < 2; line++) {
    double y = box.y + box.height * (0.25 + 0.5 * line);
    pl_label_draw (cr, &caption, box.x + 0.6 * em, y, panel->captions[line]);
    pl_label_draw (cr, &value, box.x + indent, y, panel->values[line]);
  }
}

static void
draw_title_block (const PlReport *report, cairo_t *cr, int page)
{
  const PlProject *project = report->pair->project;
  const PlPlan *plan = report->pair->after;
  const PlTheme *theme = &report->theme;
  double em = theme->font_size;
  PlRect block = {report->body.x, report->body.y + report->body.height + em, report->body.width,
                  TITLE_BLOCK_HEIGHT * em};
  g_autofree char *number = g_strdup_printf (_ ("%d of %d"), page + 1, pl_report_n_pages (report));
  const Panel panels[] = {
      {0.23,
       {_ ("Plan"), _ ("Period")},
       {plan->name, pl_project_period (project, plan->period)->name}},
      {0.27, {_ ("Agency"), _ ("Prepared by")}, {project->agency, project->prepared_by}},
      {0.17, {_ ("Date"), _ ("Sheet")}, {report->date, number}},
  };
  PlRect box = {block.x + block.width, block.y, 0, block.height};

  for (int i = G_N_ELEMENTS (panels) - 1; i >= 0; i--) {
    box.width = panels[i].share * block.width;
    box.x -= box.width;
    draw_panel (theme, cr, box, &panels[i]);
  }
  PlLabelStyle style = {
      .size = 1.5 * em, .color = theme->ink, .bold = TRUE, .max_width = box.x - block.x - 1.6 * em};
  pl_label_draw (cr, &style, block.x + 0.8 * em, block.y + 0.5 * em,
                 pl_report_street_title (project));
  style.size = 1.1 * em;
  style.bold = FALSE;
  pl_label_draw (cr, &style, block.x + 0.8 * em, block.y + 2.6 * em,
                 g_array_index (report->pages, PlPage, page).title);
  pl_stroke_rect (cr, block, theme->ink, 1.6 * theme->line_width);
  style = (PlLabelStyle){.size = 0.75 * em, .color = theme->muted, .align = PL_ALIGN_END};
  pl_label_draw (cr, &style, block.x + block.width, block.y + block.height + 0.25 * em,
                 "Platoon " PL_VERSION);
  style.align = PL_ALIGN_START;
  style.max_width = 0.8 * block.width;
  if (*project->map_credit)
    pl_label_draw (cr, &style, block.x, block.y + block.height + 0.25 * em, project->map_credit);
}

void
pl_report_draw_page (const PlReport *report, cairo_t *cr, int page)
{
  g_return_if_fail (page >= 0 && page < pl_report_n_pages (report));
  const GArray *blocks = g_array_index (report->pages, PlPage, page).blocks;

  cairo_save (cr);
  cairo_scale (cr, report->options.page.scale_pct / 100, report->options.page.scale_pct / 100);
  for (guint i = 0; i < blocks->len; i++) {
    const PlBlock *block = &g_array_index (blocks, PlBlock, i);
    cairo_new_path (cr);
    block->draw (report, block, cr);
  }
  draw_title_block (report, cr, page);
  cairo_restore (cr);
}
