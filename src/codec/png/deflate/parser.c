#include "codec/png/deflate/parser.h"

#include "base/arithmetic.h"
#include "codec/png/base/bits.h"

enum {
    ONE_BIT = 8, /* as a price */
    DEAREST_CODE = 14 * ONE_BIT,
    LENGTH_BITS = 9,
    LENGTH_MASK = (1 << LENGTH_BITS) - 1,
    NO_WAY = 1 << 30,
    KEY_PRICE = 12 * ONE_BIT, /* of the short key's bytes, as literals */
    SAMPLES = 1 << 12,
    /* Of a run of one byte, this much at each end may belong to a better match. */
    RUN_MARGIN = L2_LONGEST_MATCH
};

/* The logarithm to base 2, with straight lines between the powers. */
static uint32_t log_price(uint32_t value)
{
    const uint32_t exponent = 31 - (uint32_t)__builtin_clz(value);
    return ONE_BIT * exponent + (uint32_t)((uint64_t)value * ONE_BIT >> exponent) - ONE_BIT;
}

/* A symbol that has not been seen counts as a quarter. */
static void price_codes(const uint32_t *counts, size_t symbols, uint32_t *prices)
{
    uint32_t total = 0;
    for (size_t i = 0; i < symbols; i++)
        total += 4 * counts[i] + 1;
    for (size_t i = 0; i < symbols; i++) {
        const uint32_t price = log_price(total) - log_price(4 * counts[i] + 1);
        prices[i] = (uint32_t)l2_min(l2_max(price, ONE_BIT), DEAREST_CODE);
    }
}

/* Halves the counts too, so that prices follow the picture. */
static void update_prices(l2_parser *parser)
{
    uint32_t codes[L2_MAIN_SYMBOLS];
    price_codes(parser->main_counts, L2_MAIN_SYMBOLS, codes);
    for (size_t byte = 0; byte < 256; byte++)
        parser->literal_steps[byte] = codes[byte] << LENGTH_BITS | 1;
    for (uint32_t length = 0; length < L2_SHORTEST_MATCH; length++)
        parser->match_steps[length] = NO_WAY;
    for (uint32_t length = L2_SHORTEST_MATCH; length <= L2_LONGEST_MATCH; length++) {
        const uint32_t symbol = l2_length_symbol(length);
        const uint32_t price = codes[symbol] + ONE_BIT * l2_length_range(symbol).extra_bits;
        parser->match_steps[length] = price << LENGTH_BITS | length;
    }
    price_codes(parser->distance_counts, L2_DISTANCE_SYMBOLS, codes);
    for (uint32_t symbol = 0; symbol <= l2_distance_symbol(L2_DEFLATE_WINDOW); symbol++) {
        const l2_range range = l2_distance_range(symbol);
        memset(parser->distance_prices + range.first,
               (int)(codes[symbol] + ONE_BIT * range.extra_bits), (size_t)1 << range.extra_bits);
    }
    for (size_t i = 0; i < L2_MAIN_SYMBOLS; i++)
        parser->main_counts[i] /= 2;
    for (size_t i = 0; i < L2_DISTANCE_SYMBOLS; i++)
        parser->distance_counts[i] /= 2;
}

/* Counts a sample of the bytes outside runs as literals, and half as many matches. Returns the
 * length of the short key. */
static size_t guess_counts(l2_parser *parser, const l2_parse *parse)
{
    memset(parser->main_counts, 0, sizeof parser->main_counts);
    memset(parser->distance_counts, 0, sizeof parser->distance_counts);
    uint32_t samples = 1;
    for (uint32_t i = 0; i < SAMPLES; i++) {
        const uint8_t *at = parse->bytes + l2_spread(i, parse->size);
        const bool counts = at == parse->bytes || !l2_repeats_a_byte(at);
        parser->main_counts[*at] += counts;
        samples += counts;
    }
    size_t total = 1;
    for (size_t byte = 0; byte < 256; byte++) {
        const uint32_t count = parser->main_counts[byte];
        total += count ? count * (log_price(samples) - log_price(count)) : 0;
    }
    for (size_t symbol = L2_FIRST_LENGTH; symbol < L2_MAIN_SYMBOLS; symbol++)
        parser->main_counts[symbol] = samples / 64;
    const size_t key_bytes = ((size_t)KEY_PRICE * samples + total / 2) / total;
    return l2_min(l2_max(key_bytes, L2_SHORTEST_MATCH), sizeof(uint64_t));
}

