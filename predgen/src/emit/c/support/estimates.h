/* Floats with an exponent of any size. Their arithmetic meets no subnormal, so it may be flushed. */

/* factor * 2^exponent, where the factor is zero, or from 1 to 2 in magnitude. */
typedef struct {
    double factor;
    int64_t exponent;
} predgen3_estimate;

#define PREDGEN3_MINUS ((uint64_t)1 << 63)
#define PREDGEN3_FRACTION (((uint64_t)1 << 52) - 1)

/* value * 2^exponent, exactly. Infinity counts as 2^1024. */
static inline predgen3_estimate predgen3_scaled(double value, int64_t exponent) {
    predgen3_estimate r = {0.0, 0};
    uint64_t bits = predgen3_bits(value) & ~PREDGEN3_MINUS;
    if (bits == 0) return r;
    if (bits <= PREDGEN3_FRACTION) {
        bits = predgen3_bits((double)(int64_t)bits);
        exponent -= 1074;
    }
    r.factor = predgen3_flip_sign(predgen3_from_bits((bits & PREDGEN3_FRACTION) | (uint64_t)1023 << 52), value);
    r.exponent = exponent + (int64_t)(bits >> 52) - 1023;
    return r;
}

/* Rounded once. A compiler's own conversion is arithmetic that flags could rewrite. */
static inline double predgen3_double_of_limb(uint64_t limb) {
    return predgen3_add(predgen3_mul((double)(int64_t)(limb >> 32), 4294967296.0), (double)(int64_t)(limb & 0xffffffffu));
}

/* Two roundings, and the limbs that are left out, err by less than 2^-51. */
static inline predgen3_estimate predgen3_estimate_of(const predgen3_big *a) {
    const double top = predgen3_double_of_limb(predgen3_digit(a, a->length - 1));
    const double next = predgen3_double_of_limb(predgen3_digit(a, a->length - 2));
    const double leading = predgen3_add(top, predgen3_mul(next, predgen3_power_of_two(-64)));
    return predgen3_scaled(a->is_negative ? -leading : leading, predgen3_top(a) - 64);
}

/* b is not zero. */
static inline predgen3_estimate predgen3_ratio(predgen3_estimate a, predgen3_estimate b) {
    return predgen3_scaled(predgen3_div(a.factor, b.factor), a.exponent - b.exponent);
}

/* The two do not differ in sign. */
static inline predgen3_estimate predgen3_plus(predgen3_estimate a, predgen3_estimate b) {
    const int is_larger = predgen3_sign_of(b.factor) == 0 || (predgen3_sign_of(a.factor) != 0 && a.exponent >= b.exponent);
    const predgen3_estimate larger = is_larger ? a : b, smaller = is_larger ? b : a;
    const int64_t gap = larger.exponent - smaller.exponent;
    const double scale = predgen3_power_of_two(gap < 0 || gap > 100 ? -100 : -(int)gap);
    return predgen3_scaled(predgen3_add(larger.factor, predgen3_mul(smaller.factor, scale)), larger.exponent);
}

/* a + b sqrt|r|, given the norm a^2 - b^2 r where the two terms differ in sign. Nothing cancels, so
 * the errors of the operands add, and the operations add less than 2^-49. */
static inline predgen3_estimate predgen3_surd(predgen3_estimate a, predgen3_estimate b, predgen3_estimate r, predgen3_estimate norm) {
    const int is_odd = r.exponent % 2 != 0;
    const double root = predgen3_sqrt(predgen3_mul(predgen3_abs(r.factor), predgen3_power_of_two(is_odd)));
    predgen3_estimate second = predgen3_scaled(predgen3_mul(b.factor, root), b.exponent + (r.exponent - is_odd) / 2);
    if (predgen3_sign_of(a.factor) * predgen3_sign_of(second.factor) >= 0) return predgen3_plus(a, second);
    second.factor = -second.factor;
    return predgen3_ratio(norm, predgen3_plus(a, second));
}

/* Where a stage delivers its values. Given none, it only returns the sign of the first. */
typedef struct predgen3_sink {
    /* Returns what the stage returns. */
    int (*take)(struct predgen3_sink *sink, const predgen3_big *values);
    void *context;
    /* Only a sink that estimates is given to stages that lack the exact value. They write here. */
    predgen3_estimate estimate;
} predgen3_sink;

PREDGEN3_CALLED int predgen3_take_estimate(predgen3_sink *sink, const predgen3_big *values) {
    sink->estimate = predgen3_estimate_of(values);
    return predgen3_sign_of_big(values);
}

PREDGEN3_INLINE predgen3_sink predgen3_estimating(void) {
    const predgen3_sink sink = {predgen3_take_estimate, NULL, {0.0, 0}};
    return sink;
}

PREDGEN3_CALLED int predgen3_take_float(double value, predgen3_sink *sink) {
    sink->estimate = predgen3_scaled(value, 0);
    return predgen3_sign_of(value);
}

/* The end of a float stage that has decided. */
PREDGEN3_INLINE int predgen3_decided(double value, predgen3_sink *sink) {
    return sink ? predgen3_take_float(value, sink) : predgen3_sign_of(value);
}

/* The estimate that came with this sign, moved into the normal range. NaN stands for an error. */
static inline double predgen3_clamped(int sign, const predgen3_sink *sink) {
    const predgen3_estimate a = sink->estimate;
    if (sign > 1) return predgen3_nan();
    uint64_t bits = (predgen3_bits(a.factor) & PREDGEN3_FRACTION) | (uint64_t)(a.exponent + 1023) << 52;
    if (a.exponent < -1022) bits = predgen3_bits(DBL_MIN);
    if (a.exponent > 1023) bits = predgen3_bits(DBL_MAX);
    return predgen3_from_bits(sign == 0 ? 0 : sign < 0 ? bits | PREDGEN3_MINUS : bits);
}

/* Zero keeps its plus. */
PREDGEN3_INLINE double predgen3_negated(double value) {
    const uint64_t bits = predgen3_hide_bits(predgen3_bits(value));
    return predgen3_from_bits(bits == 0 ? 0 : bits ^ PREDGEN3_MINUS);
}

/* A value above 2^26 times its radius errs by less than 2^-25 of itself. A quotient has at most 2^12
 * factors, powers included, so one of such values errs by less than 2^-12. */
PREDGEN3_INLINE int predgen3_is_sharp(double value, double radius) {
    return predgen3_greater(predgen3_abs(value), predgen3_mul(radius, 67108864.0)) & predgen3_is_finite(value);
}

/* Divides a normal value, and returns whether it still is. Dividing by one number again and again
 * moves one way, so then all values between were normal too. */
PREDGEN3_INLINE int predgen3_divide_floats(double *value, double divisor, int power) {
    for (int i = 0; i < power; i++) *value = predgen3_div(*value, divisor);
    return predgen3_greater(predgen3_abs(*value), DBL_MIN) & predgen3_is_finite(*value);
}

/* predgen3_divide, which also divides the estimates that came with the signs. */
static inline int predgen3_divide_estimates(int sign, predgen3_sink *value, int divisor, const predgen3_sink *by, int power) {
    sign = predgen3_divide(sign, divisor, power);
    for (int i = 0; sign <= 1 && i < power; i++) value->estimate = predgen3_ratio(value->estimate, by->estimate);
    return sign;
}
