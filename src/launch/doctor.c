/* l2opt doctor: says what is in use, then sends a known image along each route into the plugin. */
#include "launch/home.h"
#include "launch/launch.h"
#include "launch/run.h"
#include "launch/stock.h"
#include "launch/text.h"

#include "l2opt.h"

#include <glob.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A row of 0.25 with 0.75 at pixel 8. Each route reads it at 10.75, where L2Opt3 weighs that pixel
 * 0.070 and Lanczos 0.007, so a kernel that was ignored shows as a failure. */
#define IMPULSE "-size 16x1 xc: -fx 'i==8?0.75:0.25'"
#define IMPULSE_DISTANCE 2.75
#define WEIGHT_AT(x) " -format '%[fx:(p{" #x ",0}.r-0.25)*2]' info:"
#define TOLERANCE 1e-3

#define LIBRARY_FOLDERS \
    "/usr/local/lib:/usr/local/lib64:/usr/lib/" L2_MULTIARCH ":/usr/lib64:/usr/lib"

#define HOOK_ADVICE                                                                              \
    "ImageMagick must be linked with MagickCore as a shared library and obey LD_PRELOAD, which " \
    "static, AppImage and snap builds do not. Install your distribution's ImageMagick 7."
#define POLICY_ADVICE(domain)                                               \
    "If the message names the security policy, change the rule for " domain \
    " in the policy.xml that 'magick -list policy' names. Otherwise install l2opt again."

typedef struct route {
    const char *name;
    const char *command;
    bool prints_weight; /* otherwise it prints 1 */
    const char *advice;
} route;

/* If one of these fails, so would the rest, whose advice would then mislead. */
static const route basics[] = {
    {"image formats", "magick rose: png:- | magick png:- -format '%[fx:w==70]' info:", false,
     "If ImageMagick does the same without l2opt, repair it. Otherwise set "
     "MAGICK_CODER_MODULE_PATH to the folder of its coders."},
    {"variables",
     "magick rose: -resize 50% -define l2opt:kernel=L2Opt3 -resize 100% "
     "-write png:/dev/null -format '%[fx:w==35]' info:",
     false, "Correct or unset the L2OPT_ variable that the message names."},
};

static const route routes[] = {
    {"-resize", "magick " IMPULSE " -filter L2Opt3 -resize 32x1!" WEIGHT_AT(22), true, HOOK_ADVICE},
    {"-distort", "magick " IMPULSE " -filter L2Opt3 -distort SRT '0,0 1 0 0.25,0'" WEIGHT_AT(11),
     true, HOOK_ADVICE},
    {"l2opt:kernel",
     "magick " IMPULSE " -define l2opt:kernel=L2Opt3 -filter Lanczos -resize 32x1!" WEIGHT_AT(22),
     true, HOOK_ADVICE},
    {"mogrify",
     "file=$(mktemp) && trap 'rm -f \"$file\"' EXIT && magick " IMPULSE " miff:\"$file\" && "
     "mogrify -filter L2Opt3 -resize 32x1! \"$file\" && magick \"$file\"" WEIGHT_AT(22),
     true, "The mogrify on PATH may be ImageMagick 6's. Use 'magick mogrify', or remove that one."},
    {"-process", "magick " IMPULSE " -process 'l2opt resize 32x1! L2Opt3'" WEIGHT_AT(22), true,
     POLICY_ADVICE("the filter domain")},
    {"coders", "magick L2PHANTOM: L2PLOT: -format '%[fx:n==2] ' info:", false,
     POLICY_ADVICE("the coder or module domain")},
};

static const char *const pixel_variables[] = {"L2OPT_ANTIRING", "L2OPT_LINEAR_LIGHT",
                                              "L2OPT_TABLE_SIZE", "L2OPT_LOOKUP"};

