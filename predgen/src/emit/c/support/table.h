/* The last exact tier: a table of steps, run on big numbers. */

/* An operation, the slot of its result, and those of its operands or the index of its leaf. */
typedef struct {
    char operation;
    uint16_t result, operands[4];
} predgen2_step;

static inline predgen2_estimate predgen2_estimate_at(const predgen2_space *space, size_t slot) {
    const predgen2_big a = predgen2_at(space, slot);
    return predgen2_estimate_of(&a);
}

/* Each input has 8 bytes, and is a finite double or an integer. Returns 0 for want of memory. */
PREDGEN2_CALLED int predgen2_run(predgen2_space *space, const predgen2_step *steps, int count, const void *inputs,
                                 const double *constants) {
    int fits = 1;
    for (const predgen2_step *step = steps; fits && step < steps + count; step++) {
        const char operation = step->operation;
        const uint16_t *at = step->operands;
        if (operation == '*') {
            fits = predgen2_store_product(space, step->result, at[0], at[1]);
        } else if (operation == '+' || operation == '-') {
            fits = predgen2_store_sum(space, step->result, at[0], at[1], operation == '-');
        } else if (operation == 'f' || operation == 'c') {
            double value;
            memcpy(&value, (const char *)(operation == 'f' ? inputs : constants) + 8 * at[0], sizeof value);
            fits = predgen2_store_double(space, step->result, value, 0);
        } else if (operation == 'i') {
            uint64_t value;
            memcpy(&value, (const char *)inputs + 8 * at[0], sizeof value);
            fits = predgen2_store_limb(space, step->result, value >> 63 ? 0 - value : value, (int)(value >> 63), 0);
        } else if (operation == 'n') {
            fits = predgen2_store_copy(space, step->result, at[0], 1);
        } else if (operation == '?') {
            const predgen2_big test = predgen2_at(space, at[0]);
            fits = predgen2_store_copy(space, step->result, at[2 + predgen2_sign_of_big(&test)], 0);
        } else {
            /* The leading bits of a number, or with 's' those of a surd. */
            predgen2_estimate a = predgen2_estimate_at(space, at[0]);
            if (operation == 's') {
                a = predgen2_surd(a, predgen2_estimate_at(space, at[1]), predgen2_estimate_at(space, at[2]), predgen2_estimate_at(space, at[3]));
            }
            fits = predgen2_store_double(space, step->result, a.factor, a.exponent);
        }
    }
    return fits;
}

/* Unless there was an error, delivers the numbers in these slots, through `values`. Frees the heap. */
PREDGEN2_CALLED int predgen2_close(predgen2_space *space, int error, const uint16_t *slots, int count, predgen2_big *values,
                                   predgen2_sink *sink) {
    int result = error;
    if (!error) {
        for (int i = 0; i < count; i++) values[i] = predgen2_at(space, slots[i]);
        result = sink ? sink->take(sink, values) : predgen2_sign_of_big(values);
    }
    if (space->heap) free(space->heap);
    return result;
}
