/* The flow profiles as shading. Along a link it fades from the traffic that enters to the traffic
 * that arrives, which shows platoons spreading. A picture is made cell by cell, because thousands
 * of translucent polygons would be too slow to follow a drag. */
#include "render/diagram/private.h"

#include <math.h>

/* The opacity, out of 255, of traffic at saturation flow. */
#define DARKEST 170

/* Samples of a profile in each cell, so that a platoon's edge slopes smoothly. */
#define FINENESS 4

typedef struct {
  int n_u, n_v;
  double cell; /* its side, in user units */
  guint8 *shades[PL_N_DIRECTIONS];
} Grid;

/* The share of @group's traffic that leaves by @leg. */
static double
share_toward (const PlDiagram *diagram, const PlGroupResult *group, int leg)
{
  const PlMovement *movements =
      pl_project_signal (diagram->project, group->signal)->legs[group->leg].movements;
  const PlCount *counts =
      pl_project_demand (diagram->project, diagram->plan, group->signal)->counts[group->leg];
  double all_vph = 0, toward_vph = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    double flow_vph = group->turns & (1U << turn) ? pl_count_flow_vph (&counts[turn]) : 0;
    all_vph += flow_vph;
    toward_vph += movements[turn].to_leg == leg ? flow_vph : 0;
  }
  return all_vph > 0 ? toward_vph / all_vph : 0;
}

/* Fills @line with @weight times a flow per second, from a @profile in the steps of @group. The
 * samples begin at @from_s. */
static void
sample_profile (const PlGroupResult *group, const float *profile, double weight, double from_s,
                double sample_s, float *line, int n_samples)
{
  double first = pl_seconds_wrap (from_s / group->step_s, group->n_steps);
  double stride = sample_s / group->step_s;
  float scale = (float) (weight / group->step_s);

  for (int i = 0, wrapped = 0; i < n_samples; i++) {
    int step = (int) (first + i * stride);
    while (step - wrapped >= group->n_steps)
      wrapped += group->n_steps;
    line[i] = scale * profile[step - wrapped];
  }
}

/* Fills @line with the traffic that leaves @signal by @leg toward @target. */
static void
sample_entering (const PlDiagram *diagram, int signal, int leg, const PlGroupResult *target,
                 double weight, double from_s, double sample_s, float *line, int n_samples)
{
  const PlGroupResult *feeder = NULL; /* all of a signal's groups have the same steps */
  g_autofree float *profile = NULL;
  double entering_vph = 0;

  for (int i = 0; i < PL_MAX_LEGS * PL_N_TURNS; i++) {
    PlTurn turn = i % PL_N_TURNS;
    const PlGroupResult *group =
        pl_evaluation_group (diagram->evaluation, diagram->project, signal, i / PL_N_TURNS, turn);
    if (!group || group->turn != turn || group->n_steps == 0)
      continue;
    double share = share_toward (diagram, group, leg);
    if (!(share > 0))
      continue;
    if (!feeder) {
      feeder = group;
      profile = g_new0 (float, feeder->n_steps);
    }
    entering_vph += share * group->measures.flow_vph;
    for (int step = 0; step < feeder->n_steps; step++)
      profile[step] += (float) share * group->departures[step];
  }
  if (feeder && entering_vph > 0)
    sample_profile (feeder, profile, weight * fmin (1, target->measures.flow_vph / entering_vph),
                    from_s, sample_s, line, n_samples);
}

static void
shade_link (const PlDiagram *diagram, const Grid *grid, int link, PlDirection direction)
{
  int from = direction == PL_OUTBOUND ? link : link + 1;
  int to = direction == PL_OUTBOUND ? link + 1 : link;
  const PlGroupResult *group = diagram->bars[to].groups[direction];
  double sample_s = grid->cell * diagram->span_s / diagram->u_length / FINENESS;
  double link_s = diagram->bars[to].travel_s[direction] - diagram->bars[from].travel_s[direction];

  if (!group || !(group->sat_flow_vph > 0) || link_s / sample_s > 400.0 * grid->n_u)
    return;
  /* Both lines are indexed by the time of entering the link. */
  int lead = (int) ceil (link_s / sample_s);
  int n_samples = FINENESS * grid->n_u + lead;
  double from_s = diagram->view.start_s - (lead - FINENESS / 2.0) * sample_s;
  double weight = DARKEST * 3600 / group->sat_flow_vph;
  g_autofree float *entering = g_new0 (float, n_samples);
  g_autofree float *arriving = g_new0 (float, n_samples);
  PlStation upstream = diagram->bars[from].station;
  sample_entering (diagram, upstream.signal, upstream.legs[pl_direction_opposite (direction)],
                   group, weight, from_s, sample_s, entering, n_samples);
  sample_profile (group, group->arrivals, weight, from_s + link_s, sample_s, arriving, n_samples);

  int low = (int) fmax (0, round (diagram->bars[link].v / grid->cell));
  int high = (int) fmin (grid->n_v, round (diagram->bars[link + 1].v / grid->cell));
  for (int row = low; row < high; row++) {
    double v = (row + 0.5) * grid->cell;
    float along =
        (float) ((v - diagram->bars[from].v) / (diagram->bars[to].v - diagram->bars[from].v));
    along = CLAMP (along, 0, 1);
    int first = lead - (int) lround (along * link_s / sample_s);
    guint8 *shades = grid->shades[direction] + (gsize) row * grid->n_u;
    for (int i = 0, at = first; i < grid->n_u; i++, at += FINENESS) {
      float shade = entering[at] + along * (arriving[at] - entering[at]);
      shades[i] = (guint8) (int) (shade < DARKEST ? shade : DARKEST);
    }
  }
}

