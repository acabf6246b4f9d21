/* Breaks most ties by calling the cascade at nearby points, and allocates nothing for them.
 * It follows runtime/src/kernel/ties/mod.rs of predgen's source.
 *
 * Each coordinate that moves gets its own infinitesimal. The perturbed sign is that of the first
 * coefficient of the perturbed polynomial P that is not zero. The terms come in the order of a counter,
 * whose digits are the powers of the infinitesimals, with the largest infinitesimal as the lowest digit.
 *
 * Let t be the smallest infinitesimal in a term, with the power j, and let P have at most the degree d
 * in t. The terms with lower powers of t came earlier, and vanished. So Q(t) = P / t^j is a polynomial
 * of degree d - j, whose n-th finite difference is zero for n = d - j + 1. Solving that for Q(0) gives,
 * for any step h that is not zero,
 *
 *     Q(0) = the sum of (-1)^(k+1) C(n, k) P(k h) / (k h)^j, for k from 1 to n.
 *
 * Q(0) is a polynomial in the larger infinitesimals, and the same argument applies to it. So each
 * coefficient is, up to a positive factor, a sum of values of P with integer weights: a stencil. */

/* The most operations of the polynomial that one tie may evaluate. Beyond it series are quicker. */
#define PREDGEN3_MOST_STEPS 100000
/* The most coordinates that move. Rust has room for all, as it knows their number when it compiles. */
#define PREDGEN3_MOST_DIGITS 32
#define PREDGEN3_EXPONENT ((uint64_t)0x7ff << 52)

/* What the compiler knows about one coordinate. */
typedef struct {
    /* The coordinate on the same axis of the first point, or else this one. */
    uint16_t partner;
    /* A bound on the degree in it, and the power of a length that it scales as. */
    uint16_t degree, weight;
} predgen3_coordinate;

/* A coordinate that moves, and its power in the current term. */
typedef struct {
    /* Its 8 bytes at the tie. */
    uint64_t origin;
    const predgen3_mover *mover;
    /* The sum of the powers of its parameter's digits, which they share. */
    int *used_by;
    int input, power;
    /* Whether the terms that differ only by a higher power of it are known to vanish. */
    int is_spent;
} predgen3_tie_digit;

/* Chooses a step by which a coordinate can move `count` times, probably without rounding, or 0. It is
 * Rust's `Coordinate::step`. A float steps by about `scale` towards zero, so that the sums stay within its
 * magnitude and need no finer bits. An integer stays within its declared type for four steps. */
PREDGEN3_INLINE double predgen3_coordinate_step(uint64_t x, int is_float, double scale, int count) {
    if (!is_float) return (int64_t)x < 8 ? 1.0 : -1.0;
    const uint64_t size = x & ~PREDGEN3_MINUS;
    const uint64_t least = predgen3_bits(predgen3_mul(predgen3_from_bits(size & PREDGEN3_EXPONENT), DBL_EPSILON));
    const uint64_t most = count > 2 ? predgen3_bits(predgen3_mul(predgen3_from_bits(size), 0.5)) : size;
    uint64_t length = predgen3_bits(scale) > least ? predgen3_bits(scale) : least;
    length = ((length > most) & (size != 0)) ? most : length;
    return predgen3_hide(predgen3_from_bits(length | (~x & PREDGEN3_MINUS)));
}

/* The mover with the least id above that of `last`, as predgen3_next_mover gives it. It is
 * PREDGEN3_UNDECIDED if two movers share that id. */
PREDGEN3_INLINE int predgen3_tie_after(const size_t *ids, int count, int last) {
    const int next = predgen3_next_mover(ids, count, last);
    if (next < 0) return next;
    int sharing = 0;
    PREDGEN3_UNROLL
    for (int i = 0; i < count; i++) sharing += ids[i] == ids[next];
    return sharing == 1 ? next : PREDGEN3_UNDECIDED;
}

/* A power of two near the distances between the points. Steps of that size keep the call as easy for
 * the stages as it was. It affects only the speed. */
PREDGEN3_INLINE double predgen3_tie_scale(const double *x, const predgen3_coordinate *coordinates, int count) {
    uint64_t most = 0;
    PREDGEN3_UNROLL
    for (int i = 0; i < count; i++) {
        if (coordinates[i].partner == i) continue;
        const uint64_t size = predgen3_bits(predgen3_sub(x[i], x[coordinates[i].partner])) & PREDGEN3_EXPONENT;
        most = size > most ? size : most;
    }
    for (int i = 0; most == 0 && i < count; i++) most = predgen3_bits(x[i]) & PREDGEN3_EXPONENT;
    return most == 0 || most == PREDGEN3_EXPONENT ? 1.0 : predgen3_from_bits(most);
}

