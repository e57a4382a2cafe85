"""Maps, projects and tables that other programs have saved again read as the clean files do."""
import csv
import re
import xml.etree.ElementTree as ET

import tap
from tap import cli, cli_json

DATA = tap.SOURCE / "tests/io/data"
KOREAN = tap.SOURCE / "data/samples/korean.platoon"


def text_of(root):
    return ET.tostring(root, encoding="unicode")


def xml_variants(text):
    root = ET.fromstring(text)
    body = text_of(root)
    for encoding in ("UTF-8-SIG", "UTF-16", "UTF-16BE", "EUC-KR"):
        declared = encoding.removesuffix("-SIG")
        yield f'<?xml version="1.0" encoding="{declared}"?>\r\n{body}'.encode(encoding)
    yield text.encode("utf-16")  # with a declaration that no longer holds
    yield re.sub(r">\s+<", "><", body).encode("ascii", "xmlcharrefreplace")
    yield re.sub(r'="([^"\']*)"', r" = '\1'", body).encode()
    yield ET.tostring(root, "utf-8", short_empty_elements=False)
    for element in root.iter():
        element.attrib = dict(reversed(element.attrib.items()))
    yield ("\n<!-- Saved again -->\n" + text_of(root)).encode()


def as_josm_saves(text):
    root = ET.fromstring(text)
    root.attrib.update(upload="never", generator="JOSM")
    for element in root:
        element.attrib.update(action="modify", visible="true", version="2")
    root.insert(0, ET.Element("bounds", minlat="39", minlon="-101", maxlat="41", maxlon="-99"))
    gone = ET.SubElement(root, "way", id="-5", action="delete")
    for node in ("14", "16"):
        ET.SubElement(gone, "nd", ref=node)
    ET.SubElement(gone, "tag", k="highway", v="primary")
    return text_of(root).encode()


def as_overpass_prints(text, with_geometry):
    """Ways first and then their bare nodes, or with the nodes' places inside the ways."""
    root = ET.fromstring(text)
    nodes = {node.get("id"): node for node in root.iter("node")}
    out = ET.Element("osm", version="0.6", generator="Overpass API")
    ET.SubElement(out, "note").text = "The data is made available under ODbL."
    ET.SubElement(out, "meta", osm_base="2026-03-10T00:00:00Z")
    out.extend(reversed([element for element in root if len(element)]))
    for point in root.iter("nd"):
        place = {key: nodes[point.get("ref")].get(key) for key in ("lat", "lon")}
        if with_geometry:
            point.attrib.update(place)
        else:
            ET.SubElement(out, "node", id=point.get("ref"), **place)
    return text_of(out).encode()


def maps(folder):
    text = (DATA / "town.osm").read_text("utf-8").replace(" St", " 길")
    path = folder / "town.osm"
    path.write_text(text, "utf-8")
    clean = cli_json("evaluate", path, "--network")
    for number, variant in enumerate([*xml_variants(text), as_josm_saves(text),
                                      as_overpass_prints(text, False),
                                      as_overpass_prints(text, True)]):
        path.write_bytes(variant)
        assert cli_json("evaluate", path, "--network") == clean, number


def projects(folder):
    path, saved = folder / "variant.platoon", folder / "saved.platoon"
    cli("convert", KOREAN, "-o", saved)
    clean = saved.read_bytes()
    for number, variant in enumerate(xml_variants(KOREAN.read_text("utf-8"))):
        path.write_bytes(variant)
        cli("convert", path, "-o", saved)
        assert saved.read_bytes() == clean, number


def table_variants(path):
    """Each is written over the table."""
    header, *rows = csv.reader(path.read_text("utf-8-sig").splitlines())
    with_points = [[re.sub(r"^(\d)$", r"\1.0", cell) for cell in row] for row in rows]
    with_commas = [[re.sub(r"^(\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in rows]
    units = ["", ""] + ["(s)"] * (len(header) - 2)
    for lines, delimiter, encoding in (
            ([header, *with_commas], ";", "cp949"),
            ([header, *([*row[:2], *more[2:]] for row, more in zip(rows, with_points))], "\t",
             "utf-16"),
            ([["Signals"], [], [cell.replace("_", " ").title() for cell in header], units, *rows,
              ["Total", "", "78", "1999"]], ",", "utf-8")):
        with open(path, "w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=delimiter).writerows(lines)
        yield delimiter


def tables_of_signals(folder):
    table = folder / "table.csv"
    cli("convert", DATA / "phf-per-movement.csv", "--table", table)
    clean = cli_json("evaluate", table)
    for name in table_variants(table):
        assert cli_json("evaluate", table) == clean, name


def police_tables(folder):
    table = folder / "police.csv"
    table.write_bytes((DATA / "police.csv").read_bytes())
    clean = cli_json("evaluate", KOREAN, "--police-table", table)["signals"]
    for name in table_variants(table):
        assert cli_json("evaluate", KOREAN, "--police-table", table)["signals"] == clean, name


tap.main([maps, projects, tables_of_signals, police_tables])
