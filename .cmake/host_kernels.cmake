# Sets may_have_avx512. Where that is false, the tests leave the kernel out, which they could not run.
# .ci/matrix compiles it on every machine, and emulates it.
set(may_have_avx512 TRUE)
if(EXISTS /proc/cpuinfo AND NOT CMAKE_CROSSCOMPILING)
  file(STRINGS /proc/cpuinfo may_have_avx512 REGEX avx512dq LIMIT_COUNT 1)
endif()
if(NOT may_have_avx512)
  add_compile_definitions(ANOMALIA_WITHOUT_AVX512)
endif()
