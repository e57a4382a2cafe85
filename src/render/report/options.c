#include "render/report/report.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

static const struct {
  const char *name;
  const char *title;
  double short_pt, long_pt;
} papers[PL_N_PAPERS] = {
    [PL_PAPER_AUTO] = {"auto", N_ ("Automatic"), 0, 0},
    [PL_PAPER_A4] = {"a4", N_ ("A4"), 210 * PL_PT_PER_MM, 297 * PL_PT_PER_MM},
    [PL_PAPER_LETTER] = {"letter", N_ ("Letter"), 612, 792},
    [PL_PAPER_A3] = {"a3", N_ ("A3"), 297 * PL_PT_PER_MM, 420 * PL_PT_PER_MM},
    [PL_PAPER_TABLOID] = {"tabloid", N_ ("Tabloid"), 792, 1224},
};

/* By the number of the part's bit. */
static const struct {
  const char *name;
  const char *title;
} parts[] = {
    {"summary", N_ ("Summary")},
    {"plan-view", N_ ("Lanes and volumes")},
    {"diagram", N_ ("Time-space diagram")},
    {"comparison", N_ ("Before and after")},
    {"timing-sheets", N_ ("Timing sheets")},
    {"warnings", N_ ("Warnings")},
    {"method", N_ ("Method")},
    {"worksheets", N_ ("Worksheets")},
};
G_STATIC_ASSERT (PL_ALL_PARTS == (1 << G_N_ELEMENTS (parts)) - 1);

PlReportOptions
pl_report_options_default (const PlProject *project)
{
  PlReportOptions options = {.parts = project->report.parts,
                             .page = project->report.page,
                             .view = pl_diagram_view_default ()};

  options.view.layers &= ~PL_LAYER_LOCKS;
  pl_report_options_set_paper (&options, project, project->report.paper, FALSE);
  return options;
}

PlPaper
pl_paper_resolve (const PlProject *project, PlPaper paper)
{
  if (paper != PL_PAPER_AUTO)
    return paper;
  return project->practice == PL_PRACTICE_US ? PL_PAPER_LETTER : PL_PAPER_A4;
}

void
pl_report_options_set_paper (PlReportOptions *options, const PlProject *project, PlPaper paper,
                             gboolean portrait)
{
  paper = pl_paper_resolve (project, paper);
  options->width_pt = portrait ? papers[paper].short_pt : papers[paper].long_pt;
  options->height_pt = portrait ? papers[paper].long_pt : papers[paper].short_pt;
}

const char *
pl_part_title (PlReportPart part)
{
  return _ (parts[g_bit_nth_lsf (part, -1)].title);
}

const char *
pl_paper_title (PlPaper paper)
{
  return _ (papers[paper].title);
}

gboolean
pl_parts_parse (const char *text, guint *out, GError **error)
{
  g_auto (GStrv) names = g_strsplit (text, ",", -1);
  guint chosen = 0;

  for (char **name = names; *name; name++) {
    gsize part = 0;
    g_strstrip (*name);
    while (part < G_N_ELEMENTS (parts) && g_ascii_strcasecmp (*name, parts[part].name) != 0)
      part++;
    if (part == G_N_ELEMENTS (parts))
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("“%s” is not a part of the report; use summary, plan-view, diagram, "
                         "comparison, timing-sheets, warnings, method or worksheets"),
                      *name);
    chosen |= 1U << part;
  }
  if (!chosen)
    return pl_fail (error, PL_ERROR_VALUE, _ ("Choose at least one part of the report"));
  *out = chosen;
  return TRUE;
}

gboolean
pl_paper_parse (const char *name, PlPaper *out, GError **error)
{
  for (PlPaper paper = 0; paper < PL_N_PAPERS; paper++)
    if (g_ascii_strcasecmp (name, papers[paper].name) == 0) {
      *out = paper;
      return TRUE;
    }
  return pl_fail (error, PL_ERROR_VALUE,
                  _ ("“%s” is not a paper size; use a4, letter, a3 or tabloid"), name);
}
