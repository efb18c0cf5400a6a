/* L2PLOT:NAME,NAME,... draws kernels beside their Fourier responses. */
#include "module.h"
#include "plot.h"

ModuleExport size_t RegisterL2PLOTImage(void);
ModuleExport void UnregisterL2PLOTImage(void);

enum {
    DEFAULT_COLUMNS = 960,
    DEFAULT_ROWS = 440
};

static const char default_kernels[] = "L2Opt3,L2Photo3,Cubic3";

static Image *read_plot(const ImageInfo *image_info, ExceptionInfo *exception)
{
    Image *image = l2_blank_image(image_info, DEFAULT_COLUMNS, DEFAULT_ROWS, exception);
    if (!image)
        return NULL;
    l2_kernel_list list;
    if (!l2_parse_kernel_list(*image_info->filename ? image_info->filename : default_kernels,
                              &list)) {
        ThrowMagickException(exception, GetMagickModule(), OptionError,
                             "L2PLOT: takes kernel names, as in L2PLOT:L2Opt2,Keys", "(%s)",
                             list.complaint);
        return DestroyImage(image);
    }
    image->depth = 8;
    return image_info->ping || l2_plot_kernels(image, &list, exception) ? image
                                                                        : DestroyImage(image);
}

ModuleExport size_t RegisterL2PLOTImage(void)
{
    return l2_register_format("L2PLOT", "Plot of l2opt kernels and their responses", read_plot);
}

ModuleExport void UnregisterL2PLOTImage(void)
{
    UnregisterMagickInfo("L2PLOT");
}
