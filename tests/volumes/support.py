"""Runs magick on files that tifffile and pydicom write, and reads its results with tifffile."""

import os
import subprocess
import unittest
import warnings

import numpy as np
import pydicom
import tifffile

IS_HDRI = "HDRI" in os.environ["L2OPT_TEST_FLAVOUR"]
SEED = 1 + int(os.environ.get("L2OPT_TEST_SEED") or 0)
# For a command with +set, which leaks in ImageMagick itself.
LEAKY = {"ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":detect_leaks=0"}


def process(words):
    return ["-process", "l2opt " + words]


def noise(*shape, dtype=np.uint16):
    return np.random.default_rng(SEED).integers(0, np.iinfo(dtype).max, shape, dtype, endpoint=True)


def write_imagej(name, samples, spacings=(4.4, 2, 2), axes="ZYX", **metadata):
    """The spacings are in the order of NumPy's axes: z, y, x."""
    metadata = {"axes": axes, "spacing": spacings[0], "unit": "mm", **metadata}
    tifffile.imwrite(name, samples, imagej=True, resolution=(1 / spacings[2], 1 / spacings[1]),
                     metadata={key: value for key, value in metadata.items() if value is not None})


def write_ome(name, samples, spacings=(4.4, 2, 2), axes="ZYX", unit="mm", **metadata):
    for axis, spacing in zip("ZYX", spacings):
        metadata = {f"PhysicalSize{axis}": spacing, f"PhysicalSize{axis}Unit": unit, **metadata}
    tifffile.imwrite(name, samples, ome=True, photometric="rgb" if "S" in axes else "minisblack",
                     metadata={"axes": axes, **metadata})


def write_pages(name, samples, description=None, **options):
    """One page for each of the first axis, with no description but this one."""
    tifffile.imwrite(name, samples, description=description, metadata=None,
                     **{"photometric": "minisblack", **options})


def write_dicom(name, samples, bits=16, **tags):
    """A tag whose value is None is left out."""
    dataset = pydicom.Dataset()
    dataset.file_meta = pydicom.dataset.FileMetaDataset()
    dataset.file_meta.TransferSyntaxUID = pydicom.uid.ExplicitVRLittleEndian
    tags = dict(SOPClassUID=pydicom.uid.CTImageStorage, SOPInstanceUID="1.2.3", SamplesPerPixel=1,
                PhotometricInterpretation="MONOCHROME2", Rows=samples.shape[-2],
                Columns=samples.shape[-1], BitsAllocated=16, BitsStored=bits, HighBit=bits - 1,
                PixelRepresentation=int(samples.dtype.kind == "i"), PixelData=samples.tobytes(),
                **tags)
    for tag, value in tags.items():
        if value is not None:
            setattr(dataset, tag, value)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # pydicom 3 renames these three
        dataset.is_little_endian, dataset.is_implicit_VR = True, False
        dataset.save_as(name, write_like_original=False)


def write_series(samples, spacings=(4.4, 2, 2), heights=None, row=(1, 0, 0), column=(0, 1, 0),
                 **tags):
    """Writes IM1.dcm and so on, and returns their names in the shell's order."""
    names = [f"IM{z + 1}.dcm" for z in range(len(samples))]
    for z, name in enumerate(names):
        height = heights[z] if heights else spacings[0] * z - 20
        position = np.cross(row, column) * height + np.array(row) * -90 + np.array(column) * 7
        write_dicom(name, samples[z], **{
            "ImagePositionPatient": [f"{x:.4f}" for x in position],
            "ImageOrientationPatient": [f"{x:.6f}" for x in (*row, *column)],
            "PixelSpacing": list(spacings[1:]),
            # Neither of these says where a slice lies.
            "InstanceNumber": len(names) - z, "SliceThickness": 9,
            **{tag: value(z) if callable(value) else value for tag, value in tags.items()}})
    return sorted(names)


class Result:
    """A TIFF as a researcher's script sees it."""

    def __init__(self, name):
        with tifffile.TiffFile(name) as file:
            page = file.pages[0]
            self.description = page.description
            self.header = file.imagej_metadata or {}
            self.colormap = page.colormap
            self.page_types = {(each.dtype.name, each.photometric.name) for each in file.pages}
            resolution = [page.tags.valueof(tag) for tag in ("YResolution", "XResolution")]
            self.pixel = [r and r[1] / r[0] for r in resolution]
            self.axes = file.series[0].axes
            self.samples = file.series[0].asarray()

    @property
    def spacings(self):
        return [self.header["spacing"], *self.pixel]


class Case(unittest.TestCase):
    def run_magick(self, words, env=None, program="magick"):
        if os.path.exists("out.tif"):
            os.remove("out.tif")
        done = subprocess.run([program, *words, "out.tif"], env={**os.environ, **(env or {})},
                              stderr=subprocess.PIPE, encoding="utf-8", errors="replace")
        return done.returncode, done.stderr

    def magick(self, *words, warning=None, **options):
        """Succeeds in silence, or with this one warning."""
        status, messages = self.run_magick(words, **options)
        self.assertEqual(status, 0, messages)
        self.assertRegex(messages, rf"\A.*{warning}.*@ warning.*\n\Z" if warning else r"\A\Z")
        return Result("out.tif")

    def refuses(self, message, *words):
        status, messages = self.run_magick(words)
        self.assertEqual(status, 1, messages)
        self.assertRegex(messages, rf"\A.*l2opt: .*{message}.*\n\Z")
        self.assertFalse(os.path.exists("out.tif"))

    def assert_near(self, actual, expected, steps=1):
        self.assertEqual(actual.shape, expected.shape)
        self.assertLessEqual(np.abs(actual.astype(float) - expected).max(), steps)

    def assert_spacings(self, result, spacings, unit):
        np.testing.assert_allclose(result.spacings, spacings, rtol=1e-6)
        self.assertEqual([result.header.get(key) for key in ("unit", "yunit", "zunit")],
                         [unit, None, None])
