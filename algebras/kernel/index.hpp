// Which rule reduces which word. The choices are those of engine/plain.py.
#pragma once

#include <array>

#include "automaton.hpp"
#include "rule.hpp"

class Index {
public:
    static constexpr int NONE = Automaton::NONE;

    struct Found {
        int rule = NONE;
        uint32_t offset = 0;
        bool operator==(const Found&) const = default;
    };

    Index(Letter letters, std::vector<const Rule*> all)
        : rules(std::move(all)), automaton(letters, leads(rules)) {
        endings_.resize(automaton.breadth_first().size(), NONE);
        matches_.resize(endings_.size());
        for (Automaton::State state : automaton.breadth_first()) {
            const int own = automaton[state].pattern, shorter = endings_[automaton[state].fallback];
            endings_[state] = own != NONE && beats(own, shorter) ? own : shorter;
            matches_[state] = own != NONE ? state : matches_[automaton[state].fallback];
        }
        all_units_ = true;
        for (uint32_t i = 0; i < rules.size(); ++i) {
            all_units_ &= rules[i]->leads_with_unit;
            rules[i]->position.store(i, std::memory_order_relaxed);
        }
        if (!automaton.is_dense) return;
        if (automaton.targets().size() > UINT32_MAX) throw std::bad_alloc();
        shortcuts_.reserve(automaton.targets().size());
        for (Automaton::State target : automaton.targets())
            shortcuts_.push_back({uint32_t(automaton.row(target)), terms_ending_in(target)});
    }

    const std::vector<const Rule*> rules;
    const Automaton automaton;

    // Of the rules that end in a state, the shortest with a least leading coefficient.
    int ending_in(Automaton::State state) const { return endings_[state]; }

    // Among the letters from `begin` to `end`: the rightmost of the rules with fewest terms that
    // lead with a unit, or else the word's own rule, or else the leftmost with a least coefficient.
    template <class LetterAt>
    Found reducer(size_t begin, size_t end, LetterAt letter_at) const {
        const auto [chosen, chosen_end] = automaton.is_dense
                                              ? best_unit_dense(begin, end, letter_at)
                                              : best_unit_sparse(begin, end, letter_at);
        if (chosen_end) return found(endings_[chosen], chosen_end);
        Found best{endings_[0], 0};
        if (all_units_) return best;
        Automaton::State state = 0;
        for (size_t i = begin; i < end; ++i) {
            state = automaton.step(state, letter_at(i));
            for (auto match = matches_[state]; match; match = matches_[automaton[match].fallback])
                if (beats(automaton[match].pattern, best.rule))
                    best = found(automaton[match].pattern, i + 1);
        }
        const bool is_lead =
            automaton[state].depth == end - begin && automaton[state].pattern != NONE;
        return is_lead ? found(automaton[state].pattern, end) : best;
    }

    static constexpr size_t TOGETHER = 4;
    bool suits_several() const { return automaton.is_dense && is_monic(); }

    // The same for several words of one length, whose loads need not wait for each other.
    template <bool REVERSED>
    std::array<Found, TOGETHER> reducers(const Packing& packing, size_t length,
                                         const std::array<Packed, TOGETHER>& words,
                                         std::vector<uint32_t>& trail) const {
        trail.resize(TOGETHER * length);
        uint32_t* next = trail.data();
        const unsigned bits = packing.bits, stretch = 64 / bits;
        const Limb mask = (1 << bits) - 1, last = packing.letters - 1;
        const Shortcut* const shortcuts = shortcuts_.data();
        Limb rows[TOGETHER] = {}, best[TOGETHER], digits[TOGETHER];
        std::ranges::fill(best, UINT64_MAX);
        for (size_t left = length; left;) {
            const size_t count = std::min<size_t>(left, stretch);
            for (size_t k = 0; k < TOGETHER; ++k)
                digits[k] = REVERSED
                                ? bits_at(words[k], (length - left) * bits)
                                : bits_at(words[k], (left - count) * bits) << (64 - count * bits);
            for (const size_t stop = left - count; left > stop; next += TOGETHER) {
                --left;
#pragma GCC unroll 4
                for (size_t k = 0; k < TOGETHER; ++k) {
                    if constexpr (!REVERSED) digits[k] = std::rotl(digits[k], bits);
                    const Shortcut step = shortcuts[next[k] = rows[k] + last - (digits[k] & mask)];
                    if constexpr (REVERSED) digits[k] >>= bits;
                    rows[k] = step.row;
                    best[k] = std::min(best[k], Limb(step.terms) << 32 | left);
                }
            }
        }
        std::array<Found, TOGETHER> all;
        for (size_t k = 0; k < TOGETHER; ++k) {
            if (best[k] >> 32 == NO_UNIT) continue;
            const size_t end = length - uint32_t(best[k]);
            all[k] = found(endings_[automaton.targets()[trail[TOGETHER * (end - 1) + k]]], end);
        }
        return all;
    }

