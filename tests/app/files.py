"""Opening, importing and saving, and that no work is lost."""

import csv
import shutil
import subprocess

import harness
from saved import Project, save, save_when


def open_copy(window):
    path = shutil.copy(harness.SAMPLES / "study.platoon", window.folder / "study.platoon")
    window.start(path)
    window.find("Time-space diagram")
    return path


def nudge(window):
    window.key("Right")
    window.find("• study", "label")


def real_corridors_from_import_to_print(window):
    with harness.shared("corridors/corridors.csv").open() as table:
        rows = {row["name"]: row for row in csv.DictReader(table)}
    window.start()
    for name in "Tempe Southern Ave", "Phoenix McDowell Rd", "Chattanooga Shallowford Rd":
        ids = rows[name]["nodes"].split()
        window.action("import", (harness.shared("corridors/" + rows[name]["file"]), ",".join(ids)))
        window.action("set-method", "ks")
        window.action("optimize")
        first = save(window)
        assert [signal.get("id") for signal in first.root.iter("signal")] == ids
        assert first.plans["Existing"][0].cycle == float(rows[name]["cycle_s"])
        assert first.plans["Proposed"] != first.plans["Existing"]

        window.action("open", first.path)
        assert save(window).path.read_bytes() == first.path.read_bytes()
        window.action("print", window.folder / "printed.pdf")
        text = harness.run("pdftotext", window.folder / "printed.pdf", "-")
        assert all(signal.get("name").split()[0] in text for signal in first.root.iter("signal"))


def an_arterial_is_picked_from_a_network(window):
    window.start(harness.shared("corridors/tempe.csv"))
    window.focus("Choose the Arterial")
    window.type("southern")
    window.find("Southern Ave · *", "label")
    window.click("First Signal")
    window.find("119 *", "label")  # the street's own signals come first
    window.type("120")
    window.until(lambda: window.look("119 *", "label") is None, "the search")
    window.key("Down", "Return")
    window.find("Southern Ave · 16 signals *", "label")
    window.press("Swap the Ends")
    window.until(lambda: "WB" in window.find("Southern Ave · *", "label").name, "the other way")
    window.press("Import")
    window.find("Left Out")
    ids = " ".join(signal.get("id") for signal in save(window).root.iter("signal"))
    assert ids.endswith("129 128 127 125 124 123 122 121 120")


def import_grid(window):
    window.start(harness.SOURCE / "tests/io/data/grid.csv")
    window.focus("Choose the Arterial")


def ids_after_import(window):
    window.press("Import")
    window.find("Import Notes")
    root = save(window).root
    return ["".join(element.get(key) for element in root.iter(tag))
            for tag, key in (("signal", "id"), ("neighbor", "signal"))]


def a_street_comes_with_its_neighbors_or_alone(window):
    import_grid(window)
    window.type("pine")
    window.find("Pine St · *", "label")
    assert ids_after_import(window) == ["123", "456789"]
    window.quit()
    import_grid(window)
    window.click("Bring the neighboring signals*", across=0.1)
    assert ids_after_import(window) == ["147", ""]


def a_part_of_a_network_is_chosen(window):
    def expect(count):
        window.find(f"{count} of 9 signals*", "label")

    import_grid(window)
    window.press("Network")
    expect(3)  # 1st Ave, which was the street
    window.click(window.find("Oak St", "label"))
    expect(5)
    window.click(window.find("1st Ave", "label"))
    expect(3)  # its junction with Oak St stays
    window.press("Whole Network")
    expect(9)
    window.press("Clear")
    expect(0)
    area = window.find("Map of the network")
    window.drag(window.point(area, 0.01, 0.99), window.point(area, 0.6, 0.3))
    expect(4)
    # Signal 5 is 110 ft west and 55 ft south of the middle of the grid, which fills the map.
    box = window.box(area)
    per_ft = min((box.width - 72) / 1540, (box.height - 72) / 1210)
    window.click(area, 0.5 - 110 * per_ft / box.width, 0.5 + 55 * per_ft / box.height)
    expect(3)
    assert ids_after_import(window) == ["124", ""]
    assert [route.get("name") for route in save(window).root.iter("route")] == [
        "Pine St", "1st Ave"]


def a_bad_file_changes_nothing(window):
    open_copy(window)
    before = save(window)
    (window.folder / "bad.platoon").write_text('<platoon version="99"/>')
    window.action("open", window.folder / "bad.platoon")
    assert window.look("*99*", "label", window.find("Could Not Open")) is not None
    assert save(window).path.read_bytes() == before.path.read_bytes()


def closing_asks_before_losing_changes(window):
    path = open_copy(window)
    nudge(window)
    window.key("ctrl+w")
    window.press("Cancel", within=window.find("Save Changes?"))
    window.until(lambda: window.look("Save Changes?") is None, "the question to go")
    assert "Proposed" not in Project(path).plans
    window.focus()
    window.key("ctrl+w")
    window.press("Save", within=window.find("Save Changes?"))
    window.wait_for_exit()
    assert "Proposed" in Project(path).plans


