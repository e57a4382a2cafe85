#include "base/error.h"
#include "eval/flow/delay.h"
#include "io/sheet/sheet.h"
#include "io/text/file.h"
#include "render/report/export.h"
#include "render/report/private.h"
#include "support/scratch.h"
#include "support/timed-street.h"

#include <locale.h>
#include <string.h>

#define AWKWARD_NAME "=1+1 <b>&%s"

/* Exports the current plan and returns the file's path. */
static char *
export_to (const PlProject *project, const PlReportOptions *options, const char *name)
{
  g_autoptr (GError) error = NULL;
  char *path = test_scratch_path (name);

  pl_export (project, pl_project_current_plan (project), options, path, &error);
  g_assert_no_error (error);
  return path;
}

/* The text of a PDF as another program reads it, with a form feed after each page. */
static char *
pdf_text (const char *path)
{
  const char *argv[] = {"pdftotext", "-layout", path, "-", NULL};
  char *text = NULL;
  int status = 0;

  if (!g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &text, NULL,
                     &status, NULL)) {
    g_test_skip ("pdftotext is not installed");
    return NULL;
  }
  g_assert_cmpint (status, ==, 0);
  return text;
}

static void
test_pdf_has_every_part_and_names_stay_text (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  static const char *const expected[] = {"세종대로",
                                         AWKWARD_NAME,
                                         "City of Anywhere",
                                         "2030-01-02",
                                         "Summary",
                                         "Lanes and volumes",
                                         "Time-space diagram",
                                         "Before: Existing",
                                         "By movement",
                                         "Timing sheets",
                                         "Offset refers to",
                                         "Warnings",
                                         "Method",
                                         "Timing before",
                                         "Saved in a year",
                                         "Benefit-cost ratio",
                                         "EPA-420-F-11-041",
                                         "Arterial LOS by speed",
                                         "Incremental delay",
                                         "Dates counted: 2029-10-02. Peak hour: 07:15–08:15.",
                                         "band 40 s"};
  PlReportOptions options = pl_report_options_default (project);

  project->name = "세종대로";
  project->agency = "City of Anywhere";
  pl_project_edit_period (project, 0)->count_dates = "2029-10-02";
  pl_project_edit_period (project, 0)->peak_hour = "07:15–08:15";
  pl_project_edit_signal (project, 1)->name = AWKWARD_NAME;
  test_propose (project);
  options.date = "2030-01-02";
  g_autofree char *path = export_to (project, &options, "report.PDF");
  g_autofree char *text = pdf_text (path);
  for (gsize i = 0; text && i < G_N_ELEMENTS (expected); i++)
    if (!strstr (text, expected[i]))
      g_test_fail_printf ("The report lacks “%s”", expected[i]);
}

static void
test_summary_gives_the_range_of_the_groups_cycles (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlReportOptions options = pl_report_options_default (project);

  test_propose (project);
  test_set_splits (project, 0, 15, 50, 15, 30);
  test_set_splits (project, 1, 15, 60, 15, 30);
  test_set_cut (project, 1, TRUE);
  g_assert_true (pl_parts_parse ("summary", &options.parts, NULL));
  g_autofree char *path = export_to (project, &options, "groups.pdf");
  g_autofree char *text = pdf_text (path);
  if (!text)
    return;
  g_assert_nonnull (strstr (text, "110–120 s"));
  g_assert_nonnull (strstr (text, "was 100 s"));
}

/* A yellow of 2 s is an error, and a cycle four times as long costs time. */
static void
test_summary_owns_up_to_errors_and_losses (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlReportOptions options = pl_report_options_default (project);

  pl_project_edit_period (project, 0)->schedule = (PlSchedule){1, {{PL_WEEKDAYS, 420, 540}}};
  test_propose (project);
  test_set_splits (project, 0, 60, 184, 56, 100);
  test_set_splits (project, 1, 60, 184, 56, 100);
  test_phasing (project, 1)->phases[4].yellow = 2 * PL_SECOND;
  g_assert_true (pl_parts_parse ("summary,warnings", &options.parts, NULL));
  g_autofree char *path = export_to (project, &options, "errors.pdf");
  g_autofree char *text = pdf_text (path);
  if (!text)
    return;
  g_assert_nonnull (strstr (text, "This plan has 1 safety error"));
  g_assert_nonnull (strstr (text, "Error at "));
  g_assert_nonnull (strstr (text, "Each year adds about "));
  g_assert_null (strstr (text, "Saved in a year: about"));
}

