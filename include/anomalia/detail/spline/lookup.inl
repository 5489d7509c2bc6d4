// The way from (e, M) to a patch and its value: two exponents, one cell, no search.

template <variables V, int Degree, class T>
ANOMALIA_KERNEL T look_up(const patch_table<T>& table, T e, T M) noexcept {
    using N = lanes<T>;
    constexpr bool both = V == variables::e_and_M;
    const cell_grid<T>& grid = table.grid;
    const N x = abs(N::of(M));
    if ((both && !lies_in(e, grid.e)) || !lies_in(first(x), {0, grid.M_limit})) {
        return off_table<V>(table, e, M);
    }
    N r = x;
    if (grid.is_elliptic) { // to 2^-104 |M|, which the steepest E(M) leaves far below an ulp of E
        const two_word<N> left = reduce_roughly<1>(x).r;
        r = left.hi + left.lo;
    }
    const axis_position down =
        both ? position_on(grid.e_axis, fence(e - grid.e_axis.start)) : axis_position{0, 0};
    const axis_position across = position_on(grid.M_axis, first(abs(r)));
    const auto& found = table.cells[down.octave * grid.M_axis.octaves + across.octave];
    const auto [rows, columns] = found.parts;
    if (columns == 0) {
        return off_table<V>(table, e, M);
    }
    constexpr std::size_t size = patch_size<V>(Degree);
    const T* const patch =
        table.patches + size * (found.first + down.part(rows) * columns + across.part(columns));
    const N D = abs(r) - N::of(patch[0]);
    N sum;
    if constexpr (both) {
        const number_pair<T> pair = sum_rows<Degree>(patch + 2, fence(e - patch[1]), first(D));
        sum = mul_add(D, N::of(pair.lane[1]), N::of(pair.lane[0]));
    } else {
        sum = polynomial<Degree + 1, 1>(D, patch + 2);
    }
    return first(times_sign(grid.is_elliptic ? x + times_sign(sum, r) : sum, N::of(M)));
}
