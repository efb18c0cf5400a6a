#include "lettering.h"

#include <stdlib.h>

enum {
    CAPITAL_HEIGHT = 20, /* small letters reach 14, and descend to -6 */
    LETTER_GAP = 5,
    SPACE_WIDTH = 6,
    CURVE_STEPS = 4
};

/* A path is in SVG's notation, with M, L and Q only, and with y upwards. */
typedef struct glyph {
    int width;
    const char *path;
} glyph;

#define RING "M8 0 Q0 0 0 10 0 20 8 20 16 20 16 10 16 0 8 0"
#define SMALL_RING "M6 0 Q0 0 0 7 0 14 6 14 12 14 12 7 12 0 6 0"
#define LEFT_BOWL "M11 10 Q9 14 6 14 0 14 0 7 0 0 6 0 9 0 11 4"
#define RIGHT_BOWL "M0 10 Q2 14 5 14 11 14 11 7 11 0 5 0 2 0 0 4"
#define ARCH "M0 10 Q2 14 6 14 10 14 10 9 L10 0"
#define CAPITAL_P "M0 0 L0 20 6 20 Q12 20 12 14 12 8 6 8 L0 8"

static const glyph glyphs[128] = {
    ['('] = {4, "M4 21 Q-3 9 4 -4"},
    [')'] = {4, "M0 21 Q7 9 0 -4"},
    [','] = {2, "M2 2 L0 -4"},
    ['-'] = {7, "M0 8 L7 8"},
    ['.'] = {2, "M0 0 L2 0 2 2 0 2 0 0"},
    ['0'] = {12, "M6 0 Q0 0 0 10 0 20 6 20 12 20 12 10 12 0 6 0"},
    ['1'] = {12, "M1 16 L6 20 6 0 M1 0 L11 0"},
    ['2'] = {12, "M1 17 Q2 20 6 20 11 20 11 15 11 12 7 8 L0 0 12 0"},
    ['3'] = {12, "M1 18 Q3 20 6 20 11 20 11 15 11 11 5 11 12 11 12 6 12 0 6 0 2 0 0 3"},
    ['4'] = {12, "M9 0 L9 20 0 6 13 6"},
    ['5'] = {12, "M11 20 L2 20 1 11 Q3 13 6 13 12 13 12 7 12 0 6 0 2 0 0 2"},
    ['6'] = {12, "M10 19 Q9 20 7 20 0 20 0 8 0 0 6 0 12 0 12 6 12 12 6 12 2 12 0 8"},
    ['7'] = {12, "M0 20 L12 20 4 0"},
    ['8'] = {12, "M6 11 Q1 11 1 16 1 20 6 20 11 20 11 16 11 11 6 11 0 11 0 5 0 0 6 0 12 0 12 5 "
                 "12 11 6 11"},
    ['9'] = {12, "M2 1 Q3 0 5 0 12 0 12 12 12 20 6 20 0 20 0 14 0 8 6 8 10 8 12 12"},
    ['A'] = {16, "M0 0 L8 20 16 0 M3 6 L13 6"},
    ['B'] = {12, "M0 11 L6 11 Q12 11 12 5 12 0 6 0 L0 0 0 20 6 20 Q11 20 11 16 11 11 6 11"},
    ['C'] = {14, "M14 17 Q12 20 8 20 0 20 0 10 0 0 8 0 12 0 14 3"},
    ['D'] = {14, "M0 0 L0 20 5 20 Q14 20 14 10 14 0 5 0 L0 0"},
    ['E'] = {12, "M12 20 L0 20 0 0 12 0 M0 10 L10 10"},
    ['F'] = {11, "M11 20 L0 20 0 0 M0 10 L10 10"},
    ['G'] = {15, "M14 17 Q12 20 8 20 0 20 0 10 0 0 8 0 13 0 15 3 L15 9 9 9"},
    ['H'] = {14, "M0 0 L0 20 M14 0 L14 20 M0 10 L14 10"},
    ['I'] = {6, "M3 0 L3 20 M0 0 L6 0 M0 20 L6 20"},
    ['J'] = {9, "M9 20 L9 6 Q9 0 4 0 1 0 0 3"},
    ['K'] = {13, "M0 0 L0 20 M12 20 L0 8 M4 12 L13 0"},
    ['L'] = {11, "M0 20 L0 0 11 0"},
    ['M'] = {18, "M0 0 L0 20 9 4 18 20 18 0"},
    ['N'] = {14, "M0 0 L0 20 14 0 14 20"},
    ['O'] = {16, RING},
    ['P'] = {12, CAPITAL_P},
    ['Q'] = {16, RING " M10 4 L16 -3"},
    ['R'] = {13, CAPITAL_P " M6 8 L13 0"},
    ['S'] = {13, "M12 18 Q10 20 6 20 0 20 0 15 0 12 6 10 13 9 13 5 13 0 6 0 2 0 0 3"},
    ['T'] = {14, "M0 20 L14 20 M7 20 L7 0"},
    ['U'] = {14, "M0 20 L0 7 Q0 0 7 0 14 0 14 7 L14 20"},
    ['V'] = {16, "M0 20 L8 0 16 20"},
    ['W'] = {22, "M0 20 L5 0 11 18 17 0 22 20"},
    ['X'] = {14, "M0 0 L14 20 M0 20 L14 0"},
    ['Y'] = {14, "M0 20 L7 9 14 20 M7 9 L7 0"},
    ['Z'] = {14, "M0 20 L14 20 0 0 14 0"},
    ['a'] = {10, "M1 13 Q3 14 5 14 10 14 10 9 L10 0 M10 8 L6 8 Q0 8 0 4 0 0 4 0 8 0 10 4"},
    ['b'] = {11, "M0 21 L0 0 " RIGHT_BOWL},
    ['c'] = {10, "M10 12 Q9 14 6 14 0 14 0 7 0 0 6 0 9 0 10 2"},
    ['d'] = {11, "M11 21 L11 0 " LEFT_BOWL},
    ['e'] = {11, "M0 7 L11 7 Q11 14 6 14 0 14 0 7 0 0 6 0 9 0 11 2"},
    ['f'] = {8, "M8 21 Q3 21 3 16 L3 0 M0 14 L8 14"},
    ['g'] = {11, "M11 14 L11 0 Q11 -6 5 -6 3 -6 1 -5 " LEFT_BOWL},
    ['h'] = {10, "M0 21 L0 0 " ARCH},
    ['i'] = {2, "M1 0 L1 14 M1 19 L1 21"},
    ['j'] = {3, "M2 14 L2 -2 Q2 -6 -1 -6 M2 19 L2 21"},
    ['k'] = {10, "M0 21 L0 0 M9 14 L0 5 M3 8 L10 0"},
    ['l'] = {2, "M1 21 L1 0"},
    ['m'] = {18, "M0 14 L0 0 M0 10 Q2 14 5 14 9 14 9 9 L9 0 M9 10 Q11 14 14 14 18 14 18 9 L18 0"},
    ['n'] = {10, "M0 14 L0 0 " ARCH},
    ['o'] = {12, SMALL_RING},
    ['p'] = {11, "M0 14 L0 -6 " RIGHT_BOWL},
    ['q'] = {11, "M11 14 L11 -6 " LEFT_BOWL},
    ['r'] = {7, "M0 14 L0 0 M0 9 Q2 14 7 14"},
    ['s'] = {10, "M9 13 Q7 14 5 14 0 14 0 11 0 8 5 7 10 6 10 4 10 0 5 0 2 0 0 1"},
    ['t'] = {8, "M3 19 L3 4 Q3 0 8 0 M0 14 L8 14"},
    ['u'] = {10, "M10 14 L10 0 M0 14 L0 5 Q0 0 4 0 8 0 10 4"},
    ['v'] = {12, "M0 14 L6 0 12 14"},
    ['w'] = {18, "M0 14 L4 0 9 13 14 0 18 14"},
    ['x'] = {11, "M0 0 L11 14 M0 14 L11 0"},
    ['y'] = {12, "M0 14 L6 0 M12 14 L5 -3 Q4 -6 1 -6"},
    ['z'] = {10, "M0 14 L10 14 0 0 10 0"},
};

