"""Counts put to use: their signals, days, hours and faults, and the balancing of volumes."""
import zipfile
from datetime import date, timedelta
from xml.etree import ElementTree

import tap
from tap import cli, cli_json

DATA = tap.SOURCE / "tests/io/data"
ELM = DATA / "elm-street.csv"
NAMES = ["Oak St", "Ash St", "Fir St", "Oak Hill Rd", "5 Ave", "Yew St"]
MARCH = [date(2026, 3, 1) + timedelta(days) for days in range(31)]


def write(path, lines):
    path.write_text("".join(f"{line}\n" for line in lines), "utf-8")
    return path


def draw_street(folder, rows=None, heading="Name,Spacing (m),NBT,SBT,EBT,WBT"):
    """The table has no IDs, so Platoon numbers the signals from 1 as it does drawn ones."""
    rows = rows or [f"{name},{300 if n else ''},50,60,70,80" for n, name in enumerate(NAMES)]
    cli("convert", write(folder / "table.csv", [heading, *rows]), "-o", folder / "street.platoon")
    return folder / "street.platoon"


def write_count(path, ids, quarter, days=(date(2026, 3, 10),), hours=range(7, 8),
                heading="NBT,SBT,EBT,WBT"):
    """`quarter` gives a row's counts from the day and the hour, which has a fraction."""
    return write(path, [f"DATE,TIME,INTID,{heading}"] + [
        f"{day:%m/%d/%Y},{hour}:{minute:02},{junction}," +
        ",".join(map(str, quarter(day, hour + minute / 60)))
        for junction in ids for day in days for hour in hours for minute in (0, 15, 30, 45)])


def steady(*counts):
    return lambda day, hour: counts


def volumes(project, side="behind", turn="T", period=0):
    demands = ElementTree.parse(project).findall("volumes")[period].findall("demand")
    counts = [demand.find(f"count[@side='{side}'][@turn='{turn}']") for demand in demands]
    return [0 if count is None else float(count.get("volume", 0)) for count in counts]


def signals_of(said):
    return [junction["signal"] for junction in said["junctions"]]


def made_up_ids_never_match(folder):
    street = draw_street(folder)
    numbered = write_count(folder / "2026-03-5.csv", range(1, 11), steady(1, 2, 3, 4))
    for drawn in street, tap.STUDY:
        assert "--match" in cli("counts", numbered, "--into", drawn, status=2).stderr
    files = {"Yew St.csv": "6", "FirSt2026.csv": "3", "oak_hill-am.csv": "4", "5 Avenue.csv": "5",
             "oak to ash.csv": None, "site-5.csv": None, "Oak.csv": "1"}
    for number, name in enumerate(files, 1):
        write_count(folder / name, [number], steady(1, 2, 100 * number, 4))
    said = cli_json("counts", *(folder / name for name in files), "--into", street, "-o", street)
    assert signals_of(said) == list(files.values())
    assert volumes(street) == [2800, 70, 800, 1200, 1600, 400]
    assert any("site-5.csv" in text and "2428 veh/h" in text for text in said["warnings"])


def matches_are_remembered_in_the_project(folder):
    street, first = draw_street(folder), folder / "first.platoon"
    march = write_count(folder / "march.csv", [1, 2], steady(1, 2, 30, 4))
    april = write_count(folder / "april.csv", [2, 1, 3], steady(1, 2, 40, 4))
    cli("counts", march, "--into", street, "--match", "1=Fir St", "--match", "2=6", "-o", first)
    assert signals_of(cli_json("counts", april, "--into", first)) == ["6", "3", None]
    assert "Fir St only because an earlier" in cli("counts", april, "--into", first).stderr
    cli("counts", april, "--into", street, status=2)
    # A name that says otherwise is a doubt, which only the user settles.
    ash = write_count(folder / "Ash St.csv", [2], steady(1, 2, 50, 4))
    assert "Yew St by its ID, but Ash St" in cli("counts", ash, "--into", first, status=2).stderr
    cli("counts", ash, "--into", first, "--match", "Ash St.csv=Ash St", "-o", first)
    assert signals_of(cli_json("counts", ash, "--into", first)) == ["2"]


