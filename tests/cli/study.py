"""The study's own results, as they are printed and saved: interference and the cycle curve."""
import re
import subprocess
import xml.etree.ElementTree as ElementTree

import tap
from tap import cli, cli_json


def interference_rows(project):
    table = cli("evaluate", project).stdout.split("Interference by link\n")[1]
    return [re.split(" {2,}", line) for line in table.splitlines()[2:-2]]


def report_text(project):
    cli("convert", project, "--parts", "comparison,method", "-o", project.with_suffix(".pdf"))
    return " ".join(subprocess.run(["pdftotext", project.with_suffix(".pdf"), "-"], check=True,
                                   capture_output=True, encoding="utf-8").stdout.split())


def the_best_cycle_is_the_round_trip(folder):
    """At 60 km/h, 500 m take 30 s and 700 m take 42 s."""
    for spacing, travel_s in (("500", 30), ("700", 42)):
        made = cli_json("optimize", tap.STUDY.with_stem(f"study-{spacing}"), "-o",
                        folder / "made.platoon")
        assert (made["method"], made["cycle_s"]) == ("ks", 2 * travel_s)
        assert [row[3:] for row in interference_rows(folder / "made.platoon")] == 6 * [
            [f"{travel_s}.0", f"{travel_s}.0", "0.0", "0.000", "0.0", "0.000", "III, IV"]]


def the_table_has_the_worked_example(folder):
    """IF = -0.137346 and 0, IR = g_h - g_i - IF, in a cycle of 90 s; offsets are whole seconds."""
    cli("optimize", tap.shared("cases/chain-002.csv"), "--method", "ks", "--keep", "cycle,splits",
        "-o", folder / "made.platoon")
    worked = [(0.2616, 11.18, -0.137346, 0.026235), (0.186857, 16.82, 0, 0.122222)]
    rows = interference_rows(folder / "made.platoon")
    assert [row[2] for row in rows] == ["EB", "WB"]
    for row, (travel, offset_s, front, rear) in zip(rows, worked):
        for cell, expected_s in zip((3, 4, 5, 7), (90 * travel, offset_s, 90 * front, 90 * rear)):
            assert abs(float(row[cell]) - expected_s) < 0.5, row


def a_one_way_street_has_one_row_for_each_link(_):
    rows = interference_rows(tap.STUDY.with_stem("grid"))
    counts = sorted([row[0] for row in rows].count(route) for route in {row[0] for row in rows})
    assert counts == [2, 2, 4, 4, 4, 4]


def the_curve_is_saved_and_dropped_once_it_is_wrong(folder):
    project = folder / "made.platoon"
    made = cli_json("optimize", tap.STUDY, "--cycle", "70:100:10", "-o", project)
    origin = ElementTree.parse(project).find("plan/origin")
    tried = {float(point.get("cycle")): float(point.get("objective")) for point in origin}
    assert list(tried) == [70, 80, 90, 100] and float(origin.get("cycle")) == made["cycle_s"]
    assert float(origin.get("objective")) < tried[made["cycle_s"]]  # it was searched further
    assert re.search(rf"This plan: [\d.]+ at {made['cycle_s']} s", report_text(project))

    text = project.read_text("utf-8")
    head, tag, tail = text.rpartition('<timing controller="4"')
    project.write_text(head + tag + re.sub(r'( start="[^"]*")?>', ' start="0.5">', tail, count=1),
                       "utf-8")
    assert "Before the changes by hand" in report_text(project)
    project.write_text(text.replace('volume="1050"', 'volume="1200"', 1), "utf-8")
    assert "Cycle curve" not in report_text(project)


def the_report_names_the_route_that_was_timed(folder):
    cli("optimize", tap.SOURCE / "tests/io/data/grid.csv", "--network", "--along", "2nd Ave",
        "--method", "ks", "-o", folder / "made.platoon")
    assert "This method timed the route “2nd Ave”" in report_text(folder / "made.platoon")


tap.main([the_best_cycle_is_the_round_trip, the_table_has_the_worked_example,
          a_one_way_street_has_one_row_for_each_link,
          the_curve_is_saved_and_dropped_once_it_is_wrong,
          the_report_names_the_route_that_was_timed])
