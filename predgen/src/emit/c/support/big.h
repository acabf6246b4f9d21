/* Big numbers, in a workspace of 32-bit words: the sign, the number of digits, the exponent in
 * digits, and the digits from the least significant. The top digit is not zero, and zero has none. */

enum { PREDGEN2_IS_NEGATIVE, PREDGEN2_LENGTH, PREDGEN2_EXPONENT, PREDGEN2_DIGITS };

/* Exponents are stored above this offset, which exceeds them all. */
#define PREDGEN2_BIAS (1 << 20)

/* An operation, the place of its result, and those of its operands or the index of its leaf. */
typedef struct {
    char operation;
    uint32_t result, a, b;
} predgen2_step;

static inline int predgen2_bottom(const uint32_t *a) { return (int)a[PREDGEN2_EXPONENT] - PREDGEN2_BIAS; }
static inline int predgen2_top(const uint32_t *a) { return predgen2_bottom(a) + (int)a[PREDGEN2_LENGTH]; }

static inline uint64_t predgen2_digit(const uint32_t *a, int position) {
    const uint32_t index = (uint32_t)(position - predgen2_bottom(a));
    return index < a[PREDGEN2_LENGTH] ? a[PREDGEN2_DIGITS + index] : 0;
}

static inline void predgen2_finish(uint32_t *r, uint32_t is_negative, int length, int exponent) {
    while (length > 0 && r[PREDGEN2_DIGITS + length - 1] == 0) length--;
    r[PREDGEN2_IS_NEGATIVE] = is_negative;
    r[PREDGEN2_LENGTH] = (uint32_t)length;
    r[PREDGEN2_EXPONENT] = (uint32_t)(exponent + PREDGEN2_BIAS);
}

/* magnitude * 2^exponent, for an exponent from -1088. */
static inline void predgen2_load(uint32_t *r, int is_negative, uint64_t magnitude, int exponent) {
    const int shift = (exponent + 1088) % 32;
    r[PREDGEN2_DIGITS] = (uint32_t)(magnitude << shift);
    r[PREDGEN2_DIGITS + 1] = (uint32_t)(magnitude << shift >> 32);
    r[PREDGEN2_DIGITS + 2] = (uint32_t)(magnitude >> 1 >> (63 - shift));
    predgen2_finish(r, (uint32_t)is_negative, 3, (exponent - shift) / 32);
}

static inline void predgen2_load_double(uint32_t *r, double value) {
    int exponent;
    const uint64_t magnitude = predgen2_decompose(value, &exponent);
    predgen2_load(r, predgen2_sign_bit(value), magnitude, exponent);
}

static inline void predgen2_copy(uint32_t *r, const uint32_t *a, uint32_t negate) {
    memcpy(r, a, (PREDGEN2_DIGITS + a[PREDGEN2_LENGTH]) * sizeof *r);
    r[PREDGEN2_IS_NEGATIVE] ^= negate;
}

/* a + b, or a - b if `subtract` is 1. Neither is zero. */
static inline void predgen2_add_digits(uint32_t *r, const uint32_t *a, const uint32_t *b, uint32_t subtract) {
    const int bottom = -predgen2_higher(-predgen2_bottom(a), -predgen2_bottom(b));
    const int top = predgen2_higher(predgen2_top(a), predgen2_top(b));
    const uint32_t cancels = a[PREDGEN2_IS_NEGATIVE] ^ b[PREDGEN2_IS_NEGATIVE] ^ subtract;
    int first = top - 1;
    while (first > bottom && predgen2_digit(a, first) == predgen2_digit(b, first)) first--;
    const uint32_t swaps = cancels & (predgen2_digit(a, first) < predgen2_digit(b, first));
    const uint32_t *larger = swaps ? b : a, *smaller = swaps ? a : b;
    /* A difference is the sum with the complement, plus one. */
    const uint64_t complement = cancels ? 0xffffffffu : 0;
    uint64_t carry = cancels;
    for (int i = bottom; i <= top; i++) {
        carry += predgen2_digit(larger, i) + (predgen2_digit(smaller, i) ^ complement);
        r[PREDGEN2_DIGITS + i - bottom] = (uint32_t)carry;
        carry >>= 32;
    }
    predgen2_finish(r, a[PREDGEN2_IS_NEGATIVE] ^ swaps, top + 1 - bottom, bottom);
}

/* Neither is zero. */
static inline void predgen2_multiply(uint32_t *r, const uint32_t *a, const uint32_t *b) {
    const uint32_t na = a[PREDGEN2_LENGTH], nb = b[PREDGEN2_LENGTH];
    uint32_t *digits = r + PREDGEN2_DIGITS;
    memset(digits, 0, nb * sizeof *r);
    for (uint32_t i = 0; i < na; i++) {
        uint64_t carry = 0;
        for (uint32_t j = 0; j < nb; j++) {
            carry += (uint64_t)a[PREDGEN2_DIGITS + i] * b[PREDGEN2_DIGITS + j] + digits[i + j];
            digits[i + j] = (uint32_t)carry;
            carry >>= 32;
        }
        digits[i + nb] = (uint32_t)carry;
    }
    const uint32_t is_negative = a[PREDGEN2_IS_NEGATIVE] ^ b[PREDGEN2_IS_NEGATIVE];
    predgen2_finish(r, is_negative, (int)(na + nb), predgen2_bottom(a) + predgen2_bottom(b));
}

static inline void predgen2_combine(uint32_t *r, char operation, const uint32_t *a, const uint32_t *b) {
    const uint32_t subtract = operation == '-';
    if (operation == '*' && (a[PREDGEN2_LENGTH] == 0 || b[PREDGEN2_LENGTH] == 0)) {
        predgen2_finish(r, 0, 0, 0);
    } else if (operation == '*') {
        predgen2_multiply(r, a, b);
    } else if (a[PREDGEN2_LENGTH] == 0) {
        predgen2_copy(r, b, subtract);
    } else if (b[PREDGEN2_LENGTH] == 0) {
        predgen2_copy(r, a, 0);
    } else {
        predgen2_add_digits(r, a, b, subtract);
    }
}

/* The sign of the last step. The inputs are finite floats, or else integers. */
PREDGEN2_CALLED int predgen2_run(const predgen2_step *steps, int count, const double *floats,
                                 const int64_t *integers, const double *constants, uint32_t *space) {
    uint32_t *r = space;
    for (const predgen2_step *step = steps; step < steps + count; step++) {
        r = space + step->result;
        if (step->operation == 'f' && floats) {
            predgen2_load_double(r, floats[step->a]);
        } else if (step->operation == 'c' && constants) {
            predgen2_load_double(r, constants[step->a]);
        } else if (step->operation == 'i' && integers) {
            const int64_t value = integers[step->a];
            predgen2_load(r, value < 0, value < 0 ? 0 - (uint64_t)value : (uint64_t)value, 0);
        } else if (step->operation == 'n') {
            predgen2_copy(r, space + step->a, 1);
        } else {
            predgen2_combine(r, step->operation, space + step->a, space + step->b);
        }
    }
    return r[PREDGEN2_LENGTH] == 0 ? 0 : r[PREDGEN2_IS_NEGATIVE] ? -1 : 1;
}
