/* A general compressor spends nearly all its time searching for matches. The filtered rows of a
 * photograph are noise that has almost none, and Huffman coding alone makes them as small, many
 * times faster. Drawings and text are the opposite: matches are most of their gain.
 *
 * So each band is first coded the quick way, with no matches but runs of one byte, which cover flat
 * areas. Then a few places in it are probed, to estimate what a search would save. If that is
 * enough, libdeflate searches, the band is coded again, and the smaller result is kept. */
#include "codec/png/deflate/compressor.h"

#include "codec/png/deflate/blocks.h"
#include "codec/png/deflate/huffman.h"
#include "codec/png/deflate/read_matches.h"

#include <libdeflate.h>

#define WORTHWHILE_SAVING 0.05

enum {
    TINY_IMAGE = 1 << 13, /* bytes */
    SHORT_MATCH = 5,
    PROBES = 64,
    MATCH_BITS = 22, /* about what a distant match costs */
    PROBE_BITS = 28  /* the cost, as literals, of the shortest string that a probe looks for */
};

/* libdeflate's level 7 is about as small as zlib's 7, which is ImageMagick's default. A band that
 * is nearly all matches needs a deeper search for that. So does a tiny image, where every byte
 * counts and even optimal parsing takes no time. To match zlib's 9, each search is a step deeper.
 */
enum {
    USUAL_LEVEL = 7,
    DEEP_LEVEL = 8,
    OPTIMAL_LEVEL = 10,
    /* About what libdeflate allocates for a compressor. */
    LEVEL_BYTES = 700 << 10,
    OPTIMAL_LEVEL_BYTES = 9 << 20
};

struct l2_compressor {
    const l2_png_tier *tier;
    struct libdeflate_compressor *libdeflate[2]; /* the usual one, and the deep one */
    bool is_tiny, is_thorough;
    size_t output_bytes;
    uint8_t *outputs[2];
    l2_match *matches;
    l2_decoding_tables *tables;
};

l2_compressor *l2_compressor_create(const l2_allocator *allocator, const l2_png_tier *tier,
                                    size_t most_bytes, bool is_thorough)
{
    if (most_bytes > INT32_MAX)
        return NULL;
    const size_t output_bytes =
        l2_max(l2_blocks_bound(most_bytes),
               libdeflate_deflate_compress_bound(NULL, L2_DEFLATE_WINDOW + most_bytes));
    const bool is_tiny = most_bytes <= TINY_IMAGE;
    size_t used = 0;
    l2_reserve(&used, 1, sizeof(l2_compressor));
    const size_t first = l2_reserve(&used, 1, output_bytes + sizeof(uint64_t));
    const size_t second = l2_reserve(&used, 1, output_bytes + sizeof(uint64_t));
    const size_t matches = l2_reserve(&used, most_bytes / L2_SHORTEST_MATCH, sizeof(l2_match));
    const size_t tables = l2_reserve(&used, 1, sizeof(l2_decoding_tables));
    /* libdeflate calls malloc itself. This room is never touched, but the allocator counts it. */
    l2_reserve(&used, 1,
               LEVEL_BYTES + (is_tiny || is_thorough ? OPTIMAL_LEVEL_BYTES : LEVEL_BYTES));
    uint8_t *memory = l2_allocate(allocator, 1, used);
    if (!memory)
        return NULL;
    l2_compressor *compressor = (void *)memory;
    *compressor = (l2_compressor){
        .tier = tier,
        .libdeflate = {libdeflate_alloc_compressor(is_thorough ? DEEP_LEVEL : USUAL_LEVEL),
                       libdeflate_alloc_compressor(is_tiny || is_thorough ? OPTIMAL_LEVEL
                                                                          : DEEP_LEVEL)},
        .is_tiny = is_tiny,
        .is_thorough = is_thorough,
        .output_bytes = output_bytes,
        .outputs = {memory + first, memory + second},
        .matches = (void *)(memory + matches),
        .tables = (void *)(memory + tables),
    };
    if (compressor->libdeflate[0] && compressor->libdeflate[1])
        return compressor;
    l2_compressor_destroy(compressor);
    return NULL;
}

