#include "io/text/member-text.h"

#include "model/control/phasing.h"

#include <math.h>

static void
append_word (GString *out, const char *word)
{
  if (out->len > 0)
    g_string_append_c (out, ' ');
  g_string_append (out, word);
}

static void
append_whole (GString *out, const PlMember *member, int value)
{
  if (member->type == PL_MEMBER_TIME)
    g_string_append (out, pl_time_text (value).text);
  else if (member->type == PL_MEMBER_BOOLEAN)
    g_string_append (out, value ? "true" : "false");
  else if (member->type == PL_MEMBER_CHOICE && value >= member->min && value <= member->max)
    g_string_append (out, member->names[value - (int) member->min]);
  else if (member->type != PL_MEMBER_FLAGS)
    g_string_append_printf (out, "%d", value + (member->type == PL_MEMBER_INDEX));
  for (int bit = 0; member->type == PL_MEMBER_FLAGS && member->names[bit]; bit++)
    if (value & (1 << bit))
      append_word (out, member->names[bit]);
}

char *
pl_member_dup_text (const PlMember *member, gconstpointer record)
{
  if (member->type == PL_MEMBER_TEXT) {
    const char *text = PL_MEMBER_AT (const char *, record, member);
    return g_strdup (text ? text : "");
  }
  if (member->type == PL_MEMBER_NUMBER)
    return g_strdup (pl_number_text (PL_MEMBER_AT (double, record, member)).text);
  GString *out = g_string_new ("");
  if (member->type == PL_MEMBER_PHASES)
    for (int phase = 0;
         (phase = pl_phase_set_next (PL_MEMBER_AT (PlPhaseSet, record, member), phase));)
      append_word (out, pl_number_text (phase).text);
  else
    append_whole (out, member, PL_MEMBER_AT (int, record, member));
  return g_string_free (out, FALSE);
}

/* Phase numbers, or with @names the bits that they stand for. */
static gboolean
parse_set (const char *text, const char *const *names, guint64 *set)
{
  g_auto (GStrv) words = g_strsplit (text, " ", 100);

  *set = 0;
  for (char **word = words; *word; word++) {
    gint64 bit = names ? pl_names_find (names, *word) : PL_NONE;
    if (!**word)
      continue;
    if (names ? bit < 0 : !g_ascii_string_to_signed (*word, 10, 1, PL_MAX_PHASES, &bit, NULL))
      return FALSE;
    *set |= PL_PHASE_BIT (bit);
  }
  return TRUE;
}

static gboolean
parse_whole (const PlMember *member, const char *text, int *out)
{
  static const char *const truths[] = {"false", "true", "0", "1", NULL};
  guint64 flags = 0;
  double number = 0;

  if (member->type == PL_MEMBER_FLAGS) {
    gboolean known = parse_set (text, member->names, &flags);
    *out = (int) flags;
    return known;
  }
  if (member->type == PL_MEMBER_BOOLEAN || member->type == PL_MEMBER_CHOICE) {
    int index = pl_names_find (member->names ? member->names : truths, text);
    *out = member->names ? index + (int) member->min : index % 2;
    return index != PL_NONE;
  }
  if (!pl_number_parse (text, &number) || fabs (number) > 1e8)
    return FALSE;
  *out = member->type == PL_MEMBER_TIME ? pl_time_from_seconds (number)
                                        : (int) number - (member->type == PL_MEMBER_INDEX);
  return member->type == PL_MEMBER_TIME || number == floor (number);
}

gboolean
pl_member_parse (const PlMember *member, const char *text, gpointer record)
{
  g_autofree char *bare = g_strstrip (g_strdup (text));

  if (member->type == PL_MEMBER_NUMBER)
    return pl_number_parse (bare, &PL_MEMBER_AT (double, record, member));
  if (member->type == PL_MEMBER_PHASES)
    return parse_set (bare, NULL, &PL_MEMBER_AT (PlPhaseSet, record, member));
  if (member->type != PL_MEMBER_TEXT)
    return parse_whole (member, bare, &PL_MEMBER_AT (int, record, member));
  PL_MEMBER_AT (const char *, record, member) = g_intern_string (text);
  return TRUE;
}
