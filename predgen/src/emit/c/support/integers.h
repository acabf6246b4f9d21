/* Fixed-width integers: arrays of limbs in two's complement, least significant first. Each is
 * passed with its length, and the result goes to the n limbs of r. predgen has derived the lengths
 * so that every result fits. */

#if defined(PREDGEN3_GNU) && defined(__SIZEOF_INT128__)
#define PREDGEN3_INT128
__extension__ typedef __int128 predgen3_int128;
__extension__ typedef unsigned __int128 predgen3_uint128;
#endif

/* Returns a + b + *carry, and sets *carry, which is 0 or 1, for the next limb. */
PREDGEN3_INLINE uint64_t predgen3_add_limbs(uint64_t a, uint64_t b, unsigned char *carry) {
#if defined(PREDGEN3_GNU) && defined(__x86_64__) && __GNUC__ >= 8
    __extension__ unsigned long long sum;
    *carry = __builtin_ia32_addcarryx_u64(*carry, a, b, &sum);
#else
    const uint64_t partial = a + b, sum = partial + *carry;
    *carry = (unsigned char)((partial < a) | (sum < partial));
#endif
    return sum;
}

PREDGEN3_INLINE uint64_t predgen3_subtract_limbs(uint64_t a, uint64_t b, unsigned char *borrow) {
#if defined(PREDGEN3_GNU) && defined(__x86_64__) && __GNUC__ >= 8
    __extension__ unsigned long long difference;
    *borrow = __builtin_ia32_sbb_u64(*borrow, a, b, &difference);
#else
    const uint64_t partial = a - b, difference = partial - *borrow;
    *borrow = (unsigned char)((a < b) | (partial < difference));
#endif
    return difference;
}

