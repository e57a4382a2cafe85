/* Text and tables that flow from page to page. */
#include "render/report/private.h"

#include "model/street/routes.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* In font sizes. */
#define HEADING_SIZE 1.4
#define TEXT_SIZE 1.1
#define NOTE_SIZE 0.9
#define LONGEST_LINE 62

/* A table leaves at least this many rows at the foot of a page and at the top of the next. */
#define FEWEST_ROWS 3

static void
clear_block (gpointer block)
{
  g_free (((PlBlock *) block)->text);
}

void
pl_report_new_page (PlReport *report)
{
  PlPage page = {report->title, g_array_new (FALSE, FALSE, sizeof (PlBlock))};

  g_array_set_clear_func (page.blocks, clear_block);
  g_array_append_val (report->pages, page);
  report->y = report->body.y;
}

double
pl_report_room (const PlReport *report)
{
  return report->body.y + report->body.height - report->y;
}

void
pl_report_need (PlReport *report, double height)
{
  if (height > pl_report_room (report) + 1e-6 && report->y > report->body.y)
    pl_report_new_page (report);
}

PlBlock *
pl_report_add_block (PlReport *report, PlBlockDraw draw, double height)
{
  pl_report_need (report, height);
  GArray *blocks = g_array_index (report->pages, PlPage, report->pages->len - 1).blocks;
  PlBlock block = {.draw = draw, .box = {report->body.x, report->y, report->body.width, height}};

  g_array_append_val (blocks, block);
  report->y += height;
  return &g_array_index (blocks, PlBlock, blocks->len - 1);
}

void
pl_report_add_gap (PlReport *report)
{
  if (report->y > report->body.y)
    report->y += PL_BLOCK_GAP * report->theme.font_size;
}

static void
draw_text (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  pl_label_draw (cr, &block->style, block->box.x, block->box.y, block->text);
}

static PlBlock *
add_text (PlReport *report, PlLabelStyle style, const char *text, double space_after)
{
  PlBlock *block =
      pl_report_add_block (report, draw_text, pl_label_measure (&style, 0, 0, text).height);

  block->style = style;
  block->text = g_strdup (text);
  report->y += space_after * style.size;
  return block;
}

double
pl_report_heading_height (const PlReport *report)
{
  return HEADING_SIZE * (PL_LINE_HEIGHT + 0.2) * report->theme.font_size;
}

void
pl_report_add_heading (PlReport *report, const char *text, double following)
{
  PlLabelStyle style = {.size = HEADING_SIZE * report->theme.font_size,
                        .color = report->theme.ink,
                        .bold = TRUE,
                        .max_width = report->body.width};

  pl_report_need (report, pl_report_heading_height (report) + following);
  add_text (report, style, text, 0.2);
}

static PlLabelStyle
prose_style (const PlReport *report)
{
  double size = TEXT_SIZE * report->theme.font_size;

  return (PlLabelStyle){.size = size,
                        .color = report->theme.ink,
                        .max_width = fmin (report->body.width - 2 * size, LONGEST_LINE * size),
                        .wrap = TRUE};
}

/* Adds @text whole if a page can hold it, and otherwise in halves. */
static void
add_prose (PlReport *report, const char *text)
{
  PlLabelStyle style = prose_style (report);
  glong length = g_utf8_strlen (text, -1);

  if (length < 2 || pl_label_measure (&style, 0, 0, text).height <= report->body.height / 2) {
    add_text (report, style, text, 0);
    return;
  }
  const char *middle = g_utf8_offset_to_pointer (text, length / 2);
  const char *space = strpbrk (middle, " \n");
  g_autofree char *head = g_strndup (text, (space ? space : middle) - text);
  add_prose (report, head);
  add_prose (report, space ? space + 1 : middle);
}

void
pl_report_add_paragraph (PlReport *report, const char *text)
{
  add_prose (report, text);
  report->y += 0.6 * report->theme.font_size;
}

double
pl_report_paragraph_height (const PlReport *report, const char *text)
{
  PlLabelStyle style = prose_style (report);

  return pl_label_measure (&style, 0, 0, text).height + 0.6 * report->theme.font_size;
}

