#include "laurent.hpp"

#include "cells.hpp"
#include "packed.hpp"
#include "short_sums.hpp"

Laurent::Laurent(size_t variables, const int32_t* given, std::span<Integer> values) : Laurent() {
    const size_t count = values.size() * variables;
    if (!count) return;
    if (count >> 32) throw std::bad_alloc();
    const size_t bytes = values.size_bytes() + variables * sizeof(Range) + count * sizeof(int32_t);
    Poll::allocating(256 + bytes);
    block_ = static_cast<Integer*>(operator new(bytes));
    uint64_t small = 0;
    size_t height = 0;
    for (Integer* out = block_; Integer& value : values) {
        if (value.is_small()) small |= std::abs(value.small());
        else height = std::max(height, bit_length(value));
        std::construct_at(out++, std::move(value));
    }
    shape_ = {uint32_t(values.size()), uint32_t(variables),
              std::max<size_t>(height, std::bit_width(small))};
    std::copy_n(given, count, exponents());
    for (size_t v = 0; v < variables; ++v) {
        Range range{given[v], given[v], 0};
        for (size_t at = v + variables; at < count; at += variables) {
            range.low = std::min(range.low, given[at]);
            range.high = std::max(range.high, given[at]);
            Grid::refine(range.step, std::abs(given[at] - given[at - variables]));
        }
        if (std::max(-range.low, range.high) > LARGEST_EXPONENT) throw TooLarge();
        ranges()[v] = range;
    }
}

size_t Laurent::breadth() const {
    size_t sum = 0;
    for (size_t v = 0; v < shape_.variables; ++v) sum += range(v).width();
    return sum;
}

bool Laurent::is_constant() const {
    return std::all_of(powers(), powers(size()), [](int32_t exponent) { return !exponent; });
}

bool Laurent::operator==(const Laurent& other) const {
    return std::ranges::equal(coefficients(), other.coefficients()) &&
           std::equal(powers(), powers(size()), other.powers());
}

// Each method leaves its terms in `keys_` and `values_`.
class LaurentArithmetic::Workspace {
public:
    Workspace(size_t variables, const Integer& modulus)
        : variables_(variables),
          modulus_(modulus),
          short_sums_(variables, modulus),
          grid_(variables) {}

    Laurent sum(std::span<const Product> products) {
        if (products.empty()) return {};
        if (auto found = short_sums_.sum(products)) return std::move(*found);
        grid_.cover(products);
        size_t work = 0, depth = 0, height = 0;
        for (const auto& [a, b, factor] : products) {
            height = std::max(height, a->height() + b->height() + bit_length(factor));
            work += a->size() * b->size();
            depth += std::min(a->size(), b->size());
        }
        Packer packer(grid_, height + std::bit_width(depth));
        if (grid_.volume() < work && packer.gains_on(products)) {
            Integer total;
            for (const auto& [a, b, factor] : products)
                total =
                    total + packer.packed(*a) * factor * packer.packed(*b, grid_.corner(*a, *b));
            packer.unpack(total, 0, keys_, values_);
        } else {
            if (height > Digits::LONGEST) throw TooLarge();
            cells_.start(grid_.volume(), work, depth);
            for (const Product& product : products) add_to_cells(product);
            cells_.pop_all(keys_, values_);
        }
        if (!modulus_.is(0)) reduce_values();
        grid_.spell(keys_, exponents_);
        return {variables_, exponents_.data(), values_};
    }

    std::optional<Laurent> quotient(const Laurent& dividend, const Laurent& divisor) {
        for (size_t v = 0; v < variables_; ++v)
            if (dividend.range(v).width() < divisor.range(v).width()) return {};
        grid_.cover(dividend, divisor);
        if (!(divide_packed(dividend, divisor) || divide_in_cells(dividend, divisor)) ||
            !spell_quotient(keys_, dividend, divisor))
            return {};
        return Laurent(variables_, exponents_.data(), values_);
    }

private:
    using Key = Grid::Key;

    void add_to_cells(const Product& product) {
        auto [a, b] = std::pair(product.a, product.b);
        if (a->size() > b->size()) std::swap(a, b);
        values_.clear();
        for (const Integer& value : a->coefficients()) values_.push_back(value * product.factor);
        grid_.keys(*a, first_.keys);
        first_.read(values_, a->height() + bit_length(product.factor), cells_.width());
        second_.read(grid_, *b, cells_.width());
        cells_.add(first_, second_, grid_.corner(*a, *b));
    }

    void reduce_values() {
        Poll::charge(32 * values_.size());
        size_t kept = 0;
        for (size_t i = 0; i < values_.size(); ++i)
            if (!(values_[kept] = values_[i] % modulus_).is(0)) keys_[kept++] = keys_[i];
        keys_.resize(kept);
        values_.resize(kept);
    }

