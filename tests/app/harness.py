"""Drives the real window on a display and a session bus of its own.

A test file defines functions that take a Window and ends with `harness.main([...])`. Each function
gets a fresh program and is one TAP case. Arguments pick cases by a part of their names.
A sanitized build looks for leaks in leaks.py, and in every test if PLATOON_TEST_LEAKS is set.
"""

import functools
import itertools
import os
import re
import select
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, Iterator, Optional, Sequence

from Xlib import X  # type: ignore
from Xlib.display import Display  # type: ignore
from Xlib.error import BadWindow, CatchError  # type: ignore
from Xlib.protocol.event import ClientMessage  # type: ignore

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
import tap  # noqa: E402

APP_ID = "io.github.platoon_timing.Platoon"
SOURCE, BUILD, shared = tap.SOURCE, tap.BUILD, tap.shared
PROGRAM = BUILD / "src/app/platoon"
SAMPLES = SOURCE / "data" / "samples"
PATIENCE_S = int(os.environ.get("PLATOON_TEST_PATIENCE", 90))
PING_SERIALS = itertools.count(1)


def run(*command: Any) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


@functools.cache
def x_display() -> Any:
    display = Display()
    display.screen().root.change_attributes(event_mask=X.SubstructureNotifyMask)  # hears pings
    return display


def x_windows(title: str) -> list[bytes]:
    """The IDs of the windows on screen whose titles match."""
    return subprocess.run(["xdotool", "search", "--onlyvisible", "--name", title],
                          capture_output=True).stdout.split()


def walk(node: Any) -> Iterator[Any]:
    """The visible accessibles from `node` down."""
    import pyatspi  # type: ignore

    yield node
    for child in node:
        if child is not None and child.getState().contains(pyatspi.STATE_VISIBLE):
            yield from walk(child)


