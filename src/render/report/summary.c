/* The report's first page, and the tables behind it. */
#include "render/report/private.h"

#include "model/control/zones.h"
#include "model/street/routes.h"
#include "render/canvas/wording.h"
#include "render/charts/bar-pairs.h"
#include "render/review/benefit-tables.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. */
#define BANNER_HEIGHT 5.8
#define TILE_HEIGHT 6.6
#define LOWEST_CHART 9.0
#define TALLEST_CHART 22.0
#define NARROWEST_PAIR 3.4
#define TWO_COLUMNS_WIDTH 88.0
#define TWO_COLUMNS_HEIGHT 56.0

static char *
extent_text (const PlProject *project)
{
  int n_stations = pl_project_n_signals (project);

  if (!pl_project_is_one_street (project))
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Timing plan for a network of %d signal",
                                         "Timing plan for a network of %d signals", n_stations),
                            n_stations);
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Timing plan for %d signal over %s, from %s to %s",
                   "Timing plan for %d signals over %s, from %s to %s", n_stations),
      n_stations,
      pl_length_text (project, pl_route_length_m (project, pl_project_arterial (project))).text,
      pl_station_title (project, 0), pl_station_title (project, n_stations - 1));
}

static void
draw_banner (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  const PlProject *project = report->pair->project;
  const PlTheme *theme = &report->theme;
  double em = theme->font_size;
  PlLabelStyle style = {
      .size = 2.7 * em, .color = theme->ink, .bold = TRUE, .max_width = block->box.width};
  g_autofree char *extent = extent_text (project);

  pl_label_draw (cr, &style, block->box.x, block->box.y - 0.4 * em,
                 pl_report_street_title (project));
  style = (PlLabelStyle){.size = 1.25 * em, .color = theme->muted, .max_width = block->box.width};
  pl_label_draw (cr, &style, block->box.x, block->box.y + 3.2 * em, extent);
}

typedef struct {
  const char *caption;
  double before, after;
  int decimals;
  gboolean in_seconds;
  int better_sign;                  /* of a change for the better; 0 if neither way is */
  PlText before_range, after_range; /* shown in place of the figures, unless empty */
  gboolean is_count;                /* of which one more or less matters */
} Tile;

static char *
figure_text (const Tile *tile, double value, PlText range)
{
  PlText text = *range.text          ? range
                : tile->decimals < 0 ? pl_seconds_text (value)
                                     : pl_number_fixed (value, tile->decimals);

  return g_strdup_printf (tile->in_seconds && isfinite (value) ? _ ("%s s") : "%s", text.text);
}

static void
draw_tile (const PlTheme *theme, cairo_t *cr, PlRect box, const Tile *tile)
{
  double em = theme->font_size;
  double x = box.x + 0.9 * em;
  PlLabelStyle style = {.size = em, .color = theme->muted, .max_width = box.width - 1.4 * em};
  g_autofree char *before = figure_text (tile, tile->before, tile->before_range);
  g_autofree char *after = figure_text (tile, tile->after, tile->after_range);

  pl_path_rounded_rect (cr, box, 0.5 * em);
  pl_set_color (cr, theme->surface);
  cairo_fill (cr);
  pl_label_draw (cr, &style, x, box.y + 0.6 * em, tile->caption);
  if (isfinite (tile->before)) {
    gboolean same = g_str_equal (before, after);
    gboolean rose = tile->after > tile->before;
    gboolean comparable =
        isfinite (tile->after) && !*tile->before_range.text && !*tile->after_range.text;
    g_autofree char *change = same ? g_strdup (_ ("unchanged"))
                                   : g_strdup_printf (!comparable ? _ ("was %s")
                                                      : rose      ? _ ("up from %s")
                                                                  : _ ("down from %s"),
                                                      before);
    if (tile->better_sign && comparable &&
        (tile->is_count ? !same
                        : pl_change_is_notable (tile->before, tile->after, ABS (tile->decimals))))
      style.color = rose == (tile->better_sign > 0) ? theme->better : theme->worse;
    pl_label_draw (cr, &style, x, box.y + 4.7 * em, change);
  }
  double room = style.max_width;
  style = (PlLabelStyle){.size = 2.2 * em, .color = theme->ink, .bold = TRUE};
  style.size *= fmin (1, room / pl_label_width (&style, after));
  pl_label_draw (cr, &style, x, box.y + 1.85 * em, after);
}

