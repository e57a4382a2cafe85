"""Enters streets through the editors, with real keys and the pointer."""

import harness
import saved

DATA = harness.SOURCE / "tests/io/data"
PLAN = "Plan of the street"


def new_street(window, practice, count):
    window.start().action("new", practice)
    window.find("Draw the Street")
    window.key(*["Insert"] * count)
    wait_for_text(window, "Name of the Signal", f"Signal {count}")


def wait_for_text(window, name, text):
    window.until(lambda: window.text(window.find(name, "text")) == text, f"“{text}” in “{name}”")


def show_table(window, title, first_cell):
    window.action("show-page", "tables")
    window.click(window.find(title, "list item"))
    window.find(first_cell, "text")


def spacings(project):
    return [float(road.get("length-m")) for road in project.outbound_roads()]


def count(project, signal, side, turn, period=0):
    demand = project.root.findall("volumes")[period].findall("demand")[signal]
    return demand.find(f"count[@side='{side}'][@turn='{turn}']").attrib


def phase(project, controller, number):
    return project.phasing("Draft", controller).find(f"phase[@number='{number}']")


def outbound_phases(project, turn):
    return project.phasing("Draft", 0).find(f"assignment/movement[@side='behind'][@turn='{turn}']")


def a_street_is_typed_from_the_keyboard(window):
    window.start().action("new", "korean")
    window.find("Draw the Street")
    for name, spacing in (("Market", ""), ("School", "340\r"), ("Station", "1,250\r")):
        window.key("alt+a")
        window.until(lambda: window.text("Name of the Signal").startswith("Signal"), "a new signal")
        window.type(f"{name}\r{spacing}")
    window.type("111\r1222\rmany\r")
    window.find("Station, EBR, Volume: “many” is not a number from 0 to 20000")
    window.type("33\r")
    window.key("Prior")
    wait_for_text(window, "Name of the Signal", "School")
    window.type("444")  # still in the entry when the project is saved
    wait_for_text(window, "WBL volume", "444")

    project = saved.save(window)
    assert [s.get("name") for s in project.root.iter("signal")] == ["Market", "School", "Station"]
    assert spacings(project) == [340, 1250]
    assert [count(project, 2, "behind", turn)["volume"] for turn in "LTR"] == ["111", "1222", "33"]
    assert count(project, 1, "ahead", "L")["volume"] == "444"


def a_clicked_volume_is_replaced(window):
    window.start().action("open-sample", "study")
    window.action("show-page", "street")
    for name, volume in (("EBL volume", "77"), ("EBT volume", "1900")):
        window.click(window.find(name, "text"))
        window.type(volume)
        wait_for_text(window, name, volume)
    project = saved.save(window)
    assert [count(project, 0, "behind", turn)["volume"] for turn in "LT"] == ["77", "1900"]


