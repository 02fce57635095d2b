// Reducing sixteen rows at once with vector instructions.
//
// Entries are doubles that hold integers. Modulo n they are kept small. Over ZZ and QQ each lane
// carries a bound on all its entries, and is given up once that nears 2^53, so nothing is rounded.
#pragma once

#include <array>
#include <cmath>
#include <numeric>
#include <optional>

#include "rigging.hpp"
#include "sparse.hpp"
#include "vectors.hpp"

constexpr size_t LANES = 16;

template <class Ring>
class Lanes {
public:
    using Value = typename Ring::Value;

    // `entries` counts those of the given pivots and of the rows to be reduced.
    Lanes(const Ring& ring, const Table<Row<Value>>& pivots, size_t entries)
        : ring_(ring),
          pivots_(pivots),
          modulus_(ring.as_double(ring.modulus)),
          sums_(pivots.size()),
          support_(pivots.size()) {
        // A column gets at most one product from each of those entries and each new pivot.
        const bool sums_fit = modulus_ * modulus_ * (entries + pivots.size()) < EXACT;
        mode_ = modulus_ == 0 ? Mode::BOUNDED
                : sums_fit    ? Mode::SMALL_MODULUS
                              : Mode::LARGE_MODULUS;
    }

    void add(size_t lane, const Value& factor, Row<Value> row) {
        support_.rewind(row);
        const double scalar = ring_.as_double(factor);
        double norm = 0;
        for (size_t i = 0; i < row.size; ++i) {
            const double value = ring_.as_double(row.values[i]);
            double& sum = sums_[row.columns[i]][lane];
            sum = mode_ == Mode::LARGE_MODULUS ? add_product(sum, scalar, value, modulus_)
                                               : sum + scalar * value;
            norm += std::abs(value);
            support_.mark(row.columns[i]);
        }
        if (mode_ == Mode::BOUNDED) bounds_[lane] += std::abs(scalar) * norm;
    }

    // Each lane less multiples of the pivots, or nothing where it was given up. It is zero if the
    // lane was a combination of pivots; other remainders need not be canonical.
    void take(std::span<std::optional<OwnedRow<Value>>> results, Poll& poll) {
        with_widest_vectors([&](auto) INLINED { sweep(results.size(), poll); });
        for (size_t lane = 0; lane < results.size(); ++lane)
            if (is_exact(lane)) results[lane].emplace();
        for (Column column : kept_) {
            poll.spend(2 * LANES);
            const Vector entries = std::exchange(sums_[column], {});
            for (size_t lane = 0; lane < results.size(); ++lane)
                if (entries[lane] != 0 && results[lane])
                    results[lane]->append(column, ring_.from_double(entries[lane]));
        }
        kept_.clear();
        bounds_ = {};
    }

private:
    enum class Mode { BOUNDED, SMALL_MODULUS, LARGE_MODULUS };
    struct alignas(64) Vector : std::array<double, LANES> {};
    static constexpr size_t AHEAD = 6;
    static constexpr double EXACT = 0x1p51, ROUNDER = 0x1.8p52;

    bool is_exact(size_t lane) const { return bounds_[lane] < EXACT; }

    // An integer next to a/b, for quotients below 2^51.
    INLINED static double quotient(double a, double b) {
        return std::fma(a, 1 / b, ROUNDER) - ROUNDER;
    }

    // sum + a*b modulo n. The second fma recovers exactly what rounding took from the product.
    INLINED static double add_product(double sum, double a, double b, double n) {
        const double product = a * b;
        return std::fma(-quotient(product + sum, n), n, product) + std::fma(a, b, -product) + sum;
    }

    INLINED static bool is_zero(const Vector& entries) {
        uint64_t bits = 0;
        for (size_t k = 0; k < LANES; ++k) bits |= std::bit_cast<uint64_t>(entries[k]);
        return bits << 1 == 0;
    }

    INLINED void sweep(size_t used, Poll& poll) {
        if (mode_ == Mode::BOUNDED) sweep_in<Mode::BOUNDED>(used, poll);
        else if (mode_ == Mode::SMALL_MODULUS) sweep_in<Mode::SMALL_MODULUS>(used, poll);
        else sweep_in<Mode::LARGE_MODULUS>(used, poll);
    }

