// Numerators and denominators in machine words, for tables over ZZ and QQ. Overflow is
// `Unsuitable`.
#pragma once

#include "integer.hpp"
#include "sparse.hpp"

// Its magnitude is below 2^63.
struct SmallInteger {
    int64_t value;

    SmallInteger() = default;
    explicit SmallInteger(const Integer& a) : value(a.small()) { require(a.is_small()); }
    SmallInteger(int64_t value) : value(value) {}
    explicit operator Integer() const { return value; }
    bool operator==(const SmallInteger&) const = default;

    static void require(bool fits) {
        if (!fits) [[unlikely]]
            throw Unsuitable();
    }

    friend SmallInteger operator*(SmallInteger a, SmallInteger b) {
        int64_t product;
        require(!__builtin_mul_overflow(a.value, b.value, &product) && product != INT64_MIN);
        return product;
    }

    // Exact division by a positive number. Most are powers of two, and dividing is slow.
    friend SmallInteger operator/(SmallInteger a, SmallInteger b) {
        const uint64_t divisor = b.value;
        return std::has_single_bit(divisor) ? a.value >> std::countr_zero(divisor)
                                            : a.value / b.value;
    }

    friend SmallInteger gcd(SmallInteger a, SmallInteger b) { return std::gcd(a.value, b.value); }

    friend void include_in_lcm(SmallInteger& multiple, SmallInteger a) {
        if (a != 1 && a != multiple) multiple = multiple * (a / gcd(a, multiple));
    }
};

struct SmallRationals {
    using Value = SmallInteger;
    static constexpr bool is_fraction_free = true;

    Value one() const { return 1; }
    bool is_zero(Value a) const { return a == 0; }
    bool equal(Value a, Value b) const { return a == b; }

    // Only for a lead of one.
    Value cancel(Value& a, Value) const { return -std::exchange(a, 0).value; }

    static void cancel_content(Value& denominator, std::span<Value> values) {
        uint64_t divisor = denominator.value, bits = divisor;
        for (Value a : values) bits |= a.value;
        divisor >>= std::countr_zero(divisor);
        for (size_t i = 0; i < values.size() && divisor != 1; ++i)
            divisor = std::gcd(divisor, uint64_t(std::abs(values[i].value)) % divisor);
        const Value common = divisor << std::countr_zero(bits);
        if (common == 1) return;
        denominator = denominator / common;
        for (Value& a : values) a = a / common;
    }

    class Accumulator {
    public:
        Accumulator(const SmallRationals&, Column columns) : sums_(columns) {}

        void add(Value factor, Row<Value> row, auto& support) {
            int64_t* const sums = sums_.data();
            for (size_t i = 0; i < row.size; ++i) {
                const Column column = row.columns[i];
                int64_t product, sum = sums[column];
                support.mark_if(column, sum == 0);
                Value::require(
                    !__builtin_mul_overflow(factor.value, row.values[i].value, &product));
                Value::require(!__builtin_add_overflow(sum, product, &sum));
                sums[column] = sum;
            }
        }

        Value take(Column column) {
            Value::require(sums_[column] != INT64_MIN);
            return std::exchange(sums_[column], 0);
        }

    private:
        Table<int64_t> sums_;
    };
};
