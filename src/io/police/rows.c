#include "io/police/rows.h"

#include "base/error.h"
#include "io/police/police.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A title or two may stand above the fields. */
#define LAST_HEADER_ROW 10
#define MOST_DAY_PLANS 999
#define MOST_ROWS 500000

PlText
pl_police_field_name (int field)
{
  static const char *const names[] = {"INT_NO",
                                      "INT_NM",
                                      "INT_PLAN_NO",
                                      "OPER_PLAN_HH",
                                      "OPER_PLAN_MI",
                                      "INT_OPER_CYCLE_VAL",
                                      "INT_OPER_OFFSET_VAL"};
  int time = field - PL_POLICE_TIMES;
  PlText name;

  if (field == PL_POLICE_ORDER || time < 0)
    g_strlcpy (name.text, time < 0 ? names[field] : "PLATOON_PHASE_ORDER", sizeof name.text);
  else
    g_snprintf (name.text, sizeof name.text, "%c_RING_%d_PHASE_VAL", 'A' + time / PL_FORM_STEPS,
                time % PL_FORM_STEPS + 1);
  return name;
}

typedef struct {
  const PlSheet *sheet;
  int row;
  int columns[PL_POLICE_N_FIELDS]; /* or PL_NONE */
  int repeated;                    /* a field that has two columns, or PL_NONE */
} Reader;

static gboolean
read_header (Reader *reader)
{
  g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func (g_free);

  reader->repeated = PL_NONE;
  for (int column = 0; column < pl_sheet_row_length (reader->sheet, reader->row); column++)
    g_ptr_array_add (keys, pl_text_key (pl_sheet_text (reader->sheet, reader->row, column)));
  for (int field = 0; field < PL_POLICE_N_FIELDS; field++) {
    g_autofree char *key = pl_text_key (pl_police_field_name (field).text);
    reader->columns[field] = PL_NONE;
    for (int column = 0; column < (int) keys->len; column++) {
      if (!g_str_equal (keys->pdata[column], key))
        continue;
      if (reader->columns[field] != PL_NONE)
        reader->repeated = field;
      reader->columns[field] = column;
    }
  }
  return reader->columns[PL_POLICE_ID] != PL_NONE;
}

static gboolean
seek_header (const PlSheet *sheet, Reader *reader)
{
  for (int row = 0; row < MIN (LAST_HEADER_ROW, pl_sheet_n_rows (sheet)); row++) {
    *reader = (Reader){.sheet = sheet, .row = row};
    if (read_header (reader))
      return TRUE;
  }
  return FALSE;
}

gboolean
pl_police_table_recognize (const PlSheet *sheet)
{
  return seek_header (sheet, &(Reader){0});
}

static gboolean
find_header (const GPtrArray *sheets, Reader *reader, GError **error)
{
  static const int needed[] = {PL_POLICE_HOUR,   PL_POLICE_MINUTE, PL_POLICE_CYCLE,
                               PL_POLICE_OFFSET, PL_POLICE_TIMES,  PL_POLICE_TIMES + PL_FORM_STEPS};
  int index = pl_sheets_find (sheets, pl_police_table_recognize);
  gboolean found = index >= 0 && seek_header (sheets->pdata[index], reader);
  int missing = found ? PL_NONE : PL_POLICE_ID;

  for (gsize i = 0; i < G_N_ELEMENTS (needed) && missing == PL_NONE; i++)
    if (reader->columns[needed[i]] == PL_NONE)
      missing = needed[i];
  if (missing != PL_NONE)
    return pl_fail (error, PL_ERROR_FORMAT, _ ("no column is headed %s"),
                    pl_police_field_name (missing).text);
  return reader->repeated == PL_NONE ||
         pl_fail (error, PL_ERROR_FORMAT, _ ("two columns are headed %s"),
                  pl_police_field_name (reader->repeated).text);
}

static const char *
text_of (const Reader *reader, int field)
{
  return reader->columns[field] == PL_NONE
             ? ""
             : pl_sheet_text (reader->sheet, reader->row, reader->columns[field]);
}

