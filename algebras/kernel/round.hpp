// From the sites of a round to its new rules, by any of three methods.
#pragma once

#include "choice.hpp"
#include "division.hpp"  // Python's header must come first
#include "grading.hpp"
#include "matrix_rows.hpp"
#include "space.hpp"
#include "tabulation.hpp"

template <class Ring>
class Round final : public Contest {
public:
    using Shared = typename Polynomial<Ring>::Shared;
    static constexpr bool DIVIDES = requires(Ring ring) { ring.negated_word(1); };
    static constexpr bool TABULATES = requires(Ring ring) { ring.for_tables(); };

    Round(const Shared& context, const Order& order, const Grading& grading, const Index& index,
          const Sites& sites, unsigned threads)
        : context_(context),
          ring_(context->ring),
          packing_(context->packing),
          order_(order),
          grading_(grading),
          index_(index),
          sites_(sites),
          threads_(threads) {}

    Elimination result;

    bool suits(Method method) const override {
        if constexpr (DIVIDES)
            if (method == Method::DIVISION)
                return !overflows_ && Divisors<Ring>::suits(ring_, order_, index_, sites_);
        if constexpr (TABULATES)
            if (method == Method::TABLES) return ring_.suits_tables() && packing_.letters <= 64;
        return method == Method::MATRICES;
    }

    void reduce(Method method, Poll& poll) override {
        if constexpr (DIVIDES)
            if (method == Method::DIVISION) result = eliminate(by_division(poll));
        if constexpr (TABULATES)
            if (method == Method::TABLES) result = eliminate(by_tables(poll));
        if (method == Method::MATRICES) result = by_matrices(sites_.size(), std::identity(), poll);
    }

    double sample_division(std::function<bool()> go_on, Poll& poll) override {
        const size_t total = sites_.size();
        size_t done = 0;
        if constexpr (DIVIDES) {
            const auto division = std::make_unique<Division<Ring>>(divisors(poll));
            Table<WordQueue::Term> terms;
            size_t stride = 0.618 * total;
            while (std::gcd(stride, total) != 1) ++stride;
            for (size_t at = 0; done < total && go_on(); ++done, terms.clear()) {
                at = (at + stride) % total;
                if (!division->divide(sites_.word(at)[0], sites_[at], terms, poll)) return 0;
            }
        }
        return double(done) / total;
    }

private:
    using Value = typename Ring::Value;

    // One matrix for each grade. `site_at` gives the position of each of so many sites.
    Elimination by_matrices(size_t count, auto site_at, Poll& poll) const {
        auto blocks = grading_.blocks(packing_, count, poll,
                                      [&](size_t i) { return sites_.word(site_at(i)); });
        for (Block& block : blocks) std::ranges::transform(block, block.begin(), site_at);
        if (!blocks.empty()) crowd = blocks[0].size();
        Table<Elimination> parts(blocks.size());
        size_t large = 0;
        // A block that is more than one thread's share gets all threads; the rest get one each.
        for (; large < blocks.size() && blocks[large].size() * threads_ > count; ++large)
            parts[large] = by_matrix(blocks[large], threads_, poll);
        parallel_for(blocks.size() - large, threads_, poll, [&](size_t i, unsigned, Poll& own) {
            parts[large + i] = by_matrix(blocks[large + i], 1, own);
        });
        Elimination all;
        for (Elimination& part : parts) {
            std::ranges::move(part.rules, std::back_inserter(all.rules));
            std::ranges::copy(part.useful, std::back_inserter(all.useful));
            all.rows += part.rows;
            all.columns += part.columns;
        }
        return all;
    }

    Elimination by_matrix(const Block& block, unsigned threads, Poll& poll) const {
        Matrix matrix(packing_, index_);
        Table<Seed<Value>> seeds;
        for (size_t at : block) add_seeds(at, matrix, seeds, poll);
        auto given = pivots_of<Ring>(matrix, order_, true, poll);
        auto pivots =
            new_pivots(ring_, std::move(given), std::move(seeds), matrix.entries, threads, poll);
        Elimination found{{}, std::move(pivots.useful), matrix.rows, matrix.columns()};
        for (auto& pivot : pivots.rows)
            found.rules.push_back(rule_of(context_, std::move(pivot), matrix));
        progress = progress + double(block.size()) / sites_.size();
        return found;
    }

