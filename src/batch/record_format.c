#include "batch/record_format.h"

#include "launch/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WORD "%016" PRIx64

enum {
    WORD_DIGITS = 16
};

enum {
    RESULT,
    RESULT_BYTES,
    RESULT_STAMP,
    SOURCE,
    SOURCE_BYTES,
    SOURCE_STAMP,
    RECIPE,
    FIELDS /* before the line's own check */
};

unsigned long l2_parse_heading(const char *line)
{
    const size_t length = strlen(L2_RECORD_HEADING);
    if (strncmp(line, L2_RECORD_HEADING, length) != 0 || !strspn(line + length, "0123456789"))
        return 0;
    return strtoul(line + length, NULL, 10);
}

static char *escape(const char *path)
{
    char *escaped = l2_resize_array(NULL, strlen(path) + 1, strlen("%00")), *end = escaped;
    for (const unsigned char *byte = (const unsigned char *)path; *byte; byte++) {
        if (*byte < ' ' || *byte == '%')
            end += sprintf(end, "%%%02x", *byte);
        else
            *end++ = (char)*byte;
    }
    *end = '\0';
    return escaped;
}

char *l2_format_entry(const l2_entry *entry)
{
    const l2_fingerprint *made = &entry->of_result, *from = &entry->of_source;
    char *result = escape(entry->result), *source = escape(entry->source);
    char *fields =
        l2_format("%s\t" WORD WORD "\t" WORD "\t%s\t" WORD WORD "\t" WORD "\t" WORD WORD, result,
                  made->bytes.high, made->bytes.low, made->stamp, source, from->bytes.high,
                  from->bytes.low, from->stamp, entry->recipe.high, entry->recipe.low);
    char *line = l2_format("%s\t" WORD "\n", fields, l2_checksum_of(fields, strlen(fields)).low);
    free(fields);
    free(source);
    free(result);
    return line;
}

static bool parse_digits(const char *text, size_t count, uint64_t *number)
{
    *number = 0;
    for (size_t i = 0; i < count; i++) {
        const bool is_letter = text[i] >= 'a' && text[i] <= 'f';
        if (!is_letter && (text[i] < '0' || text[i] > '9'))
            return false;
        *number = *number << 4 | (uint64_t)(is_letter ? text[i] - 'a' + 10 : text[i] - '0');
    }
    return true;
}

static bool parse_word(const char *text, uint64_t *word)
{
    return parse_digits(text, WORD_DIGITS, word) && !text[WORD_DIGITS];
}

static bool parse_checksum(const char *text, l2_checksum *checksum)
{
    return parse_digits(text, WORD_DIGITS, &checksum->high) &&
           parse_word(text + WORD_DIGITS, &checksum->low);
}

static bool unescape(char *path)
{
    char *to = path;
    for (const char *from = path; *from; to++) {
        uint64_t byte = (unsigned char)*from;
        if (*from == '%' && !parse_digits(from + 1, 2, &byte))
            return false;
        from += *from == '%' ? strlen("%00") : 1;
        *to = (char)byte;
    }
    *to = '\0';
    return true;
}

bool l2_parse_entry(char *line, l2_entry *entry)
{
    char *last_tab = strrchr(line, '\t');
    uint64_t check;
    if (!last_tab || !parse_word(last_tab + 1, &check) ||
        check != l2_checksum_of(line, (size_t)(last_tab - line)).low)
        return false;
    *last_tab = '\0';
    char *fields[FIELDS];
    for (size_t i = 0; i < FIELDS; i++)
        if (!(fields[i] = strsep(&line, "\t")))
            return false;
    entry->result = fields[RESULT];
    entry->source = fields[SOURCE];
    return unescape(entry->result) && unescape(entry->source) &&
           parse_checksum(fields[RESULT_BYTES], &entry->of_result.bytes) &&
           parse_word(fields[RESULT_STAMP], &entry->of_result.stamp) &&
           parse_checksum(fields[SOURCE_BYTES], &entry->of_source.bytes) &&
           parse_word(fields[SOURCE_STAMP], &entry->of_source.stamp) &&
           parse_checksum(fields[RECIPE], &entry->recipe);
}
