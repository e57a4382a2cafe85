"""Installs Platoon under Wine and tries it as a user would. windows/check runs this."""
import json
import os
import pty
import re
import shutil
import signal
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Iterator

import libraries
import package
import tap
from platoon import Installation
from wine import PATIENCE_S, fresh_wine, until

HERE = Path(__file__).resolve().parent
UNINSTALL_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Platoon"
CORRIDORS = {"sedona.csv": "20,14,9,10,7,3", "chattanooga.csv": "2,33,4,8,11,22,19,16"}


def compile_tool(name: str, program: Path) -> Path:
    program.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run([libraries.CC, "-municode", "-o", program, HERE / f"{name}.c"], check=True)
    return program


def files_in(folder: Path) -> set[Path]:
    return {path.relative_to(folder) for path in folder.rglob("*")}


def pdf_text(path: Path) -> str:
    return subprocess.check_output(["pdftotext", path, "-"], encoding="utf-8")


def it_replaces_an_older_copy(it: Installation) -> None:
    old = it.wine.home / "old"
    (old / "bin").mkdir(parents=True)
    (old / "bin/obsolete.dll").touch()
    package.pack_installer(old, "0.0.1", it.wine.home / "old-setup.exe")
    it.wine.run(it.wine.home / "old-setup.exe", "/S")
    assert files_in(it.folder) == files_in(old) | {Path("uninstall.exe")}
    it.install()
    assert files_in(it.folder) == files_in(package.BUNDLE) | {Path("uninstall.exe")}
    assert package.version() in it.wine.run("reg", "query", UNINSTALL_KEY, "/v", "DisplayVersion")


def the_programs_have_their_resources(it: Installation) -> None:
    for name, subsystem in ("platoon.exe", "Windows GUI"), ("platoon-cli.exe", "Windows CUI"):
        program = it.bin / name
        assert subsystem in it.wine.host(f"{libraries.HOST}-objdump", "-p", program)
        assert "type=group_icon" in it.wine.host("wrestool", program)
        manifest = it.wine.host("wrestool", "--extract", "--raw", "--type=24", program)
        assert all(word in manifest for word in ("asInvoker", "dpiAware", "longPathAware", "UTF-8"))
        version = subprocess.check_output(["wrestool", "--extract", "--raw", "--type=16", program])
        assert package.version().encode("utf-16le") in version
    assert b'level="asInvoker"' in package.INSTALLER.read_bytes()


def licenses_and_sources_come_with_it(it: Installation) -> None:
    sources = it.wine.host("tar", "-tf", package.SOURCES)
    for library in libraries.read_table():
        notice = (it.folder / "licenses" / library.license.name).read_text("utf-8", "replace")
        assert "copyright" in notice.lower(), library.name
        assert not library.offer or re.search(f"/{re.escape(library.name)}_.*orig", sources)
    assert "windows/patches/pango1.0.patch" in sources


def the_c_tests_pass(it: Installation) -> None:
    tools = compile_tool("pdftotext", it.wine.drive / "tools/pdftotext.exe").parent
    tests = json.loads((package.BUILD / "meson-info/intro-tests.json").read_text())
    programs = [Path(test["cmd"][0]) for test in tests if test["cmd"][0].endswith(".exe")]

    def run(program: Path) -> str:
        installed = Path(shutil.copy(program, it.bin))
        status, output = it.wine.attempt(
            installed, WINEPATH=it.wine.path(tools), PLATOON_SOURCE_DIR=it.wine.path(tap.SOURCE),
            PLATOON_BUILD_DIR=it.wine.path(it.work))
        installed.unlink()
        if status != 0:
            print(f"{program.name} ended with {status}:\n{output[-2000:]}", file=sys.stderr)
        return output + (f"\nnot ok {program.name}\n" if status != 0 else "")

    with ThreadPoolExecutor(int(libraries.JOBS)) as pool:
        results = "".join(pool.map(run, programs))
    (package.BUILD / "c-tests.tap").write_text(results, "utf-8")
    assert programs and "\nnot ok" not in results and "pdftotext is not installed" not in results


def assert_same_plans(it: Installation, requests: list[list[str | Path]]) -> None:
    def compare(number: int, request: list[str | Path]) -> None:
        here, there = it.work / f"linux-{number}.platoon", it.work / f"윈도-{number}.platoon"
        tap.cli("optimize", *request, "-o", here, LANGUAGE="en")
        it.cli("optimize", *request, "-o", there)
        assert here.read_bytes() == there.read_bytes(), request

    with ThreadPoolExecutor(int(libraries.JOBS)) as pool:
        list(pool.map(compare, range(len(requests)), requests))


def samples_get_the_plans_of_linux(it: Installation) -> None:
    requests: list[list[str | Path]] = [[path] for path in sorted(it.samples.iterdir())]
    for method in "ks", "maxband", "multiband", "hill-climb":
        requests.append([it.samples / "study.platoon", "--method", method])
    assert_same_plans(it, requests)


def real_corridors_get_the_plans_of_linux(it: Installation) -> None:
    assert_same_plans(it, [[tap.shared(f"corridors/{name}"), "--signals", signals]
                           for name, signals in CORRIDORS.items()])


