/* What the parts of the time-space diagram share.
 *
 * They draw in the plot's own coordinates, whichever way the axes lie: u runs with time and v along
 * the street, outbound, both in user units from the plot's lower left corner. */
#pragma once

#include "render/canvas/label.h"
#include "render/diagram/diagram.h"
#include "timing/layout.h"

/* A station. Its outbound half lies on the low side of v, from where that traffic arrives. */
typedef struct {
  PlStation station;
  double position_m;
  double v;
  double travel_s[PL_N_DIRECTIONS]; /* a running sum in that direction; differences count */
  gboolean valid;                   /* its timing passes the check; if not, it has no windows */
  PlWindows through[PL_N_DIRECTIONS];
  double early_s[PL_N_DIRECTIONS][PL_MAX_WINDOWS]; /* the early return to each of those greens */
  PlTiming early_timing;                           /* for which they were found, less its start */
  PlWindows left[PL_N_DIRECTIONS];
  PlTurn left_turn[PL_N_DIRECTIONS];
  /* The lanes that follow the route; NULL if there are none, or no profiles to show of them. */
  const PlGroupResult *groups[PL_N_DIRECTIONS];
} PlBar;

/* Neighbors on one cycle, or a signal that shares its cycle with neither. */
typedef struct {
  int first, last;
  double cycle_s;
} PlStretch;

typedef struct {
  PlDirection direction;
  int first, last;
  PlBand band;
  gboolean minor; /* between neighbors, beneath those of the street */
} PlDrawnBand;

typedef enum { PL_NAMES_TWO_LINES, PL_NAMES_ONE_LINE } PlNameForm;

/* The column or row of signal names. */
typedef struct {
  PlNameForm form;
  gboolean upright;    /* level text under swapped axes; else it turns with them */
  double size;         /* of the font */
  double depth;        /* across the margin */
  double pitch;        /* the room of one name along the street */
  double detail_width; /* of the widest offset */
  double *v;           /* for each bar; NAN if its name is left out */
} PlNames;

typedef enum {
  PL_KEY_NOTE, /* text alone */
  PL_KEY_GREEN,
  PL_KEY_YELLOW,
  PL_KEY_RED,
  PL_KEY_EARLY_GREEN,
  PL_KEY_LEFT,
  PL_KEY_BAND,
  PL_KEY_LINK_BAND,
  PL_KEY_PLATOON,
  PL_KEY_QUEUE,
  PL_KEY_TRAJECTORY,
  PL_KEY_DENSE_HEAD,
  PL_KEY_THIN_TAIL,
  PL_KEY_TURNING_IN,
  PL_KEY_PLATOON_END,
  PL_KEY_FRONT_INTERFERENCE,
  PL_KEY_REAR_INTERFERENCE,
  PL_KEY_DRIVE,
  PL_KEY_LOCK,
  PL_KEY_PART_LOCK,
} PlKeyKind;

typedef struct {
  PlKeyKind kind;
  PlDirection direction;
  char *text;
  double x, y;
} PlLegendKey;

struct PlDiagram {
  const PlProject *project;
  const PlRoute *route;
  const PlPlan *plan;
  const PlEvaluation *evaluation;
  const PlTheme *theme;
  PlDiagramView view;
  PlRect area, plot;
  double u_length, v_length;
  double cycle_s;     /* the route's common one */
  double span_s;      /* of the time axis */
  double pad;         /* between the plot's edge and the ends of the street in sight */
  double v_per_m;     /* on links that are to scale */
  gboolean stretched; /* some links are drawn longer than they are */
  double strip;       /* thickness of one direction's lights */
  double left_strip;
  int n_bars;
  PlBar *bars;        /* by station; every first, last and link here is an index into them */
  int first_measured; /* the stations whose names and links the margins must fit */
  int last_measured;
  GArray *stretches; /* PlStretch */
  GArray *bands;     /* PlDrawnBand; some have no width */
  GPtrArray *runs;   /* PlRun; NULL if none are shown */
  PlNames names;
  GArray *legend; /* PlLegendKey */
  double legend_height;
};

static inline int
pl_direction_sign (PlDirection direction)
{
  return direction == PL_OUTBOUND ? 1 : -1;
}

static inline gboolean
pl_diagram_shows (const PlDiagram *diagram, PlLayer layer)
{
  return (diagram->view.layers & layer) != 0;
}

static inline int
pl_diagram_signal (const PlDiagram *diagram, int station)
{
  return diagram->bars[station].station.signal;
}

static inline const PlTiming *
pl_diagram_timing (const PlDiagram *diagram, int station)
{
  return pl_project_timing_at (diagram->project, diagram->plan,
                               pl_diagram_signal (diagram, station));
}

static inline const PlBar *
pl_diagram_bar_of_signal (const PlDiagram *diagram, int signal)
{
  return &diagram->bars[pl_route_find_signal (diagram->route, signal)];
}

/* On screen, where edges are best put on whole pixels. */
static inline gboolean
pl_theme_has_pixels (const PlTheme *theme)
{
  return theme->line_width >= 1;
}