static void
test_diagram_alone_is_one_page (void)
{
  g_autoptr (PlProject) project = test_timed_street (4);
  PlReportOptions options = pl_report_options_default (project);

  g_assert_true (pl_parts_parse ("Diagram", &options.parts, NULL));
  g_autofree char *path = export_to (project, &options, "diagram.pdf");
  g_autofree char *text = pdf_text (path);
  if (!text)
    return;
  g_assert_true (strchr (text, '\f') == strrchr (text, '\f'));
  g_assert_nonnull (strstr (text, "1 of 1"));
  g_assert_null (strstr (text, "Summary"));
}

static void
assert_blocks_fit (const PlReport *report)
{
  PlRect body = pl_rect_inset (report->body, -0.01);

  for (int page = 0; page < pl_report_n_pages (report); page++) {
    const GArray *blocks = g_array_index (report->pages, PlPage, page).blocks;
    g_assert_cmpuint (blocks->len, >, 0);
    for (guint i = 0; i < blocks->len; i++) {
      PlRect box = g_array_index (blocks, PlBlock, i).box;
      g_assert_true (pl_rect_contains (body, box.x, box.y));
      g_assert_true (pl_rect_contains (body, box.x + box.width, box.y + box.height));
      for (guint other = 0; other < i; other++)
        g_assert_false (pl_rects_overlap (pl_rect_inset (box, 0.01),
                                          g_array_index (blocks, PlBlock, other).box));
    }
  }
}

static void
test_network_has_every_route_and_controller (void)
{
  g_autoptr (PlProject) project = test_timed_block ();
  static const char *const expected[] = {"a network of 4 signals",
                                         "Whole network",
                                         "By route",
                                         "By zone",
                                         "Second St · From C to D",
                                         "Oak St · Before: Existing",
                                         "turns at B, whose bar shows EBL, SBR",
                                         "© The mappers"};
  PlReportOptions options = pl_report_options_default (project);

  options.parts &= ~(PL_PART_PLAN_VIEW | PL_PART_METHOD | PL_PART_WORKSHEETS);
  project->map_credit = "© The mappers";
  test_propose (project);
  g_autofree char *path = export_to (project, &options, "main.pdf");
  g_autofree char *text = pdf_text (path);
  project->current_route = TEST_OAK_ST;
  g_autofree char *other_path = export_to (project, &options, "oak.pdf");
  g_autofree char *other_text = pdf_text (other_path);
  if (!text)
    return;
  g_assert_cmpstr (text, ==, other_text);
  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    if (!strstr (text, expected[i]))
      g_test_fail_printf ("The report lacks “%s”", expected[i]);
  g_auto (GStrv) sheets = g_strsplit (text, "Offset refers to", -1);
  g_assert_cmpuint (g_strv_length (sheets), ==, 1 + 4);
  g_autoptr (PlReport) report =
      pl_report_new (project, pl_project_current_plan (project), &options, NULL);
  assert_blocks_fit (report);
}

static void
test_nothing_overlaps_on_any_paper (void)
{
  g_autoptr (PlProject) project = test_timed_street (10);
  g_autoptr (GString) notes = g_string_new (NULL);

  for (int line = 0; line < 90; line++)
    g_string_append (notes, "A note longer than a page.\n");
  project->notes = notes->str;
  test_propose (project);
  for (int choice = 2 * PL_PAPER_A4; choice < 2 * PL_N_PAPERS; choice++) {
    PlReportOptions options = pl_report_options_default (project);
    pl_report_options_set_paper (&options, project, choice / 2, choice % 2);
    if (choice / 2 != PL_PAPER_A4)
      options.parts &= ~PL_PART_WORKSHEETS;
    g_autoptr (PlReport) report =
        pl_report_new (project, pl_project_current_plan (project), &options, NULL);
    assert_blocks_fit (report);
  }
}

static void
test_short_notes_take_no_page (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);
  PlReportOptions options = pl_report_options_default (project);
  g_autoptr (PlReport) bare = NULL;

  options.parts = PL_PART_SUMMARY;
  bare = pl_report_new (project, pl_project_current_plan (project), &options, NULL);
  project->notes = "Counted in the school holidays.";
  g_autoptr (PlReport) noted =
      pl_report_new (project, pl_project_current_plan (project), &options, NULL);
  g_assert_cmpint (pl_report_n_pages (noted), ==, pl_report_n_pages (bare));
  assert_blocks_fit (noted);
}