static glyph glyph_of(char character)
{
    const unsigned char code = (unsigned char)character;
    return code < 128 && glyphs[code].path ? glyphs[code] : (glyph){SPACE_WIDTH, ""};
}

double l2_text_width(const char *text, double height)
{
    int width = 0;
    for (; *text; text++)
        width += glyph_of(*text).width + (text[1] ? LETTER_GAP : 0);
    return width * height / CAPITAL_HEIGHT;
}

static PointInfo read_point(const char **path, PointInfo origin, double scale)
{
    char *end;
    const long x = strtol(*path, &end, 10);
    const long y = strtol(end, &end, 10);
    *path = *end == ' ' ? end + 1 : end;
    return (PointInfo){origin.x + scale * (double)x, origin.y - scale * (double)y};
}

static void curve_to(l2_canvas *canvas, PointInfo from, PointInfo control, PointInfo to)
{
    for (int step = 1; step <= CURVE_STEPS; step++) {
        const double t = (double)step / CURVE_STEPS, s = 1 - t;
        l2_line_to(canvas, s * s * from.x + 2 * s * t * control.x + t * t * to.x,
                   s * s * from.y + 2 * s * t * control.y + t * t * to.y);
    }
}

static void draw_path(l2_canvas *canvas, const char *path, PointInfo origin, double scale)
{
    PointInfo pen = origin;
    char command = 'M';
    while (*path) {
        if (*path >= 'A')
            command = *path++;
        const PointInfo from = pen, first = read_point(&path, origin, scale);
        pen = command == 'Q' ? read_point(&path, origin, scale) : first;
        if (command == 'M')
            l2_move_to(canvas, pen.x, pen.y);
        else if (command == 'L')
            l2_line_to(canvas, pen.x, pen.y);
        else
            curve_to(canvas, from, first, pen);
    }
}

void l2_draw_text(l2_canvas *canvas, const char *text, double x, double y, double height)
{
    const double scale = height / CAPITAL_HEIGHT;
    for (; *text; text++) {
        const glyph letter = glyph_of(*text);
        draw_path(canvas, letter.path, (PointInfo){x, y}, scale);
        x += scale * (letter.width + LETTER_GAP);
    }
}
