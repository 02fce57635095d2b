#include "factored.hpp"

#include <cmath>

namespace {

constexpr size_t RECENT_FACTORS = 64, FEW_PARTS = 24, CACHED_WORDS = 1 << 20;

// Combines the exponents of each factor. One that is absent has the exponent 0.
template <class Combine>
void merge(const Powers& a, const Powers& b, Combine combine, Powers& result) {
    result.clear();
    for (auto i = a.begin(), j = b.begin(); i != a.end() || j != b.end();) {
        const uint32_t factor =
            std::max(i != a.end() ? i->factor : 0, j != b.end() ? j->factor : 0);
        const int32_t x = i != a.end() && i->factor == factor ? i++->exponent : 0;
        const int32_t y = j != b.end() && j->factor == factor ? j++->exponent : 0;
        const int32_t exponent = combine(x, y);
        if (std::abs(exponent) > Laurent::LARGEST_EXPONENT) throw TooLarge();
        if (exponent) result.push_back({factor, exponent});
    }
}

int32_t exponent_in(const Factored& a, uint32_t factor) {
    const auto found = std::ranges::find(a.powers, factor, &Power::factor);
    return found == a.powers.end() ? 0 : found->exponent;
}

// Whether just one product has so high a power below, and surely no such factor above.
bool must_stay(Power power, std::span<const FactoredArithmetic::Product> products) {
    size_t found = 0;
    for (const auto& [a, b, _] : products) {
        const int32_t x = exponent_in(*a, power.factor), y = exponent_in(*b, power.factor);
        if (x + y < power.exponent) continue;
        if ((x <= 0 && a->numerator.size() > 1) || (y <= 0 && b->numerator.size() > 1))
            return false;
        ++found;
    }
    return found == 1;
}

}  // namespace

FactoredArithmetic::FactoredArithmetic(const FlintForms& flint, Irreducibles& known)
    : flint_(flint),
      known_(known),
      polynomials_(flint.variables, flint.modulus),
      one_(std::vector<int32_t>(flint.variables), 1) {}

Factored FactoredArithmetic::sum(std::span<const Product> products) {
    products_.clear();
    auto is_whole = [](const Factored* a) { return a->powers.empty() && a->scalar.is(1); };
    for (const auto& [a, b, is_negated] : products) {
        if (!is_whole(a) || !is_whole(b)) return sum_of_fractions(products);
        products_.push_back({&a->numerator, &b->numerator, is_negated ? -1 : 1});
    }
    return {polynomials_.sum(products_), 1, {}};
}

Factored FactoredArithmetic::sum_of_fractions(std::span<const Product> products) {
    Factored total;
    if (denominators_.size() < products.size()) denominators_.resize(products.size());
    order_.resize(products.size());
    for (size_t i = 0; i < products.size(); ++i) {
        const auto& [a, b, _] = products[order_[i] = i];
        if (const Integer scalar = a->scalar * b->scalar; !scalar.is(1))
            total.scalar = total.scalar * (scalar / gcd(total.scalar, scalar));
        merge(a->powers, b->powers, std::plus(), denominators_[i]);
    }
    Poll::charge(128 * products.size());
    auto denominator = [&](size_t i) -> Powers& { return denominators_[i]; };
    if (!std::ranges::is_sorted(order_, {}, denominator))
        std::ranges::sort(order_, {}, denominator);
    parts_.clear();
    products_.clear();
    held_.clear();
    bool is_short = true;
    for (size_t i : order_) {
        const auto& [a, b, is_negated] = products[i];
        Integer factor = total.scalar.is(1) ? 1 : total.scalar / (a->scalar * b->scalar);
        if (parts_.empty() || *parts_.back().powers != denominator(i))
            parts_.push_back({products_.size(), 0, &denominator(i)});
        products_.push_back({&a->numerator, &b->numerator, is_negated ? -factor : factor});
        ++parts_.back().size;
        is_short &= a->numerator.size() + b->numerator.size() < 64;
    }
    if (parts_.size() <= FEW_PARTS && !is_short) join_nearest();
    const Part whole = sum_of(parts_);
    total.numerator = polynomials_.sum(std::span(products_).subspan(whole.begin, whole.size));
    held_.clear();
    if (!total.numerator.size()) return {};
    total.powers = *whole.powers;
    cancel(total, is_short ? products.first(0) : products);
    return total;
}

