/* Finds the columns that say what a row is about: its time, date, junction, movement and class. */
#include "io/counts/read/steps.h"

#include "base/numeral.h"
#include "io/text/text.h"

#include <math.h>
#include <string.h>

#define LABEL_COLUMNS 24 /* a time without a heading is among the first so many */
#define ROWS_TO_FIRST_BIN 12
#define ROWS_TO_TELL_DAYS 200
#define MAX_DAYS_IN_TIMES 400

/* Where several columns would do, the earlier entry wins. */
static const struct {
  PlRoleKind kind;
  const char *keys;
} label_keys[] = {
    {PL_ROLE_DATE, "date|countdate|studydate|surveydate|startdate|날짜|일자|조사일|조사일자"},
    {PL_ROLE_JUNCTION, "intid|intersectionid|signalid|siteid|node|nodeid"},
    {PL_ROLE_JUNCTION, "intersection|intersectionname|junction|site|sitename|location|locationname|"
                       "studyname|signal|교차로|교차로명|지점|지점명"},
    {PL_ROLE_JUNCTION, "id"},
    {PL_ROLE_APPROACH, "direction|dir|bound|directionoftravel|traveldirection|방향|진행방향"},
    {PL_ROLE_APPROACH, "approach|leg|arm|entry|entrance|entryleg|entrydirname|fromleg|접근로"},
    {PL_ROLE_TURN, "movement|movementtype|mvmt|turn|turntype|turningmovement|maneuver|회전|이동류"},
    {PL_ROLE_APPROACH, "from|origin"},
    {PL_ROLE_TURN, "to|exit|exitleg|toleg|exitdirname|destination"},
    {PL_ROLE_MINUTE, "minute|min|분"},
    {PL_ROLE_CLASS, "class|classification|vehicleclass|vehicletype|mode|차종"},
    {PL_ROLE_LANE, "lane|lanes|lanenumber|차로"},
};

gboolean
pl_count_heading_is_time (const char *text)
{
  g_autofree char *key = pl_text_key (text);
  int bound = PL_NONE;

  return (pl_key_has (key, "time|interval|시간|시각|일시") &&
          !pl_key_has (key, "zone|total|합계|left|thru|through|right") &&
          !pl_words_approach (text, &bound)) ||
         pl_key_is (key, "hourbeginning|hourending|start|begin|beginning|from|to|period|end|ending|"
                         "hour|시|구분|시작|종료|"
                         "periodstart|periodend|periodbeginning|periodending|binstart|binend");
}

gboolean
pl_count_heading_is_remark (const char *text)
{
  g_auto (GStrv) words = pl_text_words (text);
  g_autofree char *key = pl_text_key (text);

  for (gsize i = 0; i < G_N_ELEMENTS (label_keys); i++)
    if (pl_key_is (key, label_keys[i].keys))
      return TRUE;
  return *key && (pl_key_is (words[g_strv_length (words) - 1], "id|uid|code|type|name") ||
                  pl_key_is (key, "latitude|longitude|lat|lon|lng|long|px|year|month|day|weekday|"
                                  "dayofweek|weather|temp|temperature|no|row|index|note|notes|"
                                  "remark|remarks|comment|comments|비고|번호|순번|연번|요일|날씨"));
}

static gboolean
is_turn (const char *text)
{
  int bound = PL_NONE, turn = pl_words_turn (text, &bound);

  return turn != PL_NONE && turn != PL_COUNT_TOTAL;
}

gboolean
pl_count_row_has_turns (const PlSheet *sheet, int row)
{
  int turns = 0;

  for (int column = 0; column < MIN (pl_sheet_row_length (sheet, row), PL_MAX_COUNT_COLUMNS);
       column++)
    turns += is_turn (pl_sheet_text (sheet, row, column));
  return turns >= 2 || (turns == 1 && pl_count_row_has_time (sheet, row));
}

gboolean
pl_count_row_has_time (const PlSheet *sheet, int row)
{
  int length = pl_sheet_row_length (sheet, row);

  for (int column = 0; length > 1 && column < MIN (length, LABEL_COLUMNS); column++)
    if (pl_count_heading_is_time (pl_sheet_text (sheet, row, column)))
      return TRUE;
  return FALSE;
}

