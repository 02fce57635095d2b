// Reducing sites by a table of products: for a normal word and a letter, the normal form of both.
//
// The table is filled as it is needed. A word is reduced once, wherever it occurs as a prefix, so
// this wins where normal forms are short and the ways to them are long. Rules lead with units.
#pragma once

#include <optional>

#include "horner.hpp"  // Python's header must come first
#include "index.hpp"
#include "polynomial.hpp"
#include "rigging.hpp"
#include "sites.hpp"

// The rules' coefficients lie in `Given`, and are converted to those of `Ring`.
template <class Given, class Ring>
class Tables {
public:
    using Value = typename Ring::Value;
    using Node = uint32_t;  // a normal word; 0 is the empty one

    Tables(const Ring& ring, const Packing& packing, const Index& index, Poll& poll)
        : ring_(ring),
          packing_(packing),
          index_(index),
          poll_(poll),
          programs_(index.rules.size()) {
        add_node(0, 0, 0);
    }

    size_t nodes() const { return words_.size(); }

    void spell(Node node, Letters& word) const {
        for (word.clear(); node; node = words_[node].prefix) word.push_back(words_[node].last);
        std::ranges::reverse(word);
    }

    // Calls `use(node, value)` for each term of a multiple of the site's remainder.
    template <class Use>
    void reduce(Packed packed, const Site& site, Use use) {
        packing_.unpack(packed, word_);
        poll_.spend(16 * word_.size());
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
            use(number(products_[i]), std::move(values_[i]));
        pop();
    }

private:
    // An entry of the table: a number, and what it is the number of.
    using Product = uint32_t;
    enum Kind : Product {
        LONGER,
        RENAMED,
        FORM
    };  // the node of that very word, of another, or a form
    static constexpr Product UNKNOWN = 0, KIND = 3;
    static constexpr size_t NOWHERE = SIZE_MAX;

    static uint32_t number(Product product) { return product >> 2; }
    static Product product(size_t number, Kind kind) {
        if (number >> 30) throw std::bad_alloc();
        return number << 2 | kind;
    }

    struct Word {
        Node prefix;
        Automaton::State state;
        Letter last;
    };