def a_signal_is_dragged_renamed_and_deleted(window):
    new_street(window, "korean", 3)
    box = window.box(PLAN)
    middle = (box.x + 98 + 221, box.y + box.height // 2 - 5)
    window.drag(middle, (middle[0] + 55, middle[1]))
    assert spacings(saved.save_when(window, lambda p: spacings(p) != [400, 400])) == [500, 300]
    window.key("ctrl+z")
    saved.save_when(window, lambda p: spacings(p) == [400, 400])

    window.key("F2")
    window.find("Name", "text")
    window.type("<b>A & B\r")
    wait_for_text(window, "Name of the Signal", "<b>A & B")
    window.key("Delete")
    saved.save_when(window, lambda p: spacings(p) == [800])


def legs_and_lanes_change_beside_the_picture(window):
    new_street(window, "us", 1)
    window.click("Approaches", 0.37, 0.1)
    window.find("Signal 1, EB, Lanes", "text")
    window.type("l l t t r\rboth\r")
    window.key("End", *["Down"] * 7)
    window.find("Signal 1, SB, Traffic", "text")
    window.key("Left", "space")
    window.choose("No leg", -1)

    project = saved.save_when(window, lambda p: len(p.root.findall("signal/leg")) == 3)
    moves = {m.get("turn"): m.attrib for m in project.root.find("signal/leg[@side='behind']")}
    assert list(moves) == ["L", "T"] and moves["L"]["lanes"] == moves["T"]["lanes"] == "2"
    left = outbound_phases(project, "L")
    assert (left.get("protected"), left.get("permitted")) == ("5", "2")
    assert not window.look("NBT volume") and window.look("SBL volume")

    window.click("Kinds of Signal to Add")
    window.choose("Diamond Interchange", -1)
    window.find("This street has no left arrow that can lead or lag.")
    window.focus()
    show_table(window, "Timing", "Signal 2, Cycle")
    window.key("alt+y")
    window.type("150\r")
    window.menu_action("phase-numbering")
    window.focus("Phase Numbering")
    window.key("space")
    window.key("End", "Return")
    window.press("Renumber All")
    project = saved.save_when(window, lambda p: p.root.get("numbering") == "wb-sb")
    assert [timing.cycle for timing in project.plans["Draft"]] == [150, 150]
    assert len(project.root.findall("signal")) == 3
    assert outbound_phases(project, "L").get("protected") == "1"


def a_typed_timing_is_copied_exactly(window):
    new_street(window, "us", 2)
    show_table(window, "Timing", "Signal 2, Cycle")
    window.click("Mark as the Plan in the Street")
    window.find("of the plan “Existing”, which runs in the street")
    window.type("90\t37\t15\t40\t10\t25\t20\t30\t")
    window.find("Signal 2: on the arterial side, Ø1 + Ø2 = 55 s but Ø5 + Ø6 = 50 s")
    window.key("Left")
    window.type("35\t12\t23\tlag\r")

    timing = saved.save_when(window, lambda p: p.plans["Existing"][1].positions[5] == 2)
    timing = timing.plans["Existing"][1]
    assert timing.cycle == 90 and timing.start == 37  # phase 6 opens the cycle
    assert timing.splits == {1: 15, 2: 40, 3: 10, 4: 25, 5: 20, 6: 35, 7: 12, 8: 23}


def blocks_are_copied_and_a_problem_leads_to_its_cell(window):
    new_street(window, "us", 3)
    show_table(window, "Volumes", "Signal 3, EBL, Volume")
    window.key("ctrl+Home")
    window.type("10\t700\r20\t3900\r")
    window.key("ctrl+Home", "shift+Down", "shift+Right", "ctrl+c", "Down", "Right", "Right",
               "Right", "ctrl+v")
    project = saved.save_when(window, lambda p: count(p, 2, "ahead", "T")["volume"] == "3900")
    assert count(project, 1, "ahead", "L")["volume"] == "10"
    window.key("ctrl+z")
    saved.save_when(window, lambda p: count(p, 1, "ahead", "L")["volume"] == "80")
    window.key("alt+3", "alt+2", "ctrl+Home", *"55", "Return")  # the page starts in its cells
    saved.save_when(window, lambda p: count(p, 0, "behind", "L")["volume"] == "55")

    window.action("show-page", "street")
    window.key("F9")
    window.click("Signal 2: EBT is over capacity*", 0.2, 0.95)
    wait_for_text(window, "Signal 2, EBT, Volume", "3900")


def phases_are_rearranged_and_calculated(window):
    new_street(window, "korean", 1)
    window.key("Return")
    window.focus("Edit Signal")
    window.key("shift+Right")
    saved.save_when(window, lambda p: p.plans["Draft"][0].positions[1] == 2)
    window.key("Right", "Insert")
    wait_for_text(window, "Number of the Phase", "3")
    window.press("EBR is stopped")
    window.find("EBR is protected")
    window.drag(window.point("Rings and barriers", 0.95, 0.2),
                window.point("Rings and barriers", 0.95, 0.6))
    project = saved.save_when(window, lambda p: phase(p, 0, 8).get("ring") == "2")
    assert outbound_phases(project, "R").get("protected") == "2 3"
    window.find("Signal 1: NB*", "label")  # its left now crosses the oncoming through

    window.key("alt+c")
    window.focus("Calculator")
    window.click(window.find("Crosswalk length", "spin button"), 0.1)
    window.key("ctrl+a")
    window.type("32\t")
    window.find("Walk 7 s, clearance 32 s")
    window.press("Use Pedestrian Times")
    saved.save_when(window, lambda p: phase(p, 0, 8).get("ped-clear") == "32")


def a_preset_stays_in_a_proposal_and_spreads_from_the_street(window):
    window.start().action("open-sample", "study")
    window.find("Time-space diagram")
    window.key("Right", "Return")
    before = saved.save_when(window, lambda p: "Proposed" in p.plans)
    window.focus("Edit Signal")
    window.click("Presets*")
    window.choose("Two-phase", 1)
    tried = saved.save_when(window, lambda p: p.plans != before.plans)
    assert list(tried.plans["Proposed"][0].splits) == [2, 4]
    assert tried.plans["Existing"] == before.plans["Existing"]
    assert len(tried.phasing("Existing", 0).findall("phase")) == 8
    window.key("ctrl+z")
    saved.save_when(window, lambda p: p.plans == before.plans)

    window.action("choose-plan", "Existing")
    window.click("Presets*")
    window.choose("Two-phase", 1)
    window.find("This changed the splits of First St in: Existing, Proposed. *",
                within=window.root[1])
    window.key("ctrl+z")
    saved.save_when(window, lambda p: p.plans == before.plans)


def map_counts_by_hand(window):
    """The first file is mapped in the view of its sheet, and the second from memory."""
    for name, through in ("first.csv", 111), ("second.csv", 222):
        rows = "".join(f"{hour}:00,1,2,3,4,5,6,7,{through},9,10,11,12,50\n" for hour in (7, 8))
        header = "Location,Oak St\nUhr,1,2,3,4,5,6,7,8,9,10,11,12,X\n"
        (window.folder / name).write_text(header + rows)
        window.action("import-counts", window.folder / name)
        if name == "first.csv":
            for button in "Row 1", "Row 1", "Column B", "Column M":
                window.press(button)
            window.find("Columns B to M (12)")
            window.press("Assign")
            window.find("*Column not understood: “X” (100)")
            window.press("Use Mapping")
            window.press("Leave It Out")
        window.find("Vehicles in the file: *Left out by choice: 100")
        window.press("Import")
        saved.save_when(window, lambda p, t=through: count(p, 0, "behind", "T")["volume"] == str(t))


def counts_growth_and_the_table_of_signals(window):
    window.start(DATA / "version-1/elm-street.platoon")
    window.action("import-counts", DATA / "count-utdf.csv")
    window.find("Peak hour 07:15–08:15*")
    window.press("Import")
    project = saved.save_when(window, lambda p: count(p, 0, "behind", "T")["volume"] != "1000")
    assert count(project, 0, "behind", "T")["volume"] == str(180 + 210 + 195 + 188)
    window.find("*have no count in the period*")
    window.press("Done")

    window.action("balance-volumes")
    window.find("* volumes of the period * will change.")
    window.press("Apply")
    saved.save_when(window, lambda p: count(p, 0, "behind", "T")["volume"] != "773")
    window.action("undo")
    saved.save_when(window, lambda p: count(p, 0, "behind", "T")["volume"] == "773")

    table = window.folder / "signals.csv"
    window.action("export-table", table)
    window.until(table.exists, "the table")
    table.write_text(table.read_text("utf-8-sig").replace(",773,", ",900,"), "utf-8")
    window.action("import-table", table)
    saved.save_when(window, lambda p: count(p, 0, "behind", "T")["volume"] == "900")
    window.action("export-utdf", table)
    window.find("*is an input*")
    window.focus("Nothing Was Saved")
    window.key("Escape")
    assert ",900," in table.read_text("utf-8")

    map_counts_by_hand(window)

    rows = "".join(f"{hour}:00,{10 * (hour - 6)},{300 * (hour - 6)}\n" for hour in range(7, 13))
    (window.folder / "Oak St.csv").write_text("Time,EBL,EBT\n" + rows)
    window.action("import-counts", window.folder / "Oak St.csv")
    window.find("*as running sums do*")
    window.focus("Map the Counts")
    window.click("What the figures are")
    window.key("Down", "Down", "Return")
    window.find("Vehicles in the file: *")
    window.press("Use Mapping")
    window.press("Import")
    saved.save_when(window, lambda p: count(p, 0, "behind", "T")["volume"] == "300")
    window.press("Done")

    window.action("growth")
    window.focus("Growth Factor")
    window.type("1.15\r")
    saved.save_when(window, lambda p: count(p, 2, "left", "T").get("growth") == "1.15")


harness.main([
    a_street_is_typed_from_the_keyboard,
    a_clicked_volume_is_replaced,
    a_signal_is_dragged_renamed_and_deleted,
    legs_and_lanes_change_beside_the_picture,
    a_typed_timing_is_copied_exactly,
    blocks_are_copied_and_a_problem_leads_to_its_cell,
    phases_are_rearranged_and_calculated,
    a_preset_stays_in_a_proposal_and_spreads_from_the_street,
    counts_growth_and_the_table_of_signals,
])
