/* Counts in many layouts: each is read right, or stops the import until it is mapped. */
#include "files.h"

#include "io/counts/account.h"
#include "io/counts/read/layouts.h"
#include "io/counts/read/read.h"
#include "io/sheet/sheet-private.h"
#include "io/volumes/peak.h"
#include "support/paths.h"

#include <locale.h>
#include <math.h>

/* An hour of equal rows, each @row after its time. */
#define HOUR(row) "7:00," row "\n7:15," row "\n7:30," row "\n7:45," row "\n"
#define PLAIN "Time,NBL,NBT\n" HOUR ("1,10")

/* A line such as "#Trucks" starts a sheet of that name, and "#!Old" a hidden one. */
static GPtrArray *
make_sheets (const char *text)
{
  GPtrArray *sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_sheet_free);
  g_auto (GStrv) parts = g_strsplit (text, "#", -1);

  for (int i = *text == '#'; parts[i]; i++) {
    gsize name_length = i ? strcspn (parts[i], "\n") : 0;
    gboolean hidden = i && *parts[i] == '!';
    PlSheet *sheet =
        pl_sheet_from_clipboard (g_strdelimit (parts[i] + name_length + (i > 0), ",", '\t'));
    g_free (sheet->name);
    sheet->name = g_strndup (parts[i] + hidden, name_length - hidden);
    sheet->hidden = hidden;
    g_ptr_array_add (sheets, sheet);
  }
  return sheets;
}

static PlCounts *
read_text (const char *text, const PlCountMapping *mapping)
{
  g_autoptr (GPtrArray) sheets = make_sheets (text);
  g_autoptr (GError) error = NULL;
  PlCounts *counts = pl_counts_new ();

  g_test_message ("%s", text);
  pl_counts_add_sheets (counts, sheets, "count.xlsx", mapping, &error);
  g_assert_no_error (error);
  return counts;
}

static PlCounts *
read_fixture (const char *name, GError **error)
{
  g_autofree char *relative = g_build_filename ("tests", "io", "data", name, NULL);
  g_autofree char *path = test_source_path (relative);
  PlCounts *counts = pl_counts_new ();

  pl_counts_add_file (counts, path, NULL, error);
  return counts;
}

/* The one junction in its peak hour, as "07:00 NBL 4 NBT 40 NB peds 8". */
static void
assert_hour (const PlCounts *counts, const char *expected)
{
  g_autoptr (GError) error = NULL;
  PlPeakHour peak;
  PlSiteHour hour;

  pl_counts_check (counts, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (counts->sites->len, ==, 1);
  g_assert_true (pl_counts_find_peak (counts, PL_WHOLE_DAY, &peak, NULL));
  g_assert_true (pl_count_site_hour (counts->sites->pdata[0], &peak, &hour));
  g_autoptr (GString) found = g_string_new (pl_minute_text (peak.start_minute).text);
  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (hour.volume_vph[bound][turn] > 0)
        g_string_append_printf (found, " %s %.0f", pl_bound_movement_name (bound, turn).text,
                                hour.volume_vph[bound][turn]);
    if (hour.pedestrians_per_h[bound] > 0)
      g_string_append_printf (found, " %s peds %.0f", pl_bound_name (bound),
                              hour.pedestrians_per_h[bound]);
  }
  g_assert_cmpstr (found->str, ==, expected);
}

static double
omitted (const PlCounts *counts, PlOmitReason reason)
{
  g_auto (PlCountAccount) account = pl_count_site_account (counts, counts->sites->pdata[0]);
  double count = 0;

  for (guint i = 0; i < account.omissions->len; i++)
    if (g_array_index (account.omissions, PlOmission, i).reason == reason)
      count += g_array_index (account.omissions, PlOmission, i).count;
  return count;
}

