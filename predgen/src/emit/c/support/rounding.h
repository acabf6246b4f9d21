/* The exact stage of a construction: a search among the magnitudes of a format, from an estimate.
 *
 * A magnitude is known by its rank. An integer is its own rank, and that of a float is its bits.
 * Neighbours have neighbouring ranks, infinity included, and an even rank is an even significand. */

/* The results so far, as bits. Without `above`, `below` gets the nearest values. */
typedef struct {
    int format, count, error;
    uint64_t *below, *above;
} predgen2_rounding;

static inline int predgen2_is_float(int format) { return format == PREDGEN2_F64 || format == PREDGEN2_F32; }
static inline int predgen2_fraction_bits(int format) { return format == PREDGEN2_F64 ? 52 : 23; }
static inline int predgen2_least_exponent(int format) { return format == PREDGEN2_F64 ? -1074 : -149; }

/* That of infinity, or of an integer that is out of range even when it is one less. */
static inline uint64_t predgen2_last_rank(int format) {
    return format == PREDGEN2_F64 ? (uint64_t)0x7ff << 52 : format == PREDGEN2_F32 ? 0x7f800000u : PREDGEN2_MINUS + 2;
}

/* A finite magnitude, as a multiple of the distance 2^unit to the next one. */
static inline uint64_t predgen2_multiple(int format, uint64_t rank, int *unit) {
    *unit = 0;
    if (!predgen2_is_float(format)) return rank;
    const int binade = predgen2_higher((int)(rank >> predgen2_fraction_bits(format)) - 1, 0);
    *unit = predgen2_least_exponent(format) + binade;
    return rank - ((uint64_t)binade << predgen2_fraction_bits(format));
}

/* A rank near an estimate that is not zero. It may be beyond the last. */
static inline uint64_t predgen2_guess(int format, predgen2_estimate a) {
    const uint64_t leading = predgen2_bits(a.factor) << 11 | PREDGEN2_MINUS;
    int64_t unit = 0, binade = 0;
    if (a.exponent > (predgen2_is_float(format) ? 1023 : 63)) return predgen2_last_rank(format);
    if (predgen2_is_float(format)) {
        binade = a.exponent - predgen2_fraction_bits(format) - predgen2_least_exponent(format);
        if (binade < 0) binade = 0;
        unit = predgen2_least_exponent(format) + binade;
    }
    return ((uint64_t)binade << predgen2_fraction_bits(format)) + (a.exponent < unit ? 0 : leading >> (63 - (a.exponent - unit)));
}

/* The sign of |value| - (m + half/2) 2^unit for the magnitude m 2^unit of a rank, or an error. */
typedef int (*predgen2_comparison)(const void *value, int format, uint64_t rank, int half);

/* The lowest code outranks the others. */
static inline void predgen2_fail(predgen2_rounding *all, int error) {
    if (all->error == 0 || error < all->error) all->error = error;
}

static inline uint64_t predgen2_bits_of_rank(predgen2_rounding *all, uint64_t rank, int is_negative) {
    const uint64_t minus = (uint64_t)1 << (all->format == PREDGEN2_F64 || all->format == PREDGEN2_I64 ? 63 : 31);
    if (predgen2_is_float(all->format)) return is_negative ? rank | minus : rank;
    if (rank >= minus + (uint64_t)is_negative) predgen2_fail(all, PREDGEN_OUT_OF_RANGE);
    return is_negative ? 0 - rank : rank;
}

/* Rounds one component, whose estimate has the exact sign. It finds the least rank at which the
 * comparison is not positive: with the midpoint above for the nearest value, else with the rank. */
