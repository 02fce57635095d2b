// A Space, for any kind of arithmetic.
#pragma once

#include "grading.hpp"
#include "matrix.hpp"
#include "polynomial.hpp"
#include "schedule.hpp"
#include "space.hpp"

template <class Ring>
class SpaceOver final : public Space {
public:
    SpaceOver(Ring ring, Packing packing, Order order)
        : context_(std::make_shared<Context<Ring>>(Context<Ring>{std::move(ring), packing})),
          ring_(context_->ring),
          order_(std::move(order)),
          grading_(packing.letters) {}

    bool owns(const Rule& rule) const override {
        const auto* typed = dynamic_cast<const Typed*>(&rule);
        return typed && typed->context == context_;
    }

    std::unique_ptr<Rule> rule(nb::dict terms, Poll& poll) override {
        auto rule = Typed::from_python(context_, order_, terms, poll);
        Letters word;
        for (size_t i = 1; i < rule->size; ++i) {
            context_->packing.unpack(rule->word(i), word);
            grading_.identify(rule->lead, word);
        }
        return rule;
    }

    Elimination eliminate(const Index& index, const Sites& sites, bool, unsigned threads,
                          Poll& poll) const override {
        if (Ring::needs_python) threads = 1;
        const auto blocks = by_grade(sites.size(), poll, [&](size_t i) { return sites.word(i); });
        Table<Elimination> parts(blocks.size());
        // A block that is more than one thread's share gets all threads; the rest get one each.
        size_t large = 0;
        for (; large < blocks.size() && blocks[large].size() * threads > sites.size(); ++large)
            parts[large] = eliminate_block(index, sites, blocks[large], threads, poll);
        parallel_for(blocks.size() - large, threads, poll, [&](size_t i, unsigned, Poll& own) {
            parts[large + i] = eliminate_block(index, sites, blocks[large + i], 1, own);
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

    std::vector<std::unique_ptr<Rule>> reduce_tails(const Index& index,
                                                    const std::vector<const Rule*>& rules,
                                                    unsigned threads, Poll& poll) const override {
        if (Ring::needs_python) threads = 1;
        const auto blocks =
            by_grade(rules.size(), poll, [&](size_t i) { return rules[i]->word(0); });
        std::vector<std::unique_ptr<Rule>> result(rules.size());
        parallel_for(blocks.size(), threads, poll, [&](size_t block, unsigned, Poll& own) {
            Matrix matrix(context_->packing, index);
            Table<Row<Value>> rows;
            for (size_t i : blocks[block])
                rows.push_back(row(matrix.add_row(rules[i]->word(0), {rules[i]}, own)));
            const auto pivots = close(matrix, false, own);
            Reducer<Ring> reducer(ring_, pivots);
            for (size_t i = 0; i < rows.size(); ++i) {
                own.spend(rows[i].size);
                if (is_reduced(rows[i].tail(), pivots)) continue;
                reducer.add(ring_.one(), rows[i]);
                Owned reduced = reducer.take(own, 1);
                if constexpr (Ring::is_fraction_free) ring_.normalise(reduced.values);
                result[blocks[block][i]] = pivot_rule(matrix, std::move(reduced));
            }
        });
        return result;
    }

    nb::dict normal_form(const Index& index, nb::dict terms, Poll& poll) const override {
        if (terms.size() == 0) return py::dict();
        const auto input = Typed::from_python(context_, order_, terms, poll);
        Matrix matrix(context_->packing, index);
        const Row<Value> start = row(matrix.add_row(input->word(0), {input.get()}, poll));
        const auto pivots = close(matrix, false, poll);
        Reducer<Ring> reducer(ring_, pivots);
        reducer.add(ring_.one(), start);
        Value denominator = input->denominator;
        Owned rest = reducer.take(poll, 0, &denominator);
        return rest.empty() ? py::dict()
                            : polynomial(matrix, std::move(rest), denominator)->terms();
    }

private:
    using Value = typename Ring::Value;
    using Typed = Polynomial<Ring>;
    using Owned = OwnedRow<Value>;
    using Block = std::vector<size_t>;

    // The positions below `count`, grouped by the grades of their words, the largest group first.
    template <class WordAt>
    std::vector<Block> by_grade(size_t count, Poll& poll, WordAt word_at) const {
        std::map<uint64_t, Block> groups;
        const auto grade = grading_.grades();
        Letters word;
        for (size_t i = 0; i < count; ++i) {
            context_->packing.unpack(word_at(i), word);
            poll.spend(16 + word.size());
            groups[grade(word)].push_back(i);
        }
        std::vector<Block> blocks;
        for (auto& [_, block] : groups) blocks.push_back(std::move(block));
        std::ranges::stable_sort(blocks, std::greater(), &Block::size);
        return blocks;
    }

    static Row<Value> row(Matrix::Multiple multiple) {
        if (!multiple.rule) return {};
        return {multiple.columns, static_cast<const Typed*>(multiple.rule)->values.data(),
                multiple.rule->size};
    }

    Table<Row<Value>> close(Matrix& matrix, bool contract, Poll& poll) const {
        matrix.close(order_, contract, poll);
        Table<Row<Value>> pivots(matrix.columns());
        std::ranges::transform(std::exchange(matrix.reducers, {}), pivots.begin(), row);
        return pivots;
    }

    bool is_reduced(Row<Value> entries, const Table<Row<Value>>& pivots) const {
        for (size_t i = 0; i < entries.size; ++i) {
            const Row<Value>& pivot = pivots[entries.columns[i]];
            if (!pivot.size) continue;
            Value value = entries.values[i];
            if (Ring::is_fraction_free || !ring_.is_zero(ring_.cancel(value, pivot.values[0])))
                return false;
        }
        return true;
    }

    std::unique_ptr<Rule> polynomial(const Matrix& matrix, Owned entries, Value denominator) const {
        return std::make_unique<Typed>(context_, std::move(entries.values), std::move(denominator),
                                       [&](size_t i) { return matrix.word(entries.columns[i]); });
    }

    std::unique_ptr<Rule> pivot_rule(const Matrix& matrix, Owned pivot) const {
        Value denominator = Ring::is_fraction_free ? pivot.values[0] : ring_.one();
        return polynomial(matrix, std::move(pivot), std::move(denominator));
    }

    void add_seeds(const Sites& sites, size_t at, Matrix& matrix, Table<Seed<Value>>& seeds,
                   Poll& poll) const {
        const Site& site = sites[at];
        const Row<Value> first = row(matrix.add_row(sites.word(at), site.first(), poll));
        const Value& a = first.values[0];
        if (!site.second_rule) {
            seeds.push_back({at,
                             site.is_annihilator() ? ring_.annihilator(a) : ring_.one(),
                             ring_.one(),
                             first,
                             {}});
            return;
        }
        const Row<Value> second = row(matrix.add_row(sites.word(at), site.second(), poll));
        const Value& b = second.values[0];
        const auto [s, t, u, v] = ring_.gcd_matrix(a, b);
        if (!ring_.divides(a, b) && !ring_.divides(b, a))
            seeds.push_back({at, s, t, first, second});
        seeds.push_back({at, u, v, first, second});
    }

    Elimination eliminate_block(const Index& index, const Sites& sites, const Block& block,
                                unsigned threads, Poll& poll) const {
        Matrix matrix(context_->packing, index);
        Table<Seed<Value>> seeds;
        for (size_t at : block) add_seeds(sites, at, matrix, seeds, poll);
        Echelon<Ring> echelon(ring_, close(matrix, true, poll), threads);
        // Small rows first: they become the pivots that the larger ones need.
        Poll::foresee(1e-7 * seeds.size(), seeds.size() * sizeof(Seed<Value>) / 2);
        std::ranges::stable_sort(seeds, std::greater(),
                                 [](const auto& seed) { return seed.first.columns[0]; });
        Elimination result{{}, {}, matrix.rows, matrix.columns()};
        result.useful = Schedule<Ring>(ring_, echelon, matrix.entries).run(seeds, poll);
        for (auto& [column, pivot] : echelon.finish(poll))
            result.rules.push_back(pivot_rule(matrix, std::move(pivot)));
        return result;
    }

    const typename Typed::Shared context_;
    const Ring& ring_;
    const Order order_;
    Grading grading_;
};