static void
test_files_of_cities (void)
{
  static const char even[] = "07:00 NBL 40 NBT 400 NBR 80 SBL 40 SBT 400 SBR 80 EBL 40 EBT 400 "
                             "EBR 80 WBL 40 WBT 400 WBR 80";
  static const char *const cases[][2] = {
      {"straight-through.csv", even},
      {"numbered-turns.csv", even},
      {"appr-columns.csv",
       "07:00 NBL 40 NBT 820 NBR 80 SBL 40 SBT 420 SBR 80 EBL 40 EBT 1620 EBR 80 "
       "WBL 40 WBT 1220 WBR 80"},
      {"time-over-one-day.xlsx", "08:00 NBL 40 NBT 800 NBR 80 SBL 40 SBT 800 SBR 80 EBL 40 EBT 800 "
                                 "EBR 80 WBL 40 WBT 800 WBR 80"},
      {"iso-time-cells.xlsx", "07:00 NBT 40 SBT 40 EBT 40 WBT 40"},
      {"camera-classes.xlsx",
       "07:00 NBL 40 NBT 420 NBR 80 NB peds 40 SBL 40 SBT 420 SBR 80 SB peds 40 EBL 40 EBT 420 "
       "EBR 80 EB peds 40 WBL 40 WBT 420 WBR 80 WB peds 40"},
      {"quarter-hour-only.csv", "07:00 NBT 1000 SBT 400 EBT 400 WBT 400"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (PlCounts) counts = read_fixture (cases[i][0], &error);
    g_assert_no_error (error);
    assert_hour (counts, cases[i][1]);
  }
}

static void
test_short_count_is_a_flow_rate (void)
{
  g_autoptr (PlCounts) counts = read_fixture ("quarter-hour-only.csv", NULL);
  g_auto (PlCountAccount) account = pl_count_site_account (counts, counts->sites->pdata[0]);
  PlSiteHour hour;

  test_assert_listed (counts->notes->assumed, "only 15 minutes were counted");
  g_assert_cmpfloat (account.used, ==, 550);
  g_assert_true (
      pl_count_site_hour (counts->sites->pdata[0], &(PlPeakHour){.start_minute = 420}, &hour));
  g_assert_cmpfloat (hour.phf, ==, 1);
}

static void
test_too_many_columns_are_refused (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlCounts) counts = read_fixture ("513-columns.csv", &error);

  g_assert_cmpuint (counts->sites->len, ==, 0);
  test_assert_contains (error->message, "limit of 512");
}

