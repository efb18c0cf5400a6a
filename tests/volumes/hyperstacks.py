"""Each channel and each time is resampled by itself, whatever the order of the file's pages."""

import itertools
import unittest

import numpy as np
import tifffile

import formula
from support import LEAKY, SEED, Case, noise, process, write_imagej, write_ome, write_pages

TZCYX = noise(2, 5, 3, 6, 8)


def in_order(axes):
    return TZCYX.transpose(["TZCYX".index(axis) for axis in axes])


def ome(pixels, content="", images=1):
    image = f'<Image><Pixels SizeX="8" SizeY="6" {pixels}>{content}</Pixels></Image>'
    return f'<?xml version="1.0"?><!-- a remark --><OME>{image * images}</OME>'


class Hyperstacks(Case):
    def check(self, *source):
        result = self.magick(*source, *process("volume 11x9x9"))
        self.assertEqual(result.axes, "TZCYX")
        self.assert_near(result.samples, formula.resize_16(TZCYX, {1: 9, 3: 9, 4: 11}))

    def test_two_channels_do_not_blend(self):
        samples = np.zeros((10, 2, 6, 8), np.uint16)
        samples[:, 1] = 50000
        write_imagej("in.tif", samples, axes="ZCYX", mode="composite")
        for count in ("200%", "20"):
            result = self.magick("in.tif", *process("stack " + count))
            self.assert_near(result.samples, samples.repeat(2, axis=0), 0)
            self.assert_spacings(result, (2.2, 2, 2), "mm")
            self.assertEqual(result.header["mode"], "composite")

    def test_from_imagej(self):
        write_imagej("in.tif", TZCYX, axes="TZCYX", finterval=3)
        self.check("in.tif")
        self.assertEqual(self.magick("in.tif", *process("stack 7")).header["finterval"], 3)
        write_pages("in.tif", in_order("TCZYX").reshape(-1, 6, 8),
                    "ImageJ=1\nimages=30\nchannels=3\nslices=5\nframes=2\norder=zct\n")
        self.check("in.tif")

    def test_from_ome_and_tifffile_in_every_order(self):
        for order in itertools.permutations("TZC"):
            axes = "".join(order) + "YX"
            with self.subTest(axes):
                write_ome("in.tif", in_order(axes), axes=axes)
                self.check("in.tif")
                tifffile.imwrite("in.tif", in_order(axes), photometric="minisblack",
                                 metadata={"axes": axes})
                self.check("in.tif")

    def test_ome_planes_in_an_order_of_their_own(self):
        places = list(np.ndindex(2, 5, 3))
        np.random.default_rng(SEED).shuffle(places)
        data = [f'<TiffData IFD="{i}" FirstT="{t}" FirstZ="{z}" FirstC="{c}" PlaneCount="1">'
                '<UUID FileName="renamed.tif"/></TiffData>' for i, (t, z, c) in enumerate(places)]
        pixels = 'DimensionOrder="XYZCT" SizeC="3" SizeZ="5" SizeT="2"'
        pages = np.stack([TZCYX[place] for place in places])
        write_pages("in.tif", pages, ome(pixels, "".join(data[::-1])))
        self.check("in.tif")
        for faulty in (data[1:], data + data[:1], [data[0].replace('IFD="0"', 'IFD="30"')] + data[1:]):
            write_pages("in.tif", pages, ome(pixels, "".join(faulty)))
            self.refuses("OME description", "in.tif", *process("stack 9"))

    def test_ome_with_a_file_for_each_channel(self):
        data = "".join(f'<TiffData FirstC="{c}" PlaneCount="10"><UUID FileName="c{c}.tif"/></TiffData>'
                       for c in range(3))
        text = ome('DimensionOrder="XYZTC" SizeC="3" SizeZ="5" SizeT="2"', data)
        for c in range(3):
            write_pages(f"c{c}.tif", TZCYX[:, :, c].reshape(-1, 6, 8), text)
        self.check("./c2.tif", "c0.tif", "c1.tif")
        self.refuses("OME description", "c0.tif", *process("stack 9"))

    def test_ome_with_a_prefix(self):
        text = ome('DimensionOrder="XYCZT" SizeC="3" SizeZ="5" SizeT="2"')
        for tag in ("OME", "Image", "Pixels"):
            text = text.replace("<" + tag, "<ome:" + tag).replace("</" + tag, "</ome:" + tag)
        write_pages("in.tif", TZCYX.reshape(-1, 6, 8), text)
        self.check("in.tif")

    def test_the_samples_of_rgb_are_no_channels(self):
        samples = noise(5, 6, 8, 3)
        write_ome("in.tif", samples, axes="ZYXS")
        result = self.magick("in.tif", *process("volume isotropic"))
        self.assertEqual(result.header["slices"], 11)
        with tifffile.TiffFile("out.tif") as file:
            pages = np.stack([page.asarray() for page in file.pages])
        self.assert_near(pages, formula.resize_16(samples, {0: 11}))

    def test_time_serves_where_there_is_no_depth(self):
        samples = noise(5, 2, 6, 8)
        write_imagej("in.tif", samples, axes="TCYX", finterval=0.5, fps=10)
        result = self.magick("in.tif", *process("stack 20"))
        self.assertEqual((result.axes, result.header["finterval"], result.header["fps"]),
                         ("TCYX", 0.125, 40))
        self.assert_spacings(result, (4.4, 2, 2), "mm")
        self.assert_near(result.samples, formula.resize_16(samples, {0: 20}))

    def test_several_axes_that_cannot_be_followed(self):
        for author, text in (
                ("ImageJ", "ImageJ=1.54f\nimages=40\nchannels=2\nslices=20"),
                ("ImageJ", "ImageJ=1.54f\nimages=20\nchannels=0\nslices=nan"),
                ("ImageJ", "ImageJ=1.54f\nimages=20\nchannels=2\nslices=10\norder=cc"),
                ("ImageJ", "ImageJ=1.54f\nimages=20\nchannels=20"),
                ("SCIFIO", "SCIFIO=0.41\nimages=20\nchannels=2\nslices=10"),
                ("tifffile", '{"shape": [10, 2, 6, 8]}'),
                ("tifffile", '{"shape": [10, 2, 6, 8], "axes": "ZQYX"}'),
                ("tifffile", '{"shape": [20, 6, 8], "axes": "CYX"}'),
                ("OME", ome('SizeC="2" SizeZ="20"')),
                ("OME", ome('SizeZ="10"', images=2)),
                ("OME", ome('SizeC="2" SizeZ="10" DimensionOrder="XYZ"')),
                ("OME", ome('SizeZ="20"', "<ModuloAlongZ/>")),
                ("OME", '<OME><BinaryOnly MetadataFile="in.companion.ome"/></OME>'),
                ("OME", '<OME><Image><Pixels SizeZ="2')):
            with self.subTest(text):
                write_pages("in.tif", noise(20, 6, 8), text)
                self.refuses(f"{author} description of .in.tif", "in.tif", *process("stack 40"))
        result = self.magick("in.tif", "+set", "comment", *process("stack 40"), env=LEAKY)
        self.assertEqual(len(result.samples), 40)

    def test_a_list_that_is_no_longer_the_files(self):
        write_imagej("in.tif", TZCYX, axes="TZCYX")
        self.refuses("ImageJ description", "in.tif[0-11]", *process("stack 9"))
        self.refuses("ImageJ description", "in.tif", "-reverse", *process("stack 9"))

    def test_some_images_of_a_hyperstack_from_tifffile(self):
        tifffile.imwrite("in.tif", noise(5, 2, 6, 8), metadata={"axes": "ZCYX"})
        for part in ("in.tif[0-7]", "in.tif[0-4]"):
            self.refuses("tifffile description", part, *process("stack 9"))
        # The fourth axis of these lies within each image.
        for samples, options in ((noise(5, 6, 8, 3), []), (noise(5, 6, 8, 3), ["-colorspace", "Gray"]),
                                 (noise(5, 3, 6, 8), [])):
            tifffile.imwrite("in.tif", samples, photometric="rgb")
            self.assertEqual(len(self.magick("in.tif", *options, *process("stack 9")).samples), 9)

    def test_a_stack_of_which_one_image_can_be_read(self):
        tifffile.imwrite("in.tif", noise(5, 6, 8), imagej=True, truncate=True, metadata={"axes": "ZYX"})
        self.refuses("only one image", "in.tif", *process("stack 9"))


unittest.main()
