/* A plugin that has nothing to do with ImageMagick, but shares two names with it. Each build has
 * its own NUMBER. */
#ifndef NUMBER
#define NUMBER 1
#endif

int ReadImage(void);
int ReadImage(void)
{
    return NUMBER;
}

int DrawImage;

int (*const functions[])(void) = {ReadImage};

int by_tail_call(void);
int by_tail_call(void)
{
    return ReadImage();
}

int by_variable(void);
int by_variable(void)
{
    DrawImage += NUMBER;
    return DrawImage;
}
