#include "batch/server/placeholders.h"

#include "launch/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool l2_is_write_option(const char *word)
{
    return (*word == '-' || *word == '+') && strcasecmp(word + 1, "write") == 0;
}

size_t l2_format_prefix_length(const char *word)
{
    size_t length = 0;
    while (isalnum((unsigned char)word[length]) || (length && word[length] == '-'))
        length++;
    return length && word[length] == ':' ? length + 1 : 0;
}

char *l2_fill_stem(const char *word, const char *stem)
{
    char *filled = l2_format("%s", "");
    for (const char *mark; (mark = strstr(word, L2_STEM)); word = mark + strlen(L2_STEM)) {
        char *longer = l2_format("%s%.*s%s", filled, (int)(mark - word), word, stem);
        free(filled);
        filled = longer;
    }
    char *whole = l2_format("%s%s", filled, word);
    free(filled);
    return whole;
}
