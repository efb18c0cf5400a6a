/* compare-png OURS STOCK [OURS STOCK]...
 *
 * Fails unless the two differ only in their IDAT chunks, zlib inflates ours, and libpng reads the
 * same rows from both. Prints a line for each pair: whether the fast writer made the first, its
 * colour type and depth, its IDAT size over stock's and less stock's, and its name. */
#include <png.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

typedef struct bytes {
    char *data;
    size_t size;
} bytes;

typedef struct contents {
    bytes idat, others, rows;
    int colour_type, depth;
} contents;

static void require(bool condition, const char *name, const char *fault)
{
    if (condition)
        return;
    fprintf(stderr, "%s: %s\n", name, fault);
    exit(1);
}

static void read_chunks(FILE *file, const char *name, contents *found)
{
    FILE *idat = open_memstream(&found->idat.data, &found->idat.size);
    FILE *others = open_memstream(&found->others.data, &found->others.size);
    unsigned char head[8];
    require(fread(head, 8, 1, file) == 1, name, "is empty");
    for (bool in_idat = false; fread(head, 8, 1, file) == 1;) {
        const size_t length = png_get_uint_32(head);
        char *data = malloc(length + 4);
        require(fread(data, length + 4, 1, file) == 1, name, "is cut short");
        const bool is_idat = memcmp(head + 4, "IDAT", 4) == 0;
        /* The first IDAT leaves its type, to mark its place among the others. */
        if (!is_idat || !in_idat)
            fwrite(head + 4, 4, 1, others);
        fwrite(data, 1, length, is_idat ? idat : others);
        in_idat = is_idat;
        free(data);
    }
    fclose(idat);
    fclose(others);
}

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static contents read_png(const char *name)
{
    contents found = {0};
    FILE *file = fopen(name, "rb");
    require(file, name, "cannot be opened");
    read_chunks(file, name, &found);
    rewind(file);
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, ignore_warning);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_read_png(png, info, PNG_TRANSFORM_PACKING, NULL); /* aborts on an error */
    found.colour_type = png_get_color_type(png, info);
    found.depth = png_get_bit_depth(png, info);
    FILE *rows = open_memstream(&found.rows.data, &found.rows.size);
    for (size_t y = 0; y < png_get_image_height(png, info); y++)
        fwrite(png_get_rows(png, info)[y], 1, png_get_rowbytes(png, info), rows);
    fclose(rows);
    png_destroy_read_struct(&png, &info, NULL);
    fclose(file);
    return found;
}

static bool equal(bytes a, bytes b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

static bool inflates(const contents *png)
{
    uLong size = 3 * png->rows.size + 64, used = png->idat.size;
    Bytef *rows = malloc(size);
    const int status = uncompress2(rows, &size, (Bytef *)png->idat.data, &used);
    free(rows);
    return status == Z_OK && used == png->idat.size;
}

int main(int argc, char **argv)
{
    require(argc > 1 && argc % 2, argv[0], "takes pairs of files");
    for (char **name = argv + 1; *name; name += 2) {
        contents pair[2] = {read_png(name[0]), read_png(name[1])};
        require(equal(pair[0].others, pair[1].others), *name, "has other chunks than stock's");
        require(equal(pair[0].rows, pair[1].rows), *name, "has other samples than stock's");
        require(inflates(&pair[0]), *name, "does not inflate");
        printf("%s %d/%d %.3f %+ld %s\n", equal(pair[0].idat, pair[1].idat) ? "stock" : "fast",
               pair[0].colour_type, pair[0].depth,
               (double)pair[0].idat.size / (double)pair[1].idat.size,
               (long)(pair[0].idat.size - pair[1].idat.size), *name);
        for (size_t i = 0; i < 2; i++) {
            free(pair[i].idat.data);
            free(pair[i].others.data);
            free(pair[i].rows.data);
        }
    }
    return 0;
}
