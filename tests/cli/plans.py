"""optimize, evaluate, convert and compare, as a script would use them."""
import re
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree
import zipfile

import tap
from scramble import scramble
from tap import STUDY, cli, cli_json

KEPT = ["--keep", "cycle,splits"]


def timing_of(plan):
    keys = ("id", "cycle_s", "offset_s", "sequence", "green_start_s", "splits_s")
    return [{key: signal[key] for key in keys} for signal in plan["signals"]]


def json_has_the_promised_keys(_):
    plan = cli_json("optimize", STUDY, "--method", "ks", "--cycle", "80:100:10")
    assert (plan["method"], plan["status"]) == ("ks", "optimal")
    assert [point["cycle_s"] for point in plan["sweep"]] == [80, 90, 100]
    best = min(plan["sweep"], key=lambda point: point["objective"])
    assert (plan["cycle_s"], plan["objective"]) == (best["cycle_s"], best["objective"])
    assert plan["solve_s"] > 0 and plan["delay_s"] > 0 and 0 < plan["stops"] <= 1
    assert len(plan["band_s"]) == 2 and isinstance(plan["warnings"], list)
    assert [signal["id"] for signal in timing_of(plan)] == ["1", "2", "3", "4"]
    for signal in plan["signals"]:
        assert sum(signal["splits_s"][phase] for phase in "1234") == plan["cycle_s"]
        assert signal["sequence"] in ("I", "II", "III", "IV") and signal["name"]


def json_has_the_benefits_and_the_arterial_los(_):
    assert "net" not in cli_json("evaluate", STUDY)["benefits"]
    plan = cli_json("optimize", STUDY, "--method", "ks", "--cycle", "80", "--cost", "50000",
                    "--service-life", "1")
    benefits = plan["benefits"]
    (period,) = benefits["periods"]
    saved_h = period["flow_vph"] * period["saved_s"] / 3600 * period["hours_per_year"]
    assert period["left_out"] is None and abs(benefits["net"]["vehicle_h"] - saved_h) < 3
    assert abs(benefits["benefit_cost_ratio"] - benefits["net"]["value"] / 1.07 / 50000) < 0.001
    for trip in plan["directions"]:
        percent = 100 * trip["speed_mps"] / trip["free_speed_mps"]
        worse = sum(percent <= limit for limit in (80, 67, 50, 40, 30))
        assert trip["arterial_los"] == "ABCDEF"[worse]


def links_have_the_interference_of_the_study(_):
    even = cli_json("optimize", tap.shared("cases/study-500-vc50.csv"), "--method", "ks", "--keep",
                    "splits", "--cycle", "50:120")
    assert len(even["links"]) == 6
    for link in even["links"]:
        assert max(abs(link["front_interference"]), abs(link["rear_interference"])) < 0.005
        assert link["relative_offset_s"] == link["travel_s"] == 30
    worked = cli_json("optimize", tap.shared("cases/chain-002.csv"), "--method", "ks", *KEPT)
    outbound, inbound = worked["links"]
    assert (outbound["from"], outbound["to"], outbound["relative_offset_s"]) == ("1", "2", 11)
    half_a_second = 0.5 / 90
    assert abs(outbound["front_interference"] + 0.137346) < half_a_second
    assert abs(inbound["front_interference"]) < half_a_second


def the_curve_of_auto_does_not_hang_on_the_range(_):
    def curve(cycles):
        plan = cli_json("optimize", STUDY, "--cycle", cycles, "--keep", "splits")
        return {point["cycle_s"]: point["comparable"] for point in plan["sweep"]}

    wide = curve("60:140:10")
    assert curve("120:140:10") == {cycle: wide[cycle] for cycle in (120, 130, 140)}


def a_part_of_a_network_names_the_signals_next_to_it(_):
    part = cli_json("evaluate", tap.SOURCE / "tests/io/data/grid.csv", "--network", "--signals",
                    "1,2,4,5")
    [note] = [warning for warning in part["warnings"] if "next to this part" in warning]
    assert sorted(re.findall(r"\d+", note)) == ["3", "6", "7", "8"]


def json_lists_routes_and_zones(_):
    plan = cli_json("evaluate", STUDY)
    [route] = plan["routes"]
    assert route["name"] and route["signals"] == ["1", "2", "3", "4"]
    assert (route["band_s"], route["directions"]) == (plan["band_s"], plan["directions"])
    assert plan["zones"] == [{"cycle_s": plan["cycle_s"], "signals": ["1", "2", "3", "4"]}]
    cut = cli_json("evaluate", tap.SOURCE / "tests/io/data/version-1/cuts.platoon")
    assert cut["zones"] == [{"cycle_s": 70, "signals": ["1"]},
                            {"cycle_s": 104, "signals": ["2", "3", "4"]},
                            {"cycle_s": 96, "signals": ["5", "6"]}]


