// Feeding a block's rows to its echelon form: singly, on several threads, or in lanes.
#pragma once

#include <memory>

#include "echelon.hpp"
#include "lanes.hpp"
#include "modular.hpp"

template <class Ring>
constexpr bool LIFTS_FROM_PRIMES =
    Ring::is_fraction_free && std::is_same_v<typename Ring::Value, Integer>;

template <class Ring>
constexpr bool HAS_LANES = requires(Ring ring) { ring.suits_doubles(); };

// Rows go in waves. A wave is reduced by the pivots as they stand, and the few rows that survive
// are then inserted one by one. The echelon form is unique, so the schedule never shows in it.
template <class Ring>
class Schedule {
public:
    using Value = typename Ring::Value;
    using Seeds = std::span<const Seed<Value>>;

    // `entries` is the size of the matrix.
    Schedule(const Ring& ring, Echelon<Ring>& echelon, size_t entries)
        : ring_(ring),
          echelon_(echelon),
          entries_(entries),
          threads_(echelon.threads),
          lanes_(threads_) {}

    std::vector<size_t> useful;  // the sites whose rows made the module grow

    // Returns the seeds that are left to the modular method.
    Seeds run(Seeds seeds, Poll& poll) {
        while (!seeds.empty() && !suits_primes(seeds.size())) {
            const bool in_lanes = suits_lanes(seeds.size());
            const size_t share = threads_ == 1 ? 1 : ROWS_FOR_A_THREAD;
            const size_t size = in_lanes                 ? LANES * threads_ * share
                                : work_ > echelon_.HEAVY ? threads_ * share
                                                         : 1;
            const Seeds wave = seeds.first(std::min(size, seeds.size()));
            seeds = seeds.subspan(wave.size());
            rests_.assign(wave.size(), std::nullopt);
            if (in_lanes) reduce_in_lanes(wave, poll);
            reduce_singly(wave, poll);
            for (size_t i = 0; i < wave.size(); ++i)
                if (!rests_[i]->empty() && echelon_.insert(std::move(*rests_[i]), poll))
                    if (useful.empty() || useful.back() != wave[i].site)
                        useful.push_back(wave[i].site);
        }
        return seeds;
    }

private:
    static constexpr size_t ROWS_FOR_A_THREAD = 8;

    // Over QQ, primes pay once the pivots or the multipliers are long, though not enormous.
    bool suits_primes(size_t rows_left) const {
        if constexpr (!LIFTS_FROM_PRIMES<Ring>) return false;
        else {
            const Reducer<Ring>& reducer = echelon_.reducer();
            const size_t limbs =
                std::max(echelon_.latest_cost, reducer.work / (reducer.products() + 1));
            const bool pays = rows_left >= 8 && rows_left * work_ > 100000 && limbs >= 3;
            return rigging::least_prime || (pays && limbs < gmp::MANY_LIMBS);
        }
    }

    // Lanes pay when rows use a good part of the matrix each, and so mostly the same pivots.
    bool suits_lanes(size_t rows_left) const {
        if constexpr (!HAS_LANES<Ring>) return false;
        else
            return lanes_hold_ && rows_left >= 4 && work_ > 500 && 40 * work_ > entries_ &&
                   ring_.suits_doubles() && has_vector_instructions();
    }

    void reduce_in_lanes(Seeds wave, Poll& poll) {
        if constexpr (HAS_LANES<Ring>) {
            const size_t groups = (wave.size() + LANES - 1) / LANES;
            parallel_for(groups, threads_, poll, [&](size_t group, unsigned thread, Poll& own) {
                auto& lanes = lanes_[thread];
                if (!lanes) lanes = std::make_unique<Lanes<Ring>>(ring_, echelon_.pivots, entries_);
                const size_t start = group * LANES, count = std::min(LANES, wave.size() - start);
                for (size_t lane = 0; lane < count; ++lane) {
                    own.spend(wave[start + lane].first.size + wave[start + lane].second.size);
                    lanes->add(lane, wave[start + lane].a, wave[start + lane].first);
                    lanes->add(lane, wave[start + lane].b, wave[start + lane].second);
                }
                lanes->take(std::span(rests_).subspan(start, count), own);
            });
            const size_t done =
                std::ranges::count_if(rests_, [](auto& rest) { return rest.has_value(); });
            lanes_hold_ = 4 * done >= wave.size();
        }
    }

    void reduce_singly(Seeds wave, Poll& poll) {
        std::vector<size_t> left;
        for (size_t i = 0; i < wave.size(); ++i)
            if (!rests_[i]) left.push_back(i);
        parallel_for(left.size(), threads_, poll, [&](size_t at, unsigned thread, Poll& own) {
            Reducer<Ring>& reducer = echelon_.reducer(thread);
            const size_t before = reducer.work;
            wave[left[at]].add_to(reducer, own);
            rests_[left[at]] = reducer.take(own);
            if (thread == 0) work_ = (3 * work_ + reducer.work - before) / 4;
        });
    }

    using MaybeLanes = std::conditional_t<HAS_LANES<Ring>, Lanes<Ring>, char>;

    const Ring& ring_;
    Echelon<Ring>& echelon_;
    const size_t entries_;
    const unsigned threads_;
    std::vector<std::unique_ptr<MaybeLanes>> lanes_;
    std::vector<std::optional<OwnedRow<Value>>> rests_;
    size_t work_ = 0;  // a running mean of the work for one row
    bool lanes_hold_ = true;
};

// The echelon form of the seeds modulo the given pivots. `entries` is the size of the matrix.
template <class Ring, class Value = typename Ring::Value>
NewPivots<Value> new_pivots(const Ring& ring, Table<Row<Value>> given, Table<Seed<Value>> seeds,
                            size_t entries, unsigned threads, Poll& poll) {
    // Small rows first: they become the pivots that the larger ones need.
    Poll::foresee(1e-7 * seeds.size(), seeds.size() * sizeof(Seed<Value>) / 2);
    std::ranges::stable_sort(seeds, std::greater(),
                             [](const auto& seed) { return seed.first.columns[0]; });
    Echelon<Ring> echelon(ring, std::move(given), threads);
    Schedule<Ring> schedule(ring, echelon, entries);
    const auto left = schedule.run(seeds, poll);
    NewPivots<Value> result{echelon.finish(poll), std::move(schedule.useful)};
    if constexpr (LIFTS_FROM_PRIMES<Ring>) {
        if (left.empty()) return result;
        Table<Seed<Value>> rest;
        for (const auto& row : result.rows) rest.push_back({SIZE_MAX, 1, 1, row, {}});
        rest.insert(rest.end(), left.begin(), left.end());
        auto lifted = modular_pivots(std::move(echelon.pivots), rest, threads, poll);
        result.rows = std::move(lifted.rows);
        for (size_t site : lifted.useful)
            if (site != SIZE_MAX) result.useful.push_back(site);
    }
    return result;
}
