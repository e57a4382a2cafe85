#include "app/dialogs/signal-set.h"

gboolean
pl_signal_set_has_all (GHashTable *set, const char *const *ids)
{
  while (*ids && g_hash_table_contains (set, *ids))
    ids++;
  return !*ids;
}

void
pl_signal_set_toggle (GHashTable *set, const char *const *ids)
{
  gboolean removing = pl_signal_set_has_all (set, ids);

  for (; *ids; ids++)
    if (removing)
      g_hash_table_remove (set, *ids);
    else
      g_hash_table_add (set, (gpointer) *ids);
}

void
pl_signal_set_toggle_street (GHashTable *set, const PlListedStreet *street,
                             const GPtrArray *streets)
{
  const char *const *ids = (const char *const *) street->signal_ids;
  g_autoptr (GHashTable) wanted = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < streets->len; i++) {
    const PlListedStreet *other = streets->pdata[i];
    if (other != street && pl_signal_set_has_all (set, (const char *const *) other->signal_ids))
      for (char **id = other->signal_ids; *id; id++)
        g_hash_table_add (wanted, *id);
  }
  pl_signal_set_toggle (set, ids);
  if (pl_signal_set_has_all (wanted, ids))
    return;
  for (; *ids; ids++)
    if (g_hash_table_contains (wanted, *ids))
      g_hash_table_add (set, (gpointer) *ids);
}
