#include "codec/png/decode/inflater.h"

#include "codec/png/base/framing.h"

#include <isa-l/crc.h>

void l2_png_inflater_begin(l2_png_inflater *inflater, const l2_png_file *file)
{
    inflater->input = file->input;
    inflater->unread = file->data;
    inflater->chunk_left = 0;
    inflater->header_left = ZLIB_HEADER_BYTES;
    inflater->adler = 1;
    inflater->last_word = 0;
    isal_inflate_init(&inflater->state);
    /* Like zlib, it then fails at a match that reaches beyond the window. */
    inflater->state.hist_bits = file->window_bits;
}

static const uint8_t *consume(l2_png_inflater *inflater, size_t bytes)
{
    const size_t at = inflater->unread.first;
    inflater->unread.first += bytes;
    return inflater->input->bytes + at;
}

/* The length is checked anew, as a mapped file may have changed since it was parsed. */
static bool begin_chunk(l2_png_inflater *inflater)
{
    const size_t left = inflater->unread.end - inflater->unread.first;
    if (left < FRAMING)
        return false;
    const uint8_t *chunk = consume(inflater, DATA);
    inflater->chunk_left = load_number(chunk);
    inflater->crc = crc32_gzip_refl(0, chunk + TYPE, 4);
    return inflater->chunk_left <= left - FRAMING;
}

/* Gives ISA-L as much as the buffer holds, or what is left. False at damage. */
static bool gather(l2_png_inflater *inflater)
{
    size_t used = 0;
    while (used < sizeof inflater->gathered && inflater->unread.first < inflater->unread.end) {
        const size_t start = inflater->unread.first;
        if (!inflater->chunk_left && !begin_chunk(inflater))
            return false;
        const size_t piece = l2_min(inflater->chunk_left, sizeof inflater->gathered - used);
        memcpy(inflater->gathered + used, consume(inflater, piece), piece);
        inflater->crc = crc32_gzip_refl(inflater->crc, inflater->gathered + used, piece);
        inflater->chunk_left -= piece;
        used += piece;
        if (!inflater->chunk_left && load_number(consume(inflater, 4)) != inflater->crc)
            return false;
        l2_png_report_passed(inflater->input, start, inflater->unread.first);
    }
    for (size_t i = used - l2_min(used, ADLER_BYTES); i < used; i++)
        inflater->last_word = inflater->last_word << 8 | inflater->gathered[i];
    const size_t skipped = l2_min(used, inflater->header_left);
    inflater->header_left -= skipped;
    inflater->state.next_in = inflater->gathered + skipped;
    inflater->state.avail_in = (uint32_t)(used - skipped);
    return true;
}

/* Until `to` is full or the stream has ended. False at damage. */
static bool inflate_into(l2_png_inflater *inflater, uint8_t *to, size_t size)
{
    struct inflate_state *state = &inflater->state;
    state->next_out = to;
    state->avail_out = (uint32_t)size;
    while (state->avail_out && state->block_state != ISAL_BLOCK_FINISH) {
        if (!state->avail_in && !gather(inflater))
            return false;
        const uint32_t input = state->avail_in, room = state->avail_out;
        if (isal_inflate(state) != ISAL_DECOMP_OK)
            return false;
        /* ISA-L holds output back, so only a call that does nothing shows that input is missing. */
        if (state->avail_in == input && state->avail_out == room)
            return state->block_state == ISAL_BLOCK_FINISH;
    }
    return true;
}

bool l2_png_inflater_read(l2_png_inflater *inflater, uint8_t *to, size_t size)
{
    if (!inflate_into(inflater, to, size) || inflater->state.avail_out)
        return false;
    inflater->adler = isal_adler32(inflater->adler, to, size);
    return true;
}

bool l2_png_inflater_end(l2_png_inflater *inflater)
{
    const struct inflate_state *state = &inflater->state;
    uint8_t surplus;
    if (!inflate_into(inflater, &surplus, 1) || !state->avail_out)
        return false;
    /* Just the checksum must be left. ISA-L reads ahead, so some of it may be among its bits. */
    const size_t unused = (size_t)state->read_in_length / 8 + state->avail_in;
    return gather(inflater) && unused + state->avail_in == ADLER_BYTES &&
           inflater->last_word == inflater->adler;
}