static void
test_usual_words (void)
{
  static const char *const cases[][2] = {
      {"N.B. Lt", "NBL"},
      {"Left (SB)", "SBL"},
      {"Thru_Eastbound", "EBT"},
      {"WB Rgt", "WBR"},
      {"From N Straight Ahead", "SBT"},
      {"E leg Str", "WBT"},
      {"NB_U_Turn_Vol", "NBU"},
      {"South to East", "NBR"},
      {"W->N", "EBL"},
      {"남→서", "NBL"},
      {"북측 직진", "SBT"},
      {"동향 우회전", "EBR"},
      {"w_appr_bus_l", "EBL"},
      {"EB Right Turn on Red", "EBR"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    int bound = PL_NONE, turn = pl_words_turn (cases[i][0], &bound);
    g_test_message ("%s", cases[i][0]);
    g_assert_true (bound != PL_NONE && turn != PL_NONE);
    PlText name = pl_bound_movement_name (bound, turn);
    g_assert_cmpstr (name.text, ==, cases[i][1]);
  }
}

static void
test_layouts_that_are_understood (void)
{
  static const char *const cases[][2] = {
      /* A row for each movement and class, and none for a zero. */
      {"study_name,datetime_bin,classification,entry_dir_name,movement,volume\n"
       "A / B,2026-03-10 07:00:00,Lights,N,thru,10\nA / B,2026-03-10 07:00:00,Buses,N,thru,1\n"
       "A / B,2026-03-10 07:15:00,Lights,N,thru,10\nA / B,2026-03-10 07:30:00,Lights,N,thru,10\n"
       "A / B,2026-03-10 07:45:00,Lights,N,thru,10\nA / B,2026-03-10 07:45:00,Lights,E,left,3\n"
       "A / B,2026-03-10 07:45:00,Bicycles on Road,E,left,9\n"
       "A / B,2026-03-10 07:30:00,Pedestrians,E,Peds CW,2\n"
       "A / B,2026-03-10 07:30:00,Pedestrians,E,Peds CCW,2\n",
       "07:00 SBT 41 WBL 3 WB peds 4"},
      {"Time,Movement,Lane,Total\n" HOUR ("NBT,1,5") HOUR ("NBT,2,5") HOUR ("EBL,1,2"),
       "07:00 NBT 40 EBL 8"},
      {"60 minutes\nTime,Direction,Left,Thru,Total\n7:00,Northbound,1,2,3\n,Southbound,3,4,7\n",
       "07:00 NBL 1 NBT 2 SBL 3 SBT 4"},
      /* A table, or a sheet, for each approach. */
      {"Northbound\nTime,L,T\n" HOUR ("1,2") "Eastbound\nTime,L,T\n" HOUR ("3,4"),
       "07:00 NBL 4 NBT 8 EBL 12 EBT 16"},
      {"#NB\nTime,L,T\n" HOUR ("1,2") "#EB\nTime,L,T\n" HOUR ("3,4"),
       "07:00 NBL 4 NBT 8 EBL 12 EBT 16"},
      /* Morning and evening side by side. */
      {"Time,NBL,NBT,Time,NBL,NBT\n7:00,1,2,16:00,3,4\n7:15,1,2,16:15,3,4\n7:30,1,2,16:30,3,4\n"
       "7:45,1,2,16:45,3,4\n",
       "16:00 NBL 12 NBT 16"},
      /* Streets beside the approaches, a row of lanes, and running totals. */
      {"Location:,Oak & Elm\n15-Min Count Period,Oak St (Northbound),,,Elm St (Eastbound),,,Total,"
       "Hourly Totals\nBeginning At,Left,Thru,RTOR,Left,Thru,Right,,\n,1,2,0,1,2,0\n" HOUR (
           "1,2,3,4,5,6,21,84") "Heavy Trucks,0,1,0,0,2,0\n",
       "07:00 NBL 4 NBT 8 NBR 12 EBL 16 EBT 20 EBR 24"},
      /* The heavy vehicles beside a total that includes them. */
      {",NBL,,NBT,\nTime,Total,Trucks,Total,Trucks\n" HOUR ("10,1,20,2"), "07:00 NBL 40 NBT 80"},
      {"시간,남측,,,\n,직진,,,좌회전\n,소형,대형,기타,소형\n" HOUR ("5,2,1,3"),
       "07:00 NBL 12 NBT 32"},
      {"End Time,Start Time,NBL,NBT\n7:15,7:00,1,2\n7:30,7:15,1,2\n7:45,7:30,1,2\n8:00,7:45,1,2\n",
       "07:00 NBL 4 NBT 8"},
      {"Time,NBL,NBT\n7:30,1,2\n7:00,1,2\n7:45,1,2\n7:15,1,2\n", "07:00 NBL 4 NBT 8"},
      {"Period,Interval,Time,NBL,NBT\nAM Peak,1,7:00,1,2\nAM Peak,2,7:15,1,2\nAM Peak,3,7:30,1,2\n"
       "AM Peak,4,7:45,1,2\n",
       "07:00 NBL 4 NBT 8"},
      {",Northbound,,Eastbound,\n,Twin Peaks Rd,,Factory St,\nTime,L,T,L,T\n" HOUR ("1,2,3,4"),
       "07:00 NBL 4 NBT 8 EBL 12 EBT 16"},
      {",Eastbound,,Northbound,\nT,L,T,L,\n4,3,2,1,7:00\n4,3,2,1,8:00\n",
       "07:00 NBL 1 NBT 2 EBL 3 EBT 4"},
      {"Nr,Time,NL,NT\n1,7:00,1,2\n2,8:00,1,2\n", "07:00 NBL 1 NBT 2"},
      {"Hour,Minute,NBL,NBT\n7,0,1,2\n7,15,1,2\n7,30,1,2\n7,45,1,2\n", "07:00 NBL 4 NBT 8"},
      {"Time,From,To,Volume\n" HOUR ("South,West,1") HOUR ("West,East,2"), "07:00 NBL 4 EBT 8"},
      {"PERCENT HEAVY VEHICLES\nNBL,NBT\n0,10\nALL-VEHICLE VOLUMES\n" PLAIN
       "HEAVY-VEHICLE VOLUMES\nTime,NBL,NBT\n" HOUR ("0,1") "BICYCLE VOLUMES\n" PLAIN,
       "07:00 NBL 4 NBT 40"},
      {"Time,NBL,NBT\n7,1,2\n8,3,4\n", "08:00 NBL 3 NBT 4"},
      {"#All Vehicles\nTime,NB RTOR,NB Right\n" HOUR ("1,9") "#Trucks\nTime,NBR\n" HOUR ("3"),
       "07:00 NBR 40"},
      /* Sheets that are no junctions. */
      {"#Summary\n" PLAIN "#Oak St\n" PLAIN "#!Old\n" PLAIN
       "#Weather\nTime,Wind,Rain\n" HOUR ("3,4"),
       "07:00 NBL 4 NBT 40"},
      {"#Oak St\n" PLAIN "#Bicycles\n" PLAIN "#Bicycles on Crosswalk\nTime,NB Peds,SB Peds\n" HOUR (
           "5,5") "#Peds\nTime,South Leg,North Leg\n" HOUR ("2,0"),
       "07:00 NBL 4 NBT 40 NB peds 8"},
      {"#Oak St - Cars\n" PLAIN "#Oak St - Single-Unit Trucks\n" PLAIN, "07:00 NBL 8 NBT 80"},
      {"#Summary\n" PLAIN "#Trucks\nTime,NBL,NBT\n" HOUR ("0,1"), "07:00 NBL 4 NBT 40"},
      {"#Vehicles\n" PLAIN "#Motorcycles\nTime,NBL,NBT\n" HOUR ("0,1"), "07:00 NBL 4 NBT 40"},
      {"#Cars\n" PLAIN "#Trucks\n" PLAIN "#Totals\nTime,NBL,NBT\n" HOUR ("2,20"),
       "07:00 NBL 8 NBT 80"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (PlCounts) counts = read_text (cases[i][0], NULL);
    assert_hour (counts, cases[i][1]);
    g_assert_cmpint (((PlCountSite *) counts->sites->pdata[0])->n_wrong_totals, ==, 0);
  }
}

static void
test_lost_traffic_stops_the_import (void)
{
  static const struct {
    const char *text;
    PlOmitReason reason;
    double lost, in_file;
  } cases[] = {
      {"Time,NBL,NBT,Slip\n" HOUR ("1,10,5"), PL_OMIT_UNKNOWN_COLUMN, 20, 64},
      {"Time,NBL,NBT,Northbound other\n" HOUR ("1,10,5"), PL_OMIT_UNKNOWN_COLUMN, 20, 64},
      {"Time,Slip,NBL,NBT\n" HOUR ("5,1,10"), PL_OMIT_UNKNOWN_COLUMN, 20, 64},
      {"Time,NBL,NBT\n" HOUR ("1,10,5"), PL_OMIT_UNKNOWN_COLUMN, 20, 64},
      {"Time,NBL,NBT,SB Total\n" HOUR ("1,10,5"), PL_OMIT_UNKNOWN_COLUMN, 20, 64},
      /* A label is missing, or columns have been moved under merged labels. */
      {",Northbound,,,,,\nTime,L,T,R,L,T,R\n" HOUR ("1,1,1,1,1,1"), PL_OMIT_UNKNOWN_COLUMN, 24, 24},
      {",Northbound,,,,Southbound,\nTime,L,R,T,R,L,T\n" HOUR ("1,1,1,1,1,1"),
       PL_OMIT_UNKNOWN_COLUMN, 24, 24},
      {",Eastbound,,Northbound,,\nTotal,T,L,T,L,Time\n10,4,3,2,1,7:00\n", PL_OMIT_UNKNOWN_COLUMN,
       10, 10},
      {"Time,NBL,NBT\nseven,2,3\n" HOUR ("1,10"), PL_OMIT_UNREAD_ROWS, 5, 49},
      {"Time,Direction,L,T\n" HOUR ("North,1,10"), PL_OMIT_UNKNOWN_COLUMN, 44, 44},
      {PLAIN "Time,1,2\n16:00,5,5\n16:15,5,5\n", PL_OMIT_UNKNOWN_COLUMN, 20, 64},
      {PLAIN "8 o'clock,2,3\n", PL_OMIT_UNREAD_ROWS, 5, 49},
      {PLAIN ",2,3\n,2,3\n", PL_OMIT_UNREAD_ROWS, 10, 54},
      {"#Oak\n" PLAIN "#Ash\n" HOUR ("1,2,3"), PL_OMIT_UNREAD_ROWS, 24, 68},
      {PLAIN "Bank 2\nTime,NBL,NBT\n" HOUR ("2,3"), PL_OMIT_CONFLICT, 20, 64},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (PlCounts) counts = read_text (cases[i].text, NULL);
    g_auto (PlCountAccount) account = pl_count_site_account (counts, counts->sites->pdata[0]);
    g_assert_false (pl_counts_check (counts, NULL));
    g_assert_cmpfloat (omitted (counts, cases[i].reason), ==, cases[i].lost);
    g_assert_cmpfloat (account.in_file, ==, cases[i].in_file);
    pl_counts_waive (counts);
    g_assert_true (pl_counts_check (counts, NULL));
    pl_counts_note_omissions (counts, counts->notes);
    test_assert_listed (counts->notes->left_out, "left out");
  }
}

static void
test_account_of_a_camera (void)
{
  g_autoptr (PlCounts) counts = read_fixture ("count-camera.csv", NULL);
  g_autoptr (PlCounts) classes = read_fixture ("camera-classes.xlsx", NULL);
  g_autoptr (PlCounts) fives =
      read_text ("Time,NBL,NBT\n7:00,1,2\n7:05,1,2\n7:10,1,2\n7:15,1,3\n", NULL);
  g_auto (PlCountAccount) account = pl_count_site_account (counts, counts->sites->pdata[0]);

  g_assert_false (account.stops);
  g_assert_cmpfloat (account.used, ==, 41 + 390 + 58 + 1030 + 95 + 4);
  g_assert_cmpfloat (omitted (counts, PL_OMIT_UNASSIGNED), ==, 1040);
  g_assert_cmpfloat (account.in_file, ==, account.used + 1040);
  g_assert_cmpfloat (omitted (classes, PL_OMIT_BICYCLES), ==, 8 * 4 * 7);
  g_assert_cmpfloat (omitted (fives, PL_OMIT_PART_OF_BIN), ==, 4);
}

static void
test_doubts_are_noted (void)
{
  static const char *const cases[][2] = {
      {"Date,Time,NBL,NBT\n01/03/2026,7:00,1,2\n02/03/2026,7:00,1,2\n", "the day first"},
      {"#Trucks\n" PLAIN, "only heavy vehicles"},
      {"#Cars\n" PLAIN "#Trucks\nTime,NBL,NBT\n7:00,1,1\n7:15,1,1\n", "not counted at all times"},
      {"Time,NBL,NBT,NBT\n" HOUR ("1,2,3"), "Several columns count NBT"},
      {"Time,North Left,North Thru\n" HOUR ("1,2"), "its traffic is SB"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (PlCounts) counts = read_text (cases[i][0], NULL);
    test_assert_listed (counts->notes->assumed, cases[i][1]);
  }
}

static void
test_own_totals_are_checked (void)
{
  static const char *const sound[] = {"count-camera.csv", "count-firm.csv", "count-korean.csv",
                                      "numbered-turns.csv"};
  static const char *const wrong[][2] = {
      {"Time,NBL,NBT,Total\n7:00,1,2,3\n7:15,1,2,9\n", "D3 is 9, but the counts add up to 3"},
      {PLAIN "Total,4,50\n", "C6 is 50, but the counts add up to 40"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (sound); i++) {
    g_autoptr (PlCounts) counts = read_fixture (sound[i], NULL);
    const PlCountSite *site = counts->sites->pdata[0];
    g_assert_cmpint (site->n_totals, >, 0);
    g_assert_cmpint (site->n_wrong_totals, ==, 0);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (wrong); i++) {
    g_autoptr (PlCounts) counts = read_text (wrong[i][0], NULL);
    test_assert_listed (counts->notes->assumed, wrong[i][1]);
  }
}

/* @columns has a bar between its parts. */
static PlCountMapping *
make_mapping (const char *text, int first_row, int n_rows, gboolean across, const char *columns)
{
  g_autoptr (GPtrArray) sheets = make_sheets (text);
  g_autoptr (GPtrArray) turned = pl_count_sheets_turn (sheets, NULL);
  g_auto (GStrv) parts = g_strsplit (columns, "|", -1);
  const PlSheet *sheet = (across ? turned : sheets)->pdata[0];
  PlCountMapping *mapping = pl_count_mapping_new ();

  mapping->first_row = first_row;
  mapping->n_rows = n_rows;
  mapping->across = across;
  for (char **part = parts; *part; part++)
    g_assert_true (pl_count_mapping_parse (mapping, sheet, *part, NULL));
  pl_count_mapping_bind (mapping, sheet, NULL);
  return mapping;
}

static void
test_mapping_by_hand_and_from_memory (void)
{
  static const struct {
    const char *text;
    int first_row, n_rows;
    gboolean across;
    const char *columns, *hour;
  } cases[] = {
      {"Zählung\nUhr,1,2,,3,4,Summe\n" HOUR ("1,2,,3,4,10"), 1, 1, FALSE,
       "A=time|B-F=NB,EB:L,T|G=total", "07:00 NBL 4 NBT 8 EBL 12 EBT 16"},
      {HOUR ("1,2,3,4,9"), 0, 0, FALSE, "A=end-time|B-E=SBT,WBT:light,heavy|F=none",
       "06:45 SBT 12 WBT 28"},
      {",시청 방면,,역 방면,\n시간,좌,직,좌,직\n" HOUR ("1,2,3,4"), PL_NONE, 0, FALSE,
       "B-C=WB|D-E=NB", "07:00 NBL 12 NBT 16 WBL 4 WBT 8"},
      {"Movement,7:00,7:15,7:30,7:45\nNBL,1,1,1,1\nSBT,2,2,2,2\n", PL_NONE, 0, TRUE, "",
       "07:00 NBL 4 SBT 8"},
      {"Heure,Sens,Mvt,Nombre\n" HOUR ("NB,L,2") HOUR ("SB,T,3"), 0, 1, FALSE,
       "A-D=time,approach,turn,count", "07:00 NBL 8 SBT 12"},
      {",Left,,Thru,\nTime,NB,SB,NB,SB\n" HOUR ("1,2,3,4"), 0, 2, FALSE, "B-E=L,T:NB,SB",
       "07:00 NBL 4 NBT 12 SBL 8 SBT 16"},
  };
  g_autoptr (GKeyFile) layouts = g_key_file_new ();
  g_autoptr (GPtrArray) other = make_sheets (PLAIN);
  gboolean exact = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (PlCountMapping) mapping = make_mapping (
        cases[i].text, cases[i].first_row, cases[i].n_rows, cases[i].across, cases[i].columns);
    g_autoptr (PlCounts) counts = read_text (cases[i].text, mapping);
    assert_hour (counts, cases[i].hour);
    pl_count_layouts_remember (layouts, mapping, "first.xlsx");
  }
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *next = g_strconcat (cases[i].across ? "" : "A title\n", cases[i].text, NULL);
    g_autoptr (GPtrArray) sheets = make_sheets (next);
    g_autoptr (PlCountMapping) mapping = pl_count_layouts_find (layouts, sheets, &exact);
    g_autoptr (PlCounts) counts = read_text (next, mapping);
    assert_hour (counts, cases[i].hour);
    test_assert_listed (counts->notes->assumed, "made for first.xlsx");
    g_assert_cmpint (exact, ==, cases[i].n_rows > 0 || cases[i].first_row == PL_NONE);
  }
  g_assert_null (pl_count_layouts_find (layouts, other, &exact));
}

static void
test_memory_minds_the_names (void)
{
  static const char next[] = ",Pine,,Ash,\nTime,L,T,L,T\n" HOUR ("1,2,3,4");
  g_autoptr (PlCountMapping) made =
      make_mapping (",Oak,,Elm,\nTime,L,T,L,T\n" HOUR ("1,2,3,4"), 0, 2, FALSE, "B-E=NB,EB:L,T");
  g_autoptr (GPtrArray) renamed = make_sheets (next);
  g_autoptr (GPtrArray) stated = make_sheets (",SB,,WB,\nTime,L,T,L,T\n" HOUR ("1,2,3,4"));
  g_autoptr (GKeyFile) layouts = g_key_file_new ();
  gboolean exact = TRUE;

  pl_count_layouts_remember (layouts, made, "oak.csv");
  g_autoptr (PlCountMapping) found = pl_count_layouts_find (layouts, renamed, &exact);
  g_autoptr (PlCounts) counts = read_text (next, found);
  g_assert_false (exact);
  test_assert_listed (counts->notes->assumed, "other names");
  g_assert_null (pl_count_layouts_find (layouts, stated, &exact));
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/count-layouts/files-of-cities", test_files_of_cities);
  g_test_add_func ("/count-layouts/short-count-is-a-flow-rate", test_short_count_is_a_flow_rate);
  g_test_add_func ("/count-layouts/too-many-columns-are-refused",
                   test_too_many_columns_are_refused);
  g_test_add_func ("/count-layouts/usual-words", test_usual_words);
  g_test_add_func ("/count-layouts/layouts-that-are-understood", test_layouts_that_are_understood);
  g_test_add_func ("/count-layouts/lost-traffic-stops-the-import",
                   test_lost_traffic_stops_the_import);
  g_test_add_func ("/count-layouts/account-of-a-camera", test_account_of_a_camera);
  g_test_add_func ("/count-layouts/doubts-are-noted", test_doubts_are_noted);
  g_test_add_func ("/count-layouts/own-totals-are-checked", test_own_totals_are_checked);
  g_test_add_func ("/count-layouts/mapping-by-hand-and-from-memory",
                   test_mapping_by_hand_and_from_memory);
  g_test_add_func ("/count-layouts/memory-minds-the-names", test_memory_minds_the_names);
  return g_test_run ();
}
