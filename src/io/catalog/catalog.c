#include "io/catalog/catalog.h"

#include "io/text/text.h"

void
pl_listed_street_free (PlListedStreet *street)
{
  if (!street)
    return;
  g_free (street->name);
  g_strfreev (street->signal_ids);
  g_free (street);
}

const char *
pl_commonest_name (const GPtrArray *names)
{
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  const char *commonest = NULL;
  int most = 0;

  for (guint i = 0; i < names->len; i++) {
    const char *name = names->pdata[i];
    char *key = pl_text_key (name);
    int count = GPOINTER_TO_INT (g_hash_table_lookup (counts, key)) + 1;
    g_hash_table_insert (counts, key, GINT_TO_POINTER (count));
    if (*name && count > most) {
      most = count;
      commonest = name;
    }
  }
  return commonest;
}