def the_order_of_storage_does_not_show(folder):
    plain, scrambled = folder / "plain.platoon", folder / "scrambled.platoon"
    cli("optimize", STUDY, "--method", "ks", *KEPT, "--allow", "1=I", "--allow", "2=II",
        "-o", plain)
    scramble(plain, scrambled)
    outlines = []
    for street in (plain, scrambled):
        plan = cli_json("evaluate", street, "--signals", "1,2,3,4")
        names = [[approach["name"] for approach in signal["approaches"]]
                 for signal in plan["signals"]]
        outlines.append([timing_of(plan), names, plan["routes"][0]["signals"], plan["zones"]])
    assert outlines[0] == outlines[1]
    assert [signal["sequence"] for signal in outlines[1][0][:2]] == ["I", "II"]


def a_table_follows_the_route(folder):
    plain, scrambled = folder / "plain.platoon", folder / "scrambled.platoon"
    for name in ("shapes", "shared-controller", "elm-street"):
        cli("convert", tap.SOURCE / f"tests/io/data/version-1/{name}.platoon", "-o", plain)
        scramble(plain, scrambled)
        for street in (plain, scrambled):
            cli("convert", street, "--table", street.with_suffix(".csv"))
        assert (folder / "plain.csv").read_text() == (folder / "scrambled.csv").read_text(), name


def cross_street_patterns_are_kept_to(folder):
    saved = folder / "street.platoon"
    cli("optimize", STUDY, "--cycle", 90, "--allow-cross", "1=nbl", "--allow-cross", "2=II",
        "--allow-cross", "3=IV", "-o", saved)
    leads = []
    for timing in ElementTree.parse(saved).find("plan[@name='Proposed']").iter("timing"):
        place = {split.get("phase"): split.get("position") for split in timing.iter("split")}
        leads.append((place["3"] < place["4"], place["7"] < place["8"]))  # NBL, SBL
    assert leads[:3] == [(True, False), (False, True), (False, False)]


def a_signal_on_no_route_gets_its_own(folder):
    street = folder / "street.platoon"
    cli("convert", STUDY, "-o", street)
    street.write_text(re.sub(r'<station signal="4".*?>', "", street.read_text()))
    routes = cli_json("corridors", street)["corridors"]
    assert [route["signals"] for route in routes] == [["1", "2", "3"], ["4"]]


def saved_plan_is_the_one_reported(folder):
    saved = folder / "street.platoon"
    made = cli_json("optimize", STUDY, "--cycle", 90, "--allow", "2=II", "-o", saved)
    again = cli_json("evaluate", saved)
    assert made["signals"][1]["sequence"] == "II"
    assert (made["status"], made["ks_status"]) == ("best-found", "optimal")
    assert timing_of(again) == timing_of(made) and again["delay_s"] == made["delay_s"]
    assert timing_of(cli_json("evaluate", saved, "--plan", "Existing")) == timing_of(
        cli_json("evaluate", STUDY))


def a_draft_is_saved_beside_the_result(folder):
    table, saved = folder / "street.csv", folder / "street.platoon"
    table.write_text("Name,Distance (m),EBT,WBT\nFirst,0,900,700\nSecond,400,900,700\n")
    draft = timing_of(cli_json("evaluate", table))
    made = timing_of(cli_json("optimize", table, "--cycle", 77, "-o", saved))
    assert timing_of(cli_json("evaluate", saved, "--plan", "Draft")) == draft != made
    assert timing_of(cli_json("evaluate", saved, "--plan", "Proposed")) == made


def half_cycles_overrule_the_project(folder):
    street, search = folder / "street.platoon", ["--cycle", 180, "--keep", "sequences"]
    cli("convert", STUDY, "-o", street)
    text = re.sub(r' half-cycles="\w+"', "", street.read_text())
    for saved, flags, halves in [("false", [], False), ("false", ["--half-cycles"], True),
                                 ("true", ["--no-half-cycles"], False)]:
        street.write_text(text.replace("<settings", f'<settings half-cycles="{saved}"'))
        plan = cli_json("optimize", street, *search, *flags)
        assert any(signal["cycle_s"] == 90 for signal in plan["signals"]) == halves
    assert "not both" in cli("optimize", STUDY, "--half-cycles", "--no-half-cycles",
                             status=2).stderr


