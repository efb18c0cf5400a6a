/* Chooses the matches that make a band smallest.
 *
 * A smooth picture's literals take a bit or two each, so a match of ten bytes may cost more than it
 * saves. The parser therefore prices every literal and every candidate, and takes the cheapest path
 * through each piece, by dynamic programming from its end. Prices come from how often each symbol
 * was used in the pieces before. They are integers, so that every machine chooses alike. */
#ifndef L2_PARSER_H
#define L2_PARSER_H

#include "codec/png/deflate/candidates.h"

typedef struct l2_parser {
    l2_candidates found;
    uint32_t main_counts[L2_MAIN_SYMBOLS], distance_counts[L2_DISTANCE_SYMBOLS];
    /* A step is a price, with a length in its low bits. */
    uint32_t literal_steps[256], match_steps[L2_LONGEST_MATCH + 1];
    uint8_t distance_prices[L2_DEFLATE_WINDOW + 1];
    /* From each byte: the price of the way to the piece's end, and the length of its first step. */
    uint32_t paths[L2_PIECE_BYTES + 1];
} l2_parser;

/* Sets the parse's matches. They need room for one more than they can be. */
void l2_search(l2_parser *parser, const l2_png_tier *tier, l2_parse *parse, bool is_thorough);

#endif
