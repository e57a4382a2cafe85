"""Version 1 projects give the answers that the release which wrote them gave.

The traffic model's estimates have been corrected since, so they and the plans that are searched on
them need only keep their keys. The other methods give the same plans with the HCM's drivers, for
whom the release shared out the splits."""
import csv
import json
import lzma
import math
import re
import subprocess

import tap

DATA = tap.SOURCE / "tests/io/data/version-1"
BUFFER_S = 3
SECTIONS = ("[Links]", "[Lanes]", "[Timeplans]", "[Phases]")
ESTIMATES = {"arrivals_on_green", "capacity_vph", "delay_s", "index", "los", "queue_m", "speed_mps",
             "stops", "stops_per_trip", "travel_time_s", "v_c"}
ESTIMATED_WARNINGS = "queue can reach|is over capacity"
NEW_FILE = "no longer fits the imported file"
SAME_IN_KEPT_FILE = (r"\[Lanes\] (Lanes|Volume|(Perm)?Phase\d) |\[Timeplans\] Refer"
                     r"|\[Phases\] (BRP|Start|End|Yellow|AllRed|MinGreen|Walk|DontWalk) ")


def utdf_cells(path):
    """The filled cells, as {"[Phases] Start 7": {"D2": "20"}}, less those of unused phases."""
    records, section, header = {}, "", []
    for row in csv.reader(path.read_text(encoding="utf-8-sig").splitlines()):
        if len(row) == 1 and row[0].startswith("["):
            section = row[0]
        elif row[:1] == ["RECORDNAME"]:
            header = row
        elif section in SECTIONS and len(row) > 2:
            records[f"{section} {row[0]} {row[1]}"] = {
                column: cell for column, cell in zip(header[2:], row[2:]) if cell}
    for name in [name for name in records if name.startswith("[Phases] BRP ")]:
        in_use = records[name.replace("BRP", "Start")]
        records[name] = {phase: place for phase, place in records[name].items() if phase in in_use}
    return records


def answer(project, arguments, folder):
    """All that one command says. `convert` and `optimize` also export their plan."""
    export = folder / "export.csv"
    export.unlink(missing_ok=True)
    output = [] if arguments[0] == "evaluate" else ["-o", export]
    drivers = ["--drivers", "hcm"] if arguments[0] == "optimize" else []
    run = subprocess.run([tap.CLI, *arguments, *drivers, project, "--json", *output],
                         capture_output=True, encoding="utf-8")
    if run.returncode:
        message = run.stderr.splitlines()[-1]
        return {"status": run.returncode,
                "refusal": message.replace(str(project), "PROJECT").replace(str(export), "EXPORT")}
    return {"status": 0, "json": json.loads(run.stdout), "utdf": output and utdf_cells(export)}


def without_falls(warnings):
    """The release did not tell of a lane group whose LOS falls."""
    kept = (re.sub(r"; it falls from LOS .*", "", warning) for warning in warnings)
    return [warning for warning in kept if " falls from LOS " not in warning]


def kind(value):
    """What a script may rely on. Any figure can be null where it does not apply."""
    return "value" if value is None or isinstance(value, (int, float, str)) else type(value)


def differences(released, today, place, exact):
    """Today's answer may have further keys and warnings, but no further phase, nor cell in a UTDF
    record. Unless it is `exact`, it need only have the same shape."""
    closed = exact and (place.endswith("/splits_s") or "/utdf/" in place)
    if place.endswith("/warnings"):
        released = [text for text in released if exact and not re.search(ESTIMATED_WARNINGS, text)]
        today = [warning for warning in without_falls(today) if warning in released]
    if place.endswith("/refusal") and "keep fewer offsets" in released:
        # The release blamed kept offsets for any missing band, even where only one was kept.
        released, today = True, "No plan was found with those bands" in today
    if isinstance(released, dict) and isinstance(today, dict) and not closed:
        for key, value in released.items():
            if key not in today:
                yield f"{place}/{key} is missing"
            else:
                yield from differences(value, today[key], f"{place}/{key}",
                                       exact and key not in ESTIMATES)
    elif isinstance(released, list) and isinstance(today, list) and len(released) == len(today):
        for index, pair in enumerate(zip(released, today)):
            yield from differences(*pair, f"{place}/{index}", exact)
    elif released != today and (exact or kind(released) != "value" or kind(today) != "value"):
        yield f"{place}: was {released!r:.300}, is {today!r:.300}"


