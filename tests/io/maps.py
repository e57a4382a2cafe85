"""OpenStreetMap extracts on the command line, in the forms that servers and editors write."""
import bz2
import gzip
import lzma
import re
import xml.etree.ElementTree as ElementTree
from itertools import accumulate

import tap
from tap import cli, cli_json

TOWN = tap.SOURCE / "tests/io/data/town.osm"
TEXT = TOWN.read_text("utf-8")


def streets_of(path, *arguments):
    found = cli_json("corridors", path, *arguments)["corridors"]
    return {street["name"]: street for street in found}


def write(folder, content):
    path = folder / "extract"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def project_of(folder, path, *arguments):
    cli("convert", path, *arguments, "-o", folder / "made.platoon")
    return (folder / "made.platoon").read_text("utf-8")


def refusal(*arguments):
    return cli(*arguments, status=2).stderr


def streets_are_listed_and_imported(folder):
    streets = streets_of(TOWN)
    assert streets["Main Street"] == {"name": "Main Street", "forward": "EB", "length_m": 700,
                                      "cycle_s": None, "signals": list("1234")}
    assert list(streets) == ["Main Street", "Oak Avenue"]
    assert streets["Oak Avenue"]["signals"] == list("25")
    assert streets_of(TOWN, "--signals", "3,1")["Main Street"]["signals"] == list("321")

    result = cli_json("optimize", TOWN, "--signals", "1,2,3,4", "--cycle", 90)
    assert [signal["name"] for signal in result["signals"]] == [
        "Elm Avenue", "Oak Avenue", "Crosswalk 3", "Ash Avenue"]
    assert any("All volumes are 0" in warning for warning in result["warnings"])
    root = ElementTree.fromstring(project_of(folder, TOWN, "--signals", "1,2"))
    assert "© OpenStreetMap contributors" in root.get("map-credit")
    assert root.find("plan[@existing]") is None and root.find(".//*[@volume]") is None


def a_network_goes_out_as_utdf(folder):
    assert [street["signals"] for street in streets_of(TOWN, "--network", "--signals", "5,4,2,1")
            .values()] == [list("12"), list("25"), list("4")]
    cli("convert", TOWN, "--network", "-o", folder / "town.csv")
    again = streets_of(folder / "town.csv")
    assert again["Main Street"]["signals"] == list("1234")
    assert abs(again["Main Street"]["length_m"] - 700) < 1
    assert again["Oak Avenue"]["signals"] == list("25")


def a_bad_choice_is_explained(_):
    assert "--signals" in refusal("evaluate", TOWN)
    assert "1 and 3 are not neighbors" in refusal("evaluate", TOWN, "--signals", "1,3")
    assert "from 1 to 5" in refusal("evaluate", TOWN, "--signals", "1,6")
    assert "twice" in refusal("evaluate", TOWN, "--network", "--signals", "1,2,1")


def other_programs_write_the_same_map(folder):
    nodes = "".join(re.findall(r"  <node.*?(?:\"/>\n(?=  <[nw])|</node>\n)", TEXT, re.S))
    places = dict(re.findall(r'<node id="(\d+)"( lat="[^"]+" lon="[^"]+")', TEXT))
    bare_nodes = "".join(f'<node id="{id}"{place}/>' for id, place in places.items())
    deleted = ('<way id="9" action="delete"><nd ref="2"/><nd ref="4"/>'
               '<tag k="highway" v="primary"/></way></osm>')
    assert nodes.count("<node") == len(places)
    forms = [
        # JOSM counts new elements down from -1.
        re.sub(r'(id|ref)="(\d+)"', lambda found: f'{found[1]}="{int(found[2]) - 1000}"', TEXT),
        TEXT.replace("</osm>", deleted),
        TEXT.replace(nodes, "").replace("</osm>", nodes + bare_nodes + "</osm>"),
        re.sub(r'<nd ref="(\d+)"', lambda found: found[0] + places[found[1]],
               re.sub(r"  <node [^>]*/>\n", "", TEXT)),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
    ]
    expected = project_of(folder, TOWN, "--network")
    for form in forms:
        assert form != TEXT and project_of(folder, write(folder, form), "--network") == expected


def missing_nodes_are_reported(folder):
    clipped = write(folder, re.sub(r'  <node id="1" .*\n', "", TEXT))
    warnings = cli_json("evaluate", clipped, "--signals", "1,2")["warnings"]
    assert "Parts of ways whose nodes the file lacks: 1." in " ".join(warnings)
    assert any(re.search(r"The extract ends.*Elm Avenue \(EB\)", text) for text in warnings)


def what_is_no_extract_is_explained(folder):
    for content, cause in [
        (b"\0\0\0\x0d\x0a\x09OSMHeader\x18\x7f", "osmium cat"),
        *((packer.compress(TEXT.encode()), "Unpack") for packer in (gzip, bz2, lzma)),
        ("<osmChange/>", "osmChange"),
        ("<osm/>", "no roads"),
        (TEXT.replace("traffic_signals", "stop"), "has a signal"),
        (TEXT.replace('lat="39.9999460"', 'lat="north"', 1), "Line 4: “north”"),
        (TEXT[:2000], "cut short"),
        (TEXT.replace("</osm>", "<remark>runtime error: timed out</remark></osm>"), "broke off"),
    ]:
        assert cause in refusal("corridors", write(folder, content)), cause
    with open(folder / "large.osm", "wb") as large:
        large.truncate(65 << 20)
    assert "64" in refusal("corridors", folder / "large.osm")


def tempe_agrees_with_its_synchro_model(folder):
    """The figures are those of corridors/tempe.csv."""
    tempe = tap.shared("maps/tempe-campus.osm")
    streets = streets_of(tempe)
    for name, spacings_m in [("East Apache Boulevard", [201, 198, 134]),
                             ("East University Drive", [389, 172, 247])]:
        root = ElementTree.fromstring(
            project_of(folder, tempe, "--signals", ",".join(streets[name]["signals"])))
        assert {end.get("speed-mps") for end in root.iter("end")} == {"15.6464"}  # 35 mph
        found_m = [float(link[1].get("length-m")) for link in root.iter("link")]
        for found, expected in zip(accumulate(found_m), accumulate(spacings_m), strict=True):
            assert abs(found - expected) < 0.025 * expected, (name, found_m)
    assert len(cli_json("evaluate", tempe, "--network")["routes"]) >= len(streets)


tap.main([streets_are_listed_and_imported, a_network_goes_out_as_utdf, a_bad_choice_is_explained,
          other_programs_write_the_same_map, missing_nodes_are_reported,
          what_is_no_extract_is_explained, tempe_agrees_with_its_synchro_model])
