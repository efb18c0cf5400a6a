/* The operators around a resize, on seeded random images and arguments: against stock, and against
 * their formulas in double precision. */
#include "support/harness.h"
#undef COUNT
#include "core/support/random.h"

#include <stdlib.h>
#include <string.h>

enum {
    CASES = 60, /* for each operator */
    LONGEST_SIDE = 70,
    TEXT_SIZE = 512
};

typedef enum operation {
    BLUR,
    GAUSSIAN_BLUR,
    UNSHARP,
    SHARPEN,
    SCALE,
    COLORSPACE,
    TURN,
    OPERATIONS
} operation;

static const char *const logged_as[] = {"blur",
                                        "gaussian-blur",
                                        "unsharp",
                                        "sharpen",
                                        "scale",
                                        "colorspace",
                                        "(fl.p|trans[a-z]*|quarter turn)"};

typedef struct trial {
    operation operation;
    char input[TEXT_SIZE], options[TEXT_SIZE];
    double radius, sigma, gain, threshold;
    bool mirrors, encodes;
    ChannelType channels;
    double bound; /* the contract's, in steps */
} trial;

static void choose_input(random_state *random, trial *t)
{
    static const char *const kinds[] = {"",
                                        "",
                                        "",
                                        "-colorspace Gray",
                                        "-colorspace CMYK",
                                        "-colors 20",
                                        "-repage 90x80+5-7",
                                        "-limit memory 0 -limit map 0 -write mpr:a -negate"};
    const size_t width = (size_t)random_scale(random, 1, LONGEST_SIDE);
    Image *noise =
        noise_image(width, (size_t)random_scale(random, 1, LONGEST_SIDE), random_one_in(random, 3));
    write_image(noise, "noise.miff");
    DestroyImage(noise);
    const size_t choice = random_below(random, 12);
    t->mirrors = choice < 3;
    t->channels = choice == 3 ? RedChannel : choice == 4 ? AlphaChannel : AllChannels;
    t->encodes = t->operation == COLORSPACE && random_one_in(random, 2);
    FormatLocaleString(t->input, TEXT_SIZE, "noise.miff %s %s %s", RANDOM_ITEM(random, kinds),
                       t->encodes ? "-set colorspace RGB" : "",
                       t->mirrors    ? "-virtual-pixel Mirror"
                       : choice == 3 ? "-channel R"
                       : choice == 4 ? "-channel A"
                       : choice == 5 ? "-virtual-pixel Tile"
                                     : "");
}

static trial choose_trial(random_state *random, operation op)
{
    static const char *const turns[] = {"-flip",
                                        "-flop",
                                        "-transpose",
                                        "-transverse",
                                        "-rotate 90",
                                        "-rotate -90",
                                        "-rotate 540",
                                        "-rotate 270",
                                        "-orient RightTop -auto-orient",
                                        "-orient RightBottom -auto-orient",
                                        "-orient BottomRight -auto-orient",
                                        "-orient LeftBottom -auto-orient",
                                        "-orient TopRight -auto-orient",
                                        "-orient BottomLeft -auto-orient",
                                        "-orient LeftTop -auto-orient"};
    trial t = {.operation = op, .bound = op == TURN ? 0 : op == SHARPEN ? 4 : 2};
    choose_input(random, &t);
    t.radius = random_one_in(random, 2) ? 0 : (double)random_below(random, 40) / 4;
    t.sigma = (double)(1 + (size_t)random_scale(random, 1, 90)) / 16;
    if (op == UNSHARP) {
        t.gain = (double)(1 + random_below(random, 32)) / 4;
        t.threshold = random_one_in(random, 2) ? 0 : (double)random_below(random, 32) / 64;
        t.bound = 2 * (1 + t.gain);
        FormatLocaleString(t.options, TEXT_SIZE, "-unsharp %gx%g+%g+%g", t.radius, t.sigma, t.gain,
                           t.threshold);
    } else if (op == SCALE) {
        const size_t width = (size_t)random_scale(random, 1, 2 * LONGEST_SIDE);
        FormatLocaleString(t.options, TEXT_SIZE, "-scale %zux%zu!", width,
                           (size_t)random_scale(random, 1, 2 * LONGEST_SIDE));
    } else if (op == COLORSPACE) {
        FormatLocaleString(t.options, TEXT_SIZE, "-colorspace %s", t.encodes ? "sRGB" : "RGB");
    } else if (op == TURN) {
        FormatLocaleString(t.options, TEXT_SIZE, "%s", RANDOM_ITEM(random, turns));
    } else {
        FormatLocaleString(t.options, TEXT_SIZE, "-%s %gx%g", logged_as[op], t.radius, t.sigma);
    }
    return t;
}

/* The formulas ----------------------------------------------------------------------------------
 */

typedef struct model {
    const trial *trial;
    const Image *source, *result;
    const Quantum *pixels;
    KernelInfo *kernel; /* only its weights are stock's */
} model;

