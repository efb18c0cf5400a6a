# L2OPT_VECTOR_TIERS
# Finds the instruction sets that this compiler can build. Each is compiled apart with its own
# flags and chosen at run time, so the result runs on any processor of the architecture.
AC_DEFUN([L2OPT_VECTOR_TIERS], [
  _L2OPT_TIER([AVX2], [-mavx2 -mfma], [immintrin.h],
    [__m256 x = _mm256_setzero_ps(); x = _mm256_fmadd_ps(x, x, x); (void)x;])
  _L2OPT_TIER([AVX512], [-mavx512f -mavx512bw -mavx512dq -mavx512vl -mfma], [immintrin.h],
    [__m512i x = _mm512_setzero_si512(); x = _mm512_packus_epi32(x, x); (void)x;])
  _L2OPT_TIER([NEON], [], [arm_neon.h], [(void)vaddvq_f32(vdupq_n_f32(0));])
])

# _L2OPT_TIER(NAME, FLAGS, HEADER, PROGRAM)
AC_DEFUN([_L2OPT_TIER], [
  AC_CACHE_CHECK([whether $CC can build the $1 tier], [l2opt_cv_tier_$1], [
    l2opt_saved_cflags=$CFLAGS
    CFLAGS="$CFLAGS $2"
    AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <$3>]], [[$4]])],
      [l2opt_cv_tier_$1=yes], [l2opt_cv_tier_$1=no])
    CFLAGS=$l2opt_saved_cflags
  ])
  AS_IF([test "$l2opt_cv_tier_$1" = yes], [AC_DEFINE([L2_HAVE_$1], [1], [Build the $1 tier.])])
  AC_SUBST([$1_CFLAGS], ["$2"])
  AM_CONDITIONAL([HAVE_$1], [test "$l2opt_cv_tier_$1" = yes])
])
