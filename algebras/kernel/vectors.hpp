// Compiling a loop for several generations of processors, and choosing one at run time.
#pragma once

#include <cstddef>

// Whatever such a loop calls must be inlined into it, or it is compiled for the oldest.
#define INLINED __attribute__((always_inline))

// The loop is told how many bytes a vector has.
template <size_t BYTES>
struct Width {};

#if defined(__x86_64__)

inline bool has_vector_instructions() {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
           __builtin_cpu_supports("bmi2");
}

template <class Loop>
[[gnu::target("avx512f,avx512dq,fma,bmi,bmi2,lzcnt")]] void with_avx512(Loop loop) {
    loop(Width<64>());
}

template <class Loop>
[[gnu::target("avx2,fma,bmi,bmi2,lzcnt")]] void with_avx2(Loop loop) {
    loop(Width<32>());
}

// For a loop that gains nothing from the widest vectors, which slow the clock down.
template <class Loop>
void with_new_instructions(Loop loop) {
    if (has_vector_instructions()) with_avx2(loop);
    else loop(Width<16>());
}

template <class Loop>
void with_widest_vectors(Loop loop) {
    if (__builtin_cpu_supports("avx512dq")) with_avx512(loop);
    else with_new_instructions(loop);
}

#else

inline bool has_vector_instructions() {
#if defined(__aarch64__)
    return true;
#else
    return false;
#endif
}

void with_new_instructions(auto loop) { loop(Width<16>()); }
void with_widest_vectors(auto loop) { loop(Width<16>()); }

#endif
