/* The words for signals whose volumes are not as a count had them. */
#pragma once

#include "model/project.h"

/* The names of those that lack a count, in the order of the listing; NULL if there are none. */
char *pl_project_dup_uncounted (const PlProject *project, int period);

/* The same of those whose volumes were balanced. */
char *pl_project_dup_balanced (const PlProject *project, int period);

/* @title, with "(no count)" after it if @signal lacks one. */
char *pl_signal_dup_marked_title (const PlProject *project, int period, int signal,
                                  const char *title);
