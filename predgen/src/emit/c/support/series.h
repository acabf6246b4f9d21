/* Breaks any tie, in big numbers.
 *
 * Coordinate j of the point with id i moves by an infinitesimal. They are ranked by (i, j), and each
 * is smaller than every power of the one before it. The sign is that of the largest term. Write P as
 * a polynomial in its latest infinitesimal: that term is in the first coefficient that is not the zero
 * polynomial, which has one infinitesimal fewer. A coefficient is built only once those before it have
 * vanished, and is never multiplied out. */

/* A parameter that moves: its coordinates, a bound on the degree in all of them together, and whether
 * a term may have two different ones. */
typedef struct {
    uint16_t start, length, degree, is_mixed;
} predgen3_mover;

/* A polynomial whose inputs move. Its value is that of its last step. */
typedef struct {
    int input_count, mover_count, step_count;
    const predgen3_mover *movers;
    const predgen3_step *steps;
    const double *constants;
} predgen3_polynomial;

/* The mover with the least id, or given `last` with the least above it. -1 if there is none. */
PREDGEN3_INLINE int predgen3_next_mover(const size_t *ids, int count, const size_t *last) {
    int found = -1;
    size_t least = (size_t)-1;
    PREDGEN3_UNROLL
    for (int i = 0; i < count; i++) {
        const int is_better = (!last || ids[i] > *last) & (ids[i] <= least);
        found = is_better ? i : found;
        least = is_better ? ids[i] : least;
    }
    return found;
}

/* The nodes that hold one infinitesimal, in order, as polynomials in it. */
typedef struct {
    size_t count, *ids, *degrees;
    /* A row of `count` for each power so far. */
    size_t *coefficients;
} predgen3_series;

/* The place of a node, or `count` if it does not hold the infinitesimal. */
static inline size_t predgen3_find(const predgen3_series *series, size_t id) {
    size_t low = 0;
    for (size_t high = series->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (series->ids[middle] < id) low = middle + 1;
        else high = middle;
    }
    return low < series->count && series->ids[low] == id ? low : series->count;
}

