#include "files.h"

#include "base/error.h"
#include "io/text/file.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>

#define FILE_BYTES 200000

static void
assert_holds (const char *path, const char *expected)
{
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, expected);
}

static char *
path_in_own_folder (void)
{
  g_autofree char *folder = test_scratch_path ("XXXXXX");

  return g_build_filename (g_mkdtemp (folder), "street", NULL);
}

static int
count_entries (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  int count = 0;

  while (g_dir_read_name (listing))
    count++;
  return count;
}

/* Says on standard output that it has begun. */
static int
write_until_killed (const char *path)
{
  g_autofree char *first = g_strnfill (FILE_BYTES, 'a');
  g_autofree char *second = g_strnfill (FILE_BYTES / 2, 'b');
  gboolean going = write (STDOUT_FILENO, "!", 1) == 1;

  while (going)
    going = pl_file_write (path, second, FILE_BYTES / 2, NULL) &&
            pl_file_write (path, first, FILE_BYTES, NULL);
  return 1;
}

#ifdef G_OS_WIN32

#define KILLS 10 /* a process is slow to start */

static void
test_link_and_mode_survive (void)
{
  g_test_skip ("files have no modes on Windows");
}

static void
test_full_disk_leaves_the_old_file (void)
{
  g_test_skip ("Windows cannot limit the size of a process's files");
}

static void
assert_write_fails (const char *path)
{
  g_autoptr (GError) error = NULL;

  g_assert_false (pl_file_write (path, "a new and longer text", 21, &error));
  test_assert_contains (error->message, path);
  assert_holds (path, "old");
  g_assert_cmpint (count_entries (path), ==, 1);
}

/* A file is also protected while another program, such as Excel, has it open. */
static void
test_protection_leaves_the_old_file (void)
{
  g_autofree char *path = path_in_own_folder ();

  g_assert_true (pl_file_write (path, "old", 3, NULL));
  FILE *held = g_fopen (path, "rb");
  assert_write_fails (path);
  fclose (held);
  g_chmod (path, 0444);
  assert_write_fails (path);
  g_chmod (path, 0666);
}

static void
kill_a_writer (const char *path, gulong after_us)
{
  g_auto (GStrv) own = g_win32_get_command_line ();
  g_autoptr (GSubprocess) child =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, own[0], "--write", path, NULL);
  char token = 0;

  g_assert_cmpint (
      g_input_stream_read (g_subprocess_get_stdout_pipe (child), &token, 1, NULL, NULL), ==, 1);
  g_usleep (10 * after_us);
  g_subprocess_force_exit (child);
  g_subprocess_wait (child, NULL, NULL);
}

#else

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define KILLS 200
#define NOBODY 65534

static void
test_link_and_mode_survive (void)
{
  g_autofree char *path = path_in_own_folder ();
  g_autofree char *link = g_strconcat (path, "-link", NULL);
  GStatBuf status;

  g_assert_true (pl_file_write (path, "old", 3, NULL));
  g_autofree char *before = pl_file_stamp (path);
  g_assert_cmpint (g_chmod (path, 0640), ==, 0);
  g_assert_cmpint (symlink ("street", link), ==, 0);
  g_assert_true (pl_file_write (link, "new", 3, NULL));
  g_autofree char *after = pl_file_stamp (path);
  assert_holds (path, "new");
  g_assert_cmpstr (before, !=, after);
  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  g_assert_cmpint (g_stat (path, &status), ==, 0);
  g_assert_cmpuint (status.st_mode & 0777, ==, 0640);
}

/* Writes in a child process that @hinder has prepared, which must fail and harm nothing. */
static void
assert_write_fails (const char *path, gboolean (*hinder) (void))
{
  int status = 0;
  pid_t child = fork ();

  if (child == 0) {
    GError *error = NULL;
    gboolean refused = hinder () && !pl_file_write (path, "a new and longer text", 21, &error);
    _exit (refused && strstr (error->message, path) ? 0 : 1);
  }
  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  g_assert_cmpint (status, ==, 0);
  assert_holds (path, "old");
  g_assert_cmpint (count_entries (path), ==, 1);
}

/* A limit on the size of files fails in the middle of a write, as a full disk does. */
static gboolean
run_out_of_room (void)
{
  return signal (SIGXFSZ, SIG_IGN) != SIG_ERR &&
         setrlimit (RLIMIT_FSIZE, &(struct rlimit){8, 8}) == 0;
}