// The parts are sorted, so neighbours have much the same denominators.
FactoredArithmetic::Part FactoredArithmetic::sum_of(std::span<const Part> parts) {
    if (parts.size() == 1) return parts[0];
    const size_t half = parts.size() / 2;
    const Part a = sum_of(parts.first(half));
    return joined(a, sum_of(parts.subspan(half)));
}

// Long numerators are worth a search for the parts that need the least cofactors.
void FactoredArithmetic::join_nearest() {
    while (parts_.size() > 2) {
        std::tuple<double, size_t, size_t> best{INFINITY, 0, 0};
        for (size_t j = 1; j < parts_.size(); ++j)
            for (size_t i = 0; i < j; ++i) {
                merge(*parts_[i].powers, *parts_[j].powers, std::minus(), lacking_);
                double degrees[2] = {};
                for (const auto& [factor, exponent] : lacking_)
                    degrees[exponent < 0] +=
                        std::abs(exponent) * known_.factors[factor].polynomial.breadth();
                best = std::min(best, {degrees[0] * degrees[0] + degrees[1] * degrees[1], i, j});
            }
        const auto [_, i, j] = best;
        parts_[i] = joined(parts_[i], parts_[j]);
        parts_.erase(parts_.begin() + j);
    }
}

FactoredArithmetic::Part FactoredArithmetic::joined(Part a, Part b) {
    merge(*a.powers, *b.powers, [](int32_t x, int32_t y) { return std::max(x, y); }, common_);
    extend(a);
    extend(b);
    const size_t begin = products_.size();
    for (const Part& part : {a, b})
        for (size_t i = 0; i < part.size; ++i) products_.push_back(products_[part.begin + i]);
    return {begin, a.size + b.size, a.powers};
}

// Brings a part to the common denominator.
void FactoredArithmetic::extend(Part& part) {
    merge(common_, *part.powers, std::minus(), lacking_);
    *part.powers = common_;
    if (lacking_.empty() || !part.size) return;
    const Laurent* cofactor = held_.emplace_back(product_of(lacking_)).get();
    LaurentArithmetic::Product& first = products_[part.begin];
    if (part.size == 1 && (first.a->is_one() || first.b->is_one())) {
        (first.a->is_one() ? first.a : first.b) = cofactor;
        return;
    }
    held_.push_back(std::make_shared<Laurent>(polynomials_.sum({&first, part.size})));
    first = {held_.back().get(), cofactor};
    part.size = first.a->size() ? 1 : 0;
}

// The products that it is the sum of may be given, to spare trials.
void FactoredArithmetic::cancel(Factored& a, std::span<const Product> products) {
    Powers above;
    for (auto& [factor, exponent] : a.powers) {
        if (exponent > 0 && must_stay({factor, exponent}, products)) continue;
        while (exponent > 0 && divide_out(a.numerator, factor)) --exponent;
        if (exponent < 0) above.push_back({factor, -exponent});
    }
    std::erase_if(a.powers, [](const Power& power) { return power.exponent <= 0; });
    if (!above.empty()) a.numerator = polynomials_.product(a.numerator, *product_of(above));
    Integer common = a.scalar;
    for (const Integer& value : a.numerator.coefficients())
        if (common.is(1) || (common = gcd(common, value)).is(1)) return;
    Table<Integer> values;
    for (const Integer& value : a.numerator.coefficients()) values.push_back(value / common);
    a.scalar = a.scalar / common;
    a.numerator = {flint_.variables, a.numerator.powers(), values};
}

// A multiple of the factor vanishes where that does, which spares most divisions that would fail.
bool FactoredArithmetic::divide_out(Laurent& polynomial, uint32_t factor) {
    auto& [divisor, zero] = known_.factors[factor];
    if (polynomial.size() == 1 || (zero && !zero->is_zero_of(polynomial))) return false;
    auto quotient = polynomials_.quotient(polynomial, divisor);
    if (quotient) polynomial = std::move(*quotient);
    return quotient.has_value();
}

