"""The benchmark of a whole run of platoon-cli against SUMO's tlsCoordinator.py."""
import resource
import subprocess
import sys
import time
from pathlib import Path

import tap

COORDINATOR = Path("/usr/share/sumo/tools/tlsCoordinator.py")
SOUTHERN = "120,121,122,123,124,125,127,128,129"


def processor_time():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def best_time(command):
    """Of wall or processor time, whichever is less; support/goal.h says why."""
    times = []
    for _ in range(7):
        wall, processor = time.perf_counter(), processor_time()
        subprocess.run(command, check=True, capture_output=True)
        times += [time.perf_counter() - wall, processor_time() - processor]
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
    assert ours <= theirs / 2, "the goal is half the time of tlsCoordinator.py"


tap.main([auto_against_the_coordinator])
