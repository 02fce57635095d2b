// Exact arithmetic in ZZ, in ZZ/n for large n, and in QQ.
#pragma once

#include "integer.hpp"
#include "rule.hpp"
#include "small_rationals.hpp"

// ZZ, or with a modulus ZZ/n. Leading coefficients are positive, and divide the modulus.
class Integers {
public:
    using Value = Integer;
    static constexpr bool needs_python = false, is_fraction_free = false;

    // `element` makes an element of the ring from Python's int.
    explicit Integers(nb::object element, Integer modulus = 0)
        : modulus(std::move(modulus)), element_(std::move(element)) {}

    const Integer modulus;

    Integer reduce(Integer a) const { return modulus.is(0) ? std::move(a) : a % modulus; }

    Integer one() const { return 1; }
    bool is_zero(const Integer& a) const { return a.is(0); }
    bool is_minus_one(const Integer& a) const { return a + 1 == modulus; }
    bool equal(const Integer& a, const Integer& b) const { return a == b; }
    bool is_unit(const Integer& lead) const { return lead.is(1); }
    bool divides(const Integer& lead, const Integer& a) const {
        return lead.is(1) || (a % lead).is(0);
    }
    size_t cost(const Integer& a) const { return a.limbs(); }
    Integer annihilator(const Integer& lead) const { return reduce(modulus / lead); }
    Integer common_divisor(const Integer& a, const Integer& b) const { return gcd(a, b); }

    // Whether rows should be reduced by this new pivot at once, to keep their entries small.
    bool swells(Row<Integer> pivot) const { return modulus.is(0) && !pivot.values[0].is(1); }

    // Leaves the remainder in `a`, and returns minus the quotient.
    Integer cancel(Integer& a, const Integer& lead) const {
        if (lead.is(1)) return -std::exchange(a, 0);
        auto [quotient, rest] = divmod(a, lead);
        a = std::move(rest);
        return -std::move(quotient);
    }

    GcdMatrix<Integer> gcd_matrix(const Integer& a, const Integer& b) const {
        if (a == b) return {1, 0, 1, -1};
        const auto [s, t] = bezout(a, b);
        const Integer divisor = s * a + t * b;
        return {s, t, b / divisor, -(a / divisor)};
    }

    void normalise(std::vector<Integer>& values) const {
        Integer unit = values[0].is_negative() ? -1 : 1;
        if (!modulus.is(0)) {
            const Integer step = modulus / gcd(values[0], modulus);
            unit = bezout(values[0], modulus).first;
            while (!gcd(unit, modulus).is(1)) unit = unit + step;
        }
        if (!unit.is(1))
            for (Integer& value : values) value = reduce(unit * value);
    }

    bool suits_doubles() const { return modulus.is(0); }
    double as_double(const Integer& a) const { return a.is_small() ? double(a.small()) : 0x1p62; }
    Integer from_double(double a) const { return int64_t(a); }

    bool suits_tables() const { return modulus.is(0); }
    SmallRationals for_tables() const { return {}; }

    // The arithmetic of `Division`, for ZZ and QQ.
    int64_t negated_word(int64_t a) const { return -a; }
    int64_t word_product(int64_t a, const Integer& b, bool& overflows) const {
        overflows |= __builtin_mul_overflow(a, b.small(), &a) | !b.is_small();
        return a;
    }
    int64_t word_from_sum(__int128 sum, bool& overflows) const {
        const bool fits = -INT64_MAX <= sum && sum <= INT64_MAX;
        overflows |= !fits;
        return fits ? sum : 0;
    }

    static Integer from_python(nb::handle value) {
        int overflow = 0;
        const int64_t small =
            py::run([&] { return PyLong_AsLongLongAndOverflow(value.ptr(), &overflow); });
        if (PyErr_Occurred()) throw nb::python_error();
        if (!overflow) return small;
        const nb::object hex = py::object([&] { return PyNumber_ToBase(value.ptr(), 16); });
        return Integer::from_hex(py::view(hex));
    }

    nb::object to_python(const Integer& a, const Integer&) const {
        const nb::object value = python_int(a);
        foresee_in_python(gmp::Step::SUM, a, 1);
        return py::call(element_, value);
    }

    void print(std::string& out, const Integer& a, const Integer&) const { a.print(out); }

    // Each sum is a machine word, plus a GMP integer once that has overflowed.
    class Accumulator {
    public:
        Accumulator(const Integers& ring, Column columns) : ring_(ring), small_(columns) {}

        void add(const Integer& factor, Row<Integer> row, auto& support) {
            size_t i = 0;
            if (factor.is_small())
                for (const int64_t small = factor.small();
                     i < row.size && add_small(small, row.values[i], row.columns[i]); ++i)
                    support.mark(row.columns[i]);
            if (i < row.size)
                add_large(factor, {row.columns + i, row.values + i, row.size - i}, support);
        }

