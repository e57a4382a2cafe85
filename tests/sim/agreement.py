"""The delay that the shipped traffic model predicts is close to SUMO's."""
import shutil

import tap

# Three signals, 300 m apart at 54 km/h, so 20 s. As many vehicles turn in as turn off.
VOLUMES = {"EBL": 60, "EBT": 700, "EBR": 60, "WBL": 50, "WBT": 400, "WBR": 50,
           "NBL": 50, "NBT": 200, "NBR": 60, "SBL": 60, "SBT": 200, "SBR": 50}
ENTERING_VPH = 820 + 500 + 3 * 620
LAYOUT = {"Speed (km/h)": 54, "PHF": 1, "Cycle": 80, "EBT Split": 46, "NBT Split": 34,
          **{f"{leg} Lanes": "L T TR" if leg in ("EB", "WB") else "L TR"
             for leg in ("EB", "WB", "NB", "SB")},
          **{f"{leg} Left turn": "permitted" for leg in ("EB", "WB", "NB", "SB")}, **VOLUMES}


def trip_delays_s(folder, offsets_s):
    """By the model and by SUMO."""
    table = folder / "street.csv"
    rows = [["Name", "Spacing (m)", "Offset", *LAYOUT]]
    rows += [[f"Street {index}", 300 if index else "", offset_s, *LAYOUT.values()]
             for index, offset_s in enumerate(offsets_s)]
    table.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    model = tap.cli_json("evaluate", table)
    assert [signal["offset_s"] for signal in model["signals"]] == offsets_s
    [simulated] = tap.cli_json("simulate", table, "--seeds", 2, "--warm-up", 160,
                               "--duration", 960)["plans"]
    assert simulated["stuck"] == 0
    return model["delay_s"] * model["flow_vph"] / ENTERING_VPH, simulated["trip_delay_s"]["mean"]


def model_follows_sumo_with_and_against_the_green_wave(folder):
    """Over six seeds SUMO 1.15 gave 33.7 and 40.2 s, each with a deviation of 1 s, and the model
    27.9 and 34.2 s. So the model is 15 to 17 % low, and right about what the offsets are worth."""
    if not shutil.which("sumo"):
        raise tap.Skip("SUMO is not installed")
    with_wave, against_wave = trip_delays_s(folder, [0, 20, 40]), trip_delays_s(folder, [0, 60, 40])
    print(f"# model and SUMO: {with_wave} with the wave, {against_wave} against it")
    for model_s, sumo_s in (with_wave, against_wave):
        assert 0.75 < model_s / sumo_s < 1.1, (model_s, sumo_s)
    model_gain_s, sumo_gain_s = (bad - good for good, bad in zip(with_wave, against_wave))
    assert abs(model_gain_s - sumo_gain_s) < 2, (model_gain_s, sumo_gain_s)


tap.main([model_follows_sumo_with_and_against_the_green_wave])
