#include "codec/png/deflate/header.h"

#include "base/arithmetic.h"
#include "codec/png/deflate/huffman.h"

#include <stdbool.h>

enum {
    LONGEST_HEADER_CODE = 7
};

static size_t without_last_zeros(const uint8_t *lengths, size_t count, size_t least)
{
    while (count > least && !lengths[count - 1])
        count--;
    return count;
}

static void list_runs(const uint8_t *lengths, size_t count, l2_block_header *header)
{
    header->count = 0;
    for (size_t i = 0; i < count; header->count++) {
        size_t run = 1;
        while (i + run < count && lengths[i + run] == lengths[i])
            run++;
        uint8_t symbol = lengths[i];
        if (run >= 3 && !lengths[i])
            symbol = run >= l2_repeat_range(L2_MANY_ZEROS).first ? L2_MANY_ZEROS : L2_FEW_ZEROS;
        else if (run >= 3 && i && lengths[i - 1] == lengths[i])
            symbol = L2_REPEAT_LAST;
        const l2_range range = l2_repeat_range(symbol);
        const size_t extra = l2_min(run - range.first, ((size_t)1 << range.extra_bits) - 1);
        header->runs[header->count].symbol = symbol;
        header->runs[header->count].extra = (uint8_t)extra;
        i += range.first + extra;
    }
}

size_t l2_plan_header(const l2_code_lengths *lengths, l2_block_header *header)
{
    header->main_symbols = without_last_zeros(lengths->main, L2_MAIN_SYMBOLS, L2_FIRST_LENGTH);
    header->distance_symbols = without_last_zeros(lengths->distance, L2_DISTANCE_SYMBOLS, 1);
    uint8_t listed[sizeof *lengths];
    memcpy(listed, lengths->main, header->main_symbols);
    memcpy(listed + header->main_symbols, lengths->distance, header->distance_symbols);
    list_runs(listed, header->main_symbols + header->distance_symbols, header);

    uint32_t counts[L2_HEADER_SYMBOLS] = {0};
    for (size_t i = 0; i < header->count; i++)
        counts[header->runs[i].symbol]++;
    l2_huffman_lengths(counts, L2_HEADER_SYMBOLS, LONGEST_HEADER_CODE, header->lengths);
    header->header_symbols = L2_HEADER_SYMBOLS;
    while (!header->lengths[l2_header_order[header->header_symbols - 1]])
        header->header_symbols--;

    size_t bits = 5 + 5 + 4 + 3 * header->header_symbols;
    for (uint32_t symbol = 0; symbol < L2_HEADER_SYMBOLS; symbol++)
        bits += counts[symbol] * (header->lengths[symbol] + l2_repeat_range(symbol).extra_bits);
    return bits;
}

void l2_put_header(l2_bits *out, const l2_block_header *header)
{
    l2_put_bits(out, header->main_symbols - L2_FIRST_LENGTH, 5);
    l2_put_bits(out, header->distance_symbols - 1, 5);
    l2_put_bits(out, header->header_symbols - 4, 4);
    for (size_t i = 0; i < header->header_symbols; i++)
        l2_put_bits(out, header->lengths[l2_header_order[i]], 3);
    uint16_t codes[L2_HEADER_SYMBOLS];
    l2_huffman_codes(header->lengths, L2_HEADER_SYMBOLS, codes);
    for (size_t i = 0; i < header->count; i++) {
        const uint8_t symbol = header->runs[i].symbol;
        l2_put_bits(out, codes[symbol], header->lengths[symbol]);
        l2_put_bits(out, header->runs[i].extra, l2_repeat_range(symbol).extra_bits);
    }
}
