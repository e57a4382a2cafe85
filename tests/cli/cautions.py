"""What optimize and compare must warn of or refuse, so that no plan misleads."""
import copy
import re
import xml.etree.ElementTree as ElementTree

import tap
from tap import cli, cli_json

DATA = tap.SOURCE / "tests/cli/data"
OLD = tap.SOURCE / "tests/io/data/version-1"
FORCED = DATA / "forced-cycle.csv"
NO_GREEN = DATA / "through-without-phase.platoon"
KS = ["--method", "ks"]


def two_signals(folder, *changes):
    """Two phases of 50 s at each, after the changes: pairs of a pattern and its replacement."""
    text = NO_GREEN.read_text().replace('sat-flow="1800" />', 'sat-flow="1800" protected="2"/>')
    for pattern, replacement in changes:
        text, count = re.subn(pattern, replacement, text)
        assert count, pattern
    path = folder / "street.platoon"
    path.write_text(text)
    return path


def warnings_with(words, *arguments):
    return [warning for warning in cli_json(*arguments)["warnings"] if words in warning]


def long_street(folder, n_signals):
    path = folder / "long.csv"
    path.write_text("Name,Spacing (ft),Speed (mph),EB Left turn,WB Left turn,NBT,EBL,EBT,WBL,WBT\n"
                    + "".join(f"S{n},{700 + n * 373 % 900 if n else ''},35,protected,protected,"
                              "180,90,900,70,800\n" for n in range(n_signals)))
    return path


def clearance_ends_3_s_before_the_next_green(folder):
    street = two_signals(folder, ('name="Test"', 'name="Test" ped-clear-in-yellow="true"'),
                         ('(<phase number="4")', r'\1 walk="7" ped-clear="20"'))
    plan = cli_json("optimize", street, *KS, "--cycle", 60)
    assert [signal["splits_s"]["4"] for signal in plan["signals"]] == [30, 30]


def a_joining_signal_gets_coordinated_phases(folder):
    street = two_signals(folder, ('(<controller id="2" [^ ]*) reference-phases="2"', r"\1"),
                         ('start="30"', 'start="30" uncoordinated="true"'))
    saved, new, old = folder / "saved.platoon", folder / "new.csv", folder / "old.csv"
    told = warnings_with("joins", "optimize", street, *KS, "--cycle", 80, "-o", saved, "-o", new)
    assert len(told) == 2 and all(warning.startswith("S2") and "Ø2" in warning for warning in told)
    assert re.search(r"^Reference Phase,2,2\b", new.read_text(), re.M)
    assert re.search(r"^Recall,2,,3,,0", new.read_text(), re.M)
    assert re.search(r"^Recall,1,,0,,0", new.read_text(), re.M)
    cli("convert", saved, "--plan", "Existing", "-o", old)
    cli("convert", street, "-o", new)
    assert old.read_text() == new.read_text()


def a_full_project_takes_no_further_plan(folder):
    street, saved = two_signals(folder), folder / "saved.platoon"
    tree = ElementTree.parse(street)
    for number in range(98):
        plan = copy.deepcopy(tree.find("plan"))
        plan.attrib = {"name": f"Copy {number}"}
        tree.getroot().append(plan)
    tree.write(street)
    search = [*KS, "--cycle", 80, "-o"]
    cli("optimize", street, *search, saved)
    cli("optimize", saved, *search, saved)  # this replaces the proposal
    refused = cli("optimize", saved, "--plan", "Existing", *search, folder / "x.platoon", status=2)
    assert "at most 100 plans" in refused.stderr and not (folder / "x.platoon").exists()
    cli("optimize", saved, "--plan", "Existing", *search, folder / "x.xlsx")  # no project is saved
    assert (folder / "x.xlsx").exists()


def no_band_passes_a_movement_without_green(_):
    for method in ("auto", "maxband"):
        plan = cli_json("optimize", NO_GREEN, "--cycle", 80, "--method", method)
        assert plan["band_s"][0] == 0 and plan["band_s"][1] > 0


def a_cut_side_street_without_walk_is_told(folder):
    light = ('volume="200"', 'volume="40"')
    search = [*KS, "--cycle", 60]
    told = warnings_with("no pedestrian time", "optimize", two_signals(folder, light), *search)
    # 7 s of walk, 7 s for two lanes at 3.5 ft/s, and 5 s of yellow and all-red.
    assert len(told) == 2 and "phase 4 is cut from 50 to" in told[0] and "19 s" in told[0]
    timed = two_signals(folder, light, ('(<phase number="4")', r'\1 walk="4" ped-clear="5"'))
    assert not warnings_with("no pedestrian time", "optimize", timed, *search)
    assert not warnings_with("no pedestrian time", "optimize", two_signals(folder), *search)


