"""Runs the plugin's magick and l2opt. Every resampling and every curve goes through them."""

import io
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Floats = NDArray[np.float64]
Arguments = Sequence[str]

_RAW_FLOATS = "-depth 32 -define quantum:format=floating-point -endian LSB".split()


def run(*command: str, data: bytes = b"") -> bytes:
    # Stock's filters must be computed by stock.
    environment = {name: value for name, value in os.environ.items() if name != "L2OPT_ACCELERATE"}
    result = subprocess.run(command, input=data, stdout=subprocess.PIPE, env=environment)
    if result.returncode != 0:
        sys.exit(f"this failed: {' '.join(command)[:300]}")
    return result.stdout


def info(kernel: str, *options: str) -> dict[str, Any]:
    facts: dict[str, Any] = json.loads(run("l2opt", "info", kernel, "--json", *options))
    return facts


def curve(*arguments: str) -> tuple[Floats, Floats]:
    """The two columns that `l2opt table` or `l2opt response` prints."""
    rows = np.loadtxt(io.BytesIO(run("l2opt", *arguments)), delimiter=",", skiprows=1)
    return rows[:, 0], rows[:, 1]


def version() -> str:
    """Such as "ImageMagick 7.1.1-43 Q16"."""
    return " ".join(run("magick", "-version").decode().split()[1:4])


def picture(*arguments: str, data: bytes = b"") -> Image.Image:
    """What a magick command makes, in 8-bit RGB."""
    return Image.open(io.BytesIO(run("magick", *arguments, "-depth", "8", "ppm:-", data=data)))


def luma(*arguments: str, side: int, data: bytes = b"") -> Floats:
    """The grey squares that a magick command makes, as [frame, y, x] with white at 1."""
    raw = run("magick", *arguments, *_RAW_FLOATS, "gray:-", data=data)
    return np.frombuffer(raw, "<f4").reshape(-1, side, side).astype(np.float64)


def process(frames: Floats, operations: Arguments, side: int = 0) -> Floats:
    """Puts grey squares through magick. `side` is that of the results, if it differs."""
    size = frames.shape[-1]
    source = ["-size", f"{size}x{size}", *_RAW_FLOATS, "gray:-"]
    return luma(*source, *operations, side=side or size, data=frames.astype("<f4").tobytes())


def choose(name: str) -> list[str]:
    """The options for a kernel, for a stock filter, for "Lanczos8" and the like, or for "default"."""
    if name == "default":
        return []
    if name.removeprefix("Lanczos").isdigit():
        return ["-filter", "Lanczos", "-define", f"filter:lobes={name.removeprefix('Lanczos')}"]
    return ["-filter", name]


def is_ours(name: str) -> bool:
    return name.startswith("L2") or name in ("Linear", "Keys", "Cubic3")


def title(name: str) -> str:
    return name if is_ours(name) else f"stock {name}"


def resize(side: int) -> list[str]:
    return ["-resize", f"{side}x{side}"]


def rotate(degrees: float) -> list[str]:
    """About the centre, on the same canvas."""
    return ["-distort", "SRT", repr(degrees)]


def print_table(heading: str, columns: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """In Markdown, as the docs hold it."""
    widths = [max(map(len, cells)) for cells in zip(columns, *rows)]
    print(f"\n{heading}\n")
    for cells in (columns, ["-" * width for width in widths], *rows):
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(cells, widths)) + " |")
    sys.stdout.flush()
