#include "io/signal-table/write.h"

#include "model/network/route-list.h"
#include "model/street/arterial.h"
#include "model/street/lanes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const PlProject *project;
  PlPendingTimings *pending;
  PlWorkbook *workbook;
} Writer;

/* Whether any signal has something to say in @column. */
static gboolean
is_in_use (const Writer *writer, const PlSignalColumn *column)
{
  PlField field = column->spec->field;

  for (int row = 0, signal; (signal = pl_arterial_signal (writer->project, row)) != PL_NONE;
       row++) {
    PlInputCell cell;
    if (!pl_signal_column_find_cell (writer->project, signal, column, &cell))
      continue;
    g_auto (PlCellValue) value = pl_cell_read (writer->project, writer->pending, cell);
    gboolean usual =
        column->turn == PL_TURN_LEFT ? field == PL_FIELD_BAY : column->turn == PL_TURN_THROUGH;
    if (field == PL_FIELD_LANE_USE || (value.state != PL_CELL_ABSENT && (*value.text || usual)))
      return TRUE;
  }
  return column->bound == PL_NONE;
}

static GArray *
list_columns (const Writer *writer)
{
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (PlSignalColumn));

  for (const PlColumnSpec *spec = pl_signal_columns; spec->title; spec++)
    for (int bound = 0; bound < (spec->scope == PL_SCOPE_SIGNAL ? 1 : PL_N_BOUNDS); bound++)
      for (int turn = 0; turn < (spec->scope <= PL_SCOPE_LEG ? 1 : PL_N_TURNS); turn++) {
        PlSignalColumn column = {spec, spec->scope == PL_SCOPE_SIGNAL ? PL_NONE : bound,
                                 spec->scope <= PL_SCOPE_LEG ? PL_NONE : turn};
        if (is_in_use (writer, &column))
          g_array_append_val (columns, column);
      }
  return columns;
}

static const char *const units[][2] = {
    {"", ""}, {" (m)", " (ft)"}, {" (km/h)", " (mph)"}, {" (s)", " (s)"}};

static void
write_heading (const Writer *writer, const PlSignalColumn *column)
{
  g_autoptr (GString) heading =
      g_string_new (column->bound == PL_NONE ? "" : pl_bound_name (column->bound));

  if (column->turn != PL_NONE)
    g_string_append (heading, pl_turn_code (column->turn));
  if (column->spec->field != PL_FIELD_VOLUME)
    g_string_append_printf (heading, "%s%s%s", heading->len ? " " : "", column->spec->title,
                            units[column->spec->quantity][writer->project->units]);
  pl_workbook_add_heading (writer->workbook, heading->str);
}

/* In the same codes in every language. */
static void
write_lanes (const Writer *writer, PlInputCell cell, gboolean any)
{
  PlLanes lanes = pl_lanes_of_leg (pl_project_signal (writer->project, cell.signal), cell.leg);
  g_autofree char *codes = pl_lanes_dup_text (&lanes);

  pl_workbook_add_text (writer->workbook, any ? codes : PL_LANES_EXIT_ONLY);
}

static void
write_cell (const Writer *writer, int signal, const PlSignalColumn *column)
{
  PlInputCell cell;

  if (!pl_signal_column_find_cell (writer->project, signal, column, &cell)) {
    pl_workbook_add_text (writer->workbook, "");
    return;
  }
  g_auto (PlCellValue) value = pl_cell_read (writer->project, writer->pending, cell);
  g_auto (GStrv) choices = g_strsplit (column->spec->choices ? column->spec->choices : "", "|", -1);
  if (cell.field == PL_FIELD_LANE_USE)
    write_lanes (writer, cell, *value.text != '\0');
  else if (pl_field_kind (cell.field) == PL_KIND_NUMBER)
    pl_workbook_add_number (writer->workbook,
                            pl_signal_column_number (writer->project, writer->pending, cell), -1);
  else
    pl_workbook_add_text (writer->workbook, *choices && value.state != PL_CELL_ABSENT
                                                ? choices[value.choice]
                                                : value.text);
}

