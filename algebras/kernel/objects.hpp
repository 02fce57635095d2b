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
          zero_(py::attr(ring, "zero")),
          one_(py::attr(ring, "one")),
          minus_one_(py::method(ring, "from_int", py::integer(-1))),
          divmod_(py::attr(ring, "divmod")) {
        const nb::object operations = py::method(ring, "operations"),
                         builtin = py::import("operator");
        const nb::object add = py::item(operations, 0), mul = py::item(operations, 1);
        if (!add.is(py::attr(builtin, "add"))) add_ = add;
        if (!mul.is(py::attr(builtin, "mul"))) mul_ = mul;
    }

    template <class... Values>
    nb::object ask(const char* method, const Values&... values) const {
        tick();
        return py::method(ring_, method, values...);
    }

    const Value& zero() const { return zero_; }
    const Value& one() const { return one_; }
    bool is_zero(const Value& a) const { return equal(a, zero_); }
    bool is_minus_one(const Value& a) const { return equal(a, minus_one_); }
    bool equal(const Value& a, const Value& b) const { return py::equal(a, b); }
    bool is_unit(const Value& lead) const { return equal(lead, one_); }
    bool swells(Row<Value>) const { return true; }
    size_t cost(const Value&) const { return 1; }  // unknown, so the polls go by the clock

    bool divides(const Value& lead, const Value& a) const {
        tick();
        return py::truth(py::call(divides_, lead, a));
    }

    Value annihilator(const Value& lead) const { return ask("annihilator", lead); }
    Value common_divisor(const Value& a, const Value& b) const { return ask("gcd", a, b); }

    Value add(const Value& a, const Value& b) const {
        if (add_) return py::call(add_, a, b);
        return py::object([&] { return PyNumber_Add(a.ptr(), b.ptr()); });
    }

    Value mul(const Value& a, const Value& b) const {
        if (mul_) return py::call(mul_, a, b);
        return py::object([&] { return PyNumber_Multiply(a.ptr(), b.ptr()); });
    }

    // Leaves the remainder in `a`, and returns minus the quotient.
    Value cancel(Value& a, const Value& lead) const {
        if (is_unit(lead)) return mul(minus_one_, std::exchange(a, zero_));
        tick();
        const nb::object division = py::call(divmod_, a, lead);
        a = py::item(division, 1);
        return mul(minus_one_, py::item(division, 0));
    }

    GcdMatrix<Value> gcd_matrix(const Value& a, const Value& b) const {
        if (equal(a, b)) return {one_, zero_, one_, minus_one_};
        const nb::object matrix = ask("gcd_matrix", a, b);
        return {py::item(matrix, 1), py::item(matrix, 2), py::item(matrix, 3), py::item(matrix, 4)};
    }

    void normalise(std::vector<Value>& values) const {
        const Value unit = ask("canonical_unit", values[0]);
        if (equal(unit, one_)) return;
        for (Value& value : values) {
            tick();
            value = mul(unit, value);
        }
    }

    [[noreturn]] void broken(const char* cause) const {
        const nb::object error = py::attr(py::import("rings"), "BrokenRingError");
        py::run([&] { return PyErr_Format(error.ptr(), "%S %s", ring_.ptr(), cause); });
        py::raise();
    }

    Value from_python(nb::handle value) const { return nb::borrow(value); }
    nb::object format(const Value& a) const { return ask("format", a); }
    nb::object to_python(const Value& a, const Value&) const { return a; }

    class Accumulator {
    public:
        Accumulator(const Objects& ring, Column columns) : ring_(ring), sums_(columns) {}

        void add(const Value& factor, Row<Value> row, Support& support) {
            Poll& poll = *Poll::current();
            for (size_t i = 0; i < row.size; ++i) {
                poll.tick();
                Value product = ring_.mul(factor, row.values[i]);
                Value& sum = sums_[row.columns[i]];
                sum = sum ? ring_.add(sum, product) : std::move(product);
                support.mark(row.columns[i]);
            }
        }

        Value take(Column column) { return std::exchange(sums_[column], Value()); }

    private:
        const Objects& ring_;
        Table<Value> sums_;  // null where nothing was added
    };

private:
    static void tick() {
        if (Poll* poll = Poll::current()) poll->tick();
    }

    nb::object ring_, divides_, zero_, one_, minus_one_, divmod_;
    nb::object add_, mul_;  // null where the elements' own operators serve
};
