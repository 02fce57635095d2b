// A polynomial on a grid, with its coefficients cut into signed digits that fit machine words.
#pragma once

#include "grid.hpp"

struct Digits {
    // Coefficients of more bits are better left to FLINT. No digits are narrower than 32.
    static constexpr size_t MOST_PLANES = 256, LONGEST = 32 * MOST_PLANES;

    Table<Grid::Key> keys;
    size_t planes = 0;

    // The digits of one place value, by term.
    const int64_t* plane(size_t place) const { return &words_[place * keys.size()]; }

    static size_t planes_for(size_t height, size_t width) {
        return height <= width ? 1 : (height + width - 1) / width;
    }

    // Digits have `width` bits, at most 62.
    void read(const Grid& grid, const Laurent& polynomial, size_t width) {
        grid.keys(polynomial, keys);
        read(polynomial.coefficients(), polynomial.height(), width);
    }

    // There is a key for each value already.
    void read(std::span<const Integer> values, size_t height, size_t width) {
        const size_t size = values.size();
        planes = planes_for(height, width);
        if (words_.size() < planes * size) words_.resize(planes * size);
        int64_t* words = words_.data();
        if (planes == 1)
            for (size_t i = 0; i < size; ++i) words[i] = values[i].small();
        else
            for (size_t i = 0; i < size; ++i) cut(values[i], width, words + i, size);
    }

    // The sum of `part(place) << place * width` over the places.
    static Integer joined(size_t places, size_t width, auto part) {
        Limb limbs[2 * MOST_PLANES + 8];
        size_t size = 0, filled = 0;
        __int128 carry = 0;
        unsigned __int128 pending = 0;
        for (size_t place = 0; place < places || (carry && carry != -1); ++place) {
            if (place < places) carry += part(place);
            pending |= (carry & ((Limb(1) << width) - 1)) << filled;
            carry >>= width;
            if ((filled += width) < 64) continue;
            limbs[size++] = pending;
            pending >>= 64;
            filled -= 64;
        }
        limbs[size++] = pending | Limb(carry) << filled;
        return from_twos_complement({limbs, size});
    }

    // Spoils the limbs.
    static Integer from_twos_complement(std::span<Limb> limbs) {
        const bool is_negative = limbs.back() >> 63;
        if (bool carry = true; is_negative)
            for (Limb& limb : limbs) carry = !(limb = ~limb + carry) && carry;
        int size = limbs.size();
        while (size && !limbs[size - 1]) --size;
        return Integer(gmp::Mpz{0, is_negative ? -size : size, limbs.data()});
    }

private:
    void cut(const Integer& value, size_t width, int64_t* out, size_t stride) const {
        const Integer::View view = value.view();
        const gmp::In number = view;
        auto limb = [&](size_t at) { return at < value.limbs() ? number->limbs[at] : 0; };
        for (size_t place = 0, bit = 0; place < planes; ++place, bit += width) {
            const auto both = (unsigned __int128)limb(bit / 64 + 1) << 64 | limb(bit / 64);
            const int64_t digit = Limb(both >> bit % 64) & ((Limb(1) << width) - 1);
            out[place * stride] = number->size < 0 ? -digit : digit;
        }
    }

    Table<int64_t> words_;
};
