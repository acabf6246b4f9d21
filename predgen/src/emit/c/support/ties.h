/* Breaks most ties by calling the cascade at nearby points, and allocates nothing for them. */

typedef struct {
    /* The coordinate on the same axis of the first point, or else this one. */
    uint16_t partner;
    /* A bound on the degree in it, and the power of a length that it scales as. */
    uint16_t degree, weight;
} predgen3_coordinate;

#define PREDGEN3_EXPONENT ((uint64_t)0x7ff << 52)

/* A power of two near the distances between the points. Steps of that size keep the call as easy for
 * the stages as it was. Only speed rests on it. */
PREDGEN3_INLINE double predgen3_spread(const double *x, const predgen3_coordinate *coordinates, int count) {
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

/* Fills the places of a float, with a step near `scale`. Returns whether the step is not zero and each
 * sum is exact. Towards zero and back, the sums are no larger and have no finer bits. */
PREDGEN3_INLINE int predgen3_step_float(predgen3_line *line, double x, double scale) {
    const uint64_t size = predgen3_bits(x) & ~PREDGEN3_MINUS;
    const uint64_t least = predgen3_bits(predgen3_mul(predgen3_from_bits(size & PREDGEN3_EXPONENT), DBL_EPSILON));
    const uint64_t most = line->degree > 2 ? predgen3_bits(predgen3_mul(predgen3_from_bits(size), 0.5)) : size;
    uint64_t length = predgen3_bits(scale) > least ? predgen3_bits(scale) : least;
    length = ((length > most) & (size != 0)) ? most : length;
    const double step = predgen3_hide(predgen3_from_bits(length | (~predgen3_bits(x) & PREDGEN3_MINUS)));
    int is_exact = length != 0;
    line->is_downwards = predgen3_sign_bit(step);
    for (int k = 1; k <= line->degree; k++) {
        is_exact &= predgen3_equal(predgen3_sum_error(x, step), 0.0);
        x = predgen3_add(x, step);
        line->places[k] = predgen3_bits(x);
    }
    return is_exact;
}

/* Four steps stay within any type that the integer was declared with. */
PREDGEN3_INLINE void predgen3_step_integer(predgen3_line *line, int64_t x) {
    line->is_downwards = x >= 8;
    for (int k = 1; k <= line->degree; k++) line->places[k] = (uint64_t)(x >= 8 ? x - k : x + k);
}

/* The sign of the first term with the latest infinitesimal, given that all terms without it vanish. In
 * most ties that is its first power alone. It leaves the point where it was. */
PREDGEN3_INLINE int predgen3_follow_line(predgen3_terms *terms, predgen3_line *line, int degree, predgen3_cascade cascade) {
    predgen3_float_sum total = {0.0, 0.0, 0.0};
    int sign = 0, is_flat = 1;
    for (int k = 1; k <= degree && sign <= 1; k++) {
        predgen3_place(line, k);
        sign = predgen3_push_value(&total, (double)predgen3_weight(degree, k, 1), cascade, terms->point);
        is_flat &= sign == 0;
    }
    predgen3_place(line, 0);
    if (sign > 1) return sign;
    if (is_flat) return terms->count > 1 ? predgen3_search_terms(terms, 1) : 0;
    if (degree > 1 && !predgen3_has_sign(&total)) return predgen3_search_terms(terms, 0);
    return (degree > 1 ? predgen3_sign_of_nonzero(total.sum) : sign) * (1 - 2 * line->is_downwards);
}

/* The perturbed sign of a polynomial of this degree that is zero at `point`, which holds doubles or
 * integers. It declines parameters that share an id, a coordinate of a degree above 4 or without exact
 * steps, more than PREDGEN3_MOST_LINES of them, flushed subnormals, and a tie so deep that series are
 * quicker. */
PREDGEN3_INLINE int predgen3_break_tie_by_values(const predgen3_polynomial *polynomial, const predgen3_coordinate *coordinates, int degree,
                                                 predgen3_cascade cascade, const size_t *ids, void *point, int is_float) {
    if (is_float && predgen3_flushes()) return PREDGEN3_UNDECIDED;
    const double spread = is_float ? predgen3_spread((const double *)point, coordinates, polynomial->input_count) : 1.0;
    predgen3_terms terms;
    terms.cascade = cascade;
    terms.point = point;
    terms.degree = degree;
    terms.budget = 100000 / polynomial->step_count;
    terms.count = 0;
    const int count = polynomial->mover_count;
    for (int next = predgen3_next_mover(ids, count, NULL); next >= 0; next = predgen3_next_mover(ids, count, ids + next)) {
        const predgen3_mover *mover = polynomial->movers + next;
        int sharing = 0;
        PREDGEN3_UNROLL
        for (int i = 0; i < count; i++) sharing += ids[i] == ids[next];
        if (sharing > 1) return PREDGEN3_UNDECIDED;
        for (int input = mover->start; input < mover->start + mover->length; input++) {
            const int own = coordinates[input].degree;
            if (own == 0) continue;
            if (own > 4 || terms.count == PREDGEN3_MOST_LINES) return PREDGEN3_UNDECIDED;
            predgen3_line *line = terms.lines + terms.count++;
            line->coordinate = (char *)point + 8 * input;
            line->mover = mover;
            line->degree = own;
            memcpy(line->places, line->coordinate, 8);
            if (is_float) {
                double scale = spread;
                for (int i = 1; i < coordinates[input].weight; i++) scale = predgen3_mul(scale, spread);
                if (!predgen3_step_float(line, predgen3_from_bits(line->places[0]), scale)) return PREDGEN3_UNDECIDED;
            } else {
                predgen3_step_integer(line, ((const int64_t *)point)[input]);
            }
            const int sign = predgen3_follow_line(&terms, line, own, cascade);
            if (sign != 0) return sign;
        }
    }
    return 0;
}
