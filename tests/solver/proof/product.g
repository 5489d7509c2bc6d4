# The product of two two-word numbers. Each is scaled to a high word of 1, and has a relative error.
lo = (b_lo * k4 + (a_lo * k2 + (1 - k1)) * k3) * k5;
added = k1 + lo - (1 + a_lo) * (1 + b_lo);

low = lo / k1;
error = (1 + a_error) * (1 + b_error) * (1 + added / ((1 + a_lo) * (1 + b_lo))) - 1;

{ a_lo in $a_lo /\ b_lo in $b_lo /\ a_error in $a_error /\ b_error in $b_error /\ $roundings
  -> low in ? /\ error in ? }

added -> a_lo * (k2 * k3 * k5 - 1) + (1 - k1) * (k3 * k5 - 1) + b_lo * (k4 * k5 - 1) - a_lo * b_lo;
