#include "io/counts/account.h"

#include "base/error.h"
#include "io/counts/tables.h"

#include <glib/gi18n-lib.h>

#define MAX_NOTES 200
#define MAX_NAMED 6
/* The hour that comes twice when the clocks go back stays under this share of a day's traffic. */
#define TOLERATED_CONFLICT 0.03

static void
add_column (PlCountAccount *account, const PlCountColumn *column)
{
  gboolean walks = column->kind == PL_COLUMN_PEDESTRIANS;

  if (pl_count_column_has_vehicles (column) && column->no_movement)
    pl_omissions_add (account->omissions, PL_OMIT_NO_MOVEMENT, column->heading, column->total);
  else if (pl_count_column_has_vehicles (column))
    account->used += column->total;
  else if (walks && column->bound != PL_NONE)
    account->pedestrians += column->total;
  else
    pl_omissions_add (account->omissions,
                      walks                ? PL_OMIT_PEDESTRIANS
                      : column->waived     ? PL_OMIT_WAIVED
                      : column->unassigned ? PL_OMIT_UNASSIGNED
                                           : PL_OMIT_UNKNOWN_COLUMN,
                      column->heading, column->total);
}

static PlCountAccount
make_account (const PlCountSite *site, gboolean matched)
{
  PlCountAccount account = {.omissions = pl_omissions_new ()};
  gboolean wanted = !matched || site->signal != PL_NONE;

  for (guint i = 0; i < site->columns->len; i++)
    add_column (&account, &g_array_index (site->columns, PlCountColumn, i));
  for (guint i = 0; i < site->omissions->len; i++) {
    const PlOmission *omission = &g_array_index (site->omissions, PlOmission, i);
    pl_omissions_add (account.omissions, omission->reason, omission->what, omission->count);
  }
  double mapped = account.used;
  if (!wanted || site->passed_over) {
    pl_omissions_add (account.omissions, wanted ? PL_OMIT_PASSED_OVER : PL_OMIT_NO_SIGNAL, "",
                      mapped);
    account.used = account.pedestrians = 0;
  }
  for (guint i = 0; i < account.omissions->len; i++) {
    PlOmission *omission = &g_array_index (account.omissions, PlOmission, i);
    gboolean doubtful = omission->reason == PL_OMIT_UNREAD_ROWS ||
                        (omission->reason == PL_OMIT_CONFLICT &&
                         (*omission->what || omission->count > TOLERATED_CONFLICT * mapped));
    omission->stops =
        wanted && (omission->reason == PL_OMIT_UNKNOWN_COLUMN || (doubtful && !site->waived));
    account.stops |= omission->stops;
    account.left_out += omission->reason < PL_OMIT_BICYCLES ? omission->count : 0;
  }
  account.in_file = account.used + account.left_out;
  return account;
}

PlCountAccount
pl_count_site_account (const PlCounts *counts, const PlCountSite *site)
{
  return make_account (site, site->signal == PL_NONE && pl_counts_have_signals (counts));
}

void
pl_count_account_clear (PlCountAccount *account)
{
  g_clear_pointer (&account->omissions, g_array_unref);
}

char *
pl_omission_dup_text (const PlOmission *omission)
{
  const char *reason = pl_omit_reason_text (omission->reason);

  return *omission->what ? g_strdup_printf ("%s: “%s”", reason, omission->what) : g_strdup (reason);
}

/* Names the omissions from @first on that have its reason, and returns the one after them. */
static guint
describe_run (const GArray *omissions, guint first, GString *text)
{
  const PlOmission *all = &g_array_index (omissions, PlOmission, 0);
  double count = 0;
  guint end = first;

  g_string_append (text, pl_omit_reason_text (all[first].reason));
  for (; end < omissions->len && all[end].reason == all[first].reason; end++) {
    count += all[end].count;
    if (*all[end].what && end - first < MAX_NAMED)
      g_string_append_printf (text, "%s “%s”", end > first ? "," : ":", all[end].what);
  }
  g_string_append_printf (text, "%s (%.0f)", end - first > MAX_NAMED ? ", …" : "", count);
  return end;
}

gboolean
pl_counts_check (const PlCounts *counts, GError **error)
{
  gboolean matched = pl_counts_have_signals (counts);

  for (guint index = 0; index < counts->sites->len; index++) {
    const PlCountSite *site = counts->sites->pdata[index];
    g_auto (PlCountAccount) account = make_account (site, matched);
    for (guint i = 0; i < account.omissions->len; i++) {
      if (!g_array_index (account.omissions, PlOmission, i).stops)
        continue;
      g_autoptr (GString) text = g_string_new ("");
      describe_run (account.omissions, i, text);
      return pl_fail (error, PL_ERROR_VALUE, _ ("%s has traffic that would be lost. %s"), site->id,
                      text->str);
    }
  }
  return TRUE;
}

void
pl_counts_waive (PlCounts *counts)
{
  for (guint index = 0; index < counts->sites->len; index++) {
    PlCountSite *site = counts->sites->pdata[index];
    site->waived = TRUE;
    for (guint i = 0; i < site->columns->len; i++) {
      PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, i);
      column->waived |= !pl_count_column_has_vehicles (column) && !column->unassigned;
    }
  }
}

void
pl_counts_note_omissions (const PlCounts *counts, PlNotes *notes)
{
  for (guint index = 0; index < counts->sites->len && notes->left_out->len < MAX_NOTES; index++) {
    const PlCountSite *site = counts->sites->pdata[index];
    g_auto (PlCountAccount) account = make_account (site, FALSE);
    for (guint i = 0; i < account.omissions->len;) {
      g_autoptr (GString) text = g_string_new ("");
      gboolean repeats =
          g_array_index (account.omissions, PlOmission, i).reason == PL_OMIT_REPEATED;
      i = describe_run (account.omissions, i, text);
      if (!repeats)
        pl_warn (notes->left_out, _ ("%s: left out. %s."), site->id, text->str);
    }
  }
}
