/* Writes JSON. json-glib would spell 0.1 with seventeen digits, and NaN as invalid JSON. */
#pragma once

#include <glib.h>

/* In each call @key names the member of an object; it is NULL in an array and at the top. */
typedef struct {
  GString *text;
  GString *closers; /* of the open objects and arrays */
  gboolean at_start;
} PlJson;

/* Opens the top object. */
PlJson *pl_json_new (void);

/* Closes what is open, prints to standard output, and frees. */
void pl_json_print (PlJson *json);

void pl_json_object (PlJson *json, const char *key);
void pl_json_array (PlJson *json, const char *key);
void pl_json_close (PlJson *json);

/* NULL gives null. */
void pl_json_string (PlJson *json, const char *key, const char *value);

/* Rounded to @decimals; NAN gives null. */
void pl_json_number (PlJson *json, const char *key, double value, int decimals);
void pl_json_boolean (PlJson *json, const char *key, gboolean value);
void pl_json_strings (PlJson *json, const char *key, const GPtrArray *values);
