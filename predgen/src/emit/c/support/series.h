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
} predgen2_mover;

/* A polynomial whose inputs move. Its value is that of its last step. */
typedef struct {
    int input_count, mover_count, step_count;
    const predgen2_mover *movers;
    const predgen2_step *steps;
    const double *constants;
} predgen2_polynomial;

/* The mover with the least id, or given `last` with the least above it. -1 if there is none. */
PREDGEN2_INLINE int predgen2_next_mover(const size_t *ids, int count, const size_t *last) {
    int found = -1;
    size_t least = (size_t)-1;
    PREDGEN2_UNROLL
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
} predgen2_series;

/* The place of a node, or `count` if it does not hold the infinitesimal. */
static inline size_t predgen2_find(const predgen2_series *series, size_t id) {
    size_t low = 0;
    for (size_t high = series->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (series->ids[middle] < id) low = middle + 1;
        else high = middle;
    }
    return low < series->count && series->ids[low] == id ? low : series->count;
}

static inline int predgen2_compare_ids(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

/* Its coefficients are NULL for want of memory. */
static inline predgen2_series predgen2_start_series(predgen2_circuit *circuit, size_t root) {
    predgen2_series series = {1, (size_t *)predgen2_allocate(circuit, root + 1, 2 * sizeof(size_t)), NULL, NULL};
    predgen2_node *nodes = circuit->nodes;
    if (!series.ids) return series;
    series.ids[0] = root;
    for (size_t i = 0; i < 2 * series.count; i++) {
        const size_t operand = i % 2 ? nodes[series.ids[i / 2]].a : nodes[series.ids[i / 2]].b;
        if (nodes[operand].rank != nodes[root].rank || nodes[operand].is_seen) continue;
        nodes[operand].is_seen = 1;
        series.ids[series.count++] = operand;
    }
    qsort(series.ids, series.count, sizeof(size_t), predgen2_compare_ids);
    series.degrees = series.ids + series.count;
    series.degrees[series.count] = 0;
    for (size_t i = 0; i < series.count; i++) {
        predgen2_node *node = nodes + series.ids[i];
        const size_t a = series.degrees[predgen2_find(&series, node->a)], b = series.degrees[predgen2_find(&series, node->b)];
        series.degrees[i] = node->operation == 'e' ? 1 : node->operation == '*' ? a + b : a > b ? a : b;
        node->is_seen = 0;
    }
    series.coefficients = (size_t *)predgen2_allocate(circuit, series.degrees[series.count - 1] + 1, series.count * sizeof(size_t));
    return series;
}

/* That of the node `id`, which has this place. */
static inline size_t predgen2_coefficient_of(const predgen2_series *series, size_t id, size_t place, size_t power) {
    return power > series->degrees[place] ? 0 : place == series->count ? id : series->coefficients[power * series->count + place];
}

/* Gives each node its coefficient of `power`, and returns that of the last. */
static inline size_t predgen2_extend(predgen2_circuit *circuit, const predgen2_series *series, size_t power) {
    size_t result = 0;
    for (size_t i = 0; i < series->count; i++) {
        if (power > series->degrees[i]) continue;
        const predgen2_node node = circuit->nodes[series->ids[i]];
        const size_t a = predgen2_find(series, node.a), b = predgen2_find(series, node.b);
        if (node.operation == 'e') {
            result = predgen2_constant(circuit, predgen2_store_limb(&circuit->space, 0, power, 0, 0));
        } else if (node.operation == '*') {
            result = 0;
            for (size_t part = 0; part <= power; part++) {
                const size_t term = predgen2_combine(circuit, '*', predgen2_coefficient_of(series, node.a, a, part),
                                                     predgen2_coefficient_of(series, node.b, b, power - part));
                result = predgen2_combine(circuit, '+', result, term);
            }
        } else {
            result = predgen2_combine(circuit, node.operation, predgen2_coefficient_of(series, node.a, a, power),
                                      predgen2_coefficient_of(series, node.b, b, power));
        }
        series->coefficients[power * series->count + i] = result;
    }
    return result;
}

/* The sign of the largest term, given that the powers of the latest infinitesimal below `first` vanish. */
PREDGEN2_CALLED int predgen2_leading_sign(predgen2_circuit *circuit, size_t root, size_t first) {
    const char operation = circuit->nodes[root].operation;
    const size_t a = circuit->nodes[root].a, b = circuit->nodes[root].b;
    int sign = 0;
    if (circuit->nodes[root].rank == 0) return predgen2_sign_of_big(&circuit->nodes[root].value);
    if (operation == '*' && first == 0) {
        /* The largest term of a product is the product of the largest terms. */
        sign = predgen2_leading_sign(circuit, b, 0);
        return sign == 0 || a == b ? sign * sign : sign * predgen2_leading_sign(circuit, a, 0);
    }
    const predgen2_series series = predgen2_start_series(circuit, root);
    for (size_t power = 0; !circuit->has_failed && sign == 0 && power <= series.degrees[series.count - 1]; power++) {
        const size_t coefficient = predgen2_extend(circuit, &series, power), count = circuit->count;
        if (power >= first) sign = predgen2_leading_sign(circuit, coefficient, 0);
        predgen2_truncate(circuit, count);
    }
    free(series.ids);
    free(series.coefficients);
    return sign;
}

/* The node of the polynomial, in which each input moves by the infinitesimal of its rank, unless
 * that is 0. `slots` has room for each step. */
static inline size_t predgen2_load(predgen2_circuit *circuit, const predgen2_polynomial *polynomial, const void *inputs,
                                   const size_t *ranks, size_t *slots) {
    size_t id = 0;
    for (const predgen2_step *step = polynomial->steps; step < polynomial->steps + polynomial->step_count; step++) {
        const uint16_t *at = step->operands;
        if (step->operation == 'n') {
            id = predgen2_combine(circuit, '-', 0, slots[at[0]]);
        } else if (step->operation == '+' || step->operation == '-' || step->operation == '*') {
            id = predgen2_combine(circuit, step->operation, slots[at[0]], slots[at[1]]);
        } else {
            const predgen2_step leaf = {step->operation, 0, {at[0], 0, 0, 0}};
            const int rank = step->operation == 'c' ? 0 : (int)ranks[at[0]];
            id = predgen2_constant(circuit, predgen2_run(&circuit->space, &leaf, 1, inputs, polynomial->constants));
            if (rank) id = predgen2_combine(circuit, '+', id, predgen2_intern(circuit, 'e', rank, 0, 0, circuit->nodes[0].value));
        }
        slots[step->result] = id;
    }
    return id;
}

/* The perturbed sign of a polynomial that is zero at `inputs`, or PREDGEN_OUT_OF_MEMORY. The
 * infinitesimals join one at a time, which leaves the later ones out of most ties. */
PREDGEN2_CALLED int predgen2_break_tie_by_series(const predgen2_polynomial *polynomial, const size_t *ids, const void *inputs) {
    uint64_t words[256];
    predgen2_circuit circuit = {NULL, NULL, 1, 0, predgen2_open(words, 256, 3), 0};
    const int count = polynomial->mover_count;
    size_t *ranks = (size_t *)predgen2_allocate(&circuit, (size_t)(polynomial->input_count + polynomial->step_count), sizeof(size_t));
    int sign = 0, rank = 0, mover = predgen2_grow(&circuit) ? predgen2_next_mover(ids, count, NULL) : -1;
    for (int i = 0; ranks && i < polynomial->input_count; i++) ranks[i] = 0;
    for (int axis = 0; mover >= 0 && sign == 0 && !circuit.has_failed; axis++) {
        int moves = 0;
        for (int i = 0; i < count; i++) {
            if (ids[i] != ids[mover] || axis >= polynomial->movers[i].length) continue;
            ranks[polynomial->movers[i].start + axis] = (size_t)rank + 1;
            moves = 1;
        }
        if (moves) {
            const size_t root = predgen2_load(&circuit, polynomial, inputs, ranks, ranks + polynomial->input_count);
            if (circuit.nodes[root].rank == ++rank) sign = predgen2_leading_sign(&circuit, root, 1);
            predgen2_truncate(&circuit, 1);
        } else {
            mover = predgen2_next_mover(ids, count, ids + mover);
            axis = -1;
        }
    }
    free(ranks);
    free(circuit.nodes);
    free(circuit.space.heap);
    return circuit.has_failed ? PREDGEN_OUT_OF_MEMORY : sign;
}
