#!/usr/bin/python3
"""The commands that read networks and counts, and the real corridors from import to export."""
import csv
import json
import os
import subprocess
import sys
import tempfile
import traceback
from functools import partial
from pathlib import Path

CLI = sys.argv[1]
SOURCE = Path(os.environ["PLATOON_SOURCE_DIR"])
DATA = SOURCE / "tests/io/data"
SHARED = SOURCE / "../shared"
TIMING_KEYS = ("id", "cycle_s", "offset_s", "sequence", "splits_s")


def run(*arguments, status=0):
    done = subprocess.run([CLI, *map(str, arguments)], capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stderr
    return done


def run_json(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


def corridors_lists_the_street(folder):
    [street] = run_json("corridors", DATA / "elm-street.csv")["corridors"]
    assert street == {"name": "Elm St", "forward": "EB", "length_m": 1005.8, "cycle_s": 100,
                      "signals": ["7", "3", "12"]}
    assert "12,3,7" in run("corridors", DATA / "elm-street.csv", "--signals", "12,7").stdout


def counts_finds_the_peak(folder):
    first, second = run_json("counts", DATA / "count-utdf.csv")["junctions"]
    assert (first["id"], first["peak_start"], first["total_vph"]) == ("7", "07:15", 2060)
    assert round(first["phf"], 3) == 0.920
    assert second["volumes"] == {"NBL": 43, "NBR": 33, "EBT": 795, "EBR": 43, "WBL": 24, "WBT": 595}


def counts_takes_a_period_and_a_mapping(folder):
    [morning] = run_json("counts", DATA / "count-firm.csv", "--period", "6:00-10:00")["junctions"]
    [mapped] = run_json("counts", DATA / "count-camera.csv", "--map", "Unassigned=WB")["junctions"]
    assert (morning["peak_start"], morning["volumes"]["EBT"]) == ("07:00", 1000)
    assert (mapped["peak_start"], mapped["volumes"]["WBT"]) == ("07:00", 1005)
    assert "no whole hour" in run("counts", DATA / "count-utdf.csv", "--period=pm", status=2).stderr


def counts_go_into_a_street(folder):
    run("counts", DATA / "count-utdf.csv", "--into", DATA / "elm-street.csv",
        "-o", folder / "out.csv")
    assert "\nVolume,3,43,,33,,,,,795,43,24,595,,,\n" in (folder / "out.csv").read_text()


def table_of_signals_is_an_input(folder):
    run("convert", DATA / "signals.csv", "--table", folder / "table.xlsx")
    plan = run_json("optimize", folder / "table.xlsx", "--cycle", 90)
    assert [signal["name"] for signal in plan["signals"]] == ["Oak St", "Pine Rd", "Ash Ave"]


def real_corridor(row, folder):
    sys.path.insert(0, str(SHARED / "judge"))
    import safety  # type: ignore
    import utdf  # type: ignore

    source, result, nodes = SHARED / "corridors" / row["file"], folder / "plan.csv", row["nodes"]
    signals = ("--signals", nodes.replace(" ", ","))
    # One cycle, other than the street's own, keeps the test quick and changes every split.
    plan = run_json("optimize", source, *signals, "--cycle", int(row["cycle_s"] or 110) + 10,
                    "-o", result)
    again = run_json("evaluate", result, *signals)
    for made, read in zip(plan["signals"], again["signals"], strict=True):
        assert [made[key] for key in TIMING_KEYS] == [read[key] for key in TIMING_KEYS]
    assert plan["band_s"] == again["band_s"]

    before, after = utdf.Utdf(source), utdf.Utdf(result)
    owners = {cells["DATA"]: owner for owner, records in before.t["Timeplans"].items()
              for name, cells in records.items() if name.startswith("Node ")}
    controllers = sorted({owners[node] for node in nodes.split()})
    found = safety.faults(before, after, controllers)
    # The judge looks for yellow traps at a controller's own node only.
    for node in set(nodes.split()) - set(controllers):
        for network in (before, after):
            for section in ("Timeplans", "Phases"):
                network.t[section][node] = network.t[section][owners[node]]
        found += safety.faults(before, after, [node])
    assert not found, found


def main():
    sys.dont_write_bytecode = True
    cases = [(case.__name__, case) for case in (
        corridors_lists_the_street, counts_finds_the_peak, counts_takes_a_period_and_a_mapping,
        counts_go_into_a_street, table_of_signals_is_an_input)]
    listing = SHARED / "corridors/corridors.csv"
    if listing.exists():
        rows = csv.DictReader(listing.read_text().splitlines())
        cases += [(row["name"], partial(real_corridor, row)) for row in rows]
    print(f"1..{len(cases) + (not listing.exists())}")
    for number, (name, case) in enumerate(cases, 1):
        with tempfile.TemporaryDirectory() as folder:
            try:
                case(Path(folder))
                print(f"ok {number} {name}", flush=True)
            except AssertionError:
                traceback.print_exc()
                print(f"not ok {number} {name}", flush=True)
    if not listing.exists():
        print(f"ok {len(cases) + 1} real corridors # SKIP the reference material is absent")


main()