def name_of(node: Any) -> str:
    """GTK 4.8 names a button with a mnemonic "_Save Save"; this gives "Save"."""
    name = str(node.name)
    first, second = name[:len(name) // 2], name[len(name) // 2 + 1:]
    return second if "_" in first and first.replace("_", "") == second else name


def names_of(node: Any) -> list[str]:
    """Newer GTK names a drop-down list after its choice, and describes it by its name."""
    return [name_of(node), *([node.description] if node.getRoleName() == "combo box" else [])]


def roles_of(node: Any) -> set[str]:
    """Its role, and the plainer one that GTK 4.8 gives to such a control."""
    role = str(node.getRoleName())
    return {role, "push button"} if role == "toggle button" else {role}


class Window:
    """One run of the program. `folder` is an empty directory for its files."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.process: Optional[subprocess.Popen[bytes]] = None

    def start(self, *arguments: Any, **environment: str) -> "Window":
        folders = {f"XDG_{kind}_HOME": str(self.folder / f".{kind.lower()}")
                   for kind in ("DATA", "STATE", "CONFIG")}
        run("xdotool", "mousemove", 0, 0)  # where it raises no tooltip
        self.process = subprocess.Popen(
            [PROGRAM, *arguments], cwd=self.folder, stdout=sys.stderr,
            env={**os.environ, **folders, **environment})
        self.root = self.until(self._application, "the window")
        self.focus()
        display = x_display()
        leader = display.create_resource_object("window", int(self.x_window)).get_full_property(
            display.get_atom("WM_CLIENT_LEADER"), X.AnyPropertyType)
        self.leader = display.create_resource_object("window", leader.value[0])
        return self

    def _application(self) -> Any:
        import pyatspi

        assert self.process
        for application in pyatspi.Registry.getDesktop(0):
            if application and application.get_process_id() == self.process.pid:
                return application if application.childCount else None
        return None

    def until(self, probe: Callable[[], Any], what: str = "a condition") -> Any:
        """Polls until `probe` returns something true, and returns that."""
        from gi.repository import GLib  # type: ignore

        deadline = time.monotonic() + PATIENCE_S
        while time.monotonic() < deadline:
            assert self.process and self.process.poll() is None, f"it ended before {what}"
            while GLib.MainContext.default().iteration(False):
                pass
            try:
                found = probe()
                if found is not None and (found or hasattr(found, "getRole")):
                    return found
            except GLib.Error:  # a widget went away during the walk
                pass
            time.sleep(0.03)
        raise AssertionError(f"gave up waiting for {what}")

    def focus(self, title: str = "Platoon") -> None:
        """Gives the keyboard to the window whose title matches; there is no window manager."""
        # A tooltip is a window too, and its title is the program's name alone.
        found = self.until(lambda: title == "Platoon" and x_windows(".Platoon")
                           or x_windows(title), title)
        self.x_window = found[-1].decode()
        run("xdotool", "windowfocus", "--sync", self.x_window)

    def _matches(self, name: str, role: Optional[str], within: Any) -> Iterator[Any]:
        pattern = re.compile(".*".join(map(re.escape, name.split("*"))), re.DOTALL)
        for node in walk(self.root if within is None else within):
            if any(map(pattern.fullmatch, names_of(node))) and role in (None, *roles_of(node)):
                yield node

    def look(self, name: str, role: Optional[str] = None, within: Any = None) -> Any:
        """The first visible accessible of that name, or None. A * matches anything."""
        return next(self._matches(name, role, within), None)

    def look_all(self, name: str, role: Optional[str] = None, within: Any = None) -> list[Any]:
        return list(self._matches(name, role, within))

    def find(self, name: str, role: Optional[str] = None, within: Any = None) -> Any:
        return self.until(lambda: self.look(name, role, within), f"“{name}”")

    def _node(self, target: Any) -> Any:
        return self.find(target) if isinstance(target, str) else target

    def press(self, name: str, role: str = "push button", within: Any = None) -> None:
        self.find(name, role, within).queryAction().doAction(0)

    def choose(self, name: str, position: int) -> None:
        """From the open menu. GTK 4.22 gives its menu items no names, hence the position."""
        item = self.until(lambda: self.look_all("*", "menu item"), "a menu")[position]
        assert name_of(item) in (name, ""), name_of(item)
        item.queryAction().doAction(0)

    def text(self, target: Any) -> str:
        text = self._node(target).queryText()
        return str(text.getText(0, text.characterCount))

    def set_text(self, target: Any, text: str) -> None:
        self._node(target).queryEditableText().setTextContents(text)

    def box(self, target: Any) -> Any:
        """The x, y, width and height of an accessible in its window."""
        import pyatspi

        component = self._node(target).queryComponent()
        self.until(lambda: component.getExtents(pyatspi.WINDOW_COORDS).width > 0, "a size")
        box = component.getExtents(pyatspi.WINDOW_COORDS)
        # GTK versions disagree on where a window starts, so count from its content.
        window = self._node(target)
        while window.parent.getRoleName() != "application":
            window = window.parent
        content = window[0].queryComponent().getExtents(pyatspi.WINDOW_COORDS)
        box.x -= min(content.x, 0)
        box.y -= min(content.y, 0)
        return box

    def point(self, target: Any, across: float = 0.5, down: float = 0.5) -> tuple[int, int]:
        box = self.box(target)
        return round(box.x + across * box.width), round(box.y + down * box.height)

    def least_width(self) -> int:
        """To which the window could be shrunk."""
        window = x_display().create_resource_object("window", int(self.x_window))
        return int(window.get_wm_normal_hints().min_width)

    def move(self, x: int, y: int) -> None:
        run("xdotool", "mousemove", "--window", self.x_window, x, y)

    def click(self, target: Any, across: float = 0.5, down: float = 0.5, button: int = 1) -> None:
        self.move(*self.point(target, across, down))
        run("xdotool", "click", "--delay", 0, button)
        self.catch_up()

    def drag(self, start: tuple[int, int], end: tuple[int, int], steps: int = 4) -> None:
        self.move(*start)
        run("xdotool", "mousedown", 1)
        for step in range(1, steps + 1):
            self.move(*(a + (b - a) * step // steps for a, b in zip(start, end)))
        run("xdotool", "mouseup", 1)
        self.catch_up()

    def key(self, *keys: str) -> None:
        run("xdotool", "key", *keys)
        self.catch_up()

    def type(self, text: str) -> None:
        run("xdotool", "type", "--", text)
        self.catch_up()

    def catch_up(self) -> None:
        """Waits until the program has handled the input so far, which an action could overtake.

        It answers a window manager's ping only once the events before it are done. The ping goes
        to its hidden leader window, since a key may close any other."""
        assert self.process
        display = x_display()
        ping, serial = display.get_atom("_NET_WM_PING"), next(PING_SERIALS)
        message = ClientMessage(window=self.leader, client_type=display.get_atom("WM_PROTOCOLS"),
                                data=(32, [ping, serial, self.leader.id, 0, 0]))
        self.leader.send_event(message, onerror=CatchError(BadWindow))
        display.flush()
        deadline = time.monotonic() + PATIENCE_S
        while self.process.poll() is None:  # the input may have ended it
            assert time.monotonic() < deadline, f"the window did not answer in {PATIENCE_S} s"
            while display.pending_events():
                event = display.next_event()
                if event.type == X.ClientMessage and list(event.data[1][:2]) == [ping, serial]:
                    return
            select.select([display], [], [], 0.1)

    def action(self, name: str, argument: Any = None) -> None:
        """Calls an application action; an argument goes as a string, or a tuple of them."""
        from gi.repository import GLib

        parameter = []
        if isinstance(argument, tuple):
            parameter = [GLib.Variant("(ss)", tuple(map(str, argument))).print_(False)]
        elif argument is not None:
            parameter = [GLib.Variant("s", str(argument)).print_(False)]
        run("gapplication", "action", APP_ID, name, *parameter)

    def menu_action(self, name: str) -> None:
        """Calls an action of the first window, as its menus do."""
        run("gdbus", "call", "--session", "--dest", APP_ID, "--object-path",
            f"/{APP_ID.replace('.', '/')}/window/1", "--method", "org.gtk.Actions.Activate", name,
            "[]", "{}")

    def clipboard(self) -> str:
        display = x_display()
        atom = display.get_atom("CLIPBOARD")
        receiver = display.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
        receiver.convert_selection(atom, display.get_atom("UTF8_STRING"), atom, X.CurrentTime)
        text = self.until(lambda: receiver.get_full_property(atom, X.AnyPropertyType), "a paste")
        return str(text.value.decode())

    def screenshot(self, path: Any) -> None:
        run("import", "-window", "root", path)

    def quit(self) -> None:
        """Ends the program, dropping unsaved changes. A sanitizer's report fails the case."""
        if self.process:
            self.action("discard-and-quit")
            self.wait_for_exit()

    def wait_for_exit(self) -> None:
        assert self.process
        status = self.process.wait(PATIENCE_S)
        self.process = None
        assert status == 0, f"it ended with status {status}"

    def kill(self) -> None:
        if self.process:
            self.process.kill()
            self.process.wait()
            self.process = None


def enter_session(screen: str) -> None:
    """Runs this script again under Xvfb, and exits with its status."""
    if "PLATOON_TEST_SESSION" in os.environ:
        sys.stdout = os.fdopen(int(os.environ["PLATOON_TEST_SESSION"]), "w", 1)
        return
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        output = os.dup(1)  # the buses' daemons chatter on standard output
        environment = dict(
            os.environ, PLATOON_TEST_SESSION=str(output), HOME=home, XDG_RUNTIME_DIR=home,
            LC_ALL="C.UTF-8", GDK_BACKEND="x11", GSK_RENDERER="cairo", GDK_DEBUG="gl-disable",
            GSETTINGS_BACKEND="memory", GIO_USE_VFS="local", G_DEBUG="fatal-criticals",
            LANGUAGE="", GTK_IM_MODULE="simple", GTK_USE_PORTAL="0", ADW_DISABLE_PORTAL="1")
        # GTK leaks a little, and leaks.py tells that from our leaks.
        if "PLATOON_TEST_LEAKS" not in os.environ:
            environment["ASAN_OPTIONS"] = "detect_leaks=0"
        # The server picks its own number: xvfb-run's choice races with tests that run alongside.
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0",
             f"{screen}x24"], stdout=subprocess.PIPE, text=True)
        try:
            assert server.stdout
            environment["DISPLAY"] = ":" + server.stdout.readline().strip()
            status = subprocess.call(["dbus-run-session", "--", sys.executable, "-B", *sys.argv],
                                     env=environment, stdout=sys.stderr, pass_fds=[output])
        finally:
            server.terminate()
            server.wait()
    sys.exit(status)


@contextmanager
def fresh_window(case_name: str) -> Iterator[Window]:
    with tap.empty_folder(case_name) as folder:
        window = Window(folder)
        try:
            yield window
            window.quit()
        except tap.Skip:
            raise
        except Exception:
            window.screenshot(BUILD / f"failed-{case_name}.png")
            raise
        finally:
            window.kill()


def main(cases: Sequence[Callable[[Window], None]], screen: str = "1366x768") -> None:
    enter_session(screen)
    tap.main(cases, fresh_window)
