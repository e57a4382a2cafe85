/* Lays a timing sheet out as bands across the page, and shrinks it until they fit on one. */
#include "render/sheets/sheet.h"

#include "model/control/day-plans.h"
#include "model/network/listing.h"
#include "render/canvas/compass.h"
#include "render/canvas/label.h"
#include "render/charts/ring-view.h"
#include "render/sheets/pictures.h"
#include "render/tables/fitted-table.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. */
#define LEAST_WIDTH 57.0
#define WIDTH_PER_PATTERN 11.0
#define PATTERN_WIDTH 29.0
#define SIDE_WIDTH 21.0
#define GAP 0.8
#define HEADING_HEIGHT 1.7
#define CAPTION_HEIGHT 1.4
#define STRIP_HEIGHT 11.0
#define LEAST_MAP 13.0

#define SMALL_TEXT 0.88
/* A sheet that would have to be smaller than this goes on to another page. */
#define SMALLEST_SCALE 0.72
#define FEWEST_PATTERNS 3
/* Much below this, a fitted table cuts its cells short. */
#define SMALLEST_TABLE_TEXT 0.75
#define SMALLEST_SCALE_FOR_WIDTH 0.6

typedef enum { HEADING, TABLE, MAP, RINGS, ERRORS, REMARKS, EXPLANATION } Kind;

typedef struct {
  Kind kind;
  PlRect box;
  int band;
  int index; /* of a pattern or a signal */
  PlFittedTable *table;
  GArray *changes; /* PlRect: cells to frame, from the table's corner */
  char *text;
} Item;

/* All that the pages of one sheet share. */
typedef struct {
  PlCabinet cabinet;
  const PlTheme *theme;
  double scale, width;
  GArray *items; /* Item */
  double y;
  int band;
  double tallest;    /* of the bands */
  gboolean squeezed; /* some table has too little room */
} Sheet;

struct PlSheetPage {
  Sheet *sheet;
  int first_band, end_band;
  double shift; /* up from where its bands were laid out */
};

static void
clear_item (gpointer data)
{
  Item *item = data;

  g_clear_pointer (&item->table, pl_fitted_table_free);
  g_clear_pointer (&item->changes, g_array_unref);
  g_free (item->text);
}

static void
clear_sheet (gpointer data)
{
  Sheet *sheet = data;

  g_array_unref (sheet->items);
  g_array_unref ((GArray *) sheet->cabinet.all);
  pl_cabinet_clear (&sheet->cabinet);
}

static Item *
add_item (Sheet *sheet, Kind kind, double x, double width, double height)
{
  Item item = {.kind = kind, .box = {x, sheet->y, width, height}, .band = sheet->band};

  g_array_append_val (sheet->items, item);
  return &g_array_index (sheet->items, Item, sheet->items->len - 1);
}

static void
end_band (Sheet *sheet)
{
  double height = 0;

  for (guint i = 0; i < sheet->items->len; i++)
    if (g_array_index (sheet->items, Item, i).band == sheet->band)
      height = fmax (height, g_array_index (sheet->items, Item, i).box.height);
  if (height == 0)
    return;
  sheet->tallest = fmax (sheet->tallest, height);
  sheet->y += height + GAP * sheet->theme->font_size;
  sheet->band++;
}

/* Changes are framed instead of marked as rising or falling, which an order does not do. */
static double
add_table (Sheet *sheet, const PlTable *content, double x, double width)
{
  int n_rows = pl_table_n_rows (content), n_columns = pl_table_n_columns (content);

  if (n_rows == 0)
    return 0;
  PlTable *table = pl_table_copy (content);
  for (int cell = 0; cell < n_rows * n_columns; cell++)
    pl_table_cell (table, cell / n_columns, cell % n_columns)->change = PL_CHANGE_NONE;
  PlFittedTable *fitted = pl_fitted_table_new (table, sheet->theme, width);
  Item *item = add_item (sheet, TABLE, x, width, pl_fitted_table_height (fitted, n_rows));
  sheet->squeezed |= fitted->font_size < SMALLEST_TABLE_TEXT * sheet->theme->font_size;
  item->table = fitted;
  item->changes = g_array_new (FALSE, FALSE, sizeof (PlRect));
  for (int row = 0; row < n_rows; row++)
    for (int column = 0; column < n_columns; column++) {
      PlRect box = {fitted->lefts[column], pl_fitted_table_height (fitted, row),
                    fitted->lefts[column + 1] - fitted->lefts[column], fitted->row_height};
      if (pl_table_cell (content, row, column)->change != PL_CHANGE_NONE)
        g_array_append_val (item->changes, box);
    }
  return item->box.height;
}