def it_follows_the_system_and_prints_korean(it: Installation) -> None:
    report = it.work.joinpath(*["아주 긴 폴더 이름 " * 4 + "끝"] * 6, "보고서.pdf")
    report.parent.mkdir(parents=True)
    assert len(it.wine.path(report)) > 260
    # Without the variable, only Windows can tell the language.
    it.wine.run("cmd", "/c", "set", "LC_ALL=&", it.bin / "platoon-cli.exe", "convert",
                it.samples / "korean.platoon", "-o", report, **it.wine.korean)
    assert "시공도" in pdf_text(report)
    fonts = it.wine.host("pdffonts", report)
    assert "Malgun" in fonts and "Noto" not in fonts, fonts
    assert "Make a plan" in it.cli("--help")


def an_english_console_shows_korean(it: Installation) -> None:
    ours, theirs = pty.openpty()
    shown = b""
    command = it.wine.command(it.bin / "platoon-cli.exe", "evaluate", it.work / "없는파일.csv")
    with subprocess.Popen(command, env=it.wine.environment, stdin=theirs, stdout=theirs,
                          stderr=theirs) as process, open(ours, "rb", 0) as console:
        os.close(theirs)
        assert process.wait(PATIENCE_S) == 2
        with suppress(OSError):  # which is how a terminal ends
            while block := console.read(4096):
                shown += block
    assert "없는파일.csv”" in re.sub(r"\x1b\[[?\d;]*\w|\s", "", shown.decode()), shown


def the_portable_copy_runs(it: Installation) -> None:
    with zipfile.ZipFile(package.PORTABLE) as archive:
        archive.extractall(it.work)
    assert files_in(it.work / "Platoon") == files_in(package.BUNDLE)
    assert "사용법" in it.wine.run(it.work / "Platoon/bin/platoon-cli.exe", "--help", LANGUAGE="ko")


def the_window_opens_optimizes_saves_and_exports(it: Installation) -> None:
    project = Path(shutil.copy(it.samples / "korean.platoon", it.work / "세종대로.platoon"))
    with it.window(project) as window:
        window.find("^세종대로 – Platoon$")
        window.action("optimize")
        window.action("save")
        for kind in "pdf", "xlsx", "svg", "png":
            window.action(f"export-{kind}", project.with_suffix(f".{kind}"))
        window.until(project.with_suffix(".png").exists, "the exports")
        assert 'name="Proposed"' in project.read_text("utf-8")
        assert "Time-space diagram" in pdf_text(project.with_suffix(".pdf"))
        assert zipfile.is_zipfile(project.with_suffix(".xlsx"))

        # A second double click goes to the running program, which no installer may disturb.
        it.wine.run("start", "/wait", it.samples / "study.platoon")
        window.find("^study – Platoon$")
        assert it.wine.attempt(package.INSTALLER, "/S")[0] == 2
    assert (it.state / "window.ini").exists()


def the_window_uses_the_system(it: Installation) -> None:
    """Its Start menu entry, file dialog, browser and SUMO, and the profile for recovery."""
    sumo = it.wine.drive / "Program Files (x86)/Eclipse/Sumo/bin"
    browser = compile_tool("witness", it.wine.drive / "tools/browser.exe")
    sumo.mkdir(parents=True)
    for name in "sumo.exe", "netconvert.exe":
        shutil.copy(browser, sumo / name)
    it.wine.set_value(r"HKCR\.html", "", "page")
    it.wine.set_value(r"HKCR\page\shell\open\command", "", f'"{it.wine.path(browser)}" "%1"')

    def record_of(program: Path) -> str:
        record = program.with_suffix(".exe.txt")
        return record.read_text("utf-16le") if record.exists() else ""

    with it.window(it.shortcut, **it.wine.korean, LANGUAGE="en") as window:
        window.press_until("F1", "Platoon", lambda: record_of(browser))
        assert it.wine.path(it.folder / "share/doc/platoon/manual.html") in record_of(browser)

        window.action("open-sample", "study")
        window.action("optimize-offsets")
        window.until(lambda: list(it.state.glob("recovery/*.platoon")), "a copy for recovery")
        window.action("save")
        # Saving takes the copy away.
        window.press_until("Return", "^Save As$", lambda: not list(it.state.glob("recovery/*")))

        window.action("simulate")
        assert "unseen" in window.until(lambda: record_of(sumo / "netconvert.exe"), "SUMO")
    shutil.rmtree(sumo)


def it_uninstalls_and_keeps_the_users_files(it: Installation) -> None:
    (it.folder / "mine.platoon").touch()
    it.wine.run(it.folder / "uninstall.exe", "/S")
    until(lambda: not (it.folder / "uninstall.exe").exists(), "the uninstaller")
    assert files_in(it.folder) == {Path("mine.platoon")} and not it.shortcut.exists()
    for key in UNINSTALL_KEY, *(rf"HKCU\Software\Classes\{name}"
                                for name in (".platoon", "Platoon.Project")):
        assert it.wine.attempt("reg", "query", key)[0] == 1, key


def main() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with fresh_wine() as wine:
        installation = Installation(wine)

        @contextmanager
        def installed(case_name: str) -> Iterator[Installation]:
            if case_name != it_replaces_an_older_copy.__name__:
                installation.ensure_installed()
            yield installation

        tap.main([it_replaces_an_older_copy, the_programs_have_their_resources,
                  licenses_and_sources_come_with_it, the_c_tests_pass,
                  samples_get_the_plans_of_linux, real_corridors_get_the_plans_of_linux,
                  it_follows_the_system_and_prints_korean, an_english_console_shows_korean,
                  the_portable_copy_runs, the_window_opens_optimizes_saves_and_exports,
                  the_window_uses_the_system, it_uninstalls_and_keeps_the_users_files], installed)


if __name__ == "__main__":
    main()
