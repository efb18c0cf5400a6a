"""Crops side by side, one strip for each job, and the distortions beside stock's."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from PIL import Image

import medical
import product
import sheet
from product import rotate
from quality import sample_photo
from sheet import Tile

SIDE = 180  # of a tile


def row(names: str, render: Callable[[str], Image.Image]) -> list[Tile]:
    return [(product.title(name), render(name)) for name in names.split()]


def crop(
    source: str, operations: list[str], corner: str, factor: int
) -> Callable[[str], Image.Image]:
    """Renders the part of a result at `corner`, with each pixel `factor` times as wide."""
    area = f"{SIDE // factor}x{SIDE // factor}{corner}"
    return lambda name: sheet.magnify(
        product.picture(source, *product.choose(name), *operations, "+repage", "-crop", area),
        factor,
    )


def jobs() -> dict[str, list[Tile]]:
    camera = str(sample_photo("camera.png"))
    turned = crop(camera, rotate(17), "+260+130", 3)
    return {
        "shrink": row(
            "Catrom Lanczos L2Opt3 L2Photo3 L2Opt8", crop(camera, product.resize(200), "+85+40", 4)
        ),
        "enlarge": row(
            "Mitchell Lanczos L2Opt3 L2Photo3 L2Edge",
            crop(camera, ["-resize", "500%"], "+1245+690", 1),
        ),
        "rotate": row("default Lanczos L2Opt3 L2Photo3 L2Photo8", turned),
        "repeat": row(
            "Lanczos L2Opt2 L2Opt3 L2Photo3 L2Photo8", crop(camera, 15 * rotate(24), "+245+115", 2)
        ),
        "medical": row(
            "Linear Cubic3 L2Opt3 L2Photo3 L2Edge", lambda name: medical.zoomed(name, 24, 48, 22)
        ),
    }


def headline() -> list[list[Tile]]:
    details = ("astronaut.png", "+560+1440"), ("camera.png", "+1075+1170")
    return [
        row(
            "Point default Lanczos L2Edge",
            crop(str(sample_photo(name)), ["-resize", "400%"], corner, 1),
        )
        for name, corner in details
    ]


def distortions() -> list[list[Tile]]:
    # The rings reach the finest pitch that the source can hold at its edges. Reduced to a half, only
    # the middle half of them can be shown: the rest must turn grey.
    offsets = np.arange(600) - 299.5
    rings = 0.5 + 0.4 * np.cos(np.pi * np.add.outer(offsets**2, offsets**2) / 600)

    def zone_plate(name: str) -> Image.Image:
        view = ["-define", "distort:viewport=300x200+150+200", "-distort", "SRT", "0.5,17"]
        source = b"P5 600 600 255\n" + sheet.grey(rings).tobytes()
        return product.picture(
            "pgm:-", "-virtual-pixel", "Gray", *product.choose(name), *view, data=source
        )

    def horizon(name: str) -> Image.Image:
        return product.picture(
            *"-size 2x2 pattern:gray50 -scale 32x32 +level 10%,90% -virtual-pixel Tile".split(),
            *"-mattecolor #c0c0c0 -define distort:viewport=300x200+0+0".split(),
            *product.choose(name),
            *("-distort", "Perspective", "0,0 125,120  32,0 175,120  32,32 195,192  0,32 105,192"),
        )

    return [row("default L2Opt3 L2Photo3", render) for render in (zone_plate, horizon)]


def make(folder: Path) -> None:
    for job, tiles in jobs().items():
        sheet.save(sheet.arrange([tiles]), folder / f"{job}.png")
    sheet.save(sheet.arrange(headline()), folder / "readme.png")
    sheet.save(sheet.arrange(distortions()), folder / "distort.png")