gboolean
pl_count_cell_is_time (const PlCountPage *page, int row, int column)
{
  const char *text = pl_sheet_text (page->sheet, row, column);
  PlStamp stamp;

  return text[strspn (text, "0123456789")] &&
         pl_calendar_parse_stamp (&page->calendar, text, &stamp) &&
         (strchr (text, ':') || stamp.minute % 5 == 0);
}

static gboolean
is_label (const PlCountHeader *header, int column)
{
  for (int kind = PL_ROLE_TIME; kind < PL_ROLE_COUNT; kind++)
    if (header->labels[kind] == column)
      return TRUE;
  return FALSE;
}

static void
set_label (PlCountHeader *header, const PlCountMapping *mapping, PlRoleKind kind, int column)
{
  if (header->labels[kind] == PL_NONE && !is_label (header, column) &&
      (!mapping || !mapping->roles[column].kind))
    header->labels[kind] = column;
}

static gboolean
has_plain_time (const PlCountHeader *header, const PlCountPage *page, int column)
{
  for (int row = header->last_row + 1; row <= header->last_row + ROWS_TO_FIRST_BIN; row++)
    if (pl_count_cell_is_time (page, row, column))
      return TRUE;
  return FALSE;
}

/* "Period" and "Interval" may name or number the bins, so a column with plain times goes first. */
static void
find_time_headings (PlCountHeader *header, const PlCountPage *page, int anchor, int upper,
                    const PlCountMapping *mapping)
{
  int width = MIN (pl_sheet_n_columns (page->sheet), PL_MAX_COUNT_COLUMNS);
  const int *labels = header->labels;

  for (int round = 0;
       round < 3 && labels[PL_ROLE_TIME] == PL_NONE && labels[PL_ROLE_END_TIME] == PL_NONE; round++)
    for (int column = 0; column < width; column++) {
      const char *text = pl_sheet_text (page->sheet, anchor, column);
      const char *over = pl_sheet_text (page->sheet, upper, column);
      g_autofree char *key = pl_text_key (*text ? text : over);
      g_autofree char *over_key = pl_text_key (over);
      if (!pl_count_heading_is_time (key) || !page->has_figures[column] ||
          (round == 0 && !has_plain_time (header, page, column)) ||
          (round == 1 && !pl_key_has (key, "time|시간|시각")))
        continue;
      gboolean ends = pl_key_has (key, "end|종료") || g_str_equal (key, "to") ||
                      pl_key_has (over_key, "ending|endtime|종료");
      set_label (header, mapping, ends ? PL_ROLE_END_TIME : PL_ROLE_TIME, column);
    }
}

static void
find_by_headings (PlCountHeader *header, const PlSheet *sheet, int anchor, int upper,
                  const PlCountMapping *mapping)
{
  int width = MIN (pl_sheet_n_columns (sheet), PL_MAX_COUNT_COLUMNS);
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func (g_free);

  for (int column = 0; column < width; column++) {
    const char *text = pl_sheet_text (sheet, anchor, column);
    char *key = pl_text_key (*text ? text : pl_sheet_text (sheet, upper, column));
    g_ptr_array_add (keys, key);
    if (!*text && !pl_key_is (key, label_keys[0].keys))
      *key = '\0'; /* "Direction" over an empty heading names its own row */
  }
  for (gsize i = 0; i < G_N_ELEMENTS (label_keys); i++)
    for (int column = 0; column < width; column++)
      if (pl_key_is (keys->pdata[column], label_keys[i].keys))
        set_label (header, mapping, label_keys[i].kind, column);
}

