// Reducing one row at a time in a dense accumulator.
#pragma once

#include "rigging.hpp"
#include "sparse.hpp"

template <class Ring>
class Reducer {
public:
    using Value = typename Ring::Value;
    using Pivots = Table<Row<Value>>;

    Reducer(const Ring& ring, const Pivots& pivots)
        : ring_(ring), pivots_(pivots), sums_(ring, pivots.size()), support_(pivots.size()) {}

    size_t work = 0;  // roughly, the products of machine words so far

    size_t products() const { return count_.total(); }

    void add(const Value& factor, Row<Value> row) {
        support_.rewind(row);
        sums_.add(factor, row, support_);
    }

    // What was added, with a canonical remainder in each pivot column, except in the first
    // `kept` entries. Without fractions the result is a multiple, and `scale` takes the factor.
    OwnedRow<Value> take(Poll& poll, size_t kept = 0, Value* scale = nullptr) {
        OwnedRow<Value> result;
        for (Column column; (column = support_.pop()) != Support::END;) {
            Value value = sums_.take(column);
            if (ring_.is_zero(value)) continue;
            const Row<Value>& pivot = pivots_[column];
            if (pivot.size && result.columns.size() >= kept) {
                Value factor = ring_.cancel(value, pivot.values[0]);
                if constexpr (Ring::is_fraction_free)
                    if (!ring_.is_zero(value))
                        rescale(factor, value, pivot.values[0], result, scale, poll);
                if (!ring_.is_zero(factor)) {
                    const size_t cost = pivot.size * ring_.cost(factor);
                    work += cost;
                    count_.add(pivot.size * NUMBERS_IN<Value>);
                    poll.spend(cost);
                    sums_.add(factor, pivot.tail(), support_);
                }
                if (ring_.is_zero(value)) continue;
            }
            result.append(column, std::move(value));
        }
        poll.spend(2 * result.columns.size());
        return result;
    }

    // What was added, as it stands.
    OwnedRow<Value> take_unreduced(Poll& poll) { return take(poll, SIZE_MAX); }

private:
    // Multiplies the whole row by the least number that lets `lead` divide what is left over.
    void rescale(Value& factor, Value& rest, const Value& lead, OwnedRow<Value>& done, Value* scale,
                 Poll& poll) {
        const Value divisor = gcd(rest, lead), multiplier = lead / divisor;
        factor = factor * multiplier + -(std::exchange(rest, 0) / divisor);
        sums_.scale(multiplier, support_, poll);
        poll.spend(done.values.size());
        for (Value& value : done.values) value = value * multiplier;
        if (scale) *scale = *scale * multiplier;
    }

    const Ring& ring_;
    const Pivots& pivots_;
    typename Ring::Accumulator sums_;
    Support support_;
    MultiplyAdds count_;
};
