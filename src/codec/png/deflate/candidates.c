#include "codec/png/deflate/candidates.h"

#include "base/arithmetic.h"
#include "codec/png/base/bits.h"

/* Their fractions, which make good multipliers for a hash. */
#define GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)
#define SILVER_RATIO UINT64_C(0x6a09e667f3bcc909)

enum {
    QUICK_LENGTH = 15, /* as far as every candidate is compared */
    LONG_KEY_WORDS = 4,
    /* Long repeats are sought if one candidate in so many reaches that length. */
    CLEAR_SIGN = 4,
    FAINT_SIGN = 16,
    SAMPLE_STEP = 7,
    /* They are also sought if full searches at a few places find repeats this long. */
    PROBE_BYTES = 48,
    PROBES = 8,
    CHAIN_STEPS = 8,
    LONG_CHAIN_STEPS = 64,
    GREEDY_KEY_BYTES = 7, /* of each half of a middle key */
    /* Further than this from its end, a long match is not worth improving on. */
    NEAR_THE_END = 48
};

/* The shift drops the bytes that are not part of the key. */
static size_t short_hash(const uint8_t *at, size_t key_bytes)
{
    return (size_t)(l2_load_word(at) * (GOLDEN_RATIO << (64 - 8 * key_bytes)) >>
                    (64 - L2_HASH_BITS));
}

/* The key is up to twice the short one, and shorter than a quick comparison. */
static size_t middle_hash(const uint8_t *at, size_t key_bytes)
{
    const size_t second = l2_min(key_bytes, QUICK_LENGTH - 1 - key_bytes);
    const size_t dropped = 64 - 8 * key_bytes;
    return (size_t)((l2_load_word(at) * (GOLDEN_RATIO << dropped) +
                     l2_load_word(at + second) * (SILVER_RATIO << dropped)) >>
                    (64 - L2_HASH_BITS));
}

static size_t long_hash(const uint8_t *at)
{
    uint64_t hash = 0;
#pragma GCC unroll 4
    for (size_t word = 0; word < LONG_KEY_WORDS; word++)
        hash = 5 * hash + l2_load_word(at + 8 * word);
    return (size_t)((hash ^ hash >> 29) * GOLDEN_RATIO >> (64 - L2_HASH_BITS));
}

/* Enters a position, and gives the distance to the entry's last one. It is always in the window,
 * and never reaches before the history. */
static uint16_t exchange(uint16_t *entry, size_t position)
{
    const size_t distance = (position - *entry - 1) % L2_DEFLATE_WINDOW + 1;
    *entry = (uint16_t)position;
    return (uint16_t)distance;
}

/* Without a branch, since none could be predicted. */
static uint16_t quick_length(const uint8_t *at, const uint8_t *earlier)
{
    const uint64_t first = l2_load_word(at) ^ l2_load_word(earlier);
    const uint64_t second = l2_load_word(at + 8) ^ l2_load_word(earlier + 8);
    const uint64_t goes_on = -(uint64_t)(first == 0);
    const uint64_t unlike = first | (second & goes_on) | goes_on << 63;
    return (uint16_t)((uint64_t)__builtin_ctzll(unlike) / 8 + (goes_on & 8));
}

static size_t full_length(const uint8_t *at, size_t distance, size_t most)
{
    for (size_t length = 0; length < most; length += 8) {
        const uint64_t unlike = l2_load_word(at + length) ^ l2_load_word(at + length - distance);
        if (unlike)
            return l2_min(length + (size_t)__builtin_ctzll(unlike) / 8, most);
    }
    return most;
}

static uint16_t enter_middle(l2_candidates *found, size_t position)
{
    uint16_t *entry = &found->middle_keys[middle_hash(found->bytes + position, found->key_bytes)];
    return found->chain[position % L2_CHAIN_SIZE] = exchange(entry, position);
}

static uint16_t enter_long(l2_candidates *found, size_t position)
{
    uint16_t *entry = &found->long_keys[long_hash(found->bytes + position)];
    return found->long_chain[position % L2_CHAIN_SIZE] = exchange(entry, position);
}

