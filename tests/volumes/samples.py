"""The samples of a stack or a volume, against the formulas."""

import subprocess
import unittest

import numpy as np
import tifffile

import formula
from support import IS_HDRI, Case, noise, process, write_imagej, write_pages

ANTIRING = ["-define", "l2opt:antiring=1"]
MITCHELLS_FIRST_ZERO = 8 / 7
LINEAR = ["-define", "l2opt:linear-light=true"]


def volume(shape, kernel=""):
    return process("volume {2}x{1}x{0} ".format(*shape) + kernel)


def write_channels(name, samples, has_alpha):
    """Grey, RGB or CMYK, by the length of the last axis."""
    photometric = {1: "minisblack", 3: "rgb", 4: "separated"}[samples.shape[-1] - has_alpha]
    write_pages(name, samples, photometric=photometric, planarconfig="contig",
                extrasamples=["unassalpha"] * has_alpha)


class Formula(Case):
    def test_every_way_that_the_axes_can_change(self):
        samples = noise(9, 70, 110)
        write_pages("in.tif", samples)
        for shape in ((20, 101, 150), (4, 31, 45), (9, 101, 45), (21, 70, 110), (3, 70, 111),
                      (5, 140, 110), (9, 70, 110), (2, 2, 2)):
            for antiring in (0, 0.75):
                with self.subTest(shape=shape, antiring=antiring):
                    result = self.magick("in.tif", "-define", f"l2opt:antiring={antiring}", *volume(shape))
                    self.assert_near(result.samples, formula.resize_16(
                        samples, dict(enumerate(shape)), antiring=antiring))

    def test_a_long_sum_and_a_single_slice(self):
        for source, shape in (((400, 5, 9), (2, 7, 8)), ((1, 5, 9), (5, 7, 8))):
            write_pages("in.tif", noise(*source))
            self.assert_near(self.magick("in.tif", *volume(shape)).samples,
                             formula.resize_16(noise(*source), dict(enumerate(shape))))

    def test_kernels_and_filters(self):
        samples, shape = noise(9, 20, 30), (14, 20, 19)
        write_pages("in.tif", samples)
        for kernel in formula.KERNELS:
            with self.subTest(kernel):
                self.assert_near(self.magick("in.tif", *volume(shape, kernel)).samples,
                                 formula.resize_16(samples, dict(enumerate(shape)), kernel))
                self.assert_near(self.magick("in.tif", *process("stack 14 " + kernel)).samples,
                                 formula.resize_16(samples, {0: 14}, kernel))

    def test_l2edge_is_l2photo3(self):
        write_pages("in.tif", noise(5, 20, 30))
        self.assert_near(self.magick("in.tif", *process("volume 200% L2Edge")).samples,
                         self.magick("in.tif", *process("volume 200% L2Photo3")).samples, 0)

    def check_channels(self, channels, has_alpha, shape, antiring, is_linear):
        samples = noise(6, 24, 37, channels)
        write_channels("in.tif", samples, has_alpha)
        result = self.magick("in.tif", "-define", f"l2opt:antiring={antiring}", *LINEAR * is_linear,
                             *volume(shape)).samples / 65535
        exact, colour = samples / 65535, np.s_[..., :channels - has_alpha]
        if is_linear:
            exact[colour], result[colour] = formula.decode(exact[colour]), formula.decode(result[colour])
        if has_alpha:
            exact[colour] *= exact[..., -1:]
            result[colour] *= result[..., -1:]
        exact = formula.resize(exact, dict(enumerate(shape)), antiring=antiring)
        if has_alpha:
            alpha = exact[..., -1:]
            exact[colour] = np.clip(exact[colour] / alpha, 0, 1) * np.clip(alpha, 0, 1)
        self.assert_near(65535 * result, 65535 * np.clip(exact, 0, 1), 4 if is_linear else 1.5)

    def test_colour_alpha_and_linear_light(self):
        for channels, has_alpha in ((2, True), (3, False), (4, True), (5, True)):
            for shape in ((11, 24, 37), (4, 35, 90), (7, 11, 20), (7, 24, 20), (7, 30, 37)):
                for antiring, is_linear in ((0, False), (1, False), (0, True), (1, True)):
                    if not (is_linear and channels == 5):
                        with self.subTest((channels, shape, antiring, is_linear)):
                            self.check_channels(channels, has_alpha, shape, antiring, is_linear)

    def test_flat_and_opaque_stay_so(self):
        samples = np.broadcast_to(np.uint16([123, 45678, 65535, 65535]), (6, 24, 37, 4))
        write_channels("in.tif", samples, True)
        for options in ([], LINEAR, ["-define", "filter:blur=0.3"]):
            result = self.magick("in.tif", *options, *process("volume 170%")).samples
            self.assertEqual(np.unique(result.reshape(-1, 4), axis=0).tolist(), [samples[0, 0, 0].tolist()])

    def test_threads_caches_and_instruction_sets(self):
        samples, shape = noise(12, 200, 150), (19, 263, 170)
        write_pages("in.tif", samples)
        words = ["in.tif", *ANTIRING, *volume(shape)]
        alone = self.magick("-limit", "thread", "1", *words).samples
        self.assert_near(self.magick(*words, env={"MAGICK_THREAD_LIMIT": "4"}).samples, alone, 0)
        on_disk = self.magick("-limit", "memory", "0", "-limit", "map", "0", *words)
        self.assert_near(on_disk.samples, alone, 0)
        exact = formula.resize_16(samples, dict(enumerate(shape)), antiring=1)
        self.assert_near(alone, exact)
        self.assert_near(self.magick(*words, env={"L2OPT_ISA": "scalar"}).samples, exact)


