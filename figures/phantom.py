"""The paper's Figures 4 and 5: Eq. 13 through magick, under each reading that the text allows."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib import colormaps
from PIL import Image

import product
import sheet
from product import Floats

SIDE = 257
ANGLE = math.degrees(math.asin(7 / 25))
ZOOM = 4 / 5
KERNELS = "Linear", "L2Opt1", "Keys", "L2Opt2", "Cubic3", "L2Opt3", "L2Photo3"

# A step is a scale and an angle. Operators apply from right to left, so the inverse comes first.
Steps = tuple[tuple[float, float], ...]
Z, Z_INVERSE, R, R_INVERSE = (ZOOM, 0.0), (1 / ZOOM, 0.0), (1.0, ANGLE), (1.0, -ANGLE)
BACK, FORTH = (Z_INVERSE, R_INVERSE, Z, R_INVERSE), (R, Z_INVERSE, R, Z)
AS_PRINTED = 11 * BACK + 11 * FORTH
SHRINKING_FIRST = tuple((1 / scale, angle) for scale, angle in AS_PRINTED)
IN_PAIRS = 11 * ((1 / ZOOM, -ANGLE), (ZOOM, -ANGLE)) + 11 * ((1 / ZOOM, ANGLE), (ZOOM, ANGLE))


@dataclass(frozen=True)
class Reading:
    name: str
    phantom: str = ""  # what magick does to L2PHANTOM: first
    steps: Steps = AS_PRINTED
    widened: bool = False  # whether a reduction stretches the kernel, which Eq. 3 does not
    after_each_step: str = "-clamp"


READINGS = (
    Reading("As described"),
    Reading("Lines 3 pixels wide", phantom="-morphology Dilate Square:1"),
    Reading("Lines 9 pixels wide", phantom="-morphology Dilate Square:4"),
    Reading("Soft lines", phantom="-gaussian-blur 0x1.4 -auto-level"),
    Reading("Faint lines on grey", phantom="+level 50%,60%"),
    Reading("Z enlarges", steps=SHRINKING_FIRST),
    Reading("Reductions widen the kernel", widened=True),
    Reading("8 bits between steps", after_each_step="-clamp -fx round(255*u)/255"),
    Reading("Zoom and rotation in one step", steps=IN_PAIRS),
    Reading("One round instead of 11", steps=BACK + FORTH),
)

# Enlarging by 5/4 on the same canvas loses what lies beyond 4/5 of the radius, with any kernel.
_OFFSETS = np.arange(SIDE) - SIDE // 2
KEPT = np.hypot(*np.meshgrid(_OFFSETS, _OFFSETS)) < 100


def run(reading: Reading, kernel: str) -> tuple[Floats, Floats]:
    """The phantom P, and P' - P."""
    operations = ["-filter", kernel]
    for scale, angle in reading.steps:
        blur = 1 if reading.widened else min(scale, 1)  # undoes the stretch of 1 / scale
        operations += ["-define", f"filter:blur={blur}", "-distort", "SRT", f"{scale},{angle}"]
        operations += reading.after_each_step.split()
    phantom = product.luma("L2PHANTOM:", *reading.phantom.split(), side=SIDE)
    return phantom[0], (product.process(phantom, operations) - phantom)[0]


def root_mean_square(_phantom: Floats, error: Floats) -> float:
    return math.sqrt(np.mean(error[KEPT] ** 2))


def along_the_lines(phantom: Floats, error: Floats) -> float:
    """The mean size of the error on the lines alone, which leaves out the ringing beside them."""
    above = phantom - phantom.min()
    return float(np.mean(np.abs(error)[KEPT & (above > 0.1 * above.max())]))


def heat(magnitude: Floats) -> Image.Image:
    """From blue at 0 to red at three quarters of white."""
    return Image.fromarray(colormaps["jet"](np.round(magnitude / 0.75 * 31) / 31, bytes=True))


def make(folder: Path) -> None:
    sheet.save(product.picture("L2PHANTOM:"), folder / "figure4.png")
    results = [{kernel: run(reading, kernel) for kernel in KERNELS} for reading in READINGS]

    # As the paper lays them out: the polynomial kernels above the optimal ones.
    maps = [
        (kernel, heat(np.where(KEPT, np.abs(error), 0)))
        for kernel, (_, error) in results[0].items()
    ]
    sheet.save(sheet.arrange([maps[0:6:2], maps[1:6:2]]), folder / "figure5.png", colours=64)

    for heading, measure in ("RMS error", root_mean_square), (
        "error on the lines",
        along_the_lines,
    ):
        product.print_table(
            f"Eq. 13 with {product.version()}: {heading}, in levels of 255",
            ["Reading", *KERNELS],
            [
                [reading.name, *(f"{255 * measure(*result[k]):.1f}" for k in KERNELS)]
                for reading, result in zip(READINGS, results)
            ],
        )
