/* Operations behind calls, for definitions that would take too long to compile with them inlined. */

PREDGEN2_FUSED double predgen2_fused_error(double a, double b) { return predgen2_product_error(a, b, 1); }
PREDGEN2_CALLED double predgen2_split_error(double a, double b) { return predgen2_product_error(a, b, 0); }

PREDGEN2_CALLED double predgen2_called_product_error(double a, double b) {
    return PREDGEN2_HAS_FMA ? predgen2_fused_error(a, b) : predgen2_split_error(a, b);
}

PREDGEN2_CALLED double predgen2_called_mul_add(double a, double b, double c) { return predgen2_mul_add(a, b, c, 0); }
PREDGEN2_CALLED double predgen2_called_sum_error(double a, double b) { return predgen2_sum_error(a, b); }
PREDGEN2_CALLED double predgen2_called_difference_error(double a, double b) { return predgen2_difference_error(a, b); }

PREDGEN2_CALLED void predgen2_called_sum(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b, int nb) {
    predgen2_sum(r, n, a, na, b, nb);
}

PREDGEN2_CALLED void predgen2_called_difference(uint64_t *r, int n, const uint64_t *a, int na, const uint64_t *b, int nb) {
    predgen2_difference(r, n, a, na, b, nb);
}

PREDGEN2_CALLED void predgen2_called_negation(uint64_t *r, int n, const uint64_t *a, int na) { predgen2_negation(r, n, a, na); }

PREDGEN2_CALLED void predgen2_called_choice(uint64_t *r, int n, const uint64_t *test, int nt, const uint64_t *a, int na,
                                            const uint64_t *b, int nb, const uint64_t *c, int nc) {
    predgen2_choice(r, n, test, nt, a, na, b, nb, c, nc);
}

PREDGEN2_CALLED int predgen2_called_top_exponent(const double *values, int count, int weight) {
    return predgen2_top_exponent(values, count, weight);
}

PREDGEN2_CALLED int predgen2_called_to_limbs(uint64_t *r, int length, const double *values, int count, int unit) {
    int exact = 1;
    for (int i = 0; exact && i < count; i++) exact = predgen2_shift_into_limbs(r + i * length, length, values[i], unit);
    return exact;
}

PREDGEN2_CALLED void predgen2_called_big_of_limbs(predgen2_big *value, uint64_t *r, const uint64_t *a, int length, int exponent) {
    predgen2_big_of_limbs(value, r, a, length, exponent);
}
