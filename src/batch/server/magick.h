/* The library is preloaded before ImageMagick's, perhaps into a wrapper script's shell, and serves
 * every flavour. So it links with none, and looks each function up. */
#ifndef L2_BATCH_MAGICK_H
#define L2_BATCH_MAGICK_H

#include <MagickWand/MagickWand.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* ImageMagick's function of that name, even if this library has one too. */
#define MAGICK(name) ((__typeof__(name) *)(uintptr_t)dlsym(RTLD_NEXT, #name))

#define L2_LITERAL "filename:literal"

/* Adds an error about a file to a command's exception. */
#define THROW(exception, kind, reason, path) \
    MAGICK(ThrowMagickException)(exception, GetMagickModule(), kind, reason, "`%s'", path)

/* ImageMagick 7.1.2 takes such an ending for a choice of frames, even if the file exists. */
static inline bool l2_ends_in_bracket(const char *path)
{
    return *path && path[strlen(path) - 1] == ']';
}

#endif
