/* Finds the program's own files: beside it, whether it is installed, moved or in its build tree. */
#pragma once

/* Takes the user's locale and language. Call it first in main. */
void pl_installation_set_language (void);

/* The manual, as one HTML file. It may be missing. */
char *pl_installation_dup_manual_path (void);
