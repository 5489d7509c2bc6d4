// Keplerian and cometary elements from a state. In the units of osculation.inl,
//
//     e C = p - 1 + s^2,    e S = s / sqrt(|a|),    |1 - e| = p / (|a| (1 + e)).
//
// nu and E share p - 1, so that what is left of its error moves omega and M by opposite amounts.

/// The angle, from 0 to short of 2 pi once it is rounded to an output.
template <class Call, class N>
ANOMALIA_INLINE N in_first_turn(const Call& call, two_word<N> angle) {
    const N x =
        as_result(call, rounded(angle + scaled_by(if_less(angle.hi, 0, 2, 0), pi_times<N>(1))));
    return x - if_less(x, below_pi(call) * 2, 0, constant(x));
}

/// The length of (e cos nu, e sin nu). Far out its derivatives would cancel, so there they come
/// from e^2 = 1 - p / a.
template <class N>
ANOMALIA_INLINE two_word<N> eccentricity_of(const osculation<N>& orbit) {
    two_word<N> e2 = orbit.e_cos * orbit.e_cos + orbit.e_sin * orbit.e_sin;
    if (any(if_differentiated(orbit.p.hi < 0.5))) {
        e2 = -orbit.alpha * orbit.p + 1;
    }
    return root_or_zero(e2);
}

/// M, where e S and e C are as given.
template <class N>
ANOMALIA_INLINE two_word<N> mean_at(mask<N> open, two_word<N> e, two_word<N> eps, two_word<N> e_S,
                                    two_word<N> e_C) {
    two_word<N> M{0, 0};
    if (!all(open)) {
        M = kepler_function(conic<1, N>{rounded(e), eps}, polar_angle(e_S, e_C));
    }
    if (any(open)) { // far out, the derivatives of e and of S would cancel
        const two_word<N> size = times_sign(e_S, e_S.hi), E = normalised(asinh(size / e));
        const two_word<N> f = kepler_function(conic<-1, N>{rounded(e), eps}, E);
        M = select(open, times_sign(select(E.hi > 2, size - E, f), e_S.hi), M);
    }
    return M;
}

/// What the two kinds share. Lengths are in units of r.
template <class N>
struct classical_orbit {
    two_word<N> e, q, eps, M;
    two_word<N> inverse_size, root_inverse_size; ///< 1 / |a|, and its square root
    two_word<N> e_S, e_C;
    N i, Omega, omega;
    mask<N> equatorial, circular, parabolic, open;
};

template <class Call, class N>
ANOMALIA_INLINE classical_orbit<N> classical_orbit_of(const Call& call, const triple<N>& r,
                                                      const osculation<N>& orbit) {
    using W = two_word<N>;
    const auto& [pole, h, node2, distance, p, s, e_cos, e_sin, alpha] = orbit;
    const W e = eccentricity_of(orbit), q = p / (e + 1);
    const W inverse_size = times_sign(alpha, alpha.hi), eps = inverse_size * q;
    const mask<N> equatorial = node2.hi == 0, circular = e.hi == 0, open = alpha.hi < 0;

    // u = omega + nu is the angle from the node, or from the x axis, to the body.
    const W u_cos = select(equatorial, {r[0], 0}, normalised(pole[0] * r[1] - pole[1] * r[0]));
    const W u_sin = select(equatorial, {times_sign(r[1], pole[2].hi), 0}, h * r[2]);
    const N tilt = rounded(polar_angle(root_or_zero(node2), pole[2]));
    const N i = moved_for_rounding(tilt, at_most(tilt, below_pi(call)));
    const N Omega = in_first_turn(call, angle_unless(equatorial, pole[0], -pole[1]));
    const N omega = in_first_turn(
        call, angle_unless(circular, u_sin * e_cos - u_cos * e_sin, u_cos * e_cos + u_sin * e_sin));

    const W root = root_or_zero(inverse_size), e_S = s * root, e_C = e_cos + s * s;
    const W M = mean_at(open, e, eps, select(circular, u_sin, e_S), select(circular, u_cos, e_C));
    return {e, q,     eps,   M,          inverse_size, root,          e_S, e_C,
            i, Omega, omega, equatorial, circular,     alpha.hi == 0, open};
}

/// e as an output. If that is 1 but the orbit is no parabola, the next number on the orbit's side.
template <class Call, class N>
ANOMALIA_INLINE N e_on_its_side(const Call& call, const classical_orbit<N>& orbit) {
    const N epsilon = result_epsilon(call), e = as_result(call, rounded(orbit.e));
    const N beside_one = select(orbit.open, 1 + epsilon, 1 - epsilon / 2);
    return moved_for_rounding(e, select((e == 1) & !orbit.parabolic, beside_one, e));
}

/// x / y for x > 0. Where y is 0 it is infinite, and raises no exception.
template <class N>
ANOMALIA_INLINE N quotient_or_infinity(two_word<N> x, two_word<N> y) {
    const mask<N> infinite = y.hi == 0;
    const N quotient = rounded(x / select(infinite, {1, 0}, y));
    if constexpr (N::bounded) {
        return select(infinite, N::of(unbounded<typename N::number>()), quotient);
    } else {
        return select(infinite, x.hi / 0, quotient);
    }
}

