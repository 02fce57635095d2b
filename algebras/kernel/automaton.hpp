// The Aho-Corasick automaton of the leading words, with every transition filled in.
#pragma once

#include "words.hpp"

class Automaton {
public:
    using State = uint32_t;
    static constexpr int NONE = -1;

    struct Node {
        uint32_t depth = 0;
        State fallback = 0;  // the state of this state's word less its first letter
        int pattern = NONE;  // the pattern that is exactly this state's word
    };

    Automaton(Letter letters, const std::vector<const Letters*>& patterns)
        : letters_(letters), nodes_(1), rows_{0}, table_(letters) {
        for (size_t i = 0; i < patterns.size(); ++i) {
            State state = 0;
            for (Letter x : *patterns[i]) state = child(state, x);
            nodes_[state].pattern = int(i);
        }
        link();
    }

    State step(State state, Letter x) const { return table_[rows_[state] + x]; }

    // Transitions are numbered: that of a state on letter x is the state's row plus x.
    size_t row(State state) const { return rows_[state]; }
    const std::vector<State>& targets() const { return table_; }

    const Node& operator[](State state) const { return nodes_[state]; }

    // All states, each after its fallback.
    const std::vector<State>& breadth_first() const { return queue_; }

private:
    static constexpr size_t LEAF = SIZE_MAX;

    State child(State state, Letter x) {
        if (rows_[state] == LEAF) {
            rows_[state] = table_.size();
            table_.resize(table_.size() + letters_);
        }
        State& target = table_[rows_[state] + x];
        if (!target) {
            target = State(nodes_.size());
            nodes_.push_back({.depth = nodes_[state].depth + 1});
            rows_.push_back(LEAF);
        }
        return target;
    }

    void link() {
        queue_.reserve(nodes_.size());
        queue_.push_back(0);
        for (size_t i = 0; i < queue_.size(); ++i) {
            const State state = queue_[i], fallback = nodes_[state].fallback;
            if (rows_[state] == LEAF) {  // it moves as its fallback does, and needs no row
                rows_[state] = rows_[fallback];
                continue;
            }
            for (Letter x = 0; x < letters_; ++x) {
                const State inherited = state ? step(fallback, x) : 0;
                if (State& target = table_[rows_[state] + x]) {
                    nodes_[target].fallback = inherited;
                    queue_.push_back(target);
                } else {
                    target = inherited;
                }
            }
        }
    }

    Letter letters_;
    std::vector<Node> nodes_;
    std::vector<size_t> rows_;
    std::vector<State> table_, queue_;
};
