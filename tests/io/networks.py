"""Networks on the command line: what is imported, its routes, and the way back into the file."""
import csv
import sys
import xml.etree.ElementTree as ElementTree
from functools import partial

import tap
from tap import cli, cli_json

GRID = tap.SOURCE / "tests/io/data/grid.csv"
STREETS = {"Pine St": "123", "Main St": "456", "Oak St": "789",
           "1st Ave": "147", "2nd Ave": "258", "3rd Ave": "369"}


def routes_of(*arguments):
    found = cli_json("corridors", *arguments)["corridors"]
    return {route["name"]: "".join(route["signals"]) for route in found}


def convert(target, *arguments):
    cli("convert", *arguments, "-o", target)
    return ElementTree.parse(target).getroot()


def every_street_is_a_route(_):
    routes = routes_of(GRID, "--network")
    assert routes == STREETS == routes_of(GRID)
    assert list(routes)[:2] == ["Main St", "2nd Ave"]  # the two that carry traffic both ways


def a_set_is_clipped_and_has_no_order(folder):
    assert routes_of(GRID, "--network", "--signals", "9,1,2,4,5") == {
        "Pine St": "12", "Main St": "45", "1st Ave": "14", "2nd Ave": "25", "Oak St & 3rd Ave": "9"}
    for name, signals in ("a", "1,2,4,5"), ("b", "5,1,4,2"):
        convert(folder / f"{name}.platoon", GRID, "--network", "--signals", signals)
    assert (folder / "a.platoon").read_bytes() == (folder / "b.platoon").read_bytes()


def own_routes_come_first_and_replace(folder):
    own = ("--route", "Loop=1,2,5,4", "--route", "West=6,5,4", "--route", "Oak St=8,7")
    routes = routes_of(GRID, "--network", *own)
    assert list(routes.items())[:3] == [("Loop", "1254"), ("West", "654"), ("Oak St", "87")]
    assert set(routes) - {"Loop", "West"} == set(STREETS) - {"Main St"}
    saved = folder / "grid.platoon"
    convert(saved, GRID, "--network")
    assert routes_of(saved, *own) == routes


def a_route_is_weighted_and_chosen(folder):
    saved = folder / "grid.platoon"
    root = convert(saved, GRID, "--network", "--route-weight", "Oak St=2.5", "--along", "3rd Ave")
    routes = root.findall("route")
    assert {r.get("name"): r.get("weight") for r in routes if r.get("weight")} == {"Oak St": "2.5"}
    assert routes[int(root.get("current-route")) - 1].get("name") == "3rd Ave"
    renamed = convert(folder / "renamed.platoon", saved, "--route", "a=b=9,8,7").find("route")
    assert (renamed.get("name"), renamed.get("weight")) == ("a=b", "2.5")


def bad_choices_are_explained(folder):
    saved = folder / "grid.platoon"
    convert(saved, GRID, "--network")
    for arguments, reason in [
            ((GRID,), "--network"),
            ((GRID, "--network", "--signals", "1,2,1"), "Signal 1 is listed twice"),
            ((GRID, "--network", "--signals", "1,21"), "Node 21 is not a signal"),
            ((GRID, "--route", "1,2"), "not a name and signals"),
            ((GRID, "--route", "A=1"), "two signals or more"),
            ((GRID, "--route", "A=1,5"), "--route A=1,5: no link leads to Main St & 2nd Ave"),
            ((GRID, "--route", "A=1,2,1"), "turns back"),
            ((GRID, "--route", "A=1,2", "--route", "A=4,5"), "another route has that name"),
            ((GRID, "--signals", "1,2", "--route", "A=2,3"), "no signal with the ID “3”"),
            ((saved, "--along", "Elm"), "the project has: Main St, 2nd Ave"),
            ((saved, "--route-weight", "Main St=0"), "weight"),
            ((saved, "--signals", "4,5,6"), "--along")]:
        assert reason in cli("convert", *arguments, status=2).stderr, arguments
    cli("evaluate", saved, "--network", "--signals", "9,8,7,6,5,4,3,2,1")


def a_street_brings_its_neighbors_unless_alone(folder):
    street = (folder / "street.platoon", GRID, "--signals", "1,2")
    neighbors = [element.get("signal") for element in convert(*street).iter("neighbor")]
    assert neighbors == ["3", "4", "5", "7", "8"]
    assert not list(convert(*street, "--alone").iter("surroundings"))


