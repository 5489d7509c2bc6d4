# The expansion on an ellipse, given P in two words and R. The unit is f(e, E_c) = E_c K, so
# eps = 1 - e and a = e z P.hi are each at most about 1. P_lo is relative to P.hi.
K = eps + a * (1 + P_lo);

# mean_ratio. k1 and k2 split e z and 1 - e into two words.
K_hi = (a * k1 * k3 + eps * k2) * k4;
left = a * k1 + eps * k2 - K_hi;
K_lo = (left * k5 * k6 + a * k1 * (1 - k0) * (1 - k5) * k6
        + (a * k1 * P_lo * k7 + (a * (1 - k1) * k8 + eps * (1 - k2)) * k9) * k10) * k11;
K_error = K_hi + K_lo - K;

Delta = (-K_lo * k12 + (((r_hi - K_hi * k15) * k13 - K_hi * (1 - k15)) * k14 + r_lo) * k16) * k17;
exact = r_hi + r_lo - K;

# The error of Delta in three parts.
of_Delta = k13 * k14 * k16 * k17 - 1;
of_r_lo = (1 - k13 * k14) * k16 * k17;
of_f = K_lo * k17 * (k13 * k14 * k16 - k12) - K_hi * (1 - k15) * (1 - k13) * k14 * k16 * k17
       - K_error * (1 + of_Delta);
rest = Delta - exact - (exact * of_Delta + r_lo * of_r_lo + of_f);

# The slope is a weighted mean of two positive terms, and the one with R has the larger error.
slope = k1 * (1 + R_error) * k18 * k19 - 1;

# In units of E_c, with K at most 1.
half_eS = ((K_error - K_lo) * k20 * k21 + (k20 - 1) * k21 * f + (k21 - 1)) / 2;

{ eps in [0, 1] /\ a in [0, 1.001] /\ f in [0, 1] /\ P_lo in $P_lo /\ R_error in $R_error /\
  $roundings
  -> rest in [0, 0] /\ of_Delta in ? /\ of_r_lo in ? /\ of_f in ? /\ slope in ? /\ half_eS in ? }

rest -> 0;
left -> a * k1 * (1 - k3 * k4) + eps * k2 * (1 - k4);
K_error -> left * (k5 * k6 * k11 - 1) + a * k1 * (1 - k0) * (1 - k5) * k6 * k11
           + a * P_lo * (k1 * k7 * k10 * k11 - 1) + a * (1 - k1) * (k8 * k9 * k10 * k11 - 1)
           + eps * (1 - k2) * (k9 * k10 * k11 - 1);
