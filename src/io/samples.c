#include "io/samples.h"

#include "io/project/project-file.h"
#include "sample-resources.h"

#include <glib/gi18n-lib.h>

/* The samples' notes and the names of their periods and plans, which appear in the user's language.
 */
static const char *const translated_texts[] = {
    N_ ("Peak hour"),
    N_ ("Morning peak"),
    N_ ("Evening peak"),
    N_ ("Existing"),
    N_ ("Existing morning"),
    N_ ("Existing evening"),
    N_ ("A made-up Korean arterial of eight signals."),
    N_ ("A made-up grid of nine signals, with a pair of one-way avenues."),
    N_ ("The four-signal street of the KS-SIGNAL study, with its mixed spacing. The study gives no "
        "volumes or timing, so these are made up."),
    N_ ("The four-signal street of the KS-SIGNAL study, with its lanes, speed, yellows and "
        "spacing. "
        "The study gives no volumes or timing, so these are made up."),
    NULL};

static const struct {
  const char *name;
  const char *title;
} samples[PL_N_SAMPLES] = {
    [PL_SAMPLE_STUDY] = {"study", N_ ("A first street of four signals")},
    [PL_SAMPLE_KOREAN] = {"korean", N_ ("Korean arterial of eight signals")},
    [PL_SAMPLE_GRID] = {"grid", N_ ("Downtown grid of nine signals")},
    [PL_SAMPLE_STUDY_300] = {"study-300", N_ ("300 m")},
    [PL_SAMPLE_STUDY_500] = {"study-500", N_ ("500 m")},
    [PL_SAMPLE_STUDY_700] = {"study-700", N_ ("700 m")},
    [PL_SAMPLE_STUDY_MIXED] = {"study-mixed", N_ ("Mixed")},
};

const char *
pl_sample_name (PlSample sample)
{
  return samples[sample].name;
}

const char *
pl_sample_title (PlSample sample)
{
  return _ (samples[sample].title);
}

static void
translate (const char **text)
{
  if (g_strv_contains (translated_texts, *text))
    *text = g_intern_string (_ (*text));
}

PlProject *
pl_sample_open (PlSample sample)
{
  g_autofree char *path = g_strconcat ("/io/github/platoon_timing/Platoon/samples/",
                                       pl_sample_name (sample), PL_PROJECT_EXTENSION, NULL);
  g_autoptr (GBytes) bytes =
      g_resource_lookup_data (pl_samples_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  PlProject *project = pl_project_file_parse (bytes, NULL);

  g_assert (project);
  translate (&project->notes);
  for (int set = 0; set < (int) project->periods->len; set++)
    translate (&pl_project_edit_period (project, set)->name);
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    translate (&pl_project_edit_plan (project, plan)->name);
  return project;
}
