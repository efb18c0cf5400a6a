/* A general compressor spends nearly all its time searching for matches. The filtered rows of a
 * photograph are noise that has almost none, and Huffman coding alone makes them as small, many
 * times faster. Drawings and text are the opposite: matches are most of their gain.
 *
 * So each band is first coded the quick way, with no matches but runs of one byte, which cover flat
 * areas. Then a few places in it are probed, to estimate what a search would save. If that is
 * enough, the band is searched and coded again, and the smaller result is kept. */
#include "codec/png/deflate/compressor.h"

#include "codec/png/deflate/blocks.h"
#include "codec/png/deflate/huffman.h"
#include "codec/png/deflate/parser.h"

#define WORTHWHILE_SAVING 0.05

enum {
    PROBES = 64,
    NEARLY_FLAT = 100, /* is a band that shrinks this many times */
    MATCH_BITS = 22,   /* about what a distant match costs */
    PROBE_BITS = 28    /* the cost, as literals, of the shortest string that a probe looks for */
};

struct l2_compressor {
    const l2_png_tier *tier;
    uint8_t *outputs[2];
    l2_match *matches;
    l2_parser *parser;
};

l2_compressor *l2_compressor_create(const l2_allocator *allocator, const l2_png_tier *tier,
                                    size_t most_bytes)
{
    if (most_bytes > INT32_MAX)
        return NULL;
    size_t used = 0;
    l2_reserve(&used, 1, sizeof(l2_compressor));
    const size_t first = l2_reserve(&used, 1, l2_blocks_bound(most_bytes));
    const size_t second = l2_reserve(&used, 1, l2_blocks_bound(most_bytes));
    const size_t matches = l2_reserve(&used, most_bytes / L2_SHORTEST_MATCH + 1, sizeof(l2_match));
    const size_t parser = l2_reserve(&used, 1, sizeof(l2_parser));
    uint8_t *memory = l2_allocate(allocator, 1, used);
    if (!memory)
        return NULL;
    l2_compressor *compressor = (void *)memory;
    *compressor = (l2_compressor){
        .tier = tier,
        .outputs = {memory + first, memory + second},
        .matches = (void *)(memory + matches),
        .parser = (void *)(memory + parser),
    };
    return compressor;
}

/* A run is a match at distance 1. Looking at every eighth place finds all that are worth having. */
static void find_runs(l2_parse *parse)
{
    const uint8_t *const bytes = parse->bytes;
    const size_t size = parse->size;
    size_t count = 0;
    for (size_t at = 1, taken = 1; at + 8 <= size; at += 8) {
        if (!l2_repeats_a_byte(bytes + at))
            continue;
        size_t first = at;
        while (first > taken && bytes[first - 2] == bytes[at])
            first--;
        while (at + 8 <= size && l2_repeats_a_byte(bytes + at))
            at += 8;
        while (at < size && bytes[at] == bytes[at - 1])
            at++;
        for (size_t length; at - first >= L2_SHORTEST_MATCH; first += length) {
            length = l2_min(at - first, L2_LONGEST_MATCH);
            parse->matches[count++] = (l2_match){(uint32_t)first, (uint16_t)length, 1};
        }
        taken = at;
    }
    parse->count = count;
}

/* The bits that a match at this place would save, for each byte that it covers. */
static double probe(const l2_png_tier *tier, const l2_parse *parse, const uint8_t *costs, size_t at)
{
    const uint8_t *bytes = parse->bytes + at;
    const size_t longest = l2_min(parse->size - at, L2_LONGEST_MATCH);
    size_t length = 0, bits = 0;
    while (length < longest && bits < PROBE_BITS)
        bits += costs[bytes[length++]];
    if (bits < PROBE_BITS || l2_repeats_a_byte(bytes))
        return 0;
    const size_t distance =
        tier->find_repeat(bytes, length, l2_min(parse->history + at, L2_DEFLATE_WINDOW));
    if (!distance)
        return 0;
    for (const uint8_t *earlier = bytes - distance;
         length < longest && earlier[length] == bytes[length];)
        bits += costs[bytes[length++]];
    return (double)(bits - MATCH_BITS) / (double)length;
}

/* The bytes that a search for matches would save. */
static double estimate_saving(const l2_png_tier *tier, const l2_parse *parse,
                              const uint32_t literal_counts[256])
{
    uint8_t costs[256];
    l2_huffman_lengths(literal_counts, 256, L2_LONGEST_CODE, costs);
    const size_t places = parse->size - 1;
    double bits = 0;
    /* One in each part, at an irregular place. Even steps put them all in one column at some
     * heights. */
    for (uint32_t i = 0; i < PROBES; i++)
        bits += probe(tier, parse, costs, 1 + (i * places + l2_spread(i * i * i, places)) / PROBES);
    return bits / PROBES * (double)parse->size / 8;
}

l2_compressed l2_compress(l2_compressor *compressor, const l2_deflate_band *band, l2_effort effort)
{
    const l2_png_tier *tier = compressor->tier;
    l2_parse parse = {band->bytes, band->size, band->history, compressor->matches, 0};
    uint32_t literal_counts[256] = {0};
    l2_compressed quick = {compressor->outputs[0], SIZE_MAX, 0};
    if (effort == L2_SEARCH_IF_PROMISING) {
        find_runs(&parse);
        quick.size = quick.unsearched_size =
            l2_write_blocks(tier, &parse, band->is_last, compressor->outputs[0], literal_counts);
        /* Probes would seldom land between the runs. */
        const bool is_mostly_runs = quick.size < band->size / 8;
        if (!is_mostly_runs &&
            estimate_saving(tier, &parse, literal_counts) <= WORTHWHILE_SAVING * (double)quick.size)
            return quick;
    }
    l2_search(compressor->parser, tier, &parse, effort == L2_SEARCH_THOROUGHLY);
    const size_t size =
        l2_write_blocks(tier, &parse, band->is_last, compressor->outputs[1], literal_counts);
    const bool has_gained = size < quick.size;
    const l2_compressed best =
        has_gained ? (l2_compressed){compressor->outputs[1], size, quick.unsearched_size} : quick;
    if (best.size > band->size / NEARLY_FLAT)
        return best;
    uint8_t *spare = compressor->outputs[!has_gained];
    l2_match_greedily(&compressor->parser->found, &parse);
    const size_t greedy = l2_write_blocks(tier, &parse, band->is_last, spare, literal_counts);
    return greedy < best.size ? (l2_compressed){spare, greedy, quick.unsearched_size} : best;
}