static const Quantum *pixel_at(const model *m, ssize_t x, ssize_t y)
{
    ssize_t at[] = {x, y};
    const ssize_t sizes[] = {(ssize_t)m->source->columns, (ssize_t)m->source->rows};
    for (size_t i = 0; i < 2; i++) {
        if (at[i] < 0)
            at[i] = m->trial->mirrors ? -1 - at[i] : 0;
        if (at[i] >= sizes[i])
            at[i] = m->trial->mirrors ? 2 * sizes[i] - 1 - at[i] : sizes[i] - 1;
    }
    return m->pixels + (at[1] * sizes[0] + at[0]) * (ssize_t)GetPixelChannels(m->source);
}

static double overlap(ssize_t sample, size_t output, size_t in, size_t out)
{
    const double ratio = (double)in / (double)out, start = (double)output * ratio;
    return fmax(0, fmin(start + ratio, (double)sample + 1) - fmax(start, (double)sample));
}

static double weight_of(const model *m, ssize_t u, ssize_t v, size_t x, size_t y)
{
    const KernelInfo *k = m->kernel;
    if (!k)
        return overlap(u, x, m->source->columns, m->result->columns) *
               overlap(v, y, m->source->rows, m->result->rows);
    const ssize_t across = u - (ssize_t)x + k->x, down = v - (ssize_t)y + k->x;
    const double weight = k->height > 1 || k->width == 1
                              ? k->values[down * (ssize_t)k->width + across]
                              : k->values[across] * k->values[down];
    if (m->trial->operation != SHARPEN)
        return weight;
    return across == k->x && down == k->x ? 2 : -weight;
}

static double average(const model *m, PixelChannel channel, size_t x, size_t y)
{
    const bool is_blended = GetPixelChannelTraits(m->source, channel) & BlendPixelTrait;
    const ssize_t radius = m->kernel ? m->kernel->x : 0;
    const ssize_t left = m->kernel ? (ssize_t)x - radius : 0,
                  top = m->kernel ? (ssize_t)y - radius : 0;
    const ssize_t right = m->kernel ? (ssize_t)x + radius : (ssize_t)m->source->columns - 1;
    const ssize_t bottom = m->kernel ? (ssize_t)y + radius : (ssize_t)m->source->rows - 1;
    double sum = 0, total = 0;
    for (ssize_t v = top; v <= bottom; v++)
        for (ssize_t u = left; u <= right; u++) {
            const Quantum *pixel = pixel_at(m, u, v);
            const double weight =
                weight_of(m, u, v, x, y) * (is_blended ? GetPixelAlpha(m->source, pixel) : 1);
            sum += weight * GetPixelChannel(m->source, channel, pixel);
            total += weight;
        }
    return total > 0 ? sum / total : 0;
}

