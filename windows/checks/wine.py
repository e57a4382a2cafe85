"""A fresh Windows under Wine, on a display of its own, whose user has a Korean name."""
import os
import struct
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterator, TypeVar

from fontTools.ttLib import TTFont  # type: ignore

USER = "홍길동"
PATIENCE_S = int(os.environ.get("PLATOON_TEST_PATIENCE", 300))
FONTS = Path("/usr/share/fonts/truetype")
# It has no Noto. Free fonts take the names of those that come with Windows, in English and Korean.
STAND_INS = {
    "open-sans/OpenSans-Regular.ttf": ("Segoe UI", "Segoe UI", "Regular"),
    "open-sans/OpenSans-Bold.ttf": ("Segoe UI", "Segoe UI", "Bold"),
    "nanum/NanumGothic.ttf": ("Malgun Gothic", "맑은 고딕", "Regular"),
    "nanum/NanumGothicBold.ttf": ("Malgun Gothic", "맑은 고딕", "Bold"),
    "dejavu/DejaVuSans.ttf": ("Segoe UI Symbol", "Segoe UI Symbol", "Regular"),
}
ENGLISH_ID, KOREAN_ID = 0x409, 0x412

Found = TypeVar("Found")


def until(probe: Callable[[], Found], what: str) -> Found:
    """Polls until `probe` returns something true, and returns that."""
    deadline = time.monotonic() + PATIENCE_S
    while not (found := probe()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return found


def write_fonts(folder: Path) -> None:
    folder.mkdir()
    for source, (english, korean, style) in STAND_INS.items():
        font = TTFont(FONTS / source, recalcBBoxes=False)
        font["name"].names = []
        postscript = english.replace(" ", "") + style.replace("Regular", "")
        for language, family in (ENGLISH_ID, english), (KOREAN_ID, korean):
            full = f"{family} {style}".removesuffix(" Regular")
            for kind, text in (1, family), (2, style), (4, full), (6, postscript):
                font["name"].setName(text, kind, 3, 1, language)
        font["OS/2"].usWeightClass = 700 if style == "Bold" else 400
        font.save(folder / f"{postscript}.ttf")
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{folder}</dir><cachedir>{folder}</cachedir></fontconfig>")


class Wine:
    def __init__(self, home: Path, display: str) -> None:
        self.home = home
        self.drive = home / "wine/drive_c"
        self.profile = self.drive / "users" / USER
        self.environment = {
            "PATH": os.environ["PATH"], "HOME": str(home), "TMPDIR": str(home), "USER": USER,
            "XDG_RUNTIME_DIR": str(home), "DISPLAY": display, "LC_ALL": "C.UTF-8",
            "FONTCONFIG_FILE": str(home / "fonts/fonts.conf"), "G_DEBUG": "fatal-criticals",
            "WINEPREFIX": str(home / "wine"), "WINEDEBUG": "-all",
            # Or GLib asks for the console's code page, and hangs on the error that Wine gives.
            "LANG": "C.UTF-8",
            # Nothing is downloaded, no browser is started, and a crash waits for nobody.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winebrowser.exe,winedbg.exe="}
        self.korean = {"LOCPATH": str(home), "LC_ALL": "ko_KR.UTF-8"}

    def boot(self) -> None:
        write_fonts(self.home / "fonts")
        (self.home / "Documents").mkdir()
        self.host("localedef", "-i", "ko_KR", "-f", "UTF-8", self.home / "ko_KR.UTF-8")
        self.run("wineboot", "--init")
        self.set_value(r"HKCU\Software\Wine", "Version", "win10")
        # Pango cannot see the font that Wine gives to menus.
        logfont = struct.pack("<5i8B64s", -12, 0, 0, 0, 400, 0, 0, 0, 1, 0, 0, 0, 0,
                              "Segoe UI".encode("utf-16le"))
        self.set_value(r"HKCU\Control Panel\Desktop\WindowMetrics", "MessageFont", logfont.hex(),
                       "REG_BINARY")
        self.set_value(r"HKLM\Software\Microsoft\Windows NT\CurrentVersion\FontLink\SystemLink",
                       "Segoe UI", r"MALGUN.TTF,Malgun Gothic\0SEGUISYM.TTF,Segoe UI Symbol",
                       "REG_MULTI_SZ")
        self.stop()
        # It stays up between programs, but not for long if this script is killed.
        subprocess.run(["wineserver", f"-p{PATIENCE_S}"], env=self.environment, check=True,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def stop(self) -> None:
        for option in "--kill", "--wait":
            subprocess.run(["wineserver", option], env=self.environment, timeout=PATIENCE_S)

    def path(self, path: Path) -> str:
        """As Windows spells it."""
        if path.is_relative_to(self.drive):
            return "\\".join(["C:", *path.relative_to(self.drive).parts])
        return "\\".join(["Z:", *path.parts[1:]])

    def host(self, *command: str | Path | int) -> str:
        """Runs a Linux program, on the same display."""
        return subprocess.run(list(map(str, command)), env=self.environment, timeout=PATIENCE_S,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              encoding="utf-8").stdout

    def command(self, *words: str | Path) -> list[str]:
        return ["wine", *(self.path(word) if isinstance(word, Path) else word for word in words)]

    def attempt(self, *words: str | Path, **environment: str) -> tuple[int, str]:
        """The exit code, and all that was printed."""
        # Wine's own services would inherit a pipe and hold it open.
        with tempfile.TemporaryFile("a+", encoding="utf-8", errors="replace") as output:
            status = subprocess.call(self.command(*words), env=self.environment | environment,
                                     cwd=self.home, stdin=subprocess.DEVNULL, stdout=output,
                                     stderr=output, timeout=PATIENCE_S)
            output.seek(0)
            return status, output.read()

    def run(self, *words: str | Path, **environment: str) -> str:
        status, output = self.attempt(*words, **environment)
        assert status == 0, (words, status, output)
        return output

    def set_value(self, key: str, name: str, value: str, kind: str = "REG_SZ") -> None:
        self.run("reg", "add", key, *(["/v", name] if name else ["/ve"]), "/t", kind, "/d", value,
                 "/f")

    def windows(self, title: str) -> list[str]:
        """The IDs of the windows on screen whose titles match."""
        return self.host("xdotool", "search", "--onlyvisible", "--name", title).split()


@contextmanager
def fresh_wine(screen: str = "1366x768") -> Iterator[Wine]:
    with tempfile.TemporaryDirectory(prefix="platoon-wine-") as home, subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0",
             f"{screen}x24"], stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        wine = Wine(Path(home), ":" + server.stdout.readline().strip())
        try:
            wine.boot()
            yield wine
        finally:
            wine.stop()
            server.terminate()