def cycles_go_in_steps_past_an_odd_existing_one(folder):
    table = folder / "street.csv"
    for practice, existing, expected in [("us", 113, range(60, 151, 5)),
                                         ("us", 163, range(60, 166, 5)),
                                         ("korean", 143, range(60, 181, 10))]:
        table.write_text(f"Name,Distance (m),Cycle\nA,0,{existing}\nB,400,{existing}\n")
        arguments = ["optimize", table, "--practice", practice, "--method", "ks"]
        tried = [point["cycle_s"] for point in cli_json(*arguments)["sweep"]]
        # The minimum splits rule out the shortest ones.
        assert len(tried) > 3 and tried == list(expected)[-len(tried):], tried
        assert cli_json(*arguments, "--keep", "cycle")["cycle_s"] == existing


def pedestrians_and_early_returns_are_reported(folder):
    table, street = folder / "street.csv", folder / "street.platoon"
    table.write_text("Name,Distance (m),EBT,WBT,NBT\nA,0,900,700,50\nB,400,900,700,50\n")
    cli("convert", table, "-o", street)
    nobody = cli_json("evaluate", street)
    assert (nobody["pedestrians_per_h"], nobody["pedestrian_wait_s"]) == (0, None)
    assert all(early > 0 for early in nobody["signals"][0]["early_returns_s"].values())
    fixed = cli_json("evaluate", street, "--pretimed")
    assert fixed["signals"][0]["early_returns_s"] == {"2": 0, "6": 0}
    street.write_text(street.read_text().replace('<phase number="4"',
                                                 '<phase number="4" ped-calls="30"', 1))
    plan = cli_json("evaluate", street)
    first, second = plan["signals"]
    assert (plan["pedestrians_per_h"], second["pedestrian_wait_s"]) == (30, None)
    assert 0 < plan["pedestrian_wait_s"] == first["pedestrian_wait_s"] < plan["cycle_s"] / 2
    assert "Wait per pedestrian" in cli("evaluate", street).stdout
    assert "Ped. wait (s)" in cli("compare", street, *KEPT).stdout


def settings_are_saved_and_can_be_turned_off(folder):
    def saved_by(source, *flags):
        cli("optimize", source, "--method", "ks", "--cycle", 90, *flags, "-o", street)
        return ElementTree.parse(street).find("settings").attrib

    street = folder / "street.platoon"
    values = {"drivers": "hcm", "pedestrian-weight": "2.5", "max-v-c": "0.85", "max-delay-s": "70",
              "band-worth-pct": "4", "order-gain-pct": "6"}
    flags = [f"--{name}={value}" for name, value in values.items()]
    # A file leaves out the switches that are as they were in older projects.
    first = saved_by(STUDY, *flags, "--pretimed", "--orders-by-period", "--no-choose-force-offs")
    assert values.items() <= first.items() and first["pretimed"] == "true"
    assert not {"orders-by-period", "choose-force-offs"} & set(first)
    second = saved_by(street, "--no-pretimed", "--no-orders-by-period", "--choose-force-offs")
    assert values.items() <= second.items() and "pretimed" not in second
    assert (second["orders-by-period"], second["choose-force-offs"]) == ("false", "true")
    for command in ("evaluate", "optimize", "compare", "simulate"):
        assert "not both" in cli(command, STUDY, "--pretimed", "--no-pretimed", status=2).stderr
    assert "usual, hcm" in cli("evaluate", STUDY, "--drivers", "fast", status=2).stderr
    assert "--max-v-c" in cli("optimize", STUDY, "--max-v-c", "-1", status=2).stderr


