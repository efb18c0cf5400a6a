/* Runs seeded random commands on random files, with fast reading and without. A whole read must
 * give the same image, and a streamed one the same within 2 steps; both the same messages and
 * status. With L2OPT_TEST_CASE, it prints both logs of that case. */
#include "magick/support/harness.h"
#undef COUNT
#include "random_file.h"

#include <stdlib.h>
#include <string.h>

enum {
    CASES = 600,
    TEXT_SIZE = 2048,
    STREAMED_STEPS = 2
};

typedef enum route {
    STREAMED,
    WHOLE,
    BY_STOCK,
    ROUTES
} route;

static void append(char *text, const char *words)
{
    ConcatenateMagickString(text, " ", TEXT_SIZE);
    ConcatenateMagickString(text, words, TEXT_SIZE);
}

static void choose_resize(random_state *random, char *options)
{
    static const char *const engines[] = {
        "-filter L2Opt3",
        "-filter L2Photo3",
        "-filter L2Edge",
        "-filter Linear",
        "-filter L2Photo -define filter:lobes=5",
        "-define l2opt:kernel=Keys",
        "-filter L2Opt2 -define l2opt:lookup=nearest -define l2opt:table-size=4",
        "-filter L2Photo3 -define filter:blur=0.8",
        "-define l2opt:accelerate=true",
        "-define l2opt:accelerate=true",
        "-define l2opt:accelerate=1",
        "-define l2opt:accelerate=true -filter Box",
        "-define l2opt:accelerate=true -filter Point",
        "-filter Triangle -define filter:support=2 -define l2opt:accelerate=true",
        "-filter L2Opt3 -filter Catrom",
        "-filter L2Opt3 +filter -define l2opt:accelerate=true"};
    static const char *const harmless[] = {"-auto-orient",
                                           "-auto-orient",
                                           "-auto-orient",
                                           "-auto-orient",
                                           "-strip",
                                           "-quality 70",
                                           "-density 300",
                                           "-background red -gravity center",
                                           "-define l2opt:antiring=1",
                                           "-define l2opt:antiring=0.5",
                                           "-define l2opt:linear-light=true",
                                           "-units PixelsPerInch",
                                           "-interlace plane"};
    static const char *const others[] = {"-flop",
                                         "-trim",
                                         "-crop 50%x100%+0+0",
                                         "-depth 4",
                                         "-channel RG",
                                         "-virtual-pixel transparent",
                                         "-define virtual-pixel=transparent",
                                         "-orient RightTop",
                                         "-page +3+3",
                                         "-label %[mean]",
                                         "-filter Nonsense",
                                         "-define l2opt:antirng=1",
                                         "-define l2opt:antiring=7",
                                         "-define filter:window=Hann",
                                         "-define filter:verbose=1",
                                         "-define x:y=%[mean]",
                                         "-limit width 20",
                                         "-define sample:offset=10",
                                         "+repage",
                                         "-define l2opt:accelerate=false",
                                         "-type TrueColor",
                                         "-colorspace Gray"};
    static const char *const operators[] = {"-resize", "-resize", "-thumbnail", "-thumbnail",
                                            "-scale"};
    static const char *const sizes[] = {
        "50%",        "13%",      "125%",     "33x", "x20",  "16x16", "9x9^",       "40x7!",
        "'100x100>'", "'60x60<'", "100%x30%", "1x1", "300@", "7x7",   "%[fx:w/3]x", "0x0"};
    append(options, RANDOM_ITEM(random, engines));
    for (size_t count = random_below(random, 4); count; count--)
        append(options, RANDOM_ITEM(random, harmless));
    if (random_one_in(random, 6))
        append(options, RANDOM_ITEM(random, others));
    if (!random_one_in(random, 10)) {
        append(options, RANDOM_ITEM(random, operators));
        append(options, RANDOM_ITEM(random, sizes));
    }
}

static void choose_command(random_state *random, const random_file *file, char *command)
{
    static const char *const settings[] = {"-define jpeg:size=30x30",
                                           "-define jpeg:size=50x20",
                                           "-define jpeg:dct-method=float",
                                           "-define jpeg:dct-method=ifast",
                                           "-define jpeg:fancy-upsampling=off",
                                           "-define jpeg:block-smoothing=no",
                                           "-define jpeg:colors=16",
                                           "-define png:swap-bytes=1",
                                           "-define quantum:polarity=min-is-white",
                                           "-define profile:skip='*'",
                                           "-define exif:sync-image=false",
                                           "-limit thread 2",
                                           "-limit thread 3",
                                           "-limit thread 2",
                                           "-limit memory 1KB -limit map 1KB",
                                           "-limit height 60",
                                           "-size 5x5",
                                           "-filter L2Opt3",
                                           "-define l2opt:accelerate=true",
                                           "-comment %w",
                                           "-colorspace YCbCr",
                                           "-background blue"};
    static const char *const endings[] = {"",    "",    "",        "",      "",
                                          "[0]", "[1]", "[20x20]", "[50%]", "[9x9+2+2]"};
    char before[TEXT_SIZE] = "", after[TEXT_SIZE] = "", name[TEXT_SIZE];
    for (size_t count = random_below(random, 3); count; count--)
        append(before, RANDOM_ITEM(random, settings));
    choose_resize(random, after);
    const size_t way = random_below(random, 12);
    const char *ending = RANDOM_ITEM(random, endings);
    if (*ending && strpbrk(ending, "x%"))
        append(before, "-filter L2Photo3");
    (void)snprintf(name, sizeof name, "'%s%s%s%s'", way % 2 ? file->format : "", way % 2 ? ":" : "",
                   way >= 10 ? "-" : file->name, ending);

    const char *log = "-debug accelerate";
    const char *print = "-print '%t %m %B %G %wx%h %g %[type]\\n'";
    static const char *const others[] = {
        "", "", "", "", "rose:", "+clone", "'(' +clone ')'", "'(' rose: ')'", "-clone 0 +append"};
    const char *other = RANDOM_ITEM(random, others);
    if (way == 0)
        FormatLocaleString(command, TEXT_SIZE, "mogrify %s%s -format mpc%s %s", log, before, after,
                           name);
    else if (way < 3)
        FormatLocaleString(command, TEXT_SIZE, "convert %s%s %s%s %s %s in.mpc", log, before, name,
                           after, other, print);
    else if (way == 3)
        FormatLocaleString(command, TEXT_SIZE, "convert %s%s%s %s %s %s in.mpc", log, before, after,
                           name, other, print);
    else
        FormatLocaleString(command, TEXT_SIZE, "magick %s%s %s %s%s %s %s <%s", log, before,
                           way == 4 ? "rose: " : "", name, after,
                           way == 4    ? "-delete 0"
                           : way >= 10 ? ""
                                       : print,
                           "in.mpc", file->name);
}

