// Up to end_general.inl, nothing is forced inline or unrolled.
#pragma push_macro("ANOMALIA_INLINE")
#pragma push_macro("ANOMALIA_UNROLL")
#undef ANOMALIA_INLINE
#undef ANOMALIA_UNROLL
#if defined(__CUDA_ARCH__) // nvcc would inline it all, at many times the cost
#define ANOMALIA_INLINE ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE inline
#else
#define ANOMALIA_INLINE ANOMALIA_HOST_DEVICE inline
#endif
#define ANOMALIA_UNROLL
