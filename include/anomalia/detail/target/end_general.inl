// Undoes begin_general.inl.
#pragma pop_macro("ANOMALIA_INLINE")
#pragma pop_macro("ANOMALIA_UNROLL")
