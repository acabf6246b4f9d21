/* Floats with an exponent of any size. Their arithmetic meets no subnormal, so it may be flushed. */

/* factor * 2^exponent, where the factor is zero, or from 1 to 2 in magnitude. */
typedef struct {
    double factor;
    int64_t exponent;
} predgen2_estimate;

#define PREDGEN2_MINUS ((uint64_t)1 << 63)
#define PREDGEN2_FRACTION (((uint64_t)1 << 52) - 1)

/* value * 2^exponent, exactly. Infinity counts as 2^1024. */
static inline predgen2_estimate predgen2_scaled(double value, int64_t exponent) {
    predgen2_estimate r = {0.0, 0};
    uint64_t bits = predgen2_bits(value) & ~PREDGEN2_MINUS;
    if (bits == 0) return r;
    if (bits <= PREDGEN2_FRACTION) {
        bits = predgen2_bits((double)(int64_t)bits);
        exponent -= 1074;
    }
    r.factor = predgen2_flip_sign(predgen2_from_bits((bits & PREDGEN2_FRACTION) | (uint64_t)1023 << 52), value);
    r.exponent = exponent + (int64_t)(bits >> 52) - 1023;
    return r;
}

/* Rounded once. A compiler's own conversion is arithmetic that flags could rewrite. */
static inline double predgen2_double_of_limb(uint64_t limb) {
    return predgen2_add(predgen2_mul((double)(int64_t)(limb >> 32), 4294967296.0), (double)(int64_t)(limb & 0xffffffffu));
}

/* Two roundings, and the limbs that are left out, err by less than 2^-51. */
static inline predgen2_estimate predgen2_estimate_of(const predgen2_big *a) {
    const double top = predgen2_double_of_limb(predgen2_digit(a, a->length - 1));
    const double next = predgen2_double_of_limb(predgen2_digit(a, a->length - 2));
    const double leading = predgen2_add(top, predgen2_mul(next, predgen2_power_of_two(-64)));
    return predgen2_scaled(a->is_negative ? -leading : leading, predgen2_top(a) - 64);
}

/* b is not zero. */
static inline predgen2_estimate predgen2_ratio(predgen2_estimate a, predgen2_estimate b) {
    return predgen2_scaled(predgen2_div(a.factor, b.factor), a.exponent - b.exponent);
}

/* The two do not differ in sign. */
static inline predgen2_estimate predgen2_plus(predgen2_estimate a, predgen2_estimate b) {
    const int is_larger = predgen2_sign_of(b.factor) == 0 || (predgen2_sign_of(a.factor) != 0 && a.exponent >= b.exponent);
    const predgen2_estimate larger = is_larger ? a : b, smaller = is_larger ? b : a;
    const int64_t gap = larger.exponent - smaller.exponent;
    const double scale = predgen2_power_of_two(gap < 0 || gap > 100 ? -100 : -(int)gap);
    return predgen2_scaled(predgen2_add(larger.factor, predgen2_mul(smaller.factor, scale)), larger.exponent);
}

/* a + b sqrt|r|, given the norm a^2 - b^2 r where the two terms differ in sign. Nothing cancels, so
 * the errors of the operands add, and the operations add less than 2^-49. */
static inline predgen2_estimate predgen2_surd(predgen2_estimate a, predgen2_estimate b, predgen2_estimate r, predgen2_estimate norm) {
    const int is_odd = r.exponent % 2 != 0;
    const double root = predgen2_sqrt(predgen2_mul(predgen2_abs(r.factor), predgen2_power_of_two(is_odd)));
    predgen2_estimate second = predgen2_scaled(predgen2_mul(b.factor, root), b.exponent + (r.exponent - is_odd) / 2);
    if (predgen2_sign_of(a.factor) * predgen2_sign_of(second.factor) >= 0) return predgen2_plus(a, second);
    second.factor = -second.factor;
    return predgen2_ratio(norm, predgen2_plus(a, second));
}

/* Where a stage delivers its values. Given none, it only returns the sign of the first. */
typedef struct predgen2_sink {
    /* Returns what the stage returns. */
    int (*take)(struct predgen2_sink *sink, const predgen2_big *values);
    void *context;
    /* Only a sink that estimates is given to stages that lack the exact value. They write here. */
    predgen2_estimate estimate;
} predgen2_sink;

PREDGEN2_CALLED int predgen2_take_estimate(predgen2_sink *sink, const predgen2_big *values) {
    sink->estimate = predgen2_estimate_of(values);
    return predgen2_sign_of_big(values);
}

PREDGEN2_INLINE predgen2_sink predgen2_estimating(void) {
    const predgen2_sink sink = {predgen2_take_estimate, NULL, {0.0, 0}};
    return sink;
}

PREDGEN2_CALLED int predgen2_take_float(double value, predgen2_sink *sink) {
    sink->estimate = predgen2_scaled(value, 0);
    return predgen2_sign_of(value);
}

/* The end of a float stage that has decided. */
PREDGEN2_INLINE int predgen2_decided(double value, predgen2_sink *sink) {
    return sink ? predgen2_take_float(value, sink) : predgen2_sign_of(value);
}

/* The estimate that came with this sign, moved into the normal range. NaN stands for an error. */
static inline double predgen2_clamped(int sign, const predgen2_sink *sink) {
    const predgen2_estimate a = sink->estimate;
    if (sign > 1) return predgen2_nan();
    uint64_t bits = (predgen2_bits(a.factor) & PREDGEN2_FRACTION) | (uint64_t)(a.exponent + 1023) << 52;
    if (a.exponent < -1022) bits = predgen2_bits(DBL_MIN);
    if (a.exponent > 1023) bits = predgen2_bits(DBL_MAX);
    return predgen2_from_bits(sign == 0 ? 0 : sign < 0 ? bits | PREDGEN2_MINUS : bits);
}

/* Zero keeps its plus. */
PREDGEN2_INLINE double predgen2_negated(double value) {
    const uint64_t bits = predgen2_hide_bits(predgen2_bits(value));
    return predgen2_from_bits(bits == 0 ? 0 : bits ^ PREDGEN2_MINUS);
}

/* A value above 2^26 times its radius errs by less than 2^-25 of itself. A quotient has at most 2^12
 * factors, powers included, so one of such values errs by less than 2^-12. */
PREDGEN2_INLINE int predgen2_is_sharp(double value, double radius) {
    return predgen2_greater(predgen2_abs(value), predgen2_mul(radius, 67108864.0)) & predgen2_is_finite(value);
}

/* Divides a normal value, and returns whether it still is. Dividing by one number again and again
 * moves one way, so then all values between were normal too. */
PREDGEN2_INLINE int predgen2_divide_floats(double *value, double divisor, int power) {
    for (int i = 0; i < power; i++) *value = predgen2_div(*value, divisor);
    return predgen2_greater(predgen2_abs(*value), DBL_MIN) & predgen2_is_finite(*value);
}

/* predgen2_divide, which also divides the estimates that came with the signs. */
static inline int predgen2_divide_estimates(int sign, predgen2_sink *value, int divisor, const predgen2_sink *by, int power) {
    sign = predgen2_divide(sign, divisor, power);
    for (int i = 0; sign <= 1 && i < power; i++) value->estimate = predgen2_ratio(value->estimate, by->estimate);
    return sign;
}
