#include "fuzz.h"
#include "zip.h"

#include "drives/runs.h"
#include "edit/network/balance.h"
#include "eval/actuation/mean-greens.h"
#include "eval/problems/problems.h"
#include "io/counts/account.h"
#include "io/counts/read/layouts.h"
#include "io/counts/read/read.h"
#include "io/gpx.h"
#include "io/input.h"
#include "io/police/police.h"
#include "io/project/project-file.h"
#include "io/samples.h"
#include "io/sheet/xls.h"
#include "io/signal-table/signal-table.h"
#include "io/volumes/apply.h"
#include "io/volumes/days.h"
#include "io/volumes/match.h"
#include "io/volumes/periods.h"
#include "model/control/faults.h"
#include "model/validate.h"
#include "timing/layout.h"

#include <math.h>
#include <string.h>

const char *const test_fuzz_readers[] = {"utdf", "project", "table", "counts",  "workbook", "gpx",
                                         "osm",  "police",  "xls",   "mapping", NULL};

int test_fuzz_n_evaluated;

static void
assert_possible (const PlMeasures *measures)
{
  g_assert_true (isfinite (measures->flow_vph) && measures->flow_vph >= 0);
  if (measures->flow_vph == 0)
    return;
  g_assert_true (isfinite (measures->delay_s) && measures->delay_s >= 0);
  g_assert_true (isfinite (measures->stops) && measures->stops >= 0);
  g_assert_true (isfinite (measures->queue_m) && measures->queue_m >= 0);
  g_assert_true (isfinite (measures->v_c) && measures->v_c >= 0);
  g_assert_true (measures->arrivals_on_green >= 0 && measures->arrivals_on_green <= 1.001);
}

/* The window evaluates whatever opens, if its splits add up. */
static void
evaluate_plan (const PlProject *project, const PlPlan *plan)
{
  if (pl_project_n_signals (project) == 0 || !pl_plan_check (project, plan, NULL))
    return;
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
  g_array_unref (pl_problems_find (project, plan, evaluation));
  if (pl_plan_needs_repair (project, plan)) {
    g_assert_true (isnan (evaluation->index) && isnan (evaluation->street.delay_s));
  } else {
    g_assert_true (isfinite (evaluation->index) && evaluation->index >= 0);
    assert_possible (&evaluation->street);
  }
  for (guint i = 0; i < evaluation->groups->len; i++) {
    const PlGroupResult *group = &g_array_index (evaluation->groups, PlGroupResult, i);
    if (!pl_signal_needs_repair (project, plan, group->signal))
      assert_possible (&group->measures);
  }
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++) {
    PlMeanGreens means = pl_mean_greens (project, plan, controller);
    double cycle_s = pl_time_seconds (pl_plan_timing (plan, controller)->cycle);
    for (int phase = 1; phase <= PL_MAX_PHASES; phase++)
      g_assert_true (means.green_s[phase] >= 0 && means.green_s[phase] <= cycle_s + 1e-6);
  }
  test_fuzz_n_evaluated++;
}

static void
use_project (const PlProject *project)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) saved = pl_project_file_format (project);
  g_autoptr (PlProject) again = pl_project_file_parse (saved, &error);

  g_assert_no_error (error);
  g_assert_cmpint (pl_project_n_signals (again), ==, pl_project_n_signals (project));
  g_autoptr (GBytes) exported =
      pl_utdf_format (project, pl_project_current_plan (project), NULL, &error);
  g_assert_true (!exported != !error);
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  g_assert_true (runs || project->drives->len > 0);
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    evaluate_plan (project, pl_project_plan (project, plan));
}

static void
use_retimed (PlProject *project)
{
  PlTiming *timing = pl_plan_edit_timing (pl_project_edit_plan (project, 0), 0);

  timing->start = pl_time_wrap (timing->start + PL_SECOND, timing->cycle);
  use_project (project);
}

