#include "weights.h"

#include "expect.h"

weights weights_create(kernel_choice choice)
{
    weights made = {NULL, NULL};
    if (choice.custom) {
        EXPECT_OK(l2opt_table_create_custom(choice.custom, NULL, choice.support, choice.table_size,
                                            choice.lookup, &made.table));
        made.formula = ref_kernel_create_custom(choice.custom, NULL, choice.support);
    } else {
        const char *name = choice.name ? choice.name : "L2Opt3";
        EXPECT_OK(l2opt_table_create(l2opt_kernel_find(name), choice.table_size, choice.lookup,
                                     &made.table));
        made.formula = ref_kernel_create(name);
        EXPECT(made.formula, "the model has no kernel %s", name);
    }
    if (choice.table_size)
        ref_kernel_tabulate(made.formula, choice.table_size, choice.lookup == L2OPT_LOOKUP_NEAREST);
    return made;
}

void weights_destroy(const weights *target)
{
    l2opt_table_destroy(target->table);
    ref_kernel_destroy(target->formula);
}