/* Runs one of the fixed commands above. Keeps the first line that it prints, or of its errors. */
static bool first_line(const char *command, char *line, int size)
{
    char *script = l2_format("exec 2>&1 </dev/null; unset MAGICK_DEBUG; %s", command);
    FILE *output = popen(script, "r");
    free(script);
    if (!output || !fgets(line, size, output))
        *line = '\0';
    line[strcspn(line, "\n")] = '\0';
    while (output && fgetc(output) != EOF)
        continue;
    return output && pclose(output) == 0;
}

static bool try_route(const route *way)
{
    const double expected =
        way->prints_weight ? l2opt_kernel_value(l2opt_kernel_find("L2Opt3"), IMPULSE_DISTANCE) : 1;
    char line[512];
    char *end = line;
    const bool ran = first_line(way->command, line, (int)sizeof line);
    const double value = strtod(line, &end);
    if (ran && fabs(value - expected) < TOLERANCE) {
        printf("%-16s ok\n", way->name);
        return true;
    }
    if (ran && end > line)
        printf("%-16s FAILED: the result is %g, and should be %.4f\n", way->name, value, expected);
    else
        printf("%-16s FAILED: %s\n", way->name, *line ? line : "it gave no answer");
    printf("  Fix: %s\n", way->advice);
    return false;
}

static bool check_instruction_set(void)
{
    const char *isa = l2opt_isa();
    if (isa) {
        printf("%-16s %s\n", "instruction set", isa);
        return true;
    }
    printf("%-16s FAILED: L2OPT_ISA is not a known name\n", "instruction set");
    puts("  Fix: unset it, or set it to scalar, avx2, avx512 or neon.");
    return false;
}

static bool check_flavour(const char *home, const char *flavour)
{
    if (!flavour) {
        printf("%-16s unknown: that command is not itself linked with MagickCore 7\n", "flavour");
        return true; /* It may be a script that starts one. The routes will tell. */
    }
    char *modules = l2_home_entry(home, flavour);
    const bool installed = modules != NULL;
    free(modules);
    printf("%-16s %s%s\n", "flavour", flavour,
           installed ? "" : " FAILED: l2opt is not built for it");
    if (!installed)
        printf("  Fix: install l2opt's %s package, run scripts/install again, or build it with\n"
               "  ./configure --with-magick=MagickCore-7.%s (Q16 and Q16HDRI are supported).\n",
               flavour, flavour);
    return installed;
}

static bool has_library(const char *flavour)
{
    const char *own = getenv("LD_LIBRARY_PATH");
    char *folders = l2_format("%s:" LIBRARY_FOLDERS, own ? own : "");
    bool found = false;
    for (char *rest = folders; rest && !found;) {
        char *pattern = l2_format("%s/libMagickCore-7.%s.so.*", strsep(&rest, ":"), flavour);
        glob_t files = {0};
        found = glob(pattern, 0, NULL, &files) == 0;
        globfree(&files);
        free(pattern);
    }
    free(folders);
    return found;
}

/* A binding, such as Wand, may load another flavour than the magick command does. */
static void name_unserved_flavours(const char *home, const char *in_use)
{
    static const struct {
        const char *name, *package;
    } flavours[] = {{"Q16", "q16"}, {"Q16HDRI", "q16hdri"}, {"Q8", NULL},     {"Q8HDRI", NULL},
                    {"Q32", NULL},  {"Q32HDRI", NULL},      {"Q64HDRI", NULL}};
    for (size_t i = 0; i < sizeof flavours / sizeof *flavours; i++) {
        const char *name = flavours[i].name, *package = flavours[i].package;
        char *modules = l2_home_entry(home, name);
        const bool is_served = modules || (in_use && strcmp(name, in_use) == 0);
        free(modules);
        if (is_served || !has_library(name))
            continue;
        printf("%-16s %s is installed, but has no plugin. Programs that load it get no kernels.\n",
               "other flavour", name);
        if (!package)
            puts("  Fix: have them load Q16 or Q16HDRI, which are all that l2opt supports.");
        else
            printf("  Fix: install l2opt's package libl2opt-magick-%s-0. Or install the flavour's "
                   "headers\n"
                   "  (apt install libmagickwand-7.%s-dev) and run scripts/install again.\n",
                   package, package);
    }
}

