/* The sets of controllers whose offsets a search moves together.
 *
 * The links that tie signals most closely form a spanning tree. Moving all on one side of such a
 * link changes no other link of the tree, and on a single street no other link at all. */
#pragma once

#include "eval/network/flow.h"
#include "optimize/core/task.h"

/* No offset in a block is kept. */
typedef struct {
  GArray *controllers; /* int */
  GArray *cut;         /* PlCutApproach */
  int inside, outside; /* the controllers at the link that it is for; PL_NONE if there is none */
  gboolean is_twin;    /* it does what another does, but for the links to the fixed neighbors */
} PlBlock;

typedef struct {
  PlBlock *own;      /* of it alone; NULL if its offset is kept */
  GPtrArray *blocks; /* those that are for one of its links, or hold both ends of one */
  GArray *beside;    /* int: the controllers that links join it to */
} PlControllerBlocks;

typedef struct {
  int n_controllers;
  PlControllerBlocks *at; /* by controller */
  GArray *tour;           /* int: all controllers, each branch of the tree in one piece */
  PlBlock *whole;         /* NULL unless there are fixed neighbors and no offset is kept */
  GPtrArray *all;         /* owns them */
} PlBlocks;

PlBlocks *pl_blocks_new (const PlTask *task, const PlTrafficModel *model);
void pl_blocks_free (PlBlocks *blocks);

/* A block that holds one of two neighbors and not the other, or NULL. */
const PlBlock *pl_blocks_find_parting (const PlBlocks *blocks, int controller, int other);

/* The blocks at any of @controllers, each once. The array borrows them. */
GPtrArray *pl_blocks_list_at (const PlBlocks *blocks, const GArray *controllers);

/* @controllers and those beside them. */
GArray *pl_blocks_widen (const PlBlocks *blocks, const GArray *controllers);
