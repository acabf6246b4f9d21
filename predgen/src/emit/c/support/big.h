/* Numbers of any length. */

/* A magnitude times 2^exponent, with a sign. The limbs start at the least significant. The top one
 * is not zero, so the number zero has no limbs. */
typedef struct {
    const uint64_t *limbs;
    int length, is_negative;
    int64_t exponent;
} predgen3_big;

PREDGEN3_INLINE predgen3_big predgen3_trimmed(const uint64_t *limbs, int length, int is_negative, int64_t exponent) {
    while (length > 0 && limbs[length - 1] == 0) length--;
    const predgen3_big r = {limbs, length, is_negative, exponent};
    return r;
}

/* Sets *value to the fixed-width integer a times 2^exponent. Its magnitude is stored in r. */
PREDGEN3_INLINE void predgen3_big_of_limbs(predgen3_big *value, uint64_t *r, const uint64_t *a, int length, int exponent) {
    const uint64_t mask = predgen3_limb(a, length, length);
    unsigned char borrow = 0;
    PREDGEN3_UNROLL
    for (int i = 0; i < length; i++) r[i] = predgen3_subtract_limbs(a[i] ^ mask, mask, &borrow);
    *value = predgen3_trimmed(r, length, mask != 0, exponent);
}

static inline int predgen3_sign_of_big(const predgen3_big *a) { return a->length == 0 ? 0 : 1 - 2 * a->is_negative; }
static inline int64_t predgen3_top(const predgen3_big *a) { return a->exponent + 64 * (int64_t)a->length; }
static inline uint64_t predgen3_digit(const predgen3_big *a, int64_t i) { return i >= 0 && i < a->length ? a->limbs[i] : 0; }

/* The multiple of 64 at or below a position. */
static inline int64_t predgen3_aligned(int64_t position) { return position - (int64_t)((uint64_t)position % 64); }

/* The 64 bits of the magnitude whose lowest is worth 2^position. */
static inline uint64_t predgen3_window(const predgen3_big *a, int64_t position) {
    const int64_t offset = position - a->exponent, i = predgen3_aligned(offset) / 64, shift = offset - 64 * i;
    return predgen3_digit(a, i) >> shift | predgen3_digit(a, i + 1) << 1 << (63 - shift);
}

/* r += a. The n limbs of r must be at least na, and enough to hold the sum. */
static inline void predgen3_add_into(uint64_t *r, int n, const uint64_t *a, int na) {
    unsigned char carry = 0;
    for (int i = 0; i < na; i++) r[i] = predgen3_add_limbs(r[i], a[i], &carry);
    for (int i = na; carry && i < n; i++) carry = ++r[i] == 0;
}

/* r -= a. Returns 1 if the result is negative, and so has wrapped around. */
static inline int predgen3_subtract_from(uint64_t *r, int n, const uint64_t *a, int na) {
    unsigned char borrow = 0;
    for (int i = 0; i < na; i++) r[i] = predgen3_subtract_limbs(r[i], a[i], &borrow);
    for (int i = na; borrow && i < n; i++) borrow = r[i]-- == 0;
    return borrow;
}

/* a + b, stored in the n limbs of r, whose lowest bit is worth 2^bottom. That exponent and those of
 * a and b are multiples of 64. */
static inline predgen3_big predgen3_add_big(uint64_t *r, int n, int64_t bottom, const predgen3_big *a, const predgen3_big *b) {
    const int64_t start = (a->exponent - bottom) / 64;
    const int offset = (int)((b->exponent - bottom) / 64);
    int flips = 0;
    for (int i = 0; i < n; i++) r[i] = predgen3_digit(a, i - start);
    if (a->is_negative == b->is_negative) {
        predgen3_add_into(r + offset, n - offset, b->limbs, b->length);
    } else {
        flips = predgen3_subtract_from(r + offset, n - offset, b->limbs, b->length);
    }
    unsigned char borrow = 0;
    for (int i = 0; flips && i < n; i++) r[i] = predgen3_subtract_limbs(0, r[i], &borrow);
    return predgen3_trimmed(r, n, a->is_negative ^ flips, bottom);
}

/* Karatsuba's method splits a product when both factors have at least this many limbs. */
#define PREDGEN3_SPLIT 40

/* The scratch limbs that a product needs, if its longer factor has n limbs. With h = ceil(n/2), one
 * level of the recursion takes at most 4 (h + 1) of them, and passes on factors of at most h + 1 <=
 * n/2 + 3/2 limbs. So 32 levels take less than 4 n + 12 * 32. */
static inline int predgen3_spare(int na, int nb) {
    return na < PREDGEN3_SPLIT || nb < PREDGEN3_SPLIT ? 0 : 4 * predgen3_higher(na, nb) + 384;
}

/* The na + nb limbs of a product, by Karatsuba's method. */
PREDGEN3_CALLED void predgen3_multiply(uint64_t *r, const uint64_t *a, int na, const uint64_t *b, int nb, uint64_t *spare) {
    const int h = (na + 1) / 2, n = na + nb;
    if (na < nb) {
        predgen3_multiply(r, b, nb, a, na, spare);
    } else if (nb < PREDGEN3_SPLIT) {
        uint64_t carry = 0;
        for (int i = 0; i < na; i++) r[i] = predgen3_multiply_limbs(a[i], b[0], 0, &carry);
        r[na] = carry;
        for (int j = 1; j < nb; j++) {
            const uint64_t factor = b[j];
            carry = 0;
            for (int i = 0; i < na; i++) r[i + j] = predgen3_multiply_limbs(a[i], factor, r[i + j], &carry);
            r[na + j] = carry;
        }
    } else if (nb <= h) {
        predgen3_multiply(r, a, h, b, nb, spare);
        memset(r + h + nb, 0, (size_t)(na - h) * sizeof *r);
        predgen3_multiply(spare, a + h, na - h, b, nb, spare + n - h);
        predgen3_add_into(r + h, n - h, spare, n - h);
    } else {
        uint64_t *a_sum = spare, *b_sum = a_sum + h + 1, *middle = b_sum + h + 1;
        predgen3_multiply(r, a, h, b, h, spare);
        predgen3_multiply(r + 2 * h, a + h, na - h, b + h, nb - h, spare);
        memcpy(a_sum, a, (size_t)h * sizeof *r);
        memcpy(b_sum, b, (size_t)h * sizeof *r);
        a_sum[h] = b_sum[h] = 0;
        predgen3_add_into(a_sum, h + 1, a + h, na - h);
        predgen3_add_into(b_sum, h + 1, b + h, nb - h);
        predgen3_multiply(middle, a_sum, h + 1, b_sum, h + 1, middle + 2 * h + 2);
        predgen3_subtract_from(middle, 2 * h + 2, r, 2 * h);
        predgen3_subtract_from(middle, 2 * h + 2, r + 2 * h, n - 2 * h);
        predgen3_add_into(r + h, n - h, middle, n - h < 2 * h + 2 ? n - h : 2 * h + 2);
    }
}
