"""A DICOM series is stacked by its slices' positions, or refused with the place that is wrong."""

import os
import subprocess
import unittest

import numpy as np

import formula
from support import LEAKY, Case, noise, process, write_dicom, write_series

SAMPLES = noise(12, 6, 8)
EVEN = [2.0 * z for z in range(12)]


def peak_megabytes(*words):
    with subprocess.Popen(["magick", *words, "null:"]) as child:
        _, status, usage = os.wait4(child.pid, 0)
    assert status == 0
    return usage.ru_maxrss / 1000


class Order(Case):
    def check(self, names, spacings=(4.4, 2, 2), **options):
        result = self.magick(*names, *process("stack 200%"), **options)
        self.assert_near(result.samples, formula.resize_16(SAMPLES, {0: 24}))
        self.assert_spacings(result, np.divide(spacings, (2, 1, 1)), "mm")

    def test_the_shells_order_does_not_count(self):
        names = write_series(SAMPLES)
        self.assertEqual(names[:3], ["IM1.dcm", "IM10.dcm", "IM11.dcm"])
        self.check(names)
        self.check(names[::-1])

    def test_sagittal_and_oblique_slices(self):
        self.check(write_series(SAMPLES, row=(0, 1, 0), column=(0, 0, -1)))
        names = write_series(SAMPLES, row=(0.6, 0.8, 0), column=(-0.48, 0.36, 0.8))
        result = self.magick(*names, *process("stack 12"))
        self.assert_near(result.samples, SAMPLES, 0)
        np.testing.assert_allclose(result.spacings, (4.4, 2, 2), rtol=1e-5)

    def test_positions_that_were_rounded(self):
        for spacing in (1.25, 0.625):
            heights = [round(spacing * z, 1) for z in range(12)]
            self.check(write_series(SAMPLES, heights=heights), (heights[-1] / 11, 2, 2))

    def test_without_positions(self):
        self.check(write_series(SAMPLES, ImagePositionPatient=None, SliceLocation=lambda z: 3 * z),
                   (3, 2, 2))
        numbered = dict(ImagePositionPatient=None, InstanceNumber=lambda z: z + 1)
        self.check(write_series(SAMPLES, SpacingBetweenSlices=5, **numbered), (5, 2, 2))
        self.refuses("between slices", *write_series(SAMPLES, **numbered), *process("volume 1mm"))

    def test_one_file_of_many_frames(self):
        write_dicom("all.dcm", SAMPLES, NumberOfFrames=12, PixelSpacing=[2, 2],
                    SpacingBetweenSlices=4.4, ImagePositionPatient=[0, 0, 0])
        self.check(["all.dcm"])
        self.refuses("one such file at a time", "all.dcm", "all.dcm", *process("stack 9"))

    def test_a_tilted_gantry_is_reported(self):
        names = write_series(SAMPLES, ImagePositionPatient=lambda z: [0, z, 4 * z])
        self.check(names, (4, 2, 2), warning="tilted by 14 degrees")

    def test_a_result_is_not_taken_for_its_source(self):
        names = write_series(SAMPLES)
        result = self.magick(*names, *process("stack 24"), "+set", "comment", *process("stack 24"),
                             env=LEAKY)
        self.assert_near(result.samples, formula.resize_16(SAMPLES, {0: 24}))


class Faults(Case):
    def check(self, message, **series):
        self.refuses(message, *write_series(SAMPLES, **series), *process("stack 200%"))

    def test_missing(self):
        self.check("missing between .IM5.dcm. at 8 mm and .IM6.dcm. at 12 mm",
                   heights=EVEN[:5] + [z + 2 for z in EVEN[5:]])
        self.refuses("missing between .IM2.dcm.*IM4.dcm", "IM1.dcm", "IM2.dcm", "IM4.dcm",
                     *process("stack 9"))

    def test_repeated(self):
        self.check("repeated: .IM3.dcm. and .IM4.dcm. both lie at 4 mm", heights=EVEN[:3] + EVEN[2:])
        self.check("repeated", heights=EVEN[:6] * 2)
        self.check("repeated", heights=[5] * 12)

    def test_uneven(self):
        self.check("unevenly spaced between .IM7.dcm. at 12 mm and .IM8.dcm. at 14.5 mm",
                   heights=EVEN[:7] + [z + 0.5 for z in EVEN[7:]])
        self.check("unevenly spaced: .IM6.dcm", heights=EVEN[:6] + [10 + 2.1 * z for z in range(1, 7)])

    def test_a_slice_of_another_series(self):
        def but_for_the_fifth(usual, odd):
            return lambda z: odd if z == 4 else usual
        self.check("IM5.dcm. differ in orientation",
                   ImageOrientationPatient=but_for_the_fifth([1, 0, 0, 0, 1, 0], [0, 1, 0, 0, 0, -1]))
        self.check("IM5.dcm. differ in pixel spacing", PixelSpacing=but_for_the_fifth([2, 2], [2, 3]))
        self.check("IM5.dcm. differ in rescale slope", RescaleSlope=but_for_the_fifth(1, 0.5))
        self.check("IM5.dcm. has no DICOM position",
                   ImagePositionPatient=lambda z: None if z == 4 else [0, 0, z])

    def test_dcm_rescale_does_not_excuse_different_slopes(self):
        names = write_series(SAMPLES, RescaleSlope=lambda z: z + 1)
        self.refuses("differ in rescale slope", *names, "-define", "dcm:rescale=true", *process("stack 9"))


class Samples(Case):
    def test_results_do_not_each_hold_a_colormap(self):
        """ImageMagick reads a slice of 16 bits with a colormap of 6 MB."""
        names = write_series(noise(12, 128, 128))
        for kernel in ("L2Opt3", "Point"):
            self.assertLess(peak_megabytes(*names, *process("stack 80 " + kernel)),
                            peak_megabytes(*names) + 60)


unittest.main()
