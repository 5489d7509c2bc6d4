# The derivatives from the table of nodes, in the symbols of node.g. The code checks the slope.
z = h * h;
turn = $add($mul($add(1, -V), $mul(z, R)), $add($mul(S, $mul($mul(h, z), P)), $mul(S, h)));
true_turn = (1 + -V0) * (z * R0) + (S0 * (h * z * P0) + S0 * h);

# At the node the slope is e V0 + (1 - e) = f - e true_turn, and the first term errs the more.
at_node = k0 * k1 * k2 * k3;
computed = (f - e * true_turn) * at_node + e * turn * k4 * k3;
slope = (computed - f) / f;

# The sine at E_c is S_hi + turn, and node.g puts its error below 16 u (2 / 128 + 1 / 128^2).
half_eS = e * (sine * (k5 * k6 - 1) + (k7 - 1) * 0.26) / 2;

{ h in [-1b-7, 1b-7] /\ V0 in [0, 2] /\ V - V0 in $V_error /\ S0 in [-1, 1] /\ S - S0 in $S_lo /\
  P0 in [-0.17, 0] /\ R0 in [0, 0.5] /\ P - P0 in $P_error /\ R - R0 in $R_error /\
  e in [0, 1] /\ f in [$least_slope, 2] /\ sine in [-1, 1] /\ $roundings
  -> slope in ? /\ half_eS in ? }

slope -> (at_node - 1) + e * ((turn - true_turn) * k4 * k3 + true_turn * (k4 * k3 - at_node)) / f
         { f <> 0 };
