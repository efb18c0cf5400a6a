/* compare-png OURS STOCK [OURS STOCK]...
 *
 * Fails unless the two differ only in their IDAT chunks. Prints a line for each pair: whether the
 * fast writer made the first, its colour type and depth, its IDAT size over stock's and less
 * stock's, and its name. */
#include "contents.h"

int main(int argc, char **argv)
{
    if (argc < 3 || argc % 2 == 0) {
        fputs("compare-png takes pairs of files\n", stderr);
        return 1;
    }
    int status = 0;
    for (char **name = argv + 1; *name && !status; name += 2) {
        contents ours = read_png(fopen(name[0], "rb"), name[0]);
        contents stock = read_png(fopen(name[1], "rb"), name[1]);
        const char *fault = png_fault(&ours, &stock);
        status = fault != NULL;
        if (fault)
            fprintf(stderr, "%s: %s\n", *name, fault);
        else
            printf("%s %d/%d %.3f %+ld %s\n", equal_bytes(ours.idat, stock.idat) ? "stock" : "fast",
                   ours.colour_type, ours.depth, (double)ours.idat.size / (double)stock.idat.size,
                   (long)(ours.idat.size - stock.idat.size), *name);
        free_png(&ours);
        free_png(&stock);
    }
    return status;
}
