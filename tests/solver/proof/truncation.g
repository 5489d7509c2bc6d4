# What the series through q = 2 or 4 leaves of Kepler's equation. With x = Delta / f', a step
# x w has
#
#     (f(E_c + x w) - f(E_c)) / (f' x) = w + a x w^2 (1 - y / 12 + m2 y^2 / 360)
#                                          + b x^2 w^3 (1 - m3 y / 20),
#
# where y = lambda (x w)^2, and the remainders m2 and m3 are near 1. With H = 1 / f' on an ellipse
# and 1 / f' + 1 / 2 on a hyperbola, a^2 <= H / 2, |b| <= H / 3 and 1 <= 2 H. Let t^2 = x^2 H. Then
# a x = A t, b x^2 = B t^2 and lambda x^2 = L t^2.
c3 = 2 * A * A - B;
c4 = A * (5 * (B - A * A) + L / 12);
q = $beyond_second * (c3 + t * c4);
p = -A + t * q;
w = 1 + t * p;

y = L * t * t * w * w;
residual = w + A * t * w * w * (1 - y / 12 + m2 * y * y / 360)
           + B * t * t * w * w * w * (1 - m3 * y / 20) - 1;

common = B * (3 * p * p + t * p * p * p) - A * L * p * (1 + w) * (1 + w * w) / 12
         + w * w * w * w * w * L * (m2 * A * L * t * w / 360 - m3 * B / 20);
second = 2 * A * p + B + t * (A * p * p + 3 * B * p - A * L / 12) + t * t * common;
fourth = 2 * A * c4 + A * q * (p - A) + 3 * B * q + common;
rest = residual - $coefficient * $power;

# f' / f'(E_c) within 1.1 t / sqrt(H) of E_c, which holds the root and both ends of its enclosure.
least_slope = 1 + 2 * A * s * m2 + 3 * B * s * s * m3;

{ t in [0, $reach] /\ s in $span /\ A in [-0.7072, 0.7072] /\ B in [-0.3334, 0.3334] /\
  L in [-2, 2] /\ m2 in [0.99, 1.01] /\ m3 in [0.99, 1.01]
  -> rest in [0, 0] /\ $coefficient in ? /\ least_slope in ? }

rest -> 0;