    Found reducer(const Letters& word, size_t begin, size_t end) const {
        return reducer(begin, end, [&](size_t i) { return word[i]; });
    }

    int position(const Rule* rule) const {
        if (const uint32_t at = rule->position; at < rules.size() && rules[at] == rule) return at;
        Automaton::State state = 0;
        for (Letter x : rule->lead) state = automaton.step(state, x);
        const int found = automaton[state].pattern;
        return found != NONE && rules[found] == rule ? found : NONE;
    }

    // False only if no other leading word occurs in this rule's.
    bool may_enclose(int rule) const { return automaton[automaton.state_of(rule)].encloses; }

    // Whether the leading term of another rule divides that of this one.
    bool is_redundant(int rule) const {
        if (!may_enclose(rule)) return false;
        auto covers = [&](int other) {
            return other != NONE && other != rule && rules[other]->divides(*rules[rule]);
        };
        Automaton::State state = 0;
        for (Letter x : rules[rule]->lead) {
            state = automaton.step(state, x);
            for (auto match = matches_[state]; match; match = matches_[automaton[match].fallback])
                if (covers(automaton[match].pattern)) return true;
        }
        return covers(automaton[0].pattern);
    }

    // Whether every rule has a leading word, and leads with a unit.
    bool is_monic() const { return all_units_ && automaton[0].pattern == NONE; }

private:
    static constexpr uint32_t NO_UNIT = UINT32_MAX;

    // Where a transition leads, and the size of the rule that ends there if it leads with a unit.
    struct Shortcut {
        uint32_t row, terms;
    };

    // A state in which a rule ends, and the position after that rule, or 0 if there is none.
    using Ending = std::pair<Automaton::State, size_t>;

    uint32_t terms_ending_in(Automaton::State state) const {
        const Rule* rule = endings_[state] == NONE ? nullptr : rules[endings_[state]];
        return rule && rule->leads_with_unit ? rule->size : NO_UNIT;
    }

    // This loop runs for every column, so it has one load a letter and no branch.
    template <class LetterAt>
    Ending best_unit_dense(size_t begin, size_t end, LetterAt letter_at) const {
        uint32_t row = 0, fewest = NO_UNIT - 1;
        size_t chosen = 0, chosen_end = 0;
        for (size_t i = begin; i < end; ++i) {
            const size_t transition = row + letter_at(i);
            const Shortcut next = shortcuts_[transition];
            const size_t better = -size_t(next.terms <= fewest);
            chosen ^= (chosen ^ transition) & better;
            chosen_end ^= (chosen_end ^ (i + 1)) & better;
            fewest = std::min(fewest, next.terms);
            row = next.row;
        }
        return {chosen_end ? automaton.targets()[chosen] : 0, chosen_end};
    }

    template <class LetterAt>
    [[gnu::noinline]] Ending best_unit_sparse(size_t begin, size_t end, LetterAt letter_at) const {
        Ending chosen{0, 0};
        uint32_t fewest = NO_UNIT - 1;
        Automaton::State state = 0;
        for (size_t i = begin; i < end; ++i) {
            state = automaton.step(state, letter_at(i));
            if (const uint32_t terms = terms_ending_in(state); terms <= fewest) {
                fewest = terms;
                chosen = {state, i + 1};
            }
        }
        return chosen;
    }

    Found found(int rule, size_t end) const {
        const size_t length = rules[rule]->lead.size();
        return {rule, uint32_t(length ? end - length : 0)};
    }

    static std::vector<const Letters*> leads(const std::vector<const Rule*>& rules) {
        std::vector<const Letters*> words;
        for (const Rule* rule : rules) words.push_back(&rule->lead);
        return words;
    }

    bool beats(int rule, int best) const {
        if (best == NONE) return true;
        if (rule == best || rules[best]->leads_with_unit) return false;
        return rules[rule]->leads_with_unit ||
               (rules[rule]->divides(*rules[best]) && !rules[best]->divides(*rules[rule]));
    }

    Table<int> endings_;
    Table<Automaton::State> matches_;  // the longest suffix that is a leading word, or 0
    Table<Shortcut> shortcuts_;
    bool all_units_;
};