/* scale.c */
void pl_diagram_place_bars (PlDiagram *diagram);
double pl_diagram_u (const PlDiagram *diagram, double time_s);
double pl_diagram_v (const PlDiagram *diagram, double position_m);
double pl_diagram_time_s (const PlDiagram *diagram, double u);
double pl_diagram_position_m (const PlDiagram *diagram, double v);
gboolean pl_diagram_sees (const PlDiagram *diagram, int first, int last);
cairo_matrix_t pl_diagram_matrix (const PlDiagram *diagram);
void pl_diagram_to_area (const PlDiagram *diagram, double u, double v, double *x, double *y);
void pl_diagram_to_plot (const PlDiagram *diagram, double x, double y, double *u, double *v);

/* Something that lasts from @from_s to @to_s recurs every @cycle_s. Returns how many times it is in
 * sight, and the shift of the first of them. */
int pl_diagram_repeats (const PlDiagram *diagram, double from_s, double to_s, double cycle_s,
                        double *shift_s);

/* The step of @group's profiles that holds @time_s. */
int pl_group_step_at (const PlGroupResult *group, double time_s);

/* These draw in u and v, clipped to the plot. */
void pl_diagram_draw_bars (const PlDiagram *diagram, cairo_t *cr);
void pl_diagram_draw_bands (const PlDiagram *diagram, cairo_t *cr);
void pl_diagram_draw_queues (const PlDiagram *diagram, cairo_t *cr);
void pl_diagram_draw_trajectories (const PlDiagram *diagram, cairo_t *cr);
void pl_diagram_draw_drives (const PlDiagram *diagram, cairo_t *cr);

/* These draw in x and y. */
void pl_diagram_draw_platoons (const PlDiagram *diagram, cairo_t *cr);
void pl_diagram_draw_names (const PlDiagram *diagram, cairo_t *cr);
void pl_diagram_draw_axes (const PlDiagram *diagram, cairo_t *cr);
void pl_diagram_draw_legend (const PlDiagram *diagram, cairo_t *cr);

/* These too. Their labels keep off the PlRects in @taken, and add to them. */
void pl_diagram_draw_interference (const PlDiagram *diagram, cairo_t *cr, GArray *taken);
void pl_diagram_draw_band_labels (const PlDiagram *diagram, cairo_t *cr, GArray *taken);
gboolean pl_diagram_has_room (const PlDiagram *diagram, const GArray *taken, PlRect box);

/* In u and v: the lines of the cycles, and the cuts between zones. */
void pl_diagram_draw_grid (const PlDiagram *diagram, cairo_t *cr);

/* Whether all stretches run on the common cycle. */
gboolean pl_diagram_has_one_cycle (const PlDiagram *diagram);

void pl_diagram_find_bands (PlDiagram *diagram);

/* @before is that of pl_diagram_new_after(). */
void pl_diagram_find_early_returns (PlDiagram *diagram, const PlDiagram *before);
gboolean pl_diagram_has_early_returns (const PlDiagram *diagram);

/* When the front of @band passes @station. */
double pl_drawn_band_front_s (const PlDiagram *diagram, const PlDrawnBand *band, int station);

/* Chooses the names' form and depth, given about how long the street will be drawn. */
void pl_diagram_size_names (PlDiagram *diagram, double v_length);
void pl_diagram_place_names (PlDiagram *diagram);

/* The room that link lengths and speeds need on the far side of the plot. */
double pl_diagram_links_depth (const PlDiagram *diagram);

/* Moves the rising @wanted as little as keeps them @pitch apart and between @low and @high. */
void pl_diagram_spread (double *wanted, int count, double pitch, double low, double high);

/* print-details.c: the room that they need above the plot and beyond its links. It draws in x and
 * y. */
double pl_diagram_destinations_height (const PlDiagram *diagram);
double pl_diagram_phases_depth (const PlDiagram *diagram);
void pl_diagram_draw_print_details (const PlDiagram *diagram, cairo_t *cr);

void pl_diagram_make_legend (PlDiagram *diagram);

/* The looks that the legend repeats. The first two use up the current path. */
void pl_paint_band (cairo_t *cr, const PlTheme *theme, PlDirection direction, gboolean minor);
void pl_paint_queue (cairo_t *cr, const PlTheme *theme, PlDirection direction);
void pl_paint_left (cairo_t *cr, const PlTheme *theme, PlRect box);
void pl_paint_lock (cairo_t *cr, const PlTheme *theme, double x, double y, gboolean whole);

/* Of the interference layer; all use up the current path. The rates go from the dense head on. */
#define PL_N_ARRIVAL_RATES 3
void pl_paint_arrivals (cairo_t *cr, const PlTheme *theme, PlDirection direction, int rate);
void pl_paint_platoon_end (cairo_t *cr, const PlTheme *theme, PlDirection direction);
void pl_paint_interference (cairo_t *cr, const PlTheme *theme, gboolean front);