static inline int predgen3_compare_ids(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

/* Its coefficients are NULL for want of memory. */
static inline predgen3_series predgen3_start_series(predgen3_circuit *circuit, size_t root) {
    predgen3_series series = {1, (size_t *)predgen3_allocate(circuit, root + 1, 2 * sizeof(size_t)), NULL, NULL};
    predgen3_node *nodes = circuit->nodes;
    if (!series.ids) return series;
    series.ids[0] = root;
    for (size_t i = 0; i < 2 * series.count; i++) {
        const size_t operand = i % 2 ? nodes[series.ids[i / 2]].a : nodes[series.ids[i / 2]].b;
        if (nodes[operand].rank != nodes[root].rank || nodes[operand].is_seen) continue;
        nodes[operand].is_seen = 1;
        series.ids[series.count++] = operand;
    }
    qsort(series.ids, series.count, sizeof(size_t), predgen3_compare_ids);
    series.degrees = series.ids + series.count;
    series.degrees[series.count] = 0;
    for (size_t i = 0; i < series.count; i++) {
        predgen3_node *node = nodes + series.ids[i];
        const size_t a = series.degrees[predgen3_find(&series, node->a)], b = series.degrees[predgen3_find(&series, node->b)];
        series.degrees[i] = node->operation == 'e' ? 1 : node->operation == '*' ? a + b : a > b ? a : b;
        node->is_seen = 0;
    }
    series.coefficients = (size_t *)predgen3_allocate(circuit, series.degrees[series.count - 1] + 1, series.count * sizeof(size_t));
    return series;
}

/* That of the node `id`, which has this place. */
static inline size_t predgen3_coefficient_of(const predgen3_series *series, size_t id, size_t place, size_t power) {
    return power > series->degrees[place] ? 0 : place == series->count ? id : series->coefficients[power * series->count + place];
}

/* Gives each node its coefficient of `power`, and returns that of the last. */
static inline size_t predgen3_extend(predgen3_circuit *circuit, const predgen3_series *series, size_t power) {
    size_t result = 0;
    for (size_t i = 0; i < series->count; i++) {
        if (power > series->degrees[i]) continue;
        const predgen3_node node = circuit->nodes[series->ids[i]];
        const size_t a = predgen3_find(series, node.a), b = predgen3_find(series, node.b);
        if (node.operation == 'e') {
            result = predgen3_constant(circuit, predgen3_store_limb(&circuit->space, 0, power, 0, 0));
        } else if (node.operation == '*') {
            result = 0;
            for (size_t part = 0; part <= power; part++) {
                const size_t term = predgen3_combine(circuit, '*', predgen3_coefficient_of(series, node.a, a, part),
                                                     predgen3_coefficient_of(series, node.b, b, power - part));
                result = predgen3_combine(circuit, '+', result, term);
            }
        } else {
            result = predgen3_combine(circuit, node.operation, predgen3_coefficient_of(series, node.a, a, power),
                                      predgen3_coefficient_of(series, node.b, b, power));
        }
        series->coefficients[power * series->count + i] = result;
    }
    return result;
}

/* The sign of the largest term, given that the powers of the latest infinitesimal below `first` vanish. */
PREDGEN3_CALLED int predgen3_leading_sign(predgen3_circuit *circuit, size_t root, size_t first) {
    const char operation = circuit->nodes[root].operation;
    const size_t a = circuit->nodes[root].a, b = circuit->nodes[root].b;
    int sign = 0;
    if (circuit->nodes[root].rank == 0) return predgen3_sign_of_big(&circuit->nodes[root].value);
    if (operation == '*' && first == 0) {
        /* The largest term of a product is the product of the largest terms. */
        sign = predgen3_leading_sign(circuit, b, 0);
        return sign == 0 || a == b ? sign * sign : sign * predgen3_leading_sign(circuit, a, 0);
    }
    const predgen3_series series = predgen3_start_series(circuit, root);
    for (size_t power = 0; !circuit->has_failed && sign == 0 && power <= series.degrees[series.count - 1]; power++) {
        const size_t coefficient = predgen3_extend(circuit, &series, power), count = circuit->count;
        if (power >= first) sign = predgen3_leading_sign(circuit, coefficient, 0);
        predgen3_truncate(circuit, count);
    }
    free(series.ids);
    free(series.coefficients);
    return sign;
}

/* The node of the polynomial, in which each input moves by the infinitesimal of its rank, unless
 * that is 0. `slots` has room for each step. */
static inline size_t predgen3_load(predgen3_circuit *circuit, const predgen3_polynomial *polynomial, const void *inputs,
                                   const size_t *ranks, size_t *slots) {
    size_t id = 0;
    for (const predgen3_step *step = polynomial->steps; step < polynomial->steps + polynomial->step_count; step++) {
        const uint16_t *at = step->operands;
        if (step->operation == 'n') {
            id = predgen3_combine(circuit, '-', 0, slots[at[0]]);
        } else if (step->operation == '+' || step->operation == '-' || step->operation == '*') {
            id = predgen3_combine(circuit, step->operation, slots[at[0]], slots[at[1]]);
        } else {
            const predgen3_step leaf = {step->operation, 0, {at[0], 0, 0, 0}};
            const int rank = step->operation == 'c' ? 0 : (int)ranks[at[0]];
            id = predgen3_constant(circuit, predgen3_run(&circuit->space, &leaf, 1, inputs, polynomial->constants));
            if (rank) id = predgen3_combine(circuit, '+', id, predgen3_intern(circuit, 'e', rank, 0, 0, circuit->nodes[0].value));
        }
        slots[step->result] = id;
    }
    return id;
}

/* The perturbed sign of a polynomial that is zero at `inputs`, or PREDGEN_OUT_OF_MEMORY. The
 * infinitesimals join one at a time, which leaves the later ones out of most ties. */
PREDGEN3_CALLED int predgen3_break_tie_by_series(const predgen3_polynomial *polynomial, const size_t *ids, const void *inputs) {
    uint64_t words[256];
    predgen3_circuit circuit = {NULL, NULL, 1, 0, predgen3_open(words, 256, 3), 0};
    const int count = polynomial->mover_count;
    size_t *ranks = (size_t *)predgen3_allocate(&circuit, (size_t)(polynomial->input_count + polynomial->step_count), sizeof(size_t));
    int sign = 0, rank = 0, mover = predgen3_grow(&circuit) ? predgen3_next_mover(ids, count, NULL) : -1;
    for (int i = 0; ranks && i < polynomial->input_count; i++) ranks[i] = 0;
    for (int axis = 0; mover >= 0 && sign == 0 && !circuit.has_failed; axis++) {
        int moves = 0;
        for (int i = 0; i < count; i++) {
            if (ids[i] != ids[mover] || axis >= polynomial->movers[i].length) continue;
            ranks[polynomial->movers[i].start + axis] = (size_t)rank + 1;
            moves = 1;
        }
        if (moves) {
            const size_t root = predgen3_load(&circuit, polynomial, inputs, ranks, ranks + polynomial->input_count);
            if (circuit.nodes[root].rank == ++rank) sign = predgen3_leading_sign(&circuit, root, 1);
            predgen3_truncate(&circuit, 1);
        } else {
            mover = predgen3_next_mover(ids, count, ids + mover);
            axis = -1;
        }
    }
    free(ranks);
    free(circuit.nodes);
    free(circuit.space.heap);
    return circuit.has_failed ? PREDGEN_OUT_OF_MEMORY : sign;
}
