/* The dialog that turns files of traffic counts into volumes. */
#pragma once

#include "app/workbench/workbench.h"

/* Without a @path it asks for one. Each count file joins those in the dialog. */
void pl_command_import_counts (PlWorkbench *bench, const char *path);
