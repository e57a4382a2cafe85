"""The commands that read networks and counts, and the real corridors from import to export."""
import csv
import sys
from functools import partial

import tap
from tap import cli, cli_json

DATA = tap.SOURCE / "tests/io/data"
TIMING_KEYS = ("id", "cycle_s", "offset_s", "sequence", "splits_s")


def corridors_lists_the_street(folder):
    [street] = cli_json("corridors", DATA / "elm-street.csv")["corridors"]
    assert street == {"name": "Elm St", "forward": "EB", "length_m": 1005.8, "cycle_s": 100,
                      "signals": ["7", "3", "12"]}
    assert "12,3,7" in cli("corridors", DATA / "elm-street.csv", "--signals", "12,7").stdout


def a_faulty_signal_is_flagged_and_retimed(folder):
    faulty = DATA / "short-split.csv"
    said = cli("convert", faulty, "-o", folder / "street.platoon").stderr
    plan = cli_json("evaluate", folder / "street.platoon")
    sound, flagged = plan["signals"]
    cli("convert", faulty, "--table", folder / "table.csv")
    assert "needs_repair" in cli_json("evaluate", folder / "table.csv")["signals"][1]
    assert "B St: needs repair (phase 4 has a split of 2 s" in said
    assert "needs_repair" not in sound and sound["delay_s"] > 0
    assert "2 s" in flagged["needs_repair"] and flagged["delay_s"] is None
    assert plan["delay_s"] is None and plan["band_s"] == [None, None]
    proposed = cli_json("optimize", faulty, "--cycle", "60", "-o", folder / "new.csv")
    assert proposed["delay_s"] > 0 and proposed["changes"] is None
    assert "needs repair" not in cli("evaluate", folder / "new.csv").stderr
    shifted = cli_json("optimize", faulty, "--keep", "cycle,splits")
    assert "needs_repair" in shifted["signals"][1]


def the_locks_of_a_file_may_be_kept(folder):
    locked = folder / "locked.csv"
    locked.write_bytes((DATA / "elm-street.csv").read_bytes().replace(
        b"Master,7,0", b"Master,7,0\nLock Timings,7,1"))
    was = cli_json("evaluate", locked)["signals"][0]["splits_s"]
    free, kept = (cli_json("optimize", locked, "--cycle", "100", "--method", "ks", *flag)
                  ["signals"][0]["splits_s"] for flag in ([], ["--keep-locks"]))
    assert kept == was != free


def counts_finds_the_peak(folder):
    first, second = cli_json("counts", DATA / "count-utdf.csv")["junctions"]
    assert (first["id"], first["peak_start"], first["total_vph"]) == ("7", "07:15", 2060)
    assert round(first["phf"], 3) == 0.920
    assert second["volumes"] == {"NBL": 43, "NBR": 33, "EBT": 795, "EBR": 43, "WBL": 24, "WBT": 595}


def counts_takes_a_period_and_a_mapping(folder):
    [morning] = cli_json("counts", DATA / "count-firm.csv", "--period", "6:00-10:00")["junctions"]
    [mapped] = cli_json("counts", DATA / "count-camera.csv", "--map", "Unassigned=WB")["junctions"]
    assert (morning["peak_start"], morning["volumes"]["EBT"]) == ("07:00", 1000)
    assert (mapped["peak_start"], mapped["volumes"]["WBT"]) == ("07:00", 1005)
    assert "no whole hour" in cli("counts", DATA / "count-utdf.csv", "--period=pm", status=2).stderr


def counts_stop_until_all_traffic_is_mapped(folder):
    count = folder / "slip.csv"
    count.write_text("Time,NBL,NBT,Slip\n" + "".join(f"7:{m:02},1,10,5\n" for m in (0, 15, 30, 45)))
    assert "“Slip” (20)" in cli("counts", count, status=2).stderr
    assert cli_json("counts", count, "--map", "Slip=NBR")["junctions"][0]["total_vph"] == 64
    [account] = cli_json("counts", count, "--map", "Slip=none")["accounts"]
    assert (account["in_file"], account["used"], account["left_out"]) == (64, 44, 20)
    assert account["not_used"] == [
        {"reason": "waived", "what": "Slip", "count": 20, "in_left_out": True}]
    assert "Left out by choice: “Slip”" in cli("counts", count, "--waive").stdout


def counts_are_mapped_by_hand_and_from_a_file(folder):
    first, second, kept = folder / "first.csv", folder / "second.csv", folder / "mappings.ini"
    first.write_text("Nr,Uhr,1,2,3,4\n1,700,1,2,3,4\n2,800,5,6,7,8\n")
    second.write_text("A title\nNr,Uhr,1,2,3,4\n1,700,9,2,3,4\n2,800,1,1,1,1\n")
    by_hand = ("--header-rows", 1, "--time-column", "B", "--columns", "C-F=NB,EB:L,T")
    assert "--show-sheet" in cli("counts", first, status=2).stderr
    assert "EB T" in cli("counts", first, "--show-sheet", *by_hand).stdout
    assert "for 4 columns" in cli("counts", first, "--columns", "C-E=NB,EB:L,T", status=2).stderr
    cli("counts", first, *by_hand, "--save-mapping", first, status=2)
    cli("counts", first, *by_hand, "--save-mapping", kept)
    cli("counts", second, status=2)
    [junction] = cli_json("counts", second, "--mapping", kept)["junctions"]
    assert junction["volumes"] == {"NBL": 9, "NBT": 2, "EBL": 3, "EBT": 4}


