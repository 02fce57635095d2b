// The Chinese remainder theorem, for several sets of sixteen primes with product M.
//
// The number with images r is the sum of y*M/p over the primes p, modulo M, where y = r*weight
// modulo p. So its ratio to M is the sum of y/p modulo 1, whose first limbs are cheap.
#pragma once

#include "primes.hpp"

class Chinese {
public:
    using Images = std::vector<Primes::Value>;

    explicit Chinese(std::vector<const Primes*> all) : rings(std::move(all)) {
        for (const Primes* ring : rings)
            for (uint32_t prime : ring->primes())
                primes.push_back(prime), modulus = modulus * prime;
        for (const Primes* ring : rings) {
            Primes::Value others = ring->one();
            for (uint32_t prime : primes) {
                Primes::Value factor = ring->image(prime);
                for (size_t k = 0; k < Primes::COUNT; ++k)
                    if (ring->primes()[k] == prime) factor[k] = ring->one()[k];
                others = ring->product(others, factor);
            }
            weights.push_back(ring->plain(ring->inverse(others)));
        }
    }

    const std::vector<const Primes*> rings;
    std::vector<uint32_t> primes;
    Integer modulus = 1;
    Images weights;

    // Weights times a number give the y of that multiple.
    void scale(Images& values, const Integer& factor) const {
        for (size_t i = 0; i < rings.size(); ++i)
            values[i] = rings[i]->product(values[i], rings[i]->image(factor));
    }

    void weigh(Images& values, const Images& scaled_weights) const {
        with_widest_vectors([&](auto width) INLINED {
            for (size_t i = 0; i < rings.size(); ++i)
                values[i] = rings[i]->product(width, scaled_weights[i], values[i]);
        });
    }
};

// Sums of y times a number for each prime, in so many limbs.
class Combinations {
public:
    Combinations(const Chinese& chinese, size_t limbs, auto number_for_prime)
        : limbs_(limbs), count_(chinese.primes.size()), table_(limbs * count_) {
        for (size_t k = 0; k < count_; ++k) {
            const Integer number = number_for_prime(chinese.primes[k]);
            const Integer::View view = number.view();
            for (size_t j = 0; j < number.limbs(); ++j)
                table_[j * count_ + k] = gmp::In(view)->limbs[j];
        }
    }

    // With each number cut down to its top limbs, as many as `sum` has. The last carry is lost.
    void combine(const Chinese::Images& ys, std::span<Limb> sum) const {
        Poll::charge(sum.size() * count_);
        const Limb* limbs = &table_[(limbs_ - sum.size()) * count_];
        unsigned __int128 carry = 0;
        for (Limb& limb : sum) {
            unsigned __int128 odd = 0;
            for (const Primes::Value& y : ys)
#pragma GCC unroll 8
                for (size_t k = 0; k < Primes::COUNT; k += 2, limbs += 2) {
                    carry += (unsigned __int128)limbs[0] * y[k];
                    odd += (unsigned __int128)limbs[1] * y[k + 1];
                }
            limb = Limb(carry += odd);
            carry >>= 64;
        }
    }

private:
    const size_t limbs_, count_;
    Table<Limb> table_;  // by limb, then by prime
};