static double transfer(double value, bool encodes)
{
    if (encodes)
        return value <= 0.0031308 ? 12.92 * value : 1.055 * pow(value, 1 / 2.4) - 0.055;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/* NaN where the result may fall either side of the threshold. */
static double formula(const model *m, PixelChannel channel, size_t x, size_t y)
{
    const trial *t = m->trial;
    if (t->operation == SCALE)
        return average(m, channel, x, y);
    const double own = GetPixelChannel(m->source, channel, pixel_at(m, (ssize_t)x, (ssize_t)y));
    if (t->operation == COLORSPACE)
        return channel <= BluePixelChannel ? QuantumRange * transfer(own / QuantumRange, t->encodes)
                                           : own;
    if (GetPixelChannelTraits(m->source, channel) & CopyPixelTrait)
        return own;
    const double blurred = average(m, channel, x, y),
                 excess = fabs(own - blurred) - t->threshold * QuantumRange / 2;
    if (t->operation != UNSHARP)
        return blurred;
    return t->threshold > 0 && fabs(excess) < t->bound ? NAN
           : excess < 0                                ? own
                                                       : own + t->gain * (own - blurred);
}

/* On some of the pixels, the corners among them. Colour counts as much as it shows. */
static double distance_from_formula(const trial *t, Image *source, const Image *result,
                                    random_state *random)
{
    char name[TEXT_SIZE];
    FormatLocaleString(name, sizeof name, "%s:%gx%g",
                       t->operation == BLUR || t->operation == UNSHARP ? "blur" : "gaussian",
                       t->operation == SHARPEN ? ceil(t->radius) : t->radius, t->sigma);
    const model m = {t, source, result,
                     GetVirtualPixels(source, 0, 0, source->columns, source->rows, exception),
                     t->operation <= SHARPEN ? AcquireKernelInfo(name, exception) : NULL};
    SetImageChannelMask(source, t->channels);
    double worst = 0;
    for (size_t i = 0; i < 24; i++) {
        const size_t x =
            i < 4 ? i % 2 * (result->columns - 1) : random_below(random, result->columns);
        const size_t y = i < 4 ? i / 2 * (result->rows - 1) : random_below(random, result->rows);
        const Quantum *found = GetVirtualPixels(result, (ssize_t)x, (ssize_t)y, 1, 1, exception);
        for (size_t c = 0; c < GetPixelChannels(result); c++) {
            const PixelChannel channel = GetPixelChannelChannel(result, (ssize_t)c);
            const double exact = formula(&m, channel, x, y);
            const double stored =
                MAGICKCORE_HDRI_ENABLE ? exact : fmin(fmax(exact, 0), QuantumRange);
            const double shown = channel == AlphaPixelChannel
                                     ? 1
                                     : fmin(fabs(QuantumScale * GetPixelAlpha(result, found)), 1);
            ck_assert(!isnan((double)found[c]));
            worst = isnan(exact) ? worst : fmax(worst, shown * fabs(stored - found[c]));
        }
    }
    if (m.kernel)
        DestroyKernelInfo(m.kernel);
    return worst;
}

/* Returns whether the plugin did the work. */
static bool check_trial(const trial *t, random_state *random)
{
    char label[2 * TEXT_SIZE];
    FormatLocaleString(label, sizeof label, "%s %s", t->input, t->options);
    run("rm -f source.* && " STOCK " %s -write source.mpc %s stock.mpc && "
        "MAGICK_DEBUG=accelerate magick %s -define l2opt:accelerate=true %s ours.mpc 2>log && "
        "{ grep -E 'l2opt: %s of .* with ' log || true; } >ran",
        t->input, t->options, t->input, t->options, logged_as[t->operation]);
    char *ran = FileToString("ran", TEXT_SIZE, exception);
    const bool has_run = ran && *ran;
    RelinquishMagickMemory(ran);

    Image *source = read_image("source.mpc"), *ours = read_image("ours.mpc"),
          *stock = read_image("stock.mpc");
    assert_same_attributes(ours, stock, label);
    /* The bound is on Q16HDRI's result. Q16 rounds between its passes. */
    const double allowed = !has_run ? 0 : MAGICKCORE_HDRI_ENABLE ? t->bound : 2 * t->bound;
    const double from_stock = has_run && t->threshold > 0 ? 0 : largest_difference(ours, stock);
    ck_assert_msg(from_stock <= allowed, "%s, %zux%zu: %g steps from stock", label, source->columns,
                  source->rows, from_stock);
    const double from_formula =
        has_run && t->operation != TURN ? distance_from_formula(t, source, ours, random) : 0;
    ck_assert_msg(from_formula <= t->bound, "%s, %zux%zu: %g steps from the formula", label,
                  source->columns, source->rows, from_formula);
    DestroyImage(source);
    DestroyImage(ours);
    DestroyImage(stock);
    return has_run;
}

START_TEST(an_operator_gives_stocks_picture)
{
    const size_t cases = cases_to_try(CASES);
    size_t by_plugin = 0;
    for (size_t i = 0; i < cases; i++) {
        random_state random = {i * OPERATIONS + (size_t)_i};
        const trial t = choose_trial(&random, (operation)_i);
        by_plugin += check_trial(&t, &random);
    }
    ck_assert_uint_gt(by_plugin, cases / 3);
}
END_TEST

START_TEST(they_are_stocks_unless_the_plugin_is_active)
{
#define ALL "-blur 0x1 -unsharp 0x1 -sharpen 0x1 -scale 70%% -colorspace RGB -rotate 90 -depth 32 "
    run(STOCK " rgb.miff " ALL "rgb:stock");
    run("magick rgb.miff " ALL "rgb:plain && cmp plain stock");
    run("magick rgb.miff -filter L2Opt3 -define l2opt:accelerate=false " ALL
        "rgb:off && cmp off stock");
    run("magick -debug accelerate rgb.miff " ALL
        "-filter L2Opt3 null: 2>&1 | grep -c 'l2opt: .* with ' | grep -qx 6");
    run("L2OPT_ACCELERATE=1 magick rgb.miff -define convolve:scale=2 -blur 0x1 -depth 32 rgb:ours "
        "&& " STOCK
        " rgb.miff -define convolve:scale=2 -blur 0x1 -depth 32 rgb:stock && cmp ours stock");
}
END_TEST

/* MIFF records the type, and MPC does not. */
START_TEST(an_operator_leaves_stocks_type)
{
    static const char *const options[OPERATIONS] = {
        "-blur 0x1",  "-gaussian-blur 0x1", "-unsharp 0x1", "-sharpen 0x1",
        "-scale 50%", "-colorspace RGB",    "-rotate 90"};
    static const char *const inputs[] = {"-colorspace Gray", "-monochrome",
                                         "-monochrome -channel R",
                                         "-set type TrueColor -channel RGB"};
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        run(STOCK
            " rgb.miff %s %s stock.miff && L2OPT_ACCELERATE=1 magick rgb.miff %s %s ours.miff",
            inputs[i], options[_i], inputs[i], options[_i]);
        run("[ \"$(grep -ao '^type=.*' ours.miff)\" = \"$(grep -ao '^type=.*' stock.miff)\" ]");
    }
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_operator_gives_stocks_picture, 0, OPERATIONS);
    tcase_add_loop_test(tests, an_operator_leaves_stocks_type, 0, OPERATIONS);
    tcase_add_test(tests, they_are_stocks_unless_the_plugin_is_active);
}

int main(void)
{
    return run_tests("operators", add_tests);
}