def what_forces_the_cycle_is_named(folder):
    [told] = warnings_with("cycle", "optimize", FORCED, *KS)
    assert "minimum splits of B St" in told and "164 s" in told and "a cut" in told
    busy = two_signals(folder, (r'(signal="2">\n.*)volume="400"', r'\1volume="1350"'))
    [told] = warnings_with("forces", "optimize", busy, "--method", "maxband", "--cycle", "60:90:30")
    assert "traffic at S2" in told and "90 s" in told
    assert warnings_with("lock at S2", "optimize", two_signals(folder), *KS, "--lock", 2)


def a_best_cycle_at_the_edge_is_told(folder):
    # The links take 30 s, so bands fill the greens both ways on a cycle of 60 s.
    search = ["optimize", two_signals(folder), "--method", "maxband", "--cycle"]
    assert warnings_with("60 s, is the shortest", *search, "60:80:10")
    assert warnings_with("50 s, is the longest", *search, "40:50:10")
    assert not warnings_with("best cycle", *search, "40:80:20")
    assert not warnings_with("best cycle", *search, "60")


def placeholder_volumes_get_no_gain(folder):
    def delay_row(street):
        run = cli("optimize", street, *KS, "--cycle", 60)
        return re.search(r"Delay per vehicle at a signal \(s\)(.*)", run.stdout)[1].split(), run

    row, run = delay_row(two_signals(folder, (r'volume="\d+"', 'volume="1"')))
    assert (row[0], row[-1]) == ("–", "–")
    assert run.stderr.count("no counts") == 1 and "maxband" in run.stderr
    row, run = delay_row(two_signals(folder))
    assert "–" not in row and "no counts" not in run.stderr


def band_methods_have_a_plan_when_time_is_up(folder):
    for method in ("maxband", "multiband", "band-hill-climb"):
        plan = cli_json("optimize", long_street(folder, 35), "--method", method,
                        "--cycle", 100, "--time-limit", 0.001)
        assert plan["status"] == "best-found" and max(plan["band_s"]) > 0
        assert any("time limit" in warning for warning in plan["warnings"])


def time_is_blamed_when_it_ran_out(_):
    rural_road = ("149,165,150,147,342,142,127,113,106,94,93,82,76,64,63,517,49,33,18,224,17,10,7,"
                  "225,3")
    run = cli("optimize", tap.shared("corridors/tempe.csv"), "--signals", rural_road,
              "--method", "ks-original", "--cycle", 110, "--time-limit", 0.001, status=1)
    assert "Time ran out" in run.stderr


def a_shared_controller_is_blamed_for_the_bands(folder):
    # Both greens start together and last 45 s, and the link takes 30 s: 15 s are left.
    street = two_signals(folder, (r'(?s)<controller id="2".*?</controller>', ""),
                         (r'(?s)<timing controller="2".*?</timing>', ""),
                         ('controller="2"', 'controller="1"'))
    for method in ("auto", "ks"):
        search = ["optimize", street, "--method", method, "--keep", "cycle,splits", "--min-band"]
        refusal = cli(*search, "20,20", status=1).stderr
        assert "S1 and S2 share a controller" in refusal and "kept" not in refusal
        assert "15 s outbound and 15 s inbound" in refusal
        assert "the widest are 15 s and 15 s" in cli(*search, "60,60", status=1).stderr
        assert cli_json(*search, "15,15")["band_s"] == [15, 15]


def the_trade_off_goes_zone_by_zone(_):
    plans = cli_json("compare", OLD / "cuts.platoon", "--plan", "Three groups", "--trade-off",
                     "--lock", "1,2,5=cycle", "--keep", "splits")["plans"]
    for plan in plans:
        assert [zone["cycle_s"] for zone in plan["zones"]] == [70, 104, 96]
    assert min(plans[-1]["zone_band_s"]) > min(plans[0]["zone_band_s"]) > 0


if __name__ == "__main__":
    tap.main([clearance_ends_3_s_before_the_next_green, a_joining_signal_gets_coordinated_phases,
              a_full_project_takes_no_further_plan, no_band_passes_a_movement_without_green,
              a_cut_side_street_without_walk_is_told, what_forces_the_cycle_is_named,
              a_best_cycle_at_the_edge_is_told, placeholder_volumes_get_no_gain,
              band_methods_have_a_plan_when_time_is_up, time_is_blamed_when_it_ran_out,
              a_shared_controller_is_blamed_for_the_bands, the_trade_off_goes_zone_by_zone])
