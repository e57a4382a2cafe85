/* The few things that GLib has no portable call for. No other file asks which system it is on. */
#pragma once

#include <glib.h>

/* The folder that holds the running program; NULL if the system does not tell. */
char *pl_platform_dup_program_folder (void);

/* The program's arguments in GLib's encoding of file names, which on Windows @argv is not. */
char **pl_platform_dup_arguments (char **argv);

/* Calls @func while this thread spells numbers as the C locale does. */
void pl_platform_call_with_plain_numbers (void (*func) (gpointer data), gpointer data);

/* Makes a file named after @pattern, as g_mkstemp does, and flushes @data to the disk. It leaves no
 * file if it fails. This and the next two return 0 or an errno. */
int pl_platform_write_new_file (char *pattern, int mode, gconstpointer data, gsize size);
int pl_platform_write_in_place (const char *path, gconstpointer data, gsize size);
int pl_platform_check_writable (const char *path);