class Halos(Case):
    def test_anti_ringing_leaves_a_filter_without_negative_weights_alone(self):
        samples = noise(9, 20, 30)
        write_pages("in.tif", samples)
        for operation, sizes in (("stack 9", {0: 9}), ("stack 14", {0: 14}),
                                 ("volume 100%", {0: 9, 1: 20, 2: 30}),
                                 ("volume 41x11x14", {0: 14, 1: 11, 2: 41})):
            with self.subTest(operation):
                result = self.magick("in.tif", *ANTIRING, *process(operation + " Spline"))
                self.assert_near(result.samples, formula.resize_16(samples, sizes, "Spline"))

    def test_anti_ringing_looks_as_far_as_a_filters_first_negative_weight(self):
        samples = noise(9, 20, 30)
        write_pages("in.tif", samples)
        for operation, sizes in (("stack 9", {0: 9}), ("stack 22", {0: 22}),
                                 ("volume 30x47x9", {0: 9, 1: 47, 2: 30}),
                                 ("volume 41x20x22", {0: 22, 1: 20, 2: 41})):
            with self.subTest(operation):
                result = self.magick("in.tif", *ANTIRING, *process(operation + " Mitchell"))
                self.assert_near(result.samples, formula.resize_16(
                    samples, sizes, "Mitchell", antiring=1, reach=MITCHELLS_FIRST_ZERO))

    def test_anti_ringing_is_the_default_on_linear_values(self):
        write_channels("in.tif", noise(5, 6, 8, 3), False)
        linear = ["-set", "colorspace", "RGB"]
        for options, operation, default in (
                ([], "volume 170%", 0), (LINEAR, "volume 170%", 1), (LINEAR, "stack 9 Lanczos", 1),
                (linear, "volume 170%", 1), (linear, "stack 9", 1), (linear, "stack 9 Lanczos", 0)):
            with self.subTest((options, operation)):
                usual, *given = (self.magick("in.tif", *options, *process(operation),
                                             env={"L2OPT_ANTIRING": strength}).samples
                                 for strength in ("", "0", "1"))
                self.assertEqual([np.array_equal(usual, each) for each in given], [not default, default])


class Transparency(Case):
    """A yellow box in transparent blue."""

    SAMPLES = np.tile(np.uint16([0, 0, 65535, 0]), (16, 18, 20, 1))
    SAMPLES[6:10, 7:11, 8:12] = [65535, 65535, 0, 65535]
    CHANGES = (("stack 37", {0: 37}), ("volume 45x41x37", {0: 37, 1: 41, 2: 45}),
               ("volume 15x18x11", {0: 11, 2: 15}), ("volume 45x41x16", {1: 41, 2: 45}))

    def setUp(self):
        write_channels("in.tif", self.SAMPLES, True)

    def test_a_kernel_draws_no_outline(self):
        alpha = self.SAMPLES[..., 3]
        for operation, sizes in self.CHANGES:
            for antiring in (0, 0.5):
                with self.subTest((operation, antiring)):
                    result = self.magick("in.tif", "-define", f"l2opt:antiring={antiring}",
                                         *process(operation)).samples
                    is_near = formula.extreme(alpha, sizes, np.max) > 0
                    self.assert_near(result[..., 3], is_near * formula.resize_16(alpha, sizes, antiring=antiring))
                    # A blank slice has one sample moved by a step, to keep its page in colour.
                    self.assertLessEqual(result[~is_near].max(), 1)

    def test_a_stock_filter_gives_the_quotient_as_stock_does(self):
        for operation, sizes in self.CHANGES:
            with self.subTest(operation):
                result = self.magick("in.tif", *process(operation + " Lanczos")).samples
                alpha = formula.resize(self.SAMPLES[..., 3], sizes, "Lanczos")
                self.assert_near(result[..., 3], np.clip(alpha, 0, 65535))
                self.assertGreaterEqual(result[alpha < -1][:, :2].min(), 65534)


