"""An icon theme of PNG files, because GTK cannot draw SVG without librsvg, which needs Rust."""
import hashlib
import re
import shutil
import tempfile
from pathlib import Path

from libraries import CACHE, HERE, run

SOURCE = HERE.parent
SIZES = 16, 32, 128
# The programs that ask for icons by name.
USERS = "platoon.exe", "libadwaita-1-0.dll", "libgtk-4-1.dll"


def render(drawing: Path) -> Path:
    """A folder in the cache with the icon at every size."""
    digest = hashlib.sha256(drawing.read_bytes() + repr((drawing.name, SIZES)).encode())
    rendered = CACHE / "icons" / digest.hexdigest()[:16]
    if not rendered.exists():
        draft = rendered.with_suffix(".draft")
        for size in SIZES:
            folder = draft / f"{size}x{size}"
            folder.mkdir(parents=True, exist_ok=True)
            if drawing.stem.endswith("-symbolic"):
                run("gtk4-encode-symbolic-svg", drawing, folder.name, "--output", folder)
            else:
                run("rsvg-convert", f"--width={size}", f"--output={folder / drawing.stem}.png",
                    drawing)
        draft.rename(rendered)
    return rendered


def make_theme(theme: Path, programs: Path) -> None:
    code = b"".join((programs / user).read_bytes() for user in USERS)
    named = {name.decode() for name in re.findall(rb"(?<![a-z-])[a-z-]+-symbolic", code)}
    with tempfile.TemporaryDirectory() as adwaita:
        run("tar", "-xf", *(CACHE / "sources/libadwaita-1").glob("*.orig.tar.xz"), "-C", adwaita,
            "--wildcards", "*/src/icons")
        drawings = [path for path in Path("/usr/share/icons/Adwaita/scalable").rglob("*.svg")
                    if path.stem in named]
        for own in Path(adwaita), SOURCE / "ui/icons", SOURCE / "data/icons":
            drawings += own.rglob("*.svg")
        for drawing in drawings:
            shutil.copytree(render(drawing), theme, dirs_exist_ok=True)
    (theme / "index.theme").write_text(
        f"[Icon Theme]\nName=Hicolor\nDirectories={','.join(f'{s}x{s}' for s in SIZES)}\n"
        + "".join(f"\n[{s}x{s}]\nSize={s}\nType=Fixed\n" for s in SIZES))
