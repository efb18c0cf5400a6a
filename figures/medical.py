"""The paper's Figures 6 and 7, on a real MR volume, and measures of what they show."""

import math
from pathlib import Path

import nibabel
import numpy as np
from PIL import Image

import product
import quality
import sheet
from product import Floats

ZOOM = 8
FIGURE_KERNELS = "Keys", "Cubic3", "L2Opt2", "L2Photo2"
MEASURED = (
    "Linear Mitchell Keys L2Opt2 L2Photo2 Cubic3 Lanczos L2Opt3 L2Photo3 L2Photo8 L2Edge".split()
)


def volume() -> Floats:
    """The head in NiBabel's example4d.nii.gz, as 24 slices of 96x96 within 0.1 to 0.9."""
    path = Path(nibabel.__file__).parent / "tests" / "data" / "example4d.nii.gz"
    slices: Floats = nibabel.load(path).get_fdata()[16:112, ::-1, :, 0].T
    return 0.1 + 0.8 * slices / float(slices.max())


def enlarge(frames: Floats, name: str) -> Floats:
    side = ZOOM * frames.shape[-1]
    return product.process(frames, product.choose(name) + product.resize(side), side)


def zoomed(name: str, left: int, top: int, side: int) -> Image.Image:
    """Part of the middle slice, in a window that is the same for all kernels."""
    whole = enlarge(volume()[12:13], name)[0]
    part = whole[ZOOM * top : ZOOM * (top + side), ZOOM * left : ZOOM * (left + side)]
    return sheet.grey((part - 0.1) / 0.7)


def positions(side: int, zoom: int) -> Floats:
    """Where the samples of an enlargement lie, from the centre and in source pixels."""
    return (np.arange(side * zoom) - (side * zoom - 1) / 2) / zoom


def overshoot(name: str) -> float:
    """Beyond a step, as a share of its height."""
    step = np.tile(np.where(positions(32, 1) < 0, 0.25, 0.75), (1, 32, 1))
    return max(0, float(enlarge(step, name).max() - 0.75)) / 0.5


def ramp_error(name: str) -> float:
    """The largest, as a share of the rise from one sample to the next."""
    slope = 1 / 40
    result = enlarge(np.tile(0.5 + slope * positions(32, 1), (1, 32, 1)), name)[0, 0]
    inner = np.abs(positions(32, ZOOM)) < 6
    return float(np.abs(result - 0.5 - slope * positions(32, ZOOM))[inner].max()) / slope


def jaggedness(name: str) -> float:
    """How much a sharp edge at 45 degrees varies along its length: the RMS of the worst line beside
    it, as a share of its height."""
    across = np.subtract.outer(positions(48, 1), positions(48, 1))
    result = enlarge(0.5 + 0.25 * np.sign(across)[np.newaxis], name)[0]
    middle = result[16 * ZOOM : 32 * ZOOM]
    lines = (np.diagonal(middle, offset) for offset in range(12 * ZOOM, 20 * ZOOM))
    return max(math.sqrt(line.var()) for line in lines) / 0.5


def restoration(name: str) -> float:
    """The PSNR of the slices after an ideal shrink by 2 and an enlargement back."""
    slices = volume()
    small = quality.shrink_ideally(slices, 48)
    return quality.mean_psnr(
        product.process(small, product.choose(name) + product.resize(96), 96), slices
    )


def make(folder: Path) -> None:
    for file, left, top in ("figure6.png", 18, 3), ("figure7.png", 33, 47):
        row = [(name, zoomed(name, left, top, 28)) for name in FIGURE_KERNELS]
        sheet.save(sheet.arrange([row]), folder / file)
    shares = jaggedness, overshoot, ramp_error
    product.print_table(
        f"Enlarging with {product.version()}",
        ["Filter", "Jaggedness", "Overshoot", "Ramp error", "MR, dB"],
        [
            [
                product.title(name),
                *(f"{share(name):.1%}" for share in shares),
                f"{restoration(name):.2f}",
            ]
            for name in MEASURED
        ],
    )
