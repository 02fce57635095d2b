// Guessing a row of fractions from its images modulo several primes. Nothing here is trusted.
#pragma once

#include <optional>

#include "chinese.hpp"
#include "images.hpp"

class Reconstruction {
public:
    // A fraction is taken if it is shorter than the product of the primes by `margin` bits.
    Reconstruction(std::vector<const Primes*> rings, size_t margin)
        : margin_(margin),
          chinese_(std::move(rings)),
          modulus_(chinese_.modulus),
          cofactors_(chinese_, modulus_.limbs() + 1,
                     [&](uint32_t prime) { return modulus_ / prime; }) {}

    // Numerators over one denominator, from monic rows.
    std::optional<OwnedRow<Integer>> row(Entries entries) const {
        OwnedRow<Integer> result;
        Integer denominator = 1;
        Chinese::Images weights = chinese_.weights, ys;
        std::vector<Limb> sum(modulus_.limbs() + 1);
        for (Column column; (column = entries.take(ys)) != Support::END;) {
            chinese_.weigh(ys, weights);
            cofactors_.combine(ys, sum);
            const Integer residue = Integer::from_limbs(sum) % modulus_;
            Integer value =
                residue.bits() + margin_ > modulus_.bits() ? residue + -modulus_ : residue;
            if (value.bits() + margin_ > modulus_.bits()) {
                auto found = fraction(residue);
                if (!found) return std::nullopt;
                value = std::move(found->first);
                denominator = denominator * found->second;
                if (denominator.bits() + margin_ > modulus_.bits()) return std::nullopt;
                chinese_.scale(weights, found->second);
                for (Integer& earlier : result.values) earlier = earlier * found->second;
            }
            if (!value.is(0)) result.append(column, std::move(value));
        }
        return result;
    }

private:
    using Pair = std::array<Integer, 2>;

    // Euclid's algorithm keeps rest = factor * residue. A long quotient means that both are short.
    std::optional<std::pair<Integer, Integer>> fraction(const Integer& residue) const {
        Pair rests{modulus_, residue}, factors{0, 1};
        while (!rests[1].is(0)) {
            if (rests[1].bits() + margin_ <= rests[0].bits())
                return factors[1].is_negative() ? std::pair(-rests[1], -factors[1])
                                                : std::pair(rests[1], factors[1]);
            const auto [s, t, u, v] = next_steps(rests);
            for (Pair* pair : {&rests, &factors}) {
                const auto& [a, b] = *pair;
                *pair = {s * a + t * b, u * a + v * b};
            }
        }
        return std::nullopt;
    }

    // Lehmer's way: all the steps that the leading bits decide, or else one.
    static GcdMatrix<Integer> next_steps(const Pair& rests) {
        const size_t shift = std::max<size_t>(rests[0].bits(), 61) - 61;
        int64_t a = rests[0].bits_from(shift), b = rests[1].bits_from(shift), s = 1, t = 0, u = 0,
                v = 1;
        while (b + u > 0 && b + v > 0 && std::abs(v) < 1 << 30) {
            const int64_t quotient = (a + s) / (b + u);
            if (quotient != (a + t) / (b + v) || quotient >> 30) break;
            a = std::exchange(b, a - quotient * b);
            s = std::exchange(u, s - quotient * u);
            t = std::exchange(v, t - quotient * v);
        }
        if (t) return {s, t, u, v};
        return {0, 1, 1, -divmod(rests[0], rests[1]).first};
    }

    const size_t margin_;
    const Chinese chinese_;
    const Integer& modulus_;
    const Combinations cofactors_;
};
