/* The exact stage of a construction. It searches the magnitudes of the result's format, starting
 * from an estimate.
 *
 * The magnitudes are numbered in order by their *rank*. An integer is its own rank, and a float's
 * rank is its bits. So neighbours have consecutive ranks, infinity included, and an even rank means
 * an even significand. */

/* The results so far, as bits. If `above` is NULL, `below` gets the nearest values. */
typedef struct {
    int format, count, error;
    uint64_t *below, *above;
} predgen3_rounding;

static inline int predgen3_is_float(int format) { return format == PREDGEN3_F64 || format == PREDGEN3_F32; }
static inline int predgen3_fraction_bits(int format) { return format == PREDGEN3_F64 ? 52 : 23; }
static inline int predgen3_least_exponent(int format) { return format == PREDGEN3_F64 ? -1074 : -149; }

/* The rank at which a search ends: that of infinity, or an integer that is still out of range when
 * it is rounded down by one. */
static inline uint64_t predgen3_last_rank(int format) {
    return format == PREDGEN3_F64 ? (uint64_t)0x7ff << 52 : format == PREDGEN3_F32 ? 0x7f800000u : PREDGEN3_MINUS + 2;
}

/* Writes the finite magnitude of a rank as m 2^unit, where 2^unit is the distance to the next one,
 * and returns m. */
static inline uint64_t predgen3_multiple(int format, uint64_t rank, int *unit) {
    *unit = 0;
    if (!predgen3_is_float(format)) return rank;
    const int binade = predgen3_higher((int)(rank >> predgen3_fraction_bits(format)) - 1, 0);
    *unit = predgen3_least_exponent(format) + binade;
    return rank - ((uint64_t)binade << predgen3_fraction_bits(format));
}

/* A rank near the magnitude of an estimate, which must not be zero. It may exceed the last rank. */
static inline uint64_t predgen3_guess(int format, predgen3_estimate a) {
    const uint64_t leading = predgen3_bits(a.factor) << 11 | PREDGEN3_MINUS;
    int64_t unit = 0, binade = 0;
    if (a.exponent > (predgen3_is_float(format) ? 1023 : 63)) return predgen3_last_rank(format);
    if (predgen3_is_float(format)) {
        binade = a.exponent - predgen3_fraction_bits(format) - predgen3_least_exponent(format);
        if (binade < 0) binade = 0;
        unit = predgen3_least_exponent(format) + binade;
    }
    return ((uint64_t)binade << predgen3_fraction_bits(format)) + (a.exponent < unit ? 0 : leading >> (63 - (a.exponent - unit)));
}

/* Compares a value with the magnitude m 2^unit of a rank or, if `half` is 1, with the midpoint
 * above that. Returns the sign of |value| - (m + half/2) 2^unit, or an error code. */
typedef int (*predgen3_comparison)(const void *value, int format, uint64_t rank, int half);

/* Records an error. Of several, the lowest code is kept. */
static inline void predgen3_fail(predgen3_rounding *all, int error) {
    if (all->error == 0 || error < all->error) all->error = error;
}

static inline uint64_t predgen3_bits_of_rank(predgen3_rounding *all, uint64_t rank, int is_negative) {
    const uint64_t minus = (uint64_t)1 << (all->format == PREDGEN3_F64 || all->format == PREDGEN3_I64 ? 63 : 31);
    if (predgen3_is_float(all->format)) return is_negative ? rank | minus : rank;
    if (rank >= minus + (uint64_t)is_negative) predgen3_fail(all, PREDGEN_OUT_OF_RANGE);
    return is_negative ? 0 - rank : rank;
}

/* Rounds one component, whose estimate has the exact sign. It finds the least rank at which the
 * comparison is not positive. To round to nearest it compares with the midpoint above each rank,
 * and to round down and up, with the rank itself. */
static inline void predgen3_search(predgen3_rounding *all, int index, predgen3_estimate estimate, predgen3_comparison compare,
                                   const void *value) {
    const int sign = predgen3_sign_of(estimate.factor), is_negative = sign < 0;
    uint64_t low = 0, high = sign == 0 ? 0 : predgen3_last_rank(all->format);
    uint64_t rank = predgen3_guess(all->format, estimate), stride = 1;
    int is_level = sign == 0;
    if (rank >= high) rank = high - 1;
    while (low < high) {
        const int order = compare(value, all->format, rank, !all->above);
        if (order > 1) {
            predgen3_fail(all, order);
            return;
        }
        is_level = order == 0;
        if (order >= 0) low = rank + (uint64_t)order;
        if (order <= 0) high = rank;
        /* Strides double away from the guess, and halve once the value is enclosed. */
        if (stride > (high - low + 1) / 2) stride = (high - low + 1) / 2;
        rank = order > 0 ? low + stride - 1 : high - stride;
        stride *= 2;
    }
    if (!all->above) {
        all->below[index] = predgen3_bits_of_rank(all, is_level ? low + low % 2 : low, is_negative);
    } else {
        (is_negative ? all->below : all->above)[index] = predgen3_bits_of_rank(all, low, is_negative);
        (is_negative ? all->above : all->below)[index] = predgen3_bits_of_rank(all, is_level ? low : low - 1, is_negative);
    }
}

