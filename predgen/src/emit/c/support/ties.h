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
 * coefficient is, up to a positive factor, a sum of values of P with integer weights: a stencil.
 * The powers of the smaller infinitesimals use up some of the degree, which can lower d.
 *
 * While every value has been zero, a stencil of first powers shows that P has more zeros on its grid than
 * its degree allows. So all terms in those infinitesimals vanish, and their higher powers are skipped. */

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
    /* Its 8 bytes in the point, and what they are at the tie. They are one step away while it has a power. */
    void *coordinate;
    uint64_t origin;
    double step;
    const predgen3_mover *mover;
    /* `parameter` is the index of its parameter's first digit, and it takes `count` values in the stencil. */
    int parameter, degree, power, count;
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

/* Raises the power of the first of these digits. Returns the sign of the coefficient of that term, given that
 * all terms before it vanish, or whatever else predgen3_stencil_sum gives. */
PREDGEN3_INLINE int predgen3_tie_raise(predgen3_cascade cascade, void *point, int is_float, predgen3_tie_digit *digit, int length, int *budget) {
    if (digit->power++ == 0 && !predgen3_coordinate_plus(digit->coordinate, is_float, digit->step)) return PREDGEN3_UNDECIDED;
    predgen3_stencil stencil;
    stencil.length = 0;
    stencil.points = 1;
    int is_negated = 0;
    for (; length > 0; length--, digit++) {
        if (digit->power == 0) continue;
        if (!predgen3_stencil_spread(&stencil, digit->coordinate, digit->step, digit->power, digit->count)) return PREDGEN3_UNDECIDED;
        is_negated ^= predgen3_sign_bit(digit->step) & digit->power;
    }
    if ((*budget -= stencil.points) < 0) return PREDGEN3_UNDECIDED;
    const int sign = predgen3_stencil_sum(&stencil, cascade, point, is_float);
    return is_negated && (sign == 1 || sign == -1) ? -sign : sign;
}

/* The sign of the first term with the last digit that does not vanish, or 0. It goes on from the term that is
 * that digit alone, and `is_flat` says whether that gave only zeros. With 0 it leaves the point at
 * the tie. */
PREDGEN3_CALLED int predgen3_tie_search(predgen3_cascade cascade, void *point, int is_float, int total, predgen3_tie_digit *digits,
                                        predgen3_tie_digit *end, int is_flat, int *budget) {
    int used = 1, used_by[PREDGEN3_MOST_DIGITS] = {0};
    used_by[end[-1].parameter] = 1;
    for (predgen3_tie_digit *at = digits; at < end;) {
        int *own = used_by + at->parameter;
        at->count = -predgen3_higher(at->power - at->degree, predgen3_higher(used - total, *own - at->mover->degree));
        if (at->count == 0 || (is_flat && at->power > 0) || (*own > at->power && !at->mover->is_mixed)) {
            used -= at->power;
            *own -= at->power;
            at->power = 0;
            memcpy(at->coordinate, &at->origin, 8);
            at++;
            continue;
        }
        used++;
        ++*own;
        const int sign = predgen3_tie_raise(cascade, point, is_float, at, (int)(end - at), budget);
        if (sign == 0) is_flat = 0;
        else if (sign != PREDGEN3_OF_ZEROS) return sign;
        at = digits;
    }
    return 0;
}

/* The perturbed sign of a polynomial of this total degree that is zero at `point`, which holds doubles or
 * int64_t. It is Rust's `Tie::sign`. PREDGEN3_UNDECIDED leaves the tie to series: where parameters share an
 * id, a degree is high, a point does not fit, the tie is deep, or subnormals are flushed. */
PREDGEN3_INLINE int predgen3_break_tie_by_values(const predgen3_polynomial *polynomial, const predgen3_coordinate *coordinates, int total,
                                                 predgen3_cascade cascade, const size_t *ids, void *point, int is_float) {
    if (is_float && predgen3_flushes()) return PREDGEN3_UNDECIDED;
    const double scale = is_float ? predgen3_tie_scale((const double *)point, coordinates, polynomial->input_count) : 1.0;
    predgen3_tie_digit digits[PREDGEN3_MOST_DIGITS];
    int budget = PREDGEN3_MOST_STEPS / polynomial->step_count, last = -1, length = 0;
    while ((last = predgen3_tie_after(ids, polynomial->mover_count, last)) >= 0) {
        const predgen3_mover *mover = polynomial->movers + last;
        for (int input = mover->start, parameter = length; input < mover->start + mover->length; input++) {
            const int degree = coordinates[input].degree;
            if (degree == 0) continue;
            predgen3_tie_digit digit = {(char *)point + 8 * input, 0, scale, mover, parameter, degree, 0, degree};
            memcpy(&digit.origin, digit.coordinate, 8);
            for (int i = 1; i < coordinates[input].weight; i++) digit.step = predgen3_mul(digit.step, scale);
            digit.step = predgen3_coordinate_step(digit.origin, is_float, digit.step, degree);
            if (predgen3_bits(digit.step) << 1 == 0 || length == PREDGEN3_MOST_DIGITS) return PREDGEN3_UNDECIDED;
            /* Most ties end at this term, so it has a copy of the code without the loops. */
            int sign = predgen3_tie_raise(cascade, point, is_float, &digit, 1, &budget);
            if (sign == 1 || sign == -1) return sign;
            digits[length++] = digit;
            if (sign == 0 || sign == PREDGEN3_OF_ZEROS)
                sign = predgen3_tie_search(cascade, point, is_float, total, digits, digits + length, sign != 0, &budget);
            if (sign == 0) continue;
            for (int i = 0; sign == PREDGEN3_UNDECIDED && i < length; i++) memcpy(digits[i].coordinate, &digits[i].origin, 8);
            return sign;
        }
    }
    return last == PREDGEN3_UNDECIDED ? last : 0;
}
