"""Work on a plan: in the diagram, through the optimizer, by period and into the report."""

import zipfile

import harness
from saved import save, save_when
from sight import red_lights

SHOWN_CYCLES = 3


def open_study(window):
    window.start()
    window.action("open-sample", "study")
    window.action("set-method", "ks")
    window.set_text(window.find("Cycles in Sight"), str(SHOWN_CYCLES))
    window.click("Cycles in Sight", across=0.1)
    window.key("Return")


def drag_lock_and_undo(window):
    open_study(window)
    left, right, y = window.until(lambda: red_lights(window), "the bars")[2]
    existing = save(window).plans["Existing"]
    red_s = existing[2].cycle - existing[2].splits[2]
    middle = (left + right) // 2

    window.drag((middle, y), (middle + round(10 * (right - left) / red_s), y))
    window.find("Proposed", "label")
    goal = (existing[2].start + 10) % existing[2].cycle
    moved = save_when(window, lambda project: project.plans["Proposed"][2].start == goal)
    assert moved.plans["Existing"] == existing
    assert [timing == old for timing, old in zip(moved.plans["Proposed"], existing)] \
        == [True, True, False, True]
    window.key("ctrl+z")
    save_when(window, lambda project: "Proposed" not in project.plans)

    window.key("ctrl+shift+z", "l", "Right")
    window.find("The offset of * is locked")
    window.key("Down", "l", "ctrl+shift+r")
    window.find("Optimal *")
    proposed = save(window).plans["Proposed"]
    assert (proposed[1].start, proposed[2].start) == (existing[1].start, goal)
    assert proposed[1].locks == proposed[2].locks == ["offset"]
    assert [timing.splits for timing in proposed] == [timing.splits for timing in existing]
    assert [timing.start for timing in proposed] != [t.start for t in moved.plans["Proposed"]]


