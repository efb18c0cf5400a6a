"""Anti-ringing and linear light, beside stock's Mitchell and Lanczos."""

from pathlib import Path
from tempfile import TemporaryDirectory

from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont

import sheet
from comparisons import crop
from quality import sample_photo
from sheet import Tile

ANTIRING = ["-define", "l2opt:antiring=1"]
LINEAR_LIGHT = ["-define", "l2opt:linear-light=true"]


def screenshot(scale: int) -> Image.Image:
    """Part of a dialog, as a screen with `scale` pixels to a point shows it."""
    picture = Image.new("L", (90 * scale, 90 * scale), 215)
    pen = ImageDraw.Draw(picture)
    font = ImageFont.truetype(findfont("DejaVu Sans"), 11 * scale)
    for text, box, ground, ink in (
        ("Export", (0, 0, 90, 17), 70, 225),
        ("800 px", (4, 22, 56, 38), 190, 30),
        ("Save", (4, 42, 40, 57), 110, 235),
    ):
        left, top, right, bottom = (scale * side for side in box)
        pen.rectangle((left, top, right, bottom), ground, 40, scale)
        pen.text((left + 4 * scale, (top + bottom) / 2), text, ink, font, anchor="lm")
    return picture


def compare(
    source: Path, size: str, corner: str, factor: int, *variants: tuple[str, list[str]]
) -> list[Tile]:
    """Stock's two filters, L2Photo3, and L2Photo3 with each variant's settings."""

    def render(name: str, settings: list[str]) -> Image.Image:
        return crop(str(source), [*settings, "-resize", size], corner, factor)(name)

    return [
        *((f"stock {name}", render(name, [])) for name in ("Mitchell", "Lanczos")),
        ("L2Photo3", render("L2Photo3", [])),
        *((caption, render("L2Photo3", settings)) for caption, settings in variants),
    ]


def make(folder: Path) -> None:
    antirung = ("L2Photo3, anti-ringing", ANTIRING)
    linear = ("linear light, antiring=0", LINEAR_LIGHT + ["-define", "l2opt:antiring=0"])
    both = ("L2Photo3, linear light", LINEAR_LIGHT)
    with TemporaryDirectory() as scratch:
        small, large, stars = (Path(scratch, f"{name}.ppm") for name in ("small", "large", "stars"))
        screenshot(1).save(small)
        screenshot(3).save(large)
        # Without its XMP profile, of which ImageMagick warns.
        Image.open(sample_photo("hubble_deep_field.jpg")).save(stars)
        halos = [
            compare(small, "400%", "+0+0", 1, antirung),
            compare(large, "50%", "+0+0", 3, antirung),
        ]
        light = [
            compare(stars, "20%", "+60+50", 3, linear, both),
            compare(sample_photo("astronaut.png"), "40%", "+58+14", 3, linear, both),
        ]
    sheet.save(sheet.arrange(halos), folder / "halos.png")
    sheet.save(sheet.arrange(light), folder / "linear-light.png")