/* Premultiplied ARGB. */
static guint32
pixel_of (PlColor color, int shade)
{
  return (guint32) shade << 24 | (guint32) (color.red * shade) << 16 |
         (guint32) (color.green * shade) << 8 | (guint32) (color.blue * shade);
}

static guint32
lay_over (guint32 top, guint32 bottom)
{
  guint32 clear = 256 - (top >> 24);

  return top + (((bottom & 0xFF00FF) * clear >> 8) & 0xFF00FF) +
         (((bottom >> 8) & 0xFF00FF) * clear & 0xFF00FF00);
}

/* The picture includes the background, since an opaque one is copied instead of blended. */
static void
fill_picture (const PlDiagram *diagram, const Grid *grid, cairo_surface_t *picture)
{
  const PlTheme *theme = diagram->theme;
  guint32 pixels[PL_N_DIRECTIONS][DARKEST + 1];
  gssize stride = cairo_image_surface_get_stride (picture) / (int) sizeof (guint32);
  guint32 *corner = (guint32 *) cairo_image_surface_get_data (picture) +
                    (cairo_image_surface_get_height (picture) - 1) * stride;
  gssize u_stride = diagram->view.swap_axes ? -stride : 1;
  gssize v_stride = diagram->view.swap_axes ? 1 : -stride;

  for (int shade = 0; shade <= DARKEST; shade++) {
    pixels[PL_OUTBOUND][shade] = pixel_of (theme->directions[PL_OUTBOUND], shade);
    pixels[PL_INBOUND][shade] = lay_over (pixel_of (theme->directions[PL_INBOUND], shade),
                                          pixel_of (theme->background, 255));
  }
  for (gssize row = 0, cell = 0; row < grid->n_v; row++)
    for (gssize i = 0; i < grid->n_u; i++, cell++)
      corner[row * v_stride + i * u_stride] =
          lay_over (pixels[PL_OUTBOUND][grid->shades[PL_OUTBOUND][cell]],
                    pixels[PL_INBOUND][grid->shades[PL_INBOUND][cell]]);
  cairo_surface_mark_dirty (picture);
}

void
pl_diagram_draw_platoons (const PlDiagram *diagram, cairo_t *cr)
{
  double cell = 2 * diagram->theme->line_width;
  Grid grid = {
      (int) ceil (diagram->u_length / cell), (int) ceil (diagram->v_length / cell), cell, {0}};
  gboolean swapped = diagram->view.swap_axes;
  int height = swapped ? grid.n_u : grid.n_v;
  cairo_surface_t *picture =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, swapped ? grid.n_v : grid.n_u, height);

  if (cairo_surface_status (picture) == CAIRO_STATUS_SUCCESS) {
    gsize n_cells = (gsize) grid.n_u * grid.n_v;
    g_autofree guint8 *shades = g_new0 (guint8, PL_N_DIRECTIONS * n_cells);
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      grid.shades[direction] = shades + direction * n_cells;
      for (int link = 0; link + 1 < diagram->n_bars; link++)
        if (pl_diagram_sees (diagram, link, link + 1))
          shade_link (diagram, &grid, link, direction);
    }
    fill_picture (diagram, &grid, picture);
    cairo_save (cr);
    cairo_translate (cr, diagram->plot.x, diagram->plot.y + diagram->plot.height - height * cell);
    cairo_scale (cr, cell, cell);
    cairo_set_source_surface (cr, picture, 0, 0);
    cairo_pattern_set_filter (cairo_get_source (cr),
                              diagram->view.moving ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
    cairo_paint (cr);
    cairo_restore (cr);
  }
  cairo_surface_destroy (picture);
}