def typed_ids_match_in_an_older_project(folder):
    count = write_count(folder / "count.csv", [1, 21, 22], steady(1, 2, 3, 4))
    street = draw_street(folder, ["21,Oak,,50", "22,Ash,300,50", "1,Fir,300,50"],
                         "ID,Name,Spacing (m),EBT")
    assert signals_of(cli_json("counts", count, "--into", street)) == ["1", "21", "22"]
    street.write_text(street.read_text("utf-8").replace(' id-source="given"', ""), "utf-8")
    assert signals_of(cli_json("counts", count, "--into", street)) == [None, "21", "22"]


def an_outage_is_flagged_and_no_zero(folder):
    said = cli_json("counts", DATA / "camera-outage.csv")
    assert said["flags"] == [{"kind": "outage", "junction": "2", "of": None, "date": "2025-05-06",
                              "from": "08:15", "to": "08:45", "counted_vph": 0, "usual_vph": 1600}]
    assert (said["junctions"][1]["total_vph"], said["junctions"][1]["phf"]) == (1600, 1)
    assert "outage" in cli("counts", DATA / "camera-outage.csv").stderr

    def flags(odd_hour, odd, usual):
        count = write_count(folder / "one.csv", [1], hours=range(7, 9),
                            quarter=lambda _, hour: (odd if hour == odd_hour else usual, 80, 70, 6))
        return [(flag["kind"], flag["of"], flag["from"])
                for flag in cli_json("counts", count)["flags"]]

    assert flags(7.5, 0, 90) == [("outage", "NB", "07:30")]
    assert flags(8, 900, 9) == [("outlier", "NBT", "08:00")]
    assert flags(7, 900, 9) == [("outlier", "NBT", "07:00")]
    assert flags(7.5, 0, 4) == []


def faults_of_one_movement_or_most_days_are_flagged(folder):
    def said(quarter, days=(MARCH[9],)):
        return cli_json("counts", write_count(folder / "c.csv", [1], quarter, days, range(6, 10),
                                              "EBL,EBT,WBT"))

    def flags(quarter):
        return [(flag["kind"], flag["of"], flag["from"], flag["to"])
                for flag in said(quarter)["flags"]]

    for odd in 0, 2000:
        assert flags(lambda _, hour: (20, odd if 8 <= hour < 8.5 else 200, 200)) == [
            ("outlier", "EBT", "08:00", "08:30")]

    def dark_on_two_days(day, hour):
        return (20, 100, 100) if int(hour) != 8 else (20, 300, 300) if day.day == 10 else (0, 0, 0)

    [typical] = said(dark_on_two_days, MARCH[9:12])["junctions"]
    assert (typical["peak_start"], typical["total_vph"]) == ("08:00", 2480)


def files_that_all_say_one_are_not_one_junction(folder):
    files = [write_count(folder / f"{name}.csv", [1], steady(*[each] * 4), [day])
             for name, each, day in zip(("Oak", "Ash", "Elm"), (10, 100, 300), MARCH[9:12])]
    assert [row["total_vph"] for row in cli_json("counts", *files)["junctions"]] == [
        160, 1600, 4800]
    street = draw_street(folder)
    cli("counts", files[0], "--into", street, "-o", street)
    cli("counts", files[2], "--into", street, status=2)


def month_quarter(day, hour):
    """Lefts peak at 08:00 on weekdays and at noon on weekends. There is a glitch and an outage."""
    if day == date(2026, 3, 11) and 14 <= hour < 15:
        return 331, 100, 100, 100
    if day == date(2026, 3, 17) and 10 <= hour < 12:
        return 0, 0, 0, 0
    if day.weekday() > 4:
        return 60 if 12 <= hour < 13 else 40, 50, 50, 50
    peak = 121 + day.day % 11 if day.weekday() in (1, 2, 3) else 140
    return peak if 8 <= hour < 9 else 100 if 17 <= hour < 18 else 70, 100, 100, 100


def write_month(path, days=tuple(MARCH)):
    return write_count(path, [7], month_quarter, days, range(6, 19), "EBL,EBT,WBT,NBT")


