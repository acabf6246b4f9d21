/* Tests that are false for NaN. Clang does not announce -fno-honor-nans, under which it takes even a
 * hidden value for a number, so it is left no comparison that could meet NaN. */
#if !defined(__clang__)
PREDGEN2_INLINE int predgen2_greater(double a, double b) { return a > b; }
PREDGEN2_INLINE int predgen2_equal(double a, double b) { return a == b; }
PREDGEN2_INLINE int predgen2_is_finite(double value) { return fabs(value) <= DBL_MAX; }
#else
/* The bits after the sign, hidden. Those of NaN are above those of infinity. */
#define PREDGEN2_INFINITE ((uint64_t)0x7ff << 53)
PREDGEN2_INLINE uint64_t predgen2_magnitude(double value) { return predgen2_hide_bits(predgen2_bits(value)) << 1; }
PREDGEN2_INLINE int predgen2_is_finite(double value) { return predgen2_magnitude(value) < PREDGEN2_INFINITE; }

#if defined(PREDGEN2_GNU) && defined(__SSE2_MATH__) && defined(__GCC_ASM_FLAG_OUTPUTS__)
#ifdef __AVX__
#define PREDGEN2_COMPARE "vucomisd {%3, %2|%2, %3}"
#else
#define PREDGEN2_COMPARE "ucomisd {%3, %2|%2, %3}"
#endif
PREDGEN2_INLINE int predgen2_greater(double a, double b) {
    int above, ordered;
    __asm__(PREDGEN2_COMPARE : "=@cca"(above), "=@ccnp"(ordered) : "x"(a), "x"(b));
    return above != 0;
}

PREDGEN2_INLINE int predgen2_equal(double a, double b) {
    int same, ordered;
    __asm__(PREDGEN2_COMPARE : "=@cce"(same), "=@ccnp"(ordered) : "x"(a), "x"(b));
    return same & ordered;
}
#elif defined(PREDGEN2_REGISTER) && defined(__aarch64__)
PREDGEN2_INLINE int predgen2_greater(double a, double b) {
    int holds;
    __asm__("fcmp %d1, %d2\n\tcset %w0, gt" : "=r"(holds) : "w"(a), "w"(b) : "cc");
    return holds;
}

PREDGEN2_INLINE int predgen2_equal(double a, double b) {
    int holds;
    __asm__("fcmp %d1, %d2\n\tcset %w0, eq" : "=r"(holds) : "w"(a), "w"(b) : "cc");
    return holds;
}
#else
PREDGEN2_INLINE int predgen2_are_numbers(double a, double b) {
    return predgen2_magnitude(a) <= PREDGEN2_INFINITE && predgen2_magnitude(b) <= PREDGEN2_INFINITE;
}

PREDGEN2_INLINE int predgen2_greater(double a, double b) { return predgen2_are_numbers(a, b) && a > b; }
PREDGEN2_INLINE int predgen2_equal(double a, double b) { return predgen2_are_numbers(a, b) && a == b; }
#endif
#endif
