/* Takes the matches out of a stream that libdeflate has just made.
 *
 * libdeflate has no other way to give them. Its streams cannot be joined, as each ends in a final
 * block, and it cannot start with a history. So it compresses the history too, and only the matches
 * that come after that are kept, to be coded again. This is no decoder for files: it trusts its
 * input, and checks nothing. */
#ifndef L2_READ_MATCHES_H
#define L2_READ_MATCHES_H

#include "codec/png/deflate/format.h"

/* Indexed by the next bits of the stream. An entry is a symbol times 16, plus its code's length. */
typedef struct l2_decoding_tables {
    uint16_t main[1 << L2_LONGEST_CODE], distance[1 << L2_LONGEST_CODE];
} l2_decoding_tables;

/* `stream` holds the parse's history and then its bytes. 8 more bytes after it must be readable. */
void l2_read_matches(const uint8_t *stream, l2_decoding_tables *tables, l2_parse *parse);

#endif
