"""Platoon as its installer leaves it under Wine, and its window."""
import subprocess
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterator

import package
from wine import PATIENCE_S, Found, Wine, until

APP_ID = "io.github.platoon_timing.Platoon"


class Installation:
    def __init__(self, wine: Wine) -> None:
        self.wine = wine
        self.folder = wine.profile / "AppData/Local/Programs/Platoon"
        self.bin = self.folder / "bin"
        self.samples = self.folder / "share/platoon/samples"
        self.state = wine.profile / "AppData/Local/platoon"
        self.shortcut = (wine.profile /
                         "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Platoon.lnk")
        self.work = wine.profile / "신호 계획"
        self.work.mkdir(exist_ok=True)

    def install(self) -> None:
        # Wine keeps a shortcut's path in the system's code page, which must have the user's name.
        self.wine.run(package.INSTALLER, "/S", **self.wine.korean)

    def ensure_installed(self) -> None:
        if not (self.bin / "platoon.exe").exists():
            self.install()

    def is_in_use(self) -> bool:
        """GLib's bus outlives the window by some seconds."""
        return "gdbus" in self.wine.run("wmic", "process", "get", "name").replace("\0", "")

    def cli(self, *arguments: str | Path, **environment: str) -> str:
        return self.wine.run(self.bin / "platoon-cli.exe", *arguments, **environment)

    @contextmanager
    def window(self, opened: Path, **environment: str) -> Iterator["Window"]:
        """Opens a file or a shortcut as a double click does."""
        # Windows lays the user's file types over the machine's, but Wine does not.
        self.wine.run("reg", "copy", r"HKCU\Software\Classes", r"HKLM\Software\Classes", "/s",
                      "/f")
        with subprocess.Popen(self.wine.command("start", "/wait", opened), cwd=self.work,
                              env=self.wine.environment | environment, stdin=subprocess.DEVNULL,
                              stdout=2) as process:
            window = Window(self, process)
            try:
                window.find(".Platoon$|^Platoon$")
                yield window
                window.action("discard-and-quit")
                assert process.wait(PATIENCE_S) == 0
                until(lambda: not self.is_in_use(), "its programs to end")
            except BaseException:
                self.wine.host("import", "-window", "root", package.BUILD / "failed.png")
                window.kill()
                raise


class Window:
    def __init__(self, installation: Installation, process: subprocess.Popen[bytes]) -> None:
        self.installation, self.wine, self.process = installation, installation.wine, process

    def until(self, probe: Callable[[], Found], what: str) -> Found:
        def while_running() -> Found:
            # For a shortcut, "start" does not wait.
            assert not self.process.poll(), f"it failed before {what}"
            return probe()
        return until(while_running, what)

    def find(self, title: str) -> str:
        return self.until(lambda: self.wine.windows(title), f"a window “{title}”")[-1]

    def action(self, name: str, argument: str | Path | None = None) -> None:
        """Calls an application action. They run in order, each after the job before it."""
        text = self.wine.path(argument) if isinstance(argument, Path) else argument
        status, output = self.wine.attempt(
            self.installation.bin / "gdbus.exe", "call", "--session", f"--timeout={PATIENCE_S}",
            "--dest", APP_ID, "--object-path", "/" + APP_ID.replace(".", "/"), "--method",
            "org.gtk.Actions.Activate", name, "[]" if text is None else f"[<{ascii(text)}>]", "{}")
        assert status == 0 or "quit" in name, output  # it may be gone before it answers

    def press_until(self, key: str, title: str, probe: Callable[[], object]) -> None:
        """A key is lost if it comes before the window has the focus, which nothing tells."""
        def press() -> object:
            for window in self.wine.windows(title):
                self.wine.host("xdotool", "windowfocus", window, "key", key, "sleep", "1")
            return probe()
        self.until(press, f"the effect of {key}")

    def kill(self) -> None:
        self.wine.attempt("taskkill", "/f", "/im", "platoon.exe")
        self.process.wait(PATIENCE_S)
