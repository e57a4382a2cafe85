"""Finds things in the diagram by looking at the screen, as a user does."""

import re
import subprocess

RED = "#b01c28"
LEAST_RED_WIDTH = 40
BAR_SPACING = 30


def red_lights(window):
    """The longest red of each outbound bar as (left, right, y), from the bottom up."""
    box = window.box("Time-space diagram")
    crop = f"{box.width}x{box.height}+{box.x}+{box.y}"
    pixels = subprocess.run(["convert", f"x:{window.x_window}", "-crop", crop, "-fuzz", "12%",
                             "-fill", "black", "-opaque", RED, "-depth", "8", "gray:-"],
                            stdout=subprocess.PIPE, check=True).stdout
    bars = []
    for y in reversed(range(len(pixels) // box.width)):
        row = pixels[y * box.width:(y + 1) * box.width]
        spans = [run.span() for run in re.finditer(b"\0{%d,}" % LEAST_RED_WIDTH, row)]
        if spans and (not bars or bars[-1][2] - box.y - y > BAR_SPACING):
            left, right = max(spans, key=lambda span: span[1] - span[0])
            bars.append((box.x + left, box.x + right, box.y + y - 2))
    return bars
