"""The stand-ins of a faulty signal reach no figure, plan or file unmarked."""
import tap
from tap import cli, cli_json

# A St and B St, each with two phases of 30 s.
SOUND = (tap.SOURCE / "tests/io/data/short-split.csv").read_text().replace(
    "Start,2,0,58\nEnd,2,58,0", "Start,2,0,30\nEnd,2,30,0")
BAD_CYCLE = ("Cycle Length,2,60", "Cycle Length,2,6O")
BAD_VOLUME = ("Volume,2,50,50,40,900,900", "Volume,2,50,50,40,900,9OO")
BAD_YELLOW = ("Yellow,2,4,4", "Yellow,2,4;5,4")


def street(folder, *changes):
    text = SOUND
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    (folder / "street.csv").write_text(text)
    return folder / "street.csv"


def flags(plan):
    return ["needs_repair" in signal for signal in plan["signals"]]


def a_phase_with_an_end_is_in_use(folder):
    path = street(folder, ("Start,2,0,30", "Start,2,0,"))
    assert "no start" in cli_json("evaluate", path)["signals"][1]["needs_repair"]
    plan = cli_json("optimize", path, "--cycle", "60")
    assert flags(plan) == [False, False] and plan["signals"][1]["splits_s"]["4"] >= 20


def made_up_phases_and_clearances_stay_flagged(folder):
    for change in [(SOUND[SOUND.index("BRP,2"):], ""), ("Yellow,2,4,4", "Yellow,2,4,"),
                   ("AllRed,2,1,1\n", ""), ("Start,2,0,30\nEnd,2,30,0", "Start,2,0,\nEnd,2,30,")]:
        command = ("optimize", street(folder, change), "--cycle", "70")
        plan = cli_json(*command)
        assert flags(plan) == [False, True] and plan["delay_s"] is None, change
        for flag in ("--write-police-table", "-o"):
            said = cli(*command, flag, folder / "out.csv", status=2).stderr
            assert "B St: needs repair" in said and "mend the file" in said
            assert not (folder / "out.csv").exists()


def a_link_with_a_faulty_end_is_not_balanced(folder):
    path = street(folder, BAD_VOLUME, ("Volume,1,50,50,40,900,900", "Volume,1,50,50,40,900,940"))
    done = cli("balance", path, "-o", folder / "out.csv")
    assert "B St needs repair, so its link with A St is not balanced" in done.stdout + done.stderr
    assert (folder / "out.csv").read_bytes() == path.read_bytes()


def a_stand_in_is_not_kept_in_silence(folder):
    path = street(folder, BAD_CYCLE)
    for keep, flagged in [("cycle", False), ("cycle,offsets", True), ("cycle,splits", True)]:
        plan = cli_json("optimize", path, "--keep", keep)
        assert [signal["cycle_s"] for signal in plan["signals"]] == [60, 60]
        assert flags(plan) == [False, flagged]
        assert any("B St: what is kept" in warning for warning in plan["warnings"]) == flagged
    path = street(folder, BAD_CYCLE, ("Cycle Length,1,60", "Cycle Length,1,6O"))
    assert flags(cli_json("optimize", path, "--keep", "cycle")) == [True, True]


def no_utdf_file_makes_a_stand_in_real(folder):
    cli("convert", street(folder, BAD_YELLOW), "--table", folder / "table.csv")
    said = cli("convert", folder / "table.csv", "-o", folder / "out.csv", status=2).stderr
    assert "No UTDF file is written" in said and not (folder / "out.csv").exists()
    cli("optimize", street(folder, BAD_YELLOW), "--cycle", "70", "-o", folder / "out.csv")
    assert flags(cli_json("evaluate", folder / "out.csv")) == [False, True]
    cli("optimize", street(folder, BAD_CYCLE), "--keep", "cycle,offsets", "-o", folder / "out.csv",
        status=2)


def the_neighbor_is_marked_and_the_way_on_is_told(folder):
    said = cli("evaluate", street(folder, BAD_VOLUME)).stderr
    assert "A St: its figures are uncertain, since the traffic from B St" in said
    assert "mend the file" in said and "Mark Signal as Repaired" in said
    assert "veh/h arrive" not in said
    assert "repair" not in cli("evaluate", street(folder)).stderr


tap.main([a_phase_with_an_end_is_in_use, made_up_phases_and_clearances_stay_flagged,
          a_link_with_a_faulty_end_is_not_balanced, a_stand_in_is_not_kept_in_silence,
          no_utdf_file_makes_a_stand_in_real, the_neighbor_is_marked_and_the_way_on_is_told])
