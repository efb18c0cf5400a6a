#include "harness.h"

#include "core/support/effort.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <math.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    TEXT_SIZE = 8192,
    TIMEOUT_SECONDS = 300
};

ExceptionInfo *exception;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void write_noise(const char *name, bool alpha)
{
    Image *image = noise_image(47, 38, alpha);
    write_image(image, name);
    DestroyImage(image);
}

static void write_inputs(void)
{
    write_noise("rgb.miff", false);
    write_noise("rgba.miff", true);
}

static void clear_exception(void)
{
    ClearMagickException(exception);
}

/* The suite runs under the hook, but here ResizeImage must be stock's. `magick` loads it again. */
static void restart_without_hook(void)
{
    if (!getenv("LD_PRELOAD"))
        return;
    unsetenv("LD_PRELOAD");
    execl("/proc/self/exe", program_invocation_name, (char *)NULL);
    perror("cannot restart");
    exit(EXIT_FAILURE);
}

int run_tests(const char *name, void (*add_tests)(TCase *tests))
{
    restart_without_hook();
    char folder[TEXT_SIZE];
    const char *parent = getenv("TMPDIR");
    (void)snprintf(folder, sizeof folder, "%s/l2opt-test-XXXXXX", parent ? parent : "/tmp");
    if (!mkdtemp(folder) || chdir(folder) != 0) {
        perror(folder);
        return EXIT_FAILURE;
    }
    MagickCoreGenesis(name, MagickFalse);
    /* OpenMP's threads do not survive the fork that starts each test. */
    SetMagickResourceLimit(ThreadResource, 1);
    exception = AcquireExceptionInfo();

    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    tcase_add_unchecked_fixture(tests, write_inputs, NULL);
    tcase_add_checked_fixture(tests, clear_exception, NULL);
    add_tests(tests);
    Suite *suite = suite_create(name);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool failed = srunner_ntests_failed(runner);
    const bool has_run = srunner_ntests_run(runner);
    srunner_free(runner);

    DestroyExceptionInfo(exception);
    MagickCoreTerminus();
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    return failed ? EXIT_FAILURE : has_run ? EXIT_SUCCESS : EXIT_SKIPPED;
}

void run(const char *format, ...)
{
    char command[TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    ck_assert_int_lt(length, TEXT_SIZE);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "messages",
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    char *argv[] = {"sh", "-c", command, NULL};
    pid_t child = 0;
    int status = 0;
    ck_assert_int_eq(posix_spawnp(&child, argv[0], &actions, NULL, argv, environ), 0);
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    posix_spawn_file_actions_destroy(&actions);

    char *messages = FileToString("messages", TEXT_SIZE, exception);
    ck_assert_msg(status == 0 && !(messages && *messages), "%.600s: status %#x: %.600s", command,
                  (unsigned)status, messages ? messages : "");
    RelinquishMagickMemory(messages);
}

void run_both_ways(const char *input, const char *settings, const char *ours, const char *stock)
{
    run("magick %s -write source.mpc %s \\( -clone 0--1 %s -write ours.mpc -delete 0--1 \\) %s "
        "stock.mpc",
        input, settings, ours, stock);
}

Image *require(Image *image)
{
    ck_assert_msg(image != NULL, "no image: %s", exception->reason ? exception->reason : "");
    return image;
}

Image *read_image(const char *name)
{
    ImageInfo *info = AcquireImageInfo();
    CopyMagickString(info->filename, name, MagickPathExtent);
    Image *image = require(ReadImage(info, exception));
    DestroyImageInfo(info);
    return image;
}

void write_image(Image *image, const char *name)
{
    ImageInfo *info = AcquireImageInfo();
    CopyMagickString(image->filename, name, MagickPathExtent);
    ck_assert_msg(WriteImage(info, image, exception), "cannot write %s", name);
    DestroyImageInfo(info);
}

static uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525U + 1013904223U;
    return *state >> 16;
}