static PlLabelStyle
text_style (const Sheet *sheet, Kind kind)
{
  return (PlLabelStyle){.size = SMALL_TEXT * sheet->theme->font_size,
                        .color = kind == ERRORS ? sheet->theme->worse : sheet->theme->ink,
                        .bold = kind != EXPLANATION,
                        .max_width = sheet->width,
                        .wrap = TRUE};
}

static void
add_text (Sheet *sheet, Kind kind, const char *text)
{
  PlLabelStyle style = text_style (sheet, kind);

  if (!*text)
    return;
  add_item (sheet, kind, 0, sheet->width, pl_label_measure (&style, 0, 0, text).height)->text =
      g_strdup (text);
  end_band (sheet);
  sheet->y -= 0.7 * GAP * sheet->theme->font_size;
}

static PlRingView
ring_view (const Sheet *sheet, int pattern, const PlTheme *theme, PlRect area)
{
  const PlCabinet *cabinet = &sheet->cabinet;
  const PlPlan *plan = pl_cabinet_pattern (cabinet, pattern)->plan;

  return (PlRingView){.project = cabinet->project,
                      .plan = plan,
                      .timing = pl_cabinet_timing (cabinet, plan),
                      .signal = pl_cabinet_signal (cabinet, 0),
                      .theme = theme,
                      .area = area};
}

static PlTheme
small_theme (const Sheet *sheet)
{
  PlTheme theme = *sheet->theme;

  theme.font_size *= sheet->cabinet.count > 1 ? 0.85 : 1;
  return theme;
}

static void
add_rings (Sheet *sheet)
{
  double em = sheet->theme->font_size, pitch = sheet->width / sheet->cabinet.count;
  PlTheme theme = small_theme (sheet);

  for (int i = 0; i < sheet->cabinet.count; i++) {
    PlRingView view = ring_view (sheet, i, &theme, (PlRect){0});
    double height = sheet->cabinet.ring_form ? STRIP_HEIGHT * em : pl_ring_view_height (&view);
    add_item (sheet, RINGS, i * pitch, pitch, CAPTION_HEIGHT * em + height)->index = i;
  }
  end_band (sheet);
}

/* What a sheet says, which is laid out anew for each scale. */
typedef struct {
  PlTable *patterns, *splits, *phases, *overlaps, *days;
  char *errors, *remarks, *explanation;
} Content;

static void
lay_out_numbered (Sheet *sheet, const Content *content)
{
  double em = sheet->theme->font_size, side = SIDE_WIDTH * em;
  double left = sheet->width - side - GAP * em;
  guint n_signals = sheet->cabinet.stations->len;
  double maps = n_signals > 1 ? 1.25 * side : side;
  double height = fmax (add_table (sheet, content->patterns, 0, sheet->width - maps - GAP * em),
                        LEAST_MAP * em);

  for (guint i = 0; i < n_signals; i++)
    add_item (sheet, MAP, sheet->width - maps + i * maps / n_signals, maps / n_signals, height)
        ->index = (int) i;
  end_band (sheet);
  add_table (sheet, content->splits, 0, pl_table_n_rows (content->days) ? left : sheet->width);
  add_table (sheet, content->days, sheet->width - side, side);
  end_band (sheet);
  add_rings (sheet);
  add_table (sheet, content->phases, 0, sheet->width);
  end_band (sheet);
  add_table (sheet, content->overlaps, 0, sheet->width / 2);
  end_band (sheet);
}

