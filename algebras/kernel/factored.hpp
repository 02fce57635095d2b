// Rational functions with factored denominators, which cancel without any gcd of polynomials.
#pragma once

#include <deque>
#include <map>

#include "flint_forms.hpp"  // Python's header must come first

// Exponents of irreducible polynomials, by descending number. None is 0.
struct Power {
    uint32_t factor;
    int32_t exponent;
    auto operator<=>(const Power&) const = default;
};
using Powers = std::vector<Power>;

// numerator / (scalar * powers), in lowest terms. The scalar is positive, and 1 modulo a prime.
struct Factored {
    Laurent numerator;
    Integer scalar = 1;
    Powers powers;
};

// The irreducible polynomials that one computation has met in denominators.
//
// Other threads may add to them whenever Python runs, and so at any poll.
struct Irreducibles {
    struct Factor {
        Laurent polynomial;
        std::optional<Zero> zero;
    };

    std::deque<Factor> factors;
    std::map<Powers, std::shared_ptr<const Laurent>> products;  // a cache
    size_t cached_words = 0;
};

// Room for the arithmetic of one caller. After any exception but `TooLarge` it must be dropped.
class FactoredArithmetic {
public:
    struct Product {
        const Factored *a, *b;
        bool is_negated;
    };

    FactoredArithmetic(const FlintForms& flint, Irreducibles& known);

    Factored sum(std::span<const Product> products);

    // For a pair in lowest terms.
    Factored fraction(const Laurent& numerator, Laurent denominator);

    // Its exponents may be negative, which only `sum` accepts.
    Factored inverse(const Factored& a);

    // The numerator and the denominator as polynomials in lowest terms, unless they are too large.
    std::optional<std::pair<Laurent, Laurent>> expanded(const Factored& a, bool is_negated);

    // As the ring keeps it, whatever its size.
    nb::object element(const Factored& a);

private:
    // A stretch of `products_`, over one of `denominators_`.
    struct Part {
        size_t begin, size;
        Powers* powers;
    };

    Factored sum_of_fractions(std::span<const Product> products);
    Part sum_of(std::span<const Part> parts);
    void join_nearest();
    Part joined(Part a, Part b);
    void extend(Part& part);
    void cancel(Factored& a, std::span<const Product> products);
    bool divide_out(Laurent& polynomial, uint32_t factor);
    uint32_t number_of(Laurent factor);
    std::shared_ptr<const Laurent> product_of(const Powers& powers);

    const FlintForms& flint_;
    Irreducibles& known_;
    LaurentArithmetic polynomials_;
    const Laurent one_;

    // Of the sum at hand.
    Table<Powers> denominators_;
    Table<size_t> order_;
    Table<Part> parts_;
    Table<LaurentArithmetic::Product> products_;
    Table<std::shared_ptr<const Laurent>> held_;  // what `products_` point to, if not to operands
    Powers common_, lacking_;
};
