"""Builds the libraries of libraries.toml with MinGW, into a cache outside the checkout."""
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import time
import tomllib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "platoon-windows"
PREFIX = CACHE / "prefix"
CROSS_FILE = CACHE / "cross.ini"
HOST = "x86_64-w64-mingw32"
JOBS = str(len(os.sched_getaffinity(0)))
CCACHE = ["ccache"] if shutil.which("ccache") else []
os.environ["CCACHE_DEPEND"] = "1"  # or it reads windows.h twice for every file
CC, CXX = f"{HOST}-gcc-posix", f"{HOST}-g++-posix"

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


@dataclass
class Library:
    """A table of libraries.toml, which explains the members."""
    name: str
    meson: str | None = None
    cmake: str | None = None
    configure: str | None = None
    folder: str = "."
    make: list[str] = field(default_factory=lambda: ["install"])
    omit: list[str] = field(default_factory=list)
    suites: list[str] = field(default_factory=lambda: ["bookworm", "bookworm-security"])
    upstream: bool = False
    offer: bool = False
    apart: bool = field(default=False, repr=False)

    @property
    def patch(self) -> Path:
        return HERE / "patches" / f"{self.name}.patch"

    @property
    def sources(self) -> Path:
        return CACHE / "sources" / self.name

    @property
    def license(self) -> Path:
        return CACHE / "licenses" / f"{self.name}.txt"

    @property
    def stamp(self) -> Path:
        patch = self.patch.read_bytes() if self.patch.exists() else b""
        digest = hashlib.sha256(repr(self).encode() + patch).hexdigest()[:16]
        return CACHE / "built" / self.name / digest


def read_table() -> list[Library]:
    table = tomllib.loads((HERE / "libraries.toml").read_text("utf-8"))
    return [Library(name, **row) for name, row in table.items()]


def missing() -> list[Library]:
    return [library for library in read_table() if not library.stamp.exists()]


def run(*command: str | Path, cwd: Path = CACHE) -> None:
    """Shows what the command printed only if it fails."""
    result = subprocess.run(command, cwd=cwd, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True, errors="replace")
    if result.returncode != 0:
        sys.exit(f"{result.stdout[-8000:]}\nThis failed in {cwd}: {shlex.join(map(str, command))}")


def mirror_of(suite: str) -> str:
    """The one that this system takes its own packages from."""
    label = "Debian-Security" if suite.endswith("-security") else "Debian"
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)", f"Label: {label}"]
    mirrors = subprocess.check_output(query, text=True).split()
    if not mirrors:
        sys.exit(f"APT knows no source labeled {label}. Add one, and run apt-get update.")
    return mirrors[0]


def apt_get(suites: list[str]) -> list[str]:
    """With lists of its own, so that the system needs no deb-src entry."""
    apt = CACHE / "apt" / "+".join(suites)
    command = ["apt-get", "-qq", "-oDir::Etc::SourceList=/dev/null",
               f"-oDir::Etc::SourceParts={apt}", f"-oDir::State::Lists={apt}/lists",
               f"-oDir::Cache={apt}"]
    if not apt.exists():
        (apt / "lists/partial").mkdir(parents=True)
        (apt / "debian.list").write_text("".join(
            f"deb-src [signed-by={KEYRING}] {mirror_of(suite)} {suite} main\n" for suite in suites))
        run(*command, "--error-on=any", "update")
    return command


def download(library: Library) -> None:
    shutil.rmtree(library.sources, ignore_errors=True)
    library.sources.mkdir(parents=True)
    listing = subprocess.check_output(
        [*apt_get(library.suites), "source", "--only-source", "--print-uris", library.name],
        text=True)
    for line in listing.splitlines():
        if line.startswith("'") and (".orig." in line or not library.upstream):
            address, name, _, checksum = shlex.split(line)
            run("/usr/lib/apt/apt-helper", "download-file", address, library.sources / name,
                checksum)


def unpack(library: Library, tree: Path) -> None:
    if library.upstream:
        tree.mkdir()
        run("tar", "-xf", *library.sources.iterdir(), "--strip-components=1", cwd=tree)
    else:
        run("dpkg-source", "--no-copy", "-x", *library.sources.glob("*.dsc"), tree)
    if library.patch.exists():
        run("patch", "-p1", "-i", library.patch, cwd=tree)
    for folder in library.omit:
        (tree / folder / "meson.build").write_text("")
    if library.meson is not None and (tree / "po/LINGUAS").exists():
        shutil.copy(HERE.parent / "po/LINGUAS", tree / "po")
    # With one date on all files, make does not ask for the authors' version of Automake.
    run("find", tree, "-exec", "touch", "-h", "-d", "2023-06-10", "{}", "+")


def keep_license(library: Library, tree: Path) -> None:
    patterns = "debian/copyright", "COPYING*", "LICEN[CS]E*", "License*", "Copyright", "COPYRIGHT"
    files = [path for pattern in patterns for path in sorted(tree.glob(pattern)) if path.is_file()]
    library.license.parent.mkdir(exist_ok=True)
    library.license.write_bytes(b"\n\n".join(path.read_bytes() for path in files))


