// Sums of products modulo sixteen odd numbers below 2^31, in vectors of a given width.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#include "vectors.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace montgomery {

constexpr size_t COUNT = 16;

struct alignas(64) Value : std::array<uint32_t, COUNT> {};

struct Moduli {
    Value values, negated_inverses;  // the latter modulo 2^32
};

template <size_t BYTES>
struct Vectors {
    typedef uint64_t Wide __attribute__((vector_size(BYTES)));
    typedef uint32_t Narrow __attribute__((vector_size(BYTES)));
};

// Multiplies the low halves. GCC does not find these instructions by itself.
inline void multiply(Vectors<16>::Wide& a, const Vectors<16>::Wide& b) {
    a = (a & UINT32_MAX) * (b & UINT32_MAX);
}
#if defined(__x86_64__)
[[gnu::target("avx2")]] inline void multiply(Vectors<32>::Wide& a, const Vectors<32>::Wide& b) {
    a = Vectors<32>::Wide(_mm256_mul_epu32(__m256i(a), __m256i(b)));
}
[[gnu::target("avx512f")]] inline void multiply(Vectors<64>::Wide& a, const Vectors<64>::Wide& b) {
    a = Vectors<64>::Wide(_mm512_maskz_mul_epu32(0xFF, __m512i(a), __m512i(b)));
}
#endif

// A factor, below its modulus, that is ready for many products.
template <size_t BYTES>
class Factor {
public:
    INLINED Factor(Width<BYTES>, const Value& factor, const Moduli& moduli) {
#pragma GCC unroll 8
        for (size_t i = 0; i < 2 * PARTS; ++i) {
            const unsigned shift = i % 2 * 32;  // the even lanes, then the odd ones
            load(factors_[i], factor, i / 2, shift);
            load(moduli_[i], moduli.values, i / 2, shift);
            load(cancellers_[i], moduli.negated_inverses, i / 2, shift);
            multiply(cancellers_[i], factors_[i]);
        }
    }

    // Adds the product, divided by 2^32.
    INLINED void add_product(Value& sum, const Value& value) const {
#pragma GCC unroll 4
        for (size_t part = 0; part < PARTS; ++part) {
            Wide halves[2], old;
#pragma GCC unroll 2
            for (size_t odd = 0; odd < 2; ++odd) {
                Wide product, multiple;
                load(product, value, part, 32 * odd);
                multiple = product;
                multiply(product, factors_[2 * part + odd]);
                multiply(multiple, cancellers_[2 * part + odd]);
                multiply(multiple, moduli_[2 * part + odd]);
                halves[odd] = product + multiple;
            }
            load(old, sum, part, 0);
            const Narrow modulus = Narrow(moduli_[2 * part]);
            Narrow total = Narrow(halves[0] >> 32 | halves[1]), less = total - modulus;
            total = (total < less ? total : less) + Narrow(old);
            less = total - modulus;
            total = total < less ? total : less;
            std::memcpy(&sum[part * COUNT / PARTS], &total, BYTES);
        }
    }

private:
    using Wide = typename Vectors<BYTES>::Wide;
    using Narrow = typename Vectors<BYTES>::Narrow;
    static constexpr size_t PARTS = sizeof(Value) / BYTES;

    // A copy, since GCC ignores `may_alias` on a type that a template names.
    INLINED static void load(Wide& out, const Value& value, size_t part, unsigned shift) {
        std::memcpy(&out, &value[part * COUNT / PARTS], BYTES);
        out >>= shift;
    }

    Wide factors_[2 * PARTS], moduli_[2 * PARTS], cancellers_[2 * PARTS];
};

}  // namespace montgomery
