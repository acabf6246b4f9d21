/* A finite difference of a polynomial: its values at a few points, added up with integer weights.
 * It follows runtime/src/kernel/ties/stencil.rs of predgen's source. */

/* The cascade of the polynomial. It returns the sign or an error, and may fill `ball` with the filter's
 * value and radius. Given a sink, it delivers the exact value instead. */
typedef int (*predgen3_cascade)(const void *point, double ball[2], predgen3_sink *sink);

/* The most coordinates that take more than one value, and the most values that one takes. */
#define PREDGEN3_MOST_LINES 4
#define PREDGEN3_MOST_VALUES 4
/* What a stencil gives in place of the sign 0 when every one of its values is zero. */
#define PREDGEN3_OF_ZEROS (-3)

/* The values that one coordinate takes: `count` of them, a `step` apart. */
typedef struct {
    /* The coordinate's 8 bytes in the point, and the first value that they take. */
    void *coordinate;
    uint64_t first;
    double step;
    /* The coordinate now has the value with the index `place`. */
    int count, place;
    const signed char *weights;
} predgen3_line;

/* A grid of points near a tie. Where Rust copies the point, this moves it in place. Its coordinates are
 * doubles if `is_float`, and otherwise int64_t. That stays an argument, so that the compiler folds it. */
typedef struct {
    int length, points;
    predgen3_line lines[PREDGEN3_MOST_LINES];
} predgen3_stencil;

/* Adds a step that predgen3_coordinate_step chose to a coordinate, and returns whether the sum is exact. */
PREDGEN3_INLINE int predgen3_coordinate_plus(void *coordinate, int is_float, double step) {
    if (!is_float) {
        *(int64_t *)coordinate += predgen3_sign_bit(step) ? -1 : 1;
        return 1;
    }
    const double x = *(double *)coordinate;
    *(double *)coordinate = predgen3_add(x, step);
    return predgen3_equal(predgen3_sum_error(x, step), 0.0);
}

/* Makes a coordinate that is one step away take the values 1 to `count` steps away, with the weights for
 * the coefficient of `power`. Returns 0 if the stencil has no room. */
PREDGEN3_INLINE int predgen3_stencil_spread(predgen3_stencil *stencil, void *coordinate, double step, int power, int count) {
    /* The entry [n - 2][j - 1][k - 1] is (-1)^(k+1) C(n, k) / k^j, scaled by a positive number that makes
     * its row integers. The table covers n + j up to one more than PREDGEN3_MOST_VALUES. */
    static const signed char weights[3][3][PREDGEN3_MOST_VALUES] = {
        {{4, -1}, {8, -1}, {16, -1}}, {{18, -9, 2}, {108, -27, 4}}, {{48, -36, 16, -3}}};
    if (count == 1) return 1;
    if (count + power > PREDGEN3_MOST_VALUES + 1 || stencil->length == PREDGEN3_MOST_LINES) return 0;
    predgen3_line line = {coordinate, 0, step, count, 0, weights[count - 2][power - 1]};
    memcpy(&line.first, coordinate, 8);
    stencil->lines[stencil->length++] = line;
    stencil->points *= count;
    return 1;
}

/* This function and the next are Rust's `for_each`. The weight of the current point has at most four
 * factors below 2^7, so it cannot overflow. */
PREDGEN3_INLINE int32_t predgen3_stencil_weight(const predgen3_stencil *stencil) {
    int32_t weight = 1;
    for (int i = 0; i < stencil->length; i++) weight *= stencil->lines[i].weights[stencil->lines[i].place];
    return weight;
}

/* Moves to the next point, as an odometer would, and returns 1. After the last it is back at the first,
 * and returns 0. It returns PREDGEN3_UNDECIDED if a step is inexact. */
PREDGEN3_INLINE int predgen3_stencil_advance(predgen3_stencil *stencil, int is_float) {
    for (predgen3_line *line = stencil->lines; line < stencil->lines + stencil->length; line++) {
        if (++line->place < line->count) return predgen3_coordinate_plus(line->coordinate, is_float, line->step) ? 1 : PREDGEN3_UNDECIDED;
        memcpy(line->coordinate, &line->first, 8);
        line->place = 0;
    }
    return 0;
}