/* A phase's movements say all that overlaps would. */
static void
lay_out_ring_form (Sheet *sheet, const Content *content)
{
  const PlTable *tables[] = {content->patterns, content->days, content->phases};

  add_rings (sheet);
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++) {
    add_table (sheet, tables[i], 0, sheet->width);
    end_band (sheet);
  }
}

/* Returns the height on paper. */
static double
lay_out (Sheet *sheet, const Content *content, double width, double scale)
{
  g_array_set_size (sheet->items, 0);
  sheet->scale = scale;
  sheet->squeezed = FALSE;
  sheet->width = width / scale;
  sheet->y = sheet->tallest = sheet->band = 0;
  add_item (sheet, HEADING, 0, sheet->width, HEADING_HEIGHT * sheet->theme->font_size);
  end_band (sheet);
  add_text (sheet, ERRORS, content->errors);
  (sheet->cabinet.ring_form ? lay_out_ring_form : lay_out_numbered) (sheet, content);
  add_text (sheet, REMARKS, content->remarks);
  add_text (sheet, EXPLANATION, content->explanation);
  return sheet->y * scale;
}

static void
fit (Sheet *sheet, const GArray *day_plans, double width, double height)
{
  const PlCabinet *cabinet = &sheet->cabinet;
  g_autoptr (PlTable) patterns = pl_cabinet_table_of_patterns (cabinet);
  g_autoptr (PlTable) splits = cabinet->ring_form ? NULL : pl_cabinet_table_of_splits (cabinet);
  g_autoptr (PlTable) phases = pl_cabinet_table_of_phases (cabinet);
  g_autoptr (PlTable) overlaps = pl_cabinet_table_of_overlaps (cabinet);
  g_autoptr (PlTable) days = pl_cabinet_table_of_days (cabinet, day_plans);
  g_autofree char *errors = pl_cabinet_errors (cabinet);
  g_autofree char *remarks = pl_cabinet_remarks (cabinet, day_plans);
  g_autofree char *explanation = pl_cabinet_explanation (cabinet);
  Content content = {patterns, splits, phases, overlaps, days, errors, remarks, explanation};
  double em = sheet->theme->font_size,
         scale = fmin (1, width / ((LEAST_WIDTH + WIDTH_PER_PATTERN * cabinet->count) * em));
  double needed = lay_out (sheet, &content, width, scale);

  /* Tables that were squeezed grow with the room, so one step may not do. */
  while (needed > height && scale * height / needed >= SMALLEST_SCALE) {
    scale *= 0.995 * height / needed;
    needed = lay_out (sheet, &content, width, scale);
  }
  while ((sheet->tallest + (HEADING_HEIGHT + GAP) * em) * scale > height ||
         (sheet->squeezed && cabinet->count == 1 && scale > SMALLEST_SCALE_FOR_WIDTH)) {
    scale *= 0.9;
    lay_out (sheet, &content, width, scale);
  }
}

static void
free_page (gpointer page)
{
  g_rc_box_release_full (((PlSheetPage *) page)->sheet, clear_sheet);
  g_free (page);
}

/* Every page starts with band 0, the heading. */
static void
add_pages (GPtrArray *pages, Sheet *sheet, double height)
{
  double top = (HEADING_HEIGHT + GAP) * sheet->theme->font_size;
  PlSheetPage *page = NULL;

  for (int band = 1; band < sheet->band; band++) {
    double from = 0, to = 0;
    for (guint i = 0; i < sheet->items->len; i++) {
      const Item *item = &g_array_index (sheet->items, Item, i);
      if (item->band == band) {
        from = item->box.y;
        to = fmax (to, from + item->box.height);
      }
    }
    if (!page || (to - page->shift) * sheet->scale > height + 1e-6) {
      page = g_new (PlSheetPage, 1);
      *page = (PlSheetPage){g_rc_box_acquire (sheet), band, band, from - top};
      g_ptr_array_add (pages, page);
    }
    page->end_band = band + 1;
  }
}

