#include "functions.hpp"

namespace {

// As `RationalFunctionField` prints it: by degree, and then lexicographically.
std::string polynomial_text(const Laurent& polynomial, const std::vector<std::string>& names) {
    Table<std::pair<int64_t, size_t>> order;
    for (size_t i = 0; i < polynomial.size(); ++i) {
        const int32_t* powers = polynomial.powers(i);
        order.emplace_back(-std::accumulate(powers, powers + names.size(), int64_t(0)), i);
    }
    std::ranges::sort(order);
    std::string out;
    for (const auto& [minus_degree, i] : order) {
        Poll::charge(128);
        const Integer& value = polynomial.coefficients()[i];
        if (value.is_negative()) out += out.empty() ? "-" : " - ";
        else if (!out.empty()) out += " + ";
        const size_t start = out.size();
        if (!minus_degree || !(value.is(1) || value.is(-1)))
            (value.is_negative() ? -value : value).print(out);
        for (size_t v = 0; v < names.size(); ++v) {
            const int32_t exponent = polynomial.powers(i)[v];
            if (exponent) (out.size() > start ? out += '*' : out) += names[v];
            if (exponent > 1) Integer(exponent).print(out += '^');
        }
    }
    return out;
}

}  // namespace

Functions::Functions(nb::object ring, nb::object divides, nb::object fractions)
    : objects_(ring, divides),
      flint_(fractions),
      one_(Factored{{std::vector<int32_t>(flint_.variables), 1}, 1, {}}) {
    one_.forms()->element = objects_.one();
    for (nb::handle name : py::to_tuple(py::attr(fractions, "parameters")))
        names_.emplace_back(py::view(name));
}

bool Functions::equal(const Value& a, const Value& b) const {
    if (a.forms() == b.forms()) return is_zero(a) || a.is_negated == b.is_negated;
    if (is_zero(a) || is_zero(b) || is_sign(a) || is_sign(b)) return false;
    return objects_.equal(to_python(a), to_python(b));
}

Function Functions::from_python(nb::handle element) const {
    const nb::object a = nb::borrow(element);
    if (objects_.is_unit(a)) return one_;
    if (objects_.is_minus_one(a)) return negated(one_);
    return objects_.is_zero(a) ? Value() : Value(a);
}

Function Functions::from_factored(Factored a) const {
    if (!a.numerator.size()) return {};
    if (a.numerator.size() == 1 && a.powers.empty() && a.scalar.is(1)) {
        if (a.numerator.is_one()) return one_;
        if (a.numerator.is_constant() && a.numerator.coefficients()[0] + 1 == flint_.modulus)
            return negated(one_);
    }
    return Value(std::move(a));
}

nb::object Functions::to_python(const Value& a, const Value&) const {
    if (is_zero(a)) return objects_.zero();
    Function::Forms& forms = *a.forms();
    if (!forms.element) forms.element = arithmetic().element(*forms.factored);
    return a.is_negated ? objects_.ask("neg", nb::object(forms.element)) : forms.element;
}

// Without the sign. Null if it is too large.
const Factored* Functions::factored(const Value& a, FactoredArithmetic& arithmetic) const {
    Function::Forms& forms = *a.forms();
    if (!forms.factored && !forms.is_too_large) {
        try {
            auto [numerator, denominator] = flint_.parts(forms.element);
            Factored made = arithmetic.fraction(numerator, std::move(denominator));
            if (!forms.factored) forms.factored = std::move(made);  // or another thread reads it
        } catch (const TooLarge&) {
            forms.is_too_large = true;
        }
    }
    return forms.factored ? &*forms.factored : nullptr;
}

Function Functions::sum(Pairs pairs, FactoredArithmetic& arithmetic,
                        Table<FactoredArithmetic::Product>& products) const {
    if (pairs.empty()) return {};
    if (const auto& [a, b] = pairs[0]; pairs.size() == 1 && (is_sign(a) || is_sign(b)))
        return is_sign(a) ? negated(b, a.is_negated) : negated(a, b.is_negated);
    products.clear();
    for (const auto& [a, b] : pairs) {
        const Factored *first = factored(a, arithmetic), *second = factored(b, arithmetic);
        if (!first || !second) return sum_in_python(pairs);
        products.push_back({first, second, a.is_negated != b.is_negated});
    }
    try {
        return from_factored(arithmetic.sum(products));
    } catch (const TooLarge&) {
        return sum_in_python(pairs);
    }
}

Function Functions::sum_in_python(Pairs pairs) const {
    nb::object total;
    for (const auto& [a, b] : pairs) {
        const nb::object product = is_sign(a)   ? to_python(negated(b, a.is_negated))
                                   : is_sign(b) ? to_python(negated(a, b.is_negated))
                                                : objects_.ask("mul", to_python(a), to_python(b));
        total = total ? objects_.ask("add", total, product) : product;
    }
    return from_python(total);
}

void Functions::normalise(std::vector<Value>& values) const {
    const Value lead = std::exchange(values[0], one_);
    size_t done = 1;
    if (is_sign(lead))
        for (; done < values.size(); ++done)
            values[done] = negated(std::move(values[done]), lead.is_negated);
    if (done == values.size()) return;
    FactoredArithmetic fractions = arithmetic();
    try {
        const Factored* divisor = factored(lead, fractions);
        if (!divisor) throw TooLarge();
        const Factored inverse = fractions.inverse(*divisor);
        for (; done < values.size(); ++done) {
            Value& value = values[done];
            if (is_zero(value)) continue;
            const FactoredArithmetic::Product product{factored(value, fractions), &inverse,
                                                      value.is_negated != lead.is_negated};
            if (!product.a) throw TooLarge();
            value = from_factored(fractions.sum({&product, 1}));
        }
    } catch (const TooLarge&) {
        const nb::object inverse = objects_.ask("inverse", to_python(lead));
        for (; done < values.size(); ++done)
            values[done] = from_python(objects_.ask("mul", inverse, to_python(values[done])));
    }
}

nb::object Functions::format(const Value& a) const {
    if (is_zero(a) || !a.forms()->factored) return objects_.format(to_python(a));
    const auto parts = arithmetic().expanded(*a.forms()->factored, a.is_negated);
    if (!parts) return objects_.format(to_python(a));
    const auto& [numerator, denominator] = *parts;
    const std::string above = polynomial_text(numerator, names_),
                      below = polynomial_text(denominator, names_);
    if (below == "1") return py::text(above);
    const bool is_compound = below.find_first_of("* ") != below.npos;
    return py::text((numerator.size() > 1 ? "(" + above + ")" : above) + "/" +
                    (is_compound ? "(" + below + ")" : below));
}