def counts_go_into_a_street(folder):
    cli("counts", DATA / "count-utdf.csv", "--into", DATA / "elm-street.csv",
        "-o", folder / "out.csv")
    assert "\nVolume,3,43,,33,,,,,795,43,24,595,,,\n" in (folder / "out.csv").read_text()


def encoding_overrules_the_guess(folder):
    street, count, saved = folder / "street.csv", folder / "count.csv", folder / "street.platoon"
    text = (DATA / "elm-street.csv").read_text().replace("Peña Rd", "Pine Rd")
    street.write_bytes(text.replace("Elm St", "Łódź").encode("cp1250"))
    count.write_bytes("Time,NBL,Łąka\n7:00,1,5\n7:15,2,5\n7:30,3,5\n7:45,4,5\n".encode("cp1250"))
    polish = ("--encoding", "windows-1250")
    assert cli_json("corridors", street)["corridors"][0]["name"] == "£ódŸ"
    assert cli_json("corridors", street, *polish)["corridors"][0]["name"] == "Łódź"
    [junction] = cli_json("counts", count, "--map", "Łąka=SBT", *polish)["junctions"]
    assert junction["volumes"] == {"NBL": 10, "SBT": 20}
    cli("convert", street, *polish, "-o", saved)
    cli("convert", saved, *polish, "-o", folder / "out.csv")
    assert (folder / "out.csv").read_text("utf-8-sig") == text.replace("Elm St", "Łódź")
    assert '"Łódź"' in saved.read_text()
    assert "“klingon”" in cli("evaluate", street, "--encoding", "klingon", status=2).stderr


def table_of_signals_is_an_input(folder):
    cli("convert", DATA / "signals.csv", "--table", folder / "table.xlsx")
    plan = cli_json("optimize", folder / "table.xlsx", "--cycle", 90)
    assert [signal["name"] for signal in plan["signals"]] == ["Oak St", "Pine Rd", "Ash Ave"]


def practice_is_the_option_and_not_the_locale(folder):
    table, saved = DATA / "signals.csv", folder / "street.platoon"
    us = cli_json("evaluate", table)
    korean = cli_json("evaluate", table, "--practice", "korean", "-o", saved)
    assert cli_json("evaluate", table, LANGUAGE="ko")["delay_s"] == us["delay_s"]
    assert (us["cycle_s"], korean["cycle_s"]) == (100, 140)
    assert 'ideal-flow="2200"' in saved.read_text()
    for plan, name, limits_s in ((us, "US", (10, 20, 35, 55, 80)),
                                 (korean, "Korean", (15, 30, 50, 70, 100))):
        assert any(f"so {name} practice is used" in line for line in plan["warnings"])
        for signal in plan["signals"]:
            assert signal["los"] == "ABCDEF"[sum(signal["delay_s"] > most for most in limits_s)]
    assert "not used" in cli("evaluate", saved, "--practice", "us").stderr
    assert "us, korean" in cli("evaluate", table, "--practice", "dutch", status=2).stderr


def real_corridor(row, folder):
    sys.path.insert(0, str(tap.shared("judge")))
    import safety  # type: ignore
    import utdf  # type: ignore

    source, result, nodes = tap.shared("corridors") / row["file"], folder / "plan.csv", row["nodes"]
    signals = ("--signals", nodes.replace(" ", ","))
    method = "ks" if tap.SANITIZED and len(nodes.split()) > 9 else "auto"
    # One cycle, other than the street's own, keeps the test quick and changes every split.
    plan = cli_json("optimize", source, *signals, "--cycle", int(row["cycle_s"] or 110) + 10,
                    "--method", method, "-o", result)
    again = cli_json("evaluate", result, *signals)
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


def real_corridors():
    """A case for each, or under a sanitizer for the longest of each file."""
    listing = tap.SHARED / "corridors/corridors.csv"
    rows = list(csv.DictReader(listing.read_text().splitlines())) if listing.exists() else []
    if tap.SANITIZED:
        by_size = sorted(rows, key=lambda row: int(row["signals"]))
        rows = list({row["file"]: row for row in by_size}.values())
    for row in rows or [{}]:
        case = partial(real_corridor, row)
        case.__name__ = row.get("name", "real_corridors")
        yield case


tap.main([a_faulty_signal_is_flagged_and_retimed, the_locks_of_a_file_may_be_kept,
          corridors_lists_the_street, counts_finds_the_peak, counts_takes_a_period_and_a_mapping,
          counts_stop_until_all_traffic_is_mapped, counts_are_mapped_by_hand_and_from_a_file,
          counts_go_into_a_street, encoding_overrules_the_guess, table_of_signals_is_an_input,
          practice_is_the_option_and_not_the_locale, *real_corridors()])