def a_month_gives_a_typical_weekday(folder):
    month = write_month(folder / "month.csv")
    lefts = sorted(4 * month_quarter(day, 8)[0] for day in MARCH if day.weekday() in (1, 2, 3))
    said = cli_json("counts", month)
    [typical] = said["junctions"]
    assert (typical["peak_start"], typical["days"], typical["date"]) == ("08:00", 13, None)
    assert typical["volumes"]["EBL"] == lefts[6]
    assert [(flag["kind"], flag["date"], flag["from"], flag["to"]) for flag in said["flags"]] == [
        ("outage", "2026-03-17", "10:00", "12:00"), ("outlier", "2026-03-11", "14:00", "15:00")]
    busiest = cli("counts", month, "--date", "busiest")
    assert "2026-03-11 14:00" in busiest.stdout and "outlier. EBL has 1324" in busiest.stderr
    daily = [write_month(folder / f"{day}.csv", [day]) for day in MARCH]
    assert cli_json("counts", *daily)["junctions"] == said["junctions"]
    assert "31 files from 2026-03-01.csv" in cli("counts", *daily).stderr


def with_hours(folder, *hours):
    """Elm St with a period for each of `hours`, the first of them current."""
    project = folder / "day.platoon"
    more = [word for n in range(1, len(hours)) for word in ("--add-period", f"P{n}={ELM}")]
    cli("convert", ELM, *more, "-o", project)
    tree = ElementTree.parse(project)
    for period, (days, start, end) in zip(tree.findall("volumes"), hours):
        for old in period.findall("hours"):
            period.remove(old)
        period.insert(0, ElementTree.Element("hours", {
            "days": days, "start-minute": str(60 * start), "end-minute": str(60 * end)}))
    tree.getroot().attrib.pop("current-plan", None)
    tree.write(project, "utf-8")
    return project


def each_period_takes_its_own_hours(folder):
    week = "mon tue wed thu fri"
    project = with_hours(folder, (week, 6, 9), (week, 15, 19), ("sat sun", 9, 19), (week, 9, 15))

    def peaks(count, *options):
        said = cli_json("counts", count, "--into", project, *options)
        return [period["peak_start"] for period in said["periods"]]

    filled = folder / "filled.platoon"
    month = write_month(folder / "month.csv")
    assert peaks(month, "-o", filled) == ["08:00", "17:00", "12:00", "09:00"]
    assert [volumes(filled, turn="L", period=n)[0] for n in (1, 2, 3)] == [400, 240, 280]

    def quarter(day, hour):
        return 10, 10, {8: 100, 11: 200, 17: 300}.get(int(hour), 20), 10

    day = write_count(folder / "day.csv", [7], quarter, hours=range(24))
    assert peaks(day) == ["08:00", "17:00", "11:00"]
    assert [peaks(day, "--period", part) for part in ("am", "midday", "pm")] == [
        ["08:00"], ["11:00"], ["17:00"]]
    # The last hour of a morning's count is no midday peak.
    assert peaks(write_count(folder / "am.csv", [7], quarter, hours=range(7, 10))) == ["08:00"]
    night = write_count(folder / "night.csv", [7], quarter, hours=range(22, 24))
    assert "06:00 and 09:00" in cli("counts", night, "--into", project, status=2).stderr


def a_ramp_takes_the_nearest_approach(folder):
    street = draw_street(folder)
    tree = ElementTree.parse(street)
    tree.find("signal[@name='Ash St']/leg[@label='NB']").attrib.update(
        {"label": "NE", "bearing-deg": "215"})
    tree.write(street, "utf-8")
    count = write_count(folder / "Ash St.csv", [9], steady(191, 100, 7), heading="NBR,EBT,EBU")
    run = cli("counts", count, "--into", street, "-o", street)
    assert volumes(street, "right", "R")[1] == 764
    assert "NB approach is taken to be the NE one" in run.stderr and "no movement" not in run.stderr
    assert "NER" in run.stdout and "NBR" not in run.stdout
    rows = [line for line in cli("evaluate", street, "-v").stdout.splitlines() if "Ash St" in line]
    assert any(" NE " in row for row in rows) and not any(" NB" in row for row in rows)
    # A leg that was counted takes no other approach.
    count = write_count(folder / "Ash St.csv", [9], steady(191, 100), heading="NBR,NET")
    said = cli_json("counts", count, write(folder / "Ash St 2.csv", [count.read_text()]),
                    "--into", street)
    assert any("no movement NBR, for which 764" in text for text in said["warnings"])
    assert [(account["used"], [(part["reason"], part["count"]) for part in account["not_used"]])
            for account in said["accounts"]] == [
        (400, [("no-movement", 764)]), (0, [("no-movement", 764), ("passed-over", 400)])]


