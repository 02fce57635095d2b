// Arithmetic in QQ(a, b, …) and GF(p)(a, b, …). See docs/mathematics/parameters.md.
#pragma once

#include "factored.hpp"
#include "objects.hpp"

// A shared value in the kernel's form, in Python's, or in both. Each is made when it is first
// needed. The sign lies outside what is shared, so that negation copies nothing.
class Function {
public:
    struct Forms {
        std::optional<Factored> factored;
        nb::object element;
        bool is_too_large = false;  // to be factored
        size_t owners = 1;          // the GIL guards it
    };

    Function() = default;  // zero
    explicit Function(Factored value) : forms_(new Forms{std::move(value), {}}) {}
    explicit Function(nb::object element) : forms_(new Forms{{}, std::move(element)}) {}
    Function(const Function& other) : is_negated(other.is_negated), forms_(other.forms_) {
        if (forms_) ++forms_->owners;
    }
    Function(Function&& other) noexcept
        : is_negated(other.is_negated), forms_(std::exchange(other.forms_, nullptr)) {}
    Function& operator=(Function other) noexcept {
        is_negated = other.is_negated;
        std::swap(forms_, other.forms_);
        return *this;
    }
    ~Function() {
        if (forms_ && !--forms_->owners) delete forms_;
    }

    Forms* forms() const { return forms_; }

    bool is_negated = false;

private:
    Forms* forms_ = nullptr;
};

// What is too large for the kernel's form is left to the ring's Python methods, value by value.
// All values that are 1 or -1 share one form.
class Functions {
public:
    using Value = Function;
    static constexpr bool needs_python = true, is_fraction_free = false;

    // `fractions` is the ring's `machine_fractions`.
    Functions(nb::object ring, nb::object divides, nb::object fractions);

    const Value& one() const { return one_; }
    bool is_zero(const Value& a) const { return !a.forms(); }
    bool is_minus_one(const Value& a) const { return equal(negated(a), one_); }
    bool equal(const Value& a, const Value& b) const;
    bool is_unit(const Value& lead) const { return equal(lead, one_); }
    bool divides(const Value&, const Value&) const { return true; }
    bool swells(Row<Value>) const { return true; }
    size_t cost(const Value&) const { return 16; }  // the arithmetic polls by itself
    Value annihilator(const Value&) const { return {}; }
    Value common_divisor(const Value&, const Value&) const { return one_; }

    // Leaves zero in `a`, and returns minus the quotient.
    Value cancel(Value& a, const Value& lead) const {
        std::vector<Value> both;
        if (is_unit(lead)) return negated(std::move(a));
        normalise(both = {lead, std::move(a)});
        return negated(std::move(both[1]));
    }

    GcdMatrix<Value> gcd_matrix(const Value& a, Value b) const {
        Value one = one_;
        return {negated(cancel(one, a)), {}, cancel(b, a), one_};
    }

    void normalise(std::vector<Value>& values) const;

    [[noreturn]] void broken(const char* cause) const { objects_.broken(cause); }

    Value from_python(nb::handle element) const;
    nb::object to_python(const Value& a, const Value& = {}) const;
    nb::object format(const Value& a) const;

    // Products wait until their sum is taken, which then has to cancel only once.
    class Accumulator {
    public:
        Accumulator(const Functions& ring, Column columns)
            : ring_(ring), arithmetic_(ring.arithmetic()), latest_(columns), waiting_(1) {}

        void add(const Value& factor, Row<Value> row, auto& support) {
            if (ring_.is_zero(factor)) return;
            for (size_t i = 0; i < row.size; ++i) {
                if (!unused_) {
                    unused_ = waiting_.size();
                    waiting_.emplace_back();
                }
                const size_t at = std::exchange(unused_, waiting_[unused_].next);
                waiting_[at] = {{factor, row.values[i]},
                                std::exchange(latest_[row.columns[i]], at)};
                support.mark(row.columns[i]);
            }
        }

        Value take(Column column) {
            taken_.clear();
            for (size_t at = std::exchange(latest_[column], 0); at;) {
                taken_.push_back(std::move(waiting_[at].factors));
                at = std::exchange(waiting_[at].next, std::exchange(unused_, at));
            }
            return ring_.sum(taken_, arithmetic_, products_);
        }

    private:
        struct Waiting {
            std::pair<Value, Value> factors;
            size_t next = 0;
        };

        const Functions& ring_;
        FactoredArithmetic arithmetic_;
        // Lists in `waiting_` that end with 0: one for each column, and one of unused entries.
        Table<size_t> latest_;
        size_t unused_ = 0;
        Table<Waiting> waiting_;
        Table<std::pair<Value, Value>> taken_;
        Table<FactoredArithmetic::Product> products_;
    };

private:
    using Pairs = std::span<const std::pair<Value, Value>>;

    FactoredArithmetic arithmetic() const { return {flint_, *known_}; }
    bool is_sign(const Value& a) const { return a.forms() == one_.forms(); }

    Value negated(Value a, bool really = true) const {
        a.is_negated ^= really && !flint_.modulus.is(2);
        return a;
    }

    Value from_factored(Factored a) const;
    const Factored* factored(const Value& a, FactoredArithmetic& arithmetic) const;
    Value sum(Pairs pairs, FactoredArithmetic& arithmetic,
              Table<FactoredArithmetic::Product>& products) const;
    Value sum_in_python(Pairs pairs) const;

    Objects objects_;
    FlintForms flint_;
    std::vector<std::string> names_;
    std::unique_ptr<Irreducibles> known_ = std::make_unique<Irreducibles>();
    Value one_;
};
