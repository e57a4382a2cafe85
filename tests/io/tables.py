"""An exported table of signals opens as the same street, or its export says what it loses."""
import csv
from functools import partial

import tap
from tap import cli, cli_json

DATA = tap.SOURCE / "tests/io/data"
SAMPLES = tap.SOURCE / "data/samples"
SAME = ("id", "name", "cycle_s", "offset_s", "sequence", "splits_s")


def losses(result):
    return [line for line in result["warnings"] if "new street" in line or "does not hold" in line]


def round_trip(table, *street):
    """The street's figures, once they have come back from its table with no cell left out."""
    before = cli_json("evaluate", *street, "--table", table)
    after = cli_json("evaluate", table)
    assert not [line for line in losses(before) if "does not hold" not in line], losses(before)
    assert not [line for line in after["warnings"] if "Left out" in line], after["warnings"]
    for was, now in zip(before["signals"], after["signals"], strict=True):
        assert [was[key] for key in SAME] == [now[key] for key in SAME]
        assert abs((was["delay_s"] or 0) - (now["delay_s"] or 0)) <= 0.1, (was, now)
    return before


def rows_of(table):
    return list(csv.DictReader(table.read_text("utf-8-sig").splitlines()))


def edit(table, row, cells):
    rows = rows_of(table)
    rows[row].update(cells)
    with open(table, "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[row]))
        writer.writeheader()
        writer.writerows(rows)


def a_through_that_never_stops(folder):
    assert not losses(round_trip(folder / "t.csv", DATA / "free-through.csv"))
    second = rows_of(folder / "t.csv")[1]
    assert (second["WBT Free"], second["Rings"]) == ("yes", "[1 2] [4]")


def each_movement_keeps_its_phf(folder):
    assert not losses(round_trip(folder / "t.xlsx", DATA / "phf-per-movement.csv"))
    cli("convert", folder / "t.xlsx", "--table", folder / "t.csv")
    second = rows_of(folder / "t.csv")[1]
    assert (second["NBT"], second["NBT PHF"], second["EBT PHF"]) == ("300", "0.5", "0.95")


def the_samples_come_back(folder):
    for sample in ("korean.platoon", "study.platoon"):
        round_trip(folder / "t.csv", SAMPLES / sample)


def a_plain_street_needs_no_further_columns(folder):
    round_trip(folder / "t.csv", DATA / "signals.csv")
    assert list(rows_of(folder / "t.csv")[0])[-2:] == ["Longitude", "ID source"]


def the_rest_is_named(folder):
    part = cli_json("convert", DATA / "elm-street.csv", "--signals", "7,3",
                    "--table", folder / "t.csv")
    assert "does not hold: the street’s neighbors" in losses(part)[0]
    assert "gives a delay of" in losses(part)[1]
    grid = cli_json("optimize", DATA / "grid.csv", "--network", "--cycle", 90, "--method", "ks",
                    "--table", folder / "t.csv")
    assert "the signals off this route, the other plans" in losses(grid)[0]


def the_usual_columns_overrule_a_spelled_out_phasing(folder):
    table = folder / "t.csv"
    cli("convert", DATA / "free-through.csv", "--table", table)
    edit(table, 0, {"EB Lanes": "T T T", "Phase 4 Min split (s)": "25"})
    cli("convert", table, "--table", table)
    first = rows_of(table)[0]
    assert (first["EB Lanes"], first["Phase 4 Min split (s)"]) == ("T T T", "25")


def bad_details_name_their_place(folder):
    table = folder / "t.csv"
    for column, text in (("Rings", "[1 2] [2]"), ("Rings", "[1 2"), ("EBT Protected", "9"),
                         ("WBT Free", "maybe"), ("EBT PHF", "7"), ("EBT Exit leg", "NE"),
                         ("Phase 2 Recall", "often"), ("EB Crosswalk phase", "7")):
        cli("convert", DATA / "free-through.csv", "--table", table)
        edit(table, 1, {column: text})
        assert f"Line 3: {column}: " in cli("evaluate", table, status=2).stderr


def real_street(name, nodes, folder):
    source = tap.shared("corridors") / name
    assert not losses(round_trip(folder / "t.csv", source, "--signals", nodes, "--alone"))


def real_streets():
    """A case for each corridor, or under a sanitizer for the last."""
    listing = tap.SHARED / "corridors/corridors.csv"
    rows = list(csv.DictReader(listing.read_text().splitlines())) if listing.exists() else [{}]
    for row in rows[-1:] if tap.SANITIZED else rows:
        case = partial(real_street, row.get("file"), row.get("nodes", "").replace(" ", ","))
        case.__name__ = row.get("name", "real_streets")
        yield case


tap.main([a_through_that_never_stops, each_movement_keeps_its_phf, the_samples_come_back,
          a_plain_street_needs_no_further_columns, the_rest_is_named,
          the_usual_columns_overrule_a_spelled_out_phasing, bad_details_name_their_place,
          *real_streets()])
