/* Sends the calls to some of a library's functions elsewhere, by changing this process's memory.
 *
 * A call between ELF objects goes through an import slot, which the loader fills from the symbol
 * table of the library that defines the function. So two changes reach every caller. The library's
 * symbol table gets the new addresses, for each slot that is filled from now on and for dlsym. And
 * the slots that already hold an old address get the new one. Neither depends on a name alone, so
 * another library's function or variable of the same name is never touched. */
#ifndef L2_REDIRECT_H
#define L2_REDIRECT_H

#include "elf/object.h"
#include "handlers/exports.h"

/* The list ends with an entry that has no name. */
void l2_redirect(const l2_object *library, const l2_redirection *list);

#endif