static void
feed_utdf (GBytes *bytes, GError **error)
{
  g_autoptr (PlUtdfNetwork) network = pl_utdf_network_parse (bytes, error);
  g_autoptr (GPtrArray) arterials = network ? pl_utdf_network_find_arterials (network) : NULL;
  g_autoptr (PlListedStreet) chain = network ? pl_utdf_network_only_chain (network, NULL) : NULL;
  const PlListedStreet *street =
      chain || !arterials || !arterials->len ? chain : arterials->pdata[0];
  g_autoptr (PlProject) project =
      street
          ? pl_utdf_network_import (network, (const char *const *) street->signal_ids, NULL, error)
          : NULL;

  g_assert_true (network || *error);
  if (!project)
    return;
  pl_utdf_network_add_neighbors (network, project, NULL);
  use_retimed (project);
  g_autoptr (PlProject) whole =
      chain ? NULL : pl_utdf_network_import_set (network, NULL, NULL, error);
  if (whole)
    use_retimed (whole);
}

static void
feed_project (GBytes *bytes, GError **error)
{
  g_autoptr (PlProject) project = pl_project_file_parse (bytes, error);

  g_assert_true (!project != !*error);
  if (project)
    use_project (project);
}

/* Made once, since that takes longer than reading a small input. */
static PlProject *
copy_sample (void)
{
  static PlProject *sample;

  if (!sample)
    sample = pl_sample_open (PL_SAMPLE_STUDY);
  return pl_project_copy (sample);
}

static void
feed_table (GBytes *bytes, GError **error)
{
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, NULL);
  g_autoptr (PlProject) base = g_bytes_get_size (bytes) % 2 ? copy_sample () : pl_project_new ();
  g_autoptr (PlProject) project =
      sheets ? pl_signal_table_parse (sheets->pdata[0], base, NULL, error) : NULL;

  g_assert_true (!sheets || !project != !*error);
  if (project)
    use_project (project);
}

static void
feed_police (GBytes *bytes, GError **error)
{
  static PlProject *sample;
  g_autoptr (PlNotes) notes = pl_notes_new ();

  if (!sample)
    sample = pl_sample_open (PL_SAMPLE_KOREAN);
  g_autoptr (PlProject) project = pl_police_table_parse (bytes, sample, notes, error);
  g_assert_true (!project != !*error);
  for (int plan = 0; project && plan < (int) project->plans->len; plan++)
    g_assert_true (pl_plan_check (project, pl_project_plan (project, plan), NULL));
  if (project)
    use_project (project);
}

static void
use_counts (PlCounts *counts, GError **error)
{
  double profile[PL_QUARTERS_PER_DAY];
  PlPeakHour peak;

  if (!pl_counts_find_peak (counts, PL_WHOLE_DAY, &peak, error)) {
    g_assert_nonnull (*error);
    return;
  }
  pl_counts_check (counts, NULL);
  pl_counts_note_omissions (counts, counts->notes);
  g_autoptr (PlProject) project = copy_sample ();
  g_autoptr (GArray) days = pl_counts_list_days (counts);
  g_assert_true (!peak.day || days->len > 0);
  pl_counts_day_profile (counts, PL_NONE, peak.day, profile);
  pl_counts_match (counts, project);
  ((PlCountSite *) counts->sites->pdata[0])->signal = 0;
  g_autoptr (GPtrArray) studies =
      pl_counts_study_periods (counts, project, PL_BEST_DAY, counts->notes, NULL);
  if (studies)
    pl_counts_import (counts, studies, project, counts->notes);
  pl_edit_balance_volumes (project, 0, PL_FULL_BALANCE, NULL);
  pl_project_validate (project, error);
  g_assert_no_error (*error);
  evaluate_plan (project, pl_project_current_plan (project));
}

static void
feed_counts (GBytes *bytes, GError **error)
{
  g_autoptr (PlCounts) counts = pl_counts_new ();

  if (pl_counts_add_bytes (counts, bytes, "count", error))
    use_counts (counts, error);
  else
    g_assert_nonnull (*error);
}

/* A file of mappings, a form feed, and the counts to read with it. */
static void
feed_mapping (GBytes *bytes, GError **error)
{
  gsize size = 0;
  const char *text = g_bytes_get_data (bytes, &size);
  const char *feed = size ? memchr (text, '\f', size) : NULL;
  gboolean exact = FALSE;

  if (!feed)
    return;
  g_autoptr (GBytes) head = g_bytes_new (text, feed - text);
  g_autoptr (GBytes) tail = g_bytes_new (feed + 1, size - (feed + 1 - text));
  g_autoptr (GKeyFile) layouts = g_key_file_new ();
  g_autoptr (GPtrArray) sheets =
      pl_count_layouts_parse (layouts, head, error) ? pl_sheets_parse (tail, error) : NULL;
  g_autoptr (PlCountMapping) mapping =
      sheets ? pl_count_layouts_find (layouts, sheets, &exact) : NULL;
  g_autoptr (PlCounts) counts = pl_counts_new ();
  if (mapping && pl_counts_add_sheets (counts, sheets, "count", mapping, error))
    use_counts (counts, error);
}

