#include "io/counts/omission.h"

#include <glib/gi18n-lib.h>

#define RECENT_ENTRIES 8

static const char *const reasons[][2] = {
    [PL_OMIT_UNKNOWN_COLUMN] = {"not-understood", N_ ("Column not understood")},
    [PL_OMIT_UNREAD_ROWS] = {"unread-rows", N_ ("Rows with no time, header or junction")},
    [PL_OMIT_CONFLICT] = {"conflict", N_ ("Second, different counts of the same times")},
    [PL_OMIT_WAIVED] = {"waived", N_ ("Left out by choice")},
    [PL_OMIT_UNASSIGNED] = {"unassigned", N_ ("Given to no approach by the camera")},
    [PL_OMIT_PART_OF_BIN] = {"part-of-bin", N_ ("In quarter hours that were counted only in part")},
    [PL_OMIT_OTHER_BINS] = {"other-bins", N_ ("In bins of another length")},
    [PL_OMIT_NO_SIGNAL] = {"no-signal", N_ ("At a junction that is matched to no signal")},
    [PL_OMIT_NO_MOVEMENT] = {"no-movement", N_ ("Movement that the signal does not have")},
    [PL_OMIT_PASSED_OVER] = {"passed-over", N_ ("Not in the peak hour, or a second count of it")},
    [PL_OMIT_BICYCLES] = {"bicycles", N_ ("Bicycles, which are not added to the vehicles")},
    [PL_OMIT_PEDESTRIANS] = {"pedestrians", N_ ("Pedestrians on no known crosswalk")},
    [PL_OMIT_REPEATED] = {"repeated", N_ ("The same traffic over again")},
    [PL_OMIT_SUMMARY] = {"summary", N_ ("Summary")},
    [PL_OMIT_HIDDEN] = {"hidden", N_ ("Hidden sheet")},
    [PL_OMIT_OTHER_SHEET] = {"other-sheet", N_ ("Sheet that names no movements")},
};

static void
clear_omission (gpointer omission)
{
  g_free (((PlOmission *) omission)->what);
}

GArray *
pl_omissions_new (void)
{
  GArray *omissions = g_array_new (FALSE, FALSE, sizeof (PlOmission));

  g_array_set_clear_func (omissions, clear_omission);
  return omissions;
}

void
pl_omissions_add (GArray *omissions, PlOmitReason reason, const char *what, double count)
{
  if (!(count > 0))
    return;
  for (guint back = 1; back <= MIN (omissions->len, RECENT_ENTRIES); back++) {
    PlOmission *known = &g_array_index (omissions, PlOmission, omissions->len - back);
    if (known->reason == reason && g_str_equal (known->what, what)) {
      known->count += count;
      return;
    }
  }
  PlOmission omission = {reason, g_strdup (what), count, FALSE};
  g_array_append_val (omissions, omission);
}

const char *
pl_omit_reason_name (PlOmitReason reason)
{
  return reasons[reason][0];
}

const char *
pl_omit_reason_text (PlOmitReason reason)
{
  return _ (reasons[reason][1]);
}
