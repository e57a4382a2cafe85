#include "files.h"

#include "io/counts/account.h"
#include "io/samples.h"
#include "io/sheet/workbook.h"
#include "io/volumes/apply.h"
#include "io/volumes/days.h"
#include "io/volumes/match.h"

#include <locale.h>
#include <math.h>

#define assert_volume(hour, bound, turn, expected)                                                 \
  g_assert_cmpfloat ((hour).volume_vph[PL_BOUND_##bound][PL_TURN_##turn], ==, expected)

static PlCounts *
read_bytes (GBytes *bytes)
{
  g_autoptr (GError) error = NULL;
  PlCounts *counts = pl_counts_new ();

  pl_counts_add_bytes (counts, bytes, "count.csv", &error);
  g_assert_no_error (error);
  g_bytes_unref (bytes);
  return counts;
}

static PlCounts *
read_fixture (const char *name)
{
  g_autofree char *text = test_read_fixture (name);

  return read_bytes (test_bytes (text));
}

/* The first site in the peak hour, which must start at @start. */
static PlSiteHour
find_hour (const PlCounts *counts, PlCountPeriod period, const char *start)
{
  g_autoptr (GError) error = NULL;
  PlPeakHour peak;
  PlSiteHour hour;

  pl_counts_find_peak (counts, period, &peak, &error);
  g_assert_no_error (error);
  if (start) {
    PlText found = pl_minute_text (peak.start_minute);
    g_assert_cmpstr (found.text, ==, start);
  }
  g_assert_true (pl_count_site_hour (counts->sites->pdata[0], &peak, &hour));
  return hour;
}

static PlSiteHour
hour_of_text (const char *text, const char *start)
{
  g_autoptr (PlCounts) counts = read_bytes (test_bytes (text));

  return find_hour (counts, PL_WHOLE_DAY, start);
}

static void
test_utdf_volume_file (void)
{
  g_autoptr (PlCounts) counts = read_fixture ("count-utdf.csv");
  PlSiteHour hour = find_hour (counts, PL_WHOLE_DAY, "07:15");
  double profile[PL_QUARTERS_PER_DAY];

  g_assert_cmpuint (counts->sites->len, ==, 2);
  g_assert_cmpfloat (hour.total_vph, ==, 2060);
  g_assert_cmpfloat_with_epsilon (hour.phf, 2060.0 / 2240, 1e-12);
  assert_volume (hour, NB, LEFT, 51);
  g_assert_true (isnan (hour.volume_vph[PL_BOUND_EB][PL_TURN_RIGHT]));
  pl_counts_day_profile (counts, 0, 0, profile);
  g_assert_cmpfloat (profile[7 * 4 + 2], ==, 560);
  g_assert_true (isnan (profile[0]));
}

static void
test_lanes_fragment (void)
{
  static const char table[] =
      "RECORDNAME,INTID,NBL,NBT,EBT\nVolume,7,100,300,\nPHF,7,0.8,0.75,\nHeavyVehicles,7,5,2,\n";
  g_autofree char *sectioned = g_strconcat ("[Lanes]\nLane Group Data\n", table, NULL);
  PlSiteHour hour = hour_of_text (sectioned, NULL);

  assert_volume (hour, NB, THROUGH, 300);
  g_assert_cmpfloat (hour.movement_phf[PL_BOUND_NB][PL_TURN_LEFT], ==, 0.8);
  g_assert_cmpfloat (hour.heavy_pct[PL_BOUND_NB][PL_TURN_LEFT], ==, 5);
  g_assert_cmpfloat_with_epsilon (hour.phf, 400.0 / (125 + 400), 1e-12);
  assert_volume (hour_of_text (table, NULL), NB, LEFT, 100);
}

static void
test_camera_sheet_leaves_out_unassigned (void)
{
  g_autoptr (PlCounts) counts = read_fixture ("count-camera.csv");
  PlSiteHour hour = find_hour (counts, PL_WHOLE_DAY, "07:15");

  g_assert_cmpstr (((PlCountSite *) counts->sites->pdata[0])->id, ==, "Oak St & Elm St");
  assert_volume (hour, NB, RIGHT, 36);
  assert_volume (hour, NB, LEFT, 48);
  assert_volume (hour, EB, RIGHT, 0);
  assert_volume (hour, EB, U, 4);
  g_assert_cmpfloat (hour.total_vph, ==, 36 + 330 + 48 + 880 + 80 + 4);
  pl_counts_note_omissions (counts, counts->notes);
  test_assert_listed (counts->notes->left_out, "Unassigned / T");
}

static void
test_firm_report_adds_cars_and_trucks (void)
{
  g_autoptr (PlCounts) counts = read_fixture ("count-firm.csv");
  PlSiteHour morning = find_hour (counts, (PlCountPeriod){0, 720, 0}, "07:00");
  PlSiteHour evening = find_hour (counts, PL_WHOLE_DAY, "16:00");

  assert_volume (morning, SB, RIGHT, 120);
  assert_volume (morning, EB, THROUGH, 1000);
  g_assert_cmpfloat (morning.total_vph, ==, 1320);
  g_assert_cmpfloat (morning.heavy_pct[PL_BOUND_EB][PL_TURN_THROUGH], ==, 10);
  g_assert_cmpfloat (morning.pedestrians_per_h[PL_BOUND_SB], ==, 20);
  g_assert_cmpfloat (evening.total_vph, ==, 1620);
  g_assert_cmpfloat (evening.phf, ==, 1);
}

static void
test_heavy_table_is_part_of_a_total_table (void)
{
  g_autofree char *text = test_read_fixture ("count-firm.csv");
  g_autofree char *total = test_replace (text, "Printed- Cars", "Printed- Cars - Trucks");
  PlSiteHour hour = hour_of_text (total, "16:00");

  assert_volume (hour, EB, THROUGH, 1200);
  g_assert_cmpfloat (hour.heavy_pct[PL_BOUND_EB][PL_TURN_THROUGH], ==, 1.7);
}

static void
test_korean_sheet_with_classes (void)
{
  g_autofree char *text = test_read_fixture ("count-korean.csv");
  g_autoptr (PlCounts) counts = read_bytes (test_encode (text, "CP949"));
  g_autoptr (PlProject) project = pl_sample_open (PL_SAMPLE_KOREAN);
  PlSiteHour hour = find_hour (counts, PL_WHOLE_DAY, "07:00");

  assert_volume (hour, NB, LEFT, 40);
  assert_volume (hour, EB, THROUGH, 1432);
  g_assert_cmpfloat (hour.total_vph, ==, 1800);
  g_assert_cmpfloat (hour.phf, ==, 0.9);
  g_assert_cmpfloat (hour.heavy_pct[PL_BOUND_NB][PL_TURN_THROUGH], ==, 10);
  pl_counts_match (counts, project);
  g_assert_cmpint (((PlCountSite *) counts->sites->pdata[0])->signal, ==, 2);
}

static void
test_numbered_movements_wait_for_the_user (void)
{
  g_autoptr (PlCounts) counts = read_bytes (
      test_bytes ("시간,1,2,3,계\n7:00,1,2,3,6\n7:15,1,2,3,6\n7:30,1,2,3,6\n7:45,1,2,3,6\n"));
  const PlCountSite *site = counts->sites->pdata[0];
  PlCountColumn *second = &g_array_index (site->columns, PlCountColumn, 1);
  PlPeakHour peak;

  g_assert_cmpuint (site->columns->len, ==, 3);
  g_assert_false (pl_counts_find_peak (counts, PL_WHOLE_DAY, &peak, NULL));
  second->bound = PL_BOUND_WB;
  second->turn = PL_TURN_THROUGH;
  assert_volume (find_hour (counts, PL_WHOLE_DAY, "07:00"), WB, THROUGH, 8);
}

static void
test_spellings_of_times (void)
{
  static const char *const times[][6] = {
      {"Time", "16:15", "16:30", "16:45", "17:00"},
      {"Time", "1615", "1630", "1645", "1700"},
      {"Time", "4:15 PM", "4:30pm", "4:45 p.m.", "5:00:00 PM"},
      {"Time", "4:15-4:30 PM", "4:30 PM - 4:45 PM", "16:45~17:00", "17:00 to 17:15"},
      {"Time", "16:15-16:29", "16:30-16:44", "16:45-16:59", "17:00-17:14"},
      {"Time", "0.677083", "0.6875", "0.697917", "0.708333"},
      {"Time", "46091.677083", "46091.6875", "46091.697917", "46091.708333"},
      {"Time", "2026-03-10 16:15:00", "3/10/2026 4:30 PM", "2026-03-10T16:45:00Z",
       "10.03.2026 17:00"},
      {"Time", "16.15", "16.30", "16.45", "17.00"},
      {"시간", "오후 4:15", "16시 30분", "오후 4:45:00", "17시"},
      {"Interval Ending", "16:30", "16:45", "17:00", "17:15"},
      {"From,To", "16:15,16:30", "16:30,16:45", "16:45,17:00", "17:00,17:15"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (times); i++) {
    const char *const *row = times[i];
    g_autofree char *text =
        g_strdup_printf ("%s,NB Left,EBT\n%s,1,250\n%s,1,250\n%s,1,250\n%s,1,250\n", row[0], row[1],
                         row[2], row[3], row[4]);
    assert_volume (hour_of_text (text, "16:15"), EB, THROUGH, 1000);
  }
}

static void
test_spellings_of_dates (void)
{
  static const char *const dates[] = {
      "03/25/2026", "3/25/26",   "25/03/2026",         "25.03.2026",      "2026-03-25",
      "20260325",   "25-Mar-26", "\"March 25, 2026\"", "2026년 3월 25일", "46106"};
  g_autoptr (GDate) expected = g_date_new_dmy (25, G_DATE_MARCH, 2026);

  for (gsize i = 0; i < G_N_ELEMENTS (dates); i++) {
    g_autofree char *text =
        g_strdup_printf ("60 Minute Counts\nDATE,TIME,NBL,NBT\n%s,700,1,2\n", dates[i]);
    g_autoptr (PlCounts) counts = read_bytes (test_bytes (text));
    g_autoptr (GArray) days = pl_counts_list_days (counts);
    g_assert_cmpuint (g_array_index (days, guint32, 0), ==, g_date_get_julian (expected));
  }
}

static void
test_peak_spans_no_gap_and_takes_the_earliest (void)
{
  PlSiteHour hour =
      hour_of_text ("Time,NBT,SBT\n6:00,10,0\n6:15,10,0\n6:30,10,0\n6:45,10,0\n7:00,10,0\n"
                    "7:15,*,*\n7:30,99,0\n7:45,99,0\n8:00,99,0\n16:00,99,0\n",
                    "06:00");

  g_assert_cmpfloat (hour.total_vph, ==, 40);
}

static void
test_no_data_is_not_zero (void)
{
  PlSiteHour hour =
      hour_of_text ("Time,NBT,SBT\n6:00,10,30\n6:15,10,*\n6:30,10,30\n6:45,10,30\n", "06:00");

  assert_volume (hour, SB, THROUGH, 120);
  g_assert_true (hour.estimated[PL_BOUND_SB][PL_TURN_THROUGH]);
}

static void
test_columns_in_any_order_with_remarks (void)
{
  PlSiteHour hour = hour_of_text (
      "60 Minute Counts\nNBT,NBL,Remarks,INTID,TIME\n１２０,5,rain,7,0700\n", "07:00");

  assert_volume (hour, NB, THROUGH, 120);
  g_assert_cmpfloat (hour.total_vph, ==, 125);
}

static void
test_other_bin_lengths (void)
{
  g_autoptr (GString) fives = g_string_new ("Time,NBT,SBT\n");
  PlSiteHour hourly = hour_of_text ("Time,NBT,SBT\n7:00,900,\"1,204\"\n8:00,800,700\n", "07:00");

  for (int minute = 5; minute < 75; minute += 5)
    g_string_append_printf (fives, "%s,%d,0\n", pl_minute_text (420 + minute).text,
                            minute == 35 ? 40 : 10);
  g_assert_cmpfloat (hour_of_text (fives->str, "07:15").phf, ==, 150.0 / (4 * 60));
  assert_volume (hourly, SB, THROUGH, 1204);
  g_assert_true (hourly.phf_is_assumed);
}

static void
test_labels_over_the_middle_and_bare_afternoon (void)
{
  PlSiteHour hour =
      hour_of_text (",,Northbound,,,Southbound,\n,L,T,R,L,T,R\n8:45,1,1,1,1,1,1\n4:00,1,2,3,4,5,6\n"
                    "4:15,1,2,3,4,5,6\n4:30,1,2,3,4,5,6\n4:45,1,2,3,4,5,6\n",
                    "16:00");

  assert_volume (hour, NB, LEFT, 4);
  assert_volume (hour, SB, LEFT, 16);
}

static void
test_label_is_not_lent_to_another_approach (void)
{
  g_autoptr (PlCounts) counts = read_bytes (test_bytes (
      ",,,,,Southbound,,,Eastbound,\nTime,L,T,R,L,T,R,L,T,R\n7:00,1,2,3,4,5,6,7,8,9\n"));
  const GArray *columns = ((PlCountSite *) counts->sites->pdata[0])->columns;

  g_assert_cmpuint (columns->len, ==, 9);
  for (guint i = 0; i < columns->len; i++)
    g_assert_cmpint (g_array_index (columns, PlCountColumn, i).bound, ==, PL_NONE);
}

static void
test_id_with_a_decimal_point_finds_its_signal (void)
{
  g_autoptr (PlCounts) counts =
      read_bytes (test_bytes ("TIME,INTID,EBL,EBT\n700,3.0,1,2\n700,02,1,2\n700,4.5,1,2\n"));
  g_autoptr (PlProject) project = pl_sample_open (PL_SAMPLE_STUDY);

  for (int signal = 0; signal < 4; signal++) {
    pl_project_edit_signal (project, signal)->name = "Elm";
    pl_project_edit_signal (project, signal)->id_source = PL_ID_GIVEN;
  }
  pl_counts_match (counts, project);
  for (guint i = 0; i < 3; i++)
    g_assert_cmpint (((PlCountSite *) counts->sites->pdata[i])->signal, ==,
                     ((int[]){2, 1, PL_NONE})[i]);
}

static void
test_workbook_with_a_junction_on_each_sheet (void)
{
  g_autoptr (PlWorkbook) workbook = pl_workbook_new ();

  for (int sheet = 0; sheet < 2; sheet++) {
    pl_workbook_add_sheet (workbook, sheet ? "Ash Ave" : "Oak St");
    pl_workbook_add_text (workbook, "");
    pl_workbook_add_text (workbook, "Westbound");
    pl_workbook_end_row (workbook);
    pl_workbook_add_text (workbook, "");
    pl_workbook_add_text (workbook, "Thru");
    pl_workbook_add_text (workbook, "Left");
    pl_workbook_end_row (workbook);
    for (int quarter = 28; quarter < 34; quarter++) {
      pl_workbook_add_number (workbook, quarter / 96.0, -1);
      pl_workbook_add_number (workbook, sheet ? 3 * quarter : 100 - quarter, 0);
      pl_workbook_end_row (workbook);
    }
  }
  /* Oak St alone peaks at 07:00, but the two share one hour. */
  g_autoptr (PlCounts) counts = read_bytes (pl_workbook_format_xlsx (workbook, NULL));
  assert_volume (find_hour (counts, PL_WHOLE_DAY, "07:30"), WB, THROUGH, 70 + 69 + 68 + 67);
}

static void
test_counts_reach_their_signals (void)
{
  g_autofree char *elm = test_read_fixture ("elm-street.csv");
  g_autofree char *firm = test_read_fixture ("count-firm.csv");
  g_autoptr (GBytes) second = test_bytes (firm);
  g_autoptr (PlProject) project = test_import (elm, NULL);
  g_autoptr (PlCounts) counts = read_fixture ("count-camera.csv");
  g_autoptr (PlNotes) notes = pl_notes_new ();
  const PlDemand *oak = pl_period_demand (pl_project_period (project, 0), 0);
  const PlDemand *ash = pl_period_demand (pl_project_period (project, 0), 2);
  PlPeakHour peak;

  g_assert_true (pl_counts_add_bytes (counts, second, "firm.csv", NULL));
  pl_counts_match (counts, project);
  g_assert_true (pl_counts_find_peak (counts, PL_WHOLE_DAY, &peak, NULL));
  g_assert_cmpint (peak.start_minute, ==, 7 * 60);
  pl_project_edit_period (project, 0)->count_dates = "May 2019";
  g_assert_cmpint (pl_counts_apply (counts, &peak, project, 0, notes), ==, 2);
  /* One signal keeps the volumes of the earlier count. */
  g_assert_cmpstr (pl_project_period (project, 0)->count_dates, ==, "May 2019, 2026-03-10");
  g_assert_cmpstr (pl_project_period (project, 0)->peak_hour, ==, "07:00–08:00");
  g_assert_cmpfloat (oak->counts[PL_LEG_BEHIND][PL_TURN_LEFT].volume_vph, ==,
                     75 + 3); /* with U-turns */
  g_assert_cmpfloat (oak->counts[PL_LEG_AHEAD][PL_TURN_THROUGH].volume_vph, ==, 800);
  test_assert_listed (notes->assumed, "Oak St: WBT was not counted");
  /* 1320 in the hour and 345 in its busiest quarter: the factor is applied once. */
  g_assert_cmpfloat_with_epsilon (pl_count_flow_vph (&ash->counts[PL_LEG_BEHIND][PL_TURN_THROUGH]),
                                  1000 * 4 * 345.0 / 1320, 1);
  g_assert_cmpfloat (ash->counts[PL_LEG_LEFT][PL_TURN_RIGHT].pedestrians_per_h, ==, 4);
}

static void
test_faults_name_the_cell (void)
{
  static const char *const cases[][2] = {
      {"Time,NBT,SBT\n6:00,10,30\n6:15,10,3o\n", "Line 3, cell C3: “3o” is not a count"},
      {"Time,NBT,SBT\n6:00,10,-3\n", "“-3” is not a count"},
      {"Time,NBT,SBT\n6:00,10,30\n6:75,10,30\n", "Line 3: “6:75” is not a time"},
      {"Date,Time,NBT,SBT\n2/30/2026,6:00,10,30\n", "“2/30/2026” is not a date"},
      {"Time,NBT,SBT\n6:00,10,30\n6:07,10,30\n", "7 minutes apart"},
      {"Shopping list\nmilk,2\n", "No counts were found"},
      {"\xD0\xCF\x11\xE0", "damaged"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (PlCounts) counts = pl_counts_new ();
    g_autoptr (GBytes) bytes = test_bytes (cases[i][0]);
    g_autoptr (GError) error = NULL;
    g_assert_false (pl_counts_add_bytes (counts, bytes, "count.csv", &error));
    test_assert_contains (error->message, cases[i][1]);
    g_assert_cmpuint (counts->sites->len, ==, 0);
  }
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/counts/utdf-volume-file", test_utdf_volume_file);
  g_test_add_func ("/counts/lanes-fragment", test_lanes_fragment);
  g_test_add_func ("/counts/camera-sheet-leaves-out-unassigned",
                   test_camera_sheet_leaves_out_unassigned);
  g_test_add_func ("/counts/firm-report-adds-cars-and-trucks",
                   test_firm_report_adds_cars_and_trucks);
  g_test_add_func ("/counts/heavy-table-is-part-of-a-total-table",
                   test_heavy_table_is_part_of_a_total_table);
  g_test_add_func ("/counts/korean-sheet-with-classes", test_korean_sheet_with_classes);
  g_test_add_func ("/counts/numbered-movements-wait-for-the-user",
                   test_numbered_movements_wait_for_the_user);
  g_test_add_func ("/counts/spellings-of-times", test_spellings_of_times);
  g_test_add_func ("/counts/spellings-of-dates", test_spellings_of_dates);
  g_test_add_func ("/counts/peak-spans-no-gap-and-takes-the-earliest",
                   test_peak_spans_no_gap_and_takes_the_earliest);
  g_test_add_func ("/counts/no-data-is-not-zero", test_no_data_is_not_zero);
  g_test_add_func ("/counts/columns-in-any-order-with-remarks",
                   test_columns_in_any_order_with_remarks);
  g_test_add_func ("/counts/other-bin-lengths", test_other_bin_lengths);
  g_test_add_func ("/counts/labels-over-the-middle-and-bare-afternoon",
                   test_labels_over_the_middle_and_bare_afternoon);
  g_test_add_func ("/counts/label-is-not-lent-to-another-approach",
                   test_label_is_not_lent_to_another_approach);
  g_test_add_func ("/counts/id-with-a-decimal-point-finds-its-signal",
                   test_id_with_a_decimal_point_finds_its_signal);
  g_test_add_func ("/counts/workbook-with-a-junction-on-each-sheet",
                   test_workbook_with_a_junction_on_each_sheet);
  g_test_add_func ("/counts/counts-reach-their-signals", test_counts_reach_their_signals);
  g_test_add_func ("/counts/faults-name-the-cell", test_faults_name_the_cell);
  return g_test_run ();
}
