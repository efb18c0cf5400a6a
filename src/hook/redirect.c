#include "hook/redirect.h"

#include <sys/mman.h>
#include <unistd.h>

/* The page that was last made writable. Neighbouring words then share one pair of system calls. */
typedef struct open_page {
    uintptr_t start, size;
    int protection;
} open_page;

static void close_page(open_page *page)
{
    if (page->start)
        mprotect((void *)page->start, page->size, page->protection);
    page->start = 0;
}

static int protection_of(const l2_object *object, const ElfW(Addr) * word, uintptr_t page_end)
{
    /* After relocation the loader protects PT_GNU_RELRO, but for a last page that it only begins.
     */
    if (l2_segment_at(object, PT_GNU_RELRO, page_end - 1))
        return PROT_READ;
    const ElfW(Phdr) *segment = l2_segment_at(object, PT_LOAD, (uintptr_t)word);
    const ElfW(Word) flags = segment ? segment->p_flags : 0;
    return PROT_READ | (flags & PF_W ? PROT_WRITE : 0) | (flags & PF_X ? PROT_EXEC : 0);
}

/* Leaves the word alone if the system forbids the change. */
static void overwrite(const l2_object *object, open_page *page, ElfW(Addr) * word, uintptr_t value)
{
    const uintptr_t size = (uintptr_t)sysconf(_SC_PAGESIZE), start = (uintptr_t)word & ~(size - 1);
    const int protection = protection_of(object, word, start + size);
    if (!(protection & PROT_WRITE) && start != page->start) {
        close_page(page);
        if (mprotect((void *)start, size, protection | PROT_WRITE) != 0)
            return;
        *page = (open_page){start, size, protection};
    }
    __atomic_store_n(word, value, __ATOMIC_RELEASE);
}

typedef struct walk {
    const l2_object *library;
    const l2_redirection *list;
    uintptr_t lowest, highest; /* of the original addresses */
    open_page page;
} walk;

static void redirect_slot(const l2_object *object, ElfW(Addr) * slot, size_t symbol, void *context)
{
    (void)symbol;
    walk *w = context;
    if (*slot < w->lowest || *slot > w->highest)
        return;
    for (const l2_redirection *each = w->list; each->name; each++)
        if (*slot == each->original)
            overwrite(object, &w->page, slot, each->replacement);
}

static int redirect_imports(struct dl_phdr_info *info, size_t size, void *context)
{
    (void)size;
    walk *w = context;
    const l2_object object = l2_object_of(info);
    /* A library that was linked to keep its own calls to itself is left to do so. */
    if (object.dynamic == w->library->dynamic && l2_dynamic_entry(&object, DT_SYMBOLIC))
        return 0;
    l2_visit_import_slots(&object, redirect_slot, w);
    return 0;
}

void l2_redirect(const l2_object *library, const l2_redirection *list)
{
    walk w = {library, list, .lowest = UINTPTR_MAX};
    for (const l2_redirection *each = list; each->name; each++) {
        overwrite(library, &w.page, &l2_find_function(library, each->name)->st_value,
                  each->replacement - library->base);
        w.lowest = each->original < w.lowest ? each->original : w.lowest;
        w.highest = each->original > w.highest ? each->original : w.highest;
    }
    dl_iterate_phdr(redirect_imports, &w);
    close_page(&w.page);
}
