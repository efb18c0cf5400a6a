#ifndef BENCH_COMMANDS_SECTIONS_H
#define BENCH_COMMANDS_SECTIONS_H

#include "command.h"

/* overhead.c */
void commands_memory_section(void);
void commands_start_section(void);
void commands_huge_page_section(void);

/* volume.c */
void commands_volume_section(void);

/* codecs.c */
void commands_jpeg_section(void);
void commands_codec_section(void);

/* reading.c */
void commands_reading_section(void);

/* recipes.c */
void commands_recipe_section(void);

/* png.c */
void commands_png_section(void);
void commands_png_size_section(void);

/* batch.c */
void commands_batch_section(void);
void commands_batch_growth_section(void);

#endif
