// Laurent polynomials in several variables, over ZZ or modulo a prime.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "integer.hpp"

// Thrown where exponents outgrow the machine words that hold them.
struct TooLarge {};

inline size_t bit_length(const Integer& a) {
    if (a.is_small()) return std::bit_width(uint64_t(std::abs(a.small())));
    return 64 * (a.limbs() - 1) + std::bit_width(gmp::In(a.view())->limbs[a.limbs() - 1]);
}

// The exponents that one variable has: from `low` to `high`, in multiples of `step` above `low`.
struct Range {
    int32_t low, high, step;

    int32_t width() const { return high - low; }
};

// It is immutable, and lies in one block of memory. The terms descend lexicographically.
class Laurent {
public:
    static constexpr int32_t LARGEST_EXPONENT = 1 << 16;

    Laurent() = default;  // zero
    // Each term has an exponent for each variable. The coefficients are moved; none is 0.
    Laurent(size_t variables, const int32_t* exponents, std::span<Integer> coefficients);
    Laurent(const std::vector<int32_t>& exponents, Integer coefficient)
        : Laurent(exponents.size(), exponents.data(), {&coefficient, 1}) {}
    Laurent(Laurent&& other) noexcept { *this = std::move(other); }
    Laurent& operator=(Laurent&& other) noexcept {
        std::swap(block_, other.block_);
        std::swap(shape_, other.shape_);
        return *this;
    }
    ~Laurent() {
        if (shape_.height > 62) std::destroy_n(block_, size());
        operator delete(block_);
    }

    size_t size() const { return shape_.size; }
    size_t height() const { return shape_.height; }  // the bits of the longest coefficient
    std::span<const Integer> coefficients() const { return {block_, size()}; }
    const Range& range(size_t variable) const { return ranges()[variable]; }
    const int32_t* powers(size_t term = 0) const { return exponents() + term * shape_.variables; }

    size_t breadth() const;  // the sum of the sides of its box
    bool is_constant() const;
    bool is_one() const { return size() == 1 && block_[0].is(1) && is_constant(); }
    bool operator==(const Laurent& other) const;

private:
    Range* ranges() const { return reinterpret_cast<Range*>(block_ + size()); }
    int32_t* exponents() const { return reinterpret_cast<int32_t*>(ranges() + shape_.variables); }

    Integer* block_ = nullptr;
    struct {
        uint32_t size = 0, variables = 0;
        size_t height = 0;
    } shape_;
};

// Room for the arithmetic of one caller. After any exception but `TooLarge` it must be dropped.
class LaurentArithmetic {
public:
    struct Product {
        const Laurent *a, *b;
        Integer factor = 1;
    };

    // The modulus is 0 or a prime.
    LaurentArithmetic(size_t variables, const Integer& modulus);
    ~LaurentArithmetic();

    Laurent sum(std::span<const Product> products);
    Laurent product(const Laurent& a, const Laurent& b, Integer factor = 1) {
        return sum(std::array{Product{&a, &b, std::move(factor)}});
    }

    // Nothing unless the division is exact. Neither is zero.
    std::optional<Laurent> quotient(const Laurent& dividend, const Laurent& divisor);

private:
    class Workspace;
    const std::unique_ptr<Workspace> workspace_;
};
