"""The benchmark of a whole run of platoon-cli against SUMO's tlsCoordinator.py."""
import subprocess
import sys
import time
from pathlib import Path

import tap

COORDINATOR = Path("/usr/share/sumo/tools/tlsCoordinator.py")
SOUTHERN = "120,121,122,123,124,125,127,128,129"


def best_time(command):
    times = []
    for _ in range(7):
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(time.perf_counter() - started)
    return min(times)


def auto_against_the_coordinator(folder):
    network = tap.shared("corridors/tempe.csv")
    if not COORDINATOR.exists():
        raise tap.Skip("sumo-tools is not installed")
    sys.path.insert(0, str(tap.shared("judge")))
    from street import Street
    from utdf import Utdf

    original = Utdf(network)
    Street(original, SOUTHERN.split(","), "EB", folder).coordinator(original)
    theirs = best_time([sys.executable, COORDINATOR, "-n", folder / "net.xml",
                        "-r", folder / "rou1.xml", "-a", folder / "shown.add.xml",
                        "-o", folder / "offsets.xml"])
    tap.cli("convert", network, "--signals", SOUTHERN, "-o", folder / "street.platoon")
    ours = best_time([tap.CLI, "optimize", folder / "street.platoon", "--keep", "cycle,splits"])
    print(f"# auto {ours:.3f} s, tlsCoordinator.py {theirs:.3f} s, ratio {ours / theirs:.2f}")


tap.main([auto_against_the_coordinator])
