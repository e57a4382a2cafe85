#include "zip.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

GBytes *
test_make_xlsx (const char *sheet)
{
  const char *const parts[][2] = {
      {"xl/worksheets/s.xml", sheet},
      {"xl/sharedStrings.xml",
       "<sst><si><r><t>Oak </t></r><r><t>St</t></r><rPh><t>no</t></rPh></si></sst>"},
      {"xl/workbook.xml",
       "<x:workbook xmlns:x='a' xmlns:r='b'><x:sheet name='One' r:id='i'/></x:workbook>"},
      {"xl/_rels/workbook.xml.rels",
       "<r><Relationship Id='i' Target='/xl/worksheets/s.xml'/></r>"}};
  struct archive *zip = archive_write_new ();
  gsize room = 1 << 20, size = 0;
  char *data = g_malloc (room);

  archive_write_set_format_zip (zip);
  archive_write_set_options (zip, "compression-level=1");
  archive_write_open_memory (zip, data, room, &size);
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++) {
    struct archive_entry *entry = archive_entry_new ();
    archive_entry_set_pathname (entry, parts[i][0]);
    archive_entry_set_filetype (entry, AE_IFREG);
    archive_write_header (zip, entry);
    archive_write_data (zip, parts[i][1], strlen (parts[i][1]));
    archive_entry_free (entry);
  }
  archive_write_free (zip);
  return g_bytes_new_take (data, size);
}
