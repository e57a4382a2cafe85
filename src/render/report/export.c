#include "render/report/export.h"

#include "base/error.h"
#include "config.h"
#include "io/text/file.h"
#include "render/report/private.h"
#include "render/report/workbook.h"
#include "timing/layout.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define PNG_DPI 200.0
#define PNG_LONGEST_SIDE 16000.0
#define CLIPBOARD_SCALE 2

static cairo_status_t
append_bytes (void *array, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

/* Ends the drawing, and takes @cr and @bytes. A picture is encoded now; other surfaces have been
 * writing to @bytes. */
static GBytes *
finish (cairo_t *cr, GByteArray *bytes, GError **error)
{
  cairo_surface_t *surface = cairo_get_target (cr);
  cairo_status_t status = cairo_status (cr);

  if (status == CAIRO_STATUS_SUCCESS &&
      cairo_surface_get_type (surface) == CAIRO_SURFACE_TYPE_IMAGE)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, bytes);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_destroy (cr);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (bytes);
  g_byte_array_unref (bytes);
  pl_fail (error, PL_ERROR_LIMIT, _ ("The drawing could not be made: %s"),
           cairo_status_to_string (status));
  return NULL;
}

/* Takes @surface. */
static cairo_t *
start (cairo_surface_t *surface)
{
  cairo_t *cr = cairo_create (surface);

  cairo_surface_destroy (surface);
  return cr;
}

static cairo_t *
start_picture (double width, double height, double scale)
{
  cairo_t *cr = start (cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) lround (width * scale),
                                                   (int) lround (height * scale)));

  cairo_scale (cr, scale, scale);
  return cr;
}

static GBytes *
format_pdf (const PlProject *project, const PlPlan *plan, const PlReportOptions *options,
            GError **error)
{
  g_autoptr (PlReport) report = pl_report_new (project, plan, options, error);

  if (!report)
    return NULL;
  GByteArray *bytes = g_byte_array_new ();
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (
      append_bytes, bytes, options->width_pt, options->height_pt);
  cairo_t *cr = start (surface);
  const char *bookmarked = NULL;

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE,
                                  pl_report_street_title (project));
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Platoon " PL_VERSION);
  for (int page = 0; page < pl_report_n_pages (report); page++) {
    const char *title = g_array_index (report->pages, PlPage, page).title;
    g_autofree char *link = g_strdup_printf ("page=%d", page + 1);
    pl_report_draw_page (report, cr, page);
    cairo_show_page (cr);
    if (title != bookmarked)
      cairo_pdf_surface_add_outline (surface, CAIRO_PDF_OUTLINE_ROOT, title, link, 0);
    bookmarked = title;
  }
  return finish (cr, bytes, error);
}

static GBytes *
format_picture (const PlProject *project, const PlPlan *plan, const PlReportOptions *options,
                gboolean as_svg, GError **error)
{
  g_autoptr (PlReport) report = pl_report_new_diagram_page (project, plan, options, error);

  if (!report)
    return NULL;
  double width = report->options.width_pt;
  double height = report->options.height_pt;
  GByteArray *bytes = g_byte_array_new ();
  cairo_t *cr =
      as_svg ? start (cairo_svg_surface_create_for_stream (append_bytes, bytes, width, height))
             : start_picture (width, height,
                              fmin (PNG_DPI / 72, PNG_LONGEST_SIDE / fmax (width, height)));

  pl_set_color (cr, report->theme.background);
  cairo_paint (cr);
  pl_report_draw_page (report, cr, 0);
  return finish (cr, bytes, error);
}

gboolean
pl_export_handles (const char *path)
{
  return pl_file_has_extension (path, ".pdf") || pl_file_has_extension (path, ".svg") ||
         pl_file_has_extension (path, ".png") || pl_file_has_extension (path, ".xlsx");
}

GBytes *
pl_export_format (const PlProject *project, const PlPlan *plan, const PlReportOptions *options,
                  const char *path, GError **error)
{
  PlReportOptions chosen = options ? *options : pl_report_options_default (project);
  GBytes *bytes = NULL;

  if (!pl_export_handles (path))
    pl_fail (error, PL_ERROR_VALUE, _ ("The name must end in .pdf, .svg, .png or .xlsx"));
  else if (pl_file_has_extension (path, ".pdf"))
    bytes = format_pdf (project, plan, &chosen, error);
  else if (pl_file_has_extension (path, ".xlsx"))
    bytes = pl_report_format_workbook (project, plan, &chosen, error);
  else
    bytes = format_picture (project, plan, &chosen, pl_file_has_extension (path, ".svg"), error);
  if (!bytes)
    pl_file_prefix_error (error, path);
  return bytes;
}

gboolean
pl_export (const PlProject *project, const PlPlan *plan, const PlReportOptions *options,
           const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = pl_export_format (project, plan, options, path, error);

  return bytes && pl_file_write_bytes (path, bytes, error);
}

GBytes *
pl_export_diagram_png (const PlProject *project, const PlPlan *plan, const PlDiagramView *view,
                       int width, int height, GError **error)
{
  g_autoptr (PlEvaluation) evaluation =
      pl_plan_check (project, plan, NULL) ? pl_evaluate (project, plan) : NULL;
  PlDiagramView unselected = *view;

  unselected.selected = PL_NONE;
  unselected.moving = FALSE;
  g_autoptr (PlDiagram) diagram =
      pl_diagram_new (project, plan, evaluation, &unselected, pl_theme_get (PL_THEME_LIGHT),
                      (PlRect){0, 0, width, height});
  cairo_t *cr = start_picture (width, height, CLIPBOARD_SCALE);
  pl_diagram_draw (diagram, cr);
  return finish (cr, g_byte_array_new (), error);
}
