#ifndef L2_ATTACH_H
#define L2_ATTACH_H

/* If MagickCore 7 is loaded and does not yet call the handlers, loads them and makes it so. Call it
 * only when every library is relocated. It is quick when none has come since the last call. */
void l2_attach(void);

#endif
