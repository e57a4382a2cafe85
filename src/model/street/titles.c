#include "model/street/titles.h"

#include "model/street/bound.h"

#include <glib/gi18n-lib.h>

const char *
pl_approach_title (const char *label)
{
  static const char *const titles[PL_N_BOUNDS] = {NC_ ("approach", "NB"), NC_ ("approach", "SB"),
                                                  NC_ ("approach", "EB"), NC_ ("approach", "WB"),
                                                  NC_ ("approach", "NE"), NC_ ("approach", "NW"),
                                                  NC_ ("approach", "SE"), NC_ ("approach", "SW")};
  int bound = pl_bound_parse (label);

  return bound == PL_NONE ? label : g_dpgettext2 (GETTEXT_PACKAGE, "approach", titles[bound]);
}

const char *
pl_leg_side_title (const char *label)
{
  static const char *const titles[PL_N_BOUNDS] = {
      NC_ ("leg", "South"),     NC_ ("leg", "North"),     NC_ ("leg", "West"),
      NC_ ("leg", "East"),      NC_ ("leg", "Southwest"), NC_ ("leg", "Southeast"),
      NC_ ("leg", "Northwest"), NC_ ("leg", "Northeast")};
  int bound = pl_bound_parse (label);

  return bound == PL_NONE ? label : g_dpgettext2 (GETTEXT_PACKAGE, "leg", titles[bound]);
}

const char *
pl_turn_title (PlTurn turn)
{
  static const char *const titles[PL_N_TURNS] = {NC_ ("turn", "U"), NC_ ("turn", "L2"),
                                                 NC_ ("turn", "L"), NC_ ("turn", "T"),
                                                 NC_ ("turn", "R"), NC_ ("turn", "R2")};

  return g_dpgettext2 (GETTEXT_PACKAGE, "turn", titles[turn]);
}

PlText
pl_labeled_movement_title (const char *label, PlTurn turn)
{
  PlText title;

  /* TRANSLATORS: an approach and a turn, as in "EBL". */
  g_snprintf (title.text, sizeof title.text, C_ ("movement", "%s%s"), pl_approach_title (label),
              pl_turn_title (turn));
  return title;
}

PlText
pl_movement_title (const PlSignal *signal, int leg, PlTurn turn)
{
  return pl_labeled_movement_title (signal->legs[leg].label, turn);
}

char *
pl_movements_title (const PlSignal *signal, int leg, guint turns)
{
  GString *title = g_string_new (NULL);

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    if (!(turns & 1U << turn))
      continue;
    /* Words for turns are strung together, which the codes cannot be. */
    if (title->len && !g_str_is_ascii (pl_turn_title (turn)))
      g_string_append (title, pl_turn_title (turn));
    else
      g_string_append_printf (title, "%s%s", title->len ? ", " : "",
                              pl_movement_title (signal, leg, turn).text);
  }
  return g_string_free (title, FALSE);
}

char *
pl_lanes_title (const char *codes)
{
  /* The hard turns come first, as their codes begin with those of the plain ones. */
  static const PlTurn turns[] = {PL_TURN_HARD_LEFT, PL_TURN_HARD_RIGHT, PL_TURN_U,
                                 PL_TURN_LEFT,      PL_TURN_THROUGH,    PL_TURN_RIGHT};
  GString *title = g_string_new (codes);

  for (gsize i = 0; i < G_N_ELEMENTS (turns); i++)
    g_string_replace (title, pl_turn_code (turns[i]), pl_turn_title (turns[i]), 0);
  /* Translators: a lane for buses only. Platoon must be able to read the word back. */
  g_string_replace (title, "B", C_ ("lane", "B"), 0);
  return g_string_free (title, FALSE);
}