static void
test_long_street_runs_over_pages (void)
{
  g_autoptr (PlProject) project = test_timed_street (25);
  PlReportOptions options = pl_report_options_default (project);
  int reached = 0;

  options.parts = PL_PART_DIAGRAM;
  g_autoptr (PlReport) report =
      pl_report_new (project, pl_project_current_plan (project), &options, NULL);
  g_assert_cmpint (pl_report_n_pages (report), >, 2);
  /* After the overview, each page has a heading, a diagram and a table. */
  for (int page = 1; page < pl_report_n_pages (report); page++) {
    const PlBlock *diagram =
        &g_array_index (g_array_index (report->pages, PlPage, page).blocks, PlBlock, 1);
    g_assert_cmpint (diagram->first, ==, reached);
    reached = diagram->last;
    g_assert_cmpfloat (diagram->box.height / (diagram->last - diagram->first + 1), >, 25);
  }
  g_assert_cmpint (reached, ==, 24);
}

static void
test_a_long_table_repeats_its_title (void)
{
  g_autoptr (PlProject) project = test_timed_street (12);
  PlReportOptions options = pl_report_options_default (project);

  options.parts = PL_PART_COMPARISON;
  test_propose (project);
  g_autofree char *path = export_to (project, &options, "long.pdf");
  g_autofree char *text = pdf_text (path);
  if (text)
    g_assert_nonnull (strstr (text, "By movement (continued)"));
}

static void
test_paper_follows_the_practice (void)
{
  g_autoptr (PlProject) project = pl_project_new ();

  project->practice = PL_PRACTICE_KOREAN;
  project->units = PL_UNITS_US;
  g_assert_cmpfloat_with_epsilon (pl_report_options_default (project).width_pt, 841.89, 0.01);
  project->practice = PL_PRACTICE_US;
  project->units = PL_UNITS_METRIC;
  g_assert_cmpfloat (pl_report_options_default (project).width_pt, ==, 11 * 72);
  g_assert_true (pl_paper_parse ("Tabloid", &project->report.paper, NULL));
  g_assert_cmpfloat (pl_report_options_default (project).width_pt, ==, 17 * 72);
  g_assert_false (pl_paper_parse ("a5", &project->report.paper, NULL));
  g_assert_false (pl_parts_parse ("diagram,cover", &project->report.parts, NULL));
}

static void
test_pictures_are_what_they_say (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  g_autofree char *svg = NULL;

  project->report.paper = PL_PAPER_A4;
  pl_project_edit_signal (project, 1)->name = AWKWARD_NAME;
  g_autofree char *png_path = export_to (project, NULL, "sheet.png");
  g_autofree char *svg_path = export_to (project, NULL, "sheet.svg");
  cairo_surface_t *picture = cairo_image_surface_create_from_png (png_path);
  /* A4 at 200 dots an inch. */
  g_assert_cmpint (cairo_image_surface_get_width (picture), ==, 2339);
  g_assert_cmpint (cairo_image_surface_get_height (picture), ==, 1654);
  cairo_surface_destroy (picture);
  g_assert_true (g_file_get_contents (svg_path, &svg, NULL, NULL));
  static const GMarkupParser no_handlers = {0};
  g_autoptr (GMarkupParseContext) parser = g_markup_parse_context_new (&no_handlers, 0, NULL, NULL);
  g_assert_true (g_markup_parse_context_parse (parser, svg, -1, NULL));
  g_assert_nonnull (strstr (svg, "<svg "));
  g_assert_null (strstr (svg, "<b>"));
}

static void
test_workbook_has_numbers_as_numbers (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  double offset_s = 0;

  pl_project_edit_signal (project, 1)->name = AWKWARD_NAME;
  test_timing (project, 1)->start += 5;
  g_autofree char *path = export_to (project, NULL, "tables.xlsx");
  g_autoptr (GBytes) bytes = pl_file_read (path, NULL);
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, NULL);
  const PlSheet *timing = g_ptr_array_index (sheets, 1);
  g_assert_cmpstr (pl_sheet_name (timing), ==, "Timing");
  g_assert_cmpstr (pl_sheet_text (timing, 0, 3), ==, "Offset (s)");
  g_assert_cmpstr (pl_sheet_text (timing, 2, 0), ==, AWKWARD_NAME);
  g_assert_true (pl_sheet_number (timing, 2, 3, &offset_s));
  g_assert_cmpfloat (offset_s, ==, 30.5);
}

