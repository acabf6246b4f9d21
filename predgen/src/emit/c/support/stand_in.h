PREDGEN3_INLINE double predgen3_of_real(REAL value) {
    return sizeof value == sizeof(float) ? predgen3_widen((float)value) : (double)value;
}

/* Converts an estimate, which is zero, normal or NaN, to REAL. To a float it is rounded away from
 * zero, so that its magnitude stays above half the true one, and is clamped into the normal
 * range. */
PREDGEN3_INLINE REAL predgen3_to_real(double value) {
    if (sizeof(REAL) == sizeof value) return (REAL)value;
    const uint64_t bits = predgen3_hide_bits(predgen3_bits(value)), size = bits & ~PREDGEN3_MINUS;
    const int64_t rank = (int64_t)((size + 0x1fffffffu) >> 29) - ((int64_t)(1023 - 127) << 23);
    uint32_t narrow = rank < 0x00800000 ? 0x00800000u : rank > 0x7f7fffff ? 0x7f7fffffu : (uint32_t)rank;
    narrow = size == 0 ? 0 : size >> 52 == 0x7ff ? 0x7fc00000u : narrow | (uint32_t)(bits >> 63) << 31;
    float result;
    memcpy(&result, &narrow, sizeof result);
    return (REAL)result;
}

PREDGEN3_OPEN_NAMESPACE

/* exactinit has nothing to set up, as no filter here needs the size of the domain. TetGen's
 * switches for inexact or unfiltered tests are ignored. */
#if defined(PREDGEN_GMSH)
void exactinit(REAL, REAL, REAL) {}
#elif defined(PREDGEN_TETGEN) && defined(PREDGEN_VOID_EXACTINIT)
PREDGEN3_PUBLIC void exactinit(int verbose, int noexact, int nofilter, REAL maxx, REAL maxy, REAL maxz) {
    (void)verbose, (void)noexact, (void)nofilter, (void)maxx, (void)maxy, (void)maxz;
}
#elif defined(PREDGEN_TETGEN)
/* Returns 1 if the bounding box is flat. */
PREDGEN3_PUBLIC int exactinit(int verbose, int noexact, int nofilter, REAL maxx, REAL maxy, REAL maxz) {
    (void)verbose, (void)noexact, (void)nofilter;
    return !(maxx > 0 && maxy > 0 && maxz > 0);
}
#else
PREDGEN3_PUBLIC void exactinit(void) {}
#endif