void l2_compressor_destroy(l2_compressor *compressor)
{
    for (size_t i = 0; compressor && i < 2; i++)
        libdeflate_free_compressor(compressor->libdeflate[i]);
    l2_release(compressor);
}

static bool repeats_a_byte(const uint8_t *word)
{
    return l2_load_word(word) == l2_load_word(word - 1);
}

/* A run is a match at distance 1. Looking at every eighth place finds all that are worth having. */
static void find_runs(l2_parse *parse)
{
    const uint8_t *const bytes = parse->bytes;
    const size_t size = parse->size;
    size_t count = 0;
    for (size_t at = 1, taken = 1; at + 8 <= size; at += 8) {
        if (!repeats_a_byte(bytes + at))
            continue;
        size_t first = at;
        while (first > taken && bytes[first - 2] == bytes[at])
            first--;
        while (at + 8 <= size && repeats_a_byte(bytes + at))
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
    if (bits < PROBE_BITS || repeats_a_byte(bytes))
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
    double bits = 0;
    for (uint32_t i = 0; i < PROBES; i++)
        bits += probe(tier, parse, costs, 1 + l2_spread(i, parse->size - 1));
    return bits / PROBES * (double)parse->size / 8;
}

/* The best coding of a band so far, and the output that is free for another. */
typedef struct contest {
    const l2_deflate_band *band;
    l2_parse parse;
    uint32_t literal_counts[256];
    uint8_t *best, *spare;
    size_t size;
} contest;

static void try_parse(const l2_compressor *compressor, contest *c)
{
    uint8_t *output = c->spare;
    const size_t size =
        l2_write_blocks(compressor->tier, &c->parse, c->band->is_last, output, c->literal_counts);
    if (size < c->size) {
        c->spare = c->best;
        c->best = output;
        c->size = size;
    }
}

/* Where literals are cheap, a short match costs more than it saves. zlib leaves those out of a PNG.
 */
static bool drop_short_matches(l2_parse *parse)
{
    const size_t count = parse->count;
    parse->count = 0;
    for (size_t i = 0; i < count; i++)
        if (parse->matches[i].length > SHORT_MATCH)
            parse->matches[parse->count++] = parse->matches[i];
    return parse->count < count;
}

static void try_search(const l2_compressor *compressor, bool deeply, contest *c)
{
    const l2_deflate_band *band = c->band;
    if (!libdeflate_deflate_compress(compressor->libdeflate[deeply], band->bytes - band->history,
                                     band->history + band->size, c->spare,
                                     compressor->output_bytes))
        return;
    l2_read_matches(c->spare, compressor->tables, &c->parse);
    try_parse(compressor, c);
    if (drop_short_matches(&c->parse))
        try_parse(compressor, c);
}

l2_compressed l2_compress(l2_compressor *compressor, const l2_deflate_band *band,
                          bool always_search)
{
    contest c = {.band = band,
                 .parse = {band->bytes, band->size, band->history, compressor->matches, 0},
                 .best = compressor->outputs[0],
                 .spare = compressor->outputs[1],
                 .size = SIZE_MAX};
    find_runs(&c.parse);
    try_parse(compressor, &c);
    const size_t quick_size = c.size;

    /* Probes would seldom land between the runs, and such a band is soon searched. */
    const bool is_mostly_runs = quick_size < band->size / 8;
    const bool is_promising =
        is_mostly_runs || estimate_saving(compressor->tier, &c.parse, c.literal_counts) >
                              WORTHWHILE_SAVING * (double)quick_size;
    if (is_promising || always_search) {
        if (!is_mostly_runs || compressor->is_tiny || compressor->is_thorough)
            try_search(compressor, false, &c);
        if (is_mostly_runs || compressor->is_tiny ||
            c.size < band->size / (compressor->is_thorough ? 5 : 8) || c.size < quick_size * 2 / 3)
            try_search(compressor, true, &c);
    }
    return (l2_compressed){c.best, c.size, is_promising ? c.size : quick_size};
}