def an_export_outlasts_its_window(window):
    window.start().action("open-sample", "korean")
    window.find("Time-space diagram")
    window.key("ctrl+e")
    window.press("Save as PDF…")
    window.focus("Export the Report")
    window.type("late\r")
    search = ["xdotool", "search", "--onlyvisible", "--name", "Export the Report"]
    window.until(lambda: subprocess.run(search, capture_output=True).returncode, "the choice")
    window.action("close-all")
    window.wait_for_exit()
    assert "Timing sheets" in harness.run("pdftotext", window.folder / "late.pdf", "-")


def a_file_changed_elsewhere_is_not_overwritten_unasked(window):
    path = open_copy(window)
    nudge(window)
    theirs = path.read_text().replace("Study Avenue", "Their Avenue")
    path.write_text(theirs)
    window.key("ctrl+s")
    question = window.find("The File Has Changed")
    assert path.read_text() == theirs
    window.press("Overwrite", within=question)
    window.until(lambda: "Proposed" in Project(path).plans, "the save")


def a_failed_save_says_so_and_keeps_the_changes(window):
    open_copy(window)
    nudge(window)
    window.action("save-as", window.folder / "no such folder" / "study.platoon")
    window.find("Could Not Save")
    window.find("• study", "label")


def work_is_recovered_after_a_crash(window):
    path = open_copy(window)
    nudge(window)
    copies = window.folder / ".state/platoon/recovery"
    window.until(lambda: list(copies.glob("*.platoon")), "a copy")
    window.kill()

    window.start()
    window.press("Recover")
    window.find("• study", "label")
    window.action("save")
    plans = Project(path).plans
    assert plans["Proposed"][0].start == plans["Existing"][0].start + 1
    assert not list(copies.iterdir())


def a_network_is_recovered(window):
    network = window.folder / ".state/platoon/recovery/network.platoon"
    network.parent.mkdir(parents=True)
    harness.tap.cli("convert", harness.SOURCE / "tests/io/data/grid.csv", "--network",
                    "-o", network)
    window.start()
    window.press("Recover")
    window.find("• Main St network", "label")
    assert len(save(window).root.findall("route")) == 6


def discarded_work_is_not_offered_again(window):
    open_copy(window)
    nudge(window)
    copies = window.folder / ".state/platoon/recovery"
    window.until(lambda: list(copies.glob("*.platoon")), "a copy")
    window.key("ctrl+q")
    window.press("Discard")
    window.wait_for_exit()
    assert not list(copies.iterdir())


def the_window_comes_back_as_it_was_left(window):
    def panes():
        return [window.box(name)[2:] for name in ("Time-space diagram", "Problems")]

    path = open_copy(window)
    harness.run("xdotool", "windowsize", "--sync", window.x_window, 1250, 700)
    window.until(lambda: window.box(window.root[0]).width <= 1250, "the new size")
    window.key("F9")
    window.find("Problems", "list")
    width = window.box("Time-space diagram").width
    window.key("F8", *["Left"] * 20, "Return")
    window.until(lambda: window.box("Time-space diagram").width == width - 20, "the divider")
    left = panes()
    window.quit()

    window.start(path)
    window.until(lambda: panes() == left, "the same panes")


def a_damaged_window_state_is_ignored(window):
    state = window.folder / ".state/platoon/window.ini"
    state.parent.mkdir(parents=True)
    for text in (b"\xff\0 no key file", b"[Window]\nwidth=99999\nheight=70000\nproblems=7\n"
                 b"maximized=true\n[Dividers]\ndiagram_divider=-2147483648\n"):
        state.write_bytes(text)
        open_copy(window)
        assert 1300 < window.box(window.root[0]).width <= 1366
        assert window.box("Time-space diagram").width > 900
        window.quit()
        assert "width=1366" in state.read_text()
    assert "maximized=true" in state.read_text()  # what was sound is kept


def a_new_street_follows_the_locale(window):
    window.start(LANGUAGE="en_KR")
    window.key("ctrl+n")
    window.focus("^New Street$")
    window.key("Return")
    window.find("Draw the Street")
    root = save(window).root
    assert (root.get("practice"), root.get("units", "metric")) == ("korean", "metric")


def names_stay_text(window):
    name = "=1+1 <b>&%s_"
    window.start()
    window.action("open-sample", "study")
    window.key("alt+Return")
    window.set_text(window.find("Street", "text"), name)
    window.find("• " + name, "label")
    assert save_when(window, lambda project: project.root.get("name") == name)


harness.main([
    real_corridors_from_import_to_print,
    an_arterial_is_picked_from_a_network,
    a_street_comes_with_its_neighbors_or_alone,
    a_part_of_a_network_is_chosen,
    a_bad_file_changes_nothing,
    closing_asks_before_losing_changes,
    an_export_outlasts_its_window,
    a_file_changed_elsewhere_is_not_overwritten_unasked,
    a_failed_save_says_so_and_keeps_the_changes,
    work_is_recovered_after_a_crash,
    a_network_is_recovered,
    discarded_work_is_not_offered_again,
    the_window_comes_back_as_it_was_left,
    a_damaged_window_state_is_ignored,
    a_new_street_follows_the_locale,
    names_stay_text,
])
