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
/* Returned, as an answer and not as an error, when the result is `None`. */
#define PREDGEN_NONE 7
/* Returned when an index is outside its array. */
#define PREDGEN_INDEX_OUT_OF_BOUNDS 8
/* Returned when an `unwrap`, an `assert!` or a `panic!` of the definition fails. */
#define PREDGEN_ASSERTION_FAILED 9
/* Returned when a value that started as an infinity is still one where a number is needed. */
#define PREDGEN_INFINITE 10