/* What the sheets of a report share. */
typedef struct {
  const PlProject *project;
  GArray *patterns;
  const GArray *day_plans;
  const PlTheme *theme;
  double width, height;
} Job;

/* Patterns that would cut each other's values short get a sheet for each half of them. */
static void
add_sheets (GPtrArray *pages, const Job *job, int controller, int first, int count)
{
  Sheet *sheet = g_rc_box_new0 (Sheet);

  sheet->cabinet = pl_cabinet_make (job->project, g_array_ref (job->patterns), controller);
  sheet->cabinet.first = first;
  sheet->cabinet.count = count;
  sheet->theme = job->theme;
  sheet->items = g_array_new (FALSE, FALSE, sizeof (Item));
  g_array_set_clear_func (sheet->items, clear_item);
  fit (sheet, job->day_plans, job->width, job->height);
  if (sheet->squeezed && count > 1) {
    add_sheets (pages, job, controller, first, count - count / 2);
    add_sheets (pages, job, controller, first + count - count / 2, count / 2);
  } else {
    add_pages (pages, sheet, job->height);
  }
  g_rc_box_release_full (sheet, clear_sheet);
}

GPtrArray *
pl_sheet_pages_new (const PlBeforeAfter *pair, const PlTheme *theme, double width, double height)
{
  const PlProject *project = pair->project;
  g_autoptr (GArray) patterns = pl_sheet_patterns_list (pair);
  g_autoptr (GArray) day_plans = pl_project_list_day_plans (project);
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  GPtrArray *pages = g_ptr_array_new_with_free_func (free_page);
  Job job = {project, patterns, day_plans, theme, width, height};
  int total = (int) patterns->len;
  int most = MAX (FEWEST_PATTERNS, (int) (width / (PATTERN_WIDTH * theme->font_size)));
  int n_sheets = (total + most - 1) / most;

  for (guint i = 0; i < signals->len; i++)
    for (int part = 0; part < n_sheets; part++) {
      int first = part * total / n_sheets;
      add_sheets (pages, &job,
                  pl_project_signal (project, g_array_index (signals, int, i))->controller, first,
                  (part + 1) * total / n_sheets - first);
    }
  return pages;
}

static void
draw_heading (const PlSheetPage *page, const Item *item, cairo_t *cr)
{
  const PlCabinet *cabinet = &page->sheet->cabinet;
  const PlTheme *theme = page->sheet->theme;
  double em = theme->font_size, middle = item->box.height / 2;
  g_autofree char *title = pl_cabinet_title (cabinet);
  g_autofree char *continued = g_strdup_printf (_ ("%s (continued)"), title);
  g_autofree char *controller = g_strdup_printf (
      _ ("Controller %s"), pl_project_controller (cabinet->project, cabinet->controller)->id);
  PlLabelStyle style = {.size = 1.2 * em,
                        .color = theme->ink,
                        .bold = TRUE,
                        .align = PL_ALIGN_END,
                        .valign = PL_ALIGN_CENTER,
                        .max_width = item->box.width / 4};

  pl_compass_draw (cr, theme, 90, item->box.width - em, middle + 0.2 * em);
  style.max_width = pl_label_draw (cr, &style, item->box.width - 3 * em, middle, controller).x - em;
  style.size = 1.5 * em;
  style.align = PL_ALIGN_START;
  pl_label_draw (cr, &style, 0, middle,
                 cabinet->first > 0 || page->first_band > 1 ? continued : title);
}

