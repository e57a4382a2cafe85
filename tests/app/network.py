"""Networks in the window: drawing one from nothing, and working on the sample grid."""

import harness
from saved import save, save_when
from sight import red_lights

MAP = "Map of the network"
FOOT_M = 0.3048
LEGEND_HEIGHT = 47


def routes(project):
    """The names of the signals along each route."""
    names = {signal.get("id"): signal.get("name") for signal in project.root.findall("signal")}
    return {route.get("name"): [names[station.get("signal")] for station in route]
            for route in project.root.findall("route")}


def lengths_ft(project, signal):
    """Of the links at a signal, by the side on which they leave it."""
    return {end.get("side"): round(float(end.get("length-m")) / FOOT_M)
            for end in project.root.findall(f"link/end[@signal='{signal}']")}


def open_grid(window):
    window.start(harness.SAMPLES / "grid.platoon")
    window.find(MAP)


def grid_point(window, east_ft, north_ft):
    """The sample is 1760 by 1650 ft, and fills the height of the map but for a margin."""
    box = window.box(MAP)
    height = box.height - LEGEND_HEIGHT
    scale = (height - 117) / 1650
    return (round(box.x + box.width / 2 + (east_ft - 880) * scale),
            round(box.y + height / 2 - (north_ft - 825) * scale))


def click_at(window, point):
    window.move(*point)
    harness.run("xdotool", "click", "--delay", 0, 1)
    window.catch_up()


def two_crossing_streets_from_nothing(window):
    window.start().action("new", "us")
    window.find("Plan of the street")
    window.key("Insert", "Insert", "Insert", "Left")
    assert not window.look("Route") and not window.look(MAP)
    window.key("Menu")
    window.choose("Add a Cross Street", 6)
    window.find(MAP)
    window.find("Now a network*Route 2*")
    window.key("Down", "alt+Down")
    window.click("NBT volume")
    window.key("ctrl+a")
    window.key(*"345", "Return")

    window.key("ctrl+r")
    window.find("Best plan found: *")
    window.key("alt+3")
    window.click("Go to Route 1")
    window.find("Go to Route 2")
    project = save(window)
    assert routes(project) == {"Route 1": ["Signal 1", "Signal 2", "Signal 3"],
                               "Route 2": ["Signal 5", "Signal 2", "Signal 4"]}
    assert project.root.get("current-route", "1") == "1"
    places = [(round(float(signal.get("east-m", 0)) / FOOT_M),
               round(float(signal.get("north-m", 0)) / FOOT_M))
              for signal in project.root.findall("signal")]
    assert places == [(0, 0), (1320, 0), (2640, 0), (1320, 1320), (1320, -1320)]
    assert project.root.find("volumes")[4].find("*[@volume='345']") is not None
    assert len(project.plans["Proposed"]) == 5
    assert project.plans["Proposed"] != project.plans["Draft"]


def drawing_moving_and_routing_with_the_pointer(window):
    open_grid(window)
    click_at(window, grid_point(window, 1760, 1650))
    window.until(lambda: window.text("Name of the Signal") == "Pine & Harbor", "the selection")
    assert harness.x_windows("^grid – Platoon$"), "choosing a route counted as a change"

    window.drag(grid_point(window, 660, 880), grid_point(window, 860, 880))
    moved = lengths_ft(save(window), 2)
    assert abs(moved["behind"] - 860) <= 10 and moved["behind"] + moved["ahead"] == 1760
    window.action("undo")
    window.action("remove-link", "Main & 1st")
    assert routes(save(window))["Main St"] == ["Main & 2nd", "Main & Harbor"]

    window.click("Draw")
    window.drag(grid_point(window, 0, 880), grid_point(window, 660, 880))
    window.drag(grid_point(window, 1760, 880), grid_point(window, 2260, 890))
    window.key("Escape")
    project = save(window)
    assert routes(project)["Main St"] == ["Main & 1st", "Main & 2nd", "Main & Harbor", "Signal 10"]
    assert lengths_ft(project, 2)["behind"] == 660
    assert project.root.find("signal[@id='10']").get("north-m", "0").startswith("0")

    window.click("Route Menu")
    window.choose("New Route", 6)
    for corner in (0, 0), (0, 1650), (1760, 1650):
        click_at(window, grid_point(window, *corner))
    window.menu_action("route-properties")
    window.focus("^Route$")
    window.key("ctrl+a")
    window.type("<b>Loop_1")
    window.key("Escape")
    save_when(window, lambda project: routes(project).get("<b>Loop_1") == [
        "Cedar & 1st", "Main & 1st", "Pine & 1st", "Pine & 2nd", "Pine & Harbor"])


def zones_and_drags_reach_every_route(window):
    def bands():
        return window.find("Cycle *Bands*", "label").name.split("Delay")[0]

    open_grid(window)
    window.action("choose-route", "2nd Ave")
    window.until(lambda: "15 / " in bands(), "the band of 2nd Ave")
    assert "2nd Ave" in bands()
    window.action("choose-route", "Pine St")
    window.action("show-page", "diagram")
    window.find("Go to 2nd Ave")
    left, right, y = window.until(lambda: red_lights(window), "the bars")[1]
    window.drag(((left + right) // 2, y), ((left + right) // 2 + 80, y))
    window.key("x")
    window.find("Go to Pine St")
    assert "15 / " not in bands()

    window.action("set-route-zone", "new")
    project = save(window)
    assert [len(zone) for zone in project.zones("Existing")] == [9]
    assert sorted(project.zones("Proposed")[1]) == ["2", "6", "7"]
    changed = [old != new for old, new in zip(*project.plans.values())]
    assert changed == [index == 5 for index in range(9)]
    window.action("choose-route", "Main St")
    window.action("undo")
    window.find("Now on the route “2nd Ave”")


harness.main([two_crossing_streets_from_nothing, drawing_moving_and_routing_with_the_pointer,
              zones_and_drags_reach_every_route])
