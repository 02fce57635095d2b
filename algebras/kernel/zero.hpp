// A point modulo a prime below 2^31, with no coordinate 0, at which some polynomial vanishes.
#pragma once

#include "laurent.hpp"

class Zero {
public:
    Zero(uint32_t prime, const std::vector<uint32_t>& point)
        : prime_(prime), reciprocal_(UINT64_MAX / prime) {
        for (uint32_t coordinate : point) powers_.push_back({1, coordinate});
    }

    // It polls only before it begins, since threads share the powers.
    bool is_zero_of(const Laurent& polynomial) {
        const size_t size = polynomial.size(), last = powers_.size() - 1;
        Poll::charge(size * (4 + last + polynomial.height() / 64) + polynomial.breadth());
        for (size_t v = 0; v <= last; ++v) {
            const Range& range = polynomial.range(v);
            for (auto& powers = powers_[v]; int32_t(powers.size()) <= range.high - range.low;)
                powers.push_back(reduced(uint64_t(powers.back()) * powers[1]));
        }
        // Exponents count from the least, which changes the value by a unit.
        auto power = [&](size_t v, const int32_t* exponents) {
            return powers_[v][exponents[v] - polynomial.range(v).low];
        };
        uint64_t total = 0;
        const uint32_t* last_powers = powers_[last].data();
        const int32_t *next = polynomial.powers(), low = polynomial.range(last).low;
        for (const Integer *value = polynomial.coefficients().data(), *end = value + size;
             value != end;) {
            const int32_t* own = next;
            __int128 line = 0;  // of the terms that differ only in the last exponent
            do {
                const int64_t small = value->is_small() ? value->small() : residue(*value);
                line += __int128(small) * int64_t(last_powers[next[last] - low]);
                next += last + 1;
            } while (++value != end && std::mismatch(own, own + last, next).first == own + last);
            uint64_t term = residue(line);
            for (size_t v = 0; v < last; ++v)
                if (const uint32_t factor = power(v, own); factor != 1)
                    term = reduced(term * factor);
            total += term;
        }
        return !reduced(total);
    }

private:
    uint64_t reduced(uint64_t a) const {
        const uint64_t rest = a - uint64_t((unsigned __int128)a * reciprocal_ >> 64) * prime_;
        return rest >= prime_ ? rest - prime_ : rest;
    }

    // These two go from 0 to the prime itself.
    uint64_t residue(const Integer& a) const {
        const Integer::View view = a.view();
        uint64_t rest = 0;
        for (size_t i = a.limbs(); i-- > 0;) {
            const Limb limb = gmp::In(view)->limbs[i];
            rest = reduced(reduced(rest << 32 | limb >> 32) << 32 | uint32_t(limb));
        }
        return a.is_negative() ? prime_ - rest : rest;
    }

    uint64_t residue(__int128 a) const {
        if (a < 0) return prime_ - residue(-a);
        return a >> 64 ? a % prime_ : reduced(a);
    }

    uint32_t prime_;
    uint64_t reciprocal_;
    std::vector<std::vector<uint32_t>> powers_;  // of each coordinate, as far as they were needed
};
