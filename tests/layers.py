"""Includes run one way, folders stay small, and only the window knows GTK."""
import graphlib
import re
import subprocess
from collections import Counter
from pathlib import PurePath

import tap

CORE = {"base", "model", "timing"}
MAY_INCLUDE = {
    "base": set(),
    "model": {"base"},
    "timing": {"base", "model"},
    "drives": {"base", "model"},
    "edit": CORE,
    "eval": CORE,
    "milp": set(),
    "optimize": CORE | {"eval", "milp"},
    "io": CORE | {"drives", "edit", "eval"},
    "sim": CORE | {"io"},
    "render": CORE | {"drives", "eval", "io", "sim"},
    "cli": CORE | {"drives", "edit", "eval", "io", "sim", "render", "optimize"},
    "app": CORE | {"drives", "edit", "eval", "io", "sim", "render", "optimize"},
}
# Inside these, a folder may include only those before it; "." is the top. The model's folders are
# one whole, as a project holds its parts and they answer questions about a project.
ORDERS = {
    "edit": "phasing geometry . network cells",
    "eval": "actuation flow network links measures problems benefits",
    "optimize": "core band ks search .",
    "io": "text sheet catalog utdf osm counts volumes signal-table police project .",
    "render": "canvas charts diagram map tables links sheets review report",
    "app": "document widgets cells diagram results compare signal map street tables workbench "
           "dialogs counts handover commands shell",
}
MOST_FILES_IN_A_FOLDER = 22


def sources():
    for path in sorted((tap.SOURCE / "src").rglob("*")):
        if path.suffix in (".c", ".h", ".cpp"):
            yield path, path.relative_to(tap.SOURCE / "src").parts[0], path.read_text("utf-8")


def includes_run_one_way(_):
    for path, folder, text in sources():
        included = set(re.findall(r'#include "(\w+)/', text))
        assert included <= MAY_INCLUDE[folder] | {folder}, path


def includes():
    """Each file of src with one that it includes, both without their extensions."""
    for path, _, text in sources():
        for included in re.findall(r'#include "([\w-]+/[\w/-]+)\.h"', text):
            yield path.relative_to(tap.SOURCE / "src").with_suffix(""), PurePath(included)


def rank(file):
    return ORDERS[file.parts[0]].split().index(file.parts[1] if len(file.parts) > 2 else ".")


def inner_folders_run_one_way(_):
    for file, included in includes():
        if file.parts[0] == included.parts[0] and file.parts[0] in ORDERS:
            assert rank(included) <= rank(file), (file, included)


def no_files_include_each_other(_):
    files = graphlib.TopologicalSorter()
    for file, included in includes():
        if file != included and file.parts[0] in ("edit", "optimize", "app"):
            files.add(file, included)
    files.prepare()


def folders_stay_small(_):
    counts = Counter(path.parent for path, _, _ in sources())
    assert max(counts.values()) <= MOST_FILES_IN_A_FOLDER, counts.most_common(1)


def design_page_names_every_folder(_):
    page = (tap.SOURCE / "docs/design.md").read_text("utf-8")
    folders = {path.parent.relative_to(tap.SOURCE / "src").as_posix() for path, _, _ in sources()}
    assert not [folder for folder in folders if f"`{folder}`" not in page]
    for name in re.findall(r"`([\w/-]+\.(?:c|h|cpp|py|ui|build))`", page):
        assert (tap.SOURCE / "src" / name).exists() or (tap.SOURCE / name).exists(), name


def only_the_window_knows_gtk(_):
    for path, folder, text in sources():
        assert folder == "app" or not re.search(r"#include <(gtk|gdk|adwaita)", text), path
    linked = subprocess.run(["ldd", tap.CLI], check=True, capture_output=True, text=True).stdout
    assert "libCbc" in linked and "libgtk" not in linked


def one_file_is_cpp(_):
    assert [path.name for path, _, _ in sources() if path.suffix == ".cpp"] == ["solve.cpp"]


def one_file_knows_the_platform(_):
    signs = r"G_OS_|_WIN32|__linux|__APPLE|<(unistd|fcntl|pthread|dirent|signal|sys/\w+)\.h>"
    signs += r"|\b(fopen|popen|system|fork|getenv|uselocale) \(|\"/(dev|proc|tmp|usr)\b"
    assert [path.name for path, _, text in sources() if re.search(signs, text)] == ["platform.c"]


def translated_files_are_listed(_):
    marked = [path for path, _, text in sources() if re.search(r"\b(N?C?_|ngettext) \(", text)]
    marked += [path for path in (tap.SOURCE / "ui").rglob("*.ui")
               if "translatable" in path.read_text("utf-8")]
    listed = (tap.SOURCE / "po" / "POTFILES").read_text("utf-8").split()
    missing = {path.relative_to(tap.SOURCE).as_posix() for path in marked} - set(listed)
    assert not missing, f"add to po/POTFILES: {sorted(missing)}"
    assert all((tap.SOURCE / name).exists() for name in listed)


tap.main([includes_run_one_way, inner_folders_run_one_way, no_files_include_each_other,
          folders_stay_small, design_page_names_every_folder,
          only_the_window_knows_gtk, one_file_is_cpp,
          one_file_knows_the_platform, translated_files_are_listed])
