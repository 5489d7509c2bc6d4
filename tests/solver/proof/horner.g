# A polynomial in one word. prove.py writes out the order of math/polynomial.inl twice: with
# roundings, and without.
computed = $computed;
exact = $exact;
error = computed - exact;
relative = error / exact;

{ z in $z -> computed in ? /\ error in ? /\ relative in ? }

$$ z in $pieces;
