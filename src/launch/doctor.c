#include "launch/home.h"
#include "launch/launch.h"
#include "launch/run.h"

int l2_command_doctor(int argc, char **argv)
{
    (void)argc;
    (void)argv;
    char *command[] = {"magick", "logo:", "-filter", "L2Opt3", "-resize", "50%", "info:", 0};
    return l2_run(l2_home(), command);
}
