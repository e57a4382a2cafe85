"""Types Korean through a real input method, which holds back the last syllable of a word."""

import contextlib
import os
import re
import subprocess
import time
from pathlib import Path

import harness
import saved
import tap

# The keys of the standard two-set layout.
KEYS = {"시청": "tlcjd", "강변": "rkdqus", "한글": "gksrmf", "역": "dur", "좌 직 직우": "whk wlr wlrdn"}
KEY_PAUSE_S = 0.25


@contextlib.contextmanager
def input_method(window):
    gtk = Path(re.search(r"(/\S+)/libgtk-4", harness.run("ldd", harness.PROGRAM))[1])
    if not Path("/usr/libexec/ibus-engine-hangul").exists() or \
            not list(gtk.glob("gtk-4.0/*/immodules/libim-ibus.so")):
        raise tap.Skip("ibus-hangul is not installed for this GTK")
    environment = dict(os.environ, GSETTINGS_BACKEND="keyfile",
                       XDG_CONFIG_HOME=str(window.folder / ".config"))
    # With forwarding, Debian 12's engine swallows Enter and Backspace in every GTK 4 entry.
    for setting in ("initial-input-mode", "hangul"), ("use-event-forwarding", "false"):
        subprocess.run(["gsettings", "set", "org.freedesktop.ibus.engine.hangul", *setting],
                       env=environment, check=True)
    daemon = subprocess.Popen(["ibus-daemon", "--panel=disable", "--emoji-extension=disable",
                               "--config=/usr/libexec/ibus-memconf"], env=environment)
    try:
        harness.run("gdbus", "wait", "--session", "--timeout", 60, "org.freedesktop.IBus")
        window.start(harness.SAMPLES / "study.platoon", GTK_IM_MODULE="ibus")
        window.action("show-page", "tables")
        window.click(window.find("Signals and Links", "list item"))
        window.find("First St, Name", "text")
        subprocess.run(["ibus", "engine", "hangul"], env=environment)  # fails without setxkbmap
        yield
    finally:
        daemon.terminate()


def compose(window, word):
    """At a typist's pace, as the input method answers each key in its own time."""
    for key in KEYS[word]:
        window.type(key)
        time.sleep(KEY_PAUSE_S)


def names(project):
    return [signal.get("name") for signal in project.root.iter("signal")]


def words_keep_their_first_and_last_letters(window):
    with input_method(window):
        for word, key in ("시청", "Return"), ("강변", "Down"), ("역", "Tab"):
            compose(window, word)
            window.key(key)
            time.sleep(KEY_PAUSE_S)
        window.find("역, Spacing", "text")
        assert names(saved.save(window)) == ["시청", "강변", "역", "Fourth St"]

        window.action("show-page", "street")
        window.click("Name of the Signal")
        window.key("ctrl+a")
        time.sleep(4 * KEY_PAUSE_S)  # selecting resets the input method, and would take a letter
        compose(window, "한글")
        window.click("Approaches", 0.37, 0.1)
        window.find("한글, EB, Lanes", "text")
        compose(window, "좌 직 직우")
        window.key("Return", "Up")
        window.until(lambda: window.text(window.find("한글, EB, Lanes", "text")) == "L T TR")

        window.click("Add Signal*")
        window.until(lambda: window.text("Name of the Signal").startswith("Signal"))
        compose(window, "시청")
        window.key("Return")
        window.find("시청, *, Lanes", "text")


harness.main([words_keep_their_first_and_last_letters])
