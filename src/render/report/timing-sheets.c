/* A timing sheet for each controller. */
#include "render/report/private.h"

#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/street/routes.h"
#include "render/canvas/compass.h"
#include "render/canvas/wording.h"
#include "render/charts/ring-view.h"
#include "render/tables/timing-tables.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. */
#define FACTS_HEIGHT 2.9
#define COMPASS_WIDTH 2.6
#define CAPTION_SIZE 0.85
#define VALUE_SIZE 1.1

static PlRingView
ring_view (const PlReport *report, int signal, PlRect area)
{
  const PlProject *project = report->pair->project;

  return (PlRingView){.project = project,
                      .plan = report->pair->after,
                      .timing = pl_project_timing_at (project, report->pair->after, signal),
                      .signal = signal,
                      .theme = &report->theme,
                      .area = area};
}

static void
draw_rings (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  PlRingView view = ring_view (report, block->signal, block->box);

  pl_ring_view_draw (&view, cr);
}

typedef struct {
  const char *caption, *value;
  double share; /* of the row's width */
  double width;
} Fact;

/* Gives each fact its share of @width. One that needs more borrows what the others can spare. */
static void
size_facts (Fact *facts, int count, double width, double em)
{
  g_autofree double *surplus = g_new (double, count);
  double spare = 0, lacking = 0;

  for (int i = 0; i < count; i++) {
    facts[i].width = facts[i].share * width;
    surplus[i] =
        facts[i].width - 0.51 * em -
        fmax (pl_label_width (&(PlLabelStyle){.size = CAPTION_SIZE * em}, facts[i].caption),
              pl_label_width (&(PlLabelStyle){.size = VALUE_SIZE * em}, facts[i].value));
    *(surplus[i] > 0 ? &spare : &lacking) += fabs (surplus[i]);
  }
  for (int i = 0; i < count && lacking > 0; i++)
    facts[i].width -= surplus[i] * fmin (spare, lacking) / (surplus[i] > 0 ? spare : lacking);
}

static void
draw_facts (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  const PlProject *project = report->pair->project;
  int index = pl_project_signal (project, block->signal)->controller;
  const PlPhasing *phasing = pl_plan_phasing (report->pair->after, index);
  const PlTiming *timing = pl_plan_timing (report->pair->after, index);
  gboolean runs_free = timing->uncoordinated;
  g_autofree char *cycle = g_strdup_printf (_ ("%s s"), pl_time_text (timing->cycle).text);
  g_autofree char *offset =
      g_strdup_printf (_ ("%s s"), pl_time_text (pl_offset_get (report->pair->after, index)).text);
  g_autofree char *reference = pl_reference_text (phasing);
  g_autofree char *force_offs = pl_force_offs_text (phasing, timing);
  g_autofree int *zone_numbers = pl_plan_number_zones (project, report->pair->after);
  PlText zone = pl_number_fixed (zone_numbers[pl_zone_of (report->pair->after, index)], 0);
  gboolean one_street = pl_project_is_one_street (project);
  Fact facts[] = {
      {_ ("Controller"), pl_project_controller (project, index)->id, .share = 0.11},
      {_ ("Cycle"), cycle, .share = 0.09},
      {_ ("Offset"), runs_free ? _ ("Runs free") : offset, .share = 0.1},
      {_ ("Reference"), runs_free ? "–" : reference, .share = 0.29},
      {_ ("Offset counts from"), pl_offset_origin_text (project, report->pair->after, index),
       .share = 0.18},
      {_ ("Control"), pl_control_text (phasing), .share = 0.12},
      {_ ("Force-offs"), force_offs, .share = 0.11},
      {_ ("Zone"), zone.text, .share = 0.03},
  };
  /* In a network the zone takes the place of the compass, which the rings then have. */
  int n_facts = (int) G_N_ELEMENTS (facts) - one_street;
  double em = report->theme.font_size;
  double x = block->box.x;

  size_facts (facts, n_facts, block->box.width - COMPASS_WIDTH * em, em);
  for (int i = 0; i < n_facts; i++) {
    double width = facts[i].width;
    PlLabelStyle style = {
        .size = CAPTION_SIZE * em, .color = report->theme.muted, .max_width = width - em / 2};
    pl_label_draw (cr, &style, x, block->box.y, facts[i].caption);
    style.size = VALUE_SIZE * em;
    style.color = report->theme.ink;
    pl_label_draw (cr, &style, x, block->box.y + 1.05 * em, facts[i].value);
    x += width;
  }
  /* The arrows below have outbound to the right, wherever north is. */
  if (one_street)
    pl_compass_draw (cr, &report->theme, pl_compass_north_deg (project, block->signal),
                     x + COMPASS_WIDTH * em / 2, block->box.y + 1.1 * em);
}

/* NULL if there are none. */
static char *
remarks_text (const PlReport *report, int first_signal)
{
  const PlProject *project = report->pair->project;
  int controller = pl_project_signal (project, first_signal)->controller;
  g_autoptr (GPtrArray) remarks = pl_controller_remarks (project, report->pair->after, controller);

  if (pl_project_find_partner (project, first_signal) != PL_NONE)
    g_ptr_array_add (remarks, g_strdup_printf (_ ("The arrows are those of %s."),
                                               pl_signal_title (project, first_signal)));
  if (remarks->len == 0)
    return NULL;
  g_ptr_array_add (remarks, NULL);
  return g_strjoinv (" ", (char **) remarks->pdata);
}

void
pl_report_add_timing_sheets (PlReport *report)
{
  const PlProject *project = report->pair->project;
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  double em = report->theme.font_size;
  const char *note = NULL;

  for (guint i = 0; i < signals->len; i++) {
    int signal = g_array_index (signals, int, i);
    int controller = pl_project_signal (project, signal)->controller;
    PlTable *table = pl_table_of_phases (project, report->pair->after, controller);
    const PlFittedTable *phases = pl_report_fit_table (report, table);
    PlRingView rings = ring_view (report, signal, report->body);
    g_autofree char *remarks = remarks_text (report, signal);
    int n_phases = pl_table_n_rows (table);
    double rings_height = fmin (pl_ring_view_height (&rings), report->body.height / 2);
    double height = pl_report_heading_height (report) + FACTS_HEIGHT * em + rings_height +
                    pl_fitted_table_height (phases, n_phases) +
                    pl_report_note_height (report, remarks) +
                    pl_report_note_height (report, table->note);
    /* The note is the same for all timing sheets, and closes each page. */
    if (note && PL_BLOCK_GAP * em + height > pl_report_room (report)) {
      pl_report_add_note (report, note);
      pl_report_new_page (report);
    }
    note = table->note;
    pl_report_add_gap (report);
    pl_report_add_heading (report, table->title, 0);
    pl_report_add_block (report, draw_facts, FACTS_HEIGHT * em)->signal = signal;
    pl_report_add_block (report, draw_rings, rings_height)->signal = signal;
    pl_report_add_rows (report, phases, 0, n_phases - 1);
    if (remarks)
      pl_report_add_remark (report, remarks);
  }
  pl_report_add_note (report, note);
  pl_report_add_gap (report);
  pl_report_add_table (report, pl_table_of_schedule (project));
}
