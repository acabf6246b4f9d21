/* Refuse the unsafe modes that the compiler announces, where no code could undo their effects. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "exact predicates need IEEE arithmetic: compile this file without -ffast-math, -Ofast or their parts"
#endif
#if defined(__FLT_EVAL_METHOD__)
#define PREDGEN3_EVAL_METHOD __FLT_EVAL_METHOD__
#elif defined(FLT_EVAL_METHOD)
#define PREDGEN3_EVAL_METHOD FLT_EVAL_METHOD
#else
#define PREDGEN3_EVAL_METHOD 0
#endif
#if PREDGEN3_EVAL_METHOD < 0 || PREDGEN3_EVAL_METHOD == 2 || PREDGEN3_EVAL_METHOD > 64 || \
    (defined(__GNUC__) && (defined(__i386__) || defined(__x86_64__)) && !defined(__SSE2_MATH__) && !defined(_SOFT_FLOAT))
#error "exact predicates need doubles that round once: on x86, compile with -msse2 -mfpmath=sse"
#endif
typedef char predgen3_needs_double_precision_constants /* Compile without -fsingle-precision-constant. */ [
    sizeof(0.1) == 8 && DBL_MANT_DIG == 53 ? 1 : -1];

/* With these compilers, no macro proves that arithmetic will be left alone. Clang announces few of
 * its unsafe flags. GCC gives inlined code the options of a caller marked `flatten`, and its
 * preprocessor does not see `#pragma GCC optimize` when it runs separately, as under
 * -save-temps. */
#if defined(__clang__) || defined(__GNUC__)
#define PREDGEN3_MAY_REWRITE
#endif

/* Define PREDGEN_PORTABLE to use no extension of the compiler. */
#if defined(__GNUC__) && !defined(PREDGEN_PORTABLE)
#define PREDGEN3_GNU
#define PREDGEN3_LIKELY(condition) __builtin_expect(condition, 1)
#else
#define PREDGEN3_LIKELY(condition) (condition)
#endif

/* Inlining is forced because it turns the lengths of integers into constants. Without optimisation
 * it would only take more stack. */
#if defined(PREDGEN3_GNU) && defined(__OPTIMIZE__)
#define PREDGEN3_INLINE static inline __attribute__((always_inline))
#define PREDGEN3_CALLED static __attribute__((noinline, unused))
#else
#define PREDGEN3_INLINE static inline
#define PREDGEN3_CALLED static inline
#endif
#if defined(PREDGEN3_GNU) && defined(__OPTIMIZE__) && __GNUC__ >= 8
#define PREDGEN3_UNROLL _Pragma("GCC unroll 32")
#define PREDGEN3_UNROLL_FEW _Pragma("GCC unroll 4")
#else
#define PREDGEN3_UNROLL
#define PREDGEN3_UNROLL_FEW
#endif

/* The fused multiply-add is used only on purpose, and only where it is one instruction. */
#if defined(PREDGEN3_GNU) && (defined(__FP_FAST_FMA) || defined(__FMA__) || defined(__aarch64__))
#define PREDGEN3_HAS_FMA 1
#define PREDGEN3_FUSED PREDGEN3_CALLED
#elif defined(PREDGEN3_GNU) && defined(__x86_64__) && defined(__OPTIMIZE__) && defined(__linux__)
#define PREDGEN3_HAS_FMA __builtin_cpu_supports("fma")
#define PREDGEN3_FUSED PREDGEN3_CALLED __attribute__((target("fma")))
#else
#define PREDGEN3_HAS_FMA 0
#define PREDGEN3_FUSED PREDGEN3_CALLED
#endif

#define PREDGEN3_UNDECIDED (-2)

/* The sign of sign / divisor^power. Either operand may be an error code, which is above 1.
 * PREDGEN_NOT_FINITE takes precedence over a zero divisor. */
PREDGEN3_INLINE int predgen3_divide(int sign, int divisor, int power) {
    if (sign == PREDGEN_NOT_FINITE) return sign;
    if (divisor > 1) return divisor;
    if (divisor == 0) return PREDGEN_ZERO_DENOMINATOR;
    return sign > 1 || power % 2 == 0 ? sign : sign * divisor;
}

/* The sign of a product, or the first error code among the two operands. */
PREDGEN3_INLINE int predgen3_times(int a, int b) { return a > 1 ? a : b > 1 ? b : a * b; }

/* Marks a result with the stage that gave it, if that came after the filter. Tests define this
 * macro to see which stage decided. */
#ifndef PREDGEN3_BY
#define PREDGEN3_BY(stage, result) result
#endif