/* Returns the low limb of a b + addend + *carry, and sets *carry to the high one. */
PREDGEN3_INLINE uint64_t predgen3_multiply_limbs(uint64_t a, uint64_t b, uint64_t addend, uint64_t *carry) {
#ifdef PREDGEN3_INT128
    const predgen3_uint128 product = (predgen3_uint128)a * b;
    uint64_t low = (uint64_t)product, high = (uint64_t)(product >> 64);
#else
    const uint64_t half = 0xffffffffu;
    const uint64_t first = (a >> 32) * (b & half) + ((a & half) * (b & half) >> 32);
    const uint64_t second = (a & half) * (b >> 32) + (first & half);
    uint64_t low = a * b, high = (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
#endif
    low += addend;
    high += low < addend;
    low += *carry;
    *carry = high + (low < *carry);
    return low;
}

/* Limb i, or the sign's extension beyond the last. */
PREDGEN3_INLINE uint64_t predgen3_limb(const uint64_t *a, int length, int i) {
    return i < length ? a[i] : 0 - (a[length - 1] >> 63);
}

PREDGEN3_INLINE void predgen3_sum(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b, int nb) {
    unsigned char carry = 0;
    PREDGEN3_UNROLL
    for (int i = 0; i < n; i++) r[i] = predgen3_add_limbs(predgen3_limb(a, na, i), predgen3_limb(b, nb, i), &carry);
}

PREDGEN3_INLINE void predgen3_difference(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b, int nb) {
    unsigned char borrow = 0;
    PREDGEN3_UNROLL
    for (int i = 0; i < n; i++) {
        r[i] = predgen3_subtract_limbs(predgen3_limb(a, na, i), predgen3_limb(b, nb, i), &borrow);
    }
}

PREDGEN3_INLINE void predgen3_negation(uint64_t *r, int n, const uint64_t *a, int na) {
    const uint64_t zero = 0;
    predgen3_difference(r, n, &zero, 1, a, na);
}

/* Corrects an unsigned product r for the sign of a. Read as unsigned, a negative a is too large by
 * 2^(64 na), and so the product is too large by 2^(64 na) b. */
PREDGEN3_INLINE void predgen3_correct(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b) {
    const uint64_t mask = predgen3_limb(a, na, na);
    unsigned char borrow = 0;
    PREDGEN3_UNROLL
    for (int i = na; i < n; i++) r[i] = predgen3_subtract_limbs(r[i], b[i - na] & mask, &borrow);
}

/* r = a b, unrolled. n must be at most na + nb. */
PREDGEN3_INLINE void predgen3_schoolbook(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b, int nb) {
    PREDGEN3_UNROLL
    for (int i = 0; i < n; i++) r[i] = 0;
    PREDGEN3_UNROLL
    for (int i = 0; i < na; i++) {
        uint64_t carry = 0;
        PREDGEN3_UNROLL
        for (int j = 0; j < nb; j++) {
            if (i + j < n) r[i + j] = predgen3_multiply_limbs(a[i], b[j], r[i + j], &carry);
        }
        if (i + nb < n) r[i + nb] = carry;
    }
    predgen3_correct(r, n, a, na, b);
    predgen3_correct(r, n, b, nb, a);
}

/* Long products share one loop, which keeps large kernels quick to build. */
PREDGEN3_CALLED void predgen3_long_product(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b, int nb) {
    memset(r, 0, (size_t)n * sizeof *r);
    for (int i = 0; i < na; i++) {
        uint64_t carry = 0;
        for (int j = 0; j < nb && i + j < n; j++) r[i + j] = predgen3_multiply_limbs(a[i], b[j], r[i + j], &carry);
        if (i + nb < n) r[i + nb] = carry;
    }
    unsigned char borrows[2] = {0, 0};
    for (int i = na; i < n; i++) r[i] = predgen3_subtract_limbs(r[i], b[i - na] & predgen3_limb(a, na, na), borrows);
    for (int i = nb; i < n; i++) r[i] = predgen3_subtract_limbs(r[i], a[i - nb] & predgen3_limb(b, nb, nb), borrows + 1);
}

/* r = a b, where na and nb must both be 1. */
PREDGEN3_INLINE void predgen3_short_product(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b, int nb) {
#ifdef PREDGEN3_INT128
    const predgen3_uint128 product = (predgen3_uint128)((predgen3_int128)(int64_t)a[na - 1] * (int64_t)b[nb - 1]);
    r[0] = (uint64_t)product;
    if (n > 1) r[1] = (uint64_t)(product >> 64);
#else
    predgen3_schoolbook(r, n, a, na, b, nb);
#endif
}

PREDGEN3_INLINE int predgen3_sign_of_limbs(const uint64_t *a, int length) {
    uint64_t any = 0;
    PREDGEN3_UNROLL
    for (int i = 0; i < length; i++) any |= a[i];
    return (any != 0) - 2 * (int)(a[length - 1] >> 63);
}

/* a, b or c, as the test is negative, zero or positive. */
PREDGEN3_INLINE void predgen3_choice(uint64_t *r, int n, const uint64_t *test, int nt, const uint64_t *a, int na,
                                     const uint64_t *b, int nb, const uint64_t *c, int nc) {
    const int sign = predgen3_sign_of_limbs(test, nt);
    const uint64_t is_a = 0 - (uint64_t)(sign < 0), is_b = 0 - (uint64_t)(sign == 0), is_c = ~(is_a | is_b);
    PREDGEN3_UNROLL
    for (int i = 0; i < n; i++) {
        r[i] = (predgen3_limb(a, na, i) & is_a) | (predgen3_limb(b, nb, i) & is_b) | (predgen3_limb(c, nc, i) & is_c);
    }
}

PREDGEN3_INLINE int predgen3_higher(int a, int b) { return a > b ? a : b; }

/* An exponent top with |value| < 2^(weight top) for each value. It is 1025 / weight or more if one
 * is not finite. */
PREDGEN3_INLINE int predgen3_top_exponent(const double *values, int count, int weight) {
    uint64_t largest = 0;
    PREDGEN3_UNROLL
    for (int i = 0; i < count; i++) {
        const uint64_t magnitude = predgen3_bits(values[i]) << 1;
        largest = magnitude > largest ? magnitude : largest;
    }
    const int exponent = (int)(largest >> 53) - 1022;
    return exponent > 0 ? (exponent + weight - 1) / weight : exponent / weight;
}

/* Converts one value as predgen3_to_limbs does, but in integer arithmetic, which works for any
 * length and unit. */
PREDGEN3_CALLED int predgen3_shift_into_limbs(uint64_t *r, int length, double value, int unit) {
    int exponent;
    uint64_t significand = predgen3_decompose(value, &exponent);
    int shift = exponent - unit;
    memset(r, 0, (size_t)length * sizeof *r);
    if (significand == 0) return 1;
    if (!predgen3_is_finite(value) || shift < -52) return 0;
    if (shift < 0) {
        if (significand << (64 + shift)) return 0;
        significand >>= -shift;
        shift = 0;
    }
    r[shift / 64] = significand << shift % 64;
    if (shift / 64 + 1 < length) r[shift / 64 + 1] = significand >> 1 >> (63 - shift % 64);
    unsigned char borrow = 0;
    for (int i = 0; predgen3_sign_bit(value) && i < length; i++) r[i] = predgen3_subtract_limbs(0, r[i], &borrow);
    return 1;
}

/* Stores each value divided by 2^unit as an integer of `length` limbs. Returns 0 if one is not
 * finite, or not a multiple of 2^unit. The unit comes from predgen3_top_exponent, which keeps the
 * finite quotients below 2^(64 length - 2). */
PREDGEN3_INLINE int predgen3_to_limbs(uint64_t *r, int length, const double *values, int count, int unit) {
    const int shift = -unit - 63 * (length - 1);
    int exact = 1;
    /* The quick way below multiplies by 2^shift, and is taken only to scale up. That is exact,
     * while scaling down could flush a tiny value to zero. NaN and infinity, which C must not
     * convert to integers, never get there: their exponent makes the shift negative. */
    if (length > 2 || shift < 0 || shift > 1023 || predgen3_flushes()) {
        PREDGEN3_UNROLL
        for (int i = 0; i < count; i++) {
            uint64_t limbs[40];
            exact &= predgen3_shift_into_limbs(limbs, length, values[i], unit);
            PREDGEN3_UNROLL
            for (int j = 0; j < length; j++) r[i * length + j] = limbs[j];
        }
        return exact;
    }
    const double factor = predgen3_from_bits((uint64_t)(shift + 1023) << 52);
    PREDGEN3_UNROLL
    for (int i = 0; i < count; i++) {
        double scaled = predgen3_mul(values[i], factor);
        const int64_t high = (int64_t)scaled;
        if (length == 1) {
            exact &= (double)high == scaled;
            r[i] = (uint64_t)high;
        } else {
            scaled = predgen3_mul(predgen3_sub(scaled, (double)high), 9223372036854775808.0);
            const int64_t low = (int64_t)scaled;
            const uint64_t top = (uint64_t)high, bottom = (uint64_t)low;
            const uint64_t shifted[2] = {top << 63, top >> 1 | (top >> 63 << 63)};
            exact &= (double)low == scaled;
            predgen3_sum(r + 2 * i, 2, shifted, 2, &bottom, 1);
        }
    }
    return exact;
}