typedef struct outcome {
    char *said, *log, *header;
    Image *image;
} outcome;

static char *text_of(const char *name)
{
    ExceptionInfo *ignored = AcquireExceptionInfo();
    char *text = FileToString(name, ~0UL, ignored);
    DestroyExceptionInfo(ignored);
    return text ? text : AcquireString("");
}

/* The name of a pipe's copy is random, and so are its dates. So is the fourth sampling factor that
 * stock reads from beyond a YCbCr file's three. */
static outcome run_command(const char *command, const char *is_fast)
{
    run("rm -f in.mpc in.cache header; { L2OPT_FAST_READ=%s %s; echo \"status $?\"; } >all 2>&1; "
        "sed 's/magick-[-_A-Za-z0-9]*/COPY/g; / Accelerate .*Accelerate$/,+1d' all >said; "
        "[ ! -e in.mpc ] || sed -E 's/magick-[-_A-Za-z0-9]{32}/COPY/g; /Thumb::MTime/d; "
        "/colorspace=YCbCr/,$s/^(jpeg:sampling-factor=([^,]*,){3}).*/\\1/' in.mpc >header",
        is_fast, command);
    outcome result = {text_of("said"), text_of("all"), text_of("header"), NULL};
    /* Stock cannot read back a few of the caches that it writes. */
    ImageInfo *info = AcquireImageInfo();
    result.image = *result.header ? ReadImages(info, "in.mpc", exception) : NULL;
    DestroyImageInfo(info);
    ClearMagickException(exception);
    return result;
}

static void release(outcome *o)
{
    DestroyString(o->said);
    DestroyString(o->log);
    DestroyString(o->header);
    DestroyImageList(o->image);
}

static const char *fault_of(const outcome *fast, const outcome *plain, route taken)
{
    if (strcmp(fast->said, plain->said) != 0)
        return "the messages or the status differ";
    if (strcmp(fast->header, plain->header) != 0 || !fast->image != !plain->image)
        return "the descriptions differ";
    if (strstr(plain->log, " streamed") || strstr(plain->log, "read whole"))
        return "fast reading was not turned off";
    const double allowed = taken == STREAMED ? STREAMED_STEPS : 0;
    return fast->image && largest_difference(fast->image, plain->image) > allowed
               ? "the pixels differ"
               : NULL;
}

static bool agrees(uint64_t seed, size_t routes[2][ROUTES])
{
    random_state random = {seed};
    const random_file file = write_random_file(&random);
    char command[TEXT_SIZE];
    choose_command(&random, &file, command);
    outcome fast = run_command(command, "true"), plain = run_command(command, "false");
    const route taken = strstr(fast.log, " streamed")    ? STREAMED
                        : strstr(fast.log, "read whole") ? WHOLE
                                                         : BY_STOCK;
    routes[*file.format == 'p'][taken]++;
    const char *fault = fault_of(&fast, &plain, taken);
    if (fault)
        printf("case %llu, %s: %s\n  %s\n", (unsigned long long)seed, file.kind, fault, command);
    if (test_run.has_one_case)
        printf("== fast\n%s%s\n== plain\n%s%s\n", fast.log, fast.header, plain.log, plain.header);
    release(&fast);
    release(&plain);
    return !fault;
}

START_TEST(fast_reading_changes_nothing)
{
    const size_t cases = test_run.has_one_case ? 1 : cases_to_try(CASES);
    size_t faults = 0, routes[2][ROUTES] = {0};
    setenv("SOURCE_DATE_EPOCH", "1000000000", 1);
    for (size_t i = 0; i < cases; i++)
        faults += !agrees(test_run.first_case + i, routes);
    for (size_t f = 0; f < 2; f++)
        printf("%s: %zu streamed, %zu read whole, %zu left to stock\n", f ? "PNG" : "JPEG",
               routes[f][STREAMED], routes[f][WHOLE], routes[f][BY_STOCK]);
    (void)fflush(stdout);
    ck_assert_uint_eq(faults, 0);
    for (size_t f = 0; f < 2 && !test_run.has_one_case; f++)
        for (route r = 0; r < ROUTES; r++)
            ck_assert_uint_gt(routes[f][r], cases / 20);
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_set_timeout(tests, 0); /* the effort has no bound */
    tcase_add_test(tests, fast_reading_changes_nothing);
}

int main(void)
{
    return run_tests("reading", add_tests);
}
