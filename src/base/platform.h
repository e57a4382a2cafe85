/* The few things that GLib has no portable call for. No other file asks which system it is on. */
#pragma once

#include <glib.h>

/* Takes the user's language, and makes g_print() fit for text of any language. */
void pl_platform_set_up (void);

/* Prints @text as UTF-8 whatever the locale, where g_print() would convert it. */
void pl_platform_print_utf8 (const char *text);

/* @path as libraries take it that do not use GLib; NULL if they cannot. */
char *pl_platform_dup_native_path (const char *path);

/* Where the installer of a program puts it, given the @folder that it makes among the system's
 * programs. Empty where programs are put on the search path. */
char **pl_platform_dup_install_folders (const char *folder);

/* Opens @path as a double click would. FALSE if that failed, or is for the toolkit to do. */
gboolean pl_platform_open_document (const char *path);

/* Whether the desktop moves and shrinks a new window until it fits on the screen. */
gboolean pl_platform_fits_new_windows (void);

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
