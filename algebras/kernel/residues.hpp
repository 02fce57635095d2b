// Arithmetic in ZZ/n for n up to 2^31, prime or not. Leading coefficients divide n.
#pragma once

#include <numeric>

#include "rule.hpp"
#include "sparse.hpp"

class Residues {
public:
    using Value = uint32_t;
    static constexpr bool needs_python = false, is_fraction_free = false;
    static constexpr uint64_t LARGEST = uint64_t(1) << 31;

    explicit Residues(Value modulus) : modulus(modulus), reciprocal_(UINT64_MAX / modulus) {}

    const Value modulus;

    Value reduce(uint64_t a) const {
        const uint64_t rest = a - uint64_t((unsigned __int128)a * reciprocal_ >> 64) * modulus;
        return rest >= modulus ? rest - modulus : rest;
    }

    Value one() const { return 1; }
    bool is_zero(Value a) const { return a == 0; }
    bool is_minus_one(Value a) const { return a == modulus - 1; }
    bool equal(Value a, Value b) const { return a == b; }
    bool is_unit(Value lead) const { return lead == 1; }
    bool divides(Value lead, Value a) const { return lead == 1 || a % lead == 0; }
    bool swells(Row<Value>) const { return false; }
    size_t cost(Value) const { return 1; }
    Value annihilator(Value lead) const { return modulus / lead % modulus; }
    Value common_divisor(Value a, Value b) const { return std::gcd(a, b); }

    // Leaves the remainder in `a`, and returns minus the quotient.
    Value cancel(Value& a, Value lead) const {
        const Value quotient = lead == 1 ? a : a / lead;
        a -= quotient * lead;
        return quotient ? modulus - quotient : 0;
    }

    GcdMatrix<Value> gcd_matrix(int64_t a, int64_t b) const {
        int64_t s = 1, t = 0, u = 0, v = 1;
        while (b) {
            const int64_t quotient = a / b;
            a = std::exchange(b, a % b);
            s = std::exchange(u, s - quotient * u);
            t = std::exchange(v, t - quotient * v);
        }
        auto residue = [&](int64_t x) { return Value((x + modulus) % modulus); };
        return {residue(s), residue(t), residue(u), residue(v)};
    }

    // Multiplies by a unit, so that the first value divides the modulus.
    void normalise(std::vector<Value>& values) const {
        const Value step = modulus / std::gcd(values[0], modulus);
        uint64_t unit = gcd_matrix(values[0], modulus).s;
        while (std::gcd(unit, modulus) != 1) unit = (unit + step) % modulus;
        for (Value& value : values) value = reduce(unit * value);
    }

    bool suits_doubles() const { return true; }
    double as_double(Value a) const { return a; }
    Value from_double(double a) const {
        return Value(int64_t(a) % modulus + (a < 0 ? modulus : 0));
    }

    bool suits_tables() const { return true; }
    const Residues& for_tables() const { return *this; }

    // The arithmetic of `Division`. Products are reduced only when they have been summed.
    int64_t negated_word(int64_t a) const { return modulus - a; }
    int64_t word_product(int64_t a, Value b, bool&) const { return a * b; }
    int64_t word_from_sum(__int128 sum, bool&) const {
        return sum >> 64 ? sum % modulus : reduce(sum);
    }

    Value from_python(nb::handle value) const { return nb::cast<uint64_t>(value) % modulus; }
    nb::object to_python(Value a, Value) const { return py::integer(a); }
    void print(std::string& out, Value a, Value) const { out += std::to_string(a); }

    // Sums are reduced only when they are taken out.
    class Accumulator {
    public:
        Accumulator(const Residues& ring, Column columns) : ring_(ring), sums_(columns) {}

        void add(uint64_t factor, Row<Value> row, auto& support) {
            const uint64_t square = uint64_t(ring_.modulus) * ring_.modulus;
            for (size_t i = 0; i < row.size; ++i) {
                const Column column = row.columns[i];
                const uint64_t before = sums_[column], sum = before + factor * row.values[i];
                sums_[column] = std::min(sum, sum - square);
                support.mark_if(column, before == 0);
            }
        }

        Value take(Column column) { return ring_.reduce(std::exchange(sums_[column], 0)); }

    private:
        const Residues& ring_;
        Table<uint64_t> sums_;
    };

private:
    const uint64_t reciprocal_;
};
