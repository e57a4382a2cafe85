"""Builds Platoon for Windows, gathers all that it needs into one folder, and packs that."""
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import icons
import libraries
from libraries import CC, HERE, HOST, PREFIX, run

SOURCE = HERE.parent
BUILD = SOURCE / "build-windows"
BUNDLE = BUILD / "Platoon"
INSTALLER = BUILD / "platoon-setup.exe"
PORTABLE = BUILD / "platoon-portable.zip"
SOURCES = BUILD / "platoon-library-sources.tar"

# GLib's bus, by which a second launch hands its file to the first, and its starters of programs.
HELPERS = "gdbus.exe", "gspawn-win64-helper.exe", "gspawn-win64-helper-console.exe"
CATALOGS = "gtk40.mo", "libadwaita.mo", "glib20.mo"
# What is taken as Debian builds it, by the package that has its license.
READY_MADE = {"zlib": "libz-mingw-w64", "mingw-w64": "mingw-w64-common",
              "gcc": "gcc-mingw-w64-base", "adwaita-icon-theme": "adwaita-icon-theme",
              "nsis": "nsis-common"}


def compile_platoon(options: list[str]) -> None:
    # Lets ccache serve a checkout in another place.
    os.environ["CCACHE_BASEDIR"] = str(SOURCE)
    if not (BUILD / "build.ninja").exists():
        run("meson", "setup", BUILD, SOURCE, "--cross-file", libraries.CROSS_FILE, "--prefix=/",
            "-Ddebug=false", "-Doptimization=2", "-Dtests=false", *options)
    elif options:
        run("meson", "configure", BUILD, *options)
    run("ninja", "-C", BUILD, "-j", libraries.JOBS)


def version() -> str:
    return str(json.loads((BUILD / "meson-info/intro-projectinfo.json").read_text())["version"])


def add_dlls_of(program: Path) -> None:
    """One that neither the cache nor the compiler has is part of Windows."""
    headers = subprocess.check_output([f"{HOST}-objdump", "-p", program], text=True)
    for name in re.findall(r"DLL Name: (\S+)", headers):
        compilers = subprocess.check_output([CC, f"-print-file-name={name}"], text=True).strip()
        for path in PREFIX / "bin" / name, Path(compilers):
            if path.is_absolute() and path.exists() and not (program.parent / name).exists():
                add_dlls_of(Path(shutil.copy(path, program.parent)))


def add_programs() -> None:
    for name in HELPERS:
        shutil.copy(PREFIX / "bin" / name, BUNDLE / "bin")
    for program in sorted((BUNDLE / "bin").iterdir()):
        add_dlls_of(program)
    run(f"{HOST}-strip", *(BUNDLE / "bin").iterdir())


def add_data() -> None:
    share = BUNDLE / "share"
    for linux_only in "applications", "icons", "man", "metainfo", "mime":
        shutil.rmtree(share / linux_only)
    for folder in share.glob("locale/*/LC_MESSAGES"):
        for name in CATALOGS:
            shutil.copy(PREFIX / folder.relative_to(BUNDLE) / name, folder)
    (share / "glib-2.0/schemas").mkdir(parents=True)
    run("glib-compile-schemas", PREFIX / "share/glib-2.0/schemas", "--targetdir",
        share / "glib-2.0/schemas")
    icons.make_theme(share / "icons/hicolor", BUNDLE / "bin")


def add_licenses() -> None:
    folder = BUNDLE / "licenses"
    folder.mkdir()
    shutil.copy(SOURCE / "LICENSE", BUNDLE / "LICENSE.txt")
    for name, package in READY_MADE.items():
        shutil.copy(f"/usr/share/doc/{package}/copyright", folder / f"{name}.txt")
    table = libraries.read_table()
    for library in table:
        shutil.copy(library.license, folder)
    # Debian's notices refer to these by their paths.
    notices = b"".join(path.read_bytes() for path in folder.iterdir())
    (folder / "common-licenses").mkdir()
    for path in Path("/usr/share/common-licenses").iterdir():
        if f"common-licenses/{path.name}".encode() in notices:
            shutil.copy(path, folder / "common-licenses" / f"{path.name}.txt")
    offered = "".join(f"  {archive.name}\n" for library in table if library.offer
                      for archive in sorted(library.sources.glob("*.orig.*[!c]")))
    (folder / "README.txt").write_text(
        (HERE / "licenses.txt").read_text("utf-8").format(archive=SOURCES.name, offered=offered))


def pack_sources() -> None:
    with tarfile.open(SOURCES, "w") as archive:
        for library in libraries.read_table():
            if library.offer:
                archive.add(library.sources, f"sources/{library.name}")
        for name in "libraries.toml", "libraries.py", "patches":
            archive.add(HERE / name, f"windows/{name}")


def pack_installer(bundle: Path, its_version: str, installer: Path) -> None:
    """The uninstaller gets a list of the files, since the user's own may lie among them."""
    removals = installer.with_suffix(".nsh")
    with removals.open("w", encoding="utf-8") as script:
        for path in sorted(bundle.rglob("*"), reverse=True):
            inner = "\\".join(path.relative_to(bundle).parts)
            print("RMDir" if path.is_dir() else "Delete", f'"$INSTDIR\\{inner}"', file=script)
    run("makensis", "-WX", "-INPUTCHARSET", "UTF8", f"-DBUNDLE={bundle}",
        f"-DVERSION={its_version}", f"-DREMOVALS={removals}", f"-DOUTPUT={installer}",
        f"-DICON={BUILD}/windows/platoon.ico", HERE / "installer.nsi")


def main() -> None:
    libraries.build_missing()
    print("Building Platoon", flush=True)
    compile_platoon(sys.argv[1:])
    shutil.rmtree(BUNDLE, ignore_errors=True)
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", BUNDLE)
    add_programs()
    add_data()
    add_licenses()
    pack_installer(BUNDLE, version(), INSTALLER)
    shutil.make_archive(str(PORTABLE.with_suffix("")), "zip", BUILD, BUNDLE.name)
    pack_sources()
    for path in INSTALLER, PORTABLE, SOURCES:
        print(f"Wrote {path.relative_to(SOURCE)}, {path.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