def timings_of(project):
    """Each controller's cycle and start, and its phases' splits and places."""
    root = ElementTree.parse(project).getroot()
    plan = root.findall("plan")[int(root.get("current-plan", 1)) - 1]
    return {timing.get("controller"): (timing.get("cycle"), timing.get("start", "0"),
                                       [split.attrib for split in timing.iter("split")])
            for timing in plan.iter("timing")}


def retime(project, target):
    """Moves every offset but a master's, and adds 10 s to every cycle in its first barrier."""
    tree = ElementTree.parse(project)
    masters = {zone.get("master") for zone in tree.iter("zone")}
    for number, timing in enumerate(tree.iter("timing")):
        if timing.get("controller") in masters:
            continue
        phases = {phase.get("number"): phase for phase in timing.iter("phase")}
        first = min(phase.get("barrier") for phase in phases.values())
        rings = {phase.get("ring"): key for key, phase in phases.items()
                 if phase.get("barrier") == first}
        for split in timing.iter("split"):
            if split.get("phase") in rings.values():
                split.set("seconds", f"{float(split.get('seconds')) + 10:g}")
        cycle_s = float(timing.get("cycle")) + 10
        timing.set("cycle", f"{cycle_s:g}")
        timing.set("start", str(7 * number % int(cycle_s)))
    tree.write(target, encoding="UTF-8", xml_declaration=True)


def check_links(root, network):
    """Each approach comes from the signal, and from as far, as the judge traces it."""
    import roads  # type: ignore

    labels = {(signal.get("id"), leg.get("side")): leg.get("label")
              for signal in root.findall("signal") for leg in signal}
    ours = {}
    for ends in (link.findall("end") for link in root.findall("link")):
        for end, other in ends, ends[::-1]:
            node = end.get("signal")
            ours[node, labels[node, end.get("side")]] = (
                other.get("signal"), round(float(end.get("length-m")), 1))
    judge = roads.Roads.__new__(roads.Roads)  # without building the roads in SUMO
    judge.u, judge.nodes = network, {node for node, _ in labels}
    traced = (judge.approach(node, name, up) for node in judge.nodes
              for name, up in network.t["Links"][node]["Up ID"].items())
    assert ours == {(a.node, a.name): (a.source[0], round(a.length_m, 1))
                    for a in traced if a.source}


def whole_file(name, folder):
    sys.path.insert(0, str(tap.shared("judge")))
    import safety  # type: ignore
    import utdf  # type: ignore

    source = tap.shared("corridors") / name
    saved, retimed, again = (folder / f"{stem}.platoon" for stem in ("saved", "retimed", "again"))
    exported = folder / "plan.csv"
    before = utdf.Utdf(source)

    root = convert(saved, source, "--network", "-o", exported)
    assert exported.read_bytes() == source.read_bytes()
    assert {signal.get("id") for signal in root.findall("signal")} == {
        node for node, cells in before.t["Nodes"].items() if cells["TYPE"] == "0"}
    for kind in "signal", "route":
        names = [element.get("name") for element in root.findall(kind)]
        assert len(set(names)) == len(names)
    check_links(root, before)

    retime(saved, retimed)
    cli("convert", retimed, "-o", exported)
    cli("convert", exported, "--network", "-o", again)
    assert timings_of(again) == timings_of(retimed) != timings_of(saved)
    after = utdf.Utdf(exported)
    assert not safety.field_faults(before, after, list(timings_of(saved)))
    assert all(after.t[section] == before.t[section] for section in ("Nodes", "Links"))


def whole_files():
    """A case for each, or under a sanitizer for the smaller ones."""
    listing = tap.SHARED / "corridors/corridors.csv"
    rows = csv.DictReader(listing.read_text().splitlines()) if listing.exists() else []
    names = {row["file"] for row in rows} | {"tempe-excel.csv"}
    for name in sorted(names):
        if not (tap.SANITIZED and name.startswith("tempe")):
            case = partial(whole_file, name)
            case.__name__ = f"all_of_{name}"
            yield case


tap.main([every_street_is_a_route, a_set_is_clipped_and_has_no_order,
          own_routes_come_first_and_replace, a_route_is_weighted_and_chosen,
          bad_choices_are_explained, a_street_brings_its_neighbors_unless_alone, *whole_files()])
