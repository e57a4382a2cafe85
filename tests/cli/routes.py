"""Figures and plans follow the route, however its signals are stored and their legs numbered."""
import json
import subprocess
import xml.etree.ElementTree as ElementTree

import tap
from scramble import scramble

DATA = tap.SOURCE / "tests/io/data/version-1"
PROJECTS = [tap.STUDY, tap.STUDY.with_stem("korean")] + [
    DATA / f"{name}.platoon"
    for name in ("actuated", "cuts", "elm-street", "periods", "shapes", "shared-controller")]
METHODS = ("auto", "ks", "ks-printed", "ks-original", "maxband", "multiband", "hill-climb",
           "band-hill-climb")


def answer(project, arguments):
    run = subprocess.run([tap.CLI, *arguments, project, "--json"], capture_output=True,
                         encoding="utf-8")
    if run.returncode:
        return {"refusal": run.stderr.replace(str(project), "PROJECT")}
    said = json.loads(run.stdout)
    said.pop("solve_s", None)
    return said


def differences(plain, scrambled, place=""):
    if isinstance(plain, list) and isinstance(scrambled, list):
        plain, scrambled = dict(enumerate(plain)), dict(enumerate(scrambled))
    if isinstance(plain, dict) and isinstance(scrambled, dict):
        for key in {**plain, **scrambled}:
            yield from differences(plain.get(key), scrambled.get(key), f"{place}/{key}")
    elif plain != scrambled:
        yield f"{place}: {plain!r} became {scrambled!r}"


def restore_controller_order(plain, scrambled, target):
    """The hill climbs visit the controllers as the file lists them."""
    tree = ElementTree.parse(scrambled)
    root = tree.getroot()
    places = [place for place, element in enumerate(root) if element.tag == "controller"]
    for place, controller in zip(places, ElementTree.parse(plain).findall("controller")):
        root[place] = controller
    tree.write(target, encoding="UTF-8", xml_declaration=True)


def case(project):
    def is_the_same_scrambled(folder):
        plain, scrambled = folder / "plain.platoon", folder / "scrambled.platoon"
        tap.cli("convert", project, "-o", plain)
        scramble(plain, scrambled)
        for_climbs = folder / "for-climbs.platoon"
        restore_controller_order(plain, scrambled, for_climbs)
        plans = [plan.get("name") for plan in ElementTree.parse(plain).findall("plan")]
        narrow = ["--cycle", "140:150:10"]
        questions = [["evaluate", "--plan", plan] for plan in plans]
        questions += [["optimize", "--method", "ks", "--plan", plan, "--cycle", "60:150:10"]
                      for plan in plans]
        if not tap.SANITIZED:
            questions += [["optimize", "--method", method, *narrow] for method in METHODS]
        refused = 0
        for arguments in questions:
            expected = answer(plain, arguments)
            climbs = any(word.endswith("hill-climb") for word in arguments)
            other = answer(for_climbs if climbs else scrambled, arguments)
            found = list(differences(expected, other))
            assert not found, f"{arguments}:\n" + "\n".join(found[:10])
            refused += "refusal" in expected
        assert refused <= 1, "too few plans were compared"

    is_the_same_scrambled.__name__ = f"{project.stem}_is_the_same_scrambled"
    return is_the_same_scrambled


tap.main([case(project) for project in PROJECTS])
