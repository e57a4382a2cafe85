"""One session through every page and dialog. A sanitized program must end it without a leak.

The report names only the last call of each leak. For whole stacks, at several times the cost, add
fast_unwind_on_malloc=0 to the options below.
"""

import shutil
from contextlib import contextmanager

import harness
from saved import save

DATA = harness.SOURCE / "tests/io/data"
SECTIONS = ("Diagrams", "Signals", "Approaches", "Movements", "Timing", "Phases", "Changes",
            "Worksheets", "Interference", "Cycle Curve", "Yearly Saving", "Simulation")
# GLib abandons its first table of quarks on purpose. No suppression matches so short a stack.
QUARK_TABLE = "SUMMARY: AddressSanitizer: 16384 byte(s) leaked in 1 allocation(s).\n"


@contextmanager
def checked_session(window, *arguments):
    # GTK 4.8 leaks a date whenever it looks for recent files that are too old.
    settings = window.folder / ".config/gtk-4.0/settings.ini"
    settings.parent.mkdir(parents=True)
    settings.write_text("[Settings]\ngtk-recent-files-max-age=-1\n")
    window.start(*arguments,
                 ASAN_OPTIONS=f"detect_leaks=1:exitcode=0:log_path={window.folder}/sanitizer")
    try:
        yield
        window.quit()
    finally:
        report = "".join(path.read_text() for path in window.folder.glob("sanitizer.*"))
        assert not report or report.endswith(QUARK_TABLE), report


def dismiss(window, title):
    window.focus(f"^{title}$")
    window.key("Escape")
    window.until(lambda: not harness.x_windows(f"^{title}$"), f"“{title}” to close")


def visit_pages(window):
    window.action("open-sample", "study")
    window.action("set-method", "ks")
    window.action("optimize")
    save(window)
    window.focus()
    window.key("F9", "Right")
    for page, sign in (("street", "EBL volume"), ("tables", "*, Volume"),
                       ("compare", "Diagram of the chosen plan"), ("results", "Whole street")):
        window.action("show-page", page)
        window.find(sign)
    sections = window.find("Results", "list")
    for section in SECTIONS:
        window.click(window.find(section, "list item", sections))
    window.move(0, 0)
    window.action("show-page", "diagram")


def visit_dialogs(window):
    window.menu_action("edit-signal")
    window.focus("^Edit Signal$")
    window.key("alt+c")
    dismiss(window, "Calculator for Phase .*")
    dismiss(window, "Edit Signal")
    (window.folder / "saved-0.platoon").write_text("changed elsewhere")
    for name, title in (("settings", "Optimizer Settings"), ("plans", "Plans and Periods"),
                        ("report", "Report"), ("properties", "Project Properties"),
                        ("growth", "Growth Factor"), ("shortcuts", "Keyboard shortcuts"),
                        ("balance-volumes", "Balance Volumes"),
                        ("about", "About"), ("close", r"Save Changes\?"),
                        ("save", "The File Has Changed")):
        window.menu_action(name)
        dismiss(window, title)
    save(window)
    window.menu_action("new")
    dismiss(window, "New Street")
    for name, argument, title in (
            ("import-counts", DATA / "count-utdf.csv", "Import Traffic Counts"),
            ("load-drives", DATA / "drive.gpx", "GPS Drives"),
            ("show-page", "nowhere", "No Such Page"),
            ("open", DATA / "elm-street.csv", "Import Notes")):
        window.action(name, argument)
        dismiss(window, title)


def visit_map(window):
    window.action("open-sample", "grid")
    window.focus()
    window.click("Map of the network", 0.1, 0.1)
    window.key("Right", "Menu")
    window.until(lambda: window.look("*", "menu item"), "the menu")
    window.key("Escape")
    window.focus()
    window.key("shift+Right", "Up", "alt+Up")
    window.action("set-route-zone", "new")
    window.action("show-page", "diagram")
    window.click("Go to Main St")
    for name, title in ("route-properties", "Route"), ("suggest-groups", r"Choose Zones Anew\?"):
        window.menu_action(name)
        dismiss(window, title)
    window.action("save-as", window.folder / "grid.platoon")


def every_page_and_dialog(window):
    copies = window.folder / ".state/platoon/recovery"
    copies.mkdir(parents=True)
    shutil.copy(harness.SAMPLES / "study.platoon", copies)
    with checked_session(window):
        dismiss(window, r"Recover Unsaved Work\?")
        visit_map(window)
        visit_pages(window)
        visit_dialogs(window)


def the_dialogs_of_a_network(window):
    """These two need more streets and signals than the project's own files have."""
    with checked_session(window, harness.shared("corridors/tempe.csv")):
        window.focus("Choose the Arterial")
        window.type("rural")
        window.find("Rural* · *", "label")
        window.press("Import")
        dismiss(window, "Import Notes")
        window.menu_action("suggest-groups")
        dismiss(window, r"Cut the Street into Zones\?")


harness.main([every_page_and_dialog, the_dialogs_of_a_network])
