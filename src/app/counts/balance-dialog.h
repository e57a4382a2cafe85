/* Shows what balancing would do to the current period's volumes, and does it as one undo step. */
#pragma once

#include "app/workbench/workbench.h"

void pl_command_balance_volumes (PlWorkbench *bench, const char *unused);