/* The first row under the header with a time before the counts, and in @found that column. */
static int
find_first_bin (const PlCountHeader *header, const PlCountPage *page, int *found)
{
  int stated =
      header->labels[header->labels[PL_ROLE_TIME] != PL_NONE ? PL_ROLE_TIME : PL_ROLE_END_TIME];
  int from = MAX (stated, 0);
  int end = stated != PL_NONE ? stated + 1 : MIN (header->first_column, LABEL_COLUMNS);
  int last_row = header->last_row + (header->last_row < 0 ? ROWS_TO_TELL_DAYS : ROWS_TO_FIRST_BIN);

  for (int row = header->last_row + 1; row <= last_row; row++) {
    for (*found = from; *found < end; (*found)++)
      if (pl_count_cell_is_time (page, row, *found))
        return row;
    *found = pl_sheet_row_length (page->sheet, row) - 1;
    if (stated == PL_NONE && *found > MIN (header->first_column, 1) &&
        strchr (pl_sheet_text (page->sheet, row, *found), ':') &&
        pl_count_cell_is_time (page, row, *found))
      return row;
  }
  /* Only where no cell is plainly a time may 715 be one. */
  for (int row = header->last_row + 1; row <= last_row; row++)
    for (*found = from; *found < end; (*found)++) {
      const char *text = pl_sheet_text (page->sheet, row, *found);
      PlStamp stamp;
      if ((*found == stated || (!is_label (header, *found) && strlen (text) >= strlen ("715"))) &&
          pl_calendar_parse_stamp (&page->calendar, text, &stamp) && !stamp.day)
        return row;
    }
  *found = PL_NONE;
  return PL_NONE;
}

/* Finds the labels that have no heading, by the first bin. */
static void
find_by_content (PlCountHeader *header, const PlCountPage *page, const PlCountMapping *mapping)
{
  const PlSheet *sheet = page->sheet;
  int *labels = header->labels;
  int time = PL_NONE, row = find_first_bin (header, page, &time);

  if (row == PL_NONE)
    return;
  /* "Movement" may stand over the times, to name the row of headings. */
  for (int kind = PL_ROLE_DATE; kind < PL_ROLE_COUNT; kind++)
    if (labels[kind] == time && !(mapping && mapping->roles[time].kind))
      labels[kind] = PL_NONE;
  /* From and To may head times as well as legs. */
  for (int kind = PL_ROLE_APPROACH; kind <= PL_ROLE_TURN; kind++)
    if (strchr (pl_sheet_text (sheet, row, labels[kind]), ':') &&
        pl_count_cell_is_time (page, row, labels[kind]))
      labels[kind] = PL_NONE;
  set_label (header, mapping, PL_ROLE_TIME, time);
  for (int column = 0; column < MIN (header->first_column, LABEL_COLUMNS); column++) {
    const char *text = pl_sheet_text (sheet, row, column);
    if (column > time && column <= time + 2 && pl_count_cell_is_time (page, row, column) &&
        (strchr (text, ':') || !*pl_sheet_text (sheet, header->last_row, column)))
      set_label (header, mapping, PL_ROLE_END_TIME, column);
    else if (column < time && !*pl_sheet_text (sheet, header->last_row, column) &&
             pl_calendar_parse_date (&page->calendar, text))
      set_label (header, mapping, PL_ROLE_DATE, column);
  }
  /* An ID that changes with the time numbers the rows. */
  int id = labels[PL_ROLE_JUNCTION];
  g_autofree char *key = pl_text_key (pl_sheet_text (sheet, header->last_row, id));
  if (g_str_equal (key, "id") && !(mapping && mapping->roles[id].kind) &&
      *pl_sheet_text (sheet, row + 1, id) &&
      !g_str_equal (pl_sheet_text (sheet, row, id), pl_sheet_text (sheet, row + 1, id)) &&
      !g_str_equal (pl_sheet_text (sheet, row, time), pl_sheet_text (sheet, row + 1, time)))
    labels[PL_ROLE_JUNCTION] = PL_NONE;
}

static gboolean
parse_days (const char *text, double *days)
{
  return pl_numeral_parse (text, strchr (text, ',') ? ',' : '.', days) && *days >= 0 &&
         *days < MAX_DAYS_IN_TIMES;
}

