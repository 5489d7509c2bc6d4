# One step c + z (hi + lo) of fine_stumpff, which is add_smaller in number/two_word.inl.
# z has the sign of the series. hi + lo is already off by `before`.
c_hi = $c_hi;
c_lo = $c_lo;

new_hi = (z * hi * k1 + c_hi) * k2;
# Within [1/2, 2] this makes c_hi - new_hi exact (Sterbenz).
share = new_hi / c_hi;
left = z * hi + c_hi - new_hi;
new_lo = ((((left - z * hi * (1 - k3)) * k4 + z * hi * (1 - k3)) * k5 + c_lo) * k7
          + z * lo * k6) * k8;

added = new_hi + new_lo - (z * (hi + lo) + c_hi + c_lo);
after = z * before + added;

{ z in $z /\ hi in $hi /\ lo in $lo /\ before in $before /\ $roundings
  -> share in ? /\ new_hi in ? /\ new_lo in ? /\ added in ? /\ after in ? }

left -> z * hi * (1 - k1 * k2) + c_hi * (1 - k2);
(left - z * hi * (1 - k3)) * k4 + z * hi * (1 - k3) -> left * k4 + z * hi * (1 - k3) * (1 - k4);
added -> left * (k4 * k5 * k7 * k8 - 1) + z * hi * (1 - k3) * (1 - k4) * k5 * k7 * k8
         + z * lo * (k6 * k8 - 1) + c_lo * (k7 * k8 - 1);
