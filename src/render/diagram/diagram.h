/* The time-space diagram. A PlDiagram is one plan laid out in one rectangle: it is cheap, so make a
 * new one for each frame or event. */
#pragma once

#include "eval/measures/evaluate.h"
#include "render/canvas/theme.h"

typedef enum {
  PL_LAYER_STREET_BANDS = 1 << 0, /* through each zone; per link for a MULTIBAND plan */
  PL_LAYER_LINK_BANDS = 1 << 1,   /* between neighbors */
  PL_LAYER_PLATOONS = 1 << 2,     /* these three need an evaluation */
  PL_LAYER_QUEUES = 1 << 3,
  PL_LAYER_TRAJECTORIES = 1 << 4,
  PL_LAYER_DRIVES = 1 << 5, /* the project's recorded drives */
  PL_LAYER_LEGEND = 1 << 6,
  PL_LAYER_LOCKS = 1 << 7,
  PL_LAYER_INTERFERENCE = 1 << 12, /* with the arrival rates, as KS-SIGNAL sees them */
  PL_LAYER_DESTINATIONS = 1 << 15, /* these three are for print */
  PL_LAYER_SECONDS = 1 << 16,
  PL_LAYER_PHASES = 1 << 17,
} PlLayer;

/* How the user looks at the diagram. It outlives edits of the plan. */
typedef struct {
  guint layers;                     /* PlLayer flags */
  gboolean hidden[PL_N_DIRECTIONS]; /* leaves out the direction's traffic, but not its lights */
  gboolean swap_axes;               /* distance across and time up; else time across */
  double cycles;                    /* how many fit on the time axis; 0 to choose by the street */
  double start_s;                   /* where the time axis begins, on the system clock */
  double street_from;               /* the part of the street in sight, from 0 to 1 */
  double street_to;
  int selected;    /* a signal to highlight, or PL_NONE */
  gboolean moving; /* in a drag: drawn less finely, which makes a frame far quicker */
} PlDiagramView;

/* The whole street, with its bands, drives, locks and the legend. */
PlDiagramView pl_diagram_view_default (void);

typedef struct PlDiagram PlDiagram;

/* Shows the arterial. Borrows @project, @plan, @evaluation and @theme, and copies @view.
 * @evaluation may be NULL. A street without signals is fine, and so is a timing that fails its
 * check: its bar is blank. */
PlDiagram *pl_diagram_new (const PlProject *project, const PlPlan *plan,
                           const PlEvaluation *evaluation, const PlDiagramView *view,
                           const PlTheme *theme, PlRect area);

/* The same for a frame of a drag, which changes nothing but timings. What depends only on splits
 * that stayed is taken from the frame @before, which may be NULL, and whose plan may be gone. */
PlDiagram *pl_diagram_new_after (const PlDiagram *before, const PlProject *project,
                                 const PlPlan *plan, const PlEvaluation *evaluation,
                                 const PlDiagramView *view, const PlTheme *theme, PlRect area);
void pl_diagram_free (PlDiagram *diagram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDiagram, pl_diagram_free)

/* Paints the whole area, background included. */
void pl_diagram_draw (const PlDiagram *diagram, cairo_t *cr);

typedef enum {
  PL_HIT_NOTHING,
  PL_HIT_STREET,   /* between signals */
  PL_HIT_NAME,     /* a signal's label */
  PL_HIT_BAR,      /* drag it to change the offset */
  PL_HIT_BOUNDARY, /* drag it with pl_adjust_phase_end() */
  PL_HIT_LEFT,     /* a protected left: click it for pl_order_swap_left() */
} PlHitKind;

typedef struct {
  PlHitKind kind;
  int signal;            /* or PL_NONE */
  PlDirection direction; /* of the bar's half */
  int leg;               /* on which that direction arrives; PL_NONE off a bar */
  int phase;             /* the one that ends at a boundary; else 0 */
  double time_s;         /* on the system clock, not folded into the cycle */
  double position_m;
} PlDiagramHit;

PlDiagramHit pl_diagram_hit (const PlDiagram *diagram, double x, double y);

/* A few lines of plain text with the exact times at @hit, or NULL if there is nothing to say. */
char *pl_diagram_describe (const PlDiagram *diagram, const PlDiagramHit *hit);

/* The time that a drag by @dx, @dy covers. */
double pl_diagram_drag_s (const PlDiagram *diagram, double dx, double dy);

/* The middle of the bar of @signal, which must be on the arterial, for @direction at @time_s. */
void pl_diagram_locate (const PlDiagram *diagram, int signal, PlDirection direction, double time_s,
                        double *x, double *y);

/* The number of cycles in sight, also where the view leaves it open. */
double pl_diagram_cycles (const PlDiagram *diagram);

/* The diagram's view magnified about @x, @y. A factor of 1 leaves that axis alone. */
PlDiagramView pl_diagram_zoomed (const PlDiagram *diagram, double x, double y, double time_factor,
                                 double street_factor);

/* A further diagram of the same plan in @area, with just the stations from @first to @last in
 * sight. It borrows what @whole does, and spares reading the plan again. */
PlDiagram *pl_diagram_new_part (const PlDiagram *whole, PlRect area, int first, int last);

/* The cycle that the controllers of the arterial have in common, in which the time axis counts. */
PlTime pl_diagram_cycle (const PlProject *project, const PlPlan *plan);

/* The diagram's view with its content moved by @dx, @dy. */
PlDiagramView pl_diagram_panned (const PlDiagram *diagram, double dx, double dy);
