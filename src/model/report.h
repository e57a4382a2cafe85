/* How the results are handed in. Saved with the project. */
#pragma once

#include <glib.h>

typedef enum {
  PL_PAPER_AUTO, /* Letter in US practice, and otherwise A4 */
  PL_PAPER_A4,
  PL_PAPER_LETTER,
  PL_PAPER_A3,
  PL_PAPER_TABLOID,
  PL_N_PAPERS
} PlPaper;

typedef enum {
  PL_PART_SUMMARY = 1 << 0,
  PL_PART_PLAN_VIEW = 1 << 1,
  PL_PART_DIAGRAM = 1 << 2,
  PL_PART_COMPARISON = 1 << 3,
  PL_PART_TIMING_SHEETS = 1 << 4,
  PL_PART_WARNINGS = 1 << 5,
  PL_PART_METHOD = 1 << 6,
  PL_PART_WORKSHEETS = 1 << 7,
  PL_ALL_PARTS = 0xFF,
} PlReportPart;

typedef struct {
  double margin_mm;
  double scale_pct;         /* of all that is printed; a smaller one gets more on a page */
  gboolean diagram_seconds; /* on the bars of a printed diagram */
  gboolean diagram_phases;  /* a picture of each signal's phases beside it */
} PlPageChoices;

#define PL_USUAL_PAGE                                                                              \
  {                                                                                                \
    .margin_mm = 11.3, .scale_pct = 100                                                            \
  }

typedef struct {
  PlPaper paper;
  PlPageChoices page;
  guint parts; /* PlReportPart flags */
} PlReportChoices;

/* In place of a factor: take the practice's own. */
#define PL_FACTOR_USUAL (-1.0)

/* What turns the delay saved in an hour into the benefits of a year. Money is in the currency of
 * the project's practice. */
typedef struct {
  double hours_per_day; /* that the plan runs, at about the volumes counted */
  double days_per_year;
  double persons_per_vehicle;
  double value_per_person_h; /* 0 for the practice's own */
  /* Each of these may be PL_FACTOR_USUAL. */
  double fuel_per_delay_h_l;
  double fuel_per_stop_l;
  double co2_kg_per_l;
  double fuel_price_per_l;
  double co2_value_per_t;
  double life_years;
  double discount_pct;
  double cost; /* of the retiming; 0 if not known */
} PlSavingAssumptions;

#define PL_USUAL_SAVING_ASSUMPTIONS                                                                \
  {                                                                                                \
    .hours_per_day = 2, .days_per_year = 250, .persons_per_vehicle = 1.25,                         \
    .fuel_per_delay_h_l = PL_FACTOR_USUAL, .fuel_per_stop_l = PL_FACTOR_USUAL,                     \
    .co2_kg_per_l = PL_FACTOR_USUAL, .fuel_price_per_l = PL_FACTOR_USUAL,                          \
    .co2_value_per_t = PL_FACTOR_USUAL, .life_years = PL_FACTOR_USUAL,                             \
    .discount_pct = PL_FACTOR_USUAL                                                                \
  }
