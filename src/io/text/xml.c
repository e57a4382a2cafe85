#include "io/text/xml.h"

#include "base/error.h"
#include "io/text/encoding.h"

#include <glib/gi18n-lib.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

#define MAX_ATTRIBUTES 256

typedef struct {
  xmlParserCtxt *parser;
  const PlXmlHandler *handler;
  gpointer data;
  GString *text;
  int depth;
  GError *error;
} Walk;

static Walk *
walk_of (void *parser)
{
  return ((xmlParserCtxt *) parser)->_private;
}

static void
stop_on_error (Walk *walk)
{
  if (!walk->error)
    return;
  g_prefix_error (&walk->error, _ ("Line %d: "), xmlSAX2GetLineNumber (walk->parser));
  xmlStopParser (walk->parser);
}

static void
on_doctype (void *parser, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
  Walk *walk = walk_of (parser);

  pl_fail (&walk->error, PL_ERROR_FORMAT, _ ("XML with a DOCTYPE is not accepted"));
  stop_on_error (walk);
}

static void
on_start (void *parser, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
          int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
          const xmlChar **attributes)
{
  Walk *walk = walk_of (parser);

  if (walk->error)
    return;
  g_auto (GStrv) pairs = g_new0 (char *, 2 * n_attributes + 1);
  for (int i = 0; i < n_attributes; i++) {
    const char *const *parts = (const char *const *) attributes + 5 * i;
    pairs[2 * i] = g_strdup (parts[0]);
    pairs[2 * i + 1] = g_strndup (parts[3], parts[4] - parts[3]);
  }
  g_string_truncate (walk->text, 0);
  if (++walk->depth > PL_MAX_XML_DEPTH)
    pl_fail (&walk->error, PL_ERROR_LIMIT, _ ("The XML is nested deeper than the limit of %d"),
             PL_MAX_XML_DEPTH);
  else if (walk->handler->start)
    walk->handler->start (walk->data, (const char *) name, (const char *const *) pairs,
                          &walk->error);
  stop_on_error (walk);
}

static void
on_end (void *parser, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  Walk *walk = walk_of (parser);

  if (walk->error)
    return;
  walk->depth--;
  if (walk->handler->end)
    walk->handler->end (walk->data, (const char *) name, walk->text->str, &walk->error);
  g_string_truncate (walk->text, 0);
  stop_on_error (walk);
}

static void
on_text (void *parser, const xmlChar *text, int length)
{
  g_string_append_len (walk_of (parser)->text, (const char *) text, length);
}

/* libxml2 takes quadratic time over the attributes of one tag, before any callback. */
static gboolean
has_crowded_tag (const char *at, const char *end)
{
  while ((at = memchr (at, '<', end - at))) {
    char quote = 0;
    int count = 0;
    for (at++; at < end && *at != '<' && (quote || *at != '>'); at++) {
      if (quote && *at == quote) {
        quote = 0;
      } else if (!quote && (*at == '"' || *at == '\'')) {
        quote = *at;
        count++;
      }
    }
    if (count > MAX_ATTRIBUTES)
      return TRUE;
  }
  return FALSE;
}

/* libxml2 believes the declaration, which editors leave as it was when they save in another
 * encoding. So it gets UTF-8 as it is, and the rest converted: as declared, if that fits. */
static GBytes *
as_utf8 (GBytes *bytes, GError **error)
{
  gsize size = g_bytes_get_size (bytes);
  const char *data = size ? g_bytes_get_data (bytes, NULL) : "";

  if (g_utf8_validate_len (data, size, NULL))
    return g_bytes_ref (bytes);
  g_autofree char *start = g_strndup (data, MIN (size, 120));
  g_auto (GStrv) declared = g_regex_split_simple ("encoding=[\"'](?!utf-?16)([\\w-]+)", start,
                                                  G_REGEX_RAW | G_REGEX_CASELESS, 0);
  char *text = g_strv_length (declared) > 1 && !memchr (data, '\0', size)
                   ? g_convert (data, (gssize) size, "UTF-8", declared[1], NULL, NULL, NULL)
                   : NULL;
  if (!text)
    text = pl_text_decode (bytes, NULL, error);
  return text ? g_bytes_new_take (text, strlen (text)) : NULL;
}

static void
report_malformed (Walk *walk)
{
  const xmlError *cause = xmlCtxtGetLastError (walk->parser);
  g_autofree char *message = g_utf8_make_valid (cause && cause->message ? cause->message : "", -1);

  pl_fail (&walk->error, PL_ERROR_FORMAT, _ ("Line %d: the XML is damaged or cut short (%s)"),
           cause ? cause->line : 1, g_strstrip (g_strdelimit (message, "\n", ' ')));
}

gboolean
pl_xml_walk (GBytes *bytes, const PlXmlHandler *handler, gpointer data, GError **error)
{
  g_autoptr (GBytes) text = as_utf8 (bytes, error);

  if (!text)
    return FALSE;
  const char *first = g_bytes_get_size (text) ? g_bytes_get_data (text, NULL) : "";
  const char *end = first + g_bytes_get_size (text);
  if (pl_bytes_have_prefix (text, PL_UTF8_BOM))
    first += strlen (PL_UTF8_BOM);
  while (first < end && g_ascii_isspace (*first))
    first++;
  if (has_crowded_tag (first, end))
    return pl_fail (error, PL_ERROR_LIMIT, _ ("An XML tag is past the limit of %d attributes"),
                    MAX_ATTRIBUTES);
  xmlInitParser ();
  g_autoptr (GString) content = g_string_new ("");
  Walk walk = {xmlNewParserCtxt (), handler, data, content, 0, NULL};
  walk.parser->_private = &walk;
  *walk.parser->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                      .internalSubset = on_doctype,
                                      .startElementNs = on_start,
                                      .endElementNs = on_end,
                                      .characters = on_text,
                                      .ignorableWhitespace = on_text,
                                      .cdataBlock = on_text};
  /* Without a DOCTYPE, NOENT can expand only &amp; and its like. */
  xmlFreeDoc (xmlCtxtReadMemory (walk.parser, first, (int) (end - first), NULL, "UTF-8",
                                 XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                                     XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE));
  if (!walk.error && (!walk.parser->wellFormed || first == end))
    report_malformed (&walk);
  xmlFreeParserCtxt (walk.parser);
  if (walk.error)
    g_propagate_error (error, walk.error);
  return !walk.error;
}

const char *
pl_xml_attribute (const char *const *attributes, const char *name)
{
  for (; *attributes; attributes += 2)
    if (g_str_equal (attributes[0], name))
      return attributes[1];
  return NULL;
}

gboolean
pl_xml_recognize (GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);

  /* strchr also finds the NUL, which is the other half of a character in UTF-16. */
  for (gsize i = 0; i < size; i++)
    if (!strchr (" \t\r\n\xEF\xBB\xBF\xFE\xFF", data[i]))
      return data[i] == '<';
  return FALSE;
}

void
pl_xml_append_escaped (GString *out, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  for (const char *at = valid; *at; at = g_utf8_next_char (at)) {
    gunichar letter = g_utf8_get_char (at);
    if (letter == '&')
      g_string_append (out, "&amp;");
    else if (letter == '<')
      g_string_append (out, "&lt;");
    else if (letter == '>')
      g_string_append (out, "&gt;");
    else if (letter == '"')
      g_string_append (out, "&quot;");
    else if (letter == '\t' || letter == '\n' || letter == '\r')
      g_string_append_printf (out, "&#%u;", letter);
    else if (letter >= ' ' && letter != 0xFFFE && letter != 0xFFFF)
      g_string_append_unichar (out, letter);
  }
}