        Integer take(Column column) {
            const int64_t small = std::exchange(small_[column], 0);
            if (large_.empty() || !large_[column].size) return ring_.reduce(small);
            gmp::Mpz& sum = large_[column];
            if (size_t(std::abs(sum.size)) >= gmp::MANY_LIMBS)
                gmp::foresee(gmp::Step::SUM, std::abs(sum.size), 1);
            if (small) gmp::Caller()([&] { gmp::add(&sum, &sum, Integer::View(small)); }, &sum);
            Integer value(sum);
            sum.size = 0;
            return ring_.reduce(std::move(value));
        }

        void scale(const Integer& factor, const Support& support, Poll& poll) {
            const gmp::Caller caller;
            const Integer::View view = factor.view();
            const size_t limbs = factor.limbs();
            support.for_each(poll, [&](Column column) {
                const int size = large_.empty() ? 0 : large_[column].size;
                caller.announce(gmp::Step::PRODUCT, 1 + std::abs(size), limbs);
                if (size) {
                    gmp::Out sum = &large_[column];
                    caller([&] { gmp::mul(sum, sum, view); }, sum);
                }
                const int64_t small = small_[column];
                if (small && (!factor.is_small() ||
                              __builtin_mul_overflow(small, factor.small(), &small_[column]))) {
                    gmp::Out sum = large(column);
                    caller([&] { gmp::addmul(sum, Integer::View(small), view); }, sum);
                    small_[column] = 0;
                }
            });
        }

    private:
        // False, with nothing added, if a machine word is not enough.
        bool add_small(int64_t factor, const Integer& value, Column column) {
            int64_t sum;
            if (!value.is_small() || __builtin_mul_overflow(factor, value.small(), &sum) ||
                __builtin_add_overflow(sum, small_[column], &sum)) [[unlikely]]
                return false;
            small_[column] = sum;
            return true;
        }

        [[gnu::noinline]] void add_large(const Integer& factor, Row<Integer> row, auto& support) {
            const gmp::Caller caller;
            const bool is_small = factor.is_small();
            const size_t limbs = factor.limbs();
            const Integer::View view = factor.view();
            for (size_t i = 0; i < row.size; ++i) {
                const Column column = row.columns[i];
                const Integer& value = row.values[i];
                if (!is_small || !add_small(factor.small(), value, column)) {
                    gmp::Out sum = large(column);
                    caller.announce(gmp::Step::PRODUCT, limbs, value.limbs());
                    caller([&] { gmp::addmul(sum, view, value.view()); }, sum);
                }
                support.mark(column);
            }
        }

        gmp::Out large(Column column) {
            if (large_.empty()) [[unlikely]]
                large_ = Table<gmp::Variable>(small_.size());
            return &large_[column];
        }

        const Integers& ring_;
        Table<int64_t> small_;
        Table<gmp::Variable> large_;
    };

    static nb::object python_int(const Integer& a) {
        if (a.is_small()) return py::integer(a.small());
        std::string hex;
        a.print(hex, 16);
        return py::object([&] { return PyLong_FromString(hex.c_str(), nullptr, 16); });
    }

protected:
    // gmpy2 is about to take this step, and could not be stopped in it.
    static void foresee_in_python(gmp::Step step, const Integer& a, const Integer& b) {
        if (a.limbs() + b.limbs() >= gmp::MANY_LIMBS) gmp::foresee(step, a.limbs(), b.limbs());
    }

    const nb::object element_;
};

// QQ without fractions: a row holds numerators over one denominator. A pivot's numerators have no
// common factor, and its denominator is the first of them.
class Rationals : public Integers {
public:
    static constexpr bool is_fraction_free = true;

    // `element` makes a rational from two ints.
    using Integers::Integers;

    bool is_unit(const Integer&) const { return true; }
    bool divides(const Integer&, const Integer&) const { return true; }

    // Only the combination that vanishes is of use over a field.
    GcdMatrix<Integer> gcd_matrix(const Integer& a, const Integer& b) const {
        const Integer divisor = gcd(a, b);
        return {1, 0, b / divisor, -(a / divisor)};
    }

    static void normalise(std::vector<Integer>& values) {
        cancel_content(values[0], std::span(values).subspan(1));
    }

    // Divides all by their gcd, and leaves the denominator positive.
    static void cancel_content(Integer& denominator, std::span<Integer> values) {
        Integer divisor = gcd(denominator, values.empty() ? 0 : values.back());
        for (size_t i = 0; i + 1 < values.size() && !divisor.is(1); ++i)
            if (Integer rest = values[i] % divisor; !rest.is(0)) divisor = gcd(divisor, rest);
        if (denominator.is_negative()) divisor = -divisor;
        if (divisor.is(1)) return;
        denominator = denominator / divisor;
        for (Integer& value : values) value = value / divisor;
    }

    nb::object to_python(const Integer& a, const Integer& denominator) const {
        const nb::object above = python_int(a), below = python_int(denominator);
        foresee_in_python(a == denominator ? gmp::Step::SUM : gmp::Step::GCD, a, denominator);
        return py::call(element_, above, below);
    }

    void print(std::string& out, const Integer& a, const Integer& denominator) const {
        if (denominator.is(1)) return a.print(out);
        const Integer divisor = gcd(a, denominator);
        if (divisor.is(1)) a.print(out);
        else (a / divisor).print(out);
        if (divisor == denominator) return;
        out += '/';
        (denominator / divisor).print(out);
    }
};