static void
test_full_disk_leaves_the_old_file (void)
{
  g_autofree char *path = path_in_own_folder ();

  g_assert_true (pl_file_write (path, "old", 3, NULL));
  assert_write_fails (path, run_out_of_room);
}

/* No mode stops root. */
static gboolean
give_up_root (void)
{
  return geteuid () != 0 || setuid (NOBODY) == 0;
}

static void
test_protection_leaves_the_old_file (void)
{
  g_autofree char *path = path_in_own_folder ();
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_true (pl_file_write (path, "old", 3, NULL));
  g_autofree char *scratch = g_path_get_dirname (folder);
  g_chmod (scratch, 0755); /* or another user would be stopped before the folder */
  g_chmod (path, 0666);
  g_chmod (folder, 0555);
  assert_write_fails (path, give_up_root);
  g_chmod (path, 0444);
  g_chmod (folder, 0777);
  assert_write_fails (path, give_up_root);
}

static void
kill_a_writer (const char *path, gulong after_us)
{
  int ready[2];
  char token = 0;

  g_assert_cmpint (pipe (ready), ==, 0);
  pid_t child = fork ();
  g_assert_cmpint (child, >=, 0);
  if (child == 0) {
    dup2 (ready[1], STDOUT_FILENO);
    _exit (write_until_killed (path));
  }
  g_assert_cmpint (read (ready[0], &token, 1), ==, 1);
  g_usleep (after_us);
  kill (child, SIGKILL);
  waitpid (child, NULL, 0);
  close (ready[0]);
  close (ready[1]);
}

#endif

static void
test_kill_leaves_a_whole_file (void)
{
  g_autofree char *path = path_in_own_folder ();
  g_autofree char *first = g_strnfill (FILE_BYTES, 'a');
  g_autofree char *second = g_strnfill (FILE_BYTES / 2, 'b');
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  g_assert_true (pl_file_write (path, first, FILE_BYTES, NULL));
  for (int round = 0; round < KILLS; round++) {
    g_autofree char *text = NULL;
    kill_a_writer (path, g_rand_int_range (dice, 0, 3000));
    g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
    g_assert_true (g_str_equal (text, first) || g_str_equal (text, second));
  }
}

static void
assert_load_fails (const char *path, const char *message)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (pl_input_load (path, NULL, PL_PRACTICE_US, NULL, &error));
  test_assert_contains (error->message, message);
}

static void
test_wrong_files_get_advice (void)
{
  g_autofree char *path = test_scratch_path ("network.csv");
  g_autofree char *binary = g_strconcat (path, ".SYN", NULL);
  g_autofree char *count = test_read_fixture ("count-utdf.csv");

  assert_load_fails (path, "No such file");
  g_file_set_contents (path, "", 0, NULL);
  assert_load_fails (path, "network.csv: The file is empty");
  g_file_set_contents (path, count, -1, NULL);
  assert_load_fails (path, "import this file as counts");
  g_file_set_contents (path, "Layout Data\nINTID,INTNAME,TYPE\n1,,0\n", -1, NULL);
  assert_load_fails (path, "older UTDF version");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileIOStream) stream = g_file_open_readwrite (file, NULL, NULL);
  g_assert_true (g_seekable_truncate (G_SEEKABLE (stream), PL_MAX_INPUT_BYTES + 1, NULL, NULL));
  assert_load_fails (path, "limit of 64 MB");
  g_file_set_contents (binary, "\1\0\0\0\2\0\0", 7, NULL);
  assert_load_fails (binary, "export the network as a combined UTDF file");
}

int
main (int argc, char **argv)
{
  if (argc == 3 && g_str_equal (argv[1], "--write"))
    return write_until_killed (argv[2]);
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/saving/link-and-mode-survive", test_link_and_mode_survive);
  g_test_add_func ("/saving/full-disk-leaves-the-old-file", test_full_disk_leaves_the_old_file);
  g_test_add_func ("/saving/protection-leaves-the-old-file", test_protection_leaves_the_old_file);
  g_test_add_func ("/saving/kill-leaves-a-whole-file", test_kill_leaves_a_whole_file);
  g_test_add_func ("/saving/wrong-files-get-advice", test_wrong_files_get_advice);
  return g_test_run ();
}
