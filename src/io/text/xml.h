/* Reads XML as a stream of elements, within limits, and escapes text for writing it. */
#pragma once

#include <glib.h>

#define PL_MAX_XML_DEPTH 64

/* Names come without their namespace. Either callback stops the walk by failing. */
typedef struct {
  /* @attributes alternates names and values, and ends with NULL. */
  gboolean (*start) (gpointer data, const char *name, const char *const *attributes,
                     GError **error);
  /* @text is what came since the last tag. */
  gboolean (*end) (gpointer data, const char *name, const char *text, GError **error);
} PlXmlHandler;

/* Refuses a DOCTYPE. Errors begin with the line. */
gboolean pl_xml_walk (GBytes *bytes, const PlXmlHandler *handler, gpointer data, GError **error);

/* The value of one attribute, or NULL. */
const char *pl_xml_attribute (const char *const *attributes, const char *name);

/* Whether the first thing in @bytes is a tag. */
gboolean pl_xml_recognize (GBytes *bytes);

/* Appends @text for use in double quotes, without the characters that XML cannot hold. */
void pl_xml_append_escaped (GString *out, const char *text);
