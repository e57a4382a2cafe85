/* Accounts for every vehicle of a count, with its columns and signals as they are chosen now. */
#pragma once

#include "io/counts/counts.h"
#include "io/counts/omission.h"

/* Over the whole count, and not the peak hour alone. */
typedef struct {
  double in_file; /* the sum of the next two */
  double used;
  double left_out;
  double pedestrians; /* that are used */
  GArray *omissions;  /* PlOmission */
  gboolean stops;
} PlCountAccount;

/* If any site of @counts has a signal, those without one are left out. */
PlCountAccount pl_count_site_account (const PlCounts *counts, const PlCountSite *site);
void pl_count_account_clear (PlCountAccount *account);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCountAccount, pl_count_account_clear)

/* The reason, and what it is about. */
char *pl_omission_dup_text (const PlOmission *omission);

/* Fails, and names it, while there is traffic that is neither understood nor waived. */
gboolean pl_counts_check (const PlCounts *counts, GError **error);

/* Leaves out all such traffic. */
void pl_counts_waive (PlCounts *counts);

/* Notes what is left out, but for what only repeats the rest. */
void pl_counts_note_omissions (const PlCounts *counts, PlNotes *notes);
