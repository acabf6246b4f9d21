#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunused-function"
#elif defined(__GNUC__)
#pragma GCC diagnostic push
#if __GNUC__ >= 7
/* A static function may have the name of a built-in one. */
#pragma GCC diagnostic ignored "-Wbuiltin-declaration-mismatch"
#endif
#ifdef __cplusplus
/* In C++ no macro reveals an earlier `#pragma GCC optimize`, so any such options are reset. */
#pragma GCC push_options
#pragma GCC reset_options
#endif
#endif

/* Returned when an argument holds NaN or infinity. */
#define PREDGEN_NOT_FINITE 2
/* Returned when a divisor is zero. */
#define PREDGEN_ZERO_DENOMINATOR 3
/* Returned when malloc fails, by the few functions that say so. */
#define PREDGEN_OUT_OF_MEMORY 4
/* Returned when a square root is taken of a negative number. */
#define PREDGEN_NEGATIVE_RADICAND 5
/* Returned when a rounded integer does not fit its type. */
#define PREDGEN_OUT_OF_RANGE 6
