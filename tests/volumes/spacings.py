"""A result can be measured: its header is true on every axis, or it has no unit."""

import unittest

import numpy as np
import tifffile

from support import LEAKY, Case, noise, process, write_imagej, write_ome, write_pages, write_series

SPACINGS = (2.5, 0.8, 0.6)
RADIUS = 17


def ball():
    """Each voxel holds the share of it that the ball covers."""
    fine = 4
    axes = [((np.arange(n * fine) + 0.5) / fine - n / 2) * d for n, d in zip((20, 60, 84), SPACINGS)]
    inside = sum(x**2 for x in np.meshgrid(*axes, indexing="ij", sparse=True)) <= RADIUS**2
    shares = inside.reshape(20, fine, 60, fine, 84, fine).mean(axis=(1, 3, 5))
    return np.round(10000 + 40000 * shares).astype(np.uint16)


class Balls(Case):
    def check(self, *source):
        original = (ball() - 10000.0).sum() / 40000 * np.prod(SPACINGS)
        for operation, shape in (("volume isotropic", (83, 80, 84)), ("volume 1mm", (50, 48, 50)),
                                 ("volume 1500um Mitchell", (33, 32, 34)),
                                 ("volume 150%", (30, 90, 126)), ("stack 70", (70, 60, 84))):
            with self.subTest(operation):
                result = self.magick(*source, *process(operation))
                self.assertEqual(result.samples.shape, shape)
                self.assert_spacings(result, np.multiply(SPACINGS, ball().shape) / shape, "mm")
                points = np.argwhere(result.samples > 30000) * result.spacings
                volume = len(points) * np.prod(result.spacings)
                self.assertAlmostEqual(volume / original, 1, delta=0.01)
                # A ball's points have the variance r^2 / 5 along every axis.
                np.testing.assert_allclose(np.sqrt(5 * points.var(axis=0)), RADIUS, rtol=0.015)

    def test_from_imagej(self):
        write_imagej("in.tif", ball(), SPACINGS)
        self.check("in.tif")

    def test_from_ome(self):
        write_ome("in.tif", ball(), SPACINGS)
        self.check("in.tif")

    def test_from_dicom(self):
        self.check(*write_series(ball(), SPACINGS))


class Sizes(Case):
    def setUp(self):
        write_imagej("in.tif", noise(10, 12, 16))

    def test_each_way_to_give_a_size(self):
        for size, shape in (("ISOTROPIC", (22, 12, 16)), ("8x5x3", (3, 5, 8)), ("0.4cm", (11, 6, 8)),
                            ("1x2x4mm", (11, 12, 32)), ("50x100x200%", (20, 12, 8))):
            with self.subTest(size):
                self.assertEqual(self.magick("in.tif", *process("volume " + size)).samples.shape, shape)
        self.assertEqual(self.magick("in.tif", *process("volume 1m")).samples.size, 1)

    def test_malformed_sizes(self):
        for size in ("8", "8x5", "8x5x", "8x5x3x2", "0x5x3", "8x5x2.5", "0mm", "-1mm", "1parsec", "mm",
                     "nan%", "1e999mm", "50%%%"):
            with self.subTest(size):
                self.refuses("is not a size", "in.tif", *process("volume " + size))

    def test_sizes_beyond_the_limits(self):
        self.refuses("from 1 to 65536 frames", "in.tif", *process("volume 1nm"))
        self.refuses("exceeds the limit", "-limit", "disk", "1GB", "in.tif",
                     *process("volume 1000000x1000000x60000"))

    def test_operations_can_follow_each_other(self):
        result = self.magick("in.tif", *process("volume 1mm"), *process("volume 50%"),
                             *process("stack 11"))
        self.assert_spacings(result, (4, 2, 2), "mm")

    def test_sizes_that_need_missing_spacings(self):
        samples = noise(10, 12, 16)
        write_pages("plain.tif", samples)
        write_imagej("none.tif", samples, unit=None, spacing=None)
        write_imagej("relative.tif", samples, (3, 1, 1), unit=None)
        write_imagej("movie.tif", samples, axes="TYX")
        write_imagej("spectra.tif", samples, zunit="keV")
        tifffile.imwrite("flat.tif", samples, ome=True,
                         metadata={"axes": "ZYX", "PhysicalSizeX": 2, "PhysicalSizeY": 2})
        for name, reason in (("plain", "no description"), ("none", "between slices"),
                             ("movie", "are times"), ("spectra", "between slices"),
                             ("flat", "between slices")):
            with self.subTest(name):
                self.refuses(f"{name}.tif.*{reason}", name + ".tif", *process("volume isotropic"))
        self.refuses("no unit", "relative.tif", *process("volume 1mm"))
        self.assert_spacings(self.magick("relative.tif", *process("volume isotropic")), (1, 1, 1), None)
        # What is known is kept, and what is not gets no unit.
        result = self.magick("flat.tif", *process("volume 200%"))
        self.assertEqual((result.pixel, result.header["unit"], result.header["zunit"]),
                         ([1, 1], "micron", "pixel"))


