// A matrix of integers, and its images modulo sixteen primes.
#pragma once

#include <unordered_map>

#include "parallel.hpp"
#include "primes.hpp"
#include "seed.hpp"

// Most rows are multiples of a few rules and share their coefficients, which are converted once.
class IntegerMatrix {
public:
    struct Source {
        std::span<const Integer> values;
        size_t start;   // among the values of an image
        size_t height;  // the most bits that a value has
    };

    IntegerMatrix(const Table<Row<Integer>>& pivots, std::span<const Seed<Integer>> seeds,
                  Poll& poll)
        : pivots(pivots), seeds(seeds), by_column_(pivots.size()) {
        std::unordered_map<const Integer*, uint32_t> numbers;
        auto number = [&](Row<Integer> row) -> uint32_t {
            poll.spend(16);
            if (!row.size) return 0;
            entries += row.size;
            const auto [at, is_new] = numbers.try_emplace(row.values, sources.size());
            if (is_new) add_source({row.values, row.size}, poll);
            return at->second;
        };
        std::ranges::transform(pivots, by_column_.begin(), number);
        for (const auto& seed : seeds)
            by_seed_.push_back({number(seed.first), number(seed.second)});
    }

    const Table<Row<Integer>>& pivots;
    const std::span<const Seed<Integer>> seeds;
    Table<Source> sources;
    size_t entries = 0, distinct_entries = 0;

    uint32_t pivot_source(Column column) const { return by_column_[column]; }
    uint32_t seed_source(size_t seed, bool second) const { return by_seed_[seed][second]; }

private:
    void add_source(std::span<const Integer> values, Poll& poll) {
        size_t height = 0;
        poll.each(values.size(), [&](size_t i) { height = std::max(height, values[i].bits()); });
        sources.push_back({values, distinct_entries, height});
        distinct_entries += values.size();
    }

    Table<uint32_t> by_column_;
    Table<std::array<uint32_t, 2>> by_seed_;
};

// Its rows are monic. Making it throws `Unlucky` if a prime divides a leading coefficient.
class Image {
public:
    using Value = Primes::Value;

    Image(const IntegerMatrix& matrix, const Primes& ring, unsigned threads, Poll& poll)
        : ring(ring),
          matrix_(matrix),
          values_(matrix.distinct_entries),
          inverses_(matrix.sources.size()) {
        parallel_for(inverses_.size(), values_.size() > 20000 ? threads : 1, poll,
                     [&](size_t at, unsigned, Poll&) {
                         const auto& [values, start, _] = matrix.sources[at];
                         inverses_[at] = ring.inverse(ring.image(values[0]));
                         for (size_t i = 0; i < values.size(); ++i)
                             values_[start + i] =
                                 ring.product(ring.image(values[i]), inverses_[at]);
                     });
    }

    const Primes ring;

    Row<Value> pivot(Column column) const {
        return row(matrix_.pivots[column], matrix_.pivot_source(column));
    }

    const Value& inverse_of_lead(Column column) const {
        return inverses_[matrix_.pivot_source(column)];
    }

    // With its position in place of its site.
    Seed<Value> seed(size_t at) const {
        const auto& [_, a, b, first, second] = matrix_.seeds[at];
        auto factor = [&](const Integer& own, Row<Integer> row) {
            return row.size ? ring.product(ring.image(own), ring.image(row.values[0])) : Value{};
        };
        return {at, factor(a, first), factor(b, second), row(first, matrix_.seed_source(at, false)),
                row(second, matrix_.seed_source(at, true))};
    }

private:
    Row<Value> row(Row<Integer> exact, uint32_t source) const {
        if (!exact.size) return {};
        return {exact.columns, &values_[matrix_.sources[source].start], exact.size};
    }

    const IntegerMatrix& matrix_;
    Table<Value> values_, inverses_;
};

// Walks through the images of one row side by side. An entry may be missing from some of them.
class Entries {
public:
    void add(const OwnedRow<Primes::Value>& image) { rests_.push_back(image); }

    // The first column that is left, or END. Its images go to `values`.
    Column take(std::vector<Primes::Value>& values) {
        Column least = Support::END;
        for (const auto& rest : rests_)
            if (rest.size) least = std::min(least, rest.columns[0]);
        values.assign(rests_.size(), {});
        for (size_t i = 0; i < rests_.size(); ++i) {
            if (!rests_[i].size || rests_[i].columns[0] != least) continue;
            values[i] = rests_[i].values[0];
            rests_[i] = rests_[i].tail();
        }
        return least;
    }

    void skip_to(Column column) {
        for (auto& rest : rests_) {
            const size_t count =
                std::lower_bound(rest.columns, rest.columns + rest.size, column) - rest.columns;
            rest = {rest.columns + count, rest.values + count, rest.size - count};
        }
    }

private:
    std::vector<Row<Primes::Value>> rests_;
};