static void
draw_bullet (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  double size = block->style.size;

  cairo_arc (cr, block->box.x + 0.3 * size, block->box.y + 0.7 * size, 0.16 * size, 0, 2 * G_PI);
  pl_set_color (cr, report->theme.muted);
  cairo_fill (cr);
  pl_label_draw (cr, &block->style, block->box.x + 1.1 * size, block->box.y, block->text);
}

void
pl_report_add_bullet (PlReport *report, const char *text)
{
  add_text (report, prose_style (report), text, 0.3)->draw = draw_bullet;
}

static PlLabelStyle
note_style (const PlReport *report)
{
  return (PlLabelStyle){.size = NOTE_SIZE * report->theme.font_size,
                        .color = report->theme.muted,
                        .max_width = report->body.width,
                        .wrap = TRUE};
}

double
pl_report_note_height (const PlReport *report, const char *text)
{
  PlLabelStyle style = note_style (report);

  return text ? pl_label_measure (&style, 0, 0, text).height + 0.4 * style.size : 0;
}

static PlBlock *
add_small_text (PlReport *report, const char *text)
{
  PlLabelStyle style = note_style (report);

  report->y += 0.4 * style.size;
  return add_text (report, style, text, 0);
}

void
pl_report_add_note (PlReport *report, const char *text)
{
  add_small_text (report, text);
}

void
pl_report_add_remark (PlReport *report, const char *text)
{
  add_small_text (report, text)->style.color = report->theme.ink;
}

const PlFittedTable *
pl_report_fit_table (PlReport *report, PlTable *table)
{
  PlFittedTable *fitted = pl_fitted_table_new (table, &report->theme, report->body.width);

  g_ptr_array_add (report->tables, fitted);
  return fitted;
}

static void
draw_rows (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  pl_fitted_table_draw (block->table, cr, block->box.x, block->box.y, block->first,
                        block->last - block->first + 1);
}

/* Shortens @count rows from @first so that they end with a signal's last row, where they can. */
static int
keep_signals_whole (const PlTable *table, int first, int count)
{
  for (int shorter = count; shorter >= FEWEST_ROWS; shorter--)
    if (!pl_table_row_continues (table, first + shorter))
      return shorter;
  return count;
}

/* Keeps @reserved free under the last row. Later pages start with @later_heading, if any. */
static void
flow_rows (PlReport *report, const PlFittedTable *table, int first, int last, double reserved,
           const char *later_heading)
{
  while (first <= last) {
    int left = last - first + 1;
    pl_report_need (report, pl_fitted_table_height (table, MIN (left, FEWEST_ROWS)));
    double room = pl_report_room (report) - table->head_height + 1e-6;
    int count = left;
    if (left * table->row_height + reserved > room)
      count = keep_signals_whole (
          table->table, first, MAX (1, MIN ((int) (room / table->row_height), left - FEWEST_ROWS)));
    PlBlock *block = pl_report_add_block (report, draw_rows, pl_fitted_table_height (table, count));
    block->table = table;
    block->first = first;
    block->last = first + count - 1;
    first += count;
    if (first <= last)
      pl_report_new_page (report);
    if (first <= last && later_heading)
      pl_report_add_heading (report, later_heading, 0);
  }
}

void
pl_report_add_rows (PlReport *report, const PlFittedTable *table, int first, int last)
{
  flow_rows (report, table, first, last, 0, NULL);
}

void
pl_report_add_table (PlReport *report, PlTable *table)
{
  const PlFittedTable *fitted = pl_report_fit_table (report, table);
  int n_rows = pl_table_n_rows (table);
  double whole =
      pl_fitted_table_height (fitted, n_rows) + pl_report_note_height (report, table->note);

  if (n_rows == 0)
    return;
  pl_report_add_heading (
      report, table->title,
      whole < report->body.height / 2 ? whole : pl_fitted_table_height (fitted, 2 * FEWEST_ROWS));
  g_autofree char *continued = g_strdup_printf (_ ("%s (continued)"), table->title);
  flow_rows (report, fitted, 0, n_rows - 1, pl_report_note_height (report, table->note), continued);
  if (table->note)
    pl_report_add_note (report, table->note);
  pl_report_add_gap (report);
}

void
pl_report_add_signal_table (PlReport *report, PlTable *table)
{
  if (pl_project_is_one_street (report->pair->project) && !report->options.view.swap_axes)
    pl_table_reverse_signals (table);
  pl_report_add_table (report, table);
}
