#include "handlers/io/read_calls.h"

#include "handlers/command.h"
#include "handlers/dispatch.h"
#include "kernel/names.h"

#include <string.h>

static _Thread_local l2_read_call *innermost;

void l2_enter_read(l2_read_call *call, const char *filename)
{
    *call = (l2_read_call){innermost, filename, false};
    innermost = call;
}

void l2_leave_read(const l2_read_call *call)
{
    innermost = call->outer;
}

/* Where the calls inside MagickCore are hidden, only the name tells that it is the same file. */
static bool is_same_file(const ImageInfo *info, const char *filename)
{
    char part[MagickPathExtent];
    l2_magickcore.GetPathComponent(filename, MagickPath, part);
    if (*part)
        return l2_is_same_name(part, info->magick);
    l2_magickcore.GetPathComponent(filename, CanonicalPath, part);
    return !info->blob && strcmp(part, info->filename) == 0;
}

/* The name that ReadImages got, if the reader has been called for that very file. */
static const char *name_being_read(const ImageInfo *info)
{
    l2_read_call *call = innermost;
    if (!l2_binds_own_calls())
        call = call && !call->filename ? call->outer : NULL;
    if (!call || !call->filename || call->outer || call->has_read)
        return NULL;
    call->has_read = true;
    return !l2_binds_own_calls() || is_same_file(info, call->filename) ? call->filename : NULL;
}

l2_read_context l2_context_of_read(const ImageInfo *info)
{
    l2_read_context context = {.binds_own_calls = l2_binds_own_calls(),
                               .reaches_adapter = l2_reaches_adapter};
    const char *filename = name_being_read(info);
    context.line = filename ? l2_command_reading(filename, &context.word) : NULL;
    return context;
}
