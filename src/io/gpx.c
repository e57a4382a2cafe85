#include "io/gpx.h"

#include "base/error.h"
#include "base/numeral.h"
#include "io/text/file.h"
#include "io/text/xml.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_YEAR 3000

typedef struct {
  GPtrArray *drives;
  const char *file_name;
  int depth;
  PlDrive *drive; /* while a track is open */
  gboolean in_point;
  PlTrackPoint point;
} Reader;

static gboolean
read_degrees (const char *const *attributes, const char *name, double limit, double *out,
              GError **error)
{
  g_autofree char *text = g_strdup (pl_xml_attribute (attributes, name));

  if (text && pl_numeral_parse (g_strdelimit (g_strstrip (text), ",", '.'), '.', out) &&
      fabs (*out) <= limit)
    return TRUE;
  return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a possible value of “%s”"),
                  text ? text : "", name);
}

static gboolean
on_start (gpointer data, const char *name, const char *const *attributes, GError **error)
{
  Reader *reader = data;

  if (++reader->depth == 1 && !g_str_equal (name, "gpx"))
    return pl_fail (error, PL_ERROR_FORMAT, _ ("This is XML, but not a GPX file"));
  if (reader->depth == 2 && (g_str_equal (name, "trk") || g_str_equal (name, "rte"))) {
    /* A track without a name of its own is told from those before it by its number. */
    g_autofree char *numbered =
        g_strdup_printf ("%s %u", reader->file_name, reader->drives->len + 1);
    reader->drive = pl_drive_new (reader->drives->len > 0 ? numbered : reader->file_name);
  }
  if (!reader->drive || (!g_str_equal (name, "trkpt") && !g_str_equal (name, "rtept")))
    return TRUE;
  reader->in_point = TRUE;
  return read_degrees (attributes, "lat", 90, &reader->point.latitude_deg, error) &&
         read_degrees (attributes, "lon", 180, &reader->point.longitude_deg, error);
}

static gboolean
add_point (Reader *reader, const char *text, GError **error)
{
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  g_autoptr (GDateTime) time = g_date_time_new_from_iso8601 (text, utc);
  GArray *points = reader->drive->points;

  if (!time || g_date_time_get_year (time) < 1970 || g_date_time_get_year (time) > MAX_YEAR)
    return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a time such as 2026-03-10T07:15:00Z"),
                    text);
  if (points->len == 0) {
    /* Receivers mostly write UTC, and then the drive was presumably in this computer's zone. */
    g_autoptr (GDateTime) local =
        g_date_time_get_utc_offset (time) ? g_date_time_ref (time) : g_date_time_to_local (time);
    gint64 offset_s = g_date_time_get_utc_offset (local) / G_TIME_SPAN_SECOND;
    reader->drive->utc_offset_s = (int) (offset_s % PL_SECONDS_PER_DAY);
  }
  reader->point.time_s =
      (double) g_date_time_to_unix (time) + g_date_time_get_microsecond (time) / 1e6;
  if (points->len == 0 ||
      reader->point.time_s > g_array_index (points, PlTrackPoint, points->len - 1).time_s)
    g_array_append_val (points, reader->point);
  return TRUE;
}

static gboolean
on_end (gpointer data, const char *name, const char *text, GError **error)
{
  Reader *reader = data;
  g_autofree char *bare = g_strstrip (g_strdup (text));
  int depth = reader->depth--;

  if (!reader->drive)
    return TRUE;
  if (g_str_equal (name, "time") && reader->in_point && *bare)
    return add_point (reader, bare, error);
  if (g_str_equal (name, "trkpt") || g_str_equal (name, "rtept"))
    reader->in_point = FALSE;
  if (depth == 3 && g_str_equal (name, "name") && *bare)
    reader->drive->name = g_intern_string (bare);
  if (depth == 2 && reader->drive->points->len > 1)
    g_ptr_array_add (reader->drives, g_steal_pointer (&reader->drive));
  if (depth == 2)
    g_clear_pointer (&reader->drive, pl_drive_free);
  return reader->drives->len <= PL_MAX_PLANS ||
         pl_fail (error, PL_ERROR_LIMIT, _ ("The file is past the limit of %d tracks"),
                  PL_MAX_PLANS);
}

GPtrArray *
pl_gpx_parse (GBytes *bytes, const char *name, GError **error)
{
  g_autoptr (GPtrArray) drives = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_drive_free);
  Reader reader = {.drives = drives, .file_name = name};
  gboolean read = pl_xml_recognize (bytes)
                      ? pl_xml_walk (bytes, &(PlXmlHandler){on_start, on_end}, &reader, error)
                      : pl_fail (error, PL_ERROR_FORMAT, _ ("This is not a GPX file"));

  pl_drive_free (reader.drive);
  if (read && drives->len == 0)
    pl_fail (
        error, PL_ERROR_FORMAT,
        _ ("The file has no track with times. Export the recorded track, not a planned route"));
  return read && drives->len > 0 ? g_steal_pointer (&drives) : NULL;
}

GPtrArray *
pl_gpx_load (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = pl_file_read (path, error);
  g_autofree char *file = g_filename_display_basename (path);
  g_autofree char *name = pl_file_dup_stem (file);
  GPtrArray *drives = bytes ? pl_gpx_parse (bytes, name, error) : NULL;

  if (bytes && !drives)
    pl_file_prefix_error (error, path);
  return drives;
}
