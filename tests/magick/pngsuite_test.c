/* Every colour type and depth of PNG, from Willem van Schaik's PngSuite, if it is at hand. */
#include "support/model.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

static glob_t files;

/* One command reads them all, since starting magick takes longer than resizing them. */
START_TEST(every_file_resizes_and_rotates)
{
    const filter used = {"L2Opt3", 1};
    run("magick \"$L2OPT_TEST_DATA\"/pngsuite/*.png -quiet -filter L2Opt3 "
        "\\( -clone 0--1 -resize 41x23! -write resized.mpc -delete 0--1 \\) -rotate 17 turned.mpc");
    Image *resized = read_image("resized.mpc");
    Image *turned = read_image("turned.mpc");
    ck_assert_uint_eq(GetImageListLength(turned), files.gl_pathc);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        Image *source = read_image(files.gl_pathv[i]);
        assert_resized(source, GetImageFromList(resized, (ssize_t)i), used, files.gl_pathv[i]);
        assert_rotated(source, GetImageFromList(turned, (ssize_t)i), "17", used, files.gl_pathv[i]);
        DestroyImage(source);
    }
    DestroyImageList(resized);
    DestroyImageList(turned);
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_file_resizes_and_rotates);
}

int main(void)
{
    char pattern[MagickPathExtent];
    const char *data = getenv("L2OPT_TEST_DATA");
    (void)snprintf(pattern, sizeof pattern, "%s/pngsuite/*.png", data ? data : ".");
    if (glob(pattern, 0, NULL, &files) != 0 || !can_observe_stock())
        return EXIT_SKIPPED;
    const int status = run_tests("pngsuite", add_tests);
    globfree(&files);
    return status;
}
