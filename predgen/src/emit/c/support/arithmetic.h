/* Operations that round as IEEE 754 says, whatever the compiler's flags. Kernels apply no C
 * operator to floats except negation, which is exact.
 *
 * A compiler rewrites arithmetic by what it knows of the operands: that one is a product, a sum, a
 * constant, or never NaN. So each operand is hidden from it, and a lone operation on unknown values
 * can only be compiled to its own instruction. */

#if defined(PREDGEN3_GNU) && defined(__SSE2_MATH__)
#define PREDGEN3_REGISTER "x"
#elif defined(PREDGEN3_GNU) && defined(__ARM_FP) && (__ARM_FP + 0) & 8
#define PREDGEN3_REGISTER "w"
#elif defined(PREDGEN3_GNU) && defined(__riscv_flen) && __riscv_flen + 0 >= 64
#define PREDGEN3_REGISTER "f"
#elif defined(PREDGEN3_GNU) && defined(__powerpc64__) && !defined(_SOFT_FLOAT)
#define PREDGEN3_REGISTER "d"
#elif defined(PREDGEN3_GNU) && defined(__wasm__) && __clang_major__ + 0 >= 14
#define PREDGEN3_REGISTER "r"
#endif

/* Returns the same value, but the compiler knows nothing about it. Where the value can stay in a
 * register, this costs no instruction. */
PREDGEN3_INLINE double predgen3_hide(double value) {
#ifdef PREDGEN3_REGISTER
    __asm__("" : "+" PREDGEN3_REGISTER(value));
    return value;
#else
    volatile double hidden = value;
    return hidden;
#endif
}

/* Hides a result that only an unsafe flag would let the compiler rewrite. Products are always
 * hidden, since most compilers fuse them with sums by default. */
#ifdef PREDGEN3_MAY_REWRITE
#define PREDGEN3_GUARD(value) predgen3_hide(value)
#else
#define PREDGEN3_GUARD(value) (value)
#endif

