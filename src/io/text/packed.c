#include "io/text/packed.h"

#include "io/text/file.h"

#include <gio/gio.h>

#define BYTES_PER_LINE 72

/* NULL if the data is damaged, or grows past the limit. */
static GBytes *
convert (GConverter *converter, const guint8 *data, gsize size, gsize limit)
{
  g_autoptr (GByteArray) result = g_byte_array_new ();
  GConverterResult state = G_CONVERTER_CONVERTED;
  guint8 block[1 << 16];

  while (state == G_CONVERTER_CONVERTED && result->len <= limit) {
    gsize taken = 0, made = 0;
    state = g_converter_convert (converter, data, size, block, sizeof block,
                                 G_CONVERTER_INPUT_AT_END, &taken, &made, NULL);
    g_byte_array_append (result, block, made);
    data += taken;
    size -= taken;
  }
  return state == G_CONVERTER_FINISHED ? g_byte_array_free_to_bytes (g_steal_pointer (&result))
                                       : NULL;
}

void
pl_packed_append (GString *out, GBytes *bytes)
{
  g_autoptr (GZlibCompressor) compressor = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, 5);
  g_autoptr (GBytes) packed = convert (G_CONVERTER (compressor), g_bytes_get_data (bytes, NULL),
                                       g_bytes_get_size (bytes), G_MAXSIZE);
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (packed, &size);

  for (gsize at = 0; at < size; at += BYTES_PER_LINE) {
    g_autofree char *line = g_base64_encode (data + at, MIN (BYTES_PER_LINE, size - at));
    g_string_append_c (g_string_append (out, line), '\n');
  }
}

GBytes *
pl_packed_parse (const char *text)
{
  g_autoptr (GZlibDecompressor) decompressor =
      g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
  gsize size = 0;
  g_autofree guint8 *data = g_base64_decode (text, &size);

  return size ? convert (G_CONVERTER (decompressor), data, size, PL_MAX_INPUT_BYTES) : NULL;
}
