/* The subcommands of l2opt that start other programs with the plugin. Each takes the subcommand's
 * name as argv[0] and returns an exit status. */
#ifndef L2_LAUNCH_H
#define L2_LAUNCH_H

/* l2opt run COMMAND...: becomes COMMAND, and returns only if that fails. */
int l2_command_run(int argc, char **argv);

/* l2opt env: prints the shell commands that turn the plugin on. */
int l2_command_env(int argc, char **argv);

/* l2opt doctor: tries each route into the plugin, and says how to fix those that fail. */
int l2_command_doctor(int argc, char **argv);

#endif
