"""A second UTDF file as a period. What the file gives alone is the measure for all of it."""
import tap
from tap import cli, cli_json

ELM = tap.SOURCE / "tests/io/data/elm-street.csv"
GRID = ELM.with_name("grid.csv")
PM = ("--plan", "Existing (PM)")
RETIME = ("--method", "ks", "--cycle", "110")


def rewrite(source, target, *replacements):
    text = source.read_bytes().decode()
    for old, new in replacements:
        assert old in text, old
        text = text.replace(old, new)
    target.write_bytes(text.encode())
    return target


def evening_of(folder, source, *choice):
    """Another cycle and other offsets, and at every node four fifths of the traffic."""
    target = folder / "pm.csv"
    cli("optimize", source, *choice, "--method", "ks", "--cycle", "120", "-o", target)
    lines = target.read_bytes().split(b"\n")
    for number, line in enumerate(lines):
        cells = line.split(b",")
        if cells[0] == b"Volume":
            lines[number] = b",".join(cells[:2] + [b"%d" % (int(cell) * 4 // 5) if cell.isdigit()
                                                   else cell for cell in cells[2:]])
    target.write_bytes(b"\n".join(lines))
    return target


def figures(*arguments):
    said = cli_json("evaluate", *arguments)
    return {key: said[key] for key in ("cycle_s", "band_s", "delay_s", "stops", "signals", "zones")}


def check_period(folder, first, second, *choice):
    project, back, alone = folder / "day.platoon", folder / "back.csv", folder / "alone.csv"
    cli("convert", first, *choice, "--add-period", f"PM={second}", "-o", project)
    assert figures(project) == figures(first, *choice)
    assert figures(project, *PM) == figures(second, *choice) != figures(project)
    cli("convert", project, *PM, "-o", back)
    assert back.read_bytes() == second.read_bytes()
    cli("convert", project, "-o", back)
    assert back.read_bytes() == first.read_bytes()
    cli("optimize", project, *PM, *RETIME, "-o", back)
    cli("optimize", second, *choice, *RETIME, "-o", alone)
    assert back.read_bytes() == alone.read_bytes() != second.read_bytes()


def a_street_gets_its_own_volumes_timing_and_phasing(folder):
    second = evening_of(folder, ELM)
    rewrite(second, second, ("MinGreen,3,10,6", "MinGreen,3,12,5"))
    check_period(folder, ELM, second)
    assert 'min-green="12"' in (folder / "day.platoon").read_text("utf-8")


def a_street_gets_its_own_neighbors(folder):
    check_period(folder, GRID, evening_of(folder, GRID, "--network"), "--signals", "4,5,6")
    assert (folder / "day.platoon").read_text("utf-8").count("<surroundings>") == 2


def a_network_gets_a_period(folder):
    check_period(folder, GRID, evening_of(folder, GRID, "--network"), "--network")


def a_real_street_gets_a_period(folder):
    city = tap.shared("corridors/grand-ave-2011.csv")
    choice = ("--signals", "9,10,11,12,13", "--alone")
    project = folder / "day.platoon"
    cli("convert", city, *choice, "--add-period", f"PM={city}", "-o", project)
    assert figures(project, *PM) == figures(city, *choice)


def other_lanes_are_named_and_stay_in_their_file(folder):
    second = rewrite(ELM, folder / "pm.csv",
                     ("Lanes,7,1,1,0,1,1,0,1,2,0", "Lanes,7,1,1,0,1,1,0,1,3,0"),
                     ("SatFlow,3,1680", "SatFlow,3,1500"),
                     ("Lanes,12,0,0,0,0,1,1,0,2", "Lanes,12,0,0,0,0,1,1,1,2"),
                     ("Volume,12,0,0,0,70,120,110,0,", "Volume,12,0,0,0,70,120,110,85,"))
    back = folder / "back.csv"
    said = cli("convert", ELM, "--add-period", f"PM={second}", *PM, "-o", back).stderr
    assert "PM: Oak St: the file has other lanes on the approach EB" in said
    assert "PM: Peña Rd: the file has another saturation flow" in said
    assert "PM: Left out: Ash Ave: the project has no movement EBL for the file’s 85 veh/h" in said
    assert back.read_bytes() == second.read_bytes()


def a_missing_signal_leaves_no_baseline(folder):
    second = rewrite(ELM, folder / "pm.csv", ("12,0,3300", "12,3,3300"))
    project = folder / "day.platoon"
    said = cli("convert", ELM, "--add-period", f"PM={second}", "-o", project).stderr
    assert "Ash Ave (ID 12) is no signal in the file" in said
    assert '<plan name="Draft (PM)" volumes="2">' in project.read_text("utf-8")
    said = cli("convert", second, "--add-period", f"AM={ELM}", "-o", project).stderr
    assert "The file’s signals that the project lacks: 12." in said


def what_is_no_period_is_refused(folder):
    target = folder / "day.platoon"
    for periods, reason in (([f"PM={GRID}"], "not of the same roads"), ([str(ELM)], "NAME=FILE"),
                            ([f"PM={tap.STUDY}"], "comes from a UTDF file"),
                            ([f"PM={ELM}"] * 2, "“PM” is taken")):
        options = [f"--add-period={period}" for period in periods]
        assert reason in cli("convert", ELM, *options, "-o", target, status=2).stderr
    assert not target.exists()


tap.main([a_street_gets_its_own_volumes_timing_and_phasing, a_street_gets_its_own_neighbors,
          a_network_gets_a_period, a_real_street_gets_a_period,
          other_lanes_are_named_and_stay_in_their_file, a_missing_signal_leaves_no_baseline,
          what_is_no_period_is_refused])
