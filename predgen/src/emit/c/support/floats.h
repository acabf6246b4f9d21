/* The operations that the float stages are built from. */

/* The sign of a value, which must not be NaN. */
PREDGEN3_INLINE int predgen3_sign_of(double value) { return (value > 0.0) - (value < 0.0); }
PREDGEN3_INLINE int predgen3_sign_bit(double value) { return (int)(predgen3_bits(value) >> 63); }
PREDGEN3_INLINE int predgen3_sign_of_nonzero(double value) { return 1 - 2 * predgen3_sign_bit(value); }

PREDGEN3_CALLED int predgen3_all_finite(const double *values, int count) {
    for (int i = 0; i < count; i++) {
        if (!predgen3_is_finite(values[i])) return 0;
    }
    return 1;
}

/* These two only predict whether a test for grid points is worth running. */
PREDGEN3_INLINE int predgen3_is_short(double value) { return (predgen3_bits(value) & 0xffffu) == 0; }
PREDGEN3_INLINE double predgen3_merge_bits(double a, double b) {
    return predgen3_from_bits(predgen3_bits(a) | predgen3_bits(b));
}

PREDGEN3_INLINE double predgen3_flip_sign(double value, double other) {
    return predgen3_from_bits(predgen3_bits(value) ^ (predgen3_bits(other) >> 63 << 63));
}

/* a + b - fl(a + b), exactly (Knuth). */
PREDGEN3_INLINE double predgen3_sum_error(double a, double b) {
    const double sum = predgen3_add(a, b), b_part = predgen3_sub(sum, a), a_part = predgen3_sub(sum, b_part);
    return predgen3_add(predgen3_sub(a, a_part), predgen3_sub(b, b_part));
}

PREDGEN3_INLINE double predgen3_difference_error(double a, double b) {
    const double difference = predgen3_sub(a, b), b_part = predgen3_sub(a, difference);
    const double a_part = predgen3_add(difference, b_part);
    return predgen3_add(predgen3_sub(a, a_part), predgen3_sub(b_part, b));
}

/* The upper 26 bits of a value's significand, by Veltkamp's splitting. */
PREDGEN3_INLINE double predgen3_high_half(double value) {
    const double shifted = predgen3_mul(value, 134217729.0);
    return predgen3_sub(shifted, predgen3_sub(shifted, value));
}

/* a b - fl(a b) to within 2^-890, by one fused operation or by halves (Dekker). */
PREDGEN3_INLINE double predgen3_product_error(double a, double b, int fused) {
    const double product = predgen3_mul(a, b);
    if (fused) return predgen3_fma(a, b, -product);
    const double a_high = predgen3_high_half(a), a_low = predgen3_sub(a, a_high);
    const double b_high = predgen3_high_half(b), b_low = predgen3_sub(b, b_high);
    const double upper = predgen3_add(predgen3_sub(predgen3_mul(a_high, b_high), product), predgen3_mul(a_high, b_low));
    return predgen3_add(predgen3_add(upper, predgen3_mul(a_low, b_high)), predgen3_mul(a_low, b_low));
}

/* a b + c, rounded once or twice. */
PREDGEN3_INLINE double predgen3_mul_add(double a, double b, double c, int fused) {
    return fused ? predgen3_fma(a, b, predgen3_hide(c)) : predgen3_add(predgen3_mul(a, b), c);
}

/* Whether a double is sure to hold this integer. */
PREDGEN3_INLINE int predgen3_fits_double(int64_t value) { return (uint64_t)value + ((uint64_t)1 << 53) <= (uint64_t)1 << 54; }

/* 2^exponent, for an exponent from -1074 to 1023. */
PREDGEN3_INLINE double predgen3_power_of_two(int exponent) {
    return predgen3_from_bits(exponent < -1022 ? (uint64_t)1 << (exponent + 1074) : (uint64_t)(exponent + 1023) << 52);
}

/* Writes the magnitude of a finite value as significand * 2^exponent, with an exponent of at least
 * -1074, and returns the significand. */
PREDGEN3_INLINE uint64_t predgen3_decompose(double value, int *exponent) {
    const uint64_t bits = predgen3_bits(value), hidden = (uint64_t)1 << 52;
    const int field = (int)(bits >> 52 & 0x7ffu);
    *exponent = (field ? field : 1) - 1075;
    return (bits & (hidden - 1)) | (field ? hidden : 0);
}
