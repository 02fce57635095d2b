// Sums of products modulo sixteen odd numbers below 2^31, in vectors of a given width.
#pragma once

#include <array>
#include <cstdint>

#include "vectors.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace montgomery {

constexpr size_t COUNT = 16;

struct alignas(64) Value : std::array<uint32_t, COUNT> {};
// The even lanes, then the odd ones. Each is below its modulus times 2^32.
struct alignas(64) Sum : std::array<uint64_t, COUNT> {};

struct Moduli {
    Value values, negated_inverses;  // the latter modulo 2^32
};

template <size_t BYTES>
struct Vectors {
    typedef uint64_t Wide __attribute__((vector_size(BYTES), may_alias));
    typedef uint32_t Narrow __attribute__((vector_size(BYTES), may_alias));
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

// A factor that is ready for many products.
template <size_t BYTES>
class Factor {
public:
    INLINED Factor(Width<BYTES>, const Value& factor, const Moduli& moduli) {
#pragma GCC unroll 4
        for (size_t i = 0; i < PARTS; ++i) {
            const Wide own = wide(&factor)[i], modulus = wide(&moduli.values)[i];
            factors_[i] = own, factors_[PARTS + i] = own >> 32;
            folds_[i] = modulus << 32, folds_[PARTS + i] = modulus >> 32 << 32;
        }
    }

    // One of the two factors is below its modulus.
    INLINED void add_product(Sum& sum, const Value& value) const {
#pragma GCC unroll 8
        for (size_t i = 0; i < 2 * PARTS; ++i) {
            Wide product = wide(&value)[i % PARTS] >> i / PARTS * 32;
            multiply(product, factors_[i]);
            const Narrow total = Narrow(wide(&sum)[i] + product), less = total - Narrow(folds_[i]);
            reinterpret_cast<Wide*>(&sum)[i] = Wide(total < less ? total : less);
        }
    }

private:
    using Wide = typename Vectors<BYTES>::Wide;
    using Narrow = typename Vectors<BYTES>::Narrow;
    static constexpr size_t PARTS = sizeof(Value) / BYTES;

    INLINED static const Wide* wide(const void* data) { return static_cast<const Wide*>(data); }

    Wide factors_[2 * PARTS], folds_[2 * PARTS];
};

// Divides by 2^32.
template <size_t BYTES>
INLINED inline void reduce(Width<BYTES>, const Sum& sum, const Moduli& moduli, Value& result) {
    using Wide = typename Vectors<BYTES>::Wide;
    using Narrow = typename Vectors<BYTES>::Narrow;
    constexpr size_t PARTS = sizeof(Value) / BYTES;
#pragma GCC unroll 4
    for (size_t i = 0; i < PARTS; ++i) {
        const Wide modulus = reinterpret_cast<const Wide*>(&moduli.values)[i];
        const Wide inverse = reinterpret_cast<const Wide*>(&moduli.negated_inverses)[i];
        Wide both{};
#pragma GCC unroll 2
        for (size_t odd = 0; odd < 2; ++odd) {
            const Wide own = reinterpret_cast<const Wide*>(&sum)[odd * PARTS + i];
            Wide multiple = own;
            multiply(multiple, inverse >> 32 * odd);
            multiply(multiple, modulus >> 32 * odd);
            both |= (own + multiple) >> (32 - 32 * odd);
        }
        const Narrow high = Narrow(both), less = high - Narrow(modulus);
        reinterpret_cast<Narrow*>(&result)[i] = high < less ? high : less;
    }
}

}  // namespace montgomery
