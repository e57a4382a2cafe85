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

static double
number (const char **names, const char **values, const char *name)
{
  return g_ascii_strtod (pl_sim_attribute (names, values, name), NULL);
}

static void
on_element (GMarkupParseContext *context, const char *element, const char **names,
            const char **values, gpointer data, GError **error)
{
  PlSimTotals *totals = data;

  if (g_str_equal (element, "teleports"))
    totals->stuck += (int) number (names, values, "total");
  if (!g_str_equal (element, "tripinfo") ||
      !g_str_has_prefix (pl_sim_attribute (names, values, "id"), PL_SIM_MEASURED))
    return;
  totals->trips++;
  totals->stuck += number (names, values, "arrival") < 0;
  totals->delay_s += number (names, values, "timeLoss") + number (names, values, "departDelay");
  totals->stops += number (names, values, "waitingCount");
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
  PlSpread spread = {0, NAN, values[0], values[0]};
  double squares = 0;

  for (int i = 0; i < count; i++) {
    spread.mean += values[i] / count;
    spread.lowest = fmin (spread.lowest, values[i]);
    spread.highest = fmax (spread.highest, values[i]);
  }
  for (int i = 0; i < count; i++)
    squares += (values[i] - spread.mean) * (values[i] - spread.mean);
  if (count > 1)
    spread.deviation = sqrt (squares / (count - 1));
  return spread;
}
