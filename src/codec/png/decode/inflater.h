/* Inflates the zlib stream in a PNG's IDAT chunks, and checks their CRCs and its Adler-32.
 *
 * ISA-L copies its 32 KiB of history at every call, and a call ends with its input. So the chunks,
 * which may be tiny, are first gathered into a buffer. ISA-L gets bare DEFLATE data: on ARM, when
 * it keeps a checksum itself, versions before 2.32 can take a block for the last that is not.
 *
 * Unlike zlib, ISA-L accepts a Huffman code that leaves some bit patterns unused, so long as none
 * of them occurs. It gives no way to tell. */
#ifndef L2_PNG_INFLATER_H
#define L2_PNG_INFLATER_H

#include "codec/png/decode/file.h"

#include <isa-l/igzip_lib.h>

typedef struct l2_png_inflater {
    const l2_input *input;
    l2_span unread;     /* of the IDAT chunks */
    size_t chunk_left;  /* bytes of the current chunk's data; 0 between chunks */
    uint32_t crc;       /* of that chunk so far */
    size_t header_left; /* bytes of zlib's header, which the parser has checked */
    uint32_t adler;     /* of the output so far */
    uint32_t last_word; /* the latest four bytes of the stream */
    struct inflate_state state;
    uint8_t gathered[1 << 17];
} l2_png_inflater;

void l2_png_inflater_begin(l2_png_inflater *inflater, const l2_png_file *file);

/* The next `size` bytes, which must be below 2^32. False at damage, or if there are too few. */
bool l2_png_inflater_read(l2_png_inflater *inflater, uint8_t *to, size_t size);

/* Whether the stream ends here with the right checksum, and the chunks end with it. */
bool l2_png_inflater_end(l2_png_inflater *inflater);

#endif
