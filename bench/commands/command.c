#include "command.h"

#include "../harness/formula.h"

#include <sched.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[BENCH_PATH_SIZE];

static void remove_folder(void)
{
    bench_spawn((const char *[]){"rm", "-rf", folder, NULL});
}

static void enter_folder(void)
{
    if (*folder)
        return;
    snprintf(folder, sizeof folder, "%s/l2opt-bench.XXXXXX", bench_setting("TMPDIR", "/tmp"));
    if (!mkdtemp(folder) || atexit(remove_folder) || chdir(folder))
        bench_fail("cannot make a temporary folder");
}

bench_outcome command_run(const char *format, ...)
{
    char line[BENCH_PATH_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);

    const char *words[sizeof line / 2 + 1] = {line};
    size_t count = 0;
    for (char *rest = line, *word = NULL; (word = strtok_r(rest, " ", &rest));)
        words[count++] = strcmp(word, "stock") ? word : bench_setting("L2OPT_TEST_STOCK", word);
    enter_folder();
    const bench_outcome outcome = bench_spawn(words);
    if (outcome.status != 0)
        bench_fail("%s ended with status %d", words[0], outcome.status);
    return outcome;
}

const char *command_flavour(void)
{
    return bench_setting("L2OPT_TEST_FLAVOUR", "Q16");
}

bool command_exists(const char *program)
{
    return bench_spawn((const char *[]){"sh", "-c", "command -v \"$0\"", program, NULL}).status ==
           0;
}

static l2opt_image allocate_rgb(size_t width, size_t height)
{
    l2opt_image image = {.width = width, .height = height, .channels = 3, .sample = L2OPT_U8};
    image.pixels = bench_allocate(bench_image_bytes(&image));
    return image;
}

void command_make_source(const char *file, const bench_size *size)
{
    enter_folder();
    if (access(file, F_OK) == 0)
        return;
    const l2opt_image image = allocate_rgb(size->source_width, size->source_height);
    bench_paint(&image, 255);
    FILE *raw = fopen("pixels.rgb", "wb");
    if (!raw || fwrite(image.pixels, bench_image_bytes(&image), 1, raw) != 1 || fclose(raw))
        bench_fail("cannot write a picture");
    free(image.pixels);
    command_run("stock -size %zux%zu -depth 8 pixels.rgb -sampling-factor 4:2:0 -quality 90 %s",
                image.width, image.height, file);
}

static l2opt_image decode(const char *file, size_t width, size_t height)
{
    command_run("stock %s -depth 8 pixels.rgb", file);
    const l2opt_image image = allocate_rgb(width, height);
    FILE *raw = fopen("pixels.rgb", "rb");
    if (!raw || fread(image.pixels, bench_image_bytes(&image), 1, raw) != 1 || getc(raw) != EOF)
        bench_fail("%s is not %zux%zu", file, width, height);
    fclose(raw);
    return image;
}

static bool compare(const command *job, bool (*accept)(const bench_formula *, const l2opt_image *))
{
    const bench_size *size = job->size;
    const bench_formula formula = {
        .source = decode(job->source, size->source_width, size->source_height),
        .white = 255,
        .kernel = "L2Opt3",
    };
    const l2opt_image result = decode(job->result, size->width, size->height);
    const bool right = accept(&formula, &result);
    free(formula.source.pixels);
    free(result.pixels);
    return right;
}

void command_check_resize(const char *source, const bench_size *size)
{
    const command job = {.source = source, .result = "exact.ppm", .size = size};
    command_run("magick %s -filter L2Opt3 -resize %zux%zu %s", source, size->width, size->height,
                job.result);
    if (!compare(&job, bench_is_exact))
        bench_fail("the plugin's result is wrong");
}

static bool check(void *context)
{
    return compare(context, bench_is_alike);
}

static double run(void *context)
{
    const command *job = context;
    if (job->result)
        remove(job->result);
    return command_run("%s", job->line).seconds;
}

bench_contestant command_enter(command *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(job->line, sizeof job->line, format, arguments);
    va_end(arguments);

    char program[32] = "";
    sscanf(job->line, "%31s", program);
    if (strcmp(program, "stock") != 0 && !command_exists(program))
        return (bench_contestant){0};
    return (bench_contestant){.run = run, .check = job->result ? check : NULL, .context = job};
}

static double run_timing_itself(void *context)
{
    const command *job = context;
    remove(job->result);
    return strtod(command_run("%s", job->line).output, NULL);
}

bench_contestant command_enter_sharp(command *job)
{
    if (bench_spawn((const char *[]){"node", "-e",
                                     "try { require('sharp') } catch { process.exit(1) }", NULL})
            .status)
        return (bench_contestant){0};
    /* Its own limit on threads leaves out those that decode and encode. */
    bench_contestant contestant =
        command_enter(job, "taskset -c %d node %s/bench/peers/sharp_resize.js %s %zu %zu %s",
                      sched_getcpu(), bench_setting("L2OPT_TEST_SRCDIR", "."), job->source,
                      job->size->width, job->size->height, job->result);
    contestant.run = run_timing_itself;
    return contestant;
}
