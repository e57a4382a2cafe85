"""Counts whose figures, titles, dates or times mean something other than they seem to."""
import tap
from tap import cli, cli_json

NAMES = [bound + turn for bound in ("NB", "SB", "EB", "WB") for turn in "LTR"]
QUARTER = [10, 100, 20] * 4  # 2080 veh/h
TRUCKS = [0, 2, 0] * 4  # 32 veh/h


def table(factors=(1, 1, 1, 1), counts=QUARTER, names=NAMES, hour=7, after=""):
    return f"Time,{','.join(names)}\n" + "".join(
        f"{hour + n // 4}:{n % 4 * 15:02},{after}{','.join(str(factor * c) for c in counts)}\n"
        for n, factor in enumerate(factors))


def write(folder, text):
    (folder / "count.csv").write_text(text, "utf-8")
    return folder / "count.csv"


def read(folder, text, *options):
    """The first junction, with the warnings."""
    said = cli_json("counts", write(folder, text), *options)
    return said["junctions"][0] | {"warnings": " ".join(said["warnings"])}


def refusal(folder, text, *options):
    return cli("counts", write(folder, text), *options, status=2).stderr


def running_sums_and_rates_stop_the_import(folder):
    for factors in range(1, 5), range(1, 9), range(9), range(21, 29), [1, 2, 3, 4] * 2:
        assert "running sums" in refusal(folder, table(factors), "--waive")
        assert read(folder, table(factors), "--figures", "running-sums")["total_vph"] == 2080
    assert read(folder, table(range(1, 5)), "--figures", "counts")["total_vph"] == 5200
    assert "fall at 07:30" in refusal(folder, table([4, 5, 4, 5]), "--figures", "running-sums")
    for rates in ("Flow rates (veh/h)\n" + table([4] * 4),
                  table([4] * 4, names=[f"{name} (vph)" for name in NAMES])):
        assert "not the vehicles of each row" in refusal(folder, rates)
        assert read(folder, rates, "--figures", "hourly-rates")["total_vph"] == 2080
    assert "Rolling hour" in refusal(folder, "Rolling hourly volumes\n" + table([4] * 4))
    assert read(folder, "7 Av Phoenix\n" + table())["total_vph"] == 2080
    both = table(counts=QUARTER * 2, names=NAMES + [f"{name} PCU" for name in NAMES])
    assert read(folder, both)["total_vph"] == 2080


def a_title_is_mapped_to_a_class_or_a_junction(folder):
    banks = "Bank 1\n" + table() + "Groups Printed- Bank 2\n" + table(counts=TRUCKS)
    store = folder / "mappings.ini"
    assert "Bank 2" in refusal(folder, banks)
    for options in ("--title", "Bank 2=heavy", "--save-mapping", store), ("--mapping", store):
        assert read(folder, banks, *options)["total_vph"] == 2112
    for options in ("Bank 2=bicycles",), ("Bank 2=heavy", "--title", "Bank 1=all"):
        assert read(folder, banks, "--title", *options)["total_vph"] == 2080
    assert "is not a title" in refusal(folder, banks, "--title", "Bank 2=NBL")
    two = "Oak & Main\n" + table() + "Ash & Main\n" + table(counts=TRUCKS, hour=17)
    assert "of one junction" in read(folder, two)["warnings"]
    said = cli_json("counts", write(folder, two), "--title", "Main=junction", "--separately")
    assert [(junction["id"], junction["total_vph"]) for junction in said["junctions"]] == [
        ("Oak & Main", 2080), ("Ash & Main", 32)]


def a_doubtful_date_is_named_and_can_be_turned(folder):
    def date(text, *options):
        said = read(folder, text, *options)
        return said["date"], "month first" in said["warnings"]

    assert date("Date: 06/05/2025\n" + table()) == ("2025-06-05", True)
    assert date("Date,06/05/2025\n" + table(), "--dates", "day-first") == ("2025-05-06", False)
    for title in "Date: Tuesday 06/05/2025", "Tuesday 6 May 2025":
        assert date(f"{title}\n" + table()) == ("2025-05-06", False)
    assert date("Date: 25/03/2025\n" + table()) == ("2025-03-25", False)
    utdf = "DATE,TIME,INTID,NBL,NBT\n" + "".join(f"06/05/2025,{h}:00,1,5,6\n" for h in (7, 8))
    assert date(utdf) == ("2025-06-05", False)


def afternoons_are_not_nights(folder):
    for text in "PM Peak\n" + table(hour=4), table(hour=4, names=["AM/PM", *NAMES], after="PM,"):
        assert read(folder, text)["peak_start"] == "16:00"
    assert read(folder, "Printed 3:45 PM\n" + table(hour=6))["peak_start"] == "06:00"
    said = read(folder, table(hour=13), "--period", "PM")
    assert said["peak_start"] == "13:00" and "half of the day" in said["warnings"]


def odd_cells_are_named(folder):
    assert "B2" not in read(folder, table().replace("7:00,10,", "7:00,,"))["warnings"]
    assert "C3" in read(folder, table().replace("7:15,10,100", "7:15,10,"))["warnings"]
    for time in "7:00", "7:45":
        glitch = table().replace(f"{time},10,", f"{time},999,")
        assert "outlier" in read(folder, glitch)["warnings"]


tap.main([running_sums_and_rates_stop_the_import, a_title_is_mapped_to_a_class_or_a_junction,
          a_doubtful_date_is_named_and_can_be_turned, afternoons_are_not_nights,
          odd_cells_are_named])