    void add_seeds(size_t at, Matrix& matrix, Table<Seed<Value>>& seeds, Poll& poll) const {
        const Site& site = sites_[at];
        const Row<Value> first = row_of<Ring>(matrix.add_row(sites_.word(at), site.first(), poll));
        const Value& a = first.values[0];
        if (!site.second_rule) {
            Value factor = site.is_annihilator() ? ring_.annihilator(a) : ring_.one();
            seeds.push_back({at, std::move(factor), ring_.one(), first, {}});
            return;
        }
        const Row<Value> second =
            row_of<Ring>(matrix.add_row(sites_.word(at), site.second(), poll));
        const Value& b = second.values[0];
        const auto [s, t, u, v] = ring_.gcd_matrix(a, b);
        if (!ring_.divides(a, b) && !ring_.divides(b, a))
            seeds.push_back({at, s, t, first, second});
        seeds.push_back({at, u, v, first, second});
    }

    Elimination eliminate(Remainders<Ring> remainders) const {
        Elimination found{{}, {}, sites_.size(), remainders.columns()};
        for (auto& pivot : remainders.finish())
            found.rules.push_back(rule_of(context_, std::move(pivot), remainders));
        return found;
    }

    Remainders<Ring> by_tables(Poll& poll) const {
        Remainders<Ring> remainders(*context_, order_, threads_, poll);
        Tabulation<Ring>(*context_, index_, sites_, threads_).run(remainders, progress, poll);
        return remainders;
    }

    const Divisors<Ring>& divisors(Poll& poll) {
        if (!divisors_) divisors_ = std::make_shared<Divisors<Ring>>(ring_, packing_, index_, poll);
        return *divisors_;
    }

    Remainders<Ring> by_division(Poll& poll) {
        struct Worker {
            Division<Ring> division;
            Table<WordQueue::Term> terms;  // with a word of 0 after each remainder
            Block overflowed;
        };
        std::vector<std::unique_ptr<Worker>> workers;
        while (workers.size() < threads_)
            workers.emplace_back(new Worker{Division<Ring>(divisors(poll)), {}, {}});
        Remainders<Ring> remainders(*context_, order_, threads_, poll);
        Block overflowed;
        for (size_t start = 0, wave = 256 * threads_ * threads_; start < sites_.size();
             start += wave) {
            const size_t count = std::min(wave, sites_.size() - start);
            parallel_for(count, threads_, poll, [&](size_t i, unsigned thread, Poll& own) {
                auto& [division, terms, left] = *workers[thread];
                const size_t at = start + i;
                if (division.divide(sites_.word(at)[0], sites_[at], terms, own))
                    terms.push_back({0, 0});
                else left.push_back(at);
                if (division.sharing.exceeds(most_sharing)) throw Unsuitable();
            });
            for (auto& worker : workers) {
                poll.each(worker->terms.size(), [&](size_t i) {
                    const auto& [word, value] = worker->terms[i];
                    if (word) remainders.append(remainders.enter({&word, 1}), Value(value));
                    else remainders.end_row();
                });
                worker->terms.clear();
                std::ranges::copy(std::exchange(worker->overflowed, {}),
                                  std::back_inserter(overflowed));
            }
        }
        overflows_ = 4 * overflowed.size() > sites_.size();
        if (overflows_) throw Unsuitable();
        auto site_at = [&](size_t i) { return overflowed[i]; };
        for (auto& rule : by_matrices(overflowed.size(), site_at, poll).rules) {
            poll.spend(32 * rule->size);
            auto& values = static_cast<Polynomial<Ring>&>(*rule).values;
            for (size_t i = 0; i < rule->size; ++i)
                remainders.append(remainders.enter(rule->word(i)), std::move(values[i]));
            remainders.end_row();
        }
        return remainders;
    }

    const Shared& context_;
    const Ring& ring_;
    const Packing& packing_;
    const Order& order_;
    const Grading& grading_;
    const Index& index_;
    const Sites& sites_;
    const unsigned threads_;
    std::shared_ptr<const Divisors<Ring>> divisors_;
    bool overflows_ = false;  // a sample may miss that, and must not recommend division again
};
