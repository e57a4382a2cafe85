"""A plan's own phasing, its actuation, and a street that is stored in another order."""

import xml.etree.ElementTree as ElementTree

import harness
from harness import tap
from saved import save, save_when
from scramble import scramble


def show_table(window, title):
    window.action("show-page", "tables")
    window.click(window.find(title, "list item"))
    window.key("ctrl+Home")


def existing_of(path):
    return ElementTree.tostring(ElementTree.parse(path).find("plan[@name='Existing']")).strip()


def a_trial_leaves_the_plan_in_the_street(window):
    window.start().action("open-sample", "study")
    window.action("set-method", "ks")
    before = save(window).path
    window.action("optimize")
    window.find("Cycle curve")
    show_table(window, "Lanes and Left Turns")
    window.find("with the phasing of the plan “Proposed”")
    window.key(*["Right"] * 4)
    window.find("First St, EB, Left turn", "text")
    window.type("both\r")
    window.key("End")
    window.find("Second St, NB, Phasing", "text")
    window.type("sim\r")

    project = save(window)
    left = project.phasing("Proposed", 0).find("*/movement[@side='behind'][@turn='L']")
    assert (left.get("protected"), left.get("permitted")) == ("5", "2")
    assert len(project.plans["Proposed"][1].splits) == 6
    assert existing_of(project.path) == existing_of(before)
    # The benefits are those of the whole project, which now has a proposal.
    assert tap.cli_json("evaluate", project.path, "--plan", "Existing") | {"benefits": None} \
        == tap.cli_json("evaluate", before) | {"benefits": None}

    window.action("show-page", "diagram")
    window.find("Time-space diagram")
    assert not window.look("Cycle curve")  # it was of the old phasing
    window.key("ctrl+z", "ctrl+z")
    window.find("Cycle curve")
    window.menu_action("edit-signal")
    window.find("Phasing and timing of the plan “Proposed”")


def changes_and_falls_are_shown(window):
    street = window.folder / "street.platoon"
    plan = tap.cli_json("optimize", tap.STUDY, "--method", "ks", "--cycle", 240, "-o", street)
    fall = next(warning for warning in plan["warnings"] if "falls from LOS" in warning)
    window.start(street).action("show-page", "results")
    window.click(window.find("Changes", "list item"))
    window.find("From “Existing” to “Proposed”. An empty cell means no change.")
    window.key("F9")
    window.find(fall)
    window.action("choose-plan", "Existing")
    window.find("A list of changes needs two plans*")
    assert not window.look("*falls from LOS*")


def actuation_is_typed_and_undone(window):
    window.start().action("open-sample", "study")
    before = save(window).path.read_text()
    show_table(window, "Pedestrian Times")
    window.key(*["ctrl+Next"] * 3, "ctrl+Home")
    window.find("First St, Control type", "text")
    window.type("semi\t2\t1.5\r")
    window.key("ctrl+Next", "ctrl+Home")
    window.find("First St, EBL, Detector reach", "text")
    window.type("40\r")

    project = save(window)
    phasing = project.phasing("Existing", 0)
    assert (phasing.get("control"), phasing.get("coordinated-phases")) == ("semi-actuated", "2")
    assert phasing.find("phase[@number='1']").get("passage") == "1.5"
    assert project.root.find("signal/leg/movement").get("detector-m") == "40"
    window.key(*["ctrl+z"] * 4)
    save_when(window, lambda project: project.path.read_text() == before)


def read_editors(window, street):
    """Every table, after edits that go by the order of the signals and by the sides of the legs."""
    added = window.folder / "added.csv"
    added.write_text("Name,Spacing (m),Speed,Cycle\nSecond St,,45,\nNew St,120,,\nThird St,,,\n")
    window.start(street).action("import-table", added)
    save_when(window, lambda project: len(project.controllers) == 5)
    window.press("Done")
    window.action("show-page", "street")
    window.focus()
    for pattern in ("I: EB leads", "II: WB leads"):
        window.press(f"Pattern {pattern}")
        window.click(window.find("NBL volume", "text"))
        window.type("71\r72\r")
        window.key("Next")
    tables = []
    show_table(window, "Signals and Links")
    for _ in range(18):
        window.key("ctrl+a", "ctrl+c", "ctrl+Next")
        tables.append(window.clipboard())
    window.quit()
    return tables
    type_korean_rings(window)


def type_korean_rings(window):
    window.action("open-sample", "korean")
    window.menu_action("ring-timing")
    window.focus("Ring Timing")
    window.press("Swap phases 1 and 2 of the A ring")
    window.set_text(window.find("Phase 1 (A ring): Split (s)", "text"), "30")
    window.find("the A ring adds up to 156 s, but the cycle is 150 s")
    window.set_text(window.find("Phase 2 (A ring): Split (s)", "text"), "59")
    window.press("Apply")
    window.find("This is what the plan holds*")
    window.key("Escape")
    typed = save(window).plans["Existing morning"][0]
    assert (typed.splits[1], typed.splits[2]) == (30, 59)
    assert typed.positions[1] < typed.positions[2]

    window.action("print-diagram", window.folder / "diagram.pdf")
    window.action("export-police-table", window.folder / "typed.csv")
    save(window)
    assert ",1,7,0,150,0,30,59,38,23,0,0,0,0,65,24," in (window.folder / "typed.csv").read_text()
    text = harness.run("pdftotext", window.folder / "diagram.pdf", "-")
    assert "Toward 강변사거리" in text and "Timing sheets" not in text


def the_order_of_storage_does_not_show(window):
    plain = window.folder / "plain.platoon"
    tap.cli("convert", tap.STUDY, "-o", plain)
    scramble(plain, window.folder / "scrambled.platoon")
    tables = read_editors(window, plain)
    assert [row.split("\t")[0] for row in tables[0].splitlines()] \
        == ["First St", "Second St", "New St", "Third St", "Fourth St"]
    for table, other in zip(tables, read_editors(window, "scrambled.platoon")):
        assert table == other, (table, other)


harness.main([
    a_trial_leaves_the_plan_in_the_street,
    changes_and_falls_are_shown,
    actuation_is_typed_and_undone,
    the_order_of_storage_does_not_show,
])