def changes_lead_from_the_existing_plan_to_the_new(folder):
    arguments = ["optimize", STUDY, "--method", "ks", "--cycle", 90]
    existing, plan = cli_json("evaluate", STUDY), cli_json(*arguments)
    assert existing["changes"] == []
    expected = {}
    for old, new in zip(existing["signals"], plan["signals"]):
        for kind in ("cycle", "offset"):
            expected[old["id"], kind, None] = (old[kind + "_s"], new[kind + "_s"])
        for phase, split in old["splits_s"].items():
            expected[old["id"], "split", int(phase)] = (split, new["splits_s"][phase])
    listed = {(change["controller"], change["kind"], change.get("phase")):
              (change["before"], change["after"])
              for change in plan["changes"] if change["kind"] != "left-order"}
    assert listed == {key: pair for key, pair in expected.items() if pair[0] != pair[1]}
    reordered = {old["id"] for old, new in zip(existing["signals"], plan["signals"])
                 if old["sequence"] != new["sequence"]}
    assert reordered and reordered == {change["signal"] for change in plan["changes"]
                                       if change["kind"] == "left-order"}
    step = f"{existing['cycle_s']}→90"
    assert step in cli(*arguments, "-o", folder / "a.pdf", "-o", folder / "a.xlsx",
                       ASAN_OPTIONS="fast_unwind_on_malloc=0").stdout
    assert step in subprocess.run(["pdftotext", "-layout", folder / "a.pdf", "-"], check=True,
                                  capture_output=True, encoding="utf-8").stdout
    with zipfile.ZipFile(folder / "a.xlsx") as workbook:
        assert b'name="Changes"' in workbook.read("xl/workbook.xml")


def lock_holds_for_one_run(folder):
    saved = folder / "street.platoon"
    before = timing_of(cli_json("evaluate", STUDY))
    after = timing_of(cli_json("optimize", STUDY, "--lock", 2, "--lock", "4=offsets", "-o", saved))
    assert after[1] == before[1] and after[3]["offset_s"] == before[3]["offset_s"]
    assert after != before
    assert cli_json("optimize", saved, "--method", "ks", "--cycle", 77)["cycle_s"] == 77


def lock_holds_in_the_export_too(folder):
    street, export = folder / "street.platoon", folder / "retimed.csv"
    cli("optimize", STUDY, "--cycle", 90, "-o", street)
    street.write_text(street.read_text().replace("<zone>", '<zone master="2">'))
    _, master, locked, _ = cli_json("evaluate", street)["signals"]
    assert master["offset_s"] == 0 and min(master["green_start_s"]) > 0
    cli("optimize", street, "--lock", 3, "-o", export)
    assert cli_json("evaluate", export)["signals"][2]["green_start_s"] == locked["green_start_s"]


def patterns_that_cannot_run_leave_no_plan(_):
    result = cli("optimize", tap.shared("corridors/sedona.csv"), "--signals", "20,14", "--allow",
                 "20=IV", status=1)
    assert "Andante Dr" in result.stderr


def failures_have_their_status_and_write_nothing(folder):
    kept = folder / "kept.platoon"
    kept.write_text("as it was")
    for status, cause, arguments in [
        (1, "needs a cycle of at least 50 s", ["--cycle", 40]),
        (1, "is locked on a cycle", ["--cycle", 77, "--lock", 1]),
        (1, "the widest are", ["--min-band", "90,90"]),
        (2, "--cycle", ["--cycle", "150:60"]),
        (2, "--cycle", ["--cycle", "nan"]),
        (2, "--keep", ["--keep", "everything"]),
        (2, "no signal with the ID “9”", ["--lock", 9]),
        (2, "“V”", ["--allow", "2=V"]),
        (2, "“EBL”", ["--allow-cross", "2=EBL"]),
        (2, "--allow-cross", ["--allow-cross", "2"]),
        (2, "“best”", ["--method", "best"]),
        (2, "--time-limit", ["--time-limit", "-1"]),
        (2, "must end in", ["-o", folder / "plan.doc"]),
        (2, "does not exist", ["-o", folder / "absent" / "plan.pdf"]),
        (2, "--frobnicate", ["--frobnicate"]),
        (2, "too many", ["second.platoon"]),
    ]:
        result = cli("optimize", STUDY, "-o", kept, *arguments, status=status)
        assert cause in result.stderr and not result.stdout, result
    assert kept.read_text() == "as it was" and list(folder.iterdir()) == [kept]
    assert "absent.csv" in cli("evaluate", folder / "absent.csv", status=2).stderr
    assert "Usage" in cli(status=2).stderr


def unsound_existing_plan_is_not_compared_with(folder):
    saved = folder / "street.platoon"
    cli("optimize", STUDY, "--method", "ks", *KEPT, "-o", saved)
    saved.write_text(re.sub(r'seconds="\d+"', 'seconds="99"', saved.read_text(), count=1))
    for command in ("optimize", "compare", "evaluate"):
        assert re.search("Existing: .* must agree", cli(command, saved, status=2).stderr)


