// Writing seeds as combinations of the pivots, in one image.
#pragma once

#include "images.hpp"

// Several seeds go through the columns side by side, so that a pivot is fetched once for all.
class Multipliers {
public:
    using Value = Primes::Value;
    static constexpr size_t MOST_SEEDS = 4;

    // As many seeds as leave the sums small beside the matrix.
    static size_t seeds_for(const IntegerMatrix& matrix) {
        const size_t room = std::max<size_t>(matrix.entries / 4, 1 << 18);
        return std::clamp<size_t>(room / matrix.pivots.size(), 1, MOST_SEEDS);
    }

    explicit Multipliers(const IntegerMatrix& matrix)
        : stride_(matrix.pivots.size()),
          sums_(stride_ * seeds_for(matrix)),
          owners_(matrix.pivots.size()),
          support_(matrix.pivots.size()) {}

    struct Request {
        size_t seed;
        OwnedRow<Value>* out;  // by column, the multiplier of its pivot as the matrix has it
    };

    // False if a seed leaves a remainder. The object is then of no further use.
    bool find(const Image& image, std::span<const Request> requests, Poll& poll) {
        bool all_vanish;
        with_widest_vectors([&](auto width)
                                INLINED { all_vanish = sweep(width, image, requests, poll); });
        return all_vanish;
    }

private:
    INLINED bool sweep(auto width, const Image& image, std::span<const Request> requests,
                       Poll& poll) {
        const Primes& ring = image.ring;
        for (size_t k = 0; k < requests.size(); ++k) {
            const auto [_, a, b, first, second] = image.seed(requests[k].seed);
            for (const auto& [factor, row] : {std::pair(a, first), std::pair(b, second)}) {
                poll.spend(8 * row.size);
                support_.rewind(row);
                mark(row, 1 << k);
                add(width, ring, k, factor, row);
            }
        }
        for (Column column; (column = support_.pop()) != Support::END;) {
            const Row<Value> pivot = image.pivot(column);
            unsigned users = 0;
            for (unsigned left = std::exchange(owners_[column], 0); left; left &= left - 1) {
                const unsigned k = std::countr_zero(left);
                Value& sum = sums_[stride_ * k + column];
                if (ring.is_zero(sum)) continue;
                if (!pivot.size) return false;
                users |= 1 << k;
                poll.spend(64 + 4 * pivot.size);
                count_.add(Primes::COUNT * pivot.size);
                add(width, ring, k, ring.negated(sum), pivot.tail());
                requests[k].out->append(column,
                                        ring.product(width, sum, image.inverse_of_lead(column)));
                sum = {};
            }
            if (users) mark(pivot.tail(), users);
        }
        return true;
    }

    INLINED void mark(Row<Value> row, unsigned users) {
        for (Column column : std::span(row.columns, row.size)) {
            if (!owners_[column]) support_.mark(column);
            owners_[column] |= users;
        }
    }

    INLINED void add(auto width, const Primes& ring, size_t seed, const Value& given,
                     const Row<Value> row) {
        const montgomery::Factor factor(width, given, ring.moduli());
        Value* const sums = sums_.data() + stride_ * seed;
        for (size_t i = 0; i < row.size; ++i)
            factor.add_product(sums[row.columns[i]], row.values[i]);
    }

    const size_t stride_;
    Table<Value> sums_;
    Table<uint16_t> owners_;  // a bit for each seed that has added to the column
    Support support_;
    MultiplyAdds count_;
};
