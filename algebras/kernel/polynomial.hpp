// A rule with its coefficients, and its ways to and from Python and to text.
#pragma once

#include "order.hpp"
#include "rule.hpp"
#include "sparse.hpp"

// What all polynomials of one computation share.
template <class Ring>
struct Context {
    Ring ring;
    Packing packing;
};

// Appends a word as algebras/printing.py writes it.
inline void print_word(std::string& out, const Letters& word, const nb::tuple& names) {
    const size_t count = PyTuple_GET_SIZE(names.ptr());
    for (size_t start = 0, end = 0; start < word.size(); start = end) {
        while (end < word.size() && word[end] == word[start]) ++end;
        if (start) out += '*';
        if (word[start] >= count) throw std::out_of_range("a letter has no name");
        const std::string_view name = py::view(PyTuple_GET_ITEM(names.ptr(), word[start]));
        if (name.size() == 1) out += name[0];
        else out += name;
        if (end - start > 1) out.append("^").append(std::to_string(end - start));
    }
}

template <class Ring>
struct Polynomial final : Rule {
    using Value = typename Ring::Value;
    using Shared = std::shared_ptr<const Context<Ring>>;

    Shared context;
    std::vector<Value> values;
    Value denominator;  // one, unless the ring is fraction-free

    // `word_at(i)` is the word of the i-th value. There is at least one, and they descend.
    template <class WordAt>
    Polynomial(Shared shared, std::vector<Value> all, Value over, WordAt word_at)
        : context(std::move(shared)), values(std::move(all)), denominator(std::move(over)) {
        const Packing& packing = context->packing;
        size = values.size();
        Poll::charge(8 * size);
        values.shrink_to_fit();
        size_t bits = 0;
        for (size_t i = 0; i < size; ++i) bits = std::max(bits, payload_bits(word_at(i)));
        longest = bits / packing.bits;
        stride = packing.limbs(longest);
        words.resize(size * stride);
        for (size_t i = 0; i < size; ++i) std::ranges::copy(word_at(i), &words[i * stride]);
        packing.unpack(word(0), lead);
        leads_with_unit = ring().is_unit(values[0]);
        is_renaming =
            size == 2 && ring().equal(values[0], ring().one()) && ring().is_minus_one(values[1]);
        leads_with_zero_divisor =
            !leads_with_unit && !ring().is_zero(ring().annihilator(values[0]));
    }

    static std::unique_ptr<Polynomial> from_python(Shared context, const Order& order,
                                                   nb::dict terms, Poll& poll) {
        const Ring& ring = context->ring;
        WordTable table;
        Letters word;
        std::vector<Limb> limbs;
        std::vector<Value> unsorted, values;
        Value denominator = ring.one();
        if constexpr (Ring::is_fraction_free) {
            for (nb::handle value : terms.values()) {
                const Value own = ring.from_python(py::attr(value, "denominator"));
                denominator = denominator * (own / gcd(own, denominator));
            }
        }
        for (const auto [key, value] : terms) {
            word_from_python(key, context->packing.letters, word);
            poll.spend(64 + word.size());
            table.enter(context->packing.pack(word, limbs));
            if constexpr (Ring::is_fraction_free)
                unsorted.push_back(
                    ring.from_python(py::attr(value, "numerator")) *
                    (denominator / ring.from_python(py::attr(value, "denominator"))));
            else unsorted.push_back(ring.from_python(value));
            if (ring.is_zero(unsorted.back())) throw std::invalid_argument("a coefficient is zero");
        }
        if (unsorted.empty()) throw std::invalid_argument("zero is not a rule");
        Table<Column> sorted(table.size());
        std::iota(sorted.begin(), sorted.end(), 0);
        order.sort_descending(context->packing, table, sorted, poll);
        for (Column number : sorted) values.push_back(std::move(unsorted[number]));
        return std::make_unique<Polynomial>(std::move(context), std::move(values),
                                            std::move(denominator),
                                            [&](size_t i) { return table[sorted[i]]; });
    }

    const Ring& ring() const { return context->ring; }

    bool divides(const Rule& other) const override {
        return ring().divides(values[0], static_cast<const Polynomial&>(other).values[0]);
    }

    nb::object coefficient(size_t term) const override {
        return ring().to_python(values[term], denominator);
    }

    nb::object content() const override {
        Value divisor = values[0];
        for (size_t i = 1; i < size && !ring().is_unit(divisor); ++i)
            divisor = ring().common_divisor(divisor, values[i]);
        return ring().to_python(divisor, denominator);
    }

    nb::dict terms() const override {
        nb::dict result = py::dict();
        Letters letters;
        for (size_t i = 0; i < size; ++i) {
            context->packing.unpack(word(i), letters);
            Poll::charge(64 + letters.size());
            py::set_item(result, word_to_python(letters), coefficient(i));
        }
        return result;
    }

    nb::object text(nb::handle given) const override {
        const nb::tuple names = py::to_tuple(given);
        std::string out, number;
        Letters letters;
        if constexpr (Ring::needs_python) {
            nb::list pairs = py::list();
            for (size_t i = 0; i < size; ++i, out.clear()) {
                context->packing.unpack(word(i), letters);
                print_word(out, letters, names);
                pairs.append(py::tuple(py::text(out), ring().format(values[i])));
            }
            return py::method(py::import("rings.printing"), "format_terms", pairs);
        } else {
            for (size_t i = 0; i < size; ++i) {
                number.clear();
                ring().print(number, values[i], denominator);
                const bool negative = number[0] == '-';
                const std::string_view magnitude = std::string_view(number).substr(negative);
                out += i ? (negative ? " - " : " + ") : (negative ? "-" : "");
                context->packing.unpack(word(i), letters);
                if (letters.empty()) out += magnitude;
                else if (magnitude != "1") out.append(magnitude) += '*';
                print_word(out, letters, names);
            }
            return py::text(out);
        }
    }
};
