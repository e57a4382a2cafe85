"""Stores a project's street in another way, which must change nothing that is said of it."""
import random
import xml.etree.ElementTree as ElementTree

# Both keep left turns left, and facing legs facing.
HALF_TURN = {"behind": "ahead", "ahead": "behind", "right": "left", "left": "right"}
QUARTER_TURN = {"behind": "right", "ahead": "left", "right": "ahead", "left": "behind"}
ALL_PATTERNS = "I II III IV"


def from_the_other_leg(patterns):
    return " ".join({"I": "II", "II": "I"}.get(name, name) for name in patterns.split())


def renumber_legs(root, signal, names):
    holders = [signal] + [element for element in root.iter()
                          if element.get("signal") == signal.get("id")]
    for element in (inner for holder in holders for inner in holder.iter()):
        for key in ("side", "from", "to"):
            if element.get(key) in names:
                element.set(key, names[element.get(key)])
    main, cross = (signal.get(key, ALL_PATTERNS) for key in ("patterns", "cross-patterns"))
    if names is QUARTER_TURN:
        main, cross = from_the_other_leg(cross), main
    else:
        main, cross = from_the_other_leg(main), from_the_other_leg(cross)
    signal.attrib.update({"patterns": main, "cross-patterns": cross})


def shuffle(root, tag, chance):
    places = [place for place, element in enumerate(root) if element.tag == tag]
    for place, element in zip(places, chance.sample([root[i] for i in places], len(places))):
        root[place] = element


def scramble(source, target, seed=1):
    """Shuffles the signals, controllers and links of a version 2 file, and renumbers the legs."""
    tree, chance = ElementTree.parse(source), random.Random(seed)
    root = tree.getroot()
    for number, signal in enumerate(root.findall("signal")):
        if number % 3 < 2:
            renumber_legs(root, signal, (QUARTER_TURN, HALF_TURN)[number % 3])
    for tag in ("signal", "controller", "link"):
        shuffle(root, tag, chance)
    tree.write(target, encoding="UTF-8", xml_declaration=True)
