"""Lays pictures out under their captions, and saves them small."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont

from product import Floats

Tile = tuple[str, Image.Image]

GAP = 6
CAPTION_HEIGHT = 22


def save(picture: Image.Image, path: Path, colours: int = 256) -> None:
    """Grey is kept exactly. Colour gets a palette, with no dithering that could pass for detail."""
    channels = np.asarray(picture.convert("RGB"))
    if (channels == channels[..., :1]).all():
        picture = picture.convert("L")
    else:
        picture = picture.convert("RGB").quantize(colours, Image.Quantize.MAXCOVERAGE, kmeans=2)
    picture.save(path, optimize=True)
    print(f"wrote {path}", flush=True)


def grey(values: Floats) -> Image.Image:
    return Image.fromarray(np.rint(255 * values.clip(0, 1)).astype(np.uint8))


def magnify(picture: Image.Image, factor: int) -> Image.Image:
    """Repeats pixels, so that what is seen is the result and not a second resampling."""
    return picture.resize(
        (picture.width * factor, picture.height * factor), Image.Resampling.NEAREST
    )


def arrange(rows: Sequence[Sequence[Tile]]) -> Image.Image:
    """All tiles have the size of the first."""
    width, height = rows[0][0][1].size
    across, down = width + GAP, height + CAPTION_HEIGHT
    page = Image.new("RGB", (across * len(rows[0]) - GAP, down * len(rows)), "white")
    pen = ImageDraw.Draw(page)
    font = ImageFont.truetype(findfont("DejaVu Sans"), 13)  # Matplotlib brings this one
    for y, row in enumerate(rows):
        for x, (caption, tile) in enumerate(row):
            pen.text((x * across + width / 2, y * down + 16), caption, "black", font, anchor="ms")
            page.paste(tile, (x * across, y * down + CAPTION_HEIGHT))
    return page
