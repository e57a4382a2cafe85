"""A street from an empty window to its report, with the mouse and the keyboard alone."""

import os
from pathlib import Path

import harness
from saved import Project


def choose_file(window, title, path):
    window.focus(title)
    window.key("ctrl+a")
    window.type(str(path))
    window.until(lambda: any(window.text(entry) == str(path)
                             for entry in window.look_all("*", "text")), "the typed path")
    window.key("Return")


def draw_optimize_save_reopen_and_export(window):
    path = window.folder / "elm.platoon"
    window.start()
    window.click("New Street")
    window.focus("^New Street$")
    window.type("Elm Street")
    window.key("Return")
    window.focus()
    for across in 0.15, 0.35, 0.55, 0.75:
        window.click("Plan of the street", across, 0.49)
    window.click("EBL volume")
    window.key("ctrl+a")
    window.key(*"130", "Return", *"1234", "Return")
    for pattern in "Pattern I: *", "Pattern II: *", "Pattern III: *":
        window.click(pattern)

    window.key("ctrl+r")
    window.find("Best plan found: *")
    window.find("Cycle curve")
    window.key("ctrl+s")
    choose_file(window, "Save As", window.folder / "elm")
    window.until(path.exists, "the project")

    project = Project(path)
    proposed = project.plans["Proposed"]
    assert len(proposed) == len(project.plans["Draft"]) == 4
    assert project.root.find("plan[@existing]") is None
    assert "%" not in window.find("Cycle *Delay*", "label").name  # no gain over a placeholder
    assert project.root.find("volumes")[3].find("*[@volume='1234']") is not None
    cycle = max(timing.cycle for timing in proposed)
    assert 60 <= cycle <= 150
    for timing in proposed:
        assert timing.cycle in (cycle, cycle / 2)
        for ring in (1, 2, 3, 4), (5, 6, 7, 8):
            assert sum(timing.splits[phase] for phase in ring) == timing.cycle
    lags = proposed[3].positions
    assert lags[1] > lags[2] and lags[5] > lags[6]

    window.quit()
    window.start()
    window.click("elm.platoon")  # among the recent projects
    window.find("Proposed", "label")
    window.key("ctrl+e")
    window.focus("^Report$")
    window.key("Return")
    choose_file(window, "Export the Report", window.folder / "elm.pdf")
    window.find("Exported “elm.pdf”")
    text = harness.run("pdftotext", window.folder / "elm.pdf", "-")
    assert "Elm Street" in text and "1234" in text and f"{cycle:.0f} s" in text
    assert "Draft" not in text and "Saved in a year" not in text

    # A sandbox's portal grants only the very name that was chosen, so the chooser comes back.
    lent = Path(os.environ["XDG_RUNTIME_DIR"]) / "doc" / "1f2e3d4c"
    lent.mkdir(parents=True)
    window.menu_action("save-as")
    choose_file(window, "Save As", lent / "oak")
    window.until(lambda: any(window.text(entry) == "oak.platoon"
                             for entry in window.look_all("*", "text")), "the whole name")
    assert not list(lent.iterdir())
    window.focus("Save As")
    window.key("Return")
    window.until((lent / "oak.platoon").exists, "the project")


harness.main([draw_optimize_save_reopen_and_export])
