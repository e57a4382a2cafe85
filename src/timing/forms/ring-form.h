/* A timing as a Korean controller states it: an A ring and a B ring with the same number of phases,
 * which are numbered in running order. To tell them from Platoon's phases, those are called steps
 * here. A phase that runs in one ring only stands in both, and one that runs beside two phases of
 * the other ring takes two steps. */
#pragma once

#include "model/project.h"

#define PL_FORM_RINGS 2
#define PL_FORM_STEPS 8

typedef struct {
  int n_steps;
  int phases[PL_FORM_RINGS][PL_FORM_STEPS]; /* these follow from the order alone */
  PlTime times[PL_FORM_RINGS][PL_FORM_STEPS];
} PlRingForm;

/* Fails for more than two rings or eight steps. The caller prefixes the signal's name. */
gboolean pl_ring_form_make (const PlPhasing *phasing, const PlTiming *timing, PlRingForm *form,
                            GError **error);

/* Gives @timing, which has its cycle and the order that @form was made with, the form's times as
 * splits. Fails in the form's own words where they do not fit, and then changes nothing. */
gboolean pl_ring_form_take_times (const PlRingForm *form, const PlPhasing *phasing,
                                  PlTiming *timing, GError **error);

/* When @step starts in @ring, from the start of the first. */
PlTime pl_ring_form_start (const PlRingForm *form, int ring, int step);

/* Whether the phase of @step runs on into the next step without a clearance. */
gboolean pl_ring_form_runs_on (const PlRingForm *form, int ring, int step);

typedef struct {
  int step;
  int ring; /* PL_NONE where the event falls at the same time in both */
} PlMainStep;

/* The main phase: the step that holds the reference point of the offset. */
PlMainStep pl_ring_form_main (const PlRingForm *form, const PlPhasing *phasing,
                              const PlTiming *timing);

/* "A ring" or "B ring", translated. */
const char *pl_ring_form_ring_title (int ring);

/* "70 / 30 / 40". */
char *pl_ring_form_times_text (const PlRingForm *form, int ring);

/* Platoon's phases, step by step: "2 1 4 3 / 6 5 8 7". */
char *pl_ring_form_order_text (const PlRingForm *form);

/* Gives @timing the order that such a @text names, or fails if the phasing cannot run it. */
gboolean pl_ring_form_parse_order (const char *text, const PlPhasing *phasing, PlTiming *timing,
                                   GError **error);
