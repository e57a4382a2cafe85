#include "optimize/search/blocks.h"

#include <string.h>

/* A link of this travel time ties its signals half as closely as one of no length. */
#define HALF_TIE_S 20.0

typedef struct {
  const PlTask *task;
  const PlTrafficModel *model;
  PlBlocks *blocks;
  GArray **ties; /* double, by controller and as its list of those beside it */
  int *parents;
  gboolean *marked; /* all FALSE between steps */
  gboolean has_loops;
} Builder;

static GArray *
new_ints (void)
{
  return g_array_new (FALSE, FALSE, sizeof (int));
}

static int
find_int (const GArray *ints, int wanted)
{
  for (guint i = 0; i < ints->len; i++)
    if (g_array_index (ints, int, i) == wanted)
      return (int) i;
  return PL_NONE;
}

static gboolean
is_kept (const Builder *builder, int controller)
{
  return (builder->task->controllers[controller].keep & PL_KEEP_OFFSET) != 0;
}

static void
add_tie (Builder *builder, int controller, int other, double strength)
{
  GArray *beside = builder->blocks->at[controller].beside;

  g_assert (beside);
  if (find_int (beside, other) == PL_NONE) {
    g_array_append_val (beside, other);
    g_array_set_size (builder->ties[controller], beside->len);
  }
  g_array_index (builder->ties[controller], double, find_int (beside, other)) += strength;
}

static void
find_ties (Builder *builder)
{
  const PlTrafficModel *model = builder->model;

  for (int junction = 0; junction < model->n_own; junction++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      int from = model->joints[junction].beside[leg],
          index = model->joints[junction].approaches[leg];
      int own = model->junctions[junction].controller;
      if (from == PL_NONE || from >= model->n_own || model->junctions[from].controller == own)
        continue;
      const PlApproach *approach =
          index == PL_NONE ? NULL : pl_traffic_model_approach (model, index);
      double strength =
          approach ? MIN (approach->sent_vph, model->junctions[junction].arriving_vph[leg]) /
                         (HALF_TIE_S + approach->travel_s)
                   : 0;
      add_tie (builder, own, model->junctions[from].controller, strength);
      add_tie (builder, model->junctions[from].controller, own, strength);
    }
}

/* Prim's way. A controller that no link reaches starts a tree of its own. */
static void
grow_tree (Builder *builder)
{
  int count = builder->blocks->n_controllers;
  g_autofree double *strengths = g_new0 (double, count);
  g_autofree gboolean *grown = g_new0 (gboolean, count);

  for (int step = 0; step < count; step++) {
    int next = PL_NONE;
    for (int i = 0; i < count; i++) {
      int controller = builder->task->listed_controllers[i];
      if (!grown[controller] && (next == PL_NONE || strengths[controller] > strengths[next]))
        next = controller;
    }
    grown[next] = TRUE;
    const GArray *beside = builder->blocks->at[next].beside;
    for (guint i = 0; i < beside->len; i++) {
      int other = g_array_index (beside, int, i);
      double strength = 1 + g_array_index (builder->ties[next], double, i);
      builder->has_loops |= grown[other] && other != builder->parents[next];
      if (!grown[other] && strength > strengths[other]) {
        strengths[other] = strength;
        builder->parents[other] = next;
      }
    }
  }
}

static void
tour_tree (Builder *builder, int root)
{
  g_autoptr (GArray) stack = g_array_append_vals (new_ints (), &root, 1);

  while (stack->len > 0) {
    int controller = g_array_index (stack, int, stack->len - 1);
    const GArray *beside = builder->blocks->at[controller].beside;
    g_array_set_size (stack, stack->len - 1);
    g_array_append_val (builder->blocks->tour, controller);
    for (guint i = beside->len; i-- > 0;)
      if (builder->parents[g_array_index (beside, int, i)] == controller)
        g_array_append_val (stack, g_array_index (beside, int, i));
  }
}

static void
add_to_cut (const Builder *builder, int approach, int far_junction, int sign, GArray *cut)
{
  int far = builder->model->junctions[far_junction].controller;
  PlCutApproach crossing = {approach, sign};

  if (approach != PL_NONE && (far == PL_NONE || !builder->marked[far]))
    g_array_append_val (cut, crossing);
}

