/* Pixel caches that stock makes, in a command that uses the plugin, get huge pages too. */
#include "handlers/command.h"
#include "memory/huge_pages.h"

void *l2_handle_AcquireAlignedMemory(size_t count, size_t size)
{
    void *memory = l2_magickcore.AcquireAlignedMemory(count, size);
    if (memory && count * size >= L2_LEAST_HUGE_BYTES && l2_command_is_active())
        l2_ask_for_huge_pages(memory, count * size);
    return memory;
}