static inline void predgen2_search(predgen2_rounding *all, int index, predgen2_estimate estimate, predgen2_comparison compare,
                                   const void *value) {
    const int sign = predgen2_sign_of(estimate.factor), is_negative = sign < 0;
    uint64_t low = 0, high = sign == 0 ? 0 : predgen2_last_rank(all->format);
    uint64_t rank = predgen2_guess(all->format, estimate), stride = 1;
    int is_level = sign == 0;
    if (rank >= high) rank = high - 1;
    while (low < high) {
        const int order = compare(value, all->format, rank, !all->above);
        if (order > 1) {
            predgen2_fail(all, order);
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
        all->below[index] = predgen2_bits_of_rank(all, is_level ? low + low % 2 : low, is_negative);
    } else {
        (is_negative ? all->below : all->above)[index] = predgen2_bits_of_rank(all, low, is_negative);
        (is_negative ? all->above : all->below)[index] = predgen2_bits_of_rank(all, is_level ? low : low - 1, is_negative);
    }
}

/* The value is a numerator and a denominator. The one is compared with 2 m + half, which may have
 * 65 bits, times the other, limb by limb from below. */
PREDGEN2_CALLED int predgen2_compare_fraction(const void *value, int format, uint64_t rank, int half) {
    const predgen2_big *n = (const predgen2_big *)value, *d = n + 1;
    int unit, order = 0;
    const uint64_t m = predgen2_multiple(format, rank, &unit);
    const int64_t base = d->exponent + unit - 1;
    uint64_t carry = 0;
    int64_t i = n->exponent < base ? predgen2_aligned(n->exponent - base) / 64 : 0;
    for (; i < d->length + 2 || base + 64 * i < predgen2_top(n); i++) {
        const uint64_t addend = m >> 63 ? predgen2_digit(d, i - 1) : 0, own = predgen2_window(n, base + 64 * i);
        const uint64_t other = predgen2_multiply_limbs(m << 1 | (uint64_t)half, predgen2_digit(d, i), addend, &carry);
        if (own != other) order = own > other ? 1 : -1;
    }
    return order;
}

/* The values are the numerator and the denominator of each component in turn. */
PREDGEN2_CALLED int predgen2_take_fractions(predgen2_sink *sink, const predgen2_big *values) {
    predgen2_rounding *all = (predgen2_rounding *)sink->context;
    for (int i = 0; i < all->count; i++, values += 2) {
        if (values[1].length == 0) return PREDGEN_ZERO_DENOMINATOR;
        const predgen2_estimate estimate = predgen2_ratio(predgen2_estimate_of(values), predgen2_estimate_of(values + 1));
        predgen2_search(all, i, estimate, predgen2_compare_fraction, values);
    }
    return all->error;
}

/* An exact stage of the inputs and two more floats, which make a candidate: the first, and half
 * the second. */
typedef int (*predgen2_stage)(const double *inputs, predgen2_sink *sink);

/* A component with roots. Its excess is numerator - candidate * denominator. */
typedef struct {
    predgen2_stage excess;
    double *inputs, *candidate;
    int sign, sign_of_numerator;
} predgen2_surd_component;

PREDGEN2_CALLED int predgen2_compare_surd(const void *value, int format, uint64_t rank, int half) {
    const predgen2_surd_component *a = (const predgen2_surd_component *)value;
    int unit;
    const uint64_t m = predgen2_multiple(format, rank, &unit);
    double parts[2] = {predgen2_from_bits(rank), half ? predgen2_power_of_two(unit) : 0.0};
    if (format == PREDGEN2_F32) {
        parts[0] = predgen2_mul((double)(int64_t)m, predgen2_power_of_two(unit));
    } else if (format != PREDGEN2_F64) {
        parts[0] = predgen2_double_of_limb(m >> 32 << 32);
        parts[1] = predgen2_double_of_limb(2 * (m & 0xffffffffu) + (uint64_t)half);
    }
    for (int i = 0; i < 2; i++) a->candidate[i] = a->sign < 0 ? predgen2_negated(parts[i]) : parts[i];
    return predgen2_times(a->excess(a->inputs, NULL), a->sign_of_numerator);
}

/* `inputs` has `count` finite ones, and room for the candidate. */
PREDGEN2_CALLED void predgen2_round_surd(predgen2_rounding *all, int index, predgen2_stage excess, predgen2_stage denominator,
                                         double *inputs, int count) {
    predgen2_sink value = predgen2_estimating(), divisor = predgen2_estimating();
    inputs[count] = inputs[count + 1] = 0.0;
    const int numerator = excess(inputs, &value);
    const int sign = predgen2_divide_estimates(numerator, &value, denominator(inputs, &divisor), &divisor, 1);
    const predgen2_surd_component component = {excess, inputs, inputs + count, sign, numerator};
    if (sign > 1) {
        predgen2_fail(all, sign);
    } else {
        predgen2_search(all, index, value.estimate, predgen2_compare_surd, &component);
    }
}

/* Writes the results unless there was an error, which it returns. */
PREDGEN2_INLINE int predgen2_put_rounded(const predgen2_rounding *all, int error, int format, int count, void *below, void *above) {
    if (error) return error;
    if (above) predgen2_put(format, all->above, count, above);
    return predgen2_put(format, all->below, count, below);
}
