# The sum of two positive two-word numbers, scaled so that the high words add up to 1. The sum of
# the low words, and the error, are then weighted means of the terms' own.
lo = ((1 - k1) + mean_lo * k2) * k3;
added = k1 + lo - (1 + mean_lo);

low = lo / k1;
error = (1 + mean_error) * (1 + added / (1 + mean_lo)) - 1;

{ mean_lo in $mean_lo /\ mean_error in $mean_error /\ $roundings -> low in ? /\ error in ? }

added -> (1 - k1) * (k3 - 1) + mean_lo * (k2 * k3 - 1);