/* The sign of the coefficient of the term with the powers of these digits, given that all terms before it
 * vanish, or whatever else predgen3_stencil_sum gives. Unless that ends the tie, it moves the point back. */
PREDGEN3_INLINE int predgen3_tie_coefficient(const predgen3_coordinate *coordinates, predgen3_cascade cascade, void *point, int is_float,
                                             const predgen3_tie_digit *digits, const predgen3_tie_digit *end, double scale, int *budget) {
    predgen3_stencil stencil;
    stencil.length = 0;
    stencil.points = 1;
    int fits = 1, is_negated = 0;
    for (const predgen3_tie_digit *digit = digits; fits && digit < end; digit++) {
        if (digit->power == 0) continue;
        const int count = coordinates[digit->input].degree - digit->power + 1;
        double weighted = scale;
        for (int i = 1; i < coordinates[digit->input].weight; i++) weighted = predgen3_mul(weighted, scale);
        const double step = predgen3_coordinate_step(digit->origin, is_float, weighted, count);
        fits = predgen3_bits(step) << 1 != 0 &&
               predgen3_stencil_spread(&stencil, (char *)point + 8 * digit->input, is_float, step, digit->power, count);
        is_negated ^= predgen3_sign_bit(step) & digit->power;
    }
    fits = fits && (*budget -= stencil.points) >= 0;
    const int sign = fits ? predgen3_stencil_sum(&stencil, cascade, point, is_float) : PREDGEN3_UNDECIDED;
    if (sign == 1 || sign == -1) return is_negated ? -sign : sign;
    for (const predgen3_tie_digit *digit = digits; digit < end; digit++) memcpy((char *)point + 8 * digit->input, &digit->origin, 8);
    return sign;
}

/* The perturbed sign of a polynomial of this total degree that is zero at `point`, which holds doubles or
 * int64_t. It is Rust's `Tie::sign`. PREDGEN3_UNDECIDED leaves the tie to series: where parameters share an
 * id, a degree is high, a point does not fit, the tie is deep, or subnormals are flushed. */
PREDGEN3_INLINE int predgen3_break_tie_by_values(const predgen3_polynomial *polynomial, const predgen3_coordinate *coordinates, int total,
                                                 predgen3_cascade cascade, const size_t *ids, void *point, int is_float) {
    if (is_float && predgen3_flushes()) return PREDGEN3_UNDECIDED;
    const double scale = is_float ? predgen3_tie_scale((const double *)point, coordinates, polynomial->input_count) : 1.0;
    predgen3_tie_digit digits[PREDGEN3_MOST_DIGITS], *end = digits, *at = digits;
    int budget = PREDGEN3_MOST_STEPS / polynomial->step_count, last = -1, used = 0, used_by[PREDGEN3_MOST_DIGITS];
    for (;;) {
        while (at == end) {
            last = predgen3_tie_after(ids, polynomial->mover_count, last);
            if (last < 0) return last == PREDGEN3_UNDECIDED ? last : 0;
            const predgen3_mover *mover = polynomial->movers + last;
            for (int input = mover->start; input < mover->start + mover->length; input++) {
                if (coordinates[input].degree == 0) continue;
                if (end == digits + PREDGEN3_MOST_DIGITS) return PREDGEN3_UNDECIDED;
                predgen3_tie_digit digit = {0, mover, used_by + (at - digits), input, 0, 0};
                memcpy(&digit.origin, (char *)point + 8 * input, 8);
                *digit.used_by = 0;
                *end++ = digit;
            }
        }
        const int may_rise = at->power < coordinates[at->input].degree && used < total && *at->used_by < at->mover->degree &&
                             (*at->used_by == at->power || at->mover->is_mixed);
        if (!may_rise) {
            used -= at->power;
            *at->used_by -= at->power;
            at->power = at->is_spent = 0;
            at++;
            continue;
        }
        at->power++;
        used++;
        ++*at->used_by;
        if (!at->is_spent) {
            const int sign = predgen3_tie_coefficient(coordinates, cascade, point, is_float, at, end, scale, &budget);
            /* Along this digit Q then has more zeros than its degree, so it vanishes. */
            if (sign == PREDGEN3_OF_ZEROS) at->is_spent = 1;
            else if (sign != 0) return sign;
        }
        at = digits;
    }
}
