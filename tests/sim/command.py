"""platoon-cli simulate, as a script would use it. Prints TAP."""
import json
import os
import shutil
import subprocess
import sys
import tempfile

CLI = sys.argv[1]
SAMPLE = os.path.join(os.environ["PLATOON_SOURCE_DIR"], "data", "samples", "study.platoon")
SHORT = ["--seeds", "1", "--warm-up", "0", "--duration", "40"]


def run(*arguments, **environment):
    return subprocess.run([CLI, *arguments], capture_output=True, text=True,
                          env={**os.environ, **environment})


def both_plans_meet_the_same_vehicles(folder):
    project = os.path.join(folder, "retimed.platoon")
    assert run("optimize", SAMPLE, "--method", "ks", "-o", project).returncode == 0
    result = run("simulate", project, "--json", *SHORT, TMPDIR=folder)
    existing, proposed = json.loads(result.stdout)["plans"]
    assert (existing["name"], proposed["name"]) == ("Existing", "Proposed")
    assert existing["trips"] == proposed["trips"] > 0
    change = proposed["trip_delay_s"]["mean"] - existing["trip_delay_s"]["mean"]
    assert abs(proposed["trip_delay_change_s"]["mean"] - change) < 0.01
    assert proposed["trip_delay_s"]["deviation"] is None
    assert os.listdir(folder) == ["retimed.platoon"]


def written_scenario_runs(folder):
    target = os.path.join(folder, "with space, and comma")
    result = run("simulate", SAMPLE, "--write-scenario", target, "--json", *SHORT)
    (plan,) = json.loads(result.stdout)["plans"]
    subprocess.run(["sumo", "-c", os.path.basename(plan["file"]), "--end", "20"],
                   cwd=target, check=True, capture_output=True)
    assert os.path.getsize(os.path.join(target, "plan-1.trips.xml")) > 0


def failures_exit_with_2_and_say_why(folder):
    for arguments, environment, cause in [
        (["--seeds", "1.5"], {}, "--seeds"),
        (["--scale", "0"], {}, "--scale"),
        (["--write-scenario", SAMPLE], {}, "folder"),
        (SHORT, {"PATH": folder, "SUMO_HOME": folder}, "not installed"),
    ]:
        result = run("simulate", SAMPLE, *arguments, **environment)
        assert (result.returncode, result.stdout) == (2, ""), result
        assert cause in result.stderr, result


CASES = [(both_plans_meet_the_same_vehicles, True), (written_scenario_runs, True),
         (failures_exit_with_2_and_say_why, False)]
print(f"1..{len(CASES)}")
for number, (case, needs_sumo) in enumerate(CASES, 1):
    if needs_sumo and not shutil.which("sumo"):
        print(f"ok {number} {case.__name__} # SKIP SUMO is not installed")
        continue
    with tempfile.TemporaryDirectory() as scratch:
        case(scratch)
    print(f"ok {number} {case.__name__}", flush=True)
