/* Makes up extracts of OpenStreetMap. A point such as "200,-6" is in meters east and north, and
 * equal points are one node. Tags are written "highway=primary,name=Main Street". */
#pragma once

#include "io/osm/osm.h"

typedef struct TestSketch TestSketch;

TestSketch *test_sketch_new (double latitude_deg, double longitude_deg);
void test_sketch_free (TestSketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestSketch, test_sketch_free)

/* @points has spaces between them, here and below. Returns the way's ID. */
int test_sketch_way (TestSketch *sketch, const char *points, const char *tags);
void test_sketch_nodes (TestSketch *sketch, const char *points, const char *tags);

/* Over the way @via, or with 0 over the node at @point. */
void test_sketch_restriction (TestSketch *sketch, int from, int via, const char *point, int to,
                              const char *tags);

/* Its nodes come after its ways. */
PlOsmMap *test_sketch_read (const TestSketch *sketch);