def a_signal_without_a_count_is_marked(folder):
    project, book = folder / "elm.platoon", folder / "elm.xlsx"

    def marks():
        return [signal["no_count"] for signal in cli_json("evaluate", project)["signals"]]

    cli("convert", ELM, "-o", project)
    assert marks() == [False, False, False]
    said = cli_json("counts", DATA / "count-utdf.csv", "--into", project, "-o", project, "-o", book)
    assert said["periods"][0]["no_count"] == ["12"] and marks() == [False, False, True]
    assert "has no count in this period" in cli("evaluate", project).stderr
    with zipfile.ZipFile(book) as parts:
        text = "".join(parts.read(name).decode()
                       for name in parts.namelist() if name.endswith("xml"))
    assert "(no count)" in text and "Without a count in" in text
    cli("counts", write_count(folder / "late.csv", [12], steady(9, 9, 9, 9)), "--into", project,
        "-o", project)
    assert marks() == [False, False, False]
    # The morning's counts are none of the evening.
    evening = write_count(folder / "pm.csv", [12], steady(9, 9, 9, 9), hours=[17])
    cli("counts", evening, "--into", project, "-o", project)
    assert marks() == [True, True, False]


def two_ends_meet_at_their_geometric_mean(folder):
    street = draw_street(folder, ["Oak St,,300,100,0,500", "Ash St,300,810,0,90,500"],
                         "Name,Spacing (m),EBT,SBL,EBR,WBT")
    before = street.read_bytes()

    def changes(*options):
        return {(change["signal"], change["movement"]): change["after_vph"]
                for change in cli_json("balance", street, *options)["changes"]}

    assert changes() == {("1", "EBT"): 450, ("1", "SBL"): 150, ("2", "EBT"): 540, ("2", "EBR"): 60}
    assert changes("--allow", "36") == {
        ("1", "EBT"): 360, ("1", "SBL"): 120, ("2", "EBT"): 675, ("2", "EBR"): 75}
    assert changes("--skip-over", "50") == {} and street.read_bytes() == before
    count = write_count(folder / "Ash St.csv", [1], steady(225, 25), heading="EBT,EBR")
    cli("counts", count, "--into", street, "-o", street)
    # Only Ash St was counted, at 1000 veh/h, so Oak St gives way.
    assert changes() == {("1", "EBT"): 750, ("1", "SBL"): 250}
    assert "Oak St: EBT goes from 300 to 750" in cli("balance", street).stderr


def link_gaps(project):
    """What leaves less what arrives, for each direction of each link."""
    root = ElementTree.parse(project).getroot()

    def moves(signal):
        for leg in root.findall(f"signal[@id='{signal}']/leg"):
            for move in leg.findall("movement"):
                count = root.find(f"volumes/demand[@signal='{signal}']/count"
                                  f"[@side='{leg.get('side')}'][@turn='{move.get('turn')}']")
                if count is not None:
                    yield (leg.get("side"), move.get("to"),
                           float(count.get("volume", 0)) * float(count.get("growth", 1)))

    for link in root.findall("link"):
        for start, end in link.findall("end"), link.findall("end")[::-1]:
            sent = [vph for _, to, vph in moves(start.get("signal")) if to == start.get("side")]
            met = [vph for side, _, vph in moves(end.get("signal")) if side == end.get("side")]
            yield sum(sent) - sum(met)


def a_network_balances_to_the_vehicle(folder):
    project = folder / "grid.platoon"
    cli("convert", DATA / "grid.csv", "--network", "-o", project)
    tree = ElementTree.parse(project)
    for number, count in enumerate(tree.findall("volumes/demand/count[@volume]")):
        count.set("volume", str(int(count.get("volume")) * (7 + number % 7) // 10))
    tree.write(project, "utf-8")
    assert max(map(abs, link_gaps(project))) > 50
    cli("balance", project, "-o", project)
    assert set(link_gaps(project)) == {0}
    assert cli_json("balance", project)["changes"] == []


tap.main([made_up_ids_never_match, matches_are_remembered_in_the_project,
          faults_of_one_movement_or_most_days_are_flagged,
          files_that_all_say_one_are_not_one_junction,
          typed_ids_match_in_an_older_project,
          an_outage_is_flagged_and_no_zero, a_month_gives_a_typical_weekday,
          each_period_takes_its_own_hours, a_ramp_takes_the_nearest_approach,
          a_signal_without_a_count_is_marked, two_ends_meet_at_their_geometric_mean,
          a_network_balances_to_the_vehicle])
