// Sums of products of short polynomials with small coefficients, which most sums are.
#pragma once

#include "laurent.hpp"

// It works straight from the terms, in a box whose sides are powers of two and in single words.
class ShortSums {
public:
    using Products = std::span<const LaurentArithmetic::Product>;

    ShortSums(size_t variables, const Integer& modulus) : axes_(variables), modulus_(modulus) {}

    // Nothing if the sum is not short.
    std::optional<Laurent> sum(Products products) {
        if (!modulus_.is_small()) return {};
        // With a constant for their length, the loops over the variables vanish.
        if (axes_.size() == 1) return sum_in<1>(products);
        return axes_.size() == 2 ? sum_in<2>(products) : sum_in<0>(products);
    }

private:
    static constexpr size_t KEY_BITS = 14, MOST_WORK = 1 << 12, MOST_TERMS = 1 << 7;

    struct Axis {
        int32_t low, shift, mask;
    };

    template <size_t VARIABLES>
    std::optional<Laurent> sum_in(Products products) {
        const size_t variables = VARIABLES ? VARIABLES : axes_.size();
        size_t work = 0, height = 0;
        for (const auto& [a, b, factor] : products) {
            if (std::max(a->size(), b->size()) > MOST_TERMS) return {};
            work += a->size() * b->size();
            height = std::max(height, a->height() + b->height() + bit_length(factor));
        }
        if (work > MOST_WORK || height + std::bit_width(work) > 62) return {};
        const size_t volume = cover(products, variables);
        if (!volume) return {};
        if (sums_.size() < volume) sums_.resize(2 * volume);
        if (values_.size() < work)
            values_.resize(2 * work), exponents_.resize(2 * work * variables);
        Poll::charge(2 * work + volume / 64);

        uint64_t marks[(1 << KEY_BITS) / 64];  // of the cells that may not be zero
        const size_t words = (volume + 63) / 64;
        if (VARIABLES == 1 && volume <= 64) {
            for (const auto& product : products) add(product, variables, [](uint32_t) {});
            uint64_t marked = 0;
            for (size_t at = volume; at-- > 0;) marked = 2 * marked + (sums_[at] != 0);
            marks[0] = marked;
        } else {
            std::fill_n(marks, words, 0);
            for (const auto& product : products)
                add(product, variables, [&](uint32_t at) { marks[at / 64] |= Limb(1) << at % 64; });
        }
        return take({marks, words}, variables);
    }

    // The volume of the box, or 0 if it is too large.
    [[gnu::always_inline]] size_t cover(Products products, size_t variables) {
        size_t bits = 0, volume = 1;
        for (size_t v = variables; v-- > 0;) {
            int32_t low = INT32_MAX, high = INT32_MIN;
            for (const auto& [a, b, _] : products) {
                low = std::min(low, a->range(v).low + b->range(v).low);
                high = std::max(high, a->range(v).high + b->range(v).high);
            }
            const int width = std::bit_width(uint32_t(high - low));
            if (bits + width > KEY_BITS) return 0;
            axes_[v] = {low, int32_t(bits), (1 << width) - 1};
            volume += size_t(high - low) << std::exchange(bits, bits + width);
        }
        return volume;
    }

    [[gnu::always_inline]] void add(const LaurentArithmetic::Product& product, size_t variables,
                                    auto mark) {
        const Axis* axes = axes_.data();
        auto key = [&](auto exponent) {
            uint32_t total = exponent(variables - 1);
            for (size_t v = 0; v + 1 < variables; ++v)
                total += uint32_t(exponent(v)) << axes[v].shift;
            return total;
        };
        auto [a, b] = std::pair(product.a, product.b);
        if (a->size() > b->size()) std::swap(a, b);
        int64_t *sums = sums_.data(), factor = product.factor.small();
        const int32_t *left = a->powers(), *first_right = b->powers();
        const std::span seconds = b->coefficients();
        for (const Integer& first : a->coefficients()) {
            const uint32_t shift = key([&](size_t v) { return left[v] - axes[v].low; });
            const int64_t multiplier = first.small() * factor;
            const int32_t* right = first_right;
            for (const Integer& second : seconds) {
                const uint32_t at = shift + key([&](size_t v) { return right[v]; });
                sums[at] += multiplier * second.small();
                mark(at);
                right += variables;
            }
            left += variables;
        }
    }

    [[gnu::always_inline]] Laurent take(std::span<const uint64_t> marks, size_t variables) {
        const Axis* axes = axes_.data();
        int64_t *sums = sums_.data(), modulus = modulus_.small();
        int32_t* exponents = exponents_.data();
        Integer* values = values_.data();
        for (size_t word = marks.size(); word-- > 0;)
            for (uint64_t left = marks[word]; left;) {
                const int top = std::bit_width(left) - 1, at = 64 * word + top;
                left ^= uint64_t(1) << top;
                int64_t value = std::exchange(sums[at], 0);
                if (modulus && (value %= modulus) < 0) value += modulus;
                if (!value) continue;
                *values++ = value;
                for (size_t v = 0; v < variables; ++v)
                    *exponents++ = axes[v].low + (at >> axes[v].shift & axes[v].mask);
            }
        return {variables, exponents_.data(), {values_.data(), values}};
    }

    std::vector<Axis> axes_;
    const Integer modulus_;
    Table<int64_t> sums_;
    Table<int32_t> exponents_;
    Table<Integer> values_;
};
