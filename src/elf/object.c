#include "elf/object.h"

#include <string.h>

#if UINTPTR_MAX > UINT32_MAX
#define SYMBOL_NUMBER ELF64_R_SYM
#else
#define SYMBOL_NUMBER ELF32_R_SYM
#endif

l2_object l2_object_of(const struct dl_phdr_info *info)
{
    l2_object object = {info->dlpi_addr, info->dlpi_phdr, info->dlpi_phnum, NULL};
    for (size_t i = 0; i < object.segment_count; i++)
        if (object.segments[i].p_type == PT_DYNAMIC)
            object.dynamic = (const ElfW(Dyn) *)(object.base + object.segments[i].p_vaddr);
    return object;
}

const ElfW(Phdr) * l2_segment_at(const l2_object *object, ElfW(Word) type, uintptr_t address)
{
    for (size_t i = 0; i < object->segment_count; i++) {
        const ElfW(Phdr) *segment = &object->segments[i];
        if (segment->p_type == type && address - object->base - segment->p_vaddr < segment->p_memsz)
            return segment;
    }
    return NULL;
}

const ElfW(Dyn) * l2_dynamic_entry(const l2_object *object, ElfW(Sxword) tag)
{
    for (const ElfW(Dyn) *entry = object->dynamic; entry && entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag)
            return entry;
    return NULL;
}

void *l2_dynamic_table(const l2_object *object, ElfW(Sxword) tag)
{
    const ElfW(Dyn) *entry = l2_dynamic_entry(object, tag);
    if (!entry)
        return NULL;
    /* glibc adds the base to these entries where it can write them. musl never does. */
    const uintptr_t address = entry->d_un.d_ptr;
    return (void *)(l2_segment_at(object, PT_LOAD, address) ? address : object->base + address);
}

static bool defines_function(const l2_symbol *symbol, const char *strings, const char *name)
{
    return symbol->st_shndx != SHN_UNDEF && ELF32_ST_TYPE(symbol->st_info) == STT_FUNC &&
           strcmp(strings + symbol->st_name, name) == 0;
}

/* DT_GNU_HASH: four counts, a Bloom filter, the buckets, and then each symbol's hash. The lowest
 * bit of a hash marks the end of a bucket. */
static l2_symbol *find_by_gnu_hash(const uint32_t *table, l2_symbol *symbols, const char *strings,
                                   const char *name)
{
    const uint32_t bucket_count = table[0], first_hashed = table[1], bloom_words = table[2];
    const uint32_t *buckets = (const uint32_t *)((const ElfW(Addr) *)(table + 4) + bloom_words);
    uint32_t hash = 5381;
    for (const char *letter = name; *letter; letter++)
        hash = hash * 33 + (unsigned char)*letter;
    for (uint32_t i = bucket_count ? buckets[hash % bucket_count] : 0; i; i++) {
        const uint32_t stored = buckets[bucket_count + i - first_hashed];
        if ((stored | 1) == (hash | 1) && defines_function(&symbols[i], strings, name))
            return &symbols[i];
        if (stored & 1)
            break;
    }
    return NULL;
}

/* DT_HASH: the number of buckets, that of symbols, the buckets, and each symbol's successor. */
static l2_symbol *find_by_sysv_hash(const Elf_Symndx *table, l2_symbol *symbols,
                                    const char *strings, const char *name)
{
    const Elf_Symndx *buckets = table + 2, *next = buckets + table[0];
    uint32_t hash = 0;
    for (const char *letter = name; *letter; letter++) {
        hash = (hash << 4) + (unsigned char)*letter;
        hash = (hash ^ (hash >> 24 & 0xf0)) & 0xfffffff;
    }
    for (Elf_Symndx i = table[0] ? buckets[hash % table[0]] : 0; i; i = next[i])
        if (defines_function(&symbols[i], strings, name))
            return &symbols[i];
    return NULL;
}

l2_symbol *l2_find_function(const l2_object *object, const char *name)
{
    l2_symbol *symbols = l2_dynamic_table(object, DT_SYMTAB);
    const char *strings = l2_dynamic_table(object, DT_STRTAB);
    if (!symbols || !strings)
        return NULL;
    const uint32_t *gnu = l2_dynamic_table(object, DT_GNU_HASH);
    if (gnu)
        return find_by_gnu_hash(gnu, symbols, strings, name);
    const Elf_Symndx *sysv = l2_dynamic_table(object, DT_HASH);
    return sysv ? find_by_sysv_hash(sysv, symbols, strings, name) : NULL;
}

/* Relocations with an addend begin as those without do. */
static void visit_table(const l2_object *object, ElfW(Sxword) table_tag, ElfW(Sxword) size_tag,
                        bool has_addends, l2_slot_visitor *visit, void *context)
{
    const char *table = l2_dynamic_table(object, table_tag);
    const ElfW(Dyn) *size = l2_dynamic_entry(object, size_tag);
    if (!table || !size)
        return;
    const size_t step = has_addends ? sizeof(ElfW(Rela)) : sizeof(ElfW(Rel));
    /* The linker counts the leading relocations that name no symbol, which are most of them. */
    const ElfW(Dyn) *relative =
        table_tag == DT_JMPREL ? NULL
                               : l2_dynamic_entry(object, has_addends ? DT_RELACOUNT : DT_RELCOUNT);
    for (size_t at = relative ? relative->d_un.d_val * step : 0; at < size->d_un.d_val;
         at += step) {
        const ElfW(Rel) *relocation = (const ElfW(Rel) *)(table + at);
        const uintptr_t slot = object->base + relocation->r_offset;
        if (SYMBOL_NUMBER(relocation->r_info) && slot % sizeof(ElfW(Addr)) == 0)
            visit(object, (ElfW(Addr) *)slot, SYMBOL_NUMBER(relocation->r_info), context);
    }
}

void l2_visit_import_slots(const l2_object *object, l2_slot_visitor *visit, void *context)
{
    const ElfW(Dyn) *call_kind = l2_dynamic_entry(object, DT_PLTREL);
    visit_table(object, DT_RELA, DT_RELASZ, true, visit, context);
    visit_table(object, DT_REL, DT_RELSZ, false, visit, context);
    visit_table(object, DT_JMPREL, DT_PLTRELSZ, call_kind && call_kind->d_un.d_val == DT_RELA,
                visit, context);
}

typedef struct import {
    const l2_symbol *symbols;
    const char *strings, *name;
    uintptr_t address;
} import;

static void note_import(const l2_object *object, ElfW(Addr) * slot, size_t symbol, void *context)
{
    import *wanted = context;
    /* Until its first call, a lazy slot points into the object itself. */
    if (strcmp(wanted->strings + wanted->symbols[symbol].st_name, wanted->name) == 0 &&
        !l2_segment_at(object, PT_LOAD, *slot))
        wanted->address = *slot;
}

void *l2_imported_address(const l2_object *object, const char *name)
{
import wanted = {l2_dynamic_table(object, DT_SYMTAB), l2_dynamic_table(object, DT_STRTAB), name, 0 };
    if (wanted.symbols && wanted.strings)
        l2_visit_import_slots(object, note_import, &wanted);
    return (void *)wanted.address;
}
