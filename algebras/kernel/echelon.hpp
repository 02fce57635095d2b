// The echelon form of new rows modulo given pivots, as in rings/echelon.py.
#pragma once

#include <map>
#include <memory>

#include "parallel.hpp"
#include "reducer.hpp"

template <class Ring>
class Echelon {
public:
    using Value = typename Ring::Value;
    using Owned = OwnedRow<Value>;

    // Less work than this is not worth starting a thread.
    static constexpr size_t HEAVY = 20000;

    Echelon(const Ring& ring, Table<Row<Value>> given, unsigned threads)
        : pivots(std::move(given)), threads(threads), ring_(ring), reducers_(threads) {}

    Table<Row<Value>> pivots;  // by column: the given ones, overlaid with the new
    const unsigned threads;
    size_t latest_cost = 0;  // of a product with the leading coefficient of the latest pivot

    Reducer<Ring>& reducer(unsigned thread = 0) {
        if (!reducers_[thread]) reducers_[thread] = std::make_unique<Reducer<Ring>>(ring_, pivots);
        return *reducers_[thread];
    }

    // Adds a row, and says whether the module grew.
    bool insert(Owned row, Poll& poll) {
        bool grew = false;
        std::vector<Owned> waiting;
        for (waiting.push_back(std::move(row)); !waiting.empty();) {
            Owned rest = reduced(waiting.back(), 0, poll);
            waiting.pop_back();
            if (rest.empty()) continue;
            grew = true;
            if (const Row<Value> old = pivots[rest.columns[0]]; old.size) {
                const auto [s, t, u, v] = ring_.gcd_matrix(old.values[0], rest.values[0]);
                waiting.push_back(combined(u, old, v, rest, poll));
                rest = combined(s, old, t, rest, poll);
                check_descent(old, rest);
                rest = reduced(rest, 1, poll);
            } else {
                ring_.normalise(rest.values);
                if constexpr (!Ring::is_fraction_free) rest = reduced(rest, 1, poll);
            }
            if (const Value factor = ring_.annihilator(rest.values[0]); !ring_.is_zero(factor))
                waiting.push_back(combined(factor, rest, factor, {}, poll));
            const Column column = rest.columns[0];
            latest_cost = ring_.cost(rest.values[0]);
            pivots[column] = found_[column] = std::move(rest);
            changed_.push_back(column);
            // Tidying at geometric intervals keeps its total cost near that of doing it once.
            if (ring_.swells(pivots[column]) || 4 * changed_.size() > found_.size()) tidy(poll);
        }
        return grew;
    }

    // The new pivots by leading column, fully reduced. Only the given ones stay.
    Table<Owned> finish(Poll& poll) {
        tidy(poll);
        Table<Owned> rows;
        rows.reserve(found_.size());
        for (; !found_.empty(); found_.erase(found_.begin())) {
            poll.spend(32);
            pivots[found_.begin()->first] = {};
            rows.push_back(std::move(found_.begin()->second));
        }
        return rows;
    }

private:
    // Reduces the new pivots by those that came after them.
    void tidy(Poll& poll) {
        if (changed_.empty()) return;
        std::ranges::sort(changed_);
        std::vector<Owned*> stale;  // from the last leading column to the first
        size_t work = 0;
        auto entry = std::make_reverse_iterator(found_.lower_bound(changed_.back()));
        for (; entry != found_.rend(); ++entry) {
            Owned& row = entry->second;
            poll.spend(16 + 4 * std::min(changed_.size(), row.columns.size()));
            if (!meets_changed(row)) continue;
            stale.push_back(&row);
            work += row.values.size() * ring_.cost(row.values.back());
        }
        // After one new pivot the rows need nothing of each other, and can go side by side.
        const bool in_parallel = threads > 1 && changed_.size() == 1 && work > HEAVY / 4;
        std::vector<Owned> fresh(in_parallel ? stale.size() : 0);
        parallel_for(fresh.size(), threads, poll, [&](size_t i, unsigned thread, Poll& own) {
            fresh[i] = tidied(*stale[i], thread, own);
        });
        for (size_t i = 0; i < stale.size(); ++i) {
            *stale[i] = in_parallel ? std::move(fresh[i]) : tidied(*stale[i], 0, poll);
            pivots[stale[i]->columns[0]] = *stale[i];
        }
        changed_.clear();
    }

    Owned tidied(Row<Value> pivot, unsigned thread, Poll& poll) {
        Owned row = reduced(pivot, 1, poll, thread);
        if constexpr (Ring::is_fraction_free) ring_.normalise(row.values);
        return row;
    }

    Owned reduced(Row<Value> row, size_t kept, Poll& poll, unsigned thread = 0) {
        poll.spend(row.size);
        reducer(thread).add(ring_.one(), row);
        return reducer(thread).take(poll, kept);
    }

    Owned combined(const Value& a, Row<Value> first, const Value& b, Row<Value> second,
                   Poll& poll) {
        reducer().add(a, first);
        reducer().add(b, second);
        return reducer().take_unreduced(poll);
    }

    void check_descent(Row<Value> old, const Owned& row) const {
        if constexpr (Ring::needs_python)
            if (row.empty() || row.columns[0] != old.columns[0] ||
                ring_.equal(row.values[0], old.values[0]))
                ring_.broken("leaves a remainder on dividing a multiple");
    }

    bool meets_changed(const Owned& row) const {
        std::span<const Column> few = changed_, many = std::span(row.columns).subspan(1);
        if (few.size() > many.size()) std::swap(few, many);
        return std::ranges::any_of(
            few, [&](Column column) { return std::ranges::binary_search(many, column); });
    }

    const Ring& ring_;
    std::vector<std::unique_ptr<Reducer<Ring>>> reducers_;
    std::map<Column, Owned> found_;
    std::vector<Column> changed_;  // pivots that the others are not yet reduced by
};
