"""From an OpenStreetMap extract to a plan."""

import harness
from saved import save

TOWN = harness.SOURCE / "tests/io/data/town.osm"


def open_town(window):
    window.start(TOWN)
    window.focus("Choose the Arterial")


def import_and_read_notes(window):
    window.press("Import")
    window.find("Import Notes")
    window.find("*All volumes are 0*")
    window.find("*crosswalks*Crosswalk 3*")
    window.focus("^Import Notes$")
    window.key("Escape")
    window.focus()


def a_street_is_picked_and_timed(window):
    open_town(window)
    window.find("Main Street · 4 signals*", "label")
    assert not window.look("Bring the neighboring signals*")
    import_and_read_notes(window)
    window.click("EBT volume")
    window.key("ctrl+a")
    window.key(*"900", "Return")
    window.key("ctrl+r")
    window.find("Best plan found: *")

    project = save(window)
    assert [signal.get("name") for signal in project.root.iter("signal")] == [
        "Elm Avenue", "Oak Avenue", "Crosswalk 3", "Ash Avenue"]
    assert [round(float(road.get("length-m"))) for road in project.outbound_roads()] == [
        300, 200, 200]
    assert [count.get("volume") for count in project.root.iterfind(".//*[@volume]")] == ["900"]
    assert len(project.plans["Proposed"]) == 4
    assert project.root.find("plan[@existing]") is None

    report = window.folder / "town.pdf"
    harness.run(harness.tap.CLI, "convert", project.path, "-o", report)
    assert "© OpenStreetMap contributors" in harness.run("pdftotext", report, "-")


def crossing_streets_become_a_network(window):
    open_town(window)
    window.press("Network")
    window.click(window.find("Oak Avenue", "label"))
    window.find("5 of 5 signals*", "label")
    import_and_read_notes(window)
    root = save(window).root
    assert [route.get("name") for route in root.iter("route")] == ["Main Street", "Oak Avenue"]
    assert len(root.findall("link")) == 4


harness.main([a_street_is_picked_and_timed, crossing_streets_become_a_network])
