// Up to end_general.inl, nothing is forced inline or unrolled.
#pragma push_macro("ANOMALIA_INLINE")
#pragma push_macro("ANOMALIA_UNROLL")
#undef ANOMALIA_INLINE
#undef ANOMALIA_UNROLL
#define ANOMALIA_INLINE ANOMALIA_HOST_DEVICE inline
#define ANOMALIA_UNROLL
