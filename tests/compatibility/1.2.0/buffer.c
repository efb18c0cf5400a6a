/* Resizes a plain buffer of 8-bit RGB pixels, without ImageMagick.
 *
 *     cc buffer.c $(pkg-config --cflags --libs l2opt) -o buffer
 *     ./buffer 640 480 800 600 <in.rgb >out.rgb
 */
#include <l2opt.h>

#include <stdio.h>
#include <stdlib.h>

static l2opt_image rgb_image(const char *width, const char *height)
{
    /* The stride is left at 0, which means rows without padding. */
    l2opt_image image = {.channels = 3, .sample = L2OPT_U8};
    image.width = strtoul(width, NULL, 10);
    image.height = strtoul(height, NULL, 10);
    if (image.width <= 100000 && image.height <= 100000)
        image.pixels = calloc(image.height, image.width * image.channels);
    return image;
}

static const char *resize(const l2opt_image *source, const l2opt_image *result)
{
    if (!source->pixels || !result->pixels)
        return "an image is too large";
    if (fread(source->pixels, source->width * 3, source->height, stdin) != source->height)
        return "the input is too short";

    /* One table can serve any number of calls, on any thread. */
    l2opt_table *table;
    l2opt_status status =
        l2opt_table_create(l2opt_kernel_find("L2Opt3"), 0, L2OPT_LOOKUP_LINEAR, &table);
    if (status == L2OPT_OK)
        status = l2opt_resize(source, result, table, NULL);
    l2opt_table_destroy(table);
    if (status != L2OPT_OK)
        return l2opt_status_text(status);

    fwrite(result->pixels, result->width * 3, result->height, stdout);
    return fflush(stdout) || ferror(stdout) ? "cannot write the result" : NULL;
}

int main(int argc, char **argv)
{
    if (argc != 5) {
        fputs("usage: buffer WIDTH HEIGHT NEW_WIDTH NEW_HEIGHT <in.rgb >out.rgb\n", stderr);
        return 2;
    }
    const l2opt_image source = rgb_image(argv[1], argv[2]);
    const l2opt_image result = rgb_image(argv[3], argv[4]);
    const char *error = resize(&source, &result);
    if (error)
        fprintf(stderr, "buffer: %s\n", error);
    free(source.pixels);
    free(result.pixels);
    return error ? 1 : 0;
}
