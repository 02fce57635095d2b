// A Space, for any kind of arithmetic.
#pragma once

#include "round.hpp"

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

    Elimination eliminate(const Index& index, const Sites& sites, bool any_reducer,
                          int64_t rounds_left, unsigned threads, Poll& poll) const override {
        if (Ring::needs_python) threads = 1;
        Round<Ring> round(context_, order_, grading_, index, sites, threads);
        if ((round.DIVIDES || round.TABULATES) && any_reducer && index.is_monic() && sites.size())
            choice_.run(round, rounds_left, threads, poll);
        else round.reduce(Method::MATRICES, poll);
        return std::move(round.result);
    }

    std::vector<std::unique_ptr<Rule>> reduce_tails(const Index& index,
                                                    const std::vector<const Rule*>& rules,
                                                    unsigned threads, Poll& poll) const override {
        if (Ring::needs_python) threads = 1;
        const auto blocks = grading_.blocks(context_->packing, rules.size(), poll,
                                            [&](size_t i) { return rules[i]->word(0); });
        std::vector<std::unique_ptr<Rule>> result(rules.size());
        parallel_for(blocks.size(), threads, poll, [&](size_t block, unsigned, Poll& own) {
            Matrix matrix(context_->packing, index);
            Table<Row<Value>> rows;
            for (size_t i : blocks[block])
                rows.push_back(row_of<Ring>(matrix.add_row(rules[i]->word(0), {rules[i]}, own)));
            const auto pivots = pivots_of<Ring>(matrix, order_, false, own);
            Reducer<Ring> reducer(ring_, pivots);
            for (size_t i = 0; i < rows.size(); ++i) {
                own.spend(rows[i].size);
                if (is_reduced(rows[i].tail(), pivots)) continue;
                reducer.add(ring_.one(), rows[i]);
                Owned reduced = reducer.take(own, 1);
                if constexpr (Ring::is_fraction_free) ring_.normalise(reduced.values);
                result[blocks[block][i]] = rule_of(context_, std::move(reduced), matrix);
            }
        });
        return result;
    }

    nb::dict normal_form(const Index& index, nb::dict terms, Poll& poll) const override {
        if (terms.size() == 0) return py::dict();
        const auto input = Typed::from_python(context_, order_, terms, poll);
        Matrix matrix(context_->packing, index);
        const Row<Value> start = row_of<Ring>(matrix.add_row(input->word(0), {input.get()}, poll));
        const auto pivots = pivots_of<Ring>(matrix, order_, false, poll);
        Reducer<Ring> reducer(ring_, pivots);
        reducer.add(ring_.one(), start);
        Value denominator = input->denominator;
        Owned rest = reducer.take(poll, 0, &denominator);
        return rest.empty()
                   ? py::dict()
                   : polynomial_of(context_, std::move(rest), denominator, matrix)->terms();
    }

private:
    using Value = typename Ring::Value;
    using Typed = Polynomial<Ring>;
    using Owned = OwnedRow<Value>;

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

    const typename Typed::Shared context_;
    const Ring& ring_;
    const Order order_;
    Grading grading_;
    mutable Choice choice_;
};