PREDGEN3_INLINE uint64_t predgen3_bits(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* Hides an integer. A compiler may assume that NaN and infinity never occur, so it must not see
 * that these bits belong to a float. */
PREDGEN3_INLINE uint64_t predgen3_hide_bits(uint64_t bits) {
#ifndef PREDGEN3_MAY_REWRITE
    return bits;
#elif defined(PREDGEN3_GNU) && (defined(__LP64__) || defined(_WIN64) || defined(__wasm__))
    __asm__("" : "+r"(bits));
    return bits;
#else
    volatile uint64_t hidden = bits;
    return hidden;
#endif
}

PREDGEN3_INLINE double predgen3_from_bits(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

PREDGEN3_INLINE double predgen3_infinity(void) { return predgen3_from_bits(predgen3_hide_bits((uint64_t)0x7ff << 52)); }
PREDGEN3_INLINE double predgen3_nan(void) { return predgen3_from_bits(predgen3_hide_bits((uint64_t)0xfff << 51)); }

/* A compiler that ignores NaN folds x - x to zero, and so would lose a NaN that is passed as two
 * arguments. Only such a compiler finds the test below constant. It then gets a volatile copy,
 * which it cannot prove equal to another input. */
PREDGEN3_INLINE double predgen3_distinct(double value) {
#ifdef PREDGEN3_GNU
    if (__builtin_constant_p(value - value)) {
        volatile double copy = value;
        return copy;
    }
#endif
    return value;
}

#if defined(__clang__) && defined(PREDGEN3_GNU) && defined(__SSE2_MATH__) && __clang_major__ >= 14
/* Here a pragma protects the sums, which unlike hiding leaves them free to be vectorised. Clang 14
 * ignores that pragma on ARM and WebAssembly, and everywhere for calls, `asm`, negation and `?:`.
 * An input needs no hiding: Clang fuses only a product that has one use, and the cold path is a
 * second use of every input. */
#pragma float_control(precise, on, push)
PREDGEN3_INLINE double predgen3_input(double value) { return value; }
PREDGEN3_INLINE double predgen3_add(double a, double b) { return a + b; }
PREDGEN3_INLINE double predgen3_sub(double a, double b) { return a - b; }
PREDGEN3_INLINE double predgen3_mul(double a, double b) { return predgen3_hide(a * b); }
#pragma float_control(pop)
#else
/* An input is hidden because it may be a product or a constant in the caller. */
PREDGEN3_INLINE double predgen3_input(double value) { return predgen3_distinct(predgen3_hide(value)); }
PREDGEN3_INLINE double predgen3_add(double a, double b) { return PREDGEN3_GUARD(a + b); }
PREDGEN3_INLINE double predgen3_sub(double a, double b) { return PREDGEN3_GUARD(a - b); }
PREDGEN3_INLINE double predgen3_mul(double a, double b) { return predgen3_hide(a * b); }
#endif

/* Reads an input in the cold path, where the call has already hidden the caller's products. */
#if defined(PREDGEN3_GNU) && !defined(__clang__)
PREDGEN3_INLINE double predgen3_cold_input(double value) { return predgen3_distinct(value); }
#else
PREDGEN3_INLINE double predgen3_cold_input(double value) { return predgen3_input(value); }
#endif

PREDGEN3_INLINE double predgen3_abs(double value) { return fabs(value); }
PREDGEN3_INLINE double predgen3_select(int test, double a, double b) { return test ? a : b; }

/* If an operand is NaN, this may return either one. That is safe, as the stage's value or size is
 * then NaN too, and it declines. */
PREDGEN3_INLINE double predgen3_max(double a, double b) { return a > b ? a : b; }

/* On these processors -mrecip would allow estimates of reciprocals and roots, so the exact
 * instructions are named. */
#if defined(PREDGEN3_REGISTER) && defined(__aarch64__)
#define PREDGEN3_DIV "fdiv %d0, %d1, %d2"
#define PREDGEN3_SQRT "fsqrt %d0, %d0"
#elif defined(PREDGEN3_REGISTER) && defined(__powerpc64__)
#define PREDGEN3_DIV "fdiv %0, %1, %2"
#define PREDGEN3_SQRT "fsqrt %0, %0"
/* On the following ones, naming the instruction saves a call to the library. */
#elif defined(PREDGEN3_GNU) && defined(__SSE2_MATH__) && defined(__AVX__)
#define PREDGEN3_SQRT "vsqrtsd %0, %0, %0"
#elif defined(PREDGEN3_GNU) && defined(__SSE2_MATH__)
#define PREDGEN3_SQRT "sqrtsd %0, %0"
#elif defined(PREDGEN3_REGISTER) && defined(__wasm__)
#define PREDGEN3_SQRT "local.get %0\n\tf64.sqrt\n\tlocal.set %0"
#elif defined(PREDGEN3_REGISTER) && defined(__riscv)
#define PREDGEN3_SQRT "fsqrt.d %0, %0"
#elif defined(PREDGEN3_REGISTER) && defined(__arm__)
#define PREDGEN3_SQRT "vsqrt.f64 %P0, %P0"
#endif

PREDGEN3_INLINE double predgen3_div(double a, double b) {
#if defined(PREDGEN3_DIV)
    __asm__(PREDGEN3_DIV : "=" PREDGEN3_REGISTER(a) : PREDGEN3_REGISTER(a), PREDGEN3_REGISTER(b));
    return a;
#elif defined(PREDGEN3_REGISTER)
    /* The operands are hidden together, so that no two quotients seem to share a divisor, and the
     * compiler cannot multiply both by one reciprocal. */
    __asm__("" : "+" PREDGEN3_REGISTER(a), "+" PREDGEN3_REGISTER(b));
    return predgen3_hide(a / b);
#else
    /* The quotient is always hidden, as a division by a power of two becomes a product, which could
     * be fused. */
    return predgen3_hide(a / PREDGEN3_GUARD(b));
#endif
}

#ifdef PREDGEN3_SQRT
PREDGEN3_INLINE double predgen3_sqrt(double value) {
    __asm__(PREDGEN3_SQRT : "+" PREDGEN3_REGISTER(value));
    return value;
}
#elif defined(_M_X64) && !defined(PREDGEN_PORTABLE)
/* Microsoft's compiler has no `asm`, but has an intrinsic for the instruction. */
#include <emmintrin.h>
PREDGEN3_INLINE double predgen3_sqrt(double value) {
    return predgen3_hide(_mm_cvtsd_f64(_mm_sqrt_sd(_mm_setzero_pd(), _mm_set_sd(value))));
}
#else
/* A library's root may be rounded twice, as MinGW's is. So it serves only as a guess, which integer
 * arithmetic then corrects. */
PREDGEN3_CALLED double predgen3_sqrt(double value) {
    const uint64_t bits = predgen3_hide_bits(predgen3_bits(value)), one = (uint64_t)1 << 52;
    if (bits << 1 == 0 || bits == 0x7ff * one) return value;
    if (bits > 0x7ff * one) return predgen3_nan();
    /* Write the value as m 2^(exponent - 1075), with m from 2^52 to 2^54 and an odd exponent. */
    uint64_t m = bits < one ? bits << 1 : (bits & (one - 1)) | one;
    int exponent = (int)(bits >> 52);
    for (; m < one || exponent % 2 == 0; exponent--) m <<= 1;
    /* The integer q is the nearest to the root of m 2^52 exactly when -q < m 2^52 - q^2 <= q. The
     * last 64 bits of that remainder determine it, provided that the guess is within 500 of the
     * answer. */
    uint64_t q = (uint64_t)(int64_t)predgen3_mul(PREDGEN3_GUARD(sqrt((double)(int64_t)m)), 67108864.0);
    while ((q - ((m << 52) - q * q)) >> 63) q++;
    while (((m << 52) - q * q + q - 1) >> 63) q--;
    return predgen3_from_bits((uint64_t)((exponent + 1021) / 2) * one + q);
}
#endif

/* a b + c, rounded once. It is called only where PREDGEN3_HAS_FMA holds, and must be one
 * instruction, since a library's `fma` may round twice, as MinGW's does. The built-in compiles to
 * one at any level of optimisation, except that on some systems Clang calls the library so that it
 * can set errno. */
#if defined(PREDGEN3_GNU) && defined(__clang__) && !defined(__NO_MATH_ERRNO__) && defined(__SSE2_MATH__)
PREDGEN3_INLINE double predgen3_fma(double a, double b, double c) {
    __asm__("vfmadd231sd {%2, %1, %0|%0, %1, %2}" : "+x"(c) : "x"(a), "x"(b));
    return c;
}
#elif defined(PREDGEN3_REGISTER) && defined(__clang__) && !defined(__NO_MATH_ERRNO__) && defined(__aarch64__)
PREDGEN3_INLINE double predgen3_fma(double a, double b, double c) {
    __asm__("fmadd %d0, %d1, %d2, %d3" : "=w"(c) : "w"(a), "w"(b), "w"(c));
    return c;
}
#elif defined(PREDGEN3_GNU)
PREDGEN3_INLINE double predgen3_fma(double a, double b, double c) { return predgen3_hide(__builtin_fma(a, b, c)); }
#else
/* No stage calls this without the instruction. If one did, the NaN would make it decline. */
PREDGEN3_INLINE double predgen3_fma(double a, double b, double c) { return (void)a, (void)b, (void)c, predgen3_nan(); }
#endif