class Choice(Case):
    def test_which_kernel_is_taken(self):
        samples = noise(5, 6, 8)
        write_pages("in.tif", samples)
        define = ["-define", "l2opt:kernel=Linear"]
        for words, named, variable, kernel in (
                ([], "", "", "L2Opt3"), (["-filter", "Keys"], "", "", "Keys"),
                (["-filter", "Mitchell", *define], "", "", "Mitchell"),
                (["-filter", "Keys", *define], "", "", "Keys"),
                (["-filter", "Lanczos"], "", "", "Lanczos"),
                (["-filter", "Lanczos", *define], "", "", "Linear"),
                (["-filter", "Keys", "-filter", "Lanczos"], "", "", "Lanczos"),
                (["-filter", "Keys", "+filter"], "", "", "L2Opt3"),
                (define, "", "Keys", "Linear"), ([], "", "Keys", "Keys"),
                (["-filter", "Point", *define], "Keys", "", "Keys")):
            with self.subTest((words, named, variable)):
                result = self.magick("in.tif", *words, *process("stack 9 " + named),
                                     env={"L2OPT_KERNEL": variable})
                self.assert_near(result.samples, formula.resize_16(samples, {0: 9}, kernel))


class Labels(Case):
    LABELS = np.uint8([0, 1, 7])[noise(6, 9, 13) % 3]

    def test_filter_point_keeps_labels(self):
        write_imagej("in.tif", self.LABELS)
        result = self.magick("in.tif", "-filter", "Point", *process("stack 200%"))
        self.assert_near(result.samples, self.LABELS.repeat(2, axis=0), 0)
        for shape in ((13, 20, 31), (5, 4, 6), (6, 9, 26)):
            result = self.magick("in.tif", "-filter", "Point", *ANTIRING, *LINEAR, *volume(shape))
            self.assert_near(result.samples, formula.nearest(self.LABELS, dict(enumerate(shape))), 0)

    def test_point_copies_colour_under_any_alpha(self):
        samples = noise(6, 9, 13, 4)
        samples[..., 3] %= 2
        write_channels("in.tif", samples, True)
        self.assert_near(self.magick("in.tif", *volume((7, 5, 20), "Point")).samples,
                         formula.nearest(samples, {0: 7, 1: 5, 2: 20}), 0)

    def test_labels_with_a_palette_keep_their_indices(self):
        colours = noise(3, 256)
        write_pages("in.tif", self.LABELS, photometric="palette", colormap=colours)
        result = self.magick("in.tif", *process("volume 200% Point"))
        self.assert_near(result.samples, formula.nearest(self.LABELS, {0: 12, 1: 18, 2: 26}), 0)
        self.assert_near(result.colormap, colours, 0)

    def test_labels_of_32_bits(self):
        labels = self.LABELS.astype(np.uint32) * 10001
        write_pages("in.tif", labels)
        words = ["in.tif", *process("stack 200% Point"), "-define", "quantum:format=unsigned"]
        if IS_HDRI:
            self.assert_near(self.magick(*words).samples, labels.repeat(2, axis=0), 0)
        else:
            self.refuses("over 16 bits.*Q16HDRI", *words)


