#include "io/volumes/match.h"

#include "base/error.h"
#include "io/text/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* These are abbreviated or left out at will. */
#define STREET_WORDS                                                                               \
  "st|street|ave|av|avenue|rd|road|dr|drive|blvd|boulevard|ln|lane|pkwy|parkway|hwy|highway|way|"  \
  "pl|place|n|s|e|w"
#define MOST_REMEMBERED 8 /* for each signal */
#define SEVERAL (-2)

/* A text in which to look for names. */
typedef struct {
  GStrv words;
  char *key;
} Haystack;

static void
clear_haystack (Haystack *haystack)
{
  g_strfreev (haystack->words);
  g_free (haystack->key);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Haystack, clear_haystack)

static Haystack
make_haystack (const char *text)
{
  return (Haystack){pl_text_words (text), pl_text_key (text)};
}

static gboolean
is_number (const char *text)
{
  return strspn (text, "0123456789.") == strlen (text);
}

/* Dates and IDs are full of numbers, so one is part of a name only beside a word of that name. */
static gboolean
has_number (const Haystack *haystack, const char *before, const char *number, const char *after)
{
  g_autofree char *led = g_strconcat (before, number, NULL);
  g_autofree char *followed = g_strconcat (number, after, NULL);

  return (before && strstr (haystack->key, led)) || (after && strstr (haystack->key, followed));
}

/* How much of the name of @signal is in @haystack, or 0 unless all of it is. */
static int
rate_name (const PlProject *project, int signal, const Haystack *haystack)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  g_auto (GStrv) parts = pl_text_words (junction->name);
  int length = 0;

  for (char **part = parts; *part; part++) {
    if (part > parts &&
        (pl_key_is (*part, STREET_WORDS) ||
         (g_str_equal (*part, junction->id) && !pl_signal_id_is_made_up (project, signal))))
      continue;
    /* Korean names are written with or without spaces. */
    if (g_str_is_ascii (*part) ? !g_strv_contains ((const char *const *) haystack->words, *part)
                               : !strstr (haystack->key, *part))
      return 0;
    if (is_number (*part) && !has_number (haystack, part > parts ? part[-1] : NULL, *part, part[1]))
      return 0;
    length += (int) strlen (*part);
  }
  return length;
}

/* The one signal that @text names. "Oak Hill" is no mention of "Oak", but "Oak to Ash" is of two.
 */
static int
find_named (const PlProject *project, const char *text)
{
  g_auto (Haystack) haystack = make_haystack (text);
  int ratings[PL_MAX_SIGNALS] = {0};
  int best = 0;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    ratings[signal] = rate_name (project, signal, &haystack);
    best = ratings[signal] > ratings[best] ? signal : best;
  }
  if (ratings[best] == 0)
    return PL_NONE;
  g_auto (Haystack) name = make_haystack (pl_project_signal (project, best)->name);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (signal != best && ratings[signal] > 0 &&
        (ratings[signal] == ratings[best] || !rate_name (project, signal, &name)))
      return SEVERAL;
  return best;
}

/* Without its extension, and with "OakSt2026" as three words. */
static char *
dup_file_words (const char *name)
{
  const char *dot = strrchr (name, '.');
  GString *words = g_string_new (NULL);

  for (const char *at = name; *at && at != dot; at++) {
    if (at > name && g_ascii_islower (at[-1]) && (g_ascii_isupper (*at) || g_ascii_isdigit (*at)))
      g_string_append_c (words, ' ');
    g_string_append_c (words, *at);
  }
  return g_string_free (words, FALSE);
}

/* The header's word holds over the file's, which says nothing if it has several junctions. */
static int
match_name (const PlCountSite *site, gboolean alone_in_file, const PlProject *project)
{
  g_autofree char *header =
      g_strjoin (" ", is_number (site->id) ? "" : site->id, site->streets, NULL);
  g_autofree char *file = dup_file_words (site->source);
  int signal = find_named (project, header);

  if (signal == PL_NONE && alone_in_file)
    signal = find_named (project, site->source);
  return signal == PL_NONE && alone_in_file ? find_named (project, file) : signal;
}

/* A line of PlSignal's counted_as: the site's ID, a tab, and the name of its file. */
static char *
dup_memo (const PlCountSite *site, gboolean with_file)
{
  g_autofree char *id = g_strdelimit (g_strdup (site->id), "\t\n\r", ' ');
  g_autofree char *file = g_strdelimit (g_strdup (site->source), "\t\n\r", ' ');

  return g_strconcat (id, "\t", with_file ? file : "", NULL);
}

