/* The coefficients of a polynomial P in its infinitesimals, from its values at nearby points.
 *
 * The terms come in the order of a counter whose lowest digit is the power of the largest
 * infinitesimal. Let the last infinitesimal t of a term have the power j, and let P have at most the
 * degree d in it. The lower powers of t came earlier, and vanished. So Q(t) = P / t^j is a polynomial,
 * whose n-th difference is zero for n = d - j + 1. For any step h that is not zero,
 *
 *     Q(0) = the sum of (-1)^(k+1) C(n, k) P(k h) / (k h)^j, for k from 1 to n.
 *
 * Q(0) is a polynomial in the earlier infinitesimals, and the same holds for it, with j less of the
 * degree in all of them and in those of t's parameter, or none in those if no term mixes them. So a
 * coefficient is, up to a positive factor, a sum of values of P with integer weights. */

/* The cascade of P. It returns the sign or an error, and may fill `ball` with the filter's value and
 * radius. Given a sink, it delivers the exact value instead. */
typedef int (*predgen3_cascade)(const void *point, double ball[2], predgen3_sink *sink);

/* A coordinate that moves. */
typedef struct {
    /* Its 8 bytes in the point, and what they are after each number of steps. */
    void *coordinate;
    uint64_t places[5];
    const predgen3_mover *mover;
    int degree, is_downwards;
    /* Its power in the current term, the most that the later powers leave it, and its k. */
    int power, most, steps;
} predgen3_line;

#define PREDGEN3_MOST_LINES 32

typedef struct {
    predgen3_cascade cascade;
    void *point;
    /* A bound on the total degree, and the values of P that may still be taken. */
    int degree, budget, count;
    predgen3_line lines[PREDGEN3_MOST_LINES];
} predgen3_terms;

PREDGEN3_INLINE void predgen3_place(predgen3_line *line, int steps) {
    line->steps = steps;
    memcpy(line->coordinate, line->places + steps, 8);
}

