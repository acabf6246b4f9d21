/* A rounded product. The compiler cannot see through it, so whatever -ffp-contract says, it cannot
 * fuse it with a sum. */
PREDGEN1_INLINE double predgen1_mul(double a, double b) {
#if defined(PREDGEN1_GNU) && defined(__SSE2_MATH__)
    double product = a * b;
    __asm__("" : "+x"(product));
#elif defined(PREDGEN1_GNU) && defined(__aarch64__)
    double product = a * b;
    __asm__("" : "+w"(product));
#else
    volatile double product = a * b;
#endif
    return product;
}

PREDGEN1_INLINE uint64_t predgen1_bits(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

PREDGEN1_INLINE double predgen1_from_bits(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

PREDGEN1_INLINE double predgen1_abs(double value) { return fabs(value); }
PREDGEN1_INLINE double predgen1_max(double a, double b) { return a > b ? a : b; }
PREDGEN1_INLINE int predgen1_is_finite(double value) { return fabs(value) <= DBL_MAX; }
PREDGEN1_INLINE int predgen1_sign_of(double value) { return (value > 0.0) - (value < 0.0); }
PREDGEN1_INLINE int predgen1_sign_of_nonzero(double value) { return 1 - 2 * (int)(predgen1_bits(value) >> 63); }

PREDGEN1_INLINE int predgen1_all_finite(const double *values, int count) {
    for (int i = 0; i < count; i++) {
        if (!predgen1_is_finite(values[i])) return 0;
    }
    return 1;
}

/* These two only predict whether a test for grid points is worth running. */
PREDGEN1_INLINE int predgen1_is_short(double value) { return (predgen1_bits(value) & 0xffffu) == 0; }
PREDGEN1_INLINE double predgen1_merge_bits(double a, double b) {
    return predgen1_from_bits(predgen1_bits(a) | predgen1_bits(b));
}

PREDGEN1_INLINE double predgen1_flip_sign(double value, double other) {
    return predgen1_from_bits(predgen1_bits(value) ^ (predgen1_bits(other) >> 63 << 63));
}

/* a + b - fl(a + b), exactly (Knuth). */
PREDGEN1_INLINE double predgen1_sum_error(double a, double b) {
    const double sum = a + b, b_part = sum - a, a_part = sum - b_part;
    return (a - a_part) + (b - b_part);
}

PREDGEN1_INLINE double predgen1_difference_error(double a, double b) {
    const double difference = a - b, b_part = a - difference, a_part = difference + b_part;
    return (a - a_part) + (b_part - b);
}

/* The upper 26 bits (Veltkamp). */
PREDGEN1_INLINE double predgen1_high_half(double value) {
    const double shifted = predgen1_mul(value, 134217729.0);
    return shifted - (shifted - value);
}

/* a b - fl(a b) to within 2^-890, by one fused operation or by halves (Dekker). */
PREDGEN1_INLINE double predgen1_product_error(double a, double b, int fused) {
    const double product = predgen1_mul(a, b);
    if (fused) return fma(a, b, -product);
    const double a_high = predgen1_high_half(a), a_low = a - a_high;
    const double b_high = predgen1_high_half(b), b_low = b - b_high;
    const double upper = (predgen1_mul(a_high, b_high) - product) + predgen1_mul(a_high, b_low);
    return (upper + predgen1_mul(a_low, b_high)) + predgen1_mul(a_low, b_low);
}

/* The magnitude of a finite value as significand * 2^exponent, with the exponent from -1074. */
PREDGEN1_INLINE uint64_t predgen1_decompose(double value, int *exponent) {
    const uint64_t bits = predgen1_bits(value), hidden = (uint64_t)1 << 52;
    const int field = (int)(bits >> 52 & 0x7ffu);
    *exponent = (field ? field : 1) - 1075;
    return (bits & (hidden - 1)) | (field ? hidden : 0);
}
