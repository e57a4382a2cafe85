#include "model/network/uncounted.h"

#include "model/network/listing.h"

#include <glib/gi18n-lib.h>

static char *
dup_names (const PlProject *project, int period, gboolean (*is_wanted) (const PlPeriod *, int))
{
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < stations->len; i++) {
    int signal = g_array_index (stations, PlStation, i).signal;
    const PlSignal *junction = pl_project_signal (project, signal);
    if (is_wanted (pl_project_period (project, period), signal))
      g_string_append_printf (names, "%s%s", names->len ? ", " : "",
                              *junction->name ? junction->name : junction->id);
  }
  return g_string_free (names, names->len == 0);
}

char *
pl_project_dup_uncounted (const PlProject *project, int period)
{
  return dup_names (project, period, pl_period_lacks_count);
}

static gboolean
is_balanced (const PlPeriod *period, int signal)
{
  return pl_period_demand (period, signal)->balanced;
}

char *
pl_project_dup_balanced (const PlProject *project, int period)
{
  return dup_names (project, period, is_balanced);
}

char *
pl_signal_dup_marked_title (const PlProject *project, int period, int signal, const char *title)
{
  return pl_period_lacks_count (pl_project_period (project, period), signal)
             ? g_strdup_printf (_ ("%s (no count)"), title)
             : g_strdup (title);
}