/// Where the time comes from the universal anomaly: on the parabola, which has no M, and for
/// derivatives also near it, where those of M / n would cancel.
template <class N>
ANOMALIA_INLINE mask<N> is_universal_at_state(const classical_orbit<N>& orbit) {
    const N e = orbit.e.hi, e_S = orbit.e_S.hi, e_C = orbit.e_C.hi;
    return has_derivatives<N> ? (e > 0.5) & (e_C > 0) & (abs(e_S) < (e + e_C) * 0.41)
                              : orbit.parabolic;
}

template <class Call, class N>
ANOMALIA_INLINE results<N, 6> keplerian_of(Call& call, const scaled_state<N>& body,
                                           const osculation<N>& shape,
                                           const classical_orbit<N>& orbit) {
    has_no_answer(call, if_differentiated(orbit.parabolic));
    const N a = quotient_or_infinity(shape.distance, shape.alpha) * body.length;
    const N M = select(orbit.open, rounded(orbit.M), in_centred_turn(call, rounded(orbit.M)));
    return {a, e_on_its_side(call, orbit), orbit.i, orbit.Omega, orbit.omega, M};
}

template <class Call, class N>
ANOMALIA_INLINE results<N, 6> cometary_of(const Call& call, const scaled_state<N>& body,
                                          const osculation<N>& shape,
                                          const classical_orbit<N>& orbit) {
    const two_word<N> r = shape.distance, n = orbit.inverse_size * orbit.root_inverse_size;
    two_word<N> t = orbit.M / select(orbit.parabolic, {1, 0}, n);
    if (const mask<N> universal = is_universal_at_state(orbit); ANOMALIA_UNLIKELY(any(universal))) {
        const N u = rounded(shape.s / (orbit.e + orbit.e_C));
        t = select(universal, {time_near_parabola(orbit.q.hi, orbit.e.hi, shape.alpha.hi, u), 0},
                   t);
    }
    const N dt = rounded(t * r * sqrt(r / body.mu));
    N q = rounded(orbit.q * r), e = as_result(call, rounded(orbit.e));

    // Rounding e must change a or q. To keep q costs the velocity up to 3 t / 4 of the change in
    // 1 / a. To keep a costs it about the change in sqrt(2 q).
    const N eps = orbit.eps.hi, p = shape.p.hi, v2 = mul_add(shape.s.hi, shape.s.hi, p);
    const N cost = (abs(1 - e) - eps) * t.hi * 0.75 / orbit.q.hi;
    const N allowed = result_epsilon(call) * 192;
    if (const mask<N> dear = cost * cost > v2 * allowed * allowed; ANOMALIA_UNLIKELY(any(dear))) {
        const N e_aside = e_on_its_side(call, orbit), gap = abs(1 - e_aside), shift = gap - eps;
        const mask<N> keeps_a = dear & (cost * cost * eps * if_less(eps, gap, gap, eps) >
                                        shift * shift * mul_add(v2 * 0.5, eps, p));
        const two_word<N> size = r / select(keeps_a, orbit.inverse_size, {1, 0});
        q = moved_for_rounding(q, select(keeps_a, rounded(size * gap), q));
        e = select(keeps_a, e_aside, e);
    }
    return {q * body.length, e, orbit.i, orbit.Omega, orbit.omega, dt * body.time};
}

/// The elements, and then the numbers that show which directions leave the equator or the circle.
template <class N>
ANOMALIA_INLINE results<N, 12> with_gaps(const results<N, 6>& elements, const osculation<N>& shape,
                                         const classical_orbit<N>& orbit) {
    const auto& [size, e, i, Omega, omega, phase] = elements.at;
    results<N, 12> found{size, e, i, Omega, omega, phase, 0, 0, 0, 0, 0, 0};
    if (any(orbit.equatorial)) {
        found.at[6] = shape.pole[0].hi / shape.h.hi;
        found.at[7] = shape.pole[1].hi / shape.h.hi;
    }
    if (any(orbit.circular)) {
        found.at[8] = found.at[6];
        found.at[9] = found.at[7];
        found.at[10] = rounded(shape.e_cos);
        found.at[11] = rounded(shape.e_sin);
    }
    return found;
}

template <bool cometary, bool with_kinks>
struct formula<function::of_state<cometary, with_kinks>> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, function::of_state<cometary, with_kinks>::outputs>
    compute(Call& call, N x, N y, N z, N vx, N vy, N vz, N mu) {
        const triple<N> r{{x, y, z}}, v{{vx, vy, vz}};
        const scaled_state<N> body = in_moderate_units(call, r, v, mu);
        const osculation<N> shape = osculation_of(call, body);
        if (has_stopped(call)) {
            return {};
        }
        const classical_orbit<N> orbit = classical_orbit_of(call, body.r, shape);
        results<N, 6> elements;
        if constexpr (cometary) {
            elements = cometary_of(call, body, shape, orbit);
        } else {
            elements = keplerian_of(call, body, shape, orbit);
        }
        if constexpr (with_kinks) {
            return with_gaps(elements, shape, orbit);
        } else {
            return elements;
        }
    }
};