Image *noise_image(size_t columns, size_t rows, bool alpha)
{
    Image *image = require(AcquireImage(NULL, exception));
    image->alpha_trait = alpha ? BlendPixelTrait : UndefinedPixelTrait;
    ck_assert(SetImageExtent(image, columns, rows, exception));
    Quantum *pixel = QueueAuthenticPixels(image, 0, 0, columns, rows, exception);
    ck_assert_ptr_nonnull(pixel);
    const size_t channels = GetPixelChannels(image);
    uint32_t state = (uint32_t)(columns * 31 + rows + test_run.seed * 0x9e3779b9U);
    for (size_t i = 0; i < columns * rows; i++, pixel += channels) {
        for (size_t c = 0; c < channels; c++)
            pixel[c] = (Quantum)next_random(&state);
        if (alpha && next_random(&state) % 2)
            SetPixelAlpha(image, next_random(&state) % 2 ? QuantumRange : 0, pixel);
    }
    ck_assert(SyncAuthenticPixels(image, exception));
    return image;
}

static void assert_same_shape(const Image *a, const Image *b, const char *label)
{
    ck_assert_msg(a->columns == b->columns && a->rows == b->rows &&
                      GetPixelChannels(a) == GetPixelChannels(b),
                  "%s: %zux%zux%zu against %zux%zux%zu", label, a->columns, a->rows,
                  GetPixelChannels(a), b->columns, b->rows, GetPixelChannels(b));
}

void assert_same_pixels(const Image *a, const Image *b, const char *label)
{
    assert_same_shape(a, b, label);
    const Quantum *p = GetVirtualPixels(a, 0, 0, a->columns, a->rows, exception);
    const Quantum *q = GetVirtualPixels(b, 0, 0, b->columns, b->rows, exception);
    ck_assert(p && q);
    ck_assert_msg(memcmp(p, q, a->columns * a->rows * GetPixelChannels(a) * sizeof *p) == 0,
                  "%s: the pixels differ", label);
}

static void describe(const Image *image, char *text)
{
    int length = snprintf(
        text, TEXT_SIZE,
        "page %zux%zu%+zd%+zd class %d type %d space %d alpha %d depth %zu meta %zu masks %x "
        "density %gx%g delay %zu dispose %d compose %d",
        image->page.width, image->page.height, image->page.x, image->page.y, image->storage_class,
        image->type, image->colorspace, image->alpha_trait, image->depth,
        image->number_meta_channels, (unsigned)image->channels, image->resolution.x,
        image->resolution.y, image->delay, image->dispose, image->compose);
    ResetImagePropertyIterator(image);
    for (const char *key; (key = GetNextImageProperty(image)) && length < TEXT_SIZE / 2;)
        if (strncmp(key, "date:", 5) != 0)
            length += snprintf(text + length, TEXT_SIZE / 2, " %.99s=%.99s", key,
                               GetImageProperty(image, key, exception));
}

void assert_same_attributes(const Image *ours, const Image *stock, const char *label)
{
    char our_text[TEXT_SIZE];
    char stock_text[TEXT_SIZE];
    assert_same_shape(ours, stock, label);
    describe(ours, our_text);
    describe(stock, stock_text);
    ck_assert_msg(strcmp(our_text, stock_text) == 0, "%.600s:\n  ours  %.900s\n  stock %.900s",
                  label, our_text, stock_text);
}

double largest_difference(const Image *a, const Image *b)
{
    assert_same_shape(a, b, "difference");
    const Quantum *p = GetVirtualPixels(a, 0, 0, a->columns, a->rows, exception);
    const Quantum *q = GetVirtualPixels(b, 0, 0, b->columns, b->rows, exception);
    ck_assert(p && q);
    const size_t channels = GetPixelChannels(a);
    double largest = 0;
    for (size_t i = 0; i < a->columns * a->rows; i++, p += channels, q += channels)
        for (size_t c = 0; c < channels; c++) {
            const PixelChannel channel = GetPixelChannelChannel(a, (ssize_t)c);
            const bool blended = GetPixelChannelTraits(a, channel) & BlendPixelTrait;
            const double first = p[c] * (blended ? QuantumScale * GetPixelAlpha(a, p) : 1);
            const double second = q[c] * (blended ? QuantumScale * GetPixelAlpha(b, q) : 1);
            if (isnan(first - second))
                return INFINITY;
            largest = fmax(largest, fabs(first - second));
        }
    return largest;
}

bool reports(const ExceptionInfo *raised, ExceptionType severity, const char *text)
{
    return raised->severity >= severity &&
           ((raised->reason && strstr(raised->reason, text)) ||
            (raised->description && strstr(raised->description, text)));
}
