// Reducing sites by a table of products, as one thread does it.
//
// The table is filled as it is needed. A word is reduced once, wherever it occurs as a prefix, so
// this wins where normal forms are short and the ways to them are long. Rules lead with units.
#pragma once

#include <optional>

#include "horner.hpp"  // Python's header must come first
#include "index.hpp"
#include "polynomial.hpp"
#include "products.hpp"
#include "rigging.hpp"
#include "sites.hpp"

// The rules' coefficients lie in `Given`, and are converted to those of `Ring`.
template <class Given, class Ring>
class Tables {
public:
    using Value = typename Ring::Value;

    Tables(const Ring& ring, const Packing& packing, const Index& index, Products<Value>& table)
        : ring_(ring),
          packing_(packing),
          index_(index),
          table_(table),
          programs_(index.rules.size()) {}

    // Appends the terms of a multiple of the site's remainder, or throws `NoRoom` and appends none.
    void reduce(Packed packed, const Site& site, Table<std::pair<Node, Value>>& out, Poll& poll) {
        poll_ = &poll;
        calls_.clear(), sums_.clear(), products_.clear(), values_.clear();
        packing_.unpack(packed, word_);
        poll_->spend(16 * word_.size());
        if (site.second_rule) {
            push_reduct(site.first());
            push_reduct(site.second());
            for (size_t i = sums_.back().begin; i < values_.size(); ++i)
                values_[i] = negated(std::move(values_[i]));
            add_top_two();
        } else {
            execute(horner(*site.first_rule, 0, packing_), *site.first_rule, 0);
        }
        collect();
        for (size_t i = 0; i < values_.size(); ++i)
            out.emplace_back(number(products_[i]), values_[i]);
    }

private:
    using Form = typename Products<Value>::Form;
    static constexpr auto LONGER = Products<Value>::LONGER, RENAMED = Products<Value>::RENAMED,
                          FORM = Products<Value>::FORM;
    static constexpr Product UNKNOWN = Products<Value>::UNKNOWN, KIND = Products<Value>::KIND;
    static constexpr size_t NOWHERE = SIZE_MAX;

    static uint32_t number(Product product) { return Products<Value>::number(product); }

    // A stretch of `products_` and `values_`, up to the next sum.
    struct Sum {
        size_t begin;
        Value denominator;
        Product kinds = LONGER;  // any other means that it has to be collected
    };

    // A rule's program at work. Chains of reductions may be longer than the machine's stack allows.
    struct Call {
        const Instruction* next;
        const Polynomial<Given>* rule;
        Node prefix;
        Product* entry;           // gets the result, if there is one
        size_t resume = NOWHERE;  // the term that waits for the call above
    };

    static const Polynomial<Given>* typed(const Rule& rule) {
        return static_cast<const Polynomial<Given>*>(&rule);
    }

    Value negated(Value value) const { return ring_.cancel(value, ring_.one()); }

    const Program& program(int rule) {
        if (programs_[rule].empty()) programs_[rule] = horner(*index_.rules[rule], 1, packing_);
        return programs_[rule];
    }

    // Pushes what the rule makes of the site's word.
    void push_reduct(Occurrence at) {
        const size_t end = at.offset + at.rule->lead.size();
        const int rule = index_.position(at.rule);
        Node prefix = 0;
        for (size_t i = 0; i < at.offset; ++i) {
            const Product* entry = table_.entry(prefix, word_[i]);
            if (table_.read(entry) == UNKNOWN && fill(prefix, word_[i])) throw Unsuitable();
            if (table_.read(entry) & KIND) throw Unsuitable();
            prefix = number(table_.read(entry));
        }
        if (rule == Index::NONE) throw Unsuitable();
        execute(program(rule), *at.rule, prefix);
        divide_by_lead(*typed(*at.rule));
        suffix_.clear();
        for (size_t i = end; i < word_.size(); ++i)
            suffix_.push_back({Instruction::TIMES, word_[i]});
        suffix_.push_back({Instruction::END, 0});
        execute(suffix_, *at.rule, 0);
    }

    // Fills the entry if the word is normal. Otherwise starts the call that will, and says so.
    [[gnu::noinline]] bool fill(Node node, Letter x) {
        poll_->spend(64);
        const Automaton::State state = index_.automaton.step(table_.state(node), x);
        const int found = index_.ending_in(state);
        if (found == Index::NONE) {
            table_.add_word(shares_, node, x, state);
            return false;
        }
        const Rule& rule = *index_.rules[found];
        Product* const entry = table_.entry(node, x);
        for (size_t i = 1; i < rule.lead.size(); ++i) node = table_.prefix(node);
        calls_.push_back({program(found).data(), typed(rule), node, entry});
        return true;
    }

    // Runs the program on minus the rule's coefficients, each times the word of `prefix`.
    void execute(const Program& program, const Rule& rule, Node prefix) {
        calls_.push_back({program.data(), typed(rule), prefix, nullptr});
        while (!calls_.empty()) {
            Call& call = calls_.back();
            const Instruction instruction = *call.next;
            if (instruction.kind == Instruction::TIMES) {
                multiply(call);
                continue;
            }
            ++call.next;
            poll_->spend(16);
            if (instruction.kind == Instruction::PLUS) {
                add_top_two();
            } else if (instruction.kind == Instruction::END) {
                if (call.entry) table_.write(call.entry, store(*call.rule));
                calls_.pop_back();
            } else {
                sums_.push_back({values_.size(), ring_.one()});
                if (instruction.kind == Instruction::ZERO) continue;
                products_.push_back(table_.product(call.prefix, LONGER));
                values_.push_back(negated(Value(call.rule->values[instruction.argument])));
            }
        }
    }

