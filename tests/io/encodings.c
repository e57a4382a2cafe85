#include "files.h"

#include "io/sheet/patch.h"
#include "io/text/encoding.h"
#include "io/text/xml.h"

static void
assert_decodes (GBytes *bytes, const char *expected)
{
  g_autofree char *text = pl_text_decode (bytes, NULL, NULL);

  g_assert_cmpstr (text, ==, expected);
  g_bytes_unref (bytes);
}

/* Once and many times, since a detector grows surer with every repeat. */
static void
assert_name_is_read (const char *name, const char *encoding)
{
  g_autoptr (GString) text = g_string_new ("Name,Volume\n");

  for (int row = 0; row < 40; row++) {
    g_string_append_printf (text, "%s,%d\n", name, row);
    assert_decodes (test_encode (text->str, encoding), text->str);
  }
}

static void
test_one_name_tells_the_encoding (void)
{
  static const char *const korean[] = {"시청", "테헤란로", "홍대입구", "똠방로", "깻잎로", "좌"};
  static const char *const western[] = {"Peña Rd", "O’Brien St",      "CAÑÓN",       "Østergade",
                                        "½ Mile",  "Rue de l’Église", "A ———————— è"};

  for (gsize i = 0; i < G_N_ELEMENTS (korean); i++)
    assert_name_is_read (korean[i], "CP949");
  for (gsize i = 0; i < G_N_ELEMENTS (western); i++)
    assert_name_is_read (western[i], "WINDOWS-1252");
  assert_name_is_read ("시청", "UTF-16LE");
  assert_name_is_read ("시청", "UTF-16BE");
  assert_name_is_read ("улица Ленина и проспект Мира", "WINDOWS-1251");
  assert_name_is_read ("国道一号線 さくら通り 駅前交差点", "SHIFT_JIS");
}

static void
test_stray_bytes_and_padding_spoil_nothing (void)
{
  assert_decodes (test_bytes ("Caf\xE9,시청앞,\x81"), "Café,시청앞,\uFFFD");
  assert_decodes (g_bytes_new_static ("Oak St\0\0,1204,and so on", 23), "Oak St  ,1204,and so on");
  assert_decodes (g_bytes_new (NULL, 0), "");
}

static void
test_a_named_encoding_overrules_the_guess (void)
{
  g_autoptr (GBytes) polish = test_encode ("Name\nŁódź\n", "WINDOWS-1250");
  g_autoptr (GBytes) korean = test_encode ("시청\n", "CP949");
  g_autoptr (GBytes) marked = test_bytes (PL_UTF8_BOM "시청");
  g_autoptr (GBytes) kept = pl_text_recode (korean, "CP949", NULL);
  g_autoptr (GError) error = NULL;

  assert_decodes (pl_text_recode (polish, "WINDOWS-1250", NULL), "Name\nŁódź\n");
  assert_decodes (pl_text_recode (marked, "WINDOWS-1250", NULL), "시청");
  g_assert_true (g_bytes_equal (kept, korean));
  g_assert_null (pl_text_recode (polish, "UTF-8", &error));
  test_assert_contains (error->message, "Line 2 ");
}

/* The second byte of ポ is a bar. */
static void
test_half_a_letter_is_no_delimiter (void)
{
  g_autoptr (GBytes) source = test_encode ("ポートさくら通り駅前の交差点|1|2\n", "SHIFT_JIS");
  g_autoptr (GBytes) expected = test_encode ("ポートさくら通り駅前の交差点|1|9\n", "SHIFT_JIS");
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (source, NULL);
  g_autoptr (PlPatch) patch = pl_patch_new (sheets->pdata[0]);

  pl_patch_set (patch, 0, 2, "9", TRUE);
  g_autoptr (GBytes) result = pl_patch_apply (patch, source);
  g_assert_true (g_bytes_equal (result, expected));
}

static gboolean
keep_text (gpointer kept, const char *name, const char *text, GError **error)
{
  g_string_append (kept, text);
  return TRUE;
}

static char *
read_xml (const char *xml, const char *encoding, GError **error)
{
  g_autoptr (GBytes) bytes = test_encode (xml, encoding);
  GString *text = g_string_new ("");

  return g_string_free (text, !pl_xml_walk (bytes, &(PlXmlHandler){NULL, keep_text}, text, error));
}

static void
test_xml_reads_whatever_it_declares (void)
{
  static const struct {
    const char *before, *declared, *actual, *text;
  } cases[] = {
      {"", "ISO-8859-2", "ISO-8859-2", "Łódź"}, {"", "UTF-16", "UTF-16", "시청"},
      {"", "UTF-8", "UTF-16BE", "시청"},        {"", "UTF-8", "CP949", "시청"},
      {"", "utf-16", "UTF-8", "시청"},          {"", "utf-16", "WINDOWS-1252", "Peña"},
      {"", "utf-16", "WINDOWS-1252", "Peñas"}, /* one of the two has an even length */
      {"", "ISO-8859-1", "UTF-8", "Peña"},      {"", "ANSI", "WINDOWS-1252", "Peña"},
      {"", "US-ASCII", "CP949", "똠방로"},      {PL_UTF8_BOM "\r\n", "UTF-8", "UTF-8", "시청"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *xml = g_strdup_printf ("%s<?xml version='1.0' encoding='%s'?><a>%s</a>",
                                            cases[i].before, cases[i].declared, cases[i].text);
    g_autofree char *text = read_xml (xml, cases[i].actual, NULL);
    g_assert_cmpstr (text, ==, cases[i].text);
  }
}

static void
test_xml_limits_hold_in_every_encoding (void)
{
  static const char *const encodings[] = {"UTF-8", "UTF-16"};
  g_autoptr (GString) crowded = g_string_new ("<a");

  for (int i = 0; i < 300; i++)
    g_string_append_printf (crowded, " b%d='>\u3C3C'", i);
  const char *const cases[][2] = {
      {g_string_append (crowded, "/>")->str, "limit of 256 attributes"},
      {"<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", "DOCTYPE"},
      {"<a>\n<b>\n</a>", "Line 3: "},
      {"", "Line 1: "},
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    for (gsize index = 0; index < G_N_ELEMENTS (encodings); index++) {
      g_autoptr (GError) error = NULL;
      g_assert_null (read_xml (cases[i][0], encodings[index], &error));
      test_assert_contains (error->message, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/encodings/one-name-tells-the-encoding", test_one_name_tells_the_encoding);
  g_test_add_func ("/encodings/stray-bytes-and-padding-spoil-nothing",
                   test_stray_bytes_and_padding_spoil_nothing);
  g_test_add_func ("/encodings/a-named-encoding-overrules-the-guess",
                   test_a_named_encoding_overrules_the_guess);
  g_test_add_func ("/encodings/half-a-letter-is-no-delimiter", test_half_a_letter_is_no_delimiter);
  g_test_add_func ("/encodings/xml-reads-whatever-it-declares",
                   test_xml_reads_whatever_it_declares);
  g_test_add_func ("/encodings/xml-limits-hold-in-every-encoding",
                   test_xml_limits_hold_in_every_encoding);
  return g_test_run ();
}
