/* What the test programs share: a scratch folder, commands, and images to work on. */
#ifndef TESTS_MAGICK_HARNESS_H
#define TESTS_MAGICK_HARNESS_H

#include <MagickCore/MagickCore.h>
#include <check.h>
#include <stdbool.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define PRINTF_LIKE __attribute__((format(printf, 1, 2)))

/* The start of a command that runs ImageMagick without the plugin. */
#define STOCK "\"$L2OPT_TEST_STOCK\""

enum {
    EXIT_SKIPPED = 77
};

/* Runs the tests in a scratch folder, which holds rgb.miff and rgba.miff: 47x38 pixels of noise.
 * Returns the program's exit status. */
int run_tests(const char *name, void (*add_tests)(TCase *tests));

/* Applies our options to a copy of the input and stock's to the input itself, and leaves
 * source.mpc, ours.mpc and stock.mpc. One magick does both, since starting it is most of the cost.
 */
void run_both_ways(const char *input, const char *settings, const char *ours, const char *stock);

/* Runs a shell command, which must succeed and print no message. */
void run(const char *format, ...) PRINTF_LIKE;

/* For calls that should raise nothing. Each test starts with it empty. */
extern ExceptionInfo *exception;

/* Fails the test, with the reason in `exception`, if the image is NULL. */
Image *require(Image *image);

Image *read_image(const char *name);
void write_image(Image *image, const char *name);

/* Samples over the whole range, the same for a seed. Alpha has clear and opaque pixels too. */
Image *noise_image(size_t columns, size_t rows, bool alpha);

void assert_same_pixels(const Image *a, const Image *b, const char *label);

/* Size, page, channels, type, properties and the like. */
void assert_same_attributes(const Image *ours, const Image *stock, const char *label);

/* The largest difference of a sample, in 16-bit steps. Colours count times their alpha. */
double largest_difference(const Image *a, const Image *b);

/* Whether an exception of at least this severity mentions the text. */
bool reports(const ExceptionInfo *raised, ExceptionType severity, const char *text);

/* Stock's solver leaks three small arrays when its matrix is singular. A test that gives it such
 * control points brackets those calls with these. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define BEGIN_STOCK_LEAK() __lsan_disable()
#define END_STOCK_LEAK() __lsan_enable()
#else
#define BEGIN_STOCK_LEAK() (void)0
#define END_STOCK_LEAK() (void)0
#endif

#endif
