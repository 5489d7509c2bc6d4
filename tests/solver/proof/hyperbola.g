# The expansion on a hyperbola, given G = sinh E_c - E_c and f(e, E_c) in two words. All terms are
# positive, so each quantity here is a ratio to its true value, and a sum is a mean with a weight w.
S = (1 + w1 * ((1 + G_error) * k1 - 1)) * k2;
square = S * S * k3;
C = sqrt((1 + w2 * (square - 1)) * k4) * d1;
versine = square / ((1 + w3 * (C - 1)) * k6) * d2;
slope = versine * k8 * k9 - 1; # the other term, e - 1, has the smaller error
half_eS = S * k10 - 1;

# In units of f.hi.
Delta = ((M - 1) * k11 - f_lo) * k12;
of_Delta = k11 * k12 - 1;
of_f = f_lo * (k11 - 1) * k12;
rest = Delta - ((M - 1 - f_lo) * (1 + of_Delta) + of_f);

{ w1 in [0, 1] /\ w2 in [0, 1] /\ w3 in [0, 1] /\ G_error in $G_error /\ f_lo in $f_lo /\ $roundings
  -> rest in [0, 0] /\ of_Delta in ? /\ of_f in ? /\ slope in ? /\ half_eS in ? }

rest -> 0;