class Units(Case):
    def test_microns_in_every_spelling(self):
        for unit in ("um", "micron", "\\u00B5m"):
            write_imagej("in.tif", noise(5, 6, 8), (1, 0.25, 0.25), unit=unit)
            self.assert_spacings(self.magick("in.tif", *process("volume 500nm")), [0.5] * 3, unit)

    def test_axes_with_different_units(self):
        write_imagej("in.tif", noise(5, 6, 8), (1, 250, 250), unit="nm", zunit="um")
        self.assert_spacings(self.magick("in.tif", *process("volume isotropic")), [250] * 3, "nm")
        write_ome("in.tif", noise(5, 6, 8), (1000, 0.25, 0.25), unit="µm", PhysicalSizeZUnit="nm")
        self.assert_spacings(self.magick("in.tif", *process("volume 0.5µm")), [0.5] * 3, "micron")

    def test_what_imagej_leaves_unsaid(self):
        write_imagej("in.tif", noise(5, 6, 8), spacing=None)
        self.assert_spacings(self.magick("in.tif", *process("stack 10")), (0.5, 2, 2), "mm")
        write_pages("in.tif", noise(5, 6, 8), "ImageJ=1.54f\nimages=5\nunit=um\nspacing=-3\n",
                    resolution=(5000, 5000), resolutionunit="CENTIMETER")
        self.assert_spacings(self.magick("in.tif", *process("stack 10")), (1.5, 2, 2), "um")

    def test_microns_given_by_hand_to_slices_that_have_a_resolution(self):
        write_pages("in.tif", noise(5, 6, 8), resolution=(28, 28), resolutionunit="CENTIMETER")
        result = self.magick("in.tif", "-set", "comment", r"ImageJ=\nunit=um\nspacing=3",
                             "-set", "density", "2", *process("volume 200%"))
        self.assert_spacings(result, (1.5, 0.25, 0.25), "um")


class Descriptions(Case):
    def test_the_other_lines_are_kept_and_origins_follow(self):
        write_imagej("in.tif", noise(20, 12, 16), xorigin=8, yorigin=3, zorigin=9.5, loop=False, cf=0,
                     c0=-1024, c1=1)
        header = self.magick("in.tif", *process("volume 32x24x5")).header
        self.assertEqual([header[key] for key in ("xorigin", "yorigin", "zorigin", "loop", "c0")],
                         [16, 6, 2, False, -1024])

    def test_no_version_is_claimed(self):
        """With one, ImageJ would read the pages as if they lay end to end."""
        write_imagej("in.tif", noise(5, 6, 8))
        self.assertRegex(self.magick("in.tif", *process("stack 9")).description, r"\AImageJ=\n")

    def test_results_that_are_no_larger_than_their_directories(self):
        for shape in ((2, 200, 300), (3, 10, 20), (30, 3, 2)):
            write_imagej("in.tif", noise(*shape))
            result = self.magick("in.tif", *process("stack 100%"), *process("volume 100%"))
            self.assert_near(result.samples, noise(*shape), 0)
            self.assert_spacings(result, (4.4, 2, 2), "mm")

    def test_slices_resized_after_reading_have_no_unit(self):
        write_imagej("in.tif", noise(10, 12, 16))
        write_ome("ome.tif", noise(10, 12, 16))
        for words in (["in.tif", "-filter", "L2Photo3", "-resize", "200%"], ["in.tif[200%]"],
                      ["in.tif", "-crop", "8x6+0+0", "-resize", "200%"],
                      ["in.tif", *process("resize 200%")], ["ome.tif", "-scale", "200%", "+repage"]):
            with self.subTest(words):
                result = self.magick(*words, *process("stack 200%"), warning="has no unit")
                self.assertEqual(result.header["slices"], 20)
                self.assertFalse({"unit", "spacing"} & result.header.keys())
                self.assertEqual(result.pixel, [None, None])
                self.refuses("changed size", *words, *process("volume 1mm"))

    def test_a_crop_keeps_the_spacings(self):
        write_imagej("in.tif", noise(10, 12, 16), xorigin=8)
        result = self.magick("in.tif", "-crop", "8x6+2+3", *process("volume 1mm"), *process("stack 22"))
        self.assertEqual(result.samples.shape, (22, 12, 16))
        self.assert_spacings(result, (2, 1, 1), "mm")
        self.assertEqual(result.header["xorigin"], 12)

    def test_density_cannot_overwrite_the_pixel_size(self):
        write_imagej("in.tif", noise(10, 12, 16))
        self.refuses(r"\+density", "in.tif", "-density", "1", *process("volume 200%"))
        result = self.magick("in.tif", "-density", "1", "+density", *process("volume 200%"))
        self.assert_spacings(result, (2.2, 0.5, 0.5), "mm")

    def test_a_plain_resolution_follows_the_size(self):
        write_pages("in.tif", noise(5, 6, 8), resolution=(100, 100), resolutionunit="INCH")
        np.testing.assert_allclose(self.magick("in.tif", *process("volume 200%")).pixel, 1 / 200)

    def test_a_shape_from_tifffile_is_dropped_in_silence(self):
        for shape in ((20, 6, 8), (1, 20, 6, 8), (20, 6, 8, 3)):
            tifffile.imwrite("in.tif", noise(*shape))
            result = self.magick("in.tif", *process("stack 40"))
            self.assertEqual((result.description, len(result.samples)), ("", 40))

    def test_what_cannot_be_updated_is_dropped_with_a_warning(self):
        for author, text in (("ImageJ", "ImageJ=1.54f\nimages=30\nslices=30"),
                             ("OME", '<OME><Image><Pixels SizeZ="30"/></Image></OME>'),
                             ("SCIFIO", "SCIFIO=0.41\naxes=X,Y,Z\nimages=20\nslices=20"),
                             ("tifffile", '{"shape": [20, 6, 8], "spacing": 3}')):
            with self.subTest(author):
                write_pages("in.tif", noise(20, 6, 8), text)
                result = self.magick("in.tif", *process("stack 40"),
                                     warning=f"{author} description of .in.tif.*dropped")
                self.assertEqual(result.description, "")
                self.magick("in.tif", "+set", "comment", *process("stack 40"), env=LEAKY)

    def test_a_plain_comment_stays(self):
        write_pages("in.tif", noise(20, 6, 8), "a scan")
        self.assertEqual(self.magick("in.tif", *process("stack 20")).description, "a scan")


unittest.main()
