#include "plot.h"

#include "analysis/spectrum.h"
#include "base/arithmetic.h"
#include "lettering.h"

#include <math.h>

/* The first seven stay distinct under the common kinds of colour blindness. */
static const char *const colours[L2_MAX_PLOTTED] = {
    "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
    "#000000", "#7b3fbf", "#8c564b", "#9aa800", "#e8003d", "#1a237e",
};
static const char ink[] = "#202020", grid_colour[] = "#e6e6e6", ideal_colour[] = "#a8a8a8";

/* Lengths, in heights of a capital letter. */
static const double least_chart_width = 22, least_chart_height = 18;
static const double left_margin = 4.5, right_margin = 1.8, top_margin = 3, bottom_margin = 4.6;
static const double entry_width = 20, entry_height = 2, swatch_width = 2.4;

/* Both charts have this vertical range. */
static const double lowest = -0.3, highest = 1.2, y_step = 0.25;
static const double highest_frequency = 1.5;

typedef struct layout {
    double unit; /* the height of a capital, in pixels */
    bool stacked;
    double chart_width, chart_height; /* with margins */
    size_t legend_columns;
} layout;

typedef struct chart {
    l2_canvas *canvas;
    double unit;
    double left, top, width, height; /* of the frame */
    double x_end;                    /* the horizontal axis starts at 0 */
} chart;

static layout arrange(const Image *image, size_t entries, double unit, bool stacked)
{
    const double width = (double)image->columns, height = (double)image->rows;
    const size_t fitting = (size_t)fmax(0, (width / unit - 2) / entry_width);
    const size_t columns = l2_max(1, l2_min(entries, fitting));
    const size_t rows = (entries + columns - 1) / columns;
    const double charts_height = height - unit * (entry_height * (double)rows + 0.5);
    return (layout){unit, stacked, stacked ? width : width / 2,
                    stacked ? charts_height / 2 : charts_height, columns};
}

/* Shrinks the lettering from a comfortable size until the charts have room. */
static layout choose_layout(const Image *image, size_t entries)
{
    const double width = (double)image->columns, height = (double)image->rows;
    const bool prefer_stacked = height > 0.8 * width;
    double unit = fmin(fmax(10, sqrt(width * height) / 62), width / least_chart_width);
    for (;;) {
        for (int choice = 0; choice < 2; choice++) {
            const layout tried = arrange(image, entries, unit, prefer_stacked != choice);
            if (tried.chart_width >= least_chart_width * unit &&
                tried.chart_height >= least_chart_height * unit)
                return tried;
        }
        unit *= 0.97;
    }
}

/* `anchor` is the share of the text that lies left of x. */
static void label(l2_canvas *canvas, const char *text, double x, double middle, double anchor,
                  double height)
{
    l2_set_pen(canvas, ink, height / 9);
    l2_draw_text(canvas, text, x - anchor * l2_text_width(text, height), round(middle + height / 2),
                 height);
}

static void label_number(const chart *axes, double value, double x, double middle, double anchor)
{
    char text[32];
    FormatLocaleString(text, sizeof text, "%g", value);
    label(axes->canvas, text, x, middle, anchor, 0.9 * axes->unit);
}

static double column_of(const chart *axes, double x)
{
    return axes->left + axes->width * x / axes->x_end;
}

static double row_of(const chart *axes, double y)
{
    return axes->top + axes->height * (highest - y) / (highest - lowest);
}

/* A level or upright line, on whole pixels so that it is sharp. */
static void rule(const chart *axes, const char *colour, double x0, double y0, double x1, double y1)
{
    l2_set_pen(axes->canvas, colour, fmax(1, round(axes->unit / 12)));
    l2_move_to(axes->canvas, round(column_of(axes, x0)), round(row_of(axes, y0)));
    l2_line_to(axes->canvas, round(column_of(axes, x1)), round(row_of(axes, y1)));
}

static void draw_axes(const chart *axes, const char *title, const char *x_label)
{
    const double unit = axes->unit, bottom = axes->top + axes->height;
    double x_step = 0.25;
    while (axes->width * x_step / axes->x_end < 4 * unit)
        x_step *= 2;
    for (int i = 0; i * x_step <= axes->x_end; i++) {
        const double x = i * x_step;
        rule(axes, grid_colour, x, lowest, x, highest);
        label_number(axes, x, column_of(axes, x), bottom + 1.2 * unit, 0.5);
    }
    for (int i = -1; i * y_step < highest; i++) {
        const double y = i * y_step;
        rule(axes, grid_colour, 0, y, axes->x_end, y);
        if (i % 2 == 0 || axes->height > 10 * unit)
            label_number(axes, y, axes->left - 0.6 * unit, row_of(axes, y), 1);
    }
    rule(axes, ink, 0, lowest, 0, highest);
    rule(axes, ink, 0, lowest, axes->x_end, lowest);
    const double centre = axes->left + axes->width / 2;
    label(axes->canvas, title, centre, axes->top - 1.4 * unit, 0.5, 1.1 * unit);
    label(axes->canvas, x_label, centre, bottom + 3 * unit, 0.5, unit);
}

