/* Options that set a project's settings, and are named as those are in its file. */
#pragma once

#include "model/settings.h"

#define PL_CLI_MOST_SETTINGS 7
/* A switch takes two entries: one to turn it on, and one to turn it off. */
#define PL_CLI_SETTING_ENTRIES (2 * PL_CLI_MOST_SETTINGS)

typedef enum {
  PL_CLI_MODEL_SETTINGS,  /* how every plan is scored */
  PL_CLI_REVIEW_SETTINGS, /* what the default method holds to */
} PlCliSettingGroup;

typedef struct {
  PlCliSettingGroup group;
  struct {
    char *text;
    gboolean on, off;
  } given[PL_CLI_MOST_SETTINGS];
} PlCliSettings;

/* Adds the group's options to the end of @entries, which must have zeroed room for them. */
void pl_cli_settings_init (PlCliSettings *options, PlCliSettingGroup group, GOptionEntry *entries);
void pl_cli_settings_clear (PlCliSettings *options);

/* Changes those of @settings for which an option was given. */
gboolean pl_cli_settings_read (const PlCliSettings *options, PlSettings *settings, GError **error);

/* Reads the pair --@name and --no-@name, and leaves @out alone if neither was given. */
gboolean pl_cli_switch (const char *name, gboolean on, gboolean off, gboolean *out, GError **error);
