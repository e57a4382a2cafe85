/* A plan as SUMO's traffic-light programs. Each begins at the system clock's zero. */
#include "sim/scenario.h"

#include "timing/layout.h"

#include <math.h>

/* Steps of this share of a cycle spread any number of offsets evenly. */
#define GOLDEN_SHARE 0.6180339887

typedef struct {
  PlWindows any;
  PlWindows priority; /* when it need not yield */
  gboolean turns_on_red;
  int leg, exit_leg;
} Head;

static Head
head_of (const PlSimStreet *street, const PlPlan *plan, const PlTiming *timing, int signal,
         const PlSimLink *link)
{
  const PlProject *project = street->project;
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlMovement *movement = &junction->legs[link->leg].movements[link->turn];
  Head head = {.any = pl_windows_of_movement (project, plan, timing, signal, link->leg, link->turn,
                                              PL_SERVICE_ANY),
               .turns_on_red = pl_turn_is_right (link->turn) && movement->turn_on_red,
               .leg = link->leg,
               .exit_leg = street->junctions[signal].legs[link->leg].exits[link->turn]};

  /* A free turn always yields, and a left does unless it has a phase of its own. */
  if (link->turn != PL_TURN_THROUGH &&
      pl_assignment_ruling (pl_plan_assignment (plan, signal), junction, link->leg, link->turn)
          ->free_flow)
    return head;
  if (!pl_turn_is_left (link->turn))
    head.priority = head.any;
  else if (pl_plan_assignment (plan, signal)->movements[link->leg][link->turn].protected_phases)
    head.priority = pl_windows_of_movement (project, plan, timing, signal, link->leg, link->turn,
                                            PL_SERVICE_PROTECTED);
  return head;
}

static char
light_of (const PlWindows *windows, PlTime time)
{
  char light = 'r';

  for (const PlWindow *window = windows->at; window < windows->at + windows->count; window++) {
    PlTime into = pl_time_wrap (time - window->start, windows->cycle);
    if (into < window->green)
      return 'g';
    if (into < window->green + window->yellow)
      light = 'y';
  }
  return light;
}

/* SUMO refuses a program in which two links could each wait for the other. With four legs a right
 * turn meets only those that share its exit; with more it may cross others too. */
static gboolean
meets_yielding (const Head *heads, int n_heads, const char *state, int head)
{
  gboolean many_legs = FALSE;

  for (int i = 0; i < n_heads; i++)
    many_legs |= MAX (heads[i].leg, heads[i].exit_leg) >= PL_LEG_EXTRA;
  for (int i = 0; i < n_heads; i++)
    if ((state[i] == 'g' || state[i] == 's') && heads[i].leg != heads[head].leg &&
        (many_legs || heads[i].exit_leg == heads[head].exit_leg))
      return TRUE;
  return FALSE;
}

static void
write_state (const Head *heads, int n_heads, PlTime time, char *state)
{
  for (int i = 0; i < n_heads; i++) {
    char light = light_of (&heads[i].any, time);
    if (light == 'g' && light_of (&heads[i].priority, time) == 'g')
      light = 'G';
    state[i] = light;
  }
  for (int i = 0; i < n_heads; i++)
    if (state[i] == 'r' && heads[i].turns_on_red && !meets_yielding (heads, n_heads, state, i))
      state[i] = 's';
}

static void
append_program (GString *xml, const PlSimStreet *street, const PlPlan *plan, int signal,
                const GArray *links, const char *program, int seed)
{
  const PlTiming *timing = pl_project_timing_at (street->project, plan, signal);
  int controller = pl_project_signal (street->project, signal)->controller;
  int n_heads = (int) links->len;
  g_autofree Head *heads = g_new (Head, n_heads);
  g_autofree char *state = g_new0 (char, n_heads + 1);
  g_autofree char *next = g_new0 (char, n_heads + 1);
  PlTime shift = timing->uncoordinated
                     ? (PlTime) (timing->cycle * fmod (GOLDEN_SHARE * seed * (controller + 1), 1))
                     : 0;

  for (int i = 0; i < n_heads; i++)
    heads[i] = head_of (street, plan, timing, signal, &g_array_index (links, PlSimLink, i));
  g_string_append_printf (xml,
                          "  <tlLogic id=\"s%d\" type=\"static\" programID=\"%s\" offset=\"0\">\n",
                          signal + 1, program);
  for (PlTime start = 0, end = 0; start < timing->cycle; start = end) {
    write_state (heads, n_heads, start + shift, state);
    do
      write_state (heads, n_heads, ++end + shift, next);
    while (end < timing->cycle && g_str_equal (state, next));
    g_string_append_printf (xml, "    <phase duration=\"%s\" state=\"%s\"/>\n",
                            pl_time_text (end - start).text, state);
  }
  g_string_append (xml, "  </tlLogic>\n");
}

char *
pl_sim_format_lights (const PlSimStreet *street, const PlPlan *plan)
{
  GString *xml = g_string_new ("<tlLogics>\n");

  for (int signal = 0; signal < street->n_junctions; signal++) {
    g_autoptr (GArray) links = pl_sim_links (street, signal);
    if (links->len > 0)
      append_program (xml, street, plan, signal, links, "0", 0);
    for (guint i = 0; i < links->len; i++) {
      pl_sim_append_link (xml, street, signal, &g_array_index (links, PlSimLink, i));
      g_string_append_printf (xml, " tl=\"s%d\" linkIndex=\"%u\"/>\n", signal + 1, i);
    }
  }
  return g_string_free (g_string_append (xml, "</tlLogics>\n"), FALSE);
}

char *
pl_sim_format_programs (const PlSimStreet *street, const PlPlan *plan, int seed)
{
  GString *xml = g_string_new ("<additional>\n");

  for (int signal = 0; signal < street->n_junctions; signal++) {
    g_autoptr (GArray) links = pl_sim_links (street, signal);
    if (links->len > 0)
      append_program (xml, street, plan, signal, links, "platoon", seed);
  }
  return g_string_free (g_string_append (xml, "</additional>\n"), FALSE);
}