/* A predgen3_comparison whose value is a numerator n and a denominator d. It compares |n| with (2
 * m + half) 2^(unit - 1) |d|, limb by limb from the least significant. The factor 2 m + half may
 * have 65 bits. */
PREDGEN3_CALLED int predgen3_compare_fraction(const void *value, int format, uint64_t rank, int half) {
    const predgen3_big *n = (const predgen3_big *)value, *d = n + 1;
    int unit, order = 0;
    const uint64_t m = predgen3_multiple(format, rank, &unit);
    const int64_t base = d->exponent + unit - 1;
    uint64_t carry = 0;
    int64_t i = n->exponent < base ? predgen3_aligned(n->exponent - base) / 64 : 0;
    for (; i < d->length + 2 || base + 64 * i < predgen3_top(n); i++) {
        const uint64_t addend = m >> 63 ? predgen3_digit(d, i - 1) : 0, own = predgen3_window(n, base + 64 * i);
        const uint64_t other = predgen3_multiply_limbs(m << 1 | (uint64_t)half, predgen3_digit(d, i), addend, &carry);
        if (own != other) order = own > other ? 1 : -1;
    }
    return order;
}

/* The `take` of a sink that rounds. The values are the numerator and the denominator of each
 * component in turn. */
PREDGEN3_CALLED int predgen3_take_fractions(predgen3_sink *sink, const predgen3_big *values) {
    predgen3_rounding *all = (predgen3_rounding *)sink->context;
    for (int i = 0; i < all->count; i++, values += 2) {
        if (values[1].length == 0) return PREDGEN_ZERO_DENOMINATOR;
        const predgen3_estimate estimate = predgen3_ratio(predgen3_estimate_of(values), predgen3_estimate_of(values + 1));
        predgen3_search(all, i, estimate, predgen3_compare_fraction, values);
    }
    return all->error;
}

/* An exact stage whose inputs are the coordinates and two more floats, near and step. Those stand
 * for the candidate near + step/2. */
typedef int (*predgen3_stage)(const double *inputs, predgen3_sink *sink);

/* A component with roots. Its excess is numerator - candidate * denominator. */
typedef struct {
    predgen3_stage excess;
    double *inputs, *candidate;
    int sign, sign_of_numerator;
} predgen3_surd_component;

PREDGEN3_CALLED int predgen3_compare_surd(const void *value, int format, uint64_t rank, int half) {
    const predgen3_surd_component *a = (const predgen3_surd_component *)value;
    int unit;
    const uint64_t m = predgen3_multiple(format, rank, &unit);
    double parts[2] = {predgen3_from_bits(rank), half ? predgen3_power_of_two(unit) : 0.0};
    if (format == PREDGEN3_F32) {
        parts[0] = predgen3_mul((double)(int64_t)m, predgen3_power_of_two(unit));
    } else if (format != PREDGEN3_F64) {
        parts[0] = predgen3_double_of_limb(m >> 32 << 32);
        parts[1] = predgen3_double_of_limb(2 * (m & 0xffffffffu) + (uint64_t)half);
    }
    for (int i = 0; i < 2; i++) a->candidate[i] = a->sign < 0 ? predgen3_negated(parts[i]) : parts[i];
    return predgen3_times(a->excess(a->inputs, NULL), a->sign_of_numerator);
}

/* Rounds a component with roots. `inputs` holds `count` finite coordinates, and has room for the
 * two floats of the candidate. */
PREDGEN3_CALLED void predgen3_round_surd(predgen3_rounding *all, int index, predgen3_stage excess, predgen3_stage denominator,
                                         double *inputs, int count) {
    predgen3_sink value = predgen3_estimating(), divisor = predgen3_estimating();
    inputs[count] = inputs[count + 1] = 0.0;
    const int numerator = excess(inputs, &value);
    const int sign = predgen3_divide_estimates(numerator, &value, denominator(inputs, &divisor), &divisor, 1);
    const predgen3_surd_component component = {excess, inputs, inputs + count, sign, numerator};
    if (sign > 1) {
        predgen3_fail(all, sign);
    } else {
        predgen3_search(all, index, value.estimate, predgen3_compare_surd, &component);
    }
}

/* Writes the results unless there was an error, which it returns. */
PREDGEN3_INLINE int predgen3_put_rounded(const predgen3_rounding *all, int error, int format, int count, void *below, void *above) {
    if (error) return error;
    if (above) predgen3_put(format, all->above, count, above);
    return predgen3_put(format, all->below, count, below);
}