Factored FactoredArithmetic::fraction(const Laurent& numerator, Laurent denominator) {
    Factored result = inverse({std::move(denominator), 1, {}});
    result.numerator = polynomials_.product(numerator, result.numerator);
    return result;
}

Factored FactoredArithmetic::inverse(const Factored& a) {
    Laurent rest = polynomials_.product(a.numerator, one_);
    Powers powers;
    auto take_out = [&](uint32_t factor) {
        int32_t exponent = 0;
        while (divide_out(rest, factor)) ++exponent;
        if (exponent) merge(Powers(powers), {{factor, exponent}}, std::plus(), powers);
    };
    const size_t count = known_.factors.size();
    for (size_t i = 1; i <= std::min(count, RECENT_FACTORS) && rest.size() > 1; ++i)
        take_out(count - i);
    if (rest.size() > 1)
        for (Laurent& factor : flint_.factors(rest)) take_out(number_of(std::move(factor)));
    if (rest.size() > 1) throw std::logic_error("a polynomial is not the product of its factors");

    Integer scalar = rest.coefficients()[0], above = a.scalar;
    if (!flint_.modulus.is(0)) {
        above = bezout(std::exchange(scalar, 1), flint_.modulus).first % flint_.modulus;
    } else if (scalar.is_negative()) {
        scalar = -std::move(scalar);
        above = -a.scalar;
    }
    std::vector<int32_t> monomial(rest.powers(), rest.powers(1));
    for (int32_t& exponent : monomial) exponent = -exponent;
    merge(Powers(powers), a.powers, std::minus(), powers);
    return {{monomial, std::move(above)}, std::move(scalar), std::move(powers)};
}

uint32_t FactoredArithmetic::number_of(Laurent factor) {
    std::optional<Zero> zero = flint_.zero(factor);
    auto& factors = known_.factors;
    Poll::charge(4 * factors.size());
    const size_t number =
        std::ranges::find(factors, factor, &Irreducibles::Factor::polynomial) - factors.begin();
    if (number == factors.size()) factors.push_back({std::move(factor), std::move(zero)});
    return number;
}

std::shared_ptr<const Laurent> FactoredArithmetic::product_of(const Powers& powers) {
    if (const auto found = known_.products.find(powers); found != known_.products.end())
        return found->second;
    Laurent product;
    if (powers.empty()) {
        product = polynomials_.product(one_, one_);
    } else {
        // Halves of the factors, or of the exponent of the only one.
        const auto middle = powers.begin() + powers.size() / 2;
        Powers a(powers.begin(), middle), b(middle, powers.end());
        if (a.empty() && b[0].exponent > 1) {
            a = {{b[0].factor, b[0].exponent / 2}};
            b[0].exponent -= a[0].exponent;
        }
        if (a.empty()) product = polynomials_.product(known_.factors[b[0].factor].polynomial, one_);
        else product = polynomials_.product(*product_of(a), *product_of(b));
    }
    const size_t words = 32 + product.size() * (1 + flint_.variables + product.height() / 64);
    if ((known_.cached_words += words) > CACHED_WORDS) {
        known_.products.clear();
        known_.cached_words = words;
    }
    return known_.products[powers] = std::make_shared<const Laurent>(std::move(product));
}

std::optional<std::pair<Laurent, Laurent>> FactoredArithmetic::expanded(const Factored& a,
                                                                        bool is_negated) {
    std::vector<int32_t> below(flint_.variables);
    for (size_t v = 0; v < flint_.variables; ++v) below[v] = std::max(0, -a.numerator.range(v).low);
    const Laurent monomial(below, 1);
    try {
        Laurent numerator = polynomials_.product(a.numerator, monomial, is_negated ? -1 : 1);
        return std::pair(std::move(numerator),
                         polynomials_.product(*product_of(a.powers), monomial, a.scalar));
    } catch (const TooLarge&) {
        return {};
    }
}

nb::object FactoredArithmetic::element(const Factored& a) {
    if (const auto parts = expanded(a, false)) return flint_.element(parts->first, parts->second);
    std::vector<std::pair<const Laurent*, int32_t>> powers;
    for (const auto& [factor, exponent] : a.powers)
        powers.emplace_back(&known_.factors[factor].polynomial, exponent);
    return flint_.multiplied_out(a.numerator, a.scalar, powers);
}
