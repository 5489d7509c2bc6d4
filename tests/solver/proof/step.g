# The roundings of series_step and of the enclosure's ends, in units of x. Here a, b and lambda
# stand for their products with x, x^2 and x^2, which changes no relative error.
a = $mul(a_given, 1);
a2 = $mul(a, a);
b_less_a2 = $add(b, -a2);
c3 = $add(a2, -b_less_a2);
c4 = $mul(a, $add($mul(b_less_a2, 5), $mul(lambda, 1) / 12));
w = $add($mul($add($beyond_second * $mul($add($mul(c4, 1), c3), 1), -a), 1), 1);

true_a2 = (a0 * 1) * (a0 * 1);
true_c3 = true_a2 + -(b0 + -true_a2);
true_c4 = (a0 * 1) * ((b0 + -true_a2) * 5 + lambda * 1 / 12);
w0 = ($beyond_second * ((true_c4 * 1 + true_c3) * 1) + -(a0 * 1)) * 1 + 1;
of_factor = w - w0;

# The true Delta / f', apart from the noise.
of_x = (1 + slope) / ((1 + Delta) * d1 * k2) - 1;

# An end is (x w + base.lo) + error, and base.lo is two sums.
of_step = k3 * k4 * k5 - 1;
of_lo = k6 * k7 * k4 * k5 - 1;

{ a0 in $a /\ a_given - a0 in $a_error /\ b0 in $b /\ b - b0 in $b_error /\ lambda in $L /\
  slope in $slope /\ Delta in $Delta /\ $roundings
  -> of_factor in ? /\ of_x in ? /\ of_step in ? /\ of_lo in ? }
