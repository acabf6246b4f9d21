/* Estimates: floats with an exponent of any size. Their arithmetic never meets a subnormal, so it
 * is right even where those are flushed to zero. */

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

/* Converts a limb with one rounding. A compiler's own conversion of an unsigned integer is
 * arithmetic that its flags could rewrite. */
static inline double predgen3_double_of_limb(uint64_t limb) {
    return predgen3_add(predgen3_mul((double)(int64_t)(limb >> 32), 4294967296.0), (double)(int64_t)(limb & 0xffffffffu));
}

/* An estimate from the top two limbs. Converting them, adding them and omitting the others give a
 * relative error below 2^-51. */
static inline predgen3_estimate predgen3_estimate_of(const predgen3_big *a) {
    const double top = predgen3_double_of_limb(predgen3_digit(a, a->length - 1));
    const double next = predgen3_double_of_limb(predgen3_digit(a, a->length - 2));
    const double leading = predgen3_add(top, predgen3_mul(next, predgen3_power_of_two(-64)));
    return predgen3_scaled(a->is_negative ? -leading : leading, predgen3_top(a) - 64);
}

/* a / b, where b must not be zero. */
static inline predgen3_estimate predgen3_ratio(predgen3_estimate a, predgen3_estimate b) {
    return predgen3_scaled(predgen3_div(a.factor, b.factor), a.exponent - b.exponent);
}

/* a + b, which must not have opposite signs. */
static inline predgen3_estimate predgen3_plus(predgen3_estimate a, predgen3_estimate b) {
    const int is_larger = predgen3_sign_of(b.factor) == 0 || (predgen3_sign_of(a.factor) != 0 && a.exponent >= b.exponent);
    const predgen3_estimate larger = is_larger ? a : b, smaller = is_larger ? b : a;
    const int64_t gap = larger.exponent - smaller.exponent;
    const double scale = predgen3_power_of_two(gap < 0 || gap > 100 ? -100 : -(int)gap);
    return predgen3_scaled(predgen3_add(larger.factor, predgen3_mul(smaller.factor, scale)), larger.exponent);
}

/* a + b sqrt|r|. If the two terms have opposite signs, it is computed as norm / (a - b sqrt|r|),
 * where norm is a^2 - b^2 r. So nothing cancels: the relative errors of the operands add up, and
 * the operations add less than 2^-49. */
static inline predgen3_estimate predgen3_surd(predgen3_estimate a, predgen3_estimate b, predgen3_estimate r, predgen3_estimate norm) {
    const int is_odd = r.exponent % 2 != 0;
    const double root = predgen3_sqrt(predgen3_mul(predgen3_abs(r.factor), predgen3_power_of_two(is_odd)));
    predgen3_estimate second = predgen3_scaled(predgen3_mul(b.factor, root), b.exponent + (r.exponent - is_odd) / 2);
    if (predgen3_sign_of(a.factor) * predgen3_sign_of(second.factor) >= 0) return predgen3_plus(a, second);
    second.factor = -second.factor;
    return predgen3_ratio(norm, predgen3_plus(a, second));
}

/* A receiver for the values that a stage computes. A stage that is given NULL for it only returns
 * the sign of its first value. */
typedef struct predgen3_sink {
    /* Receives the exact values. The stage returns whatever this returns. */
    int (*take)(struct predgen3_sink *sink, const predgen3_big *values);
    void *context;
    /* A float stage has no exact value, and writes its estimate here without calling `take`. So it
     * is only given a sink from predgen3_estimating. */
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

/* Returns the sign from a float stage that has decided, and gives its value to the sink, if any. */
PREDGEN3_INLINE int predgen3_decided(double value, predgen3_sink *sink) {
    return sink ? predgen3_take_float(value, sink) : predgen3_sign_of(value);
}

/* The sink's estimate as a double, clamped into the normal range. It is NaN if `sign` is an error
 * code. */
static inline double predgen3_clamped(int sign, const predgen3_sink *sink) {
    const predgen3_estimate a = sink->estimate;
    if (sign > 1) return predgen3_nan();
    uint64_t bits = (predgen3_bits(a.factor) & PREDGEN3_FRACTION) | (uint64_t)(a.exponent + 1023) << 52;
    if (a.exponent < -1022) bits = predgen3_bits(DBL_MIN);
    if (a.exponent > 1023) bits = predgen3_bits(DBL_MAX);
    return predgen3_from_bits(sign == 0 ? 0 : sign < 0 ? bits | PREDGEN3_MINUS : bits);
}

/* -value, except that zero stays +0.0. */
PREDGEN3_INLINE double predgen3_negated(double value) {
    const uint64_t bits = predgen3_hide_bits(predgen3_bits(value));
    return predgen3_from_bits(bits == 0 ? 0 : bits ^ PREDGEN3_MINUS);
}

/* Whether a filter's value is accurate enough to be part of a quotient. A value above 2^26 times
 * its radius has a relative error below 2^-25. A quotient has at most 2^12 factors, powers
 * included, so its relative error is then below 2^-12. */
PREDGEN3_INLINE int predgen3_is_sharp(double value, double radius) {
    return predgen3_greater(predgen3_abs(value), predgen3_mul(radius, 67108864.0)) & predgen3_is_finite(value);
}

/* Divides a normal value by divisor^power, and returns whether the result is normal too. Repeated
 * division by one number moves the magnitude one way, so all the values between were then normal as
 * well. */
PREDGEN3_INLINE int predgen3_divide_floats(double *value, double divisor, int power) {
    for (int i = 0; i < power; i++) *value = predgen3_div(*value, divisor);
    return predgen3_greater(predgen3_abs(*value), DBL_MIN) & predgen3_is_finite(*value);
}

/* Like predgen3_divide, but also divides the estimates that came with the signs. */
static inline int predgen3_divide_estimates(int sign, predgen3_sink *value, int divisor, const predgen3_sink *by, int power) {
    sign = predgen3_divide(sign, divisor, power);
    for (int i = 0; sign <= 1 && i < power; i++) value->estimate = predgen3_ratio(value->estimate, by->estimate);
    return sign;
}
