#include "base/error.h"

GQuark
pl_error_quark (void)
{
  return g_quark_from_static_string ("platoon-error");
}

gboolean
pl_fail (GError **error, PlError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (PL_ERROR, (int) code, format, arguments));
  va_end (arguments);
  return FALSE;
}

GPtrArray *
pl_warnings_new (void)
{
  return g_ptr_array_new_with_free_func (g_free);
}

void
pl_warn (GPtrArray *warnings, const char *format, ...)
{
  va_list arguments;

  if (!warnings)
    return;
  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  if (!g_ptr_array_find_with_equal_func (warnings, text, g_str_equal, NULL))
    g_ptr_array_add (warnings, g_steal_pointer (&text));
}

void
pl_warn_all (GPtrArray *warnings, const GPtrArray *more)
{
  for (guint i = 0; i < more->len; i++)
    pl_warn (warnings, "%s", (const char *) g_ptr_array_index (more, i));
}