/* A sink whose context is a workspace. It adds slot 1 times the value to slot 0. */
PREDGEN3_CALLED int predgen3_take_multiple(predgen3_sink *sink, const predgen3_big *values) {
    predgen3_space *space = (predgen3_space *)sink->context;
    const int fits = predgen3_store(space, 2, values[0]) && predgen3_store_product(space, 2, 2, 1) && predgen3_store_sum(space, 0, 0, 2, 0);
    return fits ? 0 : PREDGEN_OUT_OF_MEMORY;
}

/* The exact sign of the sum, given that every step is exact. A workspace stands for Rust's accumulator. */
PREDGEN3_CALLED int predgen3_stencil_exact_sum(predgen3_stencil *stencil, predgen3_cascade cascade, const void *point, int is_float) {
    uint64_t words[1024];
    predgen3_space space = predgen3_open(words, 1024, 3);
    predgen3_sink sink = {predgen3_take_multiple, &space, {0.0, 0}};
    int error = predgen3_store_limb(&space, 0, 0, 0, 0) ? 0 : PREDGEN_OUT_OF_MEMORY;
    for (int is_left = 1; is_left && !error; is_left = predgen3_stencil_advance(stencil, is_float)) {
        const int32_t weight = predgen3_stencil_weight(stencil);
        const int fits = predgen3_store_limb(&space, 1, (uint64_t)(weight < 0 ? -weight : weight), weight < 0, 0);
        error = fits ? cascade(point, NULL, &sink) : PREDGEN_OUT_OF_MEMORY;
    }
    const uint16_t slot = 0;
    predgen3_big total;
    return predgen3_close(&space, error, &slot, 1, &total, NULL);
}

/* Adds `weight` times a term. Rounding that product adds 2.1 u times the partial sums to the error, and
 * predgen3_radius_of_sum has room for 7 u / 1.3 in all. A product with an integer is exact where it is
 * subnormal. */
PREDGEN3_INLINE void predgen3_push_multiple(predgen3_float_sum *total, int32_t weight, double term, double radius) {
    const double factor = PREDGEN3_GUARD((double)weight);
    predgen3_push(total, predgen3_mul(factor, term), predgen3_mul(predgen3_abs(factor), radius));
}

/* The sign of the sum, in floats or else exactly. It may also be PREDGEN3_OF_ZEROS, an error, or
 * PREDGEN3_UNDECIDED if a point does not fit. Unlike Rust's filter, the cascade here gives the exact sign
 * of each value with its ball. So zeros, and terms that agree in sign, need no exact sum. */
PREDGEN3_INLINE int predgen3_stencil_sum(predgen3_stencil *stencil, predgen3_cascade cascade, const void *point, int is_float) {
    if (stencil->length == 0) {
        double ball[2] = {0.0, 0.0};
        const int sign = cascade(point, ball, NULL);
        return sign == 0 ? PREDGEN3_OF_ZEROS : sign;
    }
    predgen3_float_sum total = {0.0, 0.0, 0.0};
    /* Bit 0 stands for a positive term, and bit 1 for a negative one. */
    int signs = 0, is_left;
    do {
        double ball[2] = {0.0, predgen3_infinity()};
        const int sign = cascade(point, ball, NULL);
        if (sign > 1) return sign;
        if (sign == 0) continue;
        const int32_t weight = predgen3_stencil_weight(stencil);
        predgen3_push_multiple(&total, weight, ball[0], ball[1]);
        signs |= (sign ^ weight) < 0 ? 2 : 1;
    } while ((is_left = predgen3_stencil_advance(stencil, is_float)) == 1);
    if (is_left == PREDGEN3_UNDECIDED) return PREDGEN3_UNDECIDED;
    if (signs != 3) return signs == 0 ? PREDGEN3_OF_ZEROS : signs == 1 ? 1 : -1;
    const int is_certain = !predgen3_flushes() && predgen3_greater(predgen3_abs(total.sum), predgen3_radius_of_sum(&total, 0));
    return is_certain ? predgen3_sign_of_nonzero(total.sum) : predgen3_stencil_exact_sum(stencil, cascade, point, is_float);
}
