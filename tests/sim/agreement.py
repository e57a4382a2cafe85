"""The shipped traffic model is held to SUMO on small streets: pretimed, actuated and free."""
import shutil
import xml.etree.ElementTree as ET
from typing import NamedTuple

import tap

RUNS = ["--seeds", 2, "--warm-up", 200, "--duration", 1440]

# SUMO's delay is 3 to 6 s a trip above the model's. Part of that is no signal's doing: its drivers
# lose 2.5 s on this street under a green that never ends, and slow down to turn.
USUAL_EXCESS_S = 4.5
# Of a trip's delay, which is 25 to 40 s. Two seeds leave SUMO's own figure good to about 1 s.
DELAY_TOLERANCE_S = 3
SAVING_TOLERANCE_S = 3
MEAN_GREEN_TOLERANCE_S = 3  # the programmed greens are 10 s or more off
GREEN_TOLERANCE_S = 6  # of any one phase; the model gives light side streets too long a green


def lanes(main, side, main_left, side_left):
    return {**{f"{leg} Lanes": main for leg in ("EB", "WB")},
            **{f"{leg} Lanes": side for leg in ("NB", "SB")},
            **{f"{leg} Left turn": main_left for leg in ("EB", "WB")},
            **{f"{leg} Left turn": side_left for leg in ("NB", "SB")}}


def volumes(*vph):
    """Left, through and right, of EB, WB, NB and SB."""
    return dict(zip((leg + turn for leg in ("EB", "WB", "NB", "SB") for turn in "LTR"), vph))


def splits(left_s, through_s, side_left_s, side_s):
    """The same in both rings; 0 where the lefts have no phase."""
    by_movement = {"EBL": left_s, "WBL": left_s, "EBT": through_s, "WBT": through_s,
                   "NBL": side_left_s, "SBL": side_left_s, "NBT": side_s, "SBT": side_s}
    return {"Cycle": left_s + through_s + side_left_s + side_s,
            **{f"{name} Split": split_s for name, split_s in by_movement.items() if split_s}}


# At each of these, 820 veh/h arrive and leave eastward, and 500 westward.
PLAIN = {**lanes("L T TR", "L TR", "permitted", "permitted"),
         **volumes(60, 700, 60, 50, 400, 50, 50, 200, 60, 60, 200, 50)}
MINOR = {**lanes("L T TR", "L TR", "permitted", "permitted"),
         **volumes(20, 770, 30, 20, 460, 20, 20, 40, 25, 25, 40, 20)}
MAJOR = {**lanes("L T TR", "L T TR", "protected", "protected"),
         **volumes(90, 670, 60, 60, 390, 50, 60, 300, 70, 80, 260, 50)}


def write_street(folder, signals, control):
    """Signals 300 m apart at 54 km/h, so 20 s. No setting of a controller is left to a default."""
    rows = [{"Name": f"Street {index}", "Spacing (m)": 300 if index else "", "Speed (km/h)": 54,
             "PHF": 1, "Runs free": "yes" if control == "free" else "no", **signal}
            for index, signal in enumerate(signals)]
    columns = list({column: None for row in rows for column in row})
    table, path = folder / "street.csv", folder / "street.platoon"
    table.write_text("".join(",".join(str(row.get(column, "")) for column in columns) + "\n"
                             for row in [dict(zip(columns, columns)), *rows]))
    tap.cli("convert", table, "-o", path)
    project = ET.parse(path)
    for phasing in project.iter("phasing"):
        phasing.set("control", "pretimed" if control == "pretimed" else "actuated")
        for phase in phasing.iter("phase"):
            main_street = phase.get("number") in ("2", "6")
            phase.attrib = {
                **{key: phase.get(key) for key in ("number", "barrier", "ring")},
                "min-green": "15" if main_street else "6", "yellow": "3.5", "all-red": "1.5",
                "passage": "2.5", "force-off": "floating",
                "recall": "minimum" if main_street else "none",
                "dual-entry": "true" if int(phase.get("number")) % 2 == 0 else "false"}
        for assignment in phasing.iter("assignment"):
            assignment[:] = assignment.findall("movement")
    project.write(path, "utf-8", xml_declaration=True)
    return path


