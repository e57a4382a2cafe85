#include "eval/network/running-order.h"

/* Stages are numbered two to an approach until they have their places. */
typedef struct {
  PlStageRun run;
  double next_vph[2 * PL_MAX_LEGS]; /* how much each of the next hangs on it */
  int n_awaited;                    /* of the stages that feed it, those without a place */
  double awaited_vph, all_vph;
  int place;
} Stage;

/* A left needs its own and the oncoming approach whatever their traffic. */
#define INDISPENSABLE_VPH 1e9

static int
stage_of (const PlTrafficModel *model, int junction, const PlStream *stream)
{
  return 2 * model->joints[junction].approaches[stream->group.leg] +
         (stream->stage == PL_STAGE_LEFT);
}

static void
depend (Stage *stages, int later, int earlier, double vph)
{
  Stage *first = &stages[earlier];
  int i = 0;

  while (i < first->run.n_next && first->run.next[i] != later)
    i++;
  if (i == first->run.n_next) {
    first->run.next[first->run.n_next++] = later;
    stages[later].n_awaited++;
  }
  first->next_vph[i] += vph;
  stages[later].awaited_vph = stages[later].all_vph += vph;
}

static void
add_stream (const PlTrafficModel *model, int junction, int index, Stage *stages)
{
  const PlStream *streams = model->junctions[junction].streams, *stream = &streams[index];
  int own = stage_of (model, junction, stream);

  stages[own].run.streams[stages[own].run.n_streams++] = (guint8) index;
  if (stream->stage == PL_STAGE_LEFT) {
    depend (stages, own, own - 1, INDISPENSABLE_VPH);
    depend (stages, own, stage_of (model, junction, &streams[stream->opposing]), INDISPENSABLE_VPH);
  }
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (stream->exits[leg] > 0 && model->joints[junction].onward[leg] != PL_NONE)
      depend (stages, 2 * model->joints[junction].onward[leg], own,
              stream->exits[leg] * stream->group.flow_vph);
}

static gboolean
is_due (const Stage *stage)
{
  return stage->place == PL_NONE &&
         (stage->run.stage == PL_STAGE_APPROACH || stage->run.n_streams > 0);
}

/* Where only loops are left: the approach that knows the largest share of its traffic. */
static int
open_loop (const Stage *stages, int n_stages)
{
  int best = PL_NONE;

  for (int i = 0; i < n_stages; i += 2)
    if (is_due (&stages[i]) &&
        (best == PL_NONE || stages[i].awaited_vph * stages[best].all_vph <
                                stages[best].awaited_vph * stages[i].all_vph))
      best = i;
  return best;
}

static void
enqueue (Stage *stages, int index, GArray *queue)
{
  stages[index].place = (int) queue->len;
  g_array_append_val (queue, index);
}

static GArray *
sort_stages (Stage *stages, int n_stages)
{
  GArray *queue = g_array_new (FALSE, FALSE, sizeof (int));

  for (int i = 0; i < n_stages; i++)
    if (is_due (&stages[i]) && stages[i].n_awaited == 0)
      enqueue (stages, i, queue);
  for (guint done = 0;; done++) {
    int opened = done == queue->len ? open_loop (stages, n_stages) : PL_NONE;
    if (opened != PL_NONE)
      enqueue (stages, opened, queue);
    if (done == queue->len)
      return queue;
    const Stage *stage = &stages[g_array_index (queue, int, done)];
    for (int i = 0; i < stage->run.n_next; i++) {
      Stage *next = &stages[stage->run.next[i]];
      next->awaited_vph -= stage->next_vph[i];
      if (--next->n_awaited == 0 && is_due (next))
        enqueue (stages, stage->run.next[i], queue);
    }
  }
}

GArray *
pl_running_order_find (PlTrafficModel *model)
{
  int n_stages = 2 * (int) model->approaches->len;
  g_autofree Stage *stages = g_new0 (Stage, n_stages + 1);
  GArray *order = g_array_new (FALSE, FALSE, sizeof (PlStageRun));

  for (int i = 0; i < n_stages; i++)
    stages[i] =
        (Stage){{i / 2, .stage = i % 2 ? PL_STAGE_LEFT : PL_STAGE_APPROACH}, .place = PL_NONE};
  for (int index = 0; index < model->n_junctions; index++) {
    const PlJunction *junction = &model->junctions[index];
    for (int place = 0; place < junction->n_streams; place++)
      if (junction->streams[junction->running_order[place]].stage != PL_STAGE_LOCAL)
        add_stream (model, index, junction->running_order[place], stages);
  }
  g_autoptr (GArray) sorted = sort_stages (stages, n_stages);
  for (guint place = 0; place < sorted->len; place++) {
    int index = g_array_index (sorted, int, place);
    PlStageRun run = stages[index].run;
    for (int i = 0; i < run.n_next; i++)
      run.next[i] = stages[run.next[i]].place;
    g_array_index (model->approaches, PlApproach, run.approach).places[index % 2] = (int) place;
    g_array_append_val (order, run);
  }
  return order;
}