static void
read_cycle (const PlProject *project, const PlPlan *plan, double *cycle_s, PlText *range)
{
  PlCycleRange cycles = pl_plan_cycles (project, plan);

  *cycle_s = pl_time_seconds (cycles.most);
  if (cycles.least != cycles.most)
    *range = pl_plan_cycle_text (project, plan);
}

static Tile
cycle_tile (const PlBeforeAfter *pair)
{
  Tile tile = {.caption = _ ("Cycle"), .before = NAN, .decimals = -1, .in_seconds = TRUE};

  if (pair->before)
    read_cycle (pair->project, pair->before, &tile.before, &tile.before_range);
  read_cycle (pair->project, pair->after, &tile.after, &tile.after_range);
  return tile;
}

/* Where no band runs through the whole street, the travel time tells more. Free @caption. */
static Tile
direction_tile (const PlBeforeAfter *pair, PlDirection direction, char **caption)
{
  const PlEvaluation *before = pair->before_evaluation;
  const PlEvaluation *after = pair->after_evaluation;
  const char *label = pl_direction_label (pair->project, direction);
  gboolean has_band = FALSE;

  for (int each = PL_OUTBOUND; each <= PL_INBOUND; each++)
    has_band |= pl_shown_band_s (before, each) > 0 || pl_shown_band_s (after, each) > 0;
  *caption = g_strdup_printf (has_band ? _ ("%s band") : _ ("%s travel time"), label);
  if (has_band)
    return (Tile){*caption,
                  pl_shown_band_s (before, direction),
                  pl_shown_band_s (after, direction),
                  -1,
                  TRUE,
                  .better_sign = 1};
  return (Tile){*caption,
                before ? before->directions[direction].travel_time_s : NAN,
                after->directions[direction].travel_time_s,
                0,
                TRUE,
                .better_sign = -1};
}

static void
draw_tiles (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  const PlBeforeAfter *pair = report->pair;
  const PlEvaluation *before = pair->before_evaluation;
  const PlEvaluation *after = pair->after_evaluation;
  g_autofree char *outbound = NULL;
  g_autofree char *inbound = NULL;
  gboolean one_street = pl_project_is_one_street (pair->project);
  const Tile tiles[] = {
      cycle_tile (pair),
      {_ ("Delay per vehicle"), before ? before->street.delay_s : NAN, after->street.delay_s, 1,
       TRUE, .better_sign = -1},
      {_ ("Stops per vehicle"), before ? before->street.stops : NAN, after->street.stops, 2, FALSE,
       .better_sign = -1},
      one_street ? direction_tile (pair, PL_OUTBOUND, &outbound)
                 : (Tile){_ ("Total delay (veh·h/h)"), before ? before->delay_veh_h_per_h : NAN,
                          after->delay_veh_h_per_h, 1, FALSE, .better_sign = -1},
      one_street
          ? direction_tile (pair, PL_INBOUND, &inbound)
          : (Tile){_ ("Signals at LOS E or F"), pl_count_poor_signals (before),
                   pl_count_poor_signals (after), 0, FALSE, .better_sign = -1, .is_count = TRUE},
  };
  int n_tiles = G_N_ELEMENTS (tiles);
  double gap = 0.8 * report->theme.font_size;
  PlRect box = block->box;

  box.width = (box.width - (n_tiles - 1) * gap) / n_tiles;
  for (int i = 0; i < n_tiles; i++) {
    draw_tile (&report->theme, cr, box, &tiles[i]);
    box.x += box.width + gap;
  }
}

static double
signal_delay_s (const PlEvaluation *evaluation, int signal)
{
  return g_array_index (evaluation->signals, PlSignalResult, signal).all.delay_s;
}

static void
draw_delays (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  const PlBeforeAfter *pair = report->pair;
  int n_stations = (int) report->stations->len;
  g_autofree PlBarPair *bars = g_new (PlBarPair, n_stations);

  for (int station = 0; station < n_stations; station++) {
    int signal = g_array_index (report->stations, PlStation, station).signal;
    bars[station] =
        (PlBarPair){pl_signal_title (pair->project, signal),
                    pair->before ? signal_delay_s (pair->before_evaluation, signal) : NAN,
                    signal_delay_s (pair->after_evaluation, signal)};
  }
  pl_bar_pairs_draw (cr, &report->theme, block->box, bars, n_stations,
                     pair->before ? pair->before->name : NULL, pair->after->name);
}

