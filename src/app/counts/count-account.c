#include "app/counts/count-account.h"

#include "io/counts/account.h"
#include "render/tables/table.h"

#include <glib/gi18n-lib.h>

/* A line for each reason. */
static void
list_reasons (GString *text, const double counted[PL_OMIT_OTHER_SHEET + 1])
{
  for (int reason = 0; reason <= PL_OMIT_OTHER_SHEET; reason++)
    if (counted[reason] > 0)
      g_string_append_printf (text, "\n%s: %s", pl_omit_reason_text (reason),
                              pl_amount_text (counted[reason]).text);
}

char *
pl_count_account_dup_text (const PlCounts *counts, const PlCountSite *site)
{
  double used = 0, left_out = 0, counted[PL_OMIT_OTHER_SHEET + 1] = {0};
  int n_totals = 0, n_wrong = 0;
  GString *text = g_string_new ("");

  for (guint index = 0; index < counts->sites->len; index++) {
    const PlCountSite *one = counts->sites->pdata[index];
    if (site && one != site)
      continue;
    g_auto (PlCountAccount) account = pl_count_site_account (counts, one);
    used += account.used;
    left_out += account.left_out;
    n_totals += one->n_totals;
    n_wrong += one->n_wrong_totals;
    for (guint i = 0; i < account.omissions->len; i++) {
      const PlOmission *omission = &g_array_index (account.omissions, PlOmission, i);
      counted[omission->reason] += omission->count;
    }
  }
  g_string_printf (text, _ ("Vehicles in the file: %s. Used: %s. Left out: %s."),
                   pl_amount_text (used + left_out).text, pl_amount_text (used).text,
                   pl_amount_text (left_out).text);
  if (n_totals > 0) {
    g_string_append_c (text, ' ');
    g_string_append_printf (text, _ ("Of its own totals, %d of %d agree."), n_totals - n_wrong,
                            n_totals);
  }
  list_reasons (text, counted);
  return g_string_free (text, FALSE);
}
