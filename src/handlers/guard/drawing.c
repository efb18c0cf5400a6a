#include "handlers/guard/drawing.h"

#include "handlers/engine_settings.h"
#include "handlers/refusal.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* An image primitive reads its file afresh, and gives it the canvas's filter but none of its
 * settings. On any library, then, the kernel's name has to be passed on to it. */
static _Thread_local const Image *canvas;

static void inherit(Image *image, const char *setting)
{
    const char *value = canvas ? l2_magickcore.GetImageArtifact(canvas, setting) : NULL;
    if (value)
        l2_magickcore.SetImageArtifact(image, setting, value);
}

void l2_inherit_from_canvas(Image *image)
{
    for (size_t i = 0; i < L2_SETTING_COUNT; i++)
        inherit(image, l2_settings_table[i].name);
    inherit(image, L2_CARRIED_SETTING);
    inherit(image, "filter:blur");
    inherit(image, "filter:lobes");
}

/* Moves *text past the next word or number, and any comma before it. */
static void next_token(const char **text, char token[MagickPathExtent])
{
    *text += strspn(*text, " \t\r\n,");
    const bool quoted = **text && strchr("\"'`{", **text);
    l2_magickcore.GetNextToken(*text, text, MagickPathExtent, token);
    if (quoted)
        *token = '\0';
}

/* Looks for "image OPERATOR X,Y WIDTH,HEIGHT", where 0,0 means the image's own size. A drawing
 * that is kept in a file may hold anything. */
static bool scales_an_image(const char *drawing)
{
    if (*drawing == '@')
        return true;
    char token[MagickPathExtent];
    for (const char *before = NULL; drawing != before;) {
        before = drawing;
        next_token(&drawing, token);
        for (int field = 0, fields = strcasecmp(token, "image") ? 0 : 5; field < fields; field++) {
            next_token(&drawing, token);
            if (field >= 3 && strtod(token, NULL) != 0)
                return true;
        }
    }
    return false;
}

MagickBooleanType l2_handle_DrawImage(Image *image, const DrawInfo *draw_info,
                                      ExceptionInfo *exception)
{
    if (!draw_info->primitive ||
        !(l2_kernel_for(image, image->filter).name || l2_engine_setting_in_force(NULL, image)))
        return l2_magickcore.DrawImage(image, draw_info, exception);
    const l2_selection ignored = l2_ignored_selection(image);
    if (ignored.name && scales_an_image(draw_info->primitive) &&
        l2_refused(ignored, "-draw image", "use -resize and -composite, or " L2_PLAIN_FILTER,
                   exception))
        return MagickFalse;
    const Image *outer = canvas;
    canvas = image;
    const MagickBooleanType status = l2_magickcore.DrawImage(image, draw_info, exception);
    canvas = outer;
    return status;
}