static void
mark (Builder *builder, const GArray *controllers, gboolean marked)
{
  for (guint i = 0; i < controllers->len; i++)
    builder->marked[g_array_index (controllers, int, i)] = marked;
}

/* Takes @controllers. */
static PlBlock *
add_block (Builder *builder, GArray *controllers, int inside, int outside)
{
  const PlTrafficModel *model = builder->model;
  PlBlock *block = g_new (PlBlock, 1);

  *block = (PlBlock){controllers, g_array_new (FALSE, FALSE, sizeof (PlCutApproach)), inside,
                     outside, FALSE};
  mark (builder, controllers, TRUE);
  for (guint i = 0; i < controllers->len; i++)
    for (int junction = model->first_junctions[g_array_index (controllers, int, i)];
         junction != PL_NONE; junction = model->joints[junction].next_sharer)
      for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
        const PlJoints *joints = &model->joints[junction];
        if (joints->beside[leg] == PL_NONE)
          continue;
        add_to_cut (builder, joints->approaches[leg], joints->beside[leg], 1, block->cut);
        add_to_cut (builder, joints->onward[leg], joints->beside[leg], -1, block->cut);
      }
  mark (builder, controllers, FALSE);
  g_ptr_array_add (builder->blocks->all, block);
  return block;
}

/* All that the tree joins to @inside, short of @outside and of kept offsets. @is_all says whether
 * it met none of those. */
static GArray *
list_side (Builder *builder, int inside, int outside, gboolean *is_all)
{
  GArray *side = new_ints ();

  *is_all = !is_kept (builder, inside);
  if (*is_all)
    g_array_append_val (side, inside);
  mark (builder, side, TRUE);
  for (guint done = 0; done < side->len; done++) {
    int controller = g_array_index (side, int, done);
    const GArray *beside = builder->blocks->at[controller].beside;
    for (guint i = 0; i < beside->len; i++) {
      int next = g_array_index (beside, int, i);
      if (next == outside || builder->marked[next] ||
          (builder->parents[next] != controller && builder->parents[controller] != next))
        continue;
      *is_all &= !is_kept (builder, next);
      builder->marked[next] = !is_kept (builder, next);
      if (builder->marked[next])
        g_array_append_val (side, next);
    }
  }
  mark (builder, side, FALSE);
  return side;
}

static void
offer_at (Builder *builder, PlBlock *block, int controller, int other)
{
  g_ptr_array_add (builder->blocks->at[controller].blocks, block);
  g_ptr_array_add (builder->blocks->at[other].blocks, block);
}

/* The better side is one that goes to the end of its branch, and else the shorter. */
static void
add_sides (Builder *builder, int child)
{
  int ends[2] = {child, builder->parents[child]};
  gboolean is_all[2];
  GArray *sides[2] = {list_side (builder, ends[0], ends[1], &is_all[0]),
                      list_side (builder, ends[1], ends[0], &is_all[1])};
  int better = is_all[0] != is_all[1]
                   ? is_all[1]
                   : sides[0]->len == 0 || (sides[1]->len > 0 && sides[1]->len < sides[0]->len);
  gboolean are_twins = is_all[0] && is_all[1];

  for (int i = 0; i < 2; i++) {
    int side = better ^ i;
    if (sides[side]->len == 0 ||
        (i > 0 && are_twins && builder->model->n_junctions == builder->model->n_own)) {
      g_array_unref (sides[side]);
      continue;
    }
    PlBlock *block = add_block (builder, sides[side], ends[side], ends[!side]);
    block->is_twin = i > 0 && are_twins;
    offer_at (builder, block, ends[0], ends[1]);
  }
}

/* Where loops tie both sides of a link to each other, small moves matter more. */
static void
add_pairs (Builder *builder, int controller)
{
  const GArray *beside = builder->blocks->at[controller].beside;

  for (guint i = 0; i < beside->len && !is_kept (builder, controller); i++) {
    int pair[] = {controller, g_array_index (beside, int, i)};
    if (pair[1] > controller && !is_kept (builder, pair[1]))
      offer_at (builder,
                add_block (builder, g_array_append_vals (new_ints (), pair, 2), PL_NONE, PL_NONE),
                pair[0], pair[1]);
  }
}

