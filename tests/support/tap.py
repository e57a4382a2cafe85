"""Runs test functions as TAP cases, and platoon-cli for them."""
import json
import os
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

SOURCE = Path(os.environ.get("PLATOON_SOURCE_DIR", Path(__file__).resolve().parents[2]))
CLI = Path(os.environ.get("PLATOON_BUILD_DIR", SOURCE / "build")) / "src" / "cli" / "platoon-cli"
STUDY = SOURCE / "data" / "samples" / "study.platoon"


class Skip(Exception):
    """The case cannot run here."""


def shared(relative):
    """A file of the reference material; skips the case where that is absent."""
    path = SOURCE.parent / "shared" / relative
    if not path.exists():
        raise Skip("the reference material is absent")
    return path


def cli(*arguments, status=0, **environment):
    result = subprocess.run([CLI, *map(str, arguments)], capture_output=True, encoding="utf-8",
                            env={**os.environ, **environment})
    assert result.returncode == status, result
    return result


def cli_json(*arguments, **environment):
    return json.loads(cli(*arguments, "--json", **environment).stdout)


def main(cases):
    """Each case takes an empty folder. Arguments pick cases by a part of their names."""
    chosen = [case for case in cases
              if len(sys.argv) < 2 or any(word in case.__name__ for word in sys.argv[1:])]
    print(f"1..{len(chosen)}")
    for number, case in enumerate(chosen, 1):
        try:
            with tempfile.TemporaryDirectory() as folder:
                case(Path(folder))
            print(f"ok {number} {case.__name__}", flush=True)
        except Skip as reason:
            print(f"ok {number} {case.__name__} # SKIP {reason}", flush=True)
        except Exception:
            traceback.print_exc()
            print(f"not ok {number} {case.__name__}", flush=True)
