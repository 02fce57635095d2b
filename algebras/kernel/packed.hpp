// Long dense polynomials as single integers, which GMP multiplies and divides faster than we can.
#pragma once

#include <cmath>

#include "digits.hpp"

// The coefficient of key k counts 2^(64 * limbs * k). All are less than half of 2^(64 * limbs).
class Packer {
public:
    Packer(const Grid& grid, size_t height) : limbs(height / 64 + 1), grid_(grid) {}

    const size_t limbs;

    // Whether it is faster than going by digits, for a sum and for a quotient.
    bool gains_on(std::span<const LaurentArithmetic::Product> products) const {
        double gain = -64.0 * grid_.volume() * limbs;
        for (const auto& [a, b, _] : products) gain += cost_by_digits(*a, *b) - cost(*a, *b);
        return gain > 0;
    }

    bool gains_on(const Laurent& dividend, const Laurent& divisor) const {
        return 3 * cost(dividend, divisor) < cost_by_digits(dividend, divisor);
    }

    Integer packed(const Laurent& polynomial, Grid::Key shift = 0) {
        grid_.keys(polynomial, keys_);
        Table<Limb> all((shift + keys_[0] + 1) * limbs);
        bool borrows = false;
        Limb* filled = all.data();
        for (size_t i = keys_.size(); i-- > 0;) {
            Poll::charge(8 * limbs);
            const Integer& value = polynomial.coefficients()[i];
            const Integer::View view = value.view();
            Limb* start = &all[(shift + keys_[i]) * limbs];
            if (borrows) std::fill(filled, start, ~Limb(0));
            filled = start + limbs;
            std::copy_n(gmp::In(view)->limbs, value.limbs(), start);
            if (value.is_negative()) {  // -x is ~x + 1
                for (Limb* limb = start; limb != filled; ++limb) *limb = ~*limb;
                if (!borrows)
                    while (!++*start++) {
                    }
            } else if (borrows) {
                while (!(*start++)--) {
                }
            }
            borrows = value.is_negative();
        }
        return Digits::from_twos_complement(all);
    }

    // The terms by descending key, with the keys moved by `shift`.
    void unpack(const Integer& number, Grid::Key shift, Table<Grid::Key>& keys,
                Table<Integer>& values) const {
        const Integer::View view = number.view();
        Table<Limb> all((number.limbs() / limbs + 2) * limbs);
        std::copy_n(gmp::In(view)->limbs, std::abs(gmp::In(view)->size), all.begin());
        keys.clear();
        values.clear();
        bool carry = false;
        for (size_t start = 0; start < all.size(); start += limbs) {
            Poll::charge(8 * limbs + 32);
            const std::span<Limb> own(&all[start], limbs);
            for (Limb& limb : own) carry = carry && !++limb;
            carry = carry || own.back() >> 63;
            Integer value = Digits::from_twos_complement(own);
            if (value.is(0)) continue;
            keys.push_back(shift + start / limbs);
            values.push_back(number.is_negative() ? -std::move(value) : std::move(value));
        }
        std::ranges::reverse(keys);
        std::ranges::reverse(values);
    }

private:
    // Of a product, in the time that one of two digits takes.
    double cost(const Laurent& a, const Laurent& b) const {
        const auto [less, more] = std::minmax({grid_.extent(a) * limbs, grid_.extent(b) * limbs});
        return more * (16 + std::min<double>(less, 16 * std::pow(less, 0.42)));
    }

    static double cost_by_digits(const Laurent& a, const Laurent& b) {
        return double(a.size() * (a.height() / 52 + 1)) * (b.size() * (b.height() / 52 + 1));
    }

    const Grid& grid_;
    Table<Grid::Key> keys_;
};