def searches_on_the_model(arguments):
    method = arguments[arguments.index("--method") + 1] if "--method" in arguments else "auto"
    return arguments[0] == "optimize" and method in ("auto", "hill-climb", "band-hill-climb")


def questions_about(project, searches):
    """The default method takes most of the time, so only its first `searches` runs are asked."""
    for question in json.loads(lzma.decompress((DATA / f"{project.stem}.json.xz").read_bytes())):
        arguments = question["arguments"]
        is_search = arguments[0] == "optimize" and "--method" not in arguments
        searches -= is_search
        if not is_search or (searches >= 0 and not tap.SANITIZED):
            yield question


def without_buffer(project, folder):
    """Where pedestrians may clear during yellow, the release left no buffer before the next green.
    Its answers are those of today for walks that are shorter by the buffer."""
    text = project.read_text(encoding="utf-8")
    if 'ped-clear-in-yellow="true"' not in text:
        return project
    shorter = folder / "shorter.platoon"
    shorter.write_text(re.sub(r'(?<= walk=")[\d.]+', lambda s: f"{float(s[0]) - BUFFER_S:g}",
                              text), encoding="utf-8")
    return shorter


def allow_for_buffer(released):
    """The shorter walks show in the export."""
    for name, cells in released.items():
        if name.startswith("[Phases] Walk "):
            cells.update({phase: f"{float(s) - BUFFER_S:g}" for phase, s in cells.items()})


def allow_for_recalls(project, released, today):
    """The release left a signal that joins the coordination without recalls, so that its
    coordinated phases could be skipped. They now get one, which also moves their 170 yields."""
    ran_free = re.findall(r'<timing controller="(\d+)"[^>]* uncoordinated="true"',
                          project.read_text(encoding="utf-8"))
    for node in set(ran_free):
        named = released.get(f"[Timeplans] Reference Phase {node}", {}).get("DATA", "0")
        recalls = released.get(f"[Phases] Recall {node}", {})
        for phase in (f"D{number}" for number in divmod(int(named), 100)):
            if recalls.get(phase) == "0" and today[f"[Phases] Recall {node}"][phase] == "3":
                for name in (f"[Phases] {record} {node}"
                             for record in ("Recall", "Yield170", "LocalYield170")):
                    released[name][phase] = today[name][phase]


def allow_for_kept_file(released):
    """The release gave up the imported file once a signal was added. Its new file had other nodes
    and its own defaults, but the same lanes, volumes, phases and times."""
    warnings = released["json"].get("warnings", [])
    if any(NEW_FILE in warning for warning in warnings):
        warnings[:] = [warning for warning in warnings if NEW_FILE not in warning]
        released["utdf"] = {name: cells for name, cells in released["utdf"].items()
                            if re.match(SAME_IN_KEPT_FILE, name)}


def assert_answers(questions, original, folder):
    assert questions
    project = without_buffer(original, folder)
    found = []
    for question in questions:
        today = answer(project, question["arguments"], folder)
        assert today["status"] == question["answer"]["status"], (question["arguments"], today)
        if today.get("utdf"):
            allow_for_kept_file(question["answer"])
        if today.get("utdf") and project != original:
            allow_for_buffer(question["answer"]["utdf"])
        if today.get("utdf") and question["arguments"][0] == "optimize":
            allow_for_recalls(project, question["answer"]["utdf"], today["utdf"])
        found += differences(question["answer"], today, " ".join(question["arguments"]) + " ",
                             exact=not searches_on_the_model(question["arguments"]))
    assert not found, f"{len(found)} differences:\n" + "\n".join(found[:20])


def cases(project):
    def opens_as_released(folder):
        assert_answers(list(questions_about(project, math.inf)), project, folder)

    def is_saved_whole(folder):
        tap.cli("convert", project, "-o", folder / "saved.platoon")
        assert_answers(list(questions_about(project, 1)), folder / "saved.platoon", folder)

    for case in (opens_as_released, is_saved_whole):
        case.__name__ = f"{project.stem}_{case.__name__}"
        yield case


if __name__ == "__main__":
    PROJECTS = sorted(DATA.glob("*.platoon"))
    tap.main([case for project in PROJECTS for case in cases(project)])