def compile_and_install(library: Library, tree: Path) -> None:
    top = tree / library.folder
    if library.meson is not None:
        run("meson", "setup", "_build", "--cross-file", CROSS_FILE, f"--prefix={PREFIX}",
            "--libdir=lib", "--wrap-mode=nodownload", "-Ddebug=false", "-Doptimization=2",
            *shlex.split(library.meson), cwd=top)
        run("ninja", "-C", "_build", "-j", JOBS, "install", cwd=top)
    elif library.cmake is not None:
        launcher = "".join(CCACHE)
        run("cmake", "-B", "_build", "-GNinja", "-DCMAKE_SYSTEM_NAME=Windows",
            "-DCMAKE_SYSTEM_PROCESSOR=x86_64", f"-DCMAKE_RC_COMPILER={HOST}-windres",
            f"-DCMAKE_C_COMPILER={CC}", f"-DCMAKE_C_COMPILER_LAUNCHER={launcher}",
            f"-DCMAKE_CXX_COMPILER={CXX}", f"-DCMAKE_CXX_COMPILER_LAUNCHER={launcher}",
            "-DCMAKE_BUILD_TYPE=None", "-DCMAKE_C_FLAGS=-O2", "-DCMAKE_CXX_FLAGS=-O2",
            f"-DCMAKE_FIND_ROOT_PATH=/usr/{HOST};{PREFIX}",
            "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY", "-DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY",
            f"-DCMAKE_INSTALL_PREFIX={PREFIX}", "-DCMAKE_INSTALL_LIBDIR:STRING=lib",
            "-DBUILD_SHARED_LIBS=ON", *shlex.split(library.cmake), cwd=top)
        run("ninja", "-C", "_build", "-j", JOBS, "install", cwd=top)
    elif library.configure is not None:
        run("./configure", f"--host={HOST}", "--build=x86_64-linux-gnu", f"--prefix={PREFIX}",
            "--enable-shared", "--disable-static", "--disable-dependency-tracking",
            f"CC={shlex.join([*CCACHE, CC])}", f"CXX={shlex.join([*CCACHE, CXX])}",
            "CFLAGS=-O2", "CXXFLAGS=-O2 -std=gnu++14 -DNDEBUG", f"CPPFLAGS=-I{PREFIX}/include",
            f"LDFLAGS=-L{PREFIX}/lib", "PKG_CONFIG=pkg-config", *shlex.split(library.configure),
            cwd=top)
        for arguments in library.make:
            run("make", "-j", JOBS, *shlex.split(arguments), cwd=top)


def prepare_prefix() -> None:
    (PREFIX / "lib/pkgconfig").mkdir(parents=True, exist_ok=True)
    shutil.copy(f"/usr/{HOST}/lib/pkgconfig/zlib.pc", PREFIX / "lib/pkgconfig")
    CROSS_FILE.write_text(f"""\
[binaries]
c = {[*CCACHE, CC]}
cpp = {[*CCACHE, CXX]}
ar = '{HOST}-ar'
strip = '{HOST}-strip'
windres = '{HOST}-windres'
pkgconfig = 'pkg-config'
glib-compile-resources = 'glib-compile-resources'
glib-compile-schemas = 'glib-compile-schemas'

[properties]
pkg_config_libdir = '{PREFIX}/lib/pkgconfig'
needs_exe_wrapper = true

[built-in options]
c_args = ['-I{PREFIX}/include']
cpp_args = ['-I{PREFIX}/include']
c_link_args = ['-L{PREFIX}/lib']
cpp_link_args = ['-L{PREFIX}/lib']

[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
""")


def build(library: Library) -> None:
    started = time.monotonic()
    tree = CACHE / "work" / library.name
    for stale in tree, library.stamp.parent:
        shutil.rmtree(stale, ignore_errors=True)
    tree.parent.mkdir(exist_ok=True)
    unpack(library, tree)
    keep_license(library, tree)
    compile_and_install(library, tree)
    shutil.rmtree(tree)
    library.stamp.parent.mkdir(parents=True)
    library.stamp.touch()
    print(f"Built {library.name} in {time.monotonic() - started:.0f} s", flush=True)


def build_missing() -> None:
    if not (libraries := missing()):
        return
    prepare_prefix()
    shutil.rmtree(CACHE / "apt", ignore_errors=True)
    os.environ["PKG_CONFIG_LIBDIR"] = f"{PREFIX}/lib/pkgconfig"
    for library in libraries:
        download(library)
    print(f"Building {len(libraries)} libraries in {CACHE}", flush=True)
    # Much of the time goes to configuring, which uses one core.
    chains = [[library for library in libraries if library.apart == apart]
              for apart in (False, True)]
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda chain: list(map(build, chain)), chains))
