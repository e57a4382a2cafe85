/* What Platoon has no use for, but other programs expect to find filled. */
#include "io/utdf/export/cells.h"

#define LAST_POSITION 4
#define N_PLACES 1000

/* Empty if the column has no such record. */
static const char *
text_beside (const PlUtdfCells *cells, const PlUtdfCell *cell, const char *record)
{
  PlUtdfCell place = *cell;

  place.record = g_intern_string (record);
  const PlUtdfCell *found = pl_utdf_cells_find (cells, &place);
  return found ? found->text : "";
}

static void
set_usual (PlUtdfCellWriter writer, const char *record, const char *text)
{
  pl_utdf_cell_set (writer, record, text, TRUE);
}

static void
add_movement (PlUtdfCellWriter writer, const PlUtdfCells *cells, const PlUtdfCell *cell,
              gboolean metric)
{
  static const char *const zero_at_detectors[] = {"LastDetect",    "DetectPhase2", "DetectPhase3",
                                                  "DetectPhase4",  "SwitchPhase",  "DetectPos1",
                                                  "DetectExtend1", "DetectQueue1", "DetectDelay1"};
  char turn = cell->column[2];

  set_usual (writer, "Alignment", turn == 'R' ? "1" : "0");
  pl_utdf_cell_set_number (writer, "Turning Speed",
                           (turn == 'T'   ? 60
                            : turn == 'L' ? 15
                                          : 9) *
                               (metric ? 1.6 : 1),
                           0);
  if (turn == 'R')
    set_usual (writer, "Right Channeled", "0");
  if (*text_beside (cells, cell, "Storage"))
    set_usual (writer, "Taper", metric ? "7.6" : "25");
  if (*text_beside (cells, cell, "Distance")) {
    set_usual (writer, "Midblock", "0");
    set_usual (writer, "Exit Lanes", "0");
  }
  if (!*text_beside (cells, cell, "FirstDetect"))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (zero_at_detectors); i++)
    set_usual (writer, zero_at_detectors[i], "0");
  set_usual (writer, "DetectSize1", text_beside (cells, cell, "FirstDetect"));
  set_usual (writer, "DetectType1", "3");
}

void
pl_utdf_cells_add_usual (PlUtdfCells *usual, const PlUtdfCells *cells, const PlUtdfCell *cell,
                         PlUnits units)
{
  /* The record that every column in use has. */
  static const char *const marks[PL_N_SECTIONS] = {"UTDFVERSION",  "?",    "Up ID", "Up Node",
                                                   "Control Type", "Start"};
  PlUtdfCellWriter writer = {usual, cell->section, cell->node, cell->column};
  gboolean metric = units == PL_UNITS_METRIC;

  if (!g_str_equal (cell->record, marks[cell->section]) || !*cell->text)
    return;
  for (const PlRecordKind *kind = pl_section_records (cell->section); kind->name; kind++)
    if (kind->usual[0])
      set_usual (writer, kind->name, kind->usual[metric && kind->usual[1]]);
  if (cell->section == PL_SECTION_LANES)
    add_movement (writer, cells, cell, metric);
  if (cell->section == PL_SECTION_PHASES) {
    set_usual (writer, "MinGap", text_beside (cells, cell, "VehExt"));
    set_usual (writer, "ActGreen", text_beside (cells, cell, "MaxGreen"));
  }
}

/* In the same ring, and in the same barrier or a later one. */
static int
find_free_place (const gboolean *taken, int wanted)
{
  for (int place = wanted - wanted % 10 + 1; place < N_PLACES;
       place += place % 10 == LAST_POSITION ? 101 - LAST_POSITION : 1)
    if (!taken[place])
      return place;
  return 0;
}

void
pl_utdf_cells_place_unused_phases (PlUtdfCells *out, const PlUtdfCells *cells, int controller,
                                   const int wanted[PL_PHASE_SLOTS])
{
  gboolean taken[N_PLACES] = {FALSE};
  int places[PL_PHASE_SLOTS];

  for (int phase = 1; phase <= PL_MAX_PHASES; phase++) {
    PlUtdfCell cell = {PL_SECTION_PHASES, controller,
                       .column = g_intern_string (pl_utdf_phase_column (phase).text)};
    guint64 own = 0;
    gboolean used = g_ascii_string_to_unsigned (text_beside (cells, &cell, "BRP"), 10, 1,
                                                N_PLACES - 1, &own, NULL);
    taken[own] = TRUE;
    places[phase] = used ? 0 : wanted[phase];
  }
  /* Those whose place is free come first, so that as few as may be move. */
  for (int round = 0; round < 2; round++)
    for (int phase = 1; phase <= PL_MAX_PHASES; phase++) {
      if (!places[phase] || (round == 0 && taken[places[phase]]))
        continue;
      int place = round == 0 ? places[phase] : find_free_place (taken, places[phase]);
      PlText column = pl_utdf_phase_column (phase);
      set_usual ((PlUtdfCellWriter){out, PL_SECTION_PHASES, controller, column.text}, "BRP",
                 place ? pl_number_text (place).text : "");
      taken[place] = TRUE;
      places[phase] = 0;
    }
}