/* The bytes are a sheet's XML, since a damaged archive would not get past its checksum. */
static void
feed_workbook (GBytes *bytes, GError **error)
{
  g_autofree char *sheet = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_autoptr (GBytes) workbook = test_make_xlsx (sheet ? sheet : "");

  feed_counts (workbook, error);
}

/* libgsf logs damage as a critical, and then fails as it should. */
static gboolean
is_ours (const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
  return !domain || !g_str_has_prefix (domain, "libgsf");
}

/* A compound file or its bare records, as any of the kinds that a workbook may hold. */
static void
feed_xls (GBytes *bytes, GError **error)
{
  g_test_log_set_fatal_handler (is_ours, NULL);
  g_autoptr (GPtrArray) sheets = pl_xls_recognize (bytes) ? pl_xls_parse (bytes, error) : NULL;

  if (!sheets)
    return;
  for (guint i = 0; i < sheets->len; i++)
    g_assert_true (g_utf8_validate (pl_sheet_name (sheets->pdata[i]), -1, NULL));
  if (pl_signal_table_recognize (sheets->pdata[0]))
    feed_table (bytes, error);
  else if (g_str_equal (pl_sheet_text (sheets->pdata[0], 0, 0), "INT_NO"))
    feed_police (bytes, error);
  else
    feed_counts (bytes, error);
}

static void
feed_gpx (GBytes *bytes, GError **error)
{
  g_autoptr (GPtrArray) drives = pl_gpx_parse (bytes, "drive", error);

  g_assert_true (!drives != !*error);
  if (!drives)
    return;
  g_autoptr (PlProject) project = copy_sample ();
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    PlSignal *signal = pl_project_edit_signal (project, index);
    signal->has_location = TRUE;
    signal->latitude_deg = 37.5 + index * 0.0001;
    signal->longitude_deg = 127;
  }
  g_ptr_array_extend_and_steal (project->drives, g_steal_pointer (&drives));
  pl_project_validate (project, error);
  g_assert_no_error (*error);
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  pl_runs_apply_speeds (runs, project);
}

/* What a map offers must also import. */
static void
feed_osm (GBytes *bytes, GError **error)
{
  g_autoptr (PlOsmMap) map = pl_osm_map_parse (bytes, PL_PRACTICE_US, error);

  g_assert_true (!map != !*error);
  if (!map)
    return;
  g_autoptr (GPtrArray) streets = pl_osm_map_list_streets (map);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) whole = pl_osm_map_import_set (map, NULL, notes, error);
  g_assert_no_error (*error);
  use_project (whole);
  for (guint i = 0; i < streets->len; i++) {
    const PlListedStreet *street = streets->pdata[i];
    g_autoptr (PlProject) one =
        pl_osm_map_import (map, (const char *const *) street->signal_ids, notes, error);
    g_assert_no_error (*error);
    g_assert_true (pl_plan_check (one, pl_project_current_plan (one), NULL));
  }
}

void
test_fuzz_reader (const char *reader, GBytes *bytes)
{
  static void (*const feeds[]) (GBytes *, GError **) = {
      feed_utdf, feed_project, feed_table,  feed_counts, feed_workbook,
      feed_gpx,  feed_osm,     feed_police, feed_xls,    feed_mapping};
  g_autoptr (GError) error = NULL;
  int index = 0;

  while (test_fuzz_readers[index] && g_strcmp0 (reader, test_fuzz_readers[index]) != 0)
    index++;
  g_assert_nonnull (test_fuzz_readers[index]);
  feeds[index](bytes, &error);
  g_assert_true (!error || g_utf8_validate (error->message, -1, NULL));
}

/* libFuzzer's entry; see docs/formats.md. */
int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);

  test_fuzz_reader (g_getenv ("PLATOON_FUZZ_READER"), bytes);
  return 0;
}
