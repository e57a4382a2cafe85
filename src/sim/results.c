#include "sim/results.h"

#include "io/text/file.h"
#include "sim/scenario.h"

#include <math.h>

const char *
pl_sim_attribute (const char **names, const char **values, const char *name)
{
  for (; *names; names++, values++)
    if (g_str_equal (*names, name))
      return *values;
  return "";
}

int
pl_sim_station_in_id (const char *id, int n_junctions, const char **rest)
{
  /* Those inside a junction are named for it, after a colon. */
  id += *id == ':';
  gint64 station = *id == 's' ? g_ascii_strtoll (id + 1, (char **) rest, 10) - 1 : PL_NONE;

  return station >= 0 && station < n_junctions ? (int) station : PL_NONE;
}

double
pl_sim_number (const char **names, const char **values, const char *name)
{
  return g_ascii_strtod (pl_sim_attribute (names, values, name), NULL);
}

static void
on_element (GMarkupParseContext *context, const char *element, const char **names,
            const char **values, gpointer data, GError **error)
{
  PlSimTotals *totals = data;

  if (g_str_equal (element, "teleports"))
    totals->stuck += (int) pl_sim_number (names, values, "total");
  if (!g_str_equal (element, "tripinfo") ||
      !g_str_has_prefix (pl_sim_attribute (names, values, "id"), PL_SIM_MEASURED))
    return;
  totals->trips++;
  totals->stuck += pl_sim_number (names, values, "arrival") < 0;
  totals->delay_s +=
      pl_sim_number (names, values, "timeLoss") + pl_sim_number (names, values, "departDelay");
  totals->stops += pl_sim_number (names, values, "waitingCount");
  int entry = pl_sim_station_in_id (pl_sim_attribute (names, values, "departLane"),
                                    totals->n_junctions, NULL);
  if (entry != PL_NONE)
    totals->entry_waits_s[entry] += pl_sim_number (names, values, "departDelay");
}

gboolean
pl_sim_parse (const char *path, const GMarkupParser *parser, gpointer data, GError **error)
{
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, error);

  if (!file)
    return FALSE;
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (parser, 0, data, NULL);
  gsize length = g_mapped_file_get_length (file);
  if (g_markup_parse_context_parse (context, length ? g_mapped_file_get_contents (file) : "",
                                    (gssize) length, error) &&
      g_markup_parse_context_end_parse (context, error))
    return TRUE;
  pl_file_prefix_error (error, path);
  return FALSE;
}

gboolean
pl_sim_read_results (const char *path, PlSimTotals *totals, GError **error)
{
  static const GMarkupParser parser = {.start_element = on_element};

  return pl_sim_parse (path, &parser, totals, error);
}

PlSpread
pl_spread_of (const double *values, int count)
{
  PlSpread spread = {NAN, NAN, NAN, NAN};
  double sum = 0, squares = 0;
  int known = 0;

  for (int i = 0; i < count; i++)
    if (!isnan (values[i])) {
      known++;
      sum += values[i];
      spread.lowest = fmin (spread.lowest, values[i]);
      spread.highest = fmax (spread.highest, values[i]);
    }
  if (known > 0)
    spread.mean = sum / known;
  for (int i = 0; i < count; i++)
    if (!isnan (values[i]))
      squares += (values[i] - spread.mean) * (values[i] - spread.mean);
  if (known > 1)
    spread.deviation = sqrt (squares / (known - 1));
  return spread;
}
