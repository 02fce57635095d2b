// Arithmetic in any ring that is written in Python, by calling its methods.
#pragma once

#include "rule.hpp"
#include "sparse.hpp"

class Objects {
public:
    using Value = nb::object;
    static constexpr bool needs_python = true, is_fraction_free = false;

    // `divides` is the ring's, with a cache.
    Objects(nb::object ring, nb::object divides)
        : ring_(ring),
          divides_(std::move(divides)),
          zero_(ring.attr("zero")),
          one_(ring.attr("one")),
          minus_one_(ring.attr("from_int")(-1)),
          divmod_(ring.attr("divmod")) {
        const nb::object operations = ring.attr("operations")(),
                         builtin = nb::module_::import_("operator");
        if (!operations[0].is(builtin.attr("add"))) add_ = operations[0];
        if (!operations[1].is(builtin.attr("mul"))) mul_ = operations[1];
    }

    const Value& one() const { return one_; }
    bool is_zero(const Value& a) const { return a.is(zero_) || a.equal(zero_); }
    bool is_minus_one(const Value& a) const { return equal(a, minus_one_); }
    bool equal(const Value& a, const Value& b) const { return a.is(b) || a.equal(b); }
    bool is_unit(const Value& lead) const { return equal(lead, one_); }
    bool divides(const Value& lead, const Value& a) const {
        return bool(nb::bool_(divides_(lead, a)));
    }
    bool swells(Row<Value>) const { return true; }
    size_t cost(const Value&) const { return 1024; }  // nothing bounds what Python may take
    Value annihilator(const Value& lead) const { return ring_.attr("annihilator")(lead); }
    Value common_divisor(const Value& a, const Value& b) const { return ring_.attr("gcd")(a, b); }

    Value add(const Value& a, const Value& b) const { return add_ ? add_(a, b) : a + b; }
    Value mul(const Value& a, const Value& b) const { return mul_ ? mul_(a, b) : a * b; }

    // Leaves the remainder in `a`, and returns minus the quotient.
    Value cancel(Value& a, const Value& lead) const {
        if (is_unit(lead)) return mul(minus_one_, std::exchange(a, zero_));
        const nb::object division = divmod_(a, lead);
        a = division[1];
        return mul(minus_one_, division[0]);
    }

    GcdMatrix<Value> gcd_matrix(const Value& a, const Value& b) const {
        if (equal(a, b)) return {one_, zero_, one_, minus_one_};
        const nb::object matrix = ring_.attr("gcd_matrix")(a, b);
        return {matrix[1], matrix[2], matrix[3], matrix[4]};
    }

    void normalise(std::vector<Value>& values) const {
        const Value unit = ring_.attr("canonical_unit")(values[0]);
        if (!equal(unit, one_))
            for (Value& value : values) value = mul(unit, value);
    }

    [[noreturn]] void broken(const char* cause) const {
        const nb::object error = nb::module_::import_("rings").attr("BrokenRingError");
        PyErr_Format(error.ptr(), "%S %s", ring_.ptr(), cause);
        throw nb::python_error();
    }

    Value from_python(nb::handle value) const { return nb::borrow(value); }
    nb::object format(const Value& a) const { return ring_.attr("format")(a); }
    nb::object to_python(const Value& a, const Value&) const { return a; }

    class Accumulator {
    public:
        Accumulator(const Objects& ring, Column columns) : ring_(ring), sums_(columns) {}

        void add(const Value& factor, Row<Value> row, Support& support) {
            for (size_t i = 0; i < row.size; ++i) {
                Value product = ring_.mul(factor, row.values[i]);
                Value& sum = sums_[row.columns[i]];
                sum = sum ? ring_.add(sum, product) : std::move(product);
                support.mark(row.columns[i]);
            }
        }

        Value take(Column column) { return std::exchange(sums_[column], Value()); }

    private:
        const Objects& ring_;
        std::vector<Value> sums_;  // null where nothing was added
    };

private:
    nb::object ring_, divides_, zero_, one_, minus_one_, divmod_;
    nb::object add_, mul_;  // null where the elements' own operators serve
};