void l2_candidates_begin(l2_candidates *found, const l2_png_tier *tier, const l2_parse *parse,
                         size_t key_bytes, bool is_thorough)
{
    found->bytes = parse->bytes - parse->history;
    found->key_bytes = key_bytes;
    found->tier = tier;
    found->is_thorough = is_thorough;
    memset(found->short_keys, 0, sizeof found->short_keys);
    for (size_t at = 0, end = parse->history; at < end; at++)
        found->short_keys[short_hash(found->bytes + at, key_bytes)] = (uint16_t)at;
    if (is_thorough) {
        memset(found->chain, 0xff, sizeof found->chain); /* further than the window */
        memset(found->long_chain, 0xff, sizeof found->long_chain);
    }
    memset(found->middle_keys, 0, sizeof found->middle_keys);
    for (size_t at = 0, end = is_thorough ? parse->history : 0; at < end; at++)
        enter_middle(found, at);
    memset(found->long_keys, 0, sizeof found->long_keys);
    found->long_keys_end = 0;
    found->is_in_repeats = false;
}

static void find_short(l2_candidates *found, size_t first, size_t size)
{
    const uint8_t *const bytes = found->bytes + first;
    const size_t key_bytes = found->key_bytes;
    for (size_t i = 0; i < size; i++)
        found->distances[i] =
            exchange(&found->short_keys[short_hash(bytes + i, key_bytes)], first + i);
    for (size_t i = 0; i < size; i++)
        found->lengths[i] = quick_length(bytes + i, bytes + i - found->distances[i]);
}

static void find_middle(l2_candidates *found, size_t first, size_t size)
{
    const uint8_t *const bytes = found->bytes + first;
    for (size_t i = 0; i < size; i++) {
        const uint16_t distance = enter_middle(found, first + i);
        const uint16_t length = quick_length(bytes + i, bytes + i - distance);
        const uint16_t is_longer = (uint16_t) - (length > found->lengths[i]);
        found->distances[i] ^= (found->distances[i] ^ distance) & is_longer;
        found->lengths[i] ^= (found->lengths[i] ^ length) & is_longer;
    }
}

/* About how many of a piece's candidates have at least this length. */
static size_t count_reaching(const l2_candidates *found, size_t size, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < size; i += SAMPLE_STEP)
        count += found->lengths[i] >= length;
    return count * SAMPLE_STEP;
}

static bool has_long_repeats(const l2_candidates *found, size_t first, size_t size)
{
    const size_t signs = count_reaching(found, size, QUICK_LENGTH);
    if (signs * (found->is_thorough ? FAINT_SIGN : CLEAR_SIGN) >= size)
        return true;
    const size_t enough = found->is_thorough ? 1 : 2;
    size_t hits = 0;
    for (size_t at = first; hits < enough && at + PROBE_BYTES <= first + size;
         at += size / PROBES + 1)
        hits += found->tier->find_repeat(found->bytes + at, PROBE_BYTES,
                                         l2_min(at, L2_DEFLATE_WINDOW)) != 0;
    return hits == enough;
}

/* Gives the bytes of a span the rest of a match that ends at `end`. */
static void follow_match(l2_candidates *found, size_t first, l2_span span, size_t distance,
                         size_t end)
{
    for (size_t i = span.first; i < span.end; i++) {
        found->distances[i] = (uint16_t)distance;
        found->lengths[i] = (uint16_t)(end - i);
    }
    for (size_t at = first + span.first; at < first + span.end; at++)
        enter_long(found, at);
}

/* Where most keys have occurred before, as in a gradient, a key's latest place is seldom its best.
 */
static void walk_chain(l2_candidates *found, const uint16_t *chain, size_t steps, size_t first,
                       size_t i, size_t most)
{
    const size_t position = first + i, reach = l2_min(position, L2_DEFLATE_WINDOW);
    const uint8_t *const at = found->bytes + position;
    size_t distance = 0, best = found->lengths[i];
    for (size_t step = 0; step < steps && best < most; step++) {
        distance += chain[(position - distance) % L2_CHAIN_SIZE];
        if (distance > reach)
            return;
        const size_t length =
            at[best] == *(at + best - distance) ? full_length(at, distance, most) : 0;
        if (length > best) {
            best = length;
            found->lengths[i] = (uint16_t)length;
            found->distances[i] = (uint16_t)distance;
        }
    }
}

/* Improves on the short key's candidates, or finds those too. Returns how many bytes lay so deep in
 * a match that they needed no search. */
