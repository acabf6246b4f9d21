// The loops of peers/src/sites.rs. The macro SITE names the one that a library is built with.

#pragma once

#include <cstddef>
#include <cstdint>

namespace sites {

enum Site { stored, tested, stored_branch, tested_branch };

// Hands the least that a caller might use of an answer to an opaque reader.
inline void consume(int sign) { asm volatile("" : : "r"(sign > 0) : "memory"); }

template <class Floats>
void consume(const Floats &floats) {
    asm volatile("" : : "m"(floats) : "memory");
}

template <std::size_t Stride, class Result, class Answer>
void run(const double *calls, Result *results, std::size_t count, std::size_t mask, Answer answer) {
    for (std::size_t index = 0; index < count; ++index) {
        if constexpr (SITE == stored) {
            results[index] = answer(calls + Stride * index);
        } else if constexpr (SITE == tested) {
            consume(answer(calls + Stride * index));
        } else {
            const auto sign = answer(calls + Stride * (index ^ mask));
            if constexpr (SITE == stored_branch) results[index] = sign;
            if (sign > 0) {
                asm volatile("" ::: "memory");
                mask ^= 1;
            }
        }
    }
}

}  // namespace sites

// Exports a loop over calls of `stride` floats each. The expression finds them at `p`.
#define EXPORT(name, stride, Result, expression)                                                     \
    extern "C" __attribute__((visibility("default"))) void name(                                     \
        const double *calls, Result *results, std::size_t count, std::size_t mask) {                 \
        sites::run<stride>(calls, results, count, mask, [](const double *p) { return expression; }); \
    }

#define SIGNS(name, stride, expression) EXPORT(name, stride, std::int8_t, int(expression))