static void
add_blocks (Builder *builder)
{
  PlBlocks *blocks = builder->blocks;
  gboolean any_kept = FALSE;

  for (guint i = 0; i < blocks->tour->len; i++) {
    int controller = g_array_index (blocks->tour, int, i);
    any_kept |= is_kept (builder, controller);
    if (!is_kept (builder, controller))
      blocks->at[controller].own =
          add_block (builder, g_array_append_vals (new_ints (), &controller, 1), PL_NONE, PL_NONE);
    if (builder->parents[controller] != PL_NONE)
      add_sides (builder, controller);
    if (builder->has_loops)
      add_pairs (builder, controller);
  }
  if (!any_kept && builder->model->n_junctions > builder->model->n_own)
    blocks->whole = add_block (builder, g_array_copy (blocks->tour), PL_NONE, PL_NONE);
}

static void
free_block (gpointer data)
{
  PlBlock *block = data;

  g_array_unref (block->controllers);
  g_array_unref (block->cut);
  g_free (block);
}

PlBlocks *
pl_blocks_new (const PlTask *task, const PlTrafficModel *model)
{
  int count = task->n_controllers;
  PlBlocks *blocks = g_new (PlBlocks, 1);
  g_autoptr (GPtrArray) ties = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree int *parents = memset (g_new (int, count), PL_NONE, count * sizeof (int));
  g_autofree gboolean *marked = g_new0 (gboolean, count);

  *blocks = (PlBlocks){count, g_new0 (PlControllerBlocks, count), new_ints (),
                       .all = g_ptr_array_new_with_free_func (free_block)};
  for (int controller = 0; controller < count; controller++) {
    blocks->at[controller] = (PlControllerBlocks){NULL, g_ptr_array_new (), new_ints ()};
    g_ptr_array_add (ties, g_array_new (FALSE, TRUE, sizeof (double)));
  }
  Builder builder = {task, model, blocks, (GArray **) ties->pdata, parents, marked, FALSE};
  find_ties (&builder);
  grow_tree (&builder);
  for (int i = 0; i < count; i++)
    if (parents[task->listed_controllers[i]] == PL_NONE)
      tour_tree (&builder, task->listed_controllers[i]);
  add_blocks (&builder);
  return blocks;
}

void
pl_blocks_free (PlBlocks *blocks)
{
  for (int controller = 0; controller < blocks->n_controllers; controller++) {
    g_ptr_array_unref (blocks->at[controller].blocks);
    g_array_unref (blocks->at[controller].beside);
  }
  g_ptr_array_unref (blocks->all);
  g_array_unref (blocks->tour);
  g_free (blocks->at);
  g_free (blocks);
}

const PlBlock *
pl_blocks_find_parting (const PlBlocks *blocks, int controller, int other)
{
  for (guint i = 0; i < blocks->at[controller].blocks->len && other != controller; i++) {
    const PlBlock *block = g_ptr_array_index (blocks->at[controller].blocks, i);
    if (block->inside == other || block->outside == other)
      return block;
  }
  return NULL;
}

GPtrArray *
pl_blocks_list_at (const PlBlocks *blocks, const GArray *controllers)
{
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);
  GPtrArray *list = g_ptr_array_new ();

  for (guint i = 0; i < controllers->len; i++) {
    const GPtrArray *own = blocks->at[g_array_index (controllers, int, i)].blocks;
    for (guint k = 0; k < own->len; k++)
      if (g_hash_table_add (listed, own->pdata[k]))
        g_ptr_array_add (list, own->pdata[k]);
  }
  return list;
}

GArray *
pl_blocks_widen (const PlBlocks *blocks, const GArray *controllers)
{
  GArray *wider = g_array_copy ((GArray *) controllers);

  for (guint i = 0; i < controllers->len; i++) {
    const GArray *beside = blocks->at[g_array_index (controllers, int, i)].beside;
    for (guint k = 0; k < beside->len; k++)
      if (find_int (wider, g_array_index (beside, int, k)) == PL_NONE)
        g_array_append_val (wider, g_array_index (beside, int, k));
  }
  return wider;
}