    template <Mode mode>
    INLINED void sweep_in(size_t used, Poll& poll) {
        const double n = modulus_;
        for (Column column, visited = 0; (column = support_.pop()) != Support::END;) {
            Vector entries = std::exchange(sums_[column], {});
            if (column + AHEAD < pivots_.size())
                __builtin_prefetch(pivots_[column + AHEAD].columns);
            if constexpr (mode != Mode::BOUNDED) {
                for (size_t k = 0; k < LANES; ++k)
                    entries[k] = std::fma(-quotient(entries[k], n), n, entries[k]);
            } else if (++visited % 256 == 0 && all_given_up(used)) {
                kept_.push_back(column);
                while ((column = support_.pop()) != Support::END) kept_.push_back(column);
                return;
            }
            if (is_zero(entries)) continue;
            if (const Row<Value> pivot = pivots_[column]; pivot.size) {
                poll.spend(4 * pivot.size);
                count_.add(used * pivot.size);
                const double lead = ring_.as_double(pivot.values[0]);
                if (lead == 1) {
                    subtract<mode>(entries, lead, pivot.tail());
                    continue;
                }
                const Vector factors = divide(entries, lead, poll);
                subtract<mode>(factors, lead, pivot.tail());
                if (is_zero(entries)) continue;
            }
            sums_[column] = entries;
            kept_.push_back(column);
        }
    }

    template <Mode mode>
    INLINED void subtract(const Vector factors, double norm, Row<Value> row) {
        Vector* const sums = sums_.data();
        const double n = modulus_;
        for (size_t i = 0; i < row.size; ++i) {
            const double value = -ring_.as_double(row.values[i]);
            Vector& sum = sums[row.columns[i]];
            for (size_t k = 0; k < LANES; ++k)
                sum[k] = mode == Mode::LARGE_MODULUS ? add_product(sum[k], factors[k], value, n)
                                                     : std::fma(factors[k], value, sum[k]);
            if constexpr (mode == Mode::BOUNDED) norm += std::abs(value);
            support_.mark(row.columns[i]);
        }
        if constexpr (mode == Mode::BOUNDED)
            for (size_t k = 0; k < LANES; ++k)
                bounds_[k] = std::fma(std::abs(factors[k]), norm, bounds_[k]);
    }

    // Returns the quotients, and leaves the remainders in `entries`.
    INLINED Vector divide(Vector& entries, double lead, Poll& poll) {
        Vector factors;
        if (!(lead < EXACT)) {
            bounds_.fill(INFINITY);
            return entries;
        }
        for (size_t k = 0; k < LANES; ++k) {
            factors[k] = quotient(entries[k], lead);
            entries[k] = std::fma(-factors[k], lead, entries[k]);
        }
        if constexpr (Ring::is_fraction_free)
            if (!is_zero(entries)) clear_denominators(factors, entries, int64_t(lead), poll);
        return factors;
    }

    // Multiplies each lane by the least number that lets `lead` divide its remainder.
    INLINED void clear_denominators(Vector& factors, Vector& remainders, int64_t lead, Poll& poll) {
        Vector multipliers;
        bool any = false;
        for (size_t k = 0; k < LANES; ++k) {
            const int64_t rest = is_exact(k) ? int64_t(remainders[k]) : 0,
                          divisor = std::gcd(rest, lead);
            multipliers[k] = lead / divisor;
            factors[k] = factors[k] * multipliers[k] + rest / divisor;
            bounds_[k] *= multipliers[k];
            any |= divisor != lead;
        }
        remainders = {};
        if (!any) return;
        auto scale = [&](Column column) {
            poll.spend(4);
            for (size_t k = 0; k < LANES; ++k) sums_[column][k] *= multipliers[k];
        };
        support_.for_each(poll, scale);
        std::ranges::for_each(kept_, scale);
    }

    bool all_given_up(size_t used) const {
        for (size_t lane = 0; lane < used; ++lane)
            if (is_exact(lane)) return false;
        return true;
    }

    const Ring& ring_;
    const Table<Row<Value>>& pivots_;
    const double modulus_;
    Mode mode_;
    Table<Vector> sums_;
    Support support_;
    std::vector<Column> kept_;  // the columns that are passed and not zero
    Vector bounds_{};
    MultiplyAdds count_;
};
