"""Workbooks that xlwt writes read as the CSV files that they were made from."""
import csv
import datetime
import re
import struct

import tap
from tap import cli, cli_json

DATA = tap.SOURCE / "tests/io/data"
KOREAN = tap.SOURCE / "data/samples/korean.platoon"


def rows_of(name):
    return list(csv.reader((DATA / name).read_text("utf-8-sig").splitlines()))


def typed(text):
    """The value and the number format that a spreadsheet program makes of a cell."""
    if re.fullmatch(r"\d+(\.\d+)?%", text):
        return float(text[:-1]) / 100, "0.0%"
    if re.fullmatch(r"\d+(\.\d+)?", text):
        return float(text), "general"
    if re.fullmatch(r"\d\d?:\d\d", text):
        return datetime.time(*map(int, text.split(":"))), "h:mm"
    if re.fullmatch(r"\d+/\d+/\d{4}", text):
        return datetime.datetime.strptime(text, "%m/%d/%Y"), "m/d/yyyy"
    return text, "general"


def write_xls(path, *sheets, from_1904=False, hidden=()):
    try:
        import xlwt  # type: ignore
    except ImportError:
        raise tap.Skip("xlwt is not installed")
    book, styles = xlwt.Workbook(), {}
    book.dates_1904 = from_1904
    for index, rows in enumerate(sheets):
        sheet = book.add_sheet(f"Sheet{index + 1}")
        sheet.visibility = int(index in hidden)
        for y, row in enumerate(rows):
            for x, (value, code) in enumerate(map(typed, row)):
                if code not in styles:
                    styles[code] = xlwt.easyxf(num_format_str=code)
                sheet.write(y, x, value, styles[code])
    book.save(path)
    return path


def counts(path):
    return [{**junction, "id": None} for junction in cli_json("counts", path)["junctions"]]


def counts_read_as_from_csv(folder):
    for name in ("count-camera.csv", "count-firm.csv", "count-korean.csv", "count-utdf.csv"):
        for from_1904 in (False, True):
            book = write_xls(folder / "count.xls", rows_of(name), from_1904=from_1904)
            assert counts(book) == counts(DATA / name), (name, from_1904)
    assert counts(DATA / "count-camera.xls") == counts(DATA / "count-camera.csv")


def a_table_of_signals_reads_as_from_csv(folder):
    # So many texts come first that those of the table lie in a later record.
    remarks = [[f"Remark {number} 비고" * 20] for number in range(200)]
    table = rows_of("signals.csv")
    old = [table[0], ["Old St", *table[1][1:]]]
    book = write_xls(folder / "table.xls", remarks, old, table, hidden=[1])
    assert cli_json("evaluate", book) == cli_json("evaluate", DATA / "signals.csv")


def percentages_are_as_shown(folder):
    rows = [["Name", "Spacing (m)", "EBT", "PHF", "Heavy (%)"], ["Oak St", "", "500", "80%", "7%"]]
    cli("convert", write_xls(folder / "table.xls", rows), "--table", folder / "again.csv")
    [row] = csv.DictReader((folder / "again.csv").read_text("utf-8-sig").splitlines())
    assert (row["PHF"], row["Heavy (%)"]) == ("0.8", "7")


def the_police_table_reads_as_from_csv(folder):
    book = write_xls(folder / "police.xls", rows_of("police.csv"))
    assert (cli_json("evaluate", KOREAN, "--police-table", book)
            == cli_json("evaluate", KOREAN, "--police-table", DATA / "police.csv"))


def refusal(folder, content, command="counts"):
    (folder / "file.xls").write_bytes(content)
    [line] = cli(command, folder / "file.xls", status=2).stderr.splitlines()
    return line


def other_files_named_xls(folder):
    text = (DATA / "count-camera.csv").read_text().replace(",", "\t")
    (folder / "text.xls").write_text(text, "utf-16")
    assert counts(folder / "text.xls") == counts(DATA / "count-camera.csv")
    for markup in (b"<table border=1><tr><td>Time", "<html>\n<body>".encode("utf-16"),
                   b"MIME-Version: 1.0\n", b'<?xml version="1.0"?>\n<Workbook xmlns="a">'):
        for command in ("counts", "evaluate"):
            assert "web page or an XML spreadsheet" in refusal(folder, markup, command)
    whole = (DATA / "count-camera.xls").read_bytes()
    name = "Workbook".encode("utf-16-le").ljust(64, b"\0") + struct.pack("<H", 18)
    for stream, cause in (("EncryptedPackage", "encrypted"), ("WordDocument", "not a workbook")):
        other = stream.encode("utf-16-le").ljust(64, b"\0") + struct.pack("<H", 2 * len(stream) + 2)
        assert cause in refusal(folder, whole.replace(name, other))


def damaged_files_get_one_message(folder):
    whole = (DATA / "count-camera.xls").read_bytes()
    for size in (8, 512, 2000, len(whole) - 600):
        assert "damaged" in refusal(folder, whole[:size])
    [directory], [table] = (struct.unpack_from("<I", whole, at) for at in (0x30, 0x4C))
    endless = bytearray(whole)
    struct.pack_into("<I", endless, 512 * (table + 1) + 4 * directory, directory)
    assert "4096 embedded parts" in refusal(folder, endless)


tap.main([counts_read_as_from_csv, a_table_of_signals_reads_as_from_csv, percentages_are_as_shown,
          the_police_table_reads_as_from_csv, other_files_named_xls,
          damaged_files_get_one_message])