static size_t find_long(l2_candidates *found, size_t first, size_t size, bool has_short, bool walks)
{
    const uint8_t *const bytes = found->bytes + first;
    for (size_t back = l2_min(first - found->long_keys_end, L2_DEFLATE_WINDOW); back; back--)
        enter_long(found, first - back);
    found->long_keys_end = first + size;

    size_t followed = 0, followed_distance = 0, end = 0;
    for (size_t i = 0; i < size; i++) {
        size_t distance =
            has_short
                ? found->distances[i]
                : exchange(&found->short_keys[short_hash(bytes + i, found->key_bytes)], first + i);
        const size_t most = l2_min(size - i, L2_LONGEST_MATCH);
        size_t length = full_length(bytes + i, distance, most);
        const size_t far = enter_long(found, first + i);
        const size_t far_length = length < most ? full_length(bytes + i, far, most) : 0;
        if (far_length > length) {
            length = far_length;
            distance = far;
        }
        /* Short keys are not entered inside a match, so in a tile they lead ever further back. */
        if (i < end && followed_distance < distance &&
            full_length(bytes + i, followed_distance, length) == length)
            distance = followed_distance;
        found->distances[i] = (uint16_t)distance;
        found->lengths[i] = (uint16_t)length;
        if (walks && length < l2_min(most, NEAR_THE_END))
            walk_chain(found, found->chain, CHAIN_STEPS, first, i, l2_min(most, NEAR_THE_END));
        if (found->is_thorough && length > NEAR_THE_END && i + length > end) {
            walk_chain(found, found->long_chain, LONG_CHAIN_STEPS, first, i, most);
            length = found->lengths[i];
            distance = found->distances[i];
        }
        if (length > NEAR_THE_END && i + length > end) {
            end = i + length;
            followed_distance = distance;
            follow_match(found, first, (l2_span){i + 1, end - NEAR_THE_END + 1}, distance, end);
            followed += length - NEAR_THE_END;
            i = end - NEAR_THE_END;
        }
    }
    return followed;
}

/* A match is often found only some bytes after it began. */
static void extend_backwards(l2_candidates *found, size_t first, size_t size)
{
    const uint8_t *const bytes = found->bytes + first;
    for (size_t i = size - 1; i--;) {
        const size_t length = l2_min(found->lengths[i + 1] + 1u, L2_LONGEST_MATCH);
        const size_t distance = found->distances[i + 1];
        if (length > found->lengths[i] && distance <= first + i &&
            bytes[i] == *(bytes + i - distance)) {
            found->lengths[i] = (uint16_t)length;
            found->distances[i] = (uint16_t)distance;
        }
    }
}

void l2_find_candidates(l2_candidates *found, size_t first, size_t size)
{
    const bool has_short = !found->is_in_repeats;
    bool walks = false;
    if (has_short) {
        find_short(found, first, size);
        if (found->is_thorough)
            find_middle(found, first, size);
        for (size_t left = 1; left <= l2_min(size, QUICK_LENGTH); left++)
            found->lengths[size - left] = (uint16_t)l2_min(found->lengths[size - left], left);
        walks =
            found->is_thorough && count_reaching(found, size, 2 * found->key_bytes) > size / 3 * 2;
        if (!walks && !has_long_repeats(found, first, size))
            return;
    }
    found->is_in_repeats = find_long(found, first, size, has_short, walks) > size / 4 * 3;
    extend_backwards(found, first, size);
}

/* The greedy search borrows the long keys' table and chain. */
static void enter_greedy(l2_candidates *found, size_t position)
{
    uint16_t *entry = &found->long_keys[middle_hash(found->bytes + position, GREEDY_KEY_BYTES)];
    found->long_chain[position % L2_CHAIN_SIZE] = exchange(entry, position);
}

void l2_match_greedily(l2_candidates *found, l2_parse *parse)
{
    memset(found->long_keys, 0, sizeof found->long_keys);
    memset(found->long_chain, 0xff, sizeof found->long_chain);
    parse->count = 0;
    /* A stream's first byte has nothing to repeat. */
    for (size_t i = parse->history ? 0 : 1, length; i < parse->size; i += length) {
        const size_t position = parse->history + i,
                     most = l2_min(parse->size - i, L2_LONGEST_MATCH);
        const size_t run = full_length(found->bytes + position, 1, most);
        found->distances[0] = 1;
        found->lengths[0] = (uint16_t)run;
        if (run < most && !l2_repeats_a_byte(found->bytes + position + 1)) {
            enter_greedy(found, position);
            walk_chain(found, found->long_chain, LONG_CHAIN_STEPS, position, 0, most);
        }
        const bool repeats = found->lengths[0] > run + QUICK_LENGTH;
        length = repeats ? found->lengths[0] : run;
        if (length >= L2_SHORTEST_MATCH)
            parse->matches[parse->count++] =
                (l2_match){(uint32_t)i, (uint16_t)length, repeats ? found->distances[0] : 1};
        else
            length = 1;
        for (size_t k = 1; repeats && k < length; k++)
            if (!l2_repeats_a_byte(found->bytes + position + k + 1))
                enter_greedy(found, position + k);
    }
}