class Colours(Case):
    GREEN = np.outer([0, 257, 0], np.arange(256)).astype(np.uint16)

    def test_a_blank_slice_is_written_as_the_others_are(self):
        samples = noise(9, 6, 8, 3)
        samples[:5] = 0
        write_channels("in.tif", samples, False)
        result = self.magick("in.tif", *process("stack 18"))
        self.assertEqual(result.page_types, {("uint16", "RGB")})
        self.assert_near(result.samples, formula.resize_16(samples, {0: 18}))
        grey = self.magick("in.tif", *process("stack 18"), "-colorspace", "Gray")
        self.assertEqual(grey.page_types, {("uint16", "MINISBLACK")})

    def test_a_blank_slice_among_described_ones_of_another_format(self):
        samples = noise(9, 20, 30, 3)
        samples[:5] = 0
        samples.astype(">u2").tofile("in.rgb")
        result = self.magick("-size", "30x20", "-depth", "16", "-endian", "MSB", "in.rgb",
                             "-set", "comment", "ImageJ=", *process("stack 18"))
        self.assertEqual(result.page_types, {("uint16", "RGB")})
        self.assert_near(result.samples, formula.resize_16(samples, {0: 18}))

    def test_labels_on_white_keep_their_indices_in_a_blank_slice(self):
        labels, colours = Labels.LABELS.copy(), noise(3, 256)
        labels[0], colours[:, 0] = 0, 65535
        write_pages("in.tif", labels, photometric="palette", colormap=colours)
        result = self.magick("in.tif", *process("stack 200% Point"))
        self.assert_near(result.samples, labels.repeat(2, axis=0), 0)

    def test_intensities_under_imagejs_lookup_table_stay_intensities(self):
        samples = noise(9, 2, 6, 8, dtype=np.uint8)
        samples[:5] = 0
        tifffile.imwrite("in.tif", samples, imagej=True, colormap=self.GREEN, metadata={"axes": "ZCYX"})
        result = self.magick("in.tif", *process("volume 11x9x14"))
        self.assertEqual(result.page_types, {("uint8", "PALETTE")})
        self.assert_near(result.colormap, self.GREEN, 0)
        self.assert_near(result.samples, np.clip(formula.resize(samples, {0: 14, 2: 9, 3: 11}), 0, 255), 0.51)
        shown = self.magick("in.tif", *process("volume 11x9x14"), "-channel", "G", "-separate")
        self.assert_near(shown.samples, result.samples, 0)

    def test_the_colours_of_any_other_palette_are_mixed(self):
        samples = noise(5, 6, 8, dtype=np.uint8)
        for colours, is_imagej in ((noise(3, 256, dtype=np.uint8) * np.uint16(257), True), (self.GREEN, False)):
            tifffile.imwrite("in.tif", samples, imagej=is_imagej, colormap=colours, metadata={"axes": "ZYX"})
            result = self.magick("in.tif", "-depth", "16", *process("stack 9"))
            self.assert_near(result.samples, formula.resize_16(colours.T[samples], {0: 9}))

    def test_slices_with_small_palettes_of_their_own(self):
        colours = np.uint8([[200, 30, 90], [20, 130, 190], [90, 200, 10]])
        for z, colour in enumerate(colours):
            subprocess.run(["magick", "-size", "20x20", "xc:#" + colour.tobytes().hex(), f"{z}.png"],
                           check=True)
        for options in ([], ["-set", "comment", "ImageJ="]):
            result = self.magick("0.png", "1.png", "2.png", *options, *process("stack 7"))
            self.assert_near(result.samples[:, 0, 0], np.clip(formula.resize(colours, {0: 7}), 0, 255))


class Floats(Case):
    def test_floats_are_kept_or_refused(self):
        samples = (noise(12, 9, 13) / 20 - 1000).astype(np.float32)
        samples[:5] = 0
        write_imagej("in.tif", samples)
        if not IS_HDRI:
            self.refuses("in.tif. holds floats.*Q16HDRI", "in.tif", *process("stack 200%"))
            self.refuses("floats.*Q16HDRI", "in.tif", *process("volume isotropic"))
            return
        result = self.magick("in.tif", *process("volume 1mm"))
        # ImageMagick would write a blank slice as integers.
        self.assertEqual(result.page_types, {("float32", "MINISBLACK")})
        self.assertFalse(result.samples[0].any())
        self.assert_near(result.samples, formula.resize(samples, {0: 53, 1: 18, 2: 26}), 0.01)

    @unittest.skipUnless(IS_HDRI, "Q16 refuses floats")
    def test_a_slice_with_a_nan_stays_grey(self):
        samples = noise(6, 20, 30).astype(np.float32)
        samples[2, 3, 4] = np.nan
        write_imagej("in.tif", samples)
        result = self.magick("in.tif", *process("stack 200% Point"))
        self.assertEqual(result.page_types, {("float32", "MINISBLACK")})
        np.testing.assert_allclose(result.samples, samples.repeat(2, axis=0), rtol=1e-6)

    def test_floats_for_the_result_alone_are_no_fault(self):
        write_pages("in.tif", noise(5, 6, 8))
        result = self.magick("in.tif", "-define", "quantum:format=floating-point", "-depth", "32",
                             *process("stack 5"))
        self.assert_near(65535.0 * result.samples, noise(5, 6, 8), 0.01)


unittest.main()
