/* The last exact tier: a table of steps, run on big numbers. */

/* One operation of a table. `result` and `operands` are slots of the workspace, except that the
 * operand of an input or a constant is its index. */
typedef struct {
    char operation;
    uint16_t result, operands[4];
} predgen3_step;

static inline predgen3_estimate predgen3_estimate_at(const predgen3_space *space, size_t slot) {
    const predgen3_big a = predgen3_at(space, slot);
    return predgen3_estimate_of(&a);
}

/* Runs the steps. Each input has 8 bytes, and is a finite double or an integer. Returns 0 if memory
 * runs out. */
PREDGEN3_CALLED int predgen3_run(predgen3_space *space, const predgen3_step *steps, int count, const void *inputs,
                                 const double *constants) {
    int fits = 1;
    for (const predgen3_step *step = steps; fits && step < steps + count; step++) {
        const char operation = step->operation;
        const uint16_t *at = step->operands;
        if (operation == '*') {
            fits = predgen3_store_product(space, step->result, at[0], at[1]);
        } else if (operation == '+' || operation == '-') {
            fits = predgen3_store_sum(space, step->result, at[0], at[1], operation == '-');
        } else if (operation == 'f' || operation == 'c') {
            double value;
            memcpy(&value, (const char *)(operation == 'f' ? inputs : constants) + 8 * at[0], sizeof value);
            fits = predgen3_store_double(space, step->result, value, 0);
        } else if (operation == 'i') {
            uint64_t value;
            memcpy(&value, (const char *)inputs + 8 * at[0], sizeof value);
            fits = predgen3_store_limb(space, step->result, value >> 63 ? 0 - value : value, (int)(value >> 63), 0);
        } else if (operation == 'n') {
            fits = predgen3_store_copy(space, step->result, at[0], 1);
        } else if (operation == '?') {
            const predgen3_big test = predgen3_at(space, at[0]);
            fits = predgen3_store_copy(space, step->result, at[2 + predgen3_sign_of_big(&test)], 0);
        } else {
            /* The leading bits of a number, or with 's' those of a surd. */
            predgen3_estimate a = predgen3_estimate_at(space, at[0]);
            if (operation == 's') {
                a = predgen3_surd(a, predgen3_estimate_at(space, at[1]), predgen3_estimate_at(space, at[2]), predgen3_estimate_at(space, at[3]));
            }
            fits = predgen3_store_double(space, step->result, a.factor, a.exponent);
        }
    }
    return fits;
}

/* Unless there was an error, delivers the numbers in `slots` to the sink, with `values` as scratch
 * space. Frees the workspace's heap in either case. */
PREDGEN3_CALLED int predgen3_close(predgen3_space *space, int error, const uint16_t *slots, int count, predgen3_big *values,
                                   predgen3_sink *sink) {
    int result = error;
    if (!error) {
        for (int i = 0; i < count; i++) values[i] = predgen3_at(space, slots[i]);
        result = sink ? sink->take(sink, values) : predgen3_sign_of_big(values);
    }
    if (space->heap) free(space->heap);
    return result;
}