static void find_paths(l2_parser *parser, const uint8_t *bytes, size_t size)
{
    const uint32_t price_mask = ~(uint32_t)LENGTH_MASK;
    uint32_t path = parser->paths[size] = 0;
    for (size_t i = size; i--;) {
        const size_t length = parser->found.lengths[i];
        const uint32_t distance_price = parser->distance_prices[parser->found.distances[i]];
        parser->paths[i] = 0; /* which a length of 0 reads */
        const uint32_t by_match = (parser->paths[i + length] & price_mask) +
                                  parser->match_steps[length] + (distance_price << LENGTH_BITS);
        const uint32_t by_literal = (path & price_mask) + parser->literal_steps[bytes[i]];
        path = by_match < by_literal ? by_match : by_literal;
        parser->paths[i] = path;
    }
}

static void count_matches(l2_parser *parser, const l2_parse *parse, size_t from)
{
    for (size_t i = from; i < parse->count; i++) {
        parser->main_counts[l2_length_symbol(parse->matches[i].length)]++;
        parser->distance_counts[l2_distance_symbol(parse->matches[i].distance)]++;
    }
}

/* Every step is stored, and only a match is kept: a branch would mostly be guessed wrong. */
static void parse_piece(l2_parser *parser, l2_parse *parse, size_t first, size_t size)
{
    const uint8_t *const bytes = parse->bytes + first;
    find_paths(parser, bytes, size);
    const size_t before = parse->count;
    l2_match *match = parse->matches + before;
    for (size_t i = 0, length; i < size; i += length) {
        length = parser->paths[i] & LENGTH_MASK;
        *match = (l2_match){(uint32_t)(first + i), (uint16_t)length, parser->found.distances[i]};
        match += length > 1;
        parser->main_counts[bytes[i]] += length == 1;
    }
    parse->count = (size_t)(match - parse->matches);
    count_matches(parser, parse, before);
}

/* The middle of the first long run that starts in a span, in whole matches. Empty, at the span's
 * end, if there is none. */
static l2_span find_long_run(const l2_parse *parse, l2_span span)
{
    for (size_t first = span.first; first < span.end; first += RUN_MARGIN / 2) {
        size_t end = first + 1;
        while (end + 8 <= parse->size && l2_repeats_a_byte(parse->bytes + end))
            end += 8;
        if (end - first >= 2 * RUN_MARGIN + L2_LONGEST_MATCH && first + RUN_MARGIN <= span.end) {
            const size_t matches = (end - first - (size_t)2 * RUN_MARGIN) / L2_LONGEST_MATCH;
            return (l2_span){first + RUN_MARGIN, first + RUN_MARGIN + matches * L2_LONGEST_MATCH};
        }
    }
    return (l2_span){span.end, span.end};
}

void l2_search(l2_parser *parser, const l2_png_tier *tier, l2_parse *parse, bool is_thorough)
{
    l2_candidates_begin(&parser->found, tier, parse, guess_counts(parser, parse), is_thorough);
    parse->count = 0;
    update_prices(parser);
    bool has_guessed_prices = true;
    /* A stream's first byte has nothing to repeat. */
    for (size_t first = parse->history ? 0 : 1, since_update = 0; first < parse->size;) {
        const l2_span run =
            find_long_run(parse, (l2_span){first, l2_min(first + L2_PIECE_BYTES, parse->size)});
        const size_t size = run.first - first;
        l2_find_candidates(&parser->found, parse->history + first, size);
        if (has_guessed_prices) {
            memset(parser->main_counts, 0, sizeof parser->main_counts);
            parse_piece(parser, parse, first, size);
            update_prices(parser);
            parse->count = 0;
            has_guessed_prices = false;
        }
        parse_piece(parser, parse, first, size);
        const size_t before = parse->count;
        for (first = run.first; first < run.end; first += L2_LONGEST_MATCH)
            parse->matches[parse->count++] = (l2_match){(uint32_t)first, L2_LONGEST_MATCH, 1};
        count_matches(parser, parse, before);
        since_update += size;
        if (since_update >= L2_PIECE_BYTES) {
            update_prices(parser);
            since_update = 0;
        }
    }
}
