#include "files.h"

#include "drives/runs.h"
#include "io/gpx.h"
#include "io/signal-table/signal-table.h"

#include <locale.h>

static GPtrArray *
parse (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return pl_gpx_parse (bytes, "file", error);
}

static void
test_segments_make_one_drive (void)
{
  g_autofree char *text = test_read_fixture ("drive.gpx");
  g_autoptr (GPtrArray) drives = parse (text, NULL);
  const PlDrive *drive = drives->pdata[0];
  const PlTrackPoint *points = &g_array_index (drive->points, PlTrackPoint, 0);

  g_assert_cmpuint (drives->len, ==, 1);
  g_assert_cmpstr (drive->name, ==, "Run 1 & back");
  g_assert_cmpint (drive->utc_offset_s, ==, 9 * 3600);
  g_assert_cmpuint (drive->points->len, ==, 3);
  g_assert_cmpfloat (points[1].time_s, ==, 1773094501.5);
  g_assert_cmpfloat (points[2].time_s - points[0].time_s, ==, 4);
  g_assert_cmpfloat (points[2].longitude_deg, ==, 127.0001);
}

static void
test_unnamed_tracks_are_numbered (void)
{
  const char *track =
      "<trk><trkseg><trkpt lat='0' lon='0'><time>2026-03-10T07:00:00Z</time></trkpt>"
      "<trkpt lat='0' lon='1'><time>2026-03-10T08:00:00Z</time></trkpt></trkseg></trk>";
  g_autofree char *text = g_strconcat ("<gpx>", track, track, "</gpx>", NULL);
  g_autoptr (GPtrArray) drives = parse (text, NULL);

  g_assert_cmpstr (((PlDrive *) drives->pdata[0])->name, ==, "file");
  g_assert_cmpstr (((PlDrive *) drives->pdata[1])->name, ==, "file 2");
}

static void
test_faults_are_explained (void)
{
  g_autofree char *text = test_read_fixture ("drive.gpx");
  g_autoptr (GString) deep = g_string_new ("<trkseg>");

  for (int depth = 0; depth < 100; depth++)
    g_string_append (deep, "<a>");
  const char *const cases[][3] = {
      {"lat=\"37.5001\"", "lat=\"137.5\"", "Line 8: “137.5” is not a possible value of “lat”"},
      {"2026-03-09T22:15:04Z", "yesterday", "“yesterday” is not a time"},
      {"time>", "cmt>", "no track with times"},
      {"gpx", "kml", "not a GPX file"},
      {"<trkseg>", deep->str, "nested deeper"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *changed = test_replace (text, cases[i][0], cases[i][1]);
    g_autoptr (GError) error = NULL;
    g_assert_null (parse (changed, &error));
    test_assert_contains (error->message, cases[i][2]);
  }
}

/* The spacing is the straight line, from which the road strays by 100 m. */
static void
test_a_drive_around_a_bend_is_one_run (void)
{
  g_autofree char *table = test_read_fixture ("curved-link.csv");
  g_autofree char *track = test_read_fixture ("curved-link.gpx");
  g_autoptr (GBytes) bytes = test_bytes (table);
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, NULL);
  g_autoptr (PlProject) empty = pl_project_new ();
  g_autoptr (PlProject) project = pl_signal_table_parse (sheets->pdata[0], empty, NULL, NULL);

  g_ptr_array_extend_and_steal (project->drives, parse (track, NULL));
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  g_assert_cmpuint (runs->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (((PlRun *) runs->pdata[0])->travel_s, 80, 0.1);
  g_assert_cmpint (((PlRun *) runs->pdata[0])->stops, ==, 0);
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gpx/segments-make-one-drive", test_segments_make_one_drive);
  g_test_add_func ("/gpx/faults-are-explained", test_faults_are_explained);
  g_test_add_func ("/gpx/unnamed-tracks-are-numbered", test_unnamed_tracks_are_numbered);
  g_test_add_func ("/gpx/a-drive-around-a-bend-is-one-run", test_a_drive_around_a_bend_is_one_run);
  return g_test_run ();
}
