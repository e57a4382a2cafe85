#include "base/number.h"

#include <math.h>
#include <string.h>

gboolean
pl_number_parse (const char *text, double *out)
{
  char *end = NULL;

  /* strtod would also take "nan", "inf" and hexadecimal. */
  if (text[strspn (text, "0123456789+-.eE")] != '\0')
    return FALSE;
  double value = g_ascii_strtod (text, &end);
  if (end == text || *end != '\0' || !isfinite (value))
    return FALSE;
  *out = value;
  return TRUE;
}

PlText
pl_number_text (double value)
{
  static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
  PlText result;

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++) {
    g_ascii_formatd (result.text, sizeof result.text, formats[i], value + 0.0);
    if (g_ascii_strtod (result.text, NULL) == value)
      break;
  }
  return result;
}

PlText
pl_number_rounded (double value, int decimals)
{
  double scale = pow (10, decimals);

  return pl_number_text (round (value * scale) / scale);
}

PlText
pl_number_fixed (double value, int decimals)
{
  PlText result = {"–"};
  char format[8];

  if (!isfinite (value))
    return result;
  if (fabs (value) < 0.5 * pow (10, -decimals))
    value = 0; /* never "-0.0" */
  g_snprintf (format, sizeof format, "%%.%df", decimals);
  g_ascii_formatd (result.text, sizeof result.text, format, value);
  return result;
}
