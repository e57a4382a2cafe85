"""Opening, importing and saving, and that no work is lost."""

import csv
import shutil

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
    window.press("Swap the Ends")
    window.until(lambda: "WB" in window.find("Southern Ave · *", "label").name, "the other way")
    window.press("Import")
    window.find("Left Out")
    ids = " ".join(signal.get("id") for signal in save(window).root.iter("signal"))
    assert "129 128 127 125 124 123 122 121 120" in ids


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


def discarded_work_is_not_offered_again(window):
    open_copy(window)
    nudge(window)
    copies = window.folder / ".state/platoon/recovery"
    window.until(lambda: list(copies.glob("*.platoon")), "a copy")
    window.key("ctrl+q")
    window.press("Discard")
    window.wait_for_exit()
    assert not list(copies.iterdir())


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
    a_bad_file_changes_nothing,
    closing_asks_before_losing_changes,
    a_file_changed_elsewhere_is_not_overwritten_unasked,
    a_failed_save_says_so_and_keeps_the_changes,
    work_is_recovered_after_a_crash,
    discarded_work_is_not_offered_again,
    names_stay_text,
])
