/* Every command of the window, by name. Each is a window action for menus and keys, and most are
 * also application actions for scripts; docs/window.md lists those. */
#pragma once

#include "app/workbench/workbench.h"

typedef enum {
  PL_NEEDS_PROJECT = 1 << 0,
  PL_NEEDS_SIGNALS = 1 << 1,
  PL_NEEDS_IDLE = 1 << 2,    /* no job is running */
  PL_REPLACES = 1 << 3,      /* the project, so unsaved changes come first */
  PL_SCRIPTED = 1 << 4,      /* it is an application action too */
  PL_SCRIPTED_WITH = 1 << 5, /* likewise, with a string where the window action asks */
  PL_TAKES_NAME = 1 << 6,    /* both actions take a string */
  PL_NEEDS_KOREAN = 1 << 7,  /* practice; elsewhere its menu item is hidden */
} PlCommandFlags;

typedef struct {
  const char *name;
  PlCommandFunc run;
  guint flags;
  const char *accelerator;
} PlCommand;

/* Ends with one that has no name. */
extern const PlCommand pl_commands[];

const PlCommand *pl_command_find (const char *name);
gboolean pl_command_is_enabled (const PlCommand *command, PlWorkbench *bench);

/* Gives the window an action for each command, which is enabled whenever the command is. */
void pl_commands_install (PlWorkbench *bench);
