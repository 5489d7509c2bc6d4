# Delta from the table of nodes, for r >= 0. S, S_lo and V are the table's, and S0 and V0 the true
# sine and versine there. sin h - h = h^3 P and 1 - cos h = h^2 R; P_error and R_error are those of
# their polynomials. Each p is a rounding that FMA does without.
S0 = S + S_lo + S_error;
V0 = V * k0;
z = h * h;

sine_less_h = h * z * k8 * (P + P_error) * k9;
versine_h = z * (R + R_error) * k10;
turn = ((1 - V) * k7 * sine_less_h * p1
        + (-S * versine_h * p2 + (-V * h * p3 + S_lo) * k4) * k5) * k6;
true_turn = (1 - V0) * h * z * P - S0 * z * R - V0 * h + S_lo + S_error;

# eS_hi is e (S + h), and gap + gap_lo is r - E_c.
Delta = (((eS_hi * p13 + gap) * p11 + eS_hi * (1 - p13)) * k12
         + (e * turn * p14 + gap_lo * k16) * k15) * k17;
exact = gap + gap_lo + eS_hi + e * true_turn;

m = p11 * k12;
n = p14 * k15;
of_Delta = m * k17 - 1;
of_eVh = (k0 * m - p3 * k4 * k5 * k6 * n) * k17;
of_ehh = (h * ((1 - V) * (P * (k7 * k8 * k9 * p1 * k6 * n - m)
                          + P_error * k7 * k8 * k9 * p1 * k6 * n)
               + V * (k0 - 1) * P * m)
          - S * (R * (k10 * p2 * k5 * k6 * n - m) + R_error * k10 * p2 * k5 * k6 * n)
          + (S_lo + S_error) * R * m) * k17;
of_e = (S_lo * (k4 * k5 * k6 * n - m) - S_error * m) * k17; # 0 at the first node
of_eS = (1 - p13) * (1 - p11) * k12 * k17;
of_gap_lo = (k16 * k15 - m) * k17;
rest = Delta - exact - (exact * of_Delta + e * V * h * of_eVh + e * z * of_ehh + e * of_e
                        + eS_hi * of_eS + gap_lo * of_gap_lo);

{ h in [-1b-7, 1b-7] /\ V in [0, 2] /\ S in [-1, 1] /\ S_lo in $S_lo /\ S_error in $S_error /\
  P in [-0.17, 0] /\ R in [0, 0.5] /\ P_error in $P_error /\ R_error in $R_error /\ $roundings
  -> rest in [0, 0] /\ of_Delta in ? /\ of_eVh in ? /\ of_ehh in ? /\ of_e in ? /\ of_eS in ? /\
     of_gap_lo in ? }

rest -> 0;