static GStrv
list_memos (const PlSignal *signal)
{
  return g_strsplit (signal->counted_as ? signal->counted_as : "", "\n", -1);
}

static int
find_remembered (const PlCountSite *site, gboolean same_file, const PlProject *project)
{
  g_autofree char *wanted = dup_memo (site, same_file);
  int found = PL_NONE;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    g_auto (GStrv) memos = list_memos (pl_project_signal (project, signal));
    for (char **memo = memos; *memo; memo++)
      if (same_file ? g_str_equal (*memo, wanted) : g_str_has_prefix (*memo, wanted))
        found = found == PL_NONE || found == signal ? signal : SEVERAL;
  }
  return found;
}

static int
match_own_id (const PlCountSite *site, const PlProject *project)
{
  int signal = pl_project_match_signal (project, site->id);

  return signal == PL_NONE || pl_signal_id_is_made_up (project, signal) ? PL_NONE : signal;
}

/* A file of one junction may call it 1 whichever it is. */
static int
match_id (const PlCountSite *site, gboolean alone_in_file, const PlProject *project)
{
  int signal = alone_in_file && g_str_equal (site->id, "1")
                   ? PL_NONE
                   : find_remembered (site, FALSE, project);

  return signal != PL_NONE ? signal : match_own_id (site, project);
}

static int
match_site (const PlCountSite *site, gboolean alone_in_file, const PlProject *project,
            GPtrArray *doubts)
{
  int remembered = find_remembered (site, TRUE, project);

  if (remembered >= 0)
    return remembered;
  int by_id = match_id (site, alone_in_file, project),
      by_name = match_name (site, alone_in_file, project);
  if (by_id < 0 || by_name < 0 || by_id == by_name)
    return MAX (MAX (by_id, by_name), PL_NONE);
  pl_warn (doubts, _ ("%s in %s is %s by its ID, but %s by its name. Choose its signal."), site->id,
           site->source, pl_project_signal (project, by_id)->name,
           pl_project_signal (project, by_name)->name);
  return PL_NONE;
}

/* The sites of a file follow each other. */
static gboolean
is_alone_in_file (const GPtrArray *sites, guint index)
{
  const PlCountSite *const *all = (const PlCountSite *const *) sites->pdata;

  return (index == 0 || !g_str_equal (all[index - 1]->source, all[index]->source)) &&
         (index + 1 == sites->len || !g_str_equal (all[index + 1]->source, all[index]->source));
}

void
pl_counts_match (PlCounts *counts, const PlProject *project)
{
  for (guint i = 0; i < counts->sites->len; i++) {
    PlCountSite *site = counts->sites->pdata[i];
    if (site->signal == PL_NONE)
      site->signal = match_site (site, is_alone_in_file (counts->sites, i), project, NULL);
  }
}

void
pl_counts_note_doubts (const PlCounts *counts, const PlProject *project, PlNotes *notes)
{
  for (guint i = 0; i < counts->sites->len; i++) {
    const PlCountSite *site = counts->sites->pdata[i];
    gboolean alone = is_alone_in_file (counts->sites, i);
    int found = match_site (site, alone, project, site->signal == PL_NONE ? notes->left_out : NULL);
    if (found != PL_NONE && found == site->signal && found != match_own_id (site, project) &&
        found != match_name (site, alone, project))
      pl_warn (notes->assumed, _ ("%s in %s goes to %s only because an earlier count did."),
               site->id, site->source, pl_project_signal (project, found)->name);
  }
}

/* Puts @memo first among those of @signal, or only takes it out. */
static void
rewrite_memos (PlProject *project, int signal, const char *memo, gboolean keep)
{
  g_auto (GStrv) memos = list_memos (pl_project_signal (project, signal));

  if (!keep && !g_strv_contains ((const char *const *) memos, memo))
    return;
  g_autoptr (GString) text = g_string_new (keep ? memo : "");
  for (int i = 0; memos[i] && i + 1 < MOST_REMEMBERED; i++)
    if (!g_str_equal (memos[i], memo))
      g_string_append_printf (text, "%s%s", text->len ? "\n" : "", memos[i]);
  pl_project_edit_signal (project, signal)->counted_as = g_intern_string (text->str);
}

void
pl_counts_remember_matches (const PlCounts *counts, PlProject *project)
{
  for (guint i = 0; i < counts->sites->len; i++) {
    const PlCountSite *site = counts->sites->pdata[i];
    g_autofree char *memo = dup_memo (site, TRUE);
    for (int signal = 0; signal < pl_project_n_signals (project); signal++)
      rewrite_memos (project, signal, memo, signal == site->signal);
  }
}
