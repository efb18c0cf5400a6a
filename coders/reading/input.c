#include "coders/reading/input.h"

#include "coders/blob.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

enum {
    DROPPED_AT_ONCE = 1 << 20 /* a multiple of any size of page */
};

/* The pages of a mapped file count as the process's memory. Dropped, they come back if read. */
static void drop_up_to(l2_input_file *file, size_t end)
{
    if (end > file->dropped)
        (void)madvise((void *)(file->input.bytes + file->dropped), end - file->dropped,
                      MADV_DONTNEED);
    file->dropped = end;
}

static void drop_passed(void *context, size_t offset)
{
    drop_up_to(context, offset - offset % DROPPED_AT_ONCE);
}

/* Whether stock could still read the input after us. ImageMagick has copied a pipe to a file by
 * now. */
static bool can_be_read_twice(const ImageInfo *info)
{
    struct stat status;
    return info->blob || (!info->file && strcmp(info->filename, "-") != 0 &&
                          LocaleNCompare(info->filename, "fd:", 3) != 0 &&
                          stat(info->filename, &status) == 0 && S_ISREG(status.st_mode));
}

const char *l2_input_open(l2_input_file *file, const ImageInfo *info, const l2_allocator *allocator)
{
    *file = (l2_input_file){0};
    if (!can_be_read_twice(info))
        return "it is not a named file or a blob";
    ExceptionInfo *ignored = AcquireExceptionInfo();
    file->holder = AcquireImage(info, ignored);
    const bool is_open =
        OpenBlob(info, file->holder, L2_READ_BINARY_BLOB_MODE, ignored) != MagickFalse;
    DestroyExceptionInfo(ignored);
    if (!is_open)
        return "it cannot be opened";

    l2_input *input = &file->input;
    input->size = (size_t)GetBlobSize(file->holder);
    input->bytes = GetBlobStreamData(file->holder);
    if (input->bytes && !info->blob) {
        input->passed = drop_passed;
        input->context = file;
    }
    if (input->bytes)
        return NULL;
    input->bytes = file->copy = l2_allocate(allocator, input->size, 1);
    if (!file->copy)
        return "there is no memory for the file";
    return ReadBlob(file->holder, input->size, file->copy) == (ssize_t)input->size
               ? NULL
               : "it cannot be read";
}

void l2_input_close(l2_input_file *file, Image *image)
{
    Image *holder = file->holder;
    if (!holder)
        return;
    if (file->input.passed)
        drop_up_to(file, file->input.size);
    l2_release(file->copy);
    CloseBlob(holder);
    if (image) {
        BlobInfo *unused = image->blob;
        image->blob = holder->blob;
        holder->blob = unused;
    }
    DestroyImage(holder);
}
