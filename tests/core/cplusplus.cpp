// The header compiles as C++, and its functions link from it.
#include <l2opt.h>

#include <cstdint>
#include <memory>
#include <vector>

int main()
{
    l2opt_table *made = nullptr;
    const auto triangle = [](double x, void *) { return 1 - x; };
    if (l2opt_table_create_custom(triangle, nullptr, 1, 0, L2OPT_LOOKUP_LINEAR, &made) != L2OPT_OK)
        return 1;
    const std::unique_ptr<l2opt_table, void (*)(l2opt_table *)> table(made, l2opt_table_destroy);

    std::vector<std::uint8_t> from{0, 80}, to(4);
    const l2opt_image source{from.data(), from.size(), 1, 1, L2OPT_U8, L2OPT_ALPHA_NONE, 0};
    const l2opt_image result{to.data(), to.size(), 1, 1, L2OPT_U8, L2OPT_ALPHA_NONE, 0};
    if (l2opt_resize(&source, &result, table.get(), nullptr) != L2OPT_OK)
        return 1;
    return to == std::vector<std::uint8_t>{0, 20, 60, 80} ? 0 : 1;
}
