/* Keeps a copy of unsaved work in the user's state folder, to offer after a crash. */
#pragma once

#include "app/document/document.h"

typedef struct PlRecovery PlRecovery;

PlRecovery *pl_recovery_start (PlDocument *document);

/* The window closes in good order, so the copy goes. */
void pl_recovery_stop (PlRecovery *recovery);

/* The paths of the copies that are there, each a project file. */
GQueue *pl_recovery_list (void);

/* What the project of a copy was called, and its own file; NULL if that is not known. */
char *pl_recovery_dup_name (const char *path);
GFile *pl_recovery_dup_file (const char *path);

/* @document now holds the project of the copy at @path, which goes once it has one of its own. */
void pl_recovery_take_over (PlDocument *document, const char *path);

void pl_recovery_remove (const char *path);
