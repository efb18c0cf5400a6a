#include "codec/png/deflate/read_matches.h"

#include "base/arithmetic.h"
#include "codec/png/base/bits.h"
#include "codec/png/deflate/huffman.h"

#include <stdbool.h>

typedef struct reader {
    const uint8_t *stream;
    size_t bit;
} reader;

typedef struct decoder {
    const uint16_t *table;
    uint64_t mask;
} decoder;

static inline uint64_t peek(const reader *in)
{
    return l2_load_word(in->stream + in->bit / 8) >> in->bit % 8;
}

static inline uint32_t read_bits(reader *in, uint32_t count)
{
    const uint32_t bits = (uint32_t)peek(in) & ((1u << count) - 1);
    in->bit += count;
    return bits;
}

static inline uint32_t read_within(reader *in, l2_range range)
{
    return range.first + read_bits(in, range.extra_bits);
}

static inline uint32_t read_symbol(reader *in, decoder code)
{
    const uint32_t entry = code.table[peek(in) & code.mask];
    in->bit += entry % 16;
    return entry / 16;
}

static decoder make_decoder(const uint8_t *lengths, size_t symbols, uint16_t *table)
{
    uint16_t codes[L2_MAIN_SYMBOLS];
    l2_huffman_codes(lengths, symbols, codes);
    size_t entries = 1;
    for (size_t symbol = 0; symbol < symbols; symbol++)
        entries = l2_max(entries, (size_t)1 << lengths[symbol]);
    for (size_t symbol = 0; symbol < symbols; symbol++)
        for (size_t i = codes[symbol]; lengths[symbol] && i < entries;
             i += (size_t)1 << lengths[symbol])
            table[i] = (uint16_t)(16 * symbol + lengths[symbol]);
    return (decoder){table, entries - 1};
}

static void read_header(reader *in, uint16_t *table, l2_code_lengths *lengths)
{
    const size_t main_symbols = L2_FIRST_LENGTH + read_bits(in, 5);
    const size_t distance_symbols = 1 + read_bits(in, 5);
    uint8_t header_lengths[L2_HEADER_SYMBOLS] = {0};
    for (size_t i = 0, count = 4 + read_bits(in, 4); i < count; i++)
        header_lengths[l2_header_order[i]] = (uint8_t)read_bits(in, 3);
    const decoder code = make_decoder(header_lengths, L2_HEADER_SYMBOLS, table);

    uint8_t listed[sizeof *lengths];
    uint32_t length = 0;
    for (size_t i = 0; i < main_symbols + distance_symbols;) {
        const uint32_t symbol = read_symbol(in, code),
                       run = read_within(in, l2_repeat_range(symbol));
        if (symbol != L2_REPEAT_LAST)
            length = symbol < L2_REPEAT_LAST ? symbol : 0;
        memset(listed + i, (int)length, run);
        i += run;
    }
    *lengths = (l2_code_lengths){0};
    memcpy(lengths->main, listed, main_symbols);
    memcpy(lengths->distance, listed + main_symbols, distance_symbols);
}

/* `at` counts from the start of the history. Returns where the block ends. */
static size_t read_block(reader *stream, const l2_code_lengths *lengths, l2_decoding_tables *tables,
                         size_t at, l2_parse *parse)
{
    const decoder main_code = make_decoder(lengths->main, L2_MAIN_SYMBOLS, tables->main);
    const decoder distance_code =
        make_decoder(lengths->distance, L2_DISTANCE_SYMBOLS, tables->distance);
    reader in = *stream;
    for (uint32_t symbol; (symbol = read_symbol(&in, main_code)) != L2_END_OF_BLOCK;) {
        if (symbol < L2_END_OF_BLOCK) {
            at++;
            continue;
        }
        const size_t start = l2_max(at, parse->history);
        at += read_within(&in, l2_length_range(symbol));
        const uint32_t distance =
            read_within(&in, l2_distance_range(read_symbol(&in, distance_code)));
        if (at >= start + L2_SHORTEST_MATCH)
            parse->matches[parse->count++] = (l2_match){(uint32_t)(start - parse->history),
                                                        (uint16_t)(at - start), (uint16_t)distance};
    }
    *stream = in;
    return at;
}

void l2_read_matches(const uint8_t *stream, l2_decoding_tables *tables, l2_parse *parse)
{
    reader in = {stream, 0};
    parse->count = 0;
    size_t at = 0;
    for (bool last = false; !last;) {
        last = read_bits(&in, 1);
        const uint32_t type = read_bits(&in, 2);
        if (type == L2_STORED) {
            in.bit = l2_round_up(in.bit, 8);
            const size_t size = read_bits(&in, 16);
            in.bit += 16 + 8 * size;
            at += size;
            continue;
        }
        l2_code_lengths lengths;
        if (type == L2_FIXED_CODES)
            l2_fixed_lengths(&lengths);
        else
            read_header(&in, tables->main, &lengths);
        at = read_block(&in, &lengths, tables, at, parse);
    }
}