/* The plugin may be tied to another. But a binding loads the ImageMagick of its own environment, as
 * conda's Wand does, and that environment puts its magick on the PATH. */
static bool check_magick_on_path(const char *home, const char *in_use)
{
    l2_stock_command first;
    if (!l2_stock_command_on_path(&first))
        return true;
    const char *flavour = first.flavour;
    char *modules = flavour ? l2_home_entry(home, flavour) : NULL;
    const bool lacks_plugin = flavour && !modules && !(in_use && strcmp(flavour, in_use) == 0);
    /* Other flavours cannot have one, so there the choice of another ImageMagick was meant. */
    const bool fails = lacks_plugin && strncmp(flavour, "Q16", strlen("Q16")) == 0;
    if (lacks_plugin)
        printf("%-16s %s%s is %s, which has no plugin. Programs that load it get no kernels.\n",
               "magick on PATH", fails ? "FAILED: " : "", first.path, flavour);
    if (fails)
        puts(
            "  Fix: with that magick first on PATH, run scripts/install again, without --private.");
    free(modules);
    l2_stock_command_release(&first);
    return !fails;
}

static bool check_imagemagick(const char *home)
{
    l2_stock_command stock;
    if (!l2_stock_command_find(home, "magick", &stock)) {
        printf("%-16s FAILED: there is no magick on PATH\n", "ImageMagick");
        puts("  Fix: install ImageMagick 7. Version 6 will not do. Where the system has no 7,\n"
             "  l2opt's scripts/install brings a private copy.");
        return false;
    }
    char version[256];
    first_line("magick -version", version, (int)sizeof version);
    const char *number = strstr(version, "ImageMagick ");
    number = number ? number + strlen("ImageMagick ") : "?";
    char *path = realpath(stock.path, NULL);
    printf("%-16s %.*s, %s\n", "ImageMagick", (int)strcspn(number, " "), number,
           path ? path : stock.path);
    free(path);
    const bool has_flavour = check_flavour(home, stock.flavour);
    const bool ok = check_magick_on_path(home, stock.flavour) && has_flavour;
    name_unserved_flavours(home, stock.flavour);
    l2_stock_command_release(&stock);
    return ok;
}

/* Something may have put another magick first since, as activating a conda environment does. */
static bool is_on_in_shell(const char *stand_ins)
{
    const char *preloads = getenv("LD_PRELOAD");
    if (preloads && strstr(preloads, "libl2opt-hook.so"))
        return true;
    char first[PATH_MAX];
    first_line("command -v magick", first, (int)sizeof first);
    l2_cut_base_name(first);
    return strcmp(first, stand_ins) == 0;
}

static void describe_shell(const char *home)
{
    char *stand_ins = l2_format("%s/bin", home);
    if (is_on_in_shell(stand_ins))
        printf("%-16s has the plugin on\n", "this shell");
    else
        printf("%-16s has the plugin off, though the checks below use it. To turn it on:\n"
               "  eval \"$(%s/l2opt env --commands)\"\n",
               "this shell", stand_ins);
    free(stand_ins);
}

int l2_command_doctor(int argc, char **argv)
{
    if (argc > 1)
        return l2_refuse_arguments(argv[0]);
    const char *home = l2_home();
    printf("%-16s %s, %s\n", "l2opt", l2opt_version(), home);
    describe_shell(home);
    bool ok = check_instruction_set();
    fflush(stdout);
    ok = l2_turn_on(home) && check_imagemagick(home) && ok;
    for (size_t i = 0; ok && i < sizeof basics / sizeof *basics; i++)
        ok = try_route(&basics[i]);
    if (!ok)
        return EXIT_FAILURE;
    /* They have proved valid, but would change the weight that the routes look for. */
    for (size_t i = 0; i < sizeof pixel_variables / sizeof *pixel_variables; i++)
        l2_variable_set(pixel_variables[i], NULL);
    for (size_t i = 0; i < sizeof routes / sizeof *routes; i++)
        ok = try_route(&routes[i]) && ok;
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