    // The keys of a quotient are those of its terms times the divisor's leading monomial.
    // False if it leaves the box that an exact quotient has, outside which keys do not add up.
    bool spell_quotient(std::span<const Key> keys, const Laurent& dividend,
                        const Laurent& divisor) {
        grid_.spell(keys, exponents_);
        bool is_outside = false;
        for (size_t v = 0; v < variables_; ++v) {
            const int32_t low = dividend.range(v).low - divisor.range(v).low,
                          high = dividend.range(v).high - divisor.range(v).high,
                          lead = divisor.powers()[v];
            int32_t* exponents = exponents_.data();
            for (size_t at = v, step = variables_; at < keys.size() * step; at += step) {
                const int32_t exponent = exponents[at] -= lead;
                is_outside |= exponent < low || exponent > high;
            }
        }
        return !is_outside;
    }

    // False leaves the question open. Equal integers mean equal polynomials if no cell overflows.
    bool divide_packed(const Laurent& dividend, const Laurent& divisor) {
        Packer packer(grid_, std::max(dividend.height(), divisor.height()) + 32);
        if (!modulus_.is(0) || grid_.volume() >= dividend.size() * divisor.size() ||
            !packer.gains_on(dividend, divisor))
            return false;
        const Integer above = packer.packed(dividend), below = packer.packed(divisor);
        const auto [quotient, rest] =
            below.is_negative() ? divmod(-above, -below) : divmod(above, below);
        if (!rest.is(0)) return false;
        packer.unpack(quotient, grid_.extent(divisor) - 1, keys_, values_);
        const size_t below_bits = divisor.height() + std::bit_width(divisor.size());
        return keys_[0] < grid_.volume() &&
               std::ranges::all_of(
                   values_,
                   [&](const Integer& value) {
                       return bit_length(value) + below_bits < 64 * packer.limbs;
                   });
    }

    // Long division, with minus the remainder in the cells.
    bool divide_in_cells(const Laurent& dividend, const Laurent& divisor) {
        if (std::max(dividend.height(), divisor.height()) > Digits::LONGEST) throw TooLarge();
        cells_.start(grid_.volume(), dividend.size() * divisor.size(), divisor.size() + 1);
        auto add_multiple = [&](const Integer& factor, Key shift, size_t first) {
            first_.read({&factor, 1}, bit_length(factor), cells_.width());
            cells_.add(first_, second_, shift, first);
        };
        first_.keys.assign(1, 0);
        second_.read(grid_, dividend, cells_.width());
        add_multiple(-1, 0, 0);
        second_.read(grid_, divisor, cells_.width());
        const Integer lead = -divisor.coefficients()[0];
        const Integer inverse = modulus_.is(0) ? 0 : bezout(lead, modulus_).first;
        keys_.clear();
        values_.clear();
        if (modulus_.is(0) && bit_length(lead) == 1)
            cells_.divide_in_words(second_, -lead.small(), keys_, values_);
        Key key;
        for (Integer value; cells_.pop(key, value);) {
            if (!modulus_.is(0) && (value = value * inverse % modulus_).is(0)) continue;
            if (!spell_quotient({&key, 1}, dividend, divisor) ||
                (modulus_.is(0) && !divide_exactly(value, lead))) {
                cells_.clear();
                return false;
            }
            if (bit_length(value) > Digits::LONGEST) cells_.clear(), throw TooLarge();
            add_multiple(value, key - second_.keys[0], 1);
            keys_.push_back(key);
            values_.push_back(std::move(value));
        }
        return true;
    }

    static bool divide_exactly(Integer& value, const Integer& divisor) {
        if (divisor.is_negative()) value = -std::move(value);
        if (bit_length(divisor) == 1) return true;
        auto [quotient, rest] = divmod(value, divisor.is_negative() ? -divisor : divisor);
        value = std::move(quotient);
        return rest.is(0);
    }

    const size_t variables_;
    const Integer modulus_;
    ShortSums short_sums_;
    Grid grid_;
    Cells cells_;
    Digits first_, second_;
    Table<Key> keys_;
    Table<Integer> values_;
    Table<int32_t> exponents_;
};

LaurentArithmetic::LaurentArithmetic(size_t variables, const Integer& modulus)
    : workspace_(std::make_unique<Workspace>(variables, modulus)) {}

LaurentArithmetic::~LaurentArithmetic() = default;

Laurent LaurentArithmetic::sum(std::span<const Product> products) {
    return workspace_->sum(products);
}

std::optional<Laurent> LaurentArithmetic::quotient(const Laurent& dividend,
                                                   const Laurent& divisor) {
    return workspace_->quotient(dividend, divisor);
}
