/* What the float stages are made of. */

/* Of a value that is not NaN. */
PREDGEN2_INLINE int predgen2_sign_of(double value) { return (value > 0.0) - (value < 0.0); }
PREDGEN2_INLINE int predgen2_sign_bit(double value) { return (int)(predgen2_bits(value) >> 63); }
PREDGEN2_INLINE int predgen2_sign_of_nonzero(double value) { return 1 - 2 * predgen2_sign_bit(value); }

PREDGEN2_CALLED int predgen2_all_finite(const double *values, int count) {
    for (int i = 0; i < count; i++) {
        if (!predgen2_is_finite(values[i])) return 0;
    }
    return 1;
}

/* These two only predict whether a test for grid points is worth running. */
PREDGEN2_INLINE int predgen2_is_short(double value) { return (predgen2_bits(value) & 0xffffu) == 0; }
PREDGEN2_INLINE double predgen2_merge_bits(double a, double b) {
    return predgen2_from_bits(predgen2_bits(a) | predgen2_bits(b));
}

PREDGEN2_INLINE double predgen2_flip_sign(double value, double other) {
    return predgen2_from_bits(predgen2_bits(value) ^ (predgen2_bits(other) >> 63 << 63));
}

/* a + b - fl(a + b), exactly (Knuth). */
PREDGEN2_INLINE double predgen2_sum_error(double a, double b) {
    const double sum = predgen2_add(a, b), b_part = predgen2_sub(sum, a), a_part = predgen2_sub(sum, b_part);
    return predgen2_add(predgen2_sub(a, a_part), predgen2_sub(b, b_part));
}

PREDGEN2_INLINE double predgen2_difference_error(double a, double b) {
    const double difference = predgen2_sub(a, b), b_part = predgen2_sub(a, difference);
    const double a_part = predgen2_add(difference, b_part);
    return predgen2_add(predgen2_sub(a, a_part), predgen2_sub(b_part, b));
}

/* The upper 26 bits (Veltkamp). */
PREDGEN2_INLINE double predgen2_high_half(double value) {
    const double shifted = predgen2_mul(value, 134217729.0);
    return predgen2_sub(shifted, predgen2_sub(shifted, value));
}

/* a b - fl(a b) to within 2^-890, by one fused operation or by halves (Dekker). */
PREDGEN2_INLINE double predgen2_product_error(double a, double b, int fused) {
    const double product = predgen2_mul(a, b);
    if (fused) return PREDGEN2_GUARD(fma(a, b, -product));
    const double a_high = predgen2_high_half(a), a_low = predgen2_sub(a, a_high);
    const double b_high = predgen2_high_half(b), b_low = predgen2_sub(b, b_high);
    const double upper = predgen2_add(predgen2_sub(predgen2_mul(a_high, b_high), product), predgen2_mul(a_high, b_low));
    return predgen2_add(predgen2_add(upper, predgen2_mul(a_low, b_high)), predgen2_mul(a_low, b_low));
}

/* a b + c, rounded once or twice. */
PREDGEN2_INLINE double predgen2_mul_add(double a, double b, double c, int fused) {
    return fused ? PREDGEN2_GUARD(fma(a, b, PREDGEN2_GUARD(c))) : predgen2_add(predgen2_mul(a, b), c);
}

/* Whether a double is sure to hold this integer. */
PREDGEN2_INLINE int predgen2_fits_double(int64_t value) { return (uint64_t)value + ((uint64_t)1 << 53) <= (uint64_t)1 << 54; }

/* For an exponent from -1074 to 1023. */
PREDGEN2_INLINE double predgen2_power_of_two(int exponent) {
    return predgen2_from_bits(exponent < -1022 ? (uint64_t)1 << (exponent + 1074) : (uint64_t)(exponent + 1023) << 52);
}

/* The magnitude of a finite value as significand * 2^exponent, with the exponent from -1074. */
PREDGEN2_INLINE uint64_t predgen2_decompose(double value, int *exponent) {
    const uint64_t bits = predgen2_bits(value), hidden = (uint64_t)1 << 52;
    const int field = (int)(bits >> 52 & 0x7ffu);
    *exponent = (field ? field : 1) - 1075;
    return (bits & (hidden - 1)) | (field ? hidden : 0);
}
