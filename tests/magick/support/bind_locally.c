/* bind-locally LIBRARY: changes the file so that its calls to its own functions cannot be
 * interposed, as if it had been linked with -Bsymbolic-functions. Give it a copy. */
#include <fcntl.h>
#include <link.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

/* Linkers end the dynamic section with several terminators, so two can become new entries. The
 * calls must be bound at the start, as the hook would reach those that are bound later. */
static bool mark_symbolic(ElfW(Dyn) * entries, size_t count)
{
    for (size_t i = 0; i + 2 < count; i++)
        if (entries[i].d_tag == DT_NULL) {
            entries[i].d_tag = DT_SYMBOLIC;
            entries[i + 1].d_tag = DT_BIND_NOW;
            return true;
        }
    return false;
}

static bool bind_locally(char *file)
{
    const ElfW(Ehdr) *header = (const ElfW(Ehdr) *)file;
    if (memcmp(header->e_ident, ELFMAG, SELFMAG) != 0)
        return false;
    const ElfW(Phdr) *segments = (const ElfW(Phdr) *)(file + header->e_phoff);
    for (size_t i = 0; i < header->e_phnum; i++)
        if (segments[i].p_type == PT_DYNAMIC)
            return mark_symbolic((ElfW(Dyn) *)(file + segments[i].p_offset),
                                 segments[i].p_filesz / sizeof(ElfW(Dyn)));
    return false;
}

int main(int argc, char **argv)
{
    struct stat status;
    const int descriptor = argc == 2 ? open(argv[1], O_RDWR) : -1;
    if (descriptor >= 0 && fstat(descriptor, &status) == 0) {
        char *file =
            mmap(NULL, (size_t)status.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
        if (file != MAP_FAILED && bind_locally(file))
            return EXIT_SUCCESS;
    }
    (void)fputs("bind-locally: needs a writable ELF library with a spare dynamic entry\n", stderr);
    return EXIT_FAILURE;
}