/* The chart repeats a later table, so it appears only where the page has room for it. */
static void
add_delays (PlReport *report)
{
  double em = report->theme.font_size;
  double height =
      fmin (pl_report_room (report) - pl_report_heading_height (report), TALLEST_CHART * em);

  if (height < LOWEST_CHART * em || !isfinite (report->pair->after_evaluation->street.delay_s) ||
      report->body.width < NARROWEST_PAIR * em * report->stations->len)
    return;
  pl_report_add_heading (report, _ ("Delay per vehicle at each signal (s)"), 0);
  pl_report_add_block (report, draw_delays, height);
}

static void
add_measures_column (PlReport *report)
{
  guint n_pages = report->pages->len;

  pl_report_add_table (report, pl_table_of_street (report->pair));
  if (report->pages->len == n_pages)
    add_delays (report);
}

static double
notes_height (const PlReport *report)
{
  return pl_report_heading_height (report) +
         pl_report_paragraph_height (report, report->pair->project->notes);
}

static void
add_notes (PlReport *report)
{
  pl_report_add_heading (report, _ ("Notes"), 3 * report->theme.font_size);
  pl_report_add_paragraph (report, report->pair->project->notes);
}

/* Notes that do not fit under the findings are left for a later page, and it returns TRUE. */
static gboolean
add_findings_and_notes (PlReport *report, const PlBenefits *benefits)
{
  pl_report_add_findings (report, benefits);
  if (!*report->pair->project->notes)
    return FALSE;
  if (PL_BLOCK_GAP * report->theme.font_size + notes_height (report) > pl_report_room (report))
    return TRUE;
  pl_report_add_gap (report);
  add_notes (report);
  return FALSE;
}

/* The measures at the left; at the right the findings, over the approval. Returns whether the notes
 * are still to come. */
static gboolean
add_columns (PlReport *report, const PlBenefits *benefits)
{
  PlRect body = report->body;
  double gap = 2 * PL_BLOCK_GAP * report->theme.font_size, top = report->y;
  double approval = pl_report_approval_height (report);

  report->body.width = (body.width - gap) / 2;
  add_measures_column (report);
  report->body.x += report->body.width + gap;
  report->y = body.y + body.height - approval;
  pl_report_add_approval (report);
  report->y = top;
  report->body.height -= approval;
  gboolean notes_wait = add_findings_and_notes (report, benefits);
  report->body = body;
  return notes_wait;
}

static void
add_one_column (PlReport *report, const PlBenefits *benefits)
{
  double approval = pl_report_approval_height (report) + PL_BLOCK_GAP * report->theme.font_size;

  /* The approval has its place at the foot, so that it never starts a page of its own. */
  double top = report->y;
  report->y = fmax (top, report->body.y + report->body.height - pl_report_approval_height (report));
  pl_report_add_approval (report);
  report->y = top;
  report->body.height -= approval;
  pl_report_add_findings (report, benefits);
  pl_report_add_gap (report);
  add_measures_column (report);
  report->body.height += approval;
}

/* Starts a page only if there is something to put on it. */
static void
add_details (PlReport *report, const PlBenefits *benefits, gboolean with_notes)
{
  const PlBeforeAfter *pair = report->pair;
  gboolean counts = benefits->n_counting > 0;
  PlTable *tables[] = {pl_table_of_savings (benefits), pl_table_of_benefits (benefits),
                       counts ? pl_table_of_factors (pair->project) : pl_table_new (""),
                       pl_table_of_zones (pair), pl_table_of_neighbors (pair)};
  gboolean any = with_notes;

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    any |= pl_table_n_rows (tables[i]) > 0;
  if (any)
    pl_report_new_page (report);
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    if (pl_table_n_rows (tables[i]) > 0)
      pl_report_add_table (report, tables[i]);
    else
      pl_table_free (tables[i]);
  if (with_notes)
    add_notes (report);
}

void
pl_report_add_summary (PlReport *report)
{
  g_autoptr (PlBenefits) benefits = pl_benefits_new (report->pair->project, report->pair->after);
  double em = report->theme.font_size;
  gboolean notes_wait = *report->pair->project->notes != '\0';

  pl_report_add_block (report, draw_banner, BANNER_HEIGHT * em);
  pl_report_add_block (report, draw_tiles, (TILE_HEIGHT - (report->pair->before ? 0 : 1.3)) * em);
  pl_report_add_gap (report);
  if (report->body.width >= TWO_COLUMNS_WIDTH * em &&
      report->body.height >= TWO_COLUMNS_HEIGHT * em)
    notes_wait = add_columns (report, benefits);
  else
    add_one_column (report, benefits);
  add_details (report, benefits, notes_wait);
}
