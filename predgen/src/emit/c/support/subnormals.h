/* Whether the processor flushes subnormals to zero. No float stage is proved for that mode, so
 * integers then decide.
 *
 * The flags that let a compiler rewrite arithmetic also link start-up code that sets the mode. So
 * it is tested at run time only in a build that shows signs of those flags, or that defines
 * PREDGEN_CHECK_SUBNORMALS. GCC shows them by withdrawing __GCC_IEC_559. */
PREDGEN3_INLINE int predgen3_flushes(void) {
#if !defined(PREDGEN_CHECK_SUBNORMALS) && !defined(__clang__) && \
    (!defined(__GNUC__) || (defined(__GCC_IEC_559) && __GCC_IEC_559 + 0 > 0))
    return 0;
#else
#if defined(__clang__) && defined(PREDGEN3_REGISTER) && defined(__OPTIMIZE__) && !defined(PREDGEN_CHECK_SUBNORMALS)
    /* Clang has no macro for those flags, so this probes its optimiser. That can fold `differ` to a
     * constant only if it may ignore signed zeros, or divide by multiplying with a reciprocal. */
    const double x = predgen3_hide(1.0), forms[4] = {x + 0.0, x, x / 3.0, x * (1.0 / 3.0)};
    uint64_t bits[4];
    memcpy(bits, forms, sizeof bits);
    const int differ = (bits[0] != bits[1]) & (bits[2] != bits[3]);
    if (!__builtin_constant_p(differ)) return 0;
#endif
    volatile double least = predgen3_from_bits(1);
    return predgen3_bits(predgen3_add(least, least)) == 0;
#endif
}

/* Converts a float to a double, even where the processor would flush a subnormal one to zero. Such
 * a float is its low bits times 2^-149, which is a normal double. */
PREDGEN3_INLINE double predgen3_widen(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    if (!predgen3_flushes() || (bits & 0x7f800000u) != 0) return (double)value;
    const double unit = predgen3_from_bits((uint64_t)(bits >> 31) << 63 | (uint64_t)(1023 - 149) << 52);
    return predgen3_mul((double)(bits & 0x7fffffu), predgen3_hide(unit));
}
