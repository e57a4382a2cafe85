"""Reads what the window saves, without any of Platoon's own code."""

import xml.etree.ElementTree as ElementTree


class Timing:
    def __init__(self, element):
        self.cycle = float(element.get("cycle"))
        self.start = float(element.get("start", 0))
        self.locks = element.get("locks", "").split()
        splits = {int(split.get("phase")): split for split in element.findall("split")}
        self.splits = {phase: float(split.get("seconds")) for phase, split in splits.items()}
        self.positions = {phase: int(split.get("position", 0)) for phase, split in splits.items()}

    def __eq__(self, other):
        return vars(self) == vars(other)


class Project:
    def __init__(self, path):
        self.path = path
        self.root = ElementTree.parse(path).getroot()
        self.controllers = [controller.get("id") for controller in self.root.iter("controller")]
        self.plans = {plan.get("name"): [Timing(self._timing(plan, index))
                                         for index in range(len(self.controllers))]
                      for plan in self.root.iter("plan")}

    def plan(self, name):
        return self.root.find(f"plan[@name='{name}']")

    def zones(self, name):
        """The IDs of the controllers in each zone of a plan."""
        return [[timing.get("controller") for timing in zone]
                for zone in self.plan(name).findall("zone")]

    def phasing(self, name, controller):
        timing = self._timing(self.plan(name), controller)
        if holder := timing.get("phasing-of-plan"):
            timing = self._timing(self.root.findall("plan")[int(holder) - 1], controller)
        return timing.find("phasing")

    def outbound_roads(self):
        """The end of each link at which outbound traffic arrives, in the order of the street."""
        return [self.root.find(f"link/end[@signal='{at.get('signal')}'][@side='{at.get('from')}']")
                for at in self.root.find("route")[1:]]

    def _timing(self, plan, controller):
        return plan.find(f"zone/timing[@controller='{self.controllers[controller]}']")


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
