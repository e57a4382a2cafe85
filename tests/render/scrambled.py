"""Pictures, reports, workbooks and SUMO scenarios do not depend on how a project is stored."""
import re
import subprocess
import xml.etree.ElementTree as ElementTree
import zipfile

import tap
from scramble import scramble

PROJECTS = sorted([*(tap.SOURCE / "tests/io/data/version-1").glob("*.platoon"),
                   *(tap.SOURCE / "data/samples").glob("*.platoon")])
# Between them: a corner, five legs, a shared controller, cuts, a free signal and drives.
SHAPELY = [path for path in PROJECTS
           if path.stem in ("shapes", "shared-controller", "cuts", "periods")]


def assert_same(sources, folder, read):
    """`read` makes a list from a project."""
    assert sources
    plain, scrambled = folder / "plain.platoon", folder / "scrambled.platoon"
    for source in sources:
        tap.cli("convert", source, "-o", plain)
        scramble(plain, scrambled)
        expected, found = read(plain), read(scrambled)
        assert expected and len(expected) == len(found), source.name
        for place, (one, other) in enumerate(zip(expected, found)):
            assert one == other, f"{source.name}, item {place}: {one!r:.200} != {other!r:.200}"


def export(project, extension, *options):
    path = project.with_suffix(extension)
    tap.cli("convert", project, "-o", path, *options)
    return path


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True).stdout


def diagrams_are_the_same(folder):
    assert_same(SHAPELY, folder, lambda project: export(project, ".svg").read_text().splitlines())


def reports_say_the_same(folder):
    assert_same(PROJECTS, folder, lambda project: output_of(
        "pdftotext", "-layout", export(project, ".pdf"), "-").splitlines())


def junctions_and_rings_look_the_same(folder):
    assert_same(SHAPELY, folder, lambda project: [output_of(
        "pdftoppm", "-gray", "-r", "60",
        export(project, ".pdf", "--parts", "plan-view,timing-sheets"))])


def cells(project):
    """Numbers to nine digits, as sums may be taken in another order."""
    with zipfile.ZipFile(export(project, ".xlsx")) as workbook:
        texts = [text for name in sorted(workbook.namelist())
                 if re.search(r"worksheets/.*xml$|sharedStrings", name)
                 for text in ElementTree.fromstring(workbook.read(name)).itertext()]
    return [f"{float(text):.9g}" if re.fullmatch(r"-?\d+\.\d+", text) else text for text in texts]


def workbooks_hold_the_same(folder):
    assert_same(PROJECTS, folder, cells)


def scenario(project):
    """Without SUMO on the search path, only Platoon's own files are written."""
    folder = project.with_suffix("")
    tap.cli("simulate", project, "--write-scenario", folder, PATH="", SUMO_HOME="")
    return [line for path in sorted(folder.iterdir()) for line in path.read_bytes().splitlines()]


def scenarios_are_the_same(folder):
    assert_same(PROJECTS, folder, scenario)


tap.main([diagrams_are_the_same, reports_say_the_same, junctions_and_rings_look_the_same,
          workbooks_hold_the_same, scenarios_are_the_same])
