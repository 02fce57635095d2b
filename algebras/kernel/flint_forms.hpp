// Polynomials to and from Python, and what only FLINT knows of them (rings/machine_fractions.py).
#pragma once

#include "integers.hpp"  // Python's header must come first
#include "zero.hpp"

class FlintForms {
public:
    explicit FlintForms(nb::object fractions)
        : variables(nb::len(py::attr(fractions, "parameters"))),
          modulus(Integers::from_python(py::attr(fractions, "modulus"))),
          python_(std::move(fractions)) {}

    const size_t variables;
    const Integer modulus;

    // The numerator and the denominator.
    std::pair<Laurent, Laurent> parts(nb::handle element) const {
        const nb::object both = answer("parts", element);
        return {read(py::item(both, 0)), read(py::item(both, 1))};
    }

    // For polynomials in lowest terms, as the ring keeps them.
    nb::object element(const Laurent& numerator, const Laurent& denominator) const {
        return py::method(python_, "element", written(numerator), written(denominator));
    }

    // The same, for a Laurent polynomial over a scalar and powers of polynomials.
    nb::object multiplied_out(const Laurent& numerator, const Integer& scalar,
                              std::span<const std::pair<const Laurent*, int32_t>> powers) const {
        nb::list below = py::list();
        for (const auto& [factor, exponent] : powers)
            below.append(py::tuple(written(*factor), py::integer(exponent)));
        return py::method(python_, "multiplied_out", written(numerator),
                          Integers::python_int(scalar), below);
    }

    // The irreducible factors, each canonical as a denominator. Monomials are units.
    std::vector<Laurent> factors(const Laurent& polynomial) const {
        std::vector<Laurent> found;
        for (nb::handle factor : py::to_tuple(answer("factors", written(polynomial, true))))
            found.push_back(read(factor));
        return found;
    }

    std::optional<Zero> zero(const Laurent& polynomial) const {
        const nb::object found = py::method(python_, "zero", written(polynomial));
        if (found.is_none()) return {};
        std::vector<uint32_t> point;
        for (size_t v = 1; v <= variables; ++v)
            point.push_back(nb::cast<uint32_t>(py::item(found, v)));
        return Zero(nb::cast<uint32_t>(py::item(found, 0)), point);
    }

private:
    nb::object answer(const char* question, nb::handle subject) const {
        nb::object found = py::method(python_, question, subject);
        if (found.is_none()) throw TooLarge();
        return found;
    }

    // From FLINT's pairs of exponents and a coefficient.
    Laurent read(nb::handle terms) const {
        std::vector<std::pair<std::vector<int32_t>, Integer>> all;
        for (nb::handle term : py::to_tuple(terms)) {
            Poll::charge(256 + 64 * variables);
            all.emplace_back(std::vector<int32_t>(), Integers::from_python(py::item(term, 1)));
            for (nb::handle power : py::to_tuple(py::item(term, 0))) {
                const Integer exponent = Integers::from_python(power);
                if (!exponent.is_small() || exponent.small() > Laurent::LARGEST_EXPONENT)
                    throw TooLarge();
                all.back().first.push_back(exponent.small());
            }
        }
        std::ranges::sort(all, [](auto& a, auto& b) { return a.first > b.first; });
        Table<int32_t> exponents;
        Table<Integer> coefficients;
        for (auto& [powers, value] : all) {
            exponents.insert(exponents.end(), powers.begin(), powers.end());
            coefficients.push_back(std::move(value));
        }
        return {variables, exponents.data(), coefficients};
    }

    // As a dict. With `lowered`, the greatest monomial that divides it is left out.
    nb::dict written(const Laurent& polynomial, bool lowered = false) const {
        nb::dict terms = py::dict();
        for (size_t i = 0; i < polynomial.size(); ++i) {
            Poll::charge(256 + 64 * variables);
            nb::list powers = py::list();
            for (size_t v = 0; v < variables; ++v)
                powers.append(
                    py::integer(polynomial.powers(i)[v] - lowered * polynomial.range(v).low));
            py::set_item(terms, py::to_tuple(powers),
                         Integers::python_int(polynomial.coefficients()[i]));
        }
        return terms;
    }

    const nb::object python_;
};
