"""Measures the window with 25 and 243 signals: start-up, memory, and the cost of a step of a drag.

It fails unless a drag keeps 60 frames a second, in processor time."""

import csv
import os
import time
from pathlib import Path

import harness
from saved import save
from sight import red_lights

STEPS = 120
DRAGS = 3
GOAL_MS = 1000 / 60


def cpu_s(window):
    fields = Path(f"/proc/{window.process.pid}/stat").read_text().split()
    return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")


def peak_memory_mb(window):
    status = Path(f"/proc/{window.process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def settle(window):
    used = None
    while used != cpu_s(window):
        used = cpu_s(window)
        time.sleep(0.3)


def time_drag_ms(window, x, y):
    window.move(x, y)
    harness.run("xdotool", "mousedown", 1)
    settle(window)
    before = cpu_s(window)
    # The pause is long enough for each step to get a frame of its own.
    harness.run("xdotool", *["mousemove_relative", 4, 0, "sleep", 0.06] * STEPS)
    settle(window)
    used_s = cpu_s(window) - before
    harness.run("xdotool", "mouseup", 1)
    window.catch_up()
    return 1000 * used_s / STEPS


def drag_step_ms(window):
    """Of a drag by the lowest bar, which is then undone."""
    left, right, y = window.until(lambda: red_lights(window), "the bars")[0]
    plans = save(window).plans
    step_ms = time_drag_ms(window, (left + right) // 2, y)
    assert save(window).plans != plans, "the drag moved nothing"
    window.action("undo")
    settle(window)
    return step_ms


def rural_road(window):
    with harness.shared("corridors/corridors.csv").open() as table:
        row = next(row for row in csv.DictReader(table) if row["name"] == "Tempe Rural Rd")
    window.start()
    settle(window)
    print(f"# welcome screen: {cpu_s(window):.2f} s of CPU")
    window.action("import", (harness.shared("corridors/tempe.csv"), row["nodes"].replace(" ", ",")))
    window.action("optimize-offsets")
    path = save(window).path
    window.quit()

    window.start(path)
    settle(window)
    print(f"# opening 25 signals: {cpu_s(window):.2f} s of CPU, {peak_memory_mb(window):.0f} MB")
    step_ms = min(drag_step_ms(window) for _ in range(DRAGS))  # other work only ever adds to it
    print(f"# one step of a drag: {step_ms:.1f} ms of CPU")
    for page in "street", "tables", "results", "compare":
        before = cpu_s(window)
        window.action("show-page", page)
        settle(window)
        print(f"# turning to {page}: {cpu_s(window) - before:.2f} s of CPU")
    for kind, name in (("pdf", "report.pdf"), ("xlsx", "tables.xlsx"), ("png", "diagram.png"),
                       ("utdf", "plan.csv"), ("table", "signals.xlsx")):
        before = cpu_s(window)
        window.action(f"export-{kind}", window.folder / name)
        settle(window)
        print(f"# exporting {name}: {cpu_s(window) - before:.2f} s of CPU")
    print(f"# after every page: {peak_memory_mb(window):.0f} MB")
    assert step_ms <= GOAL_MS, f"a step of a drag takes {step_ms:.1f} ms, not {GOAL_MS:.1f}"


def whole_city(window):
    path = window.folder / "tempe.platoon"
    harness.run(harness.tap.CLI, "convert", harness.shared("corridors/tempe.csv"), "--network",
                "-o", path)
    window.start(path)
    settle(window)
    print(f"# opening 243 signals: {cpu_s(window):.2f} s of CPU, {peak_memory_mb(window):.0f} MB")
    steps_ms = {}
    for name, zooms in ("a pan of the whole map", 0), ("a pan of a part", 5):
        times_ms = []
        for _ in range(DRAGS):
            window.key("0", *["plus"] * zooms)
            times_ms.append(time_drag_ms(window, *window.point("Map of the network", 0.05, 0.5)))
        steps_ms[name] = min(times_ms)
    window.action("show-page", "diagram")
    window.key("F9")
    steps_ms["a drag in the diagram"] = min(drag_step_ms(window) for _ in range(DRAGS))
    for name, step_ms in steps_ms.items():
        print(f"# one step of {name}: {step_ms:.1f} ms of CPU")
    assert max(steps_ms.values()) <= GOAL_MS, steps_ms


harness.main([rural_road, whole_city])
