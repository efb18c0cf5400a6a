#include "handlers/magickcore.h"

#include "handlers/exports.h"

#include <stdatomic.h>
#include <string.h>

l2_magickcore_calls l2_magickcore;
pid_t l2_first_process;

static bool find_all(l2_find_address *find, const void *magickcore, l2_magickcore_calls *found)
{
    size_t missing = 0;
#define FIND_FOR(owner, name)                                   \
    (owner).name = (__typeof__(name) *)find(magickcore, #name); \
    missing += !(owner).name;
#define FIND(name) FIND_FOR(*found, name)
#define FIND_FOR_SETTINGS(name) FIND_FOR(found->for_settings, name)
    L2_HANDLED(FIND)
    L2_CALLED(FIND)
    L2_SETTINGS_CALLS(FIND_FOR_SETTINGS)
    return !missing;
}

const l2_redirection *L2OptPrivateHandlers1(l2_find_address *find, const void *magickcore,
                                            pid_t first_process)
{
    l2_magickcore_calls found;
    size_t version = 0;
    if (!find_all(find, magickcore, &found) || !found.GetMagickVersion(&version) ||
        version >> 8 != 7)
        return NULL;
    l2_magickcore = found;
    l2_first_process = first_process;
#define REDIRECTION(name) {#name, (uintptr_t)found.name, (uintptr_t)l2_handle_##name},
    const l2_redirection list[] = {L2_HANDLED(REDIRECTION){0}};
    static l2_redirection kept[sizeof list / sizeof *list];
    return memcpy(kept, list, sizeof list);
}

const l2_settings_calls *l2_get_settings_calls(void)
{
    return &l2_magickcore.for_settings;
}

ImageInfo *l2_settings_for(const ImageInfo *info, const char *filename)
{
    ImageInfo *parsed = l2_magickcore.CloneImageInfo(info);
    ExceptionInfo *ignored = l2_magickcore.AcquireExceptionInfo();
    (void)snprintf(parsed->filename, sizeof parsed->filename, "%s", filename);
    *parsed->magick = '\0';
    l2_magickcore.SetImageInfo(parsed, 1, ignored);
    l2_magickcore.DestroyExceptionInfo(ignored);
    if (!*parsed->magick)
        memcpy(parsed->magick, info->magick, sizeof parsed->magick);
    return parsed;
}

/* A new image gets its filter from MagickCore's own call to the option parser. One of our names
 * gives a number only if that call came to its handler. */
static bool probe_hides_calls(void)
{
    ExceptionInfo *exception = l2_magickcore.AcquireExceptionInfo();
    ImageInfo *info = l2_magickcore.AcquireImageInfo();
    l2_magickcore.SetImageOption(info, "filter", "L2Opt");
    Image *image = l2_magickcore.AcquireImage(info, exception);
    const bool hides = (int)image->filter <= 0;
    l2_magickcore.DestroyImageList(image);
    l2_magickcore.DestroyImageInfo(info);
    l2_magickcore.DestroyExceptionInfo(exception);
    return hides;
}

bool l2_binds_own_calls(void)
{
    static atomic_int hides_calls = -1;
    if (atomic_load(&hides_calls) < 0)
        atomic_store(&hides_calls, probe_hides_calls());
    return atomic_load(&hides_calls);
}