def a_phase_end_moves_only_as_far_as_the_minimum(window):
    open_study(window)
    left, right, y = window.until(lambda: red_lights(window), "the bars")[0]
    before = save(window).plans["Existing"][0]
    window.drag((right, y), (right - (right - left) // 2, y))
    # Phase 1 runs before phase 2, and needs 7 s of green and 4 s of yellow.
    after = save_when(window, lambda project: "Proposed" in project.plans
                      and project.plans["Proposed"][0].splits[1] == 11).plans["Proposed"][0]
    assert after.splits[1] + after.splits[2] == before.splits[1] + before.splits[2]
    assert after.start == before.start


def a_click_swaps_lead_and_lag(window):
    open_study(window)
    _, right, y = window.until(lambda: red_lights(window), "the bars")[0]
    before = save(window).plans["Existing"][0]
    window.move(right - 20, y + 8)  # the leading outbound left, under the end of the red
    harness.run("xdotool", "click", 1)
    after = save_when(window, lambda project: "Proposed" in project.plans).plans["Proposed"][0]
    assert before.positions[5] < before.positions[6] and after.positions[5] > after.positions[6]
    assert after.splits == before.splits


def a_click_on_the_curve_picks_that_cycle(window):
    open_study(window)
    window.action("optimize")
    assert save(window).plans["Proposed"][0].cycle < 120
    window.click("Cycle curve", across=0.955, down=0.4)
    save_when(window, lambda project: project.plans["Proposed"][0].cycle >= 118)
    window.action("set-method", "ks")
    window.action("optimize")
    first = save(window).plan("Proposed").find("origin").attrib
    window.action("optimize-offsets")
    window.until(lambda: not window.look("Cycle curve"), "a plan without a curve")
    window.action("undo")
    window.find("Cycle curve")
    assert save(window).plan("Proposed").find("origin").attrib == first


def a_zone_is_cut_in_a_copy_and_gets_its_own_cycle(window):
    open_study(window)
    window.click(window.find("Timing", "table"), down=0.04)
    window.key("End", "Up")
    window.find("Third St", "label")
    window.click("Phase Order and Zones")
    window.choose("Start a New Zone Here", 2)
    window.find("The plan in the street is kept*")
    window.action("optimize")
    project = save(window)
    assert project.zones("Existing") == [["1", "2", "3", "4"]]
    assert project.zones("Proposed") == [["1", "2"], ["3", "4"]]
    cycles = sorted({f"{timing.cycle:.0f}" for timing in project.plans["Proposed"]}, key=int)
    window.find(f"Cycle  {'–'.join(cycles)} s *", "label")
    assert window.look("Cycle curve") is None


def a_table_is_walked_by_keys_and_copied(window):
    open_study(window)
    table = window.find("Timing", "table")
    window.click(table, down=0.04)
    window.key("End", "Up")
    window.until(lambda: table.description.startswith("Signal Third St; Cycle "), "the third row")
    window.key("ctrl+c")
    rows = [line.split("\t") for line in window.clipboard().splitlines()]
    assert rows[0] == ["Signal", "Cycle", "Offset", "Lefts", "Delay", "LOS"]
    assert [row[0] for row in rows[1:]] == ["First St", "Second St", "Third St", "Fourth St"]
    assert [float(row[1]) for row in rows[1:]] == [t.cycle for t in save(window).plans["Existing"]]
    window.key("Return")
    window.focus("^Edit Signal$")


def a_second_period_and_its_report(window):
    open_study(window)
    window.key("ctrl+l")
    window.focus("Plans and Periods")
    window.press("Add Period")
    window.until(lambda: len(window.look_all("Period", "text")) == 2, "a second period")
    window.set_text(window.look_all("Period", "text")[1], "Evening")
    window.look_all("Add Hours", "push button")[1].queryAction().doAction(0)
    window.find("No plan in the street*")
    window.set_text("End Time", "19:30")
    window.press("Optimize All")
    window.find("Optimized 2 periods")
    project = save(window)
    assert [volumes.get("name") for volumes in project.root.iter("volumes")][1] == "Evening"
    names = ("Proposed (Peak hour)", "Proposed (Evening)")
    assert [project.plan(name).get("volumes", "1") for name in names] == ["1", "2"]
    assert project.plans[names[0]] == project.plans[names[1]]  # the same traffic
    assert project.plan("Draft (Evening)").get("existing") is None

    window.focus()
    window.action("show-page", "results")
    window.click(window.find("Yearly Saving", "list item"))
    window.find("Cost of the retiming (*)", "spin button").queryValue().currentValue = 4321
    window.menu_action("properties")
    window.focus("Project Properties")
    window.set_text(window.find("Evening: Dates counted", "text"), "May 2031")
    window.key("Escape")

    window.focus()
    window.key("ctrl+e")
    pages = int(window.find("Page 1 of *").name.split()[-1])
    window.focus("^Report$")
    window.click(window.find("Lanes and volumes", "check box"))
    window.until(lambda: int(window.find("Page 1 of *").name.split()[-1]) < pages, "fewer pages")
    window.action("export-pdf", window.folder / "report.pdf")
    text = harness.run("pdftotext", window.folder / "report.pdf", "-")
    assert text.count("\f") == int(window.find("Page 1 of *").name.split()[-1])
    assert "15:00" in text and "19:30" in text and names[1] in text
    assert "4,321" in text and "May 2031" in text and "“Evening” does not count" in text


def an_edit_during_a_search_is_not_overwritten(window):
    window.start()
    window.action("open-sample", "korean")
    window.find("Time-space diagram")
    window.key("--delay", "0", "Right", "ctrl+r", "Right")
    window.find("Optimize Again", "push button")
    plans = save(window).plans
    assert plans["Proposed"][0].start == plans["Existing morning"][0].start + 2
    assert plans["Proposed"][1:] == plans["Existing morning"][1:]


def cancel_and_close_leave_a_search_safely(window):
    window.start()
    window.action("open-sample", "korean")
    window.find("Time-space diagram")
    window.key("--delay", "0", "ctrl+r", "Escape", "alt+4")
    window.find("Whole street")
    assert "Proposed" not in save(window).plans
    window.key("--delay", "0", "ctrl+r", "ctrl+w")
    window.wait_for_exit()


def a_method_is_adopted_from_the_comparison(window):
    open_study(window)
    window.key("ctrl+comma")
    window.set_text(window.find("Step (s)", "spin button"), "30")
    window.focus("Optimizer Settings")
    window.key("Escape")
    window.focus()
    save_when(window, lambda project: project.root.find("settings").get("cycle-step") == "30")
    window.action("compare")
    table = window.find("Methods", "table")
    window.click(table, down=0.02)
    window.key("Home", *["Down"] * 5)
    window.until(lambda: "MAXBAND" in table.description, "the row of MAXBAND")
    window.press("Use This Plan")
    project = save_when(window, lambda project: "Proposed" in project.plans)
    assert project.plan("Proposed").get("method") == "maxband"


def the_settings_show_the_range_of_an_imported_period(window):
    elm, second = harness.SOURCE / "tests/io/data/elm-street.csv", window.folder / "PM.csv"
    harness.tap.cli("optimize", elm, "--method", "ks", "--cycle", "160", "-o", second)
    window.start().action("import", (elm, ""))
    # A split is too short for its pedestrians, which is worse than a caution.
    assert window.find("* Problem*", "push button").description.startswith("Some must be checked")
    window.action("import-period", second)
    window.find("The period “PM” has the file’s volumes*")
    window.focus("^Import Notes$")
    window.key("Escape")
    window.find("Existing (PM)", "label")
    window.menu_action("settings")
    longest = window.find("Longest (s)", "spin button")
    assert window.text(longest) == "160"
    window.set_text(window.find("Shortest (s)", "spin button"), "90")
    window.focus("Optimizer Settings")
    window.key("Escape")
    settings = save_when(window, lambda project: project.root.find("settings").get("cycle-min")) \
        .root.find("settings")
    assert [settings.get(name) for name in ("cycle-min", "cycle-max", "widen-cycles")] \
        == ["90", "160", "false"]


def a_faulty_signal_is_repaired_and_a_lock_is_kept(window):
    street = window.folder / "street.csv"
    street.write_bytes((harness.SOURCE / "tests/io/data/short-split.csv").read_bytes().replace(
        b"Offset,1,0", b"Offset,1,0\nLock Timings,1,1"))
    window.start(street)
    window.find("B St: needs repair*")
    window.press("Keep the File’s Locks")
    window.focus("^Import Notes$")
    window.key("Escape")
    project = save_when(window, lambda project: project.plans["Existing"][0].locks)
    assert not project.plans["Existing"][1].locks
    assert project.root.find(".//timing[@fault]").get("controller") == "2"
    window.action("select-signal", "2")
    window.menu_action("mark-repaired")
    assert save(window).root.find(".//timing[@fault]") is None


def a_network_has_results_by_route_and_zone(window):
    window.start()
    window.action("open-sample", "grid")
    window.action("show-page", "results")
    window.find("Whole network", "table")
    for section, title in (("Routes", "By route"), ("Zones", "By zone")):
        window.click(window.find(section, "list item"))
        window.find(title, "table")
    # A street has no such sections, so the page goes back to its summary.
    window.action("open-sample", "study")
    window.action("show-page", "results")
    window.find("Whole street", "table")
    assert not window.look("Routes", "list item")


def a_drive_gives_the_link_speeds(window):
    # The street runs 1,500 m along the equator, and is driven at 12.5 m/s.
    east_deg = 1500 / 111_195
    text = (harness.SAMPLES / "study.platoon").read_text()
    for name, longitude in ("First St", 0), ("Fourth St", east_deg):
        text = text.replace(f'name="{name}"',
                            f'name="{name}" located="true" latitude="0" longitude="{longitude}"')
    (window.folder / "located.platoon").write_text(text)
    points = "".join(f'<trkpt lat="0" lon="{east_deg * (second - 8) / 120:.7f}"><time>'
                     f'2026-03-10T07:{second // 60:02}:{second % 60:02}Z</time></trkpt>'
                     for second in range(137))
    (window.folder / "run.gpx").write_text(f"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>")

    window.start("located.platoon")
    window.action("load-drives", window.folder / "run.gpx")
    window.find("Recorded drives", "table")
    window.press("Use Measured Speeds")
    window.find("Set 3 link speeds")
    speeds_mps = [float(road.get("speed-mps")) for road in save(window).outbound_roads()]
    assert len(speeds_mps) == 3 and all(abs(speed - 12.5) < 0.1 for speed in speeds_mps)


def every_export_writes_its_format(window):
    open_study(window)
    starts = {"export-diagram-pdf": ("d.pdf", b"%PDF"), "export-svg": ("d.svg", b"<?xml"),
              "export-png": ("d.png", b"\x89PNG"), "export-xlsx": ("t.xlsx", b"PK"),
              "export-utdf": ("p.csv", b"[Network]"), "export-model": ("m.mps", b"NAME")}
    for action, (name, _) in starts.items():
        window.action(action, window.folder / name)
    window.action("export-sumo", window.folder / "sumo")
    save(window)
    for name, start in starts.values():
        assert start in (window.folder / name).read_bytes()[:200], name
    assert harness.run("pdftotext", window.folder / "d.pdf", "-").count("\f") == 1
    assert "xl/workbook.xml" in zipfile.ZipFile(window.folder / "t.xlsx").namelist()
    assert (window.folder / "sumo/plan-1.sumocfg").exists()


harness.main([
    drag_lock_and_undo,
    a_phase_end_moves_only_as_far_as_the_minimum,
    a_click_swaps_lead_and_lag,
    a_click_on_the_curve_picks_that_cycle,
    a_zone_is_cut_in_a_copy_and_gets_its_own_cycle,
    a_table_is_walked_by_keys_and_copied,
    a_second_period_and_its_report,
    an_edit_during_a_search_is_not_overwritten,
    cancel_and_close_leave_a_search_safely,
    a_method_is_adopted_from_the_comparison,
    the_settings_show_the_range_of_an_imported_period,
    a_faulty_signal_is_repaired_and_a_lock_is_kept,
    a_network_has_results_by_route_and_zone,
    a_drive_gives_the_link_speeds,
    every_export_writes_its_format,
])