typedef double curve(const l2opt_kernel *kernel, double x);

static double ideal_kernel(const l2opt_kernel *unused, double x)
{
    (void)unused;
    return l2_sinc(x);
}

static void set_curve_pen(l2_canvas *canvas, const char *colour, double unit)
{
    l2_set_pen(canvas, colour, 0.17 * unit);
}

/* The number of steps is a multiple of a whole x_end, so that corners at whole numbers are hit. */
static void draw_curve(const chart *axes, const char *colour, curve *function,
                       const l2opt_kernel *kernel)
{
    const size_t steps = l2_round_up(480, (size_t)ceil(axes->x_end));
    set_curve_pen(axes->canvas, colour, axes->unit);
    l2_move_to(axes->canvas, column_of(axes, 0), row_of(axes, function(kernel, 0)));
    for (size_t i = 1; i <= steps; i++) {
        const double x = axes->x_end * (double)i / (double)steps;
        l2_line_to(axes->canvas, column_of(axes, x), row_of(axes, function(kernel, x)));
    }
}

static void draw_ideal_box(const chart *axes)
{
    const PointInfo corners[] = {{0.5, 1}, {0.5, 0}, {axes->x_end, 0}};
    set_curve_pen(axes->canvas, ideal_colour, axes->unit);
    l2_move_to(axes->canvas, column_of(axes, 0), row_of(axes, 1));
    for (size_t i = 0; i < sizeof corners / sizeof *corners; i++)
        l2_line_to(axes->canvas, column_of(axes, corners[i].x), row_of(axes, corners[i].y));
}

/* The first kernel goes on top. */
static void draw_kernels(const chart *axes, curve *function, const l2_kernel_list *list)
{
    for (size_t i = list->count; i-- > 0;)
        draw_curve(axes, colours[i], function, list->kernels[i]);
}

static void draw_legend(l2_canvas *canvas, const layout *plan, const l2_kernel_list *list)
{
    const double unit = plan->unit, top = plan->chart_height * (plan->stacked ? 2 : 1);
    const double width = unit * entry_width * (double)plan->legend_columns;
    const double left = ((double)canvas->image->columns - width) / 2 + unit;
    for (size_t i = 0; i <= list->count; i++) {
        const size_t row = i / plan->legend_columns, column = i % plan->legend_columns;
        const double x = left + unit * entry_width * (double)column;
        const double y = round(top + unit * entry_height * ((double)row + 0.5));
        char text[64] = "Ideal (sinc)";
        if (i < list->count && list->kernels[i]->follows_edges)
            FormatLocaleString(text, sizeof text, "%s, last step", list->kernels[i]->name);
        else if (i < list->count)
            FormatLocaleString(text, sizeof text, "%s, FAE %.4f", list->kernels[i]->name,
                               l2_fae(list->kernels[i]));
        l2_set_pen(canvas, i < list->count ? colours[i] : ideal_colour, 0.35 * unit);
        l2_move_to(canvas, x, y);
        l2_line_to(canvas, x + (swatch_width - 0.8) * unit, y);
        label(canvas, text, x + swatch_width * unit, y, 0, unit);
    }
}

bool l2_plot_kernels(Image *image, const l2_kernel_list *list, ExceptionInfo *exception)
{
    const layout plan = choose_layout(image, list->count + 1);
    const double unit = plan.unit;
    l2_canvas canvas = l2_canvas_open(image, exception);
    chart axes = {
        .canvas = &canvas,
        .unit = unit,
        .left = left_margin * unit,
        .top = top_margin * unit,
        .width = plan.chart_width - (left_margin + right_margin) * unit,
        .height = plan.chart_height - (top_margin + bottom_margin) * unit,
    };
    for (size_t i = 0; i < list->count; i++)
        axes.x_end = fmax(axes.x_end, (double)list->kernels[i]->support);
    draw_axes(&axes, "Kernel", "distance in samples");
    draw_curve(&axes, ideal_colour, ideal_kernel, NULL);
    draw_kernels(&axes, l2opt_kernel_value, list);

    if (plan.stacked)
        axes.top += plan.chart_height;
    else
        axes.left += plan.chart_width;
    axes.x_end = highest_frequency;
    draw_axes(&axes, "Fourier response", "cycles per sample");
    draw_ideal_box(&axes);
    draw_kernels(&axes, l2_response, list);

    draw_legend(&canvas, &plan, list);
    return l2_canvas_close(&canvas);
}
