"""Every control has a name, and the keyboard reaches it."""

import re
import time

import harness

DATA = harness.SOURCE / "tests/io/data"
# None, a class's in place of one, a mnemonic's mark, or the same twice.
BAD_NAME = re.compile(r"$|Gtk|Adw|Pl[A-Z]|.*_|(.+) \1$")
# The window manager's keys stand for the first three, and F8 takes a divider.
NOT_BY_TAB = re.compile("Minimize|Maximize|Close|Divider .*")
LISTS_OF_ONE_STOP = "Tables", "Results", "Problems", "Arterials"  # the arrows go on from there
SILENCE_S = 0.4


def controls(node):
    """What can take the focus. The insides of a drop-down list claim to, but never do, and nor does
    a scroll pane that holds controls."""
    import pyatspi  # type: ignore

    state, role = node.getState(), node.getRoleName()
    if not state.contains(pyatspi.STATE_VISIBLE) or not state.contains(pyatspi.STATE_SENSITIVE):
        return []
    focusable = state.contains(pyatspi.STATE_FOCUSABLE)
    inside = [] if focusable and harness.roles_of(node) & {"push button", "combo box"} else \
        [control for child in node for control in controls(child)]
    if focusable and not (inside and role == "scroll pane"):
        return [node, *inside]
    return inside


def is_entry_row(node):
    """GTK 4.8 does not tell when one of these gets the focus."""
    return node.getRoleName() == "text" and node.parent.getRoleName() == "list"


def tab_until(window, tab, arrived):
    """Presses Tab again after each silence, which an entry row causes."""
    pressed = 0

    def probe():
        nonlocal pressed
        if not arrived() and time.monotonic() > pressed + SILENCE_S:
            window.key(tab)
            pressed = time.monotonic()
        return arrived()

    window.until(probe, "Tab to move the focus")


def tab_round(window, tab):
    """The names of the stops of Tab, until it is back at the first."""
    import pyatspi

    stops = []

    def on_focus(event):
        if event.detail1 and event.source not in stops[-1:]:
            stops.append(event.source)

    def in_cells(node):
        return node.getRoleName() == "text" and node.parent.parent.getRoleName() == "scroll pane"

    pyatspi.Registry.registerEventListener(on_focus, "object:state-changed:focused")
    try:
        window.key(f"ctrl+{tab}")  # out of any cells that have the focus
        while not stops or stops[-1] not in stops[:-1]:
            count = len(stops)
            # In a table of cells, plain Tab would first go through them all.
            if stops and in_cells(stops[-1]):
                window.key(f"ctrl+{tab}")
                window.until(lambda: len(stops) > count, "a way out of the cells")
            else:
                tab_until(window, tab, lambda: len(stops) > count)
    finally:
        pyatspi.Registry.deregisterEventListener(on_focus, "object:state-changed:focused")
    return {stop.name for stop in stops[stops.index(stops[-1]):]}


def check(window, top, both_ways=False):
    rounds = {tab: tab_round(window, tab) for tab in ("Tab", "shift+Tab")[:1 + both_ways]}
    # libadwaita 1.9 also lists the row around an entry, with its name twice.
    found = [node for node in controls(top)
             if not (node.getRoleName() == "list item" and re.fullmatch(r"(.+) \1", node.name))]
    names = [node.name for node in found]
    assert names and not any(BAD_NAME.match(name) for name in names), names
    wanted = {name for node, name in zip(found, names) if not NOT_BY_TAB.fullmatch(name)
              and node.getRoleName() != "page tab"  # one stop in newer GTK, and Alt+1 to 5
              and not is_entry_row(node) and node.parent.name not in LISTS_OF_ONE_STOP}
    for tab, stops in rounds.items():
        assert wanted <= stops, f"{tab} misses {wanted - stops}"


def check_dialog(window, title, both_ways=False):
    window.focus(f"^{title}$")
    dialog = window.until(lambda: next((top for top in window.root if top.name == title), None))
    check(window, dialog, both_ways)