    // Does the letters that come next, or stops halfway for a new call.
    void multiply(Call& call) {
        Sum& sum = sums_.back();
        for (; call.next->kind == Instruction::TIMES; ++call.next) {
            const Letter x = call.next->argument;
            size_t i = std::exchange(call.resume, NOWHERE);
            if (i == NOWHERE) {
                if (sum.kinds) collect();
                i = sum.begin;
            }
            const size_t end = products_.size();
            poll_->spend(4 * (end - i) + 4);
            for (; i < end; ++i) {
                const Node node = number(products_[i]);
                const Product* entry = table_.entry(node, x);
                Product found = table_.read(entry);
                if (found == UNKNOWN) {
                    call.resume = i;
                    if (fill(node, x)) return;
                    call.resume = NOWHERE;
                    found = table_.read(entry);
                }
                sum.kinds |= (products_[i] = found) & KIND;
            }
        }
    }

    void divide_by_lead(const Polynomial<Given>& rule) {
        if constexpr (Ring::is_fraction_free)
            sums_.back().denominator = sums_.back().denominator * Value(rule.values[0]);
    }

    // Pops the top sum, as an entry of the table.
    Product store(const Polynomial<Given>& rule) {
        divide_by_lead(rule);
        Sum& sum = sums_.back();
        if (sum.kinds) collect();
        else cancel_denominator();
        const size_t size = values_.size() - sum.begin;
        const Product result = size == 1 && ring_.equal(values_.back(), sum.denominator)
                                   ? table_.product(number(products_.back()), RENAMED)
                                   : table_.add_form(shares_, std::span(products_).last(size),
                                                     values_.data() + sum.begin, sum.denominator);
        pop();
        return result;
    }

    void pop() {
        products_.resize(sums_.back().begin);
        values_.resize(sums_.back().begin);
        sums_.pop_back();
    }

    void add_top_two() {
        Sum &lower = sums_.end()[-2], &upper = sums_.back();
        if constexpr (Ring::is_fraction_free) {
            if (lower.denominator != upper.denominator) {
                const Value divisor = gcd(lower.denominator, upper.denominator);
                const Value factor = upper.denominator / divisor;
                scale(upper.begin, values_.size(), lower.denominator / divisor);
                scale(lower.begin, upper.begin, factor);
                lower.denominator = lower.denominator * factor;
            }
        }
        lower.kinds |= upper.kinds;
        sums_.pop_back();
    }

    void scale(size_t begin, size_t end, const Value& factor) {
        if (!ring_.equal(factor, ring_.one()))
            for (size_t i = begin; i < end; ++i) values_[i] = values_[i] * factor;
    }

    // Writes the top sum out in normal words, each of them once.
    [[gnu::noinline]] void collect() {
        Sum& sum = sums_.back();
        const size_t begin = sum.begin, end = values_.size();
        if (end == begin + 1 && sum.kinds == RENAMED) {
            products_[begin] &= ~KIND;
            sum.kinds = LONGER;
            return;
        }
        Value common = ring_.one();
        size_t terms = 0;
        for (size_t i = begin; i < end; ++i) {
            const Form* form = products_[i] & FORM ? &table_.form(products_[i]) : nullptr;
            terms += form ? form->size : 1;
            if constexpr (Ring::is_fraction_free)
                if (form) include_in_lcm(common, form->denominator);
        }
        make_room(terms);
        ColumnList touched{touched_.data()};
        for (size_t i = begin; i < end; ++i) {
            const Node node = number(products_[i]);
            if (!(products_[i] & FORM)) {
                accumulator_->add(common, {&node, &values_[i], 1}, touched);
                continue;
            }
            const Form& form = table_.form(products_[i]);
            if constexpr (Ring::is_fraction_free)
                if (common != form.denominator)
                    values_[i] = values_[i] * (common / form.denominator);
            poll_->spend(2 * form.size);
            accumulator_->add(values_[i], table_.terms(form), touched);
        }
        count_.add(terms);
        const std::span<const Node> nodes(touched_.data(), touched.end);
        size_t size = begin;
        products_.resize(std::max(end, begin + nodes.size()));
        values_.resize(products_.size());
        for (Node node : nodes) {
            products_[size] = node << 2;
            values_[size] = accumulator_->take(node);
            size += !ring_.is_zero(values_[size]);
        }
        products_.resize(size);
        values_.resize(size);
        sum.kinds = LONGER;
        if constexpr (Ring::is_fraction_free) sum.denominator = sum.denominator * common;
        cancel_denominator();
    }

    void cancel_denominator() {
        if constexpr (Ring::is_fraction_free)
            if (Sum& sum = sums_.back(); !ring_.equal(sum.denominator, ring_.one()))
                ring_.cancel_content(sum.denominator, std::span(values_).subspan(sum.begin));
    }

    void make_room(size_t terms) {
        if (touched_.size() <= terms) touched_ = Table<Node>(2 * terms + 1);
        if (room_ < table_.most_nodes()) accumulator_.emplace(ring_, room_ = table_.most_nodes());
    }

    const Ring& ring_;
    const Packing packing_;
    const Index& index_;
    Products<Value>& table_;
    typename Products<Value>::Shares shares_;
    Poll* poll_ = nullptr;

    Table<Program> programs_;  // by rule
    Table<Call> calls_;
    Table<Sum> sums_;
    Table<Product> products_;
    Table<Value> values_;
    Letters word_;
    Program suffix_;

    std::optional<typename Ring::Accumulator> accumulator_;
    size_t room_ = 0;  // the nodes that the accumulator has
    Table<Node> touched_;
    MultiplyAdds count_;
};