    // A normal form, as a stretch of `form_nodes_` and `form_values_`.
    struct Form {
        size_t begin, size;
        Value denominator;
    };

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
        size_t entry;             // of the table, which gets the result
        size_t resume = NOWHERE;  // the term that waits for the call above
    };

    static const Polynomial<Given>* typed(const Rule& rule) {
        return static_cast<const Polynomial<Given>*>(&rule);
    }

    Value negated(Value value) const { return ring_.cancel(value, ring_.one()); }

    Product add_node(Node prefix, Letter last, Automaton::State state) {
        words_.push_back({prefix, state, last});
        for (Letter x = 0; x < packing_.letters; ++x) table_.push_back(UNKNOWN);
        return product(words_.size() - 1, LONGER);
    }

    const Program& program(int rule) {
        if (programs_[rule].empty()) programs_[rule] = horner(*index_.rules[rule], 1, packing_);
        return programs_[rule];
    }

    // Pushes what the rule makes of the site's word.
    void push_reduct(Occurrence at) {
        const size_t end = at.offset + at.rule->lead.size();
        Automaton::State state = 0;
        for (Letter x : at.rule->lead) state = index_.automaton.step(state, x);
        const int rule = index_.automaton[state].pattern;
        Node prefix = 0;
        for (size_t i = 0; i < at.offset; ++i) {
            const size_t entry = size_t(prefix) * packing_.letters + word_[i];
            if (table_[entry] == UNKNOWN) fill(entry, prefix, word_[i]);
            if (table_[entry] == UNKNOWN || table_[entry] & KIND) throw Unsuitable();
            prefix = number(table_[entry]);
        }
        if (rule == Index::NONE || index_.rules[rule] != at.rule) throw Unsuitable();
        execute(program(rule), *at.rule, prefix);
        divide_by_lead(*typed(*at.rule));
        suffix_.clear();
        for (size_t i = end; i < word_.size(); ++i)
            suffix_.push_back({Instruction::TIMES, word_[i]});
        suffix_.push_back({Instruction::END, 0});
        execute(suffix_, *at.rule, 0);
    }

    // Fills the entry if the word is normal. Otherwise starts the call that will, and says so.
    [[gnu::noinline]] bool fill(size_t entry, Node node, Letter x) {
        poll_.spend(64);
        const Automaton::State state = index_.automaton.step(words_[node].state, x);
        const int found = index_.ending_in(state);
        if (found == Index::NONE) {
            const Product longer = add_node(node, x, state);
            table_[entry] = longer;
            return false;
        }
        const Rule& rule = *index_.rules[found];
        for (size_t i = 1; i < rule.lead.size(); ++i) node = words_[node].prefix;
        calls_.push_back({program(found).data(), typed(rule), node, entry});
        return true;
    }

    // Runs the program on minus the rule's coefficients, each times the word of `prefix`.
    void execute(const Program& program, const Rule& rule, Node prefix) {
        calls_.push_back({program.data(), typed(rule), prefix, NOWHERE});
        while (!calls_.empty()) {
            Call& call = calls_.back();
            const Instruction instruction = *call.next;
            if (instruction.kind == Instruction::TIMES) {
                multiply(call);
                continue;
            }
            ++call.next;
            poll_.spend(16);
            if (instruction.kind == Instruction::PLUS) {
                add_top_two();
            } else if (instruction.kind == Instruction::END) {
                if (call.entry != NOWHERE) table_[call.entry] = store(*call.rule);
                calls_.pop_back();
            } else {
                sums_.push_back({values_.size(), ring_.one()});
                if (instruction.kind == Instruction::ZERO) continue;
                products_.push_back(product(call.prefix, LONGER));
                values_.push_back(negated(Value(call.rule->values[instruction.argument])));
            }
        }
    }

    // Does the letters that come next, or stops halfway for a new call.
    void multiply(Call& call) {
        const size_t letters = packing_.letters;
        Sum& sum = sums_.back();
        for (; call.next->kind == Instruction::TIMES; ++call.next) {
            const Letter x = call.next->argument;
            size_t i = std::exchange(call.resume, NOWHERE);
            if (i == NOWHERE) {
                if (sum.kinds) collect();
                i = sum.begin;
            }
            const size_t end = products_.size();
            poll_.spend(4 * (end - i) + 4);
            for (; i < end; ++i) {
                const Node node = number(products_[i]);
                const size_t entry = node * letters + x;
                if (table_[entry] == UNKNOWN) {
                    call.resume = i;
                    if (fill(entry, node, x)) return;
                    call.resume = NOWHERE;
                }
                sum.kinds |= (products_[i] = table_[entry]) & KIND;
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
        Product result = product(forms_.size(), FORM);
        if (size == 1 && ring_.equal(values_.back(), sum.denominator)) {
            result = product(number(products_.back()), RENAMED);
        } else {
            forms_.push_back({form_nodes_.size(), size, std::move(sum.denominator)});
            for (size_t i = sum.begin; i < values_.size(); ++i) {
                form_nodes_.push_back(number(products_[i]));
                form_values_.push_back(std::move(values_[i]));
            }
        }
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
            const Form* form = products_[i] & FORM ? &forms_[number(products_[i])] : nullptr;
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
            const Form& form = forms_[node];
            if constexpr (Ring::is_fraction_free)
                if (common != form.denominator)
                    values_[i] = values_[i] * (common / form.denominator);
            poll_.spend(2 * form.size);
            const Row<Value> row{form_nodes_.data() + form.begin, form_values_.data() + form.begin,
                                 form.size};
            accumulator_->add(values_[i], row, touched);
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
        if (room_ < nodes()) accumulator_.emplace(ring_, room_ = words_.capacity());
    }

    const Ring& ring_;
    const Packing packing_;
    const Index& index_;
    Poll& poll_;

    Table<Word> words_;
    Table<Product> table_;  // a line for each node, with an entry for each letter
    Table<Form> forms_;
    Table<Node> form_nodes_;
    Table<Value> form_values_;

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
