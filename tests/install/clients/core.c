#include <l2opt.h>
#include <stdio.h>

int main(void)
{
    printf("%.6f\n", l2opt_kernel_value(l2opt_kernel_find("L2Opt3"), 0.5));
    return 0;
}