/* (-1)^(k+1) C(n, k) (L/k)^power, where L is a multiple of each k. It is below 2^17 in magnitude. */
PREDGEN3_INLINE int predgen3_weight(int n, int k, int power) {
    static const signed char binomials[4][4] = {{1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};
    static const signed char shares[4][4] = {{1}, {2, 1}, {6, 3, 2}, {12, 6, 4, 3}};
    int weight = binomials[n - 1][k - 1];
    for (int i = 0; i < power; i++) weight *= shares[n - 1][k - 1];
    return weight;
}

/* Adds `weight` times P to `total`, and returns the sign of P or an error. Rounding that product adds
 * 2.1 u times the partial sums to the error, and predgen3_radius_of_sum has room for 7 u / 1.3 in all.
 * A product with an integer is exact where it is subnormal. */
PREDGEN3_INLINE int predgen3_push_value(predgen3_float_sum *total, double weight, predgen3_cascade cascade, const void *point) {
    double ball[2] = {0.0, predgen3_infinity()};
    const int sign = cascade(point, ball, NULL);
    weight = PREDGEN3_GUARD(weight);
    if (sign != 0) predgen3_push(total, predgen3_mul(weight, ball[0]), predgen3_mul(predgen3_abs(weight), ball[1]));
    return sign;
}

/* Of a sum of fewer than 2^31 terms. */
PREDGEN3_INLINE int predgen3_has_sign(const predgen3_float_sum *total) {
    return !predgen3_flushes() && predgen3_greater(predgen3_abs(total->sum), predgen3_radius_of_sum(total, 0));
}

/* Finds the most of each power, from those after it. The lines of a parameter are neighbours. */
static inline void predgen3_limit_powers(predgen3_terms *terms) {
    int in_all = terms->degree, in_own = 0;
    for (int i = terms->count - 1; i >= 0; i--) {
        predgen3_line *line = terms->lines + i;
        if (i == terms->count - 1 || line->mover != line[1].mover) in_own = line->mover->degree;
        line->most = -predgen3_higher(-line->degree, predgen3_higher(-in_all, -in_own));
        in_all -= line->power;
        in_own = line->power && !line->mover->is_mixed ? 0 : in_own - line->power;
    }
}

/* The first term that has the latest infinitesimal. */
static inline void predgen3_first_term(predgen3_terms *terms) {
    for (int i = 0; i < terms->count; i++) terms->lines[i].power = i == terms->count - 1;
    predgen3_limit_powers(terms);
}

/* Returns the line whose power grew, or -1 after the last term. */
static inline int predgen3_next_term(predgen3_terms *terms) {
    for (int i = 0; i < terms->count; i++) {
        if (terms->lines[i].power++ < terms->lines[i].most) {
            predgen3_limit_powers(terms);
            return i;
        }
        terms->lines[i].power = 0;
    }
    return -1;
}

/* Moves to the next point of the current term. After the last it returns 0, and is at the first. */
static inline int predgen3_next_point(predgen3_terms *terms) {
    for (predgen3_line *line = terms->lines; line < terms->lines + terms->count; line++) {
        if (line->power == 0) continue;
        predgen3_place(line, line->steps <= line->most - line->power ? line->steps + 1 : 1);
        if (line->steps > 1) return 1;
    }
    return 0;
}

/* That of the current point, or 0 if it passes 2^31. */
static inline int64_t predgen3_weight_of_point(const predgen3_terms *terms) {
    int64_t weight = 1;
    for (const predgen3_line *line = terms->lines; line < terms->lines + terms->count; line++) {
        if (line->power == 0) continue;
        weight *= predgen3_weight(line->most - line->power + 1, line->steps, line->power);
        if (line->is_downwards && line->power % 2) weight = -weight;
        if (weight > INT32_MAX || weight < -INT32_MAX) return 0;
    }
    return weight;
}

/* The context is a workspace. Adds slot 1 times the value to slot 0. */
PREDGEN3_CALLED int predgen3_take_multiple(predgen3_sink *sink, const predgen3_big *values) {
    predgen3_space *space = (predgen3_space *)sink->context;
    const int fits = predgen3_store(space, 2, values[0]) && predgen3_store_product(space, 2, 2, 1) && predgen3_store_sum(space, 0, 0, 2, 0);
    return fits ? 0 : PREDGEN_OUT_OF_MEMORY;
}

PREDGEN3_CALLED int predgen3_exact_coefficient(predgen3_terms *terms) {
    uint64_t words[1024];
    predgen3_space space = predgen3_open(words, 1024, 3);
    predgen3_sink sink = {predgen3_take_multiple, &space, {0.0, 0}};
    int error = predgen3_store_limb(&space, 0, 0, 0, 0) ? 0 : PREDGEN_OUT_OF_MEMORY;
    for (int is_left = 1; is_left && !error; is_left = predgen3_next_point(terms)) {
        const int64_t weight = predgen3_weight_of_point(terms);
        const int fits = predgen3_store_limb(&space, 1, (uint64_t)(weight < 0 ? -weight : weight), weight < 0, 0);
        error = fits ? terms->cascade(terms->point, NULL, &sink) : PREDGEN_OUT_OF_MEMORY;
    }
    const uint16_t slot = 0;
    predgen3_big total;
    return predgen3_close(&space, error, &slot, 1, &total, NULL);
}

/* The sign of the current term's coefficient, given that all before it vanish: filtered, and then exact. */
static inline int predgen3_coefficient(predgen3_terms *terms) {
    predgen3_float_sum total = {0.0, 0.0, 0.0};
    int signs = 0;
    for (int i = 0; i < terms->count; i++) predgen3_place(terms->lines + i, terms->lines[i].power > 0);
    do {
        const int64_t weight = predgen3_weight_of_point(terms);
        if (weight == 0 || terms->budget-- <= 0) return PREDGEN3_UNDECIDED;
        const int sign = predgen3_push_value(&total, (double)weight, terms->cascade, terms->point);
        if (sign > 1) return sign;
        if (sign != 0) signs |= (sign < 0) == (weight < 0) ? 1 : 2;
    } while (predgen3_next_point(terms));
    if (signs != 3) return signs == 2 ? -1 : signs;
    return predgen3_has_sign(&total) ? predgen3_sign_of_nonzero(total.sum) : predgen3_exact_coefficient(terms);
}

/* Whether P is zero wherever the lines lead, given that it is without the latest, and along the latest
 * alone. It takes one value for each term, as many steps away as the term's powers. Lowering a power
 * of a term gives another term, so by Newton's interpolation those values determine P. */
static inline int predgen3_vanishes(predgen3_terms *terms) {
    predgen3_first_term(terms);
    for (int grown; (grown = predgen3_next_term(terms)) >= 0;) {
        double ball[2] = {0.0, 0.0};
        if (grown == terms->count - 1) continue;
        for (int i = 0; i < terms->count; i++) predgen3_place(terms->lines + i, terms->lines[i].power);
        if (terms->budget-- <= 0 || terms->cascade(terms->point, ball, NULL) != 0) return 0;
    }
    return 1;
}

/* The sign of the first term with the latest infinitesimal, given that all terms without it vanish.
 * With `is_flat`, P is zero along the latest line. It leaves the point where it was. */
PREDGEN3_CALLED int predgen3_search_terms(predgen3_terms *terms, int is_flat) {
    int sign = 0;
    if (!is_flat || !predgen3_vanishes(terms)) {
        predgen3_first_term(terms);
        do sign = predgen3_coefficient(terms);
        while (sign == 0 && predgen3_next_term(terms) >= 0);
    }
    for (int i = 0; i < terms->count; i++) predgen3_place(terms->lines + i, 0);
    return sign;
}
