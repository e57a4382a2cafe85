#include "eval/measures/worksheet.h"

#include <math.h>

static void
read_traffic (const PlJunction *junction, const PlLaneGroup *group, PlWorksheetGroup *sheet)
{
  int index = junction->station.signal;
  const PlSignal *signal = pl_project_signal (junction->project, index);
  const PlDemand *demand = pl_project_demand (junction->project, junction->plan, index);

  for (int turn = 0; turn < PL_N_TURNS && group->flow_vph > 0; turn++) {
    double share = group->turn_flow_vph[turn] / group->flow_vph;
    sheet->volume_vph += group->turn_flow_vph[turn] * demand->counts[group->leg][turn].phf;
    sheet->left_share += pl_turn_is_left (turn) ? share : 0;
    sheet->right_share += pl_turn_is_right (turn) ? share : 0;
  }
  sheet->phf = group->flow_vph > 0 ? sheet->volume_vph / group->flow_vph : NAN;
  sheet->heavy_share = group->heavy_share;
  sheet->sat_flow_given = signal->legs[group->leg].movements[group->turn].sat_flow_vph > 0;
  sheet->factors = pl_saturation_factors (junction->project, signal, demand, group);
}

static void
read_greens (const PlSignalGreens *greens, const PlStream *stream, PlWorksheetGroup *sheet)
{
  const PlSteps *steps = greens->steps;
  double step_s = steps->step_s / greens->n_cycles;
  float green[PL_MAX_STEPS], gaps[PL_MAX_STEPS];
  PlPainted painted =
      pl_signal_greens_paint (greens, stream->phases, stream->lost_time_adjust, green, NULL, 0);

  pl_signal_greens_paint (greens, pl_stream_waits_for_gaps (stream) ? stream->gap_phases : 0,
                          stream->lost_time_adjust, gaps, NULL, 0);
  sheet->cycle_s = steps->period_s / greens->n_cycles;
  for (int j = 0; j < steps->n; j++) {
    double share = stream->free_flow ? 1 : MIN (green[j], 1);
    sheet->green_s += share * step_s;
    sheet->gap_green_s += MIN (gaps[j], 1 - share) * step_s;
  }
  if (painted.called_end != PL_NONE && !stream->free_flow)
    sheet->spare_green_s =
        pl_signal_greens_spare_s (greens, stream->phases & stream->called) / greens->n_cycles;
  sheet->green_capacity_vph =
      stream->group.sat_flow_vph * (sheet->green_s + sheet->spare_green_s) / sheet->cycle_s;
}

static guint
find_causes (const PlStream *stream)
{
  guint causes = 0;

  if (stream->gap_phases)
    causes |= pl_stream_waits_for_gaps (stream) ? PL_CAPACITY_GAPS : PL_CAPACITY_SHARED_LEFTS;
  if (stream->on_red_share > 0 && !stream->free_flow)
    causes |= PL_CAPACITY_ON_RED;
  if (stream->fed_share < 1)
    causes |= PL_CAPACITY_BAY;
  return causes;
}

/* HCM 7, chapter 19, and KHCM 2013, without a progression factor. */
static double
uniform_delay_s (double cycle_s, double green_s, double v_c)
{
  double red_share = 1 - green_s / cycle_s;

  if (isnan (v_c))
    return NAN;
  if (red_share < 1e-6)
    return 0;
  return 0.5 * cycle_s * red_share * red_share / (1 - MIN (v_c, 1) * green_s / cycle_s);
}

static PlWorksheetGroup *
find_group (const PlWorksheets *sheets, const PlGroupResult *result)
{
  return &sheets->groups[result - (const PlGroupResult *) sheets->evaluation->groups->data];
}

static void
read_junction (PlWorksheets *sheets, const PlJunction *junction, const PlPlan *plan,
               const PlFlow *flow, int site)
{
  PlSignalGreens greens;

  pl_signal_greens_init (&greens, junction, pl_junction_timing (junction, plan),
                         pl_flow_steps (flow, site));
  for (int i = 0; i < junction->n_streams; i++) {
    const PlStream *stream = &junction->streams[i];
    const PlGroupResult *result =
        pl_evaluation_group (sheets->evaluation, sheets->project, junction->station.signal,
                             stream->group.leg, stream->group.turn);
    PlWorksheetGroup *sheet = find_group (sheets, result);
    sheet->result = result;
    read_traffic (junction, &stream->group, sheet);
    read_greens (&greens, stream, sheet);
    sheet->filtering = pl_flow_queue (flow, site, i)->filtering;
    sheet->causes = find_causes (stream);
    sheet->uniform_delay_s =
        uniform_delay_s (sheet->cycle_s, sheet->green_s + sheet->gap_green_s, result->measures.v_c);
  }
}

PlWorksheets *
pl_worksheets_new (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (PlTrafficModel) model = pl_traffic_model_new (project, plan, &project->settings,
                                                           pl_drivers (project->settings.drivers));
  g_autoptr (PlFlow) flow = pl_flow_new (model, plan);
  PlWorksheets *sheets = g_new0 (PlWorksheets, 1);

  sheets->project = pl_project_ref (project);
  sheets->evaluation = pl_evaluation_new (project, plan, model, flow);
  sheets->groups = g_new0 (PlWorksheetGroup, sheets->evaluation->groups->len + 1);
  for (int site = 0; site < model->n_own; site++)
    read_junction (sheets, &model->junctions[site], plan, flow, site);
  return sheets;
}

void
pl_worksheets_free (PlWorksheets *sheets)
{
  if (!sheets)
    return;
  g_free (sheets->groups);
  pl_evaluation_free (sheets->evaluation);
  pl_project_unref (sheets->project);
  g_free (sheets);
}

const PlWorksheetGroup *
pl_worksheets_group (const PlWorksheets *sheets, int signal, int leg, PlTurn turn)
{
  const PlGroupResult *result =
      pl_evaluation_group (sheets->evaluation, sheets->project, signal, leg, turn);

  return result && result->turn == turn ? find_group (sheets, result) : NULL;
}
