/* The plugin's home is one folder, laid out alike when installed and in a build tree:
 *
 *   ../libl2opt-hook.so         the hook, with the handlers and the adapters beside it
 *   l2opt-launch                the stand-in program
 *   bin/                        links to it, named as ImageMagick's commands
 *   FLAVOUR/{coders,filters}    the modules for each flavour
 *
 * A build tree, or an installation with a private ImageMagick, is tied to that one ImageMagick by
 * further entries:
 *
 *   magick                      its command, used in place of the one on PATH
 *   pkgconfig/                  its pkg-config files
 *   config                      its configuration folder, if it is a private copy
 */
#ifndef L2_LAUNCH_HOME_H
#define L2_LAUNCH_HOME_H

/* L2OPT_HOME if that is set, or else the folder that the plugin was configured to install in. */
const char *l2_home(void);

/* The path of an entry of the home, which the caller frees, or NULL if it does not exist. */
char *l2_home_entry(const char *home, const char *name);

/* The path of one of our libraries, which the caller frees. If it cannot be preloaded, says why and
 * returns NULL. */
char *l2_home_library(const char *home, const char *name);
char *l2_home_hook(const char *home);

#endif
