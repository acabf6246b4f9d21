/* Breaks any tie, in big numbers. It follows runtime/exact/src/ties/mod.rs of predgen's source.
 *
 * Coordinate j of the point with id i moves by an infinitesimal. They are ranked by (i, j), and each
 * is smaller than every power of the one before it. The sign is that of the largest term. Write the
 * polynomial in powers of its latest infinitesimal, which is the smallest. The largest term is in the first
 * coefficient that is not the zero polynomial, and that has one infinitesimal fewer. A coefficient is built
 * only once those before it have vanished, and is never multiplied out. */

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

/* The mover with the least id above that of the mover `last`. For either, -1 stands for none. */
PREDGEN3_INLINE int predgen3_next_mover(const size_t *ids, int count, int last) {
    int found = -1;
    size_t least = (size_t)-1;
    PREDGEN3_UNROLL
    for (int i = 0; i < count; i++) {
        const int is_better = (last < 0 || ids[i] > ids[last]) & (ids[i] <= least);
        found = is_better ? i : found;
        least = is_better ? ids[i] : least;
    }
    return found;
}

/* The nodes that depend on one infinitesimal, each expanded as a polynomial in it. */
typedef struct {
    /* The nodes in ascending order, and the degree of each. */
    size_t count, *nodes, *degrees;
    /* A row of `count` coefficients for each power so far. */
    size_t *coefficients;
} predgen3_series;

/* The index of a node in the series, or `count` if it does not depend on the infinitesimal. */
static inline size_t predgen3_series_find(const predgen3_series *series, size_t id) {
    size_t low = 0;
    for (size_t high = series->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (series->nodes[middle] < id) low = middle + 1;
        else high = middle;
    }
    return low < series->count && series->nodes[low] == id ? low : series->count;
}

static inline size_t predgen3_series_degree(const predgen3_series *series, size_t id) {
    const size_t index = predgen3_series_find(series, id);
    return index < series->count ? series->degrees[index] : 0;
}

/* The coefficient of `power` in the node `id`, for which predgen3_series_find gave `index`. */
static inline size_t predgen3_series_coefficient(const predgen3_series *series, size_t id, size_t index, size_t power) {
    if (index == series->count) return power == 0 ? id : 0;
    return power <= series->degrees[index] ? series->coefficients[power * series->count + index] : 0;
}

/* The series of `root`, which is its last node. The caller frees `nodes` and `coefficients`. */
static inline predgen3_series predgen3_series_new(predgen3_circuit *circuit, size_t root) {
    predgen3_series series = {0, (size_t *)predgen3_allocate(circuit, root + 1, 2 * sizeof(size_t)), NULL, NULL};
    if (!series.nodes) return series;
    series.count = predgen3_circuit_sharing_rank_with(circuit, root, series.nodes);
    series.degrees = series.nodes + series.count;
    for (size_t i = 0; i < series.count; i++) {
        const predgen3_node *node = circuit->nodes + series.nodes[i];
        const size_t a = predgen3_series_degree(&series, node->a), b = predgen3_series_degree(&series, node->b);
        series.degrees[i] = node->operation == 'e' ? 1 : node->operation == '*' ? a + b : a > b ? a : b;
    }
    series.coefficients = (size_t *)predgen3_allocate(circuit, series.degrees[series.count - 1] + 1, series.count * sizeof(size_t));
    return series;
}

/* Gives each node its coefficient of `power`. */
static inline void predgen3_series_extend(const predgen3_series *series, predgen3_circuit *circuit, size_t power) {
    for (size_t i = 0; i < series->count; i++) {
        if (power > series->degrees[i]) continue;
        const predgen3_node node = circuit->nodes[series->nodes[i]];
        const size_t a = predgen3_series_find(series, node.a), b = predgen3_series_find(series, node.b);
        size_t coefficient = 0;
        if (node.operation == 'e') {
            coefficient = predgen3_circuit_constant(circuit, predgen3_store_limb(&circuit->space, 0, power, 0, 0));
        } else if (node.operation == '*') {
            for (size_t part = 0; part <= power; part++) {
                const size_t term = predgen3_circuit_mul(circuit, predgen3_series_coefficient(series, node.a, a, part),
                                                         predgen3_series_coefficient(series, node.b, b, power - part));
                coefficient = predgen3_circuit_add(circuit, coefficient, term);
            }
        } else {
            const size_t left = predgen3_series_coefficient(series, node.a, a, power);
            const size_t right = predgen3_series_coefficient(series, node.b, b, power);
            coefficient = node.operation == '+' ? predgen3_circuit_add(circuit, left, right) : predgen3_circuit_sub(circuit, left, right);
        }
        series->coefficients[power * series->count + i] = coefficient;
    }
}

