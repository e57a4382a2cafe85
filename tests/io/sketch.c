#include "sketch.h"

#include "base/number.h"

#include <math.h>

/* Of a sphere with the earth's mean radius. */
#define METERS_PER_DEGREE (6371008.8 * G_PI / 180)

struct TestSketch {
  double latitude_deg, longitude_deg;
  GPtrArray *points;
  GHashTable *node_tags;
  GString *ways;
  int last_id;
};

TestSketch *
test_sketch_new (double latitude_deg, double longitude_deg)
{
  TestSketch sketch = {latitude_deg,
                       longitude_deg,
                       g_ptr_array_new_with_free_func (g_free),
                       g_hash_table_new (NULL, NULL),
                       g_string_new (NULL),
                       0};

  return g_memdup2 (&sketch, sizeof sketch);
}

void
test_sketch_free (TestSketch *sketch)
{
  g_ptr_array_unref (sketch->points);
  g_hash_table_unref (sketch->node_tags);
  g_string_free (sketch->ways, TRUE);
  g_free (sketch);
}

static guint
node_id (TestSketch *sketch, const char *point)
{
  guint index = sketch->points->len;

  if (!g_ptr_array_find_with_equal_func (sketch->points, point, g_str_equal, &index))
    g_ptr_array_add (sketch->points, g_strdup (point));
  return index + 1;
}

static void
append_tags (GString *text, const char *tags)
{
  g_auto (GStrv) parts = g_strsplit_set (tags ? tags : "", ",=", -1);

  for (char **part = parts; *part; part += 2)
    g_string_append_printf (text, "<tag k='%s' v='%s'/>", part[0], part[1]);
}

int
test_sketch_way (TestSketch *sketch, const char *points, const char *tags)
{
  g_auto (GStrv) list = g_strsplit (points, " ", -1);

  g_string_append_printf (sketch->ways, "<way id='%d'>", ++sketch->last_id);
  for (char **point = list; *point; point++)
    g_string_append_printf (sketch->ways, "<nd ref='%u'/>", node_id (sketch, *point));
  append_tags (sketch->ways, tags);
  g_string_append (sketch->ways, "</way>\n");
  return sketch->last_id;
}

void
test_sketch_nodes (TestSketch *sketch, const char *points, const char *tags)
{
  g_auto (GStrv) list = g_strsplit (points, " ", -1);

  for (char **point = list; *point; point++)
    g_hash_table_insert (sketch->node_tags, GUINT_TO_POINTER (node_id (sketch, *point)),
                         (gpointer) tags);
}

void
test_sketch_restriction (TestSketch *sketch, int from, int via, const char *point, int to,
                         const char *tags)
{
  g_string_append_printf (
      sketch->ways,
      "<relation id='%d'><member type='way' ref='%d' role='from'/>"
      "<member type='%s' ref='%d' role='via'/><member type='way' ref='%d' role='to'/>",
      ++sketch->last_id, from, via ? "way" : "node", via ? via : (int) node_id (sketch, point), to);
  append_tags (sketch->ways, tags);
  g_string_append (sketch->ways, "</relation>\n");
}

PlOsmMap *
test_sketch_read (const TestSketch *sketch)
{
  g_autoptr (GError) error = NULL;
  GString *text = g_string_append (g_string_new ("<osm>"), sketch->ways->str);

  for (guint i = 0; i < sketch->points->len; i++) {
    g_auto (GStrv) place = g_strsplit (sketch->points->pdata[i], ",", 2);
    double east_deg = g_ascii_strtod (place[0], NULL) / METERS_PER_DEGREE /
                      cos (sketch->latitude_deg * G_PI / 180);
    double north_deg = g_ascii_strtod (place[1], NULL) / METERS_PER_DEGREE;
    g_string_append_printf (text, "<node id='%u' lat='%s' lon='%s'>", i + 1,
                            pl_number_rounded (sketch->latitude_deg + north_deg, 7).text,
                            pl_number_rounded (sketch->longitude_deg + east_deg, 7).text);
    append_tags (text, g_hash_table_lookup (sketch->node_tags, GUINT_TO_POINTER (i + 1)));
    g_string_append (text, "</node>\n");
  }
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (g_string_append (text, "</osm>"));
  PlOsmMap *map = pl_osm_map_parse (bytes, PL_PRACTICE_US, &error);
  g_assert_no_error (error);
  return map;
}
