#include "guarded.h"

#include <check.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static unsigned char *pages_of(const guarded *memory, size_t block)
{
    return memory->mapping + page_size() + block * memory->pitch;
}

guarded guarded_create(size_t blocks, size_t bytes, bool guard_start)
{
    const size_t page = page_size();
    const size_t usable = (bytes + page - 1) / page * page;
    guarded memory = {.pitch = usable + page, .blocks = blocks};
    memory.mapping =
        mmap(NULL, page + blocks * memory.pitch, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory.mapping == MAP_FAILED)
        ck_abort_msg("cannot map %zu blocks of %zu bytes", blocks, bytes);
    guarded_set_writable(&memory, true);
    for (size_t block = 0; block < blocks; block++)
        memset(pages_of(&memory, block), GUARDED_FILL, usable);
    memory.data = pages_of(&memory, 0) + (guard_start ? 0 : usable - bytes);
    return memory;
}

void guarded_set_writable(const guarded *memory, bool writable)
{
    const int access = writable ? PROT_READ | PROT_WRITE : PROT_READ;
    for (size_t block = 0; block < memory->blocks; block++)
        if (mprotect(pages_of(memory, block), memory->pitch - page_size(), access) != 0)
            ck_abort_msg("cannot protect memory");
}

void guarded_destroy(const guarded *memory)
{
    munmap(memory->mapping, page_size() + memory->blocks * memory->pitch);
}