def close_dialog(window):
    count = window.root.childCount
    window.key("Escape")
    window.until(lambda: window.root.childCount < count, "the dialog to close")


def every_page(window):
    window.start()
    check(window, window.root[0])
    window.action("open-sample", "study")
    window.action("set-method", "ks")
    window.action("optimize")
    window.press("Dismiss")
    window.key("F9")
    window.find("Problems", "list")
    for page, sign in (("diagram", "Cycle curve"), ("street", "EBL volume"),
                       ("tables", "*, Volume"), ("compare", "Diagram of the chosen plan"),
                       ("results", "Whole street")):
        window.action("show-page", page)
        window.find(sign)
        check(window, window.root[0], both_ways=page in ("diagram", "street"))
    window.key("F9")
    harness.run("xdotool", "windowsize", window.x_window, 1024, 768)
    for page in ("diagram", "street", "tables", "compare", "results"):
        window.action("show-page", page)
        window.catch_up()
        window.until(lambda: window.least_width() <= 1024, f"the page {page} to fit")
    for section, sign in (("Diagrams", "Diagram before"), ("Yearly Saving", "Hours a day"),
                          ("Worksheets", "Signal of the Worksheet"),
                          ("Interference", "Interference by link"), ("Cycle Curve", "Cycle curve"),
                          ("Simulation", "Simulate")):
        window.click(window.find(section, "list item"))
        window.find(sign)
        check(window, window.root[0])


def the_map(window):
    window.start().action("open-sample", "grid")
    window.action("set-zone", "new")
    window.press("Dismiss")
    window.find("Before")
    check(window, window.root[0])
    window.menu_action("route-properties")
    check_dialog(window, "Route")


def every_dialog(window):
    def by_keys(*keys):
        return lambda: window.key(*keys)

    def by_action(*words):
        return lambda: window.action(*words)

    (window.folder / "run.gpx").write_text(
        '<gpx><trk><trkseg><trkpt lat="0" lon="0"><time>2026-03-10T07:00:00Z</time></trkpt>'
        '<trkpt lat="0" lon="0.001"><time>2026-03-10T07:00:09Z</time></trkpt></trkseg></trk></gpx>')
    window.start(DATA / "version-1/elm-street.platoon")
    window.find("Time-space diagram")
    window.key("Return")
    check_dialog(window, "Edit Signal", both_ways=True)
    window.key("alt+c")
    check_dialog(window, "Calculator for Phase 1")
    close_dialog(window)
    window.focus("^Edit Signal$")
    close_dialog(window)
    for title, show in (("Optimizer Settings", by_keys("ctrl+comma")),
                        ("Plans and Periods", by_keys("ctrl+l")),
                        ("Report", by_keys("ctrl+e")),
                        ("Project Properties", by_keys("alt+Return")),
                        ("New Street", by_keys("ctrl+n")),
                        ("Growth Factor", by_action("growth")),
                        ("Balance Volumes", by_action("balance-volumes")),
                        ("Import Traffic Counts",
                         by_action("import-counts", DATA / "count-utdf.csv")),
                        ("GPS Drives", by_action("load-drives", window.folder / "run.gpx"))):
        window.focus()
        show()
        check_dialog(window, title)
        if title == "Optimizer Settings":
            window.click(window.find("Limits and Model", "page tab"))
            window.find("Highest v/c")
            check_dialog(window, title)
        close_dialog(window)


def the_dialogs_of_an_import(window):
    window.start(harness.shared("corridors/phoenix-i10-am.csv"))
    window.focus("Choose the Arterial")
    window.type("mcdowell")
    window.find("McDowell* · *", "label")
    check_dialog(window, "Choose the Arterial")
    window.press("Network")
    window.find("Whole Network")
    check_dialog(window, "Choose the Arterial")
    window.press("One Street")
    window.press("Import")
    check_dialog(window, "Import Notes")


harness.main([every_page, the_map, every_dialog, the_dialogs_of_an_import])
