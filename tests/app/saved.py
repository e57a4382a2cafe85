"""Reads what the window saves, without any of Platoon's own code."""

import xml.etree.ElementTree as ElementTree


class Timing:
    def __init__(self, element):
        self.cycle = float(element.get("cycle"))
        self.start = float(element.get("start", 0))
        self.locks = element.get("locks", "").split()
        self.splits = {int(split.get("phase")): float(split.get("seconds")) for split in element}
        self.positions = {int(split.get("phase")): int(split.get("position", 0))
                          for split in element}

    def __eq__(self, other):
        return vars(self) == vars(other)


class Project:
    def __init__(self, path):
        self.path = path
        self.root = ElementTree.parse(path).getroot()
        self.plans = {plan.get("name"): [Timing(timing) for timing in plan]
                      for plan in self.root.iter("plan")}

    def plan(self, name):
        return self.root.find(f"plan[@name='{name}']")


def save(window):
    """Saves the window's project under a new name, after any job that is running."""
    path = window.folder / f"saved-{len(list(window.folder.glob('saved-*')))}.platoon"
    window.action("save-as", path)
    window.until(path.exists, "the saved file")
    return Project(path)


def save_when(window, condition):
    """Saves until the project meets `condition`, as keys and clicks arrive in their own time."""
    def probe():
        project = save(window)
        return project if condition(project) else None

    return window.until(probe, "a change in the project")
