/* A loaded ELF object, read from its program headers without the loader's help. */
#ifndef L2_OBJECT_H
#define L2_OBJECT_H

#include <link.h>
#include <stdbool.h>
#include <stdint.h>

typedef ElfW(Sym) l2_symbol;

typedef struct l2_object {
    uintptr_t base; /* what the loader added to the addresses in the file */
    const ElfW(Phdr) * segments;
    size_t segment_count;
    const ElfW(Dyn) * dynamic; /* NULL in a static program */
} l2_object;

l2_object l2_object_of(const struct dl_phdr_info *info);

/* NULL if the dynamic section has no such entry. */
const ElfW(Dyn) * l2_dynamic_entry(const l2_object *object, ElfW(Sxword) tag);

/* The table that such an entry points to, or NULL. */
void *l2_dynamic_table(const l2_object *object, ElfW(Sxword) tag);

/* The object's own definition of a function, or NULL. */
l2_symbol *l2_find_function(const l2_object *object, const char *name);

/* The segment of this type that holds the address, or NULL. */
const ElfW(Phdr) * l2_segment_at(const l2_object *object, ElfW(Word) type, uintptr_t address);

/* Calls `visit` for each word that the loader fills with the address of a symbol. */
typedef void l2_slot_visitor(const l2_object *object, ElfW(Addr) * slot, size_t symbol,
                             void *context);
void l2_visit_import_slots(const l2_object *object, l2_slot_visitor *visit, void *context);

/* What the loader has bound this import to, or NULL if nothing yet. */
void *l2_imported_address(const l2_object *object, const char *name);

/* Opens a library from the folder of the one that holds the address `own`, or else from the
 * loader's path. If it returns NULL, dlerror says why. */
void *l2_open_beside(const void *own, const char *file, int mode);

#endif
