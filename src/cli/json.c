#include "cli/json.h"

#include "base/number.h"
#include "base/platform.h"

#include <math.h>
#include <stdio.h>

static void
append_quoted (GString *text, const char *value)
{
  g_autofree char *valid = g_utf8_make_valid (value, -1);

  g_string_append_c (text, '"');
  for (const guchar *at = (const guchar *) valid; *at; at++)
    if (*at < ' ')
      g_string_append_printf (text, "\\u%04x", *at);
    else
      g_string_append_printf (text, *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
  g_string_append_c (text, '"');
}

static void
start_value (PlJson *json, const char *key)
{
  g_string_append_printf (json->text, "%s\n%*s", json->at_start ? "" : ",",
                          2 * (int) json->closers->len, "");
  json->at_start = FALSE;
  if (key) {
    append_quoted (json->text, key);
    g_string_append (json->text, ": ");
  }
}

static void
open_container (PlJson *json, const char *key, const char *brackets)
{
  start_value (json, key);
  g_string_append_c (json->text, brackets[0]);
  g_string_append_c (json->closers, brackets[1]);
  json->at_start = TRUE;
}

PlJson *
pl_json_new (void)
{
  PlJson json = {g_string_new ("{"), g_string_new ("}"), TRUE};
  return g_memdup2 (&json, sizeof json);
}

void
pl_json_print (PlJson *json)
{
  while (json->closers->len > 0)
    pl_json_close (json);
  pl_platform_print_utf8 (g_string_append_c (json->text, '\n')->str);
  g_string_free (json->text, TRUE);
  g_string_free (json->closers, TRUE);
  g_free (json);
}

void
pl_json_object (PlJson *json, const char *key)
{
  open_container (json, key, "{}");
}

void
pl_json_array (PlJson *json, const char *key)
{
  open_container (json, key, "[]");
}

void
pl_json_close (PlJson *json)
{
  char closer = json->closers->str[json->closers->len - 1];

  g_string_truncate (json->closers, json->closers->len - 1);
  if (!json->at_start)
    g_string_append_printf (json->text, "\n%*s", 2 * (int) json->closers->len, "");
  g_string_append_c (json->text, closer);
  json->at_start = FALSE;
}

void
pl_json_string (PlJson *json, const char *key, const char *value)
{
  start_value (json, key);
  if (value)
    append_quoted (json->text, value);
  else
    g_string_append (json->text, "null");
}

void
pl_json_number (PlJson *json, const char *key, double value, int decimals)
{
  start_value (json, key);
  g_string_append (json->text,
                   isfinite (value) ? pl_number_rounded (value, decimals).text : "null");
}

void
pl_json_boolean (PlJson *json, const char *key, gboolean value)
{
  start_value (json, key);
  g_string_append (json->text, value ? "true" : "false");
}

void
pl_json_strings (PlJson *json, const char *key, const GPtrArray *values)
{
  pl_json_array (json, key);
  for (guint i = 0; i < values->len; i++)
    pl_json_string (json, NULL, g_ptr_array_index (values, i));
  pl_json_close (json);
}
