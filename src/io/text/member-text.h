/* A member of one of the model's records, spelled the same in every file and locale. */
#pragma once

#include "model/members.h"

char *pl_member_dup_text (const PlMember *member, gconstpointer record);

/* Does not check the range. */
gboolean pl_member_parse (const PlMember *member, const char *text, gpointer record);
