"""Includes run one way, and only the window knows GTK."""
import re
import subprocess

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


def sources():
    for path in sorted((tap.SOURCE / "src").rglob("*")):
        if path.suffix in (".c", ".h", ".cpp"):
            yield path, path.relative_to(tap.SOURCE / "src").parts[0], path.read_text("utf-8")


def includes_run_one_way(_):
    for path, folder, text in sources():
        included = set(re.findall(r'#include "(\w+)/', text))
        assert included <= MAY_INCLUDE[folder] | {folder}, path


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


tap.main([includes_run_one_way, only_the_window_knows_gtk, one_file_is_cpp,
          one_file_knows_the_platform, translated_files_are_listed])