static void
write_extras (const Writer *writer, int index)
{
  const PlSignal *signal = pl_project_signal (writer->project, index);
  g_autofree char *references = pl_signal_dup_reference_movements (writer->project, index);
  const PlTiming *timing =
      pl_project_timing_at (writer->project, pl_project_current_plan (writer->project), index);
  PlStation station = pl_arterial_station (writer->project, index);
  int bounds[PL_MAX_LEGS];

  pl_bounds_of_signal (signal, bounds);
  int outbound = bounds[station.legs[PL_OUTBOUND]], inbound = bounds[station.legs[PL_INBOUND]];
  pl_workbook_add_text (writer->workbook, references);
  pl_workbook_add_text (writer->workbook, timing->uncoordinated ? "yes" : "no");
  pl_workbook_add_text (writer->workbook,
                        pl_route_title (writer->project, pl_project_arterial (writer->project)));
  pl_workbook_add_text (writer->workbook, outbound != PL_NONE ? pl_bound_name (outbound)
                                          : inbound != PL_NONE
                                              ? pl_bound_name (pl_bound_opposite (inbound))
                                              : "");
  pl_workbook_add_text (writer->workbook,
                        writer->project->practice == PL_PRACTICE_KOREAN ? "Korean" : "US");
  pl_workbook_add_number (writer->workbook, signal->has_location ? signal->latitude_deg : NAN, -1);
  pl_workbook_add_number (writer->workbook, signal->has_location ? signal->longitude_deg : NAN, -1);
}

static gboolean
is_given (const PlDetailChoice *choice, int station, guint detail)
{
  return choice->is_given[(gsize) station * choice->details->len + detail];
}

/* The indices of those that any row fills. */
static GArray *
list_details (const PlDetailChoice *choice, int n_stations)
{
  GArray *details = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < choice->details->len; i++) {
    int station = 0;
    while (station < n_stations && !is_given (choice, station, i))
      station++;
    if (station < n_stations)
      g_array_append_val (details, i);
  }
  return details;
}

static void
write_detail_heading (const Writer *writer, const PlDetail *detail)
{
  g_autofree char *title = pl_detail_dup_heading (detail);
  g_autofree char *heading =
      g_strconcat (title, units[detail->spec->quantity][writer->project->units], NULL);

  pl_workbook_add_heading (writer->workbook, heading);
}

static void
write_detail (const Writer *writer, const PlDetailChoice *choice, int station, guint index)
{
  const PlDetail *detail = &g_array_index (choice->details, PlDetail, index);
  g_autofree char *text =
      is_given (choice, station, index)
          ? pl_detail_dup_text (writer->project, pl_arterial_signal (writer->project, station),
                                detail)
          : NULL;
  double number = 0;

  if (text && pl_detail_is_number (detail) && pl_number_parse (text, &number))
    pl_workbook_add_number (writer->workbook, number, -1);
  else
    pl_workbook_add_text (writer->workbook, text);
}

PlWorkbook *
pl_signal_table_lay_out (const PlProject *project, const PlProject *model,
                         const PlDetailChoice *choice)
{
  int n_stations = pl_route_n_stations (pl_project_arterial (project));
  g_autoptr (PlPendingTimings) pending = pl_pending_new ();
  PlWorkbook *workbook = pl_workbook_new ();
  Writer writer = {project, pending, workbook};
  g_autoptr (GArray) columns = list_columns (&(Writer){model, pending, NULL});
  g_autoptr (GArray) details = list_details (choice, n_stations);

  pl_workbook_add_sheet (workbook, _ ("Signals"));
  pl_workbook_add_heading (workbook, pl_extra_column_title (PL_EXTRA_ID));
  for (guint i = 0; i < columns->len; i++)
    write_heading (&writer, &g_array_index (columns, PlSignalColumn, i));
  for (int extra = PL_EXTRA_ID + 1; extra < PL_N_EXTRAS; extra++)
    pl_workbook_add_heading (workbook, pl_extra_column_title (extra));
  for (guint i = 0; i < details->len; i++)
    write_detail_heading (
        &writer, &g_array_index (choice->details, PlDetail, g_array_index (details, guint, i)));
  pl_workbook_end_row (workbook);
  for (int station = 0; station < n_stations; station++) {
    int signal = pl_arterial_signal (project, station);
    pl_workbook_add_text (workbook, pl_project_signal (project, signal)->id);
    for (guint i = 0; i < columns->len; i++)
      write_cell (&writer, signal, &g_array_index (columns, PlSignalColumn, i));
    write_extras (&writer, signal);
    for (guint i = 0; i < details->len; i++)
      write_detail (&writer, choice, station, g_array_index (details, guint, i));
    pl_workbook_end_row (workbook);
  }
  return workbook;
}
