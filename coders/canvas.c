#include "canvas.h"

#include <string.h>

l2_canvas l2_canvas_open(Image *image, ExceptionInfo *exception)
{
    /* No ImageInfo, so that -fill, -stroke and the like do not restyle the picture. */
    l2_canvas canvas = {image, CloneDrawInfo(NULL, NULL), exception, .good = true};
    canvas.draw_info->fill.alpha = TransparentAlpha;
    canvas.draw_info->fill.alpha_trait = BlendPixelTrait;
    canvas.draw_info->linecap = RoundCap;
    canvas.draw_info->linejoin = RoundJoin;

    /* Each of several hundred lines would report its own progress. */
    canvas.monitor = SetImageProgressMonitor(image, NULL, image->client_data);

    PixelInfo white;
    canvas.good = QueryColorCompliance("#ffffff", AllCompliance, &white, exception) &&
                  SetImageColor(image, &white, exception);
    return canvas;
}

static void draw_pending(l2_canvas *canvas)
{
    if (canvas->good && canvas->count > 1) {
        char primitive[MagickPathExtent] = "polyline";
        for (size_t i = 0; i < canvas->count; i++) {
            const size_t used = strlen(primitive);
            FormatLocaleString(primitive + used, sizeof primitive - used, " %.3f,%.3f",
                               canvas->pending[i].x, canvas->pending[i].y);
        }
        CloneString(&canvas->draw_info->primitive, primitive);
        canvas->good = DrawImage(canvas->image, canvas->draw_info, canvas->exception);
    }
    canvas->count = 0;
}

bool l2_canvas_close(l2_canvas *canvas)
{
    draw_pending(canvas);
    canvas->draw_info = DestroyDrawInfo(canvas->draw_info);
    SetImageProgressMonitor(canvas->image, canvas->monitor, canvas->image->client_data);
    /* Drawing adds an alpha channel, all opaque. */
    return canvas->good && SetImageAlphaChannel(canvas->image, OffAlphaChannel, canvas->exception);
}

void l2_set_pen(l2_canvas *canvas, const char *colour, double width)
{
    draw_pending(canvas);
    canvas->draw_info->stroke_width = width;
    if (!QueryColorCompliance(colour, AllCompliance, &canvas->draw_info->stroke, canvas->exception))
        canvas->good = false;
}

void l2_move_to(l2_canvas *canvas, double x, double y)
{
    draw_pending(canvas);
    canvas->pending[canvas->count++] = (PointInfo){x, y};
}

void l2_line_to(l2_canvas *canvas, double x, double y)
{
    if (canvas->count == L2_POINTS_PER_PIECE) {
        const PointInfo last = canvas->pending[canvas->count - 1];
        l2_move_to(canvas, last.x, last.y);
    }
    canvas->pending[canvas->count++] = (PointInfo){x, y};
}
