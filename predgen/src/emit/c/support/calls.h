/* Wrappers that are not inlined, for definitions that would otherwise take too long to compile. */

PREDGEN3_FUSED double predgen3_fused_error(double a, double b) { return predgen3_product_error(a, b, 1); }
PREDGEN3_CALLED double predgen3_split_error(double a, double b) { return predgen3_product_error(a, b, 0); }

PREDGEN3_CALLED double predgen3_called_product_error(double a, double b) {
    return PREDGEN3_HAS_FMA ? predgen3_fused_error(a, b) : predgen3_split_error(a, b);
}

PREDGEN3_CALLED double predgen3_called_mul_add(double a, double b, double c) { return predgen3_mul_add(a, b, c, 0); }
PREDGEN3_CALLED double predgen3_called_sum_error(double a, double b) { return predgen3_sum_error(a, b); }
PREDGEN3_CALLED double predgen3_called_difference_error(double a, double b) { return predgen3_difference_error(a, b); }

PREDGEN3_CALLED void predgen3_called_sum(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b, int nb) {
    predgen3_sum(r, n, a, na, b, nb);
}

PREDGEN3_CALLED void predgen3_called_difference(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b, int nb) {
    predgen3_difference(r, n, a, na, b, nb);
}

PREDGEN3_CALLED void predgen3_called_negation(uint64_t *r, int n, const uint64_t *a, int na) { predgen3_negation(r, n, a, na); }

PREDGEN3_CALLED void predgen3_called_choice(uint64_t *r, int n, const uint64_t *test, int nt, const uint64_t *a, int na,
                                            const uint64_t *b, int nb, const uint64_t *c, int nc) {
    predgen3_choice(r, n, test, nt, a, na, b, nb, c, nc);
}

PREDGEN3_CALLED int predgen3_called_top_exponent(const double *values, int count, int weight) {
    return predgen3_top_exponent(values, count, weight);
}

PREDGEN3_CALLED int predgen3_called_to_limbs(uint64_t *r, int length, const double *values, int count, int unit) {
    int exact = 1;
    for (int i = 0; exact && i < count; i++) exact = predgen3_shift_into_limbs(r + i * length, length, values[i], unit);
    return exact;
}

PREDGEN3_CALLED void predgen3_called_big_of_limbs(predgen3_big *value, uint64_t *r, const uint64_t *a, int length, int exponent) {
    predgen3_big_of_limbs(value, r, a, length, exponent);
}
