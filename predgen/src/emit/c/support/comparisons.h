/* Comparisons that are false for NaN. A compiler that has been told to ignore NaN assumes that even
 * a hidden value is a number. So where that may be the case, no C comparison is allowed to meet
 * NaN. */
#ifndef PREDGEN3_MAY_REWRITE
PREDGEN3_INLINE int predgen3_greater(double a, double b) { return a > b; }
PREDGEN3_INLINE int predgen3_equal(double a, double b) { return a == b; }
PREDGEN3_INLINE int predgen3_is_finite(double value) { return fabs(value) <= DBL_MAX; }
#else
/* A magnitude is the bits after the sign, shifted up by one. That of NaN is above that of
 * infinity. */
#define PREDGEN3_INFINITE ((uint64_t)0x7ff << 53)
PREDGEN3_INLINE uint64_t predgen3_magnitude(double value) { return predgen3_hide_bits(predgen3_bits(value)) << 1; }
PREDGEN3_INLINE int predgen3_is_finite(double value) { return predgen3_magnitude(value) < PREDGEN3_INFINITE; }

#if defined(PREDGEN3_GNU) && defined(__SSE2_MATH__) && defined(__GCC_ASM_FLAG_OUTPUTS__)
#ifndef __clang__
/* In a function that may use AVX, GCC prints %v as "v", and an operand marked %d twice. */
#define PREDGEN3_COMPARE "%vucomisd {%3, %2|%2, %3}"
#elif defined(__AVX__)
#define PREDGEN3_COMPARE "vucomisd {%3, %2|%2, %3}"
#else
#define PREDGEN3_COMPARE "ucomisd {%3, %2|%2, %3}"
#endif
PREDGEN3_INLINE int predgen3_greater(double a, double b) {
    int above, ordered;
    __asm__(PREDGEN3_COMPARE : "=@cca"(above), "=@ccnp"(ordered) : "x"(a), "x"(b));
    return above != 0;
}

PREDGEN3_INLINE int predgen3_equal(double a, double b) {
#ifdef __clang__
    int same, ordered;
    __asm__(PREDGEN3_COMPARE : "=@cce"(same), "=@ccnp"(ordered) : "x"(a), "x"(b));
    return same & ordered;
#else
    /* GCC combines masks in fewer instructions than pairs of flags. */
    __asm__("%vcmpeqsd {%1, %d0|%d0, %1}" : "+x"(a) : "x"(b));
    return (int)(predgen3_bits(a) & 1);
#endif
}
#elif defined(PREDGEN3_REGISTER) && defined(__aarch64__)
PREDGEN3_INLINE int predgen3_greater(double a, double b) {
    int holds;
    __asm__("fcmp %d1, %d2\n\tcset %w0, gt" : "=r"(holds) : "w"(a), "w"(b) : "cc");
    return holds;
}

PREDGEN3_INLINE int predgen3_equal(double a, double b) {
    int holds;
    __asm__("fcmp %d1, %d2\n\tcset %w0, eq" : "=r"(holds) : "w"(a), "w"(b) : "cc");
    return holds;
}
#else
PREDGEN3_INLINE int predgen3_are_numbers(double a, double b) {
    return predgen3_magnitude(a) <= PREDGEN3_INFINITE && predgen3_magnitude(b) <= PREDGEN3_INFINITE;
}

PREDGEN3_INLINE int predgen3_greater(double a, double b) { return predgen3_are_numbers(a, b) && a > b; }
PREDGEN3_INLINE int predgen3_equal(double a, double b) { return predgen3_are_numbers(a, b) && a == b; }
#endif
#endif
