// The compiled mode: all that a range call needs besides its kernel.
#undef ANOMALIA_COMPILED // this is the code that the macro refers programs to

#include "../detail/forms/blocks.hpp"
#include "../detail/forms/parts.hpp"

#include <cstddef>

namespace anomalia::ANOMALIA_COMMON {

void pair_up(const block_call& call) {
    ANOMALIA_DETAIL::pair_up(call);
}

bool plan_blocks(block_call& call) {
    return ANOMALIA_DETAIL::plan_blocks(call);
}

void run_blocks(const block_call& call, void* block) {
    ANOMALIA_DETAIL::run_blocks(call, block);
}

template <class From, class To>
void linked_copy(const number_grid& from, const number_grid& to, std::size_t n,
                 std::size_t fields) {
    ANOMALIA_DETAIL::copy_numbers<From, To>(from, to, n, fields);
}

template copier linked_copy<float, float>;
template copier linked_copy<float, double>;
template copier linked_copy<double, float>;
template copier linked_copy<double, double>;

} // namespace anomalia::ANOMALIA_COMMON