def decimal_comma_locale_changes_nothing(folder):
    if not shutil.which("localedef"):
        raise tap.Skip("localedef is not installed")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    outputs = []
    for name in ("C.UTF-8", "de_DE.UTF-8"):
        files = [folder / f"{name}.{extension}" for extension in ("platoon", "csv", "lp")]
        plan = cli_json("optimize", STUDY, "--method", "maxband", "--band-ratio", "0.5", *KEPT,
                        "-o", files[0], "-o", files[1], "--write-model", files[2],
                        LOCPATH=f"{folder}:/usr/lib/locale", LC_ALL=name)
        outputs.append([{**plan, "solve_s": 0}, *(file.read_bytes() for file in files)])
    assert outputs[0] == outputs[1]


def another_solver_agrees_on_the_models(folder):
    if not shutil.which("glpsol"):
        raise tap.Skip("GLPK is not installed")
    for method, factor, more in [("ks", 1e4, []), ("ks", 1e4, ["--lock", "1,4"]),
                                 ("ks-printed", 1, []), ("ks-original", 1, []),
                                 ("maxband", -1, []), ("multiband", -1, [])]:
        for name, flag in (("model.lp", "--lp"), ("model.mps", "--freemps")):
            plan = cli_json("optimize", STUDY, "--method", method, *KEPT, *more,
                            "--write-model", folder / name)
            subprocess.run(["glpsol", flag, name, "-o", "answer"], cwd=folder, check=True,
                           capture_output=True)
            answer = (folder / "answer").read_text()
            assert "INTEGER OPTIMAL" in answer
            objective = float(re.search(r"objective = (\S+)", answer)[1])
            assert abs(objective / factor - plan["objective"]) < 1e-6, (method, name)


def compare_runs_every_method(_):
    # Only auto would otherwise give up some of the index for a review's sake.
    compared = cli_json("compare", STUDY, *KEPT, "--order-gain-pct", "0", "--band-worth-pct", "0")
    plans = {plan["method"]: plan for plan in compared["plans"]}
    assert list(plans) == ["auto", "ks", "ks-printed", "ks-original", "maxband", "multiband",
                           "hill-climb", "band-hill-climb"]
    assert plans["auto"]["index"] == min(plan["index"] for plan in plans.values())
    assert plans["auto"]["index"] < compared["existing"]["index"]
    assert min(plans["maxband"]["band_s"]) >= max(min(p["band_s"]) for p in plans.values()) - 1
    assert "band-hill-climb" in cli("compare", STUDY, *KEPT).stdout


def real_streets_go_from_import_to_print(folder):
    for name, signals in [("tempe.csv", "120,121,122,123,124,125,127,128,129"),
                          ("phoenix-i10-am.csv", "1,6,8,13,15,21,23,30,31"),
                          ("chattanooga.csv", "2,33,4,8,11,22,19,16")][-1 if tap.SANITIZED else 0:]:
        saved, copy, report = folder / "a.platoon", folder / "b.platoon", folder / "a.pdf"
        made = cli_json("optimize", tap.shared("corridors/" + name), "--signals", signals,
                        "--method", "ks", "-o", saved)
        cli("convert", saved, "-o", copy)
        cli("convert", saved, "-o", report, ASAN_OPTIONS="fast_unwind_on_malloc=0")  # see lsan.supp
        assert copy.read_bytes() == saved.read_bytes()
        assert timing_of(cli_json("evaluate", copy)) == timing_of(made)
        text = subprocess.run(["pdftotext", report, "-"], check=True, capture_output=True,
                              text=True).stdout
        assert all(signal["name"] in text for signal in made["signals"])


tap.main([json_has_the_benefits_and_the_arterial_los,
          json_has_the_promised_keys, links_have_the_interference_of_the_study,
          the_curve_of_auto_does_not_hang_on_the_range,
          a_part_of_a_network_names_the_signals_next_to_it, json_lists_routes_and_zones,
          the_order_of_storage_does_not_show, a_table_follows_the_route,
          cross_street_patterns_are_kept_to, a_signal_on_no_route_gets_its_own,
          saved_plan_is_the_one_reported, lock_holds_for_one_run,
          lock_holds_in_the_export_too, half_cycles_overrule_the_project,
          cycles_go_in_steps_past_an_odd_existing_one, settings_are_saved_and_can_be_turned_off,
          pedestrians_and_early_returns_are_reported,
          changes_lead_from_the_existing_plan_to_the_new,
          a_draft_is_saved_beside_the_result, failures_have_their_status_and_write_nothing,
          patterns_that_cannot_run_leave_no_plan,
          unsound_existing_plan_is_not_compared_with, decimal_comma_locale_changes_nothing,
          another_solver_agrees_on_the_models, compare_runs_every_method,
          real_streets_go_from_import_to_print])
