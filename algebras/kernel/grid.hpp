// Kronecker's substitution: one number for each monomial in a box, in the order of the monomials.
#pragma once

#include "laurent.hpp"

// A product's key is the sum of its factors' keys, each counted from the corner of its own box.
class Grid {
public:
    using Key = uint64_t;

    explicit Grid(size_t variables) : axes_(variables) {}

    Key volume() const { return volume_; }

    // The least box that holds all the products.
    void cover(std::span<const LaurentArithmetic::Product> products) {
        for (size_t v = 0; v < axes_.size(); ++v) {
            Axis& axis = axes_[v] = {INT32_MAX, INT32_MIN};
            for (const auto& [a, b, _] : products) {
                axis.low = std::min(axis.low, a->range(v).low + b->range(v).low);
                axis.high = std::max(axis.high, a->range(v).high + b->range(v).high);
            }
            if (std::max(-axis.low, axis.high) > Laurent::LARGEST_EXPONENT) throw TooLarge();
            for (size_t i = 0; i < products.size() && axis.step != 1; ++i) {
                const Range &a = products[i].a->range(v), &b = products[i].b->range(v);
                for (int32_t gap : {a.step, b.step, a.low + b.low - axis.low})
                    refine(axis.step, gap);
            }
        }
        weigh();
    }

    // The dividend's box, with room for the divisor's steps.
    void cover(const Laurent& dividend, const Laurent& divisor) {
        for (size_t v = 0; v < axes_.size(); ++v) {
            const Range& range = dividend.range(v);
            axes_[v] = {range.low, range.high, std::gcd(range.step, divisor.range(v).step)};
        }
        weigh();
    }

    void keys(const Laurent& polynomial, Table<Key>& out) const {
        const size_t size = polynomial.size(), variables = axes_.size();
        out.assign(size, 0);
        Key* keys = out.data();
        for (size_t v = 0; v < variables; ++v) {
            const Axis axis = axes_[v];
            const int32_t low = polynomial.range(v).low, *exponents = polynomial.powers() + v;
            if (!polynomial.range(v).step) continue;
            for (size_t i = 0; i < size; ++i) keys[i] += axis.key(exponents[i * variables] - low);
        }
    }

    // One more than the greatest of its keys.
    Key extent(const Laurent& polynomial) const {
        Key key = 1;
        for (size_t v = 0; v < axes_.size(); ++v)
            key += axes_[v].key(polynomial.powers()[v] - polynomial.range(v).low);
        return key;
    }

    // The key of the corner of the product's box.
    Key corner(const Laurent& a, const Laurent& b) const {
        Key key = 0;
        for (size_t v = 0; v < axes_.size(); ++v)
            key += axes_[v].key(a.range(v).low + b.range(v).low - axes_[v].low);
        return key;
    }

    // The exponents of the keys. It takes no division for one that the key before had as well.
    void spell(std::span<const Key> keys, Table<int32_t>& exponents) const {
        const size_t variables = axes_.size();
        if (exponents.size() < keys.size() * variables) exponents.resize(keys.size() * variables);
        Poll::charge(4 * keys.size() * variables);
        Key outer = volume_;
        for (size_t v = 0; v < variables; outer = axes_[v++].weight) {
            const Axis axis = axes_[v];
            int32_t *out = exponents.data() + v, exponent = axis.low;
            Key box = 0, layer = 0;  // the first keys with these exponents before v, and up to v
            for (size_t i = 0; i < keys.size(); ++i) {
                const Key key = keys[i];
                if (key - layer >= axis.weight) {
                    if (key - box >= outer) box = key - key % outer;
                    const Key place = axis.weight == 1 ? key - box : (key - box) / axis.weight;
                    layer = box + place * axis.weight;
                    exponent = axis.low + int32_t(place) * axis.step;
                }
                out[i * variables] = exponent;
            }
        }
    }

    // Makes `step` divide `gap`.
    static void refine(int32_t& step, int32_t gap) {
        if (step != 1 && gap != step && gap && (!step || gap % step)) step = std::gcd(step, gap);
    }

private:
    struct Axis {
        int32_t low = 0, high = 0, step = 0, twos = 0;
        Key weight = 0, multiplier = 0;

        // An exact division by the step is a shift and a product with an inverse modulo 2^64.
        Key key(int32_t distance) const { return Key(distance >> twos) * multiplier; }
    };

    void weigh() {
        volume_ = 1;
        for (auto axis = axes_.rbegin(); axis != axes_.rend(); ++axis) {
            axis->step = std::max(axis->step, 1);
            axis->twos = std::countr_zero(uint32_t(axis->step));
            const Key odd = axis->step >> axis->twos;
            Key inverse = odd;
            while (inverse * odd != 1) inverse *= 2 - inverse * odd;
            axis->weight = volume_;
            axis->multiplier = volume_ * inverse;
            const Key places = (Key(axis->high - axis->low) >> axis->twos) * inverse + 1;
            if (__builtin_mul_overflow(volume_, places, &volume_) || volume_ >> 63)
                throw TooLarge();
        }
    }

    std::vector<Axis> axes_;
    Key volume_ = 0;
};