/* Old values are paled, so that nobody keys them in, and a rule parts the headings. */
static void
draw_table (const Sheet *sheet, const Item *item, cairo_t *cr)
{
  const PlFittedTable *fitted = item->table;
  const PlTable *table = fitted->table;
  const PlTheme *theme = sheet->theme;

  for (guint i = 0; i < item->changes->len; i++)
    pl_fill_rect (cr, g_array_index (item->changes, PlRect, i),
                  pl_color_mix (theme->background, theme->yellow, 0.3));
  pl_fitted_table_draw (fitted, cr, 0, 0, 0, pl_table_n_rows (table));
  for (int column = 1; column < pl_table_n_columns (table); column++) {
    const PlColumn *head = pl_table_column (table, column);
    double x = fitted->lefts[column];
    if (g_str_equal (head->title, pl_sheet_old_title ()))
      pl_fill_rect (cr,
                    (PlRect){x, fitted->head_height + theme->line_width,
                             fitted->lefts[column + 1] - x, item->box.height - fitted->head_height},
                    pl_color_fade (theme->background, 0.35));
    if (!g_str_equal (head->heading, pl_table_column (table, column - 1)->heading))
      pl_stroke_line (cr, x, 0, x, item->box.height, theme->muted, theme->line_width);
  }
  for (guint i = 0; i < item->changes->len; i++)
    pl_stroke_rect (cr, pl_rect_inset (g_array_index (item->changes, PlRect, i), theme->line_width),
                    theme->ink, 1.4 * theme->line_width);
}

/* Returns the room under the caption. */
static PlRect
draw_caption (const Sheet *sheet, const Item *item, cairo_t *cr, const char *text)
{
  double em = sheet->theme->font_size;
  PlLabelStyle style = {
      .size = em, .color = sheet->theme->ink, .bold = TRUE, .max_width = item->box.width - em};

  pl_label_draw (cr, &style, 0.7 * em, 0, text);
  return (PlRect){0, CAPTION_HEIGHT * em, item->box.width, item->box.height - CAPTION_HEIGHT * em};
}

static void
draw_map (const Sheet *sheet, const Item *item, cairo_t *cr)
{
  const PlCabinet *cabinet = &sheet->cabinet;
  const PlSheetPattern *pattern = pl_cabinet_pattern (cabinet, 0);
  g_autoptr (GString) caption = g_string_new (NULL);

  pl_cabinet_start_signal (cabinet, item->index, caption);
  g_string_append_printf (caption, _ ("Phases, pattern %d"), pattern->number);
  pl_phase_map_draw (cr, sheet->theme, draw_caption (sheet, item, cr, caption->str),
                     cabinet->project, pattern->plan, pl_cabinet_signal (cabinet, item->index));
}

static void
draw_rings (const Sheet *sheet, const Item *item, cairo_t *cr)
{
  const PlSheetPattern *pattern = pl_cabinet_pattern (&sheet->cabinet, item->index);
  g_autofree char *title = pl_sheet_pattern_title (sheet->cabinet.project, pattern);
  PlTheme theme = small_theme (sheet);
  PlRingView view = ring_view (sheet, item->index, &theme, draw_caption (sheet, item, cr, title));

  if (sheet->cabinet.ring_form)
    pl_step_strip_draw (cr, sheet->theme, view.area, &sheet->cabinet, pattern->plan);
  else
    pl_ring_view_draw (&view, cr);
}

void
pl_sheet_page_draw (const PlSheetPage *page, cairo_t *cr, double x, double y)
{
  const Sheet *sheet = page->sheet;

  for (guint i = 0; i < sheet->items->len; i++) {
    const Item *item = &g_array_index (sheet->items, Item, i);
    PlLabelStyle style = text_style (sheet, item->kind);
    if (item->band > 0 && (item->band < page->first_band || item->band >= page->end_band))
      continue;
    cairo_save (cr);
    cairo_translate (cr, x, y);
    cairo_scale (cr, sheet->scale, sheet->scale);
    cairo_translate (cr, item->box.x, item->band > 0 ? item->box.y - page->shift : 0);
    if (item->kind == HEADING)
      draw_heading (page, item, cr);
    else if (item->kind == TABLE)
      draw_table (sheet, item, cr);
    else if (item->kind == MAP)
      draw_map (sheet, item, cr);
    else if (item->kind == RINGS)
      draw_rings (sheet, item, cr);
    else
      pl_label_draw (cr, &style, 0, 0, item->text);
    cairo_restore (cr);
  }
}