class Figures(NamedTuple):
    delay_s: float  # of a trip
    greens_s: dict  # by signal and phase


def figures_of(delay_s, signals):
    return Figures(delay_s, {(signal["id"], phase): green_s for signal in signals
                             for phase, green_s in signal["mean_greens_s"].items()})


def measure(folder, signals, control):
    """By the model and by SUMO."""
    if not shutil.which("sumo"):
        raise tap.Skip("SUMO is not installed")
    path = write_street(folder, signals, control)
    entering_vph = 820 + 500 + sum(signal[leg + turn] for signal in signals
                                   for leg in ("NB", "SB") for turn in "LTR")
    model = tap.cli_json("evaluate", path)
    run = tap.cli_json("simulate", path, *RUNS)
    [simulated] = run["plans"]
    assert simulated["stuck"] == 0 and not run["warnings"], run
    assert all(signal["actuated"] == (control != "pretimed") for signal in simulated["signals"])
    return (figures_of(model["delay_s"] * model["flow_vph"] / entering_vph, model["signals"]),
            figures_of(simulated["trip_delay_s"]["mean"], simulated["signals"]))


def hold_to_sumo(folder, signals, control):
    """Returns the delays by the model and by SUMO."""
    model, sumo = measure(folder, signals, control)
    errors_s = [abs(model.greens_s[key] - green_s) for key, green_s in sumo.greens_s.items()]
    mean_error_s = sum(errors_s) / len(errors_s)
    print(f"# {control}: {model.delay_s:.1f} s by the model and {sumo.delay_s:.1f} s by SUMO; "
          f"greens differ by {mean_error_s:.1f} s, and at most by {max(errors_s):.1f} s")
    assert abs(model.delay_s + USUAL_EXCESS_S - sumo.delay_s) < DELAY_TOLERANCE_S
    assert mean_error_s < MEAN_GREEN_TOLERANCE_S and max(errors_s) < GREEN_TOLERANCE_S
    return model.delay_s, sumo.delay_s


def hold_saving(before_s, after_s):
    model_s, sumo_s = (old_s - new_s for old_s, new_s in zip(before_s, after_s))
    print(f"# saving: {model_s:.1f} s by the model and {sumo_s:.1f} s by SUMO")
    assert sumo_s > 2 * SAVING_TOLERANCE_S and abs(model_s - sumo_s) < SAVING_TOLERANCE_S


def pretimed_street_gains_by_a_green_wave(folder):
    def delays_s(*offsets_s):
        return hold_to_sumo(folder, [{**PLAIN, **splits(0, 46, 0, 34), "Offset": offset_s}
                                     for offset_s in offsets_s], "pretimed")

    hold_saving(delays_s(0, 60, 40), delays_s(0, 20, 40))


def actuated_street_gains_by_retiming_and_by_running_free(folder):
    slow = [{**MINOR, **splits(0, 80, 0, 40), "Offset": 0},
            {**MAJOR, **splits(20, 45, 20, 35), "Offset": 80},
            {**MINOR, **splits(0, 80, 0, 40), "Offset": 20}]
    retimed = [{**MINOR, **splits(0, 52, 0, 28), "Offset": 0},
               {**MAJOR, **splits(14, 31, 14, 21), "Offset": 30},
               {**MINOR, **splits(0, 52, 0, 28), "Offset": 40}]
    before_s = hold_to_sumo(folder, slow, "actuated")
    hold_saving(before_s, hold_to_sumo(folder, retimed, "actuated"))
    hold_saving(before_s, hold_to_sumo(folder, retimed, "free"))


tap.main([pretimed_street_gains_by_a_green_wave,
          actuated_street_gains_by_retiming_and_by_running_free])