static void
test_failure_leaves_the_old_file (void)
{
  static const char *const names[] = {"old.pdf", "old.svg", "old.png", "old.xlsx", "old.doc"};
  g_autoptr (PlProject) project = test_timed_street (2);

  test_timing (project, 1)->splits[2] += PL_SECOND;
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++) {
    g_autofree char *path = test_scratch_path (names[i]);
    g_autofree char *contents = NULL;
    g_autoptr (GError) error = NULL;
    g_assert_true (g_file_set_contents (path, "old", -1, NULL));
    g_assert_false (pl_export (project, pl_project_current_plan (project), NULL, path, &error));
    g_assert_nonnull (strstr (error->message, names[i]));
    g_assert_nonnull (strstr (error->message, pl_export_handles (path) ? "Street 2" : ".pdf"));
    g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
    g_assert_cmpstr (contents, ==, "old");
  }
}

static void
test_empty_street_is_refused (void)
{
  g_autoptr (PlProject) project = pl_project_new ();
  g_autoptr (GError) error = NULL;
  PlReportOptions options = pl_report_options_default (project);

  g_assert_null (pl_report_new (project, pl_project_current_plan (project), &options, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_VALUE);
}

/* The text of one part, with each run of white space made one space. NULL without pdftotext. */
static char *
part_text (const PlProject *project, PlReportPart part)
{
  PlReportOptions options = pl_report_options_default (project);
  g_autoptr (GRegex) spaces = g_regex_new ("\\s+", 0, 0, NULL);

  options.parts = part;
  g_autofree char *path = export_to (project, &options, "part.pdf");
  g_autofree char *text = pdf_text (path);
  return text ? g_regex_replace_literal (spaces, text, -1, 0, " ", 0, NULL) : NULL;
}

static void
test_rows_run_as_the_diagram_does (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);
  g_autofree char *diagram = part_text (project, PL_PART_DIAGRAM);
  g_autofree char *tables = part_text (project, PL_PART_COMPARISON);

  if (!diagram)
    return;
  g_assert_true (g_regex_match_simple (
      "Street 3.*Street 2.*Street 1.*Distance.*Street 3.*Street 2.*Street 1", diagram, 0, 0));
  g_assert_true (g_regex_match_simple (
      "By signal.*Street 3.*Street 2.*Street 1.*All signals.*By movement", tables, 0, 0));
}

static void
test_signatures_stand_under_what_they_sign (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);
  PlReportOptions options = pl_report_options_default (project);

  for (int with_summary = FALSE; with_summary <= TRUE; with_summary++) {
    options.parts = PL_PART_METHOD | (with_summary ? PL_PART_SUMMARY : 0);
    g_autofree char *path = export_to (project, &options, "signed.pdf");
    g_autofree char *text = pdf_text (path);
    g_auto (GStrv) pages = g_strsplit (text ? text : "", "\f", -1);
    int n_signed = 0;
    for (char **page = pages; *page; page++) {
      if (!strstr (*page, "Checked by"))
        continue;
      g_assert_nonnull (strstr (*page, "Engineer’s seal"));
      g_assert_nonnull (strstr (*page, with_summary ? "Findings" : "Manuals"));
      n_signed++;
    }
    g_assert_cmpint (n_signed, ==, text != NULL);
  }
}

/* The delays at which the model's grade changes, as a list in words. */
static char *
grade_limits (PlPractice practice)
{
  GString *limits = g_string_new (NULL);

  for (int delay_s = 0; delay_s < 1000; delay_s++)
    if (!g_str_equal (pl_level_of_service (practice, delay_s, 0),
                      pl_level_of_service (practice, delay_s + 0.1, 0)))
      g_string_append_printf (limits, ", %d", delay_s);
  gssize last = strrchr (limits->str, ',') - limits->str;
  g_string_insert (g_string_erase (limits, last, 1), last, " and");
  return g_string_free (g_string_erase (limits, 0, 2), FALSE);
}

