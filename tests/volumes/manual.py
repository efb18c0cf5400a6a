"""The commands of docs/volumes.md, as they stand, do what the page says."""

import os
import re
import subprocess
import unittest

import numpy as np

from support import Case, Result, noise, write_imagej, write_series

SCAN = noise(10, 12, 16)
LABELS = np.uint8([0, 1, 7])[SCAN % 3]


def write_series_in(folder, samples, **options):
    os.mkdir(folder)
    for name in write_series(samples, **options):
        os.rename(name, os.path.join(folder, name))


def commands():
    with open(os.environ["L2OPT_TEST_SRCDIR"] + "/docs/volumes.md", encoding="utf-8") as page:
        return "".join(re.findall(r"^```sh\n(.*?)^```", page.read(), re.M | re.S))


class Manual(Case):
    SIGNED = np.full((10, 12, 16), -1000, np.int16)
    TWELVE_BITS = np.arange(4096, dtype=np.uint16).reshape(1, 64, 64).repeat(3, axis=0)

    @classmethod
    def setUpClass(cls):
        write_imagej("scan.tif", SCAN)
        write_imagej("labels.tif", LABELS)
        write_series_in("series", cls.SIGNED)
        write_series_in("series12", cls.TWELVE_BITS, spacings=(1, 1, 1), bits=12)
        subprocess.run(["magick", "-size", "16x12", "gradient:", "-duplicate", "4", "slice-%d.png"],
                       check=True)
        cls.session = subprocess.run(["bash", "-ec", commands()], stderr=subprocess.PIPE, text=True)

    def check(self, name, shape, spacings):
        result = Result(name)
        self.assertEqual(result.samples.shape, shape)
        self.assert_spacings(result, spacings, "mm")
        return result.samples

    def test_all_succeed_in_silence(self):
        self.assertEqual((self.session.returncode, self.session.stderr), (0, ""))

    def test_cubic_voxels_and_more_slices(self):
        self.check("cubic.tif", (22, 12, 16), (2, 2, 2))
        self.check("finer.tif", (80, 12, 16), (0.55, 2, 2))

    def test_a_signed_series_has_its_offset(self):
        samples = self.check("series.tif", (44, 24, 32), (1, 1, 1))
        self.assertEqual(np.unique(samples).tolist(), [-1000 + 32769])

    def test_twelve_bits_keep_their_numbers(self):
        self.assert_near(self.check("series16.tif", (3, 64, 64), (1, 1, 1)), self.TWELVE_BITS, 0)

    def test_labels(self):
        samples = self.check("labels-1mm.tif", (44, 24, 32), (1, 1, 1))
        self.assertEqual(np.unique(samples).tolist(), [0, 1, 7])

    def test_spacings_given_by_hand(self):
        self.check("described.tif", (15, 6, 8), (1, 1, 1))


unittest.main()
