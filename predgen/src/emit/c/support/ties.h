/* Breaks most ties by calling the cascade at nearby points, and allocates nothing for them. */

typedef struct {
    /* The coordinate on the same axis of the first point, or else this one. */
    uint16_t partner;
    /* A bound on the degree in it, and the power of a length that it scales as. */
    uint16_t degree, weight;
} predgen2_coordinate;

#define PREDGEN2_EXPONENT ((uint64_t)0x7ff << 52)

/* A power of two near the distances between the points. Steps of that size keep the call as easy for
 * the stages as it was. Only speed rests on it. */
PREDGEN2_INLINE double predgen2_spread(const double *x, const predgen2_coordinate *coordinates, int count) {
    uint64_t most = 0;
    PREDGEN2_UNROLL
    for (int i = 0; i < count; i++) {
        if (coordinates[i].partner == i) continue;
        const uint64_t size = predgen2_bits(predgen2_sub(x[i], x[coordinates[i].partner])) & PREDGEN2_EXPONENT;
        most = size > most ? size : most;
    }
    for (int i = 0; most == 0 && i < count; i++) most = predgen2_bits(x[i]) & PREDGEN2_EXPONENT;
    return most == 0 || most == PREDGEN2_EXPONENT ? 1.0 : predgen2_from_bits(most);
}

/* Fills the places of a float, with a step near `scale`. Returns whether the step is not zero and each
 * sum is exact. Towards zero and back, the sums are no larger and have no finer bits. */
PREDGEN2_INLINE int predgen2_step_float(predgen2_line *line, double x, double scale) {
    const uint64_t size = predgen2_bits(x) & ~PREDGEN2_MINUS;
    const uint64_t least = predgen2_bits(predgen2_mul(predgen2_from_bits(size & PREDGEN2_EXPONENT), DBL_EPSILON));
    const uint64_t most = line->degree > 2 ? predgen2_bits(predgen2_mul(predgen2_from_bits(size), 0.5)) : size;
    uint64_t length = predgen2_bits(scale) > least ? predgen2_bits(scale) : least;
    length = ((length > most) & (size != 0)) ? most : length;
    const double step = predgen2_hide(predgen2_from_bits(length | (~predgen2_bits(x) & PREDGEN2_MINUS)));
    int is_exact = length != 0;
    line->is_downwards = predgen2_sign_bit(step);
    for (int k = 1; k <= line->degree; k++) {
        is_exact &= predgen2_equal(predgen2_sum_error(x, step), 0.0);
        x = predgen2_add(x, step);
        line->places[k] = predgen2_bits(x);
    }
    return is_exact;
}

/* Four steps stay within any type that the integer was declared with. */
PREDGEN2_INLINE void predgen2_step_integer(predgen2_line *line, int64_t x) {
    line->is_downwards = x >= 8;
    for (int k = 1; k <= line->degree; k++) line->places[k] = (uint64_t)(x >= 8 ? x - k : x + k);
}

/* The sign of the first term with the latest infinitesimal, given that all terms without it vanish. In
 * most ties that is its first power alone. It leaves the point where it was. */
PREDGEN2_INLINE int predgen2_follow_line(predgen2_terms *terms, predgen2_line *line, int degree, predgen2_cascade cascade) {
    predgen2_float_sum total = {0.0, 0.0, 0.0};
    int sign = 0, is_flat = 1;
    for (int k = 1; k <= degree && sign <= 1; k++) {
        predgen2_place(line, k);
        sign = predgen2_push_value(&total, (double)predgen2_weight(degree, k, 1), cascade, terms->point);
        is_flat &= sign == 0;
    }
    predgen2_place(line, 0);
    if (sign > 1) return sign;
    if (is_flat) return terms->count > 1 ? predgen2_search_terms(terms, 1) : 0;
    if (degree > 1 && !predgen2_has_sign(&total)) return predgen2_search_terms(terms, 0);
    return (degree > 1 ? predgen2_sign_of_nonzero(total.sum) : sign) * (1 - 2 * line->is_downwards);
}

/* The perturbed sign of a polynomial of this degree that is zero at `point`, which holds doubles or
 * integers. It declines parameters that share an id, a coordinate of a degree above 4 or without exact
 * steps, more than PREDGEN2_MOST_LINES of them, flushed subnormals, and a tie so deep that series are
 * quicker. */
PREDGEN2_INLINE int predgen2_break_tie_by_values(const predgen2_polynomial *polynomial, const predgen2_coordinate *coordinates, int degree,
                                                 predgen2_cascade cascade, const size_t *ids, void *point, int is_float) {
    if (is_float && predgen2_flushes()) return PREDGEN2_UNDECIDED;
    const double spread = is_float ? predgen2_spread((const double *)point, coordinates, polynomial->input_count) : 1.0;
    predgen2_terms terms;
    terms.cascade = cascade;
    terms.point = point;
    terms.degree = degree;
    terms.budget = 100000 / polynomial->step_count;
    terms.count = 0;
    const int count = polynomial->mover_count;
    for (int next = predgen2_next_mover(ids, count, NULL); next >= 0; next = predgen2_next_mover(ids, count, ids + next)) {
        const predgen2_mover *mover = polynomial->movers + next;
        int sharing = 0;
        PREDGEN2_UNROLL
        for (int i = 0; i < count; i++) sharing += ids[i] == ids[next];
        if (sharing > 1) return PREDGEN2_UNDECIDED;
        for (int input = mover->start; input < mover->start + mover->length; input++) {
            const int own = coordinates[input].degree;
            if (own == 0) continue;
            if (own > 4 || terms.count == PREDGEN2_MOST_LINES) return PREDGEN2_UNDECIDED;
            predgen2_line *line = terms.lines + terms.count++;
            line->coordinate = (char *)point + 8 * input;
            line->mover = mover;
            line->degree = own;
            memcpy(line->places, line->coordinate, 8);
            if (is_float) {
                double scale = spread;
                for (int i = 1; i < coordinates[input].weight; i++) scale = predgen2_mul(scale, spread);
                if (!predgen2_step_float(line, predgen2_from_bits(line->places[0]), scale)) return PREDGEN2_UNDECIDED;
            } else {
                predgen2_step_integer(line, ((const int64_t *)point)[input]);
            }
            const int sign = predgen2_follow_line(&terms, line, own, cascade);
            if (sign != 0) return sign;
        }
    }
    return 0;
}