static void
test_method_names_the_manuals_of_the_practice (void)
{
  static const char *const manuals[][2] = {
      [PL_PRACTICE_US] = {"(HCM), 7th edition", "(MUTCD), 11th edition"},
      [PL_PRACTICE_KOREAN] = {"(KHCM) of 2013", "National Police Agency"}};
  g_autoptr (PlProject) project = test_timed_street (2);

  for (PlPractice practice = PL_PRACTICE_US; practice <= PL_PRACTICE_KOREAN; practice++) {
    project->practice = practice;
    g_autofree char *text = part_text (project, PL_PART_METHOD);
    g_autofree char *limits = grade_limits (practice);
    if (!text)
      return;
    for (int i = 0; i < 2; i++) {
      g_assert_nonnull (strstr (text, manuals[practice][i]));
      g_assert_null (strstr (text, manuals[!practice][i]));
    }
    g_assert_nonnull (strstr (text, limits));
    g_assert_nonnull (strstr (text, "claims no conformance"));
  }
}

static void
test_master_counts_only_in_its_group (void)
{
  g_autoptr (PlProject) project = test_timed_street (3);

  test_set_master (project, 1);
  test_set_cut (project, 2, TRUE);
  g_autofree char *text = part_text (project, PL_PART_TIMING_SHEETS);
  if (!text)
    return;
  g_assert_true (g_regex_match_simple (
      "Offset \\(s\\) 70 .*counts from Street 2 .*Offset \\(s\\) 0 .*Itself, as master"
      ".*Offset \\(s\\) 60 .*counts from The system clock",
      text, G_REGEX_DOTALL, 0));
}

static void
test_method_states_the_settings (void)
{
  g_autoptr (PlProject) project = test_timed_street (2);

  test_propose (project)->method = g_intern_static_string ("auto");
  g_autofree char *usual = part_text (project, PL_PART_METHOD);
  project->settings.pretimed = TRUE;
  project->settings.max_v_c = 0;
  g_autofree char *changed = part_text (project, PL_PART_METHOD);
  if (!usual)
    return;
  g_assert_nonnull (strstr (usual, "v/c of at most 0.95"));
  g_assert_nonnull (strstr (usual, "evaluated as they run"));
  g_assert_null (strstr (changed, "v/c of at most"));
  g_assert_nonnull (strstr (changed, "evaluated as fixed-time"));
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/report/pdf-has-every-part-and-names-stay-text",
                   test_pdf_has_every_part_and_names_stay_text);
  g_test_add_func ("/report/diagram-alone-is-one-page", test_diagram_alone_is_one_page);
  g_test_add_func ("/report/nothing-overlaps-on-any-paper", test_nothing_overlaps_on_any_paper);
  g_test_add_func ("/report/a-long-table-repeats-its-title", test_a_long_table_repeats_its_title);
  g_test_add_func ("/report/short-notes-take-no-page", test_short_notes_take_no_page);
  g_test_add_func ("/report/long-street-runs-over-pages", test_long_street_runs_over_pages);
  g_test_add_func ("/report/paper-follows-the-practice", test_paper_follows_the_practice);
  g_test_add_func ("/report/pictures-are-what-they-say", test_pictures_are_what_they_say);
  g_test_add_func ("/report/workbook-has-numbers-as-numbers", test_workbook_has_numbers_as_numbers);
  g_test_add_func ("/report/failure-leaves-the-old-file", test_failure_leaves_the_old_file);
  g_test_add_func ("/report/empty-street-is-refused", test_empty_street_is_refused);
  g_test_add_func ("/report/method-names-the-manuals-of-the-practice",
                   test_method_names_the_manuals_of_the_practice);
  g_test_add_func ("/report/master-counts-only-in-its-group", test_master_counts_only_in_its_group);
  g_test_add_func ("/report/summary-gives-the-range-of-the-groups-cycles",
                   test_summary_gives_the_range_of_the_groups_cycles);
  g_test_add_func ("/report/method-states-the-settings", test_method_states_the_settings);
  g_test_add_func ("/report/network-has-every-route-and-controller",
                   test_network_has_every_route_and_controller);
  g_test_add_func ("/report/rows-run-as-the-diagram-does", test_rows_run_as_the_diagram_does);
  g_test_add_func ("/report/signatures-stand-under-what-they-sign",
                   test_signatures_stand_under_what_they_sign);
  g_test_add_func ("/report/summary-owns-up-to-errors-and-losses",
                   test_summary_owns_up_to_errors_and_losses);
  return g_test_run ();
}
