// Which rule reduces which word. The choices are those of engine/plain.py.
#pragma once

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
        for (Automaton::State state : automaton.breadth_first()) {
            const int own = automaton[state].pattern, shorter = endings_[automaton[state].fallback];
            endings_[state] = own != NONE && beats(own, shorter) ? own : shorter;
        }
    }

    const std::vector<const Rule*> rules;
    const Automaton automaton;

    // Of the rules that end in a state, the shortest with a least leading coefficient.
    int ending_in(Automaton::State state) const { return endings_[state]; }

    // The leftmost rule with a least leading coefficient among the letters from `begin` to `end`.
    template <class LetterAt>
    Found reducer(size_t begin, size_t end, LetterAt letter_at) const {
        Found best{endings_[0], 0};
        Automaton::State state = 0;
        for (size_t i = begin; i < end; ++i) {
            state = automaton.step(state, letter_at(i));
            const int rule = endings_[state];
            if (rule == NONE || !beats(rule, best.rule)) continue;
            best = {rule, uint32_t(i + 1 - rules[rule]->lead.size())};
            if (rules[rule]->leads_with_unit) break;
        }
        return best;
    }

    Found reducer(const Letters& word, size_t begin, size_t end) const {
        return reducer(begin, end, [&](size_t i) { return word[i]; });
    }

    // Whether the leading term of another rule divides that of this one.
    bool is_redundant(int rule) const {
        const Letters& word = rules[rule]->lead;
        Automaton::State state = 0;
        for (Letter x : word) {
            state = automaton.step(state, x);
            for (auto suffix = state; endings_[suffix] != NONE; suffix = automaton[suffix].fallback) {
                const int other = automaton[suffix].pattern;
                if (other != NONE && other != rule && rules[other]->divides(*rules[rule])) return true;
                if (!suffix) break;
            }
        }
        return false;
    }

private:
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

    std::vector<int> endings_;
};