/* Reads a count of @parts of a unit, up to @most units. An empty cell leaves @out alone. */
static gboolean
read_number (const Reader *reader, int field, int parts, int most, int *out, GError **error)
{
  double value = 0;

  if (!*text_of (reader, field))
    return TRUE;
  if (!pl_sheet_number (reader->sheet, reader->row, reader->columns[field], &value) || value < 0 ||
      value > most || fabs (value * parts - round (value * parts)) > 1e-6)
    return pl_fail (error, PL_ERROR_VALUE,
                    parts == 1 ? _ ("%s: “%s” is not a whole number from 0 to %d")
                               : _ ("%s: “%s” is not a time from 0 to %d s, to a tenth at most"),
                    pl_police_field_name (field).text, text_of (reader, field), most);
  *out = (int) round (value * parts);
  return TRUE;
}

static gboolean
read_time (const Reader *reader, int field, PlTime *out, GError **error)
{
  return read_number (reader, field, PL_SECOND, PL_MAX_CYCLE / PL_SECOND, out, error);
}

static gboolean
read_row (const Reader *reader, PlPoliceRow *row, GError **error)
{
  int hour = PL_NONE, minute = PL_NONE;

  *row = (PlPoliceRow){.number = reader->row + 1,
                       .id = text_of (reader, PL_POLICE_ID),
                       .name = text_of (reader, PL_POLICE_NAME),
                       .order = text_of (reader, PL_POLICE_ORDER),
                       .day_plan = 1,
                       .offset = PL_NONE};
  if (!read_number (reader, PL_POLICE_DAY_PLAN, 1, MOST_DAY_PLANS, &row->day_plan, error) ||
      !read_number (reader, PL_POLICE_HOUR, 1, 23, &hour, error) ||
      !read_number (reader, PL_POLICE_MINUTE, 1, 59, &minute, error) ||
      !read_time (reader, PL_POLICE_CYCLE, &row->cycle, error) ||
      !read_time (reader, PL_POLICE_OFFSET, &row->offset, error))
    return FALSE;
  if ((hour == PL_NONE) != (minute == PL_NONE))
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s is empty"),
                    pl_police_field_name (hour < 0 ? PL_POLICE_HOUR : PL_POLICE_MINUTE).text);
  row->minute = hour == PL_NONE ? PL_NONE : 60 * hour + minute;
  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    for (int step = 0; step < PL_FORM_STEPS; step++)
      if (!read_time (reader, PL_POLICE_TIMES + ring * PL_FORM_STEPS + step,
                      &row->times[ring][step], error))
        return FALSE;
  return TRUE;
}

static gboolean
is_unused (const PlPoliceRow *row)
{
  PlTime total = row->cycle;

  for (int step = 0; step < PL_FORM_STEPS; step++)
    total += row->times[0][step] + row->times[1][step];
  return total == 0;
}

/* The units under the header, or a sum. */
static gboolean
is_no_timing (const Reader *reader)
{
  g_autofree char *key = pl_text_key (pl_sheet_text (reader->sheet, reader->row, 0));

  return !pl_sheet_row_has_digits (reader->sheet, reader->row) || pl_key_is (key, "total|sum|합계");
}

GArray *
pl_police_rows_read (const GPtrArray *sheets, GError **error)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (PlPoliceRow));
  Reader reader = {0};

  if (!find_header (sheets, &reader, error))
    return NULL;
  if (pl_sheet_n_rows (reader.sheet) > MOST_ROWS) {
    pl_fail (error, PL_ERROR_LIMIT, _ ("the table is past the limit of %d rows"), MOST_ROWS);
    return NULL;
  }
  for (reader.row++; reader.row < pl_sheet_n_rows (reader.sheet); reader.row++) {
    PlPoliceRow row;
    if (is_no_timing (&reader))
      continue;
    if (!read_row (&reader, &row, error)) {
      g_prefix_error (error, _ ("row %d: "), reader.row + 1);
      return NULL;
    }
    if (!is_unused (&row))
      g_array_append_val (rows, row);
  }
  return g_steal_pointer (&rows);
}