/* Alone, 1.25 might be 01:25; beside 1.260417 it is 06:00. */
static double
find_first_day (const PlCountHeader *header, const PlSheet *sheet)
{
  int column = MAX (header->labels[PL_ROLE_TIME], header->labels[PL_ROLE_END_TIME]);
  double first = NAN, days = 0;

  for (int row = header->last_row + 1; row <= header->last_row + ROWS_TO_TELL_DAYS; row++) {
    if (!parse_days (pl_sheet_text (sheet, row, column), &days))
      continue;
    first = isnan (first) ? floor (days) : first;
    if (fabs (100 * days - round (100 * days)) > 1e-3)
      return first;
  }
  return NAN;
}

/* Whether the times are whole numbers up to 24, under a heading or beside minutes that say so. */
static gboolean
has_bare_hours (const PlCountHeader *header, const PlSheet *sheet)
{
  int column =
      header->labels[header->labels[PL_ROLE_TIME] != PL_NONE ? PL_ROLE_TIME : PL_ROLE_END_TIME];
  g_autofree char *key = pl_text_key (pl_sheet_text (sheet, header->last_row, column));
  double hours = 0;

  for (int row = header->last_row + 1; row <= header->last_row + ROWS_TO_TELL_DAYS; row++)
    if (pl_sheet_number (sheet, row, column, &hours) && (hours > 24 || hours != floor (hours)))
      return FALSE;
  return header->labels[PL_ROLE_MINUTE] != PL_NONE || pl_key_has (key, "hour|time|시간") ||
         pl_key_is (key, "시");
}

void
pl_count_header_find_labels (PlCountHeader *header, const PlCountPage *page, int anchor, int upper,
                             const PlCountMapping *mapping)
{
  const PlSheet *sheet = page->sheet;
  int width = MIN (pl_sheet_n_columns (sheet), PL_MAX_COUNT_COLUMNS);

  for (int kind = 0; kind < PL_ROLE_COUNT; kind++)
    header->labels[kind] = PL_NONE;
  header->first_column = width;
  for (int column = width - 1; column >= 0; column--) {
    PlRoleKind kind = mapping ? mapping->roles[column].kind : PL_ROLE_UNSTATED;
    if (kind && kind < PL_ROLE_COUNT)
      header->labels[kind] = column;
    else if (kind == PL_ROLE_COUNT || (!kind && is_turn (pl_sheet_text (sheet, anchor, column))))
      header->first_column = column;
  }
  find_time_headings (header, page, anchor, upper, mapping);
  find_by_headings (header, sheet, anchor, upper, mapping);
  find_by_content (header, page, mapping);
  header->first_day = find_first_day (header, sheet);
  header->in_hours = has_bare_hours (header, sheet);
  g_autofree char *key =
      pl_text_key (pl_sheet_text (sheet, anchor, header->labels[PL_ROLE_APPROACH]));
  header->names_legs = pl_key_has (key, "approach|leg|arm|entr|from|origin|접근");
  if (pl_count_row_has_turns (sheet, anchor))
    return;
  /* Counts with other headings begin after the time. */
  int first = MAX (header->labels[PL_ROLE_TIME], header->labels[PL_ROLE_END_TIME]) + 1;
  first = first < width ? first : 0;
  while (first < width && (is_label (header, first) || !page->has_figures[first]))
    first++;
  header->first_column = MIN (header->first_column, first);
}

gboolean
pl_count_header_read_time (const PlCountHeader *header, const PlCalendar *calendar,
                           const char *text, PlStamp *stamp, int *days_on)
{
  double days = 0;

  *days_on = 0;
  if (header->in_hours && parse_days (text, &days) && days <= 24) {
    *stamp = (PlStamp){.minute = (int) days * PL_HOUR};
    return TRUE;
  }
  if (isnan (header->first_day) || !parse_days (text, &days) || strchr (text, '%'))
    return pl_calendar_parse_stamp (calendar, text, stamp);
  int minutes = (int) lround (days * PL_MINUTES_PER_DAY);
  *stamp = (PlStamp){.minute = minutes % PL_MINUTES_PER_DAY};
  *days_on = MAX (0, minutes / PL_MINUTES_PER_DAY - (int) header->first_day);
  return TRUE;
}