PREDGEN3_CALLED int predgen3_sign_from_power(predgen3_circuit *circuit, size_t root, size_t first);

/* The sign of the largest term. */
PREDGEN3_CALLED int predgen3_leading_sign(predgen3_circuit *circuit, size_t id) {
    const predgen3_node node = circuit->nodes[id];
    if (node.rank == 0) return predgen3_sign_of_big(&node.value);
    if (node.operation != '*') return predgen3_sign_from_power(circuit, id, 0);
    /* The largest term of a product is the product of the largest terms. */
    const int sign = predgen3_leading_sign(circuit, node.a);
    return sign == 0 || node.a == node.b ? sign * sign : sign * predgen3_leading_sign(circuit, node.b);
}

/* The sign of the largest term, given that the coefficients of the latest infinitesimal below the power
 * `first` vanish. */
PREDGEN3_CALLED int predgen3_sign_from_power(predgen3_circuit *circuit, size_t root, size_t first) {
    const predgen3_series series = predgen3_series_new(circuit, root);
    int sign = 0;
    for (size_t power = 0; !circuit->has_failed && sign == 0 && power <= series.degrees[series.count - 1]; power++) {
        predgen3_series_extend(&series, circuit, power);
        if (power < first) continue;
        const size_t size = circuit->count;
        sign = predgen3_leading_sign(circuit, predgen3_series_coefficient(&series, root, series.count - 1, power));
        predgen3_circuit_truncate(circuit, size);
    }
    free(series.nodes);
    free(series.coefficients);
    return sign;
}

/* Builds the polynomial, in which each input moves by the infinitesimal of its rank, unless that is 0.
 * `slots` has room for a node for each step. */
static inline size_t predgen3_load(predgen3_circuit *circuit, const predgen3_polynomial *polynomial, const void *inputs,
                                   const size_t *ranks, size_t *slots) {
    size_t id = 0;
    for (const predgen3_step *step = polynomial->steps; step < polynomial->steps + polynomial->step_count; step++) {
        const uint16_t *at = step->operands;
        if (step->operation == '+') {
            id = predgen3_circuit_add(circuit, slots[at[0]], slots[at[1]]);
        } else if (step->operation == '-') {
            id = predgen3_circuit_sub(circuit, slots[at[0]], slots[at[1]]);
        } else if (step->operation == '*') {
            id = predgen3_circuit_mul(circuit, slots[at[0]], slots[at[1]]);
        } else if (step->operation == 'n') {
            id = predgen3_circuit_sub(circuit, 0, slots[at[0]]);
        } else {
            const predgen3_step leaf = {step->operation, 0, {at[0], 0, 0, 0}};
            const int rank = step->operation == 'c' ? 0 : (int)ranks[at[0]];
            id = predgen3_circuit_constant(circuit, predgen3_run(&circuit->space, &leaf, 1, inputs, polynomial->constants));
            if (rank) id = predgen3_circuit_add(circuit, id, predgen3_circuit_infinitesimal(circuit, rank));
        }
        slots[step->result] = id;
    }
    return id;
}

/* The perturbed sign of a polynomial that is zero at `inputs`, or PREDGEN_OUT_OF_MEMORY. It is Rust's
 * `perturbed_sign`. The infinitesimals join one at a time, which leaves the later ones out of most ties. */
PREDGEN3_CALLED int predgen3_break_tie_by_series(const predgen3_polynomial *polynomial, const size_t *ids, const void *inputs) {
    uint64_t words[256];
    predgen3_circuit circuit = {NULL, NULL, 1, 0, predgen3_open(words, 256, 3), 0};
    const int count = polynomial->mover_count;
    size_t *ranks = (size_t *)predgen3_allocate(&circuit, (size_t)(polynomial->input_count + polynomial->step_count), sizeof(size_t));
    int sign = 0, rank = 0, mover = predgen3_grow(&circuit) ? predgen3_next_mover(ids, count, -1) : -1;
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
            if (circuit.nodes[root].rank == ++rank) sign = predgen3_sign_from_power(&circuit, root, 1);
            predgen3_circuit_truncate(&circuit, 1);
        } else {
            mover = predgen3_next_mover(ids, count, mover);
            axis = -1;
        }
    }
    free(ranks);
    free(circuit.nodes);
    free(circuit.space.heap);
    return circuit.has_failed ? PREDGEN_OUT_OF_MEMORY : sign;
}
