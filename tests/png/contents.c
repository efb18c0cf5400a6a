#include "contents.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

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

contents read_png(FILE *file, const char *name)
{
    contents found = {0};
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

bool equal_bytes(bytes a, bytes b)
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

const char *png_fault(const contents *ours, const contents *stock)
{
    if (!equal_bytes(ours->others, stock->others))
        return "has other chunks than stock's";
    if (!equal_bytes(ours->rows, stock->rows))
        return "has other samples than stock's";
    return inflates(ours) ? NULL : "does not inflate";
}

void free_png(contents *png)
{
    free(png->idat.data);
    free(png->others.data);
    free(png->rows.data);
}
