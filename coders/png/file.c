#include "coders/png/file.h"

#include "coders/blob.h"

#include <errno.h>
#include <string.h>

static bool check(l2_file *file, bool succeeded)
{
    if (!succeeded && !file->failed) {
        file->failed = true;
        file->error = errno;
    }
    return succeeded;
}

bool l2_file_open(l2_file *file, const ImageInfo *info, const Image *image)
{
    ExceptionInfo *ignored = AcquireExceptionInfo();
    /* Not detached, so that it shares the image's blob and knows its place in the list. */
    *file = (l2_file){.info = info, .image = CloneImage(image, 0, 0, MagickFalse, ignored)};
    if (file->image &&
        OpenBlob(info, file->image, L2_WRITE_BINARY_BLOB_MODE, ignored) == MagickFalse)
        file->image = DestroyImage(file->image);
    DestroyExceptionInfo(ignored);
    return file->image != NULL;
}

bool l2_file_write(void *file, const uint8_t *bytes, size_t size)
{
    errno = 0;
    return check(file, WriteBlob(((l2_file *)file)->image, size, bytes) == (ssize_t)size);
}

bool l2_file_close(l2_file *file, ExceptionInfo *exception)
{
    /* CloseBlob does not check a stream that it leaves open. */
    FILE *stream = GetBlobFileHandle(file->image);
    errno = 0;
    if (stream && (stream == stdout || stream == file->info->file ||
                   LocaleNCompare(file->image->filename, "fd:", 3) == 0))
        check(file, fflush(stream) == 0);
    /* CloseBlob also ignores the failure of its own last flush, which leaves only errno to tell. */
    errno = 0;
    const bool closed = CloseBlob(file->image) != MagickFalse;
    check(file, closed && errno != ENOSPC && errno != EDQUOT && errno != EFBIG && errno != EIO &&
                    errno != EPIPE && errno != ESTALE);
    if (file->failed)
        ThrowMagickException(exception, GetMagickModule(), BlobError, "UnableToWriteBlob",
                             "`%s': %s", file->image->filename,
                             strerror(file->error ? file->error : EIO));
    file->size = file->image->extent;
    file->image = DestroyImage(file->image);
    return !file->failed;
}
