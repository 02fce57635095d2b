// The Aho-Corasick automaton of the leading words.
//
// Over a small alphabet every transition is filled in. Over a large one that would take the
// number of letters for each state, so only the root has a row, and the others have their children.
#pragma once

#include <numeric>

#include "words.hpp"

class Automaton {
public:
    using State = uint32_t;
    using Patterns = std::vector<const Letters*>;
    static constexpr int NONE = -1;

    struct Node {
        uint32_t depth : 31 = 0;
        bool encloses : 1 = false;  // if not, no pattern is a proper factor of its word
        State fallback = 0;         // the state of this state's word less its first letter
        int pattern = NONE;         // the pattern that is exactly this state's word
    };

    Automaton(Letter letters, const Patterns& patterns)
        : is_dense(suits_dense(letters, patterns)),
          letters_(letters),
          nodes_(1),
          rows_{0},
          table_(letters),
          ends_(patterns.size()) {
        if (is_dense) build_dense(patterns);
        else build_sparse(patterns);
    }

    const bool is_dense;

    State step(State state, Letter x) const {
        return is_dense ? table_[rows_[state] + x] : step_sparse(state, x);
    }

    // Passes over letters, starting at `from`, that extend no suffix of the state's word longer
    // than `depth`. Returns the alphabet's size if no letter is left.
    Letter next_extension(State state, Letter from, size_t depth) const {
        if (is_dense) {
            const State* const row = &table_[rows_[state]];
            while (from < letters_ && nodes_[row[from]].depth <= depth + 1) ++from;
            return from;
        }
        Letter least = letters_;
        for (; nodes_[state].depth > depth; state = branches_[state].other) {
            const auto children = labels(state);
            const auto found = std::ranges::lower_bound(children, from);
            if (found != children.end()) least = std::min(least, *found);
        }
        return least;
    }

    // Dense transitions are numbered: that of a state on letter x is the state's row plus x.
    size_t row(State state) const { return rows_[state]; }
    const Table<State>& targets() const { return table_; }

    const Node& operator[](State state) const { return nodes_[state]; }

    State state_of(int pattern) const { return ends_[pattern]; }

    // All states, each after its fallback.
    const Table<State>& breadth_first() const { return queue_; }

private:
    static constexpr size_t LEAF = SIZE_MAX;

    // The children of a sparse state are consecutive states, by ascending letter.
    struct Branch {
        State first = 0, count = 0;
        State other = 0;  // the longest suffix that may have a child on some other letter
    };

    static bool suits_dense(Letter letters, const Patterns& patterns) {
        size_t length = 0;
        for (const Letters* pattern : patterns) length += pattern->size();
        if (length >= INT32_MAX) throw std::bad_alloc();
        return letters <= 32 || (letters <= 256 && length * letters <= 1 << 21);
    }

    void build_dense(const Patterns& patterns) {
        std::vector<State> path{0};  // of the pattern before, which often starts alike
        for (size_t i = 0; i < patterns.size(); ++i) {
            const Letters& pattern = *patterns[i];
            Poll::charge(pattern.size());
            const size_t shared =
                i ? std::ranges::mismatch(pattern, *patterns[i - 1]).in1 - pattern.begin() : 0;
            path.resize(pattern.size() + 1);
            for (size_t at = shared; at < pattern.size(); ++at)
                path[at + 1] = child(path[at], pattern[at]);
            nodes_[ends_[i] = path.back()].pattern = int(i);
        }
        link();
    }

    State child(State state, Letter x) {
        if (rows_[state] == LEAF) {
            rows_[state] = table_.size();
            table_.resize(table_.size() + letters_);
        }
        State& target = table_[rows_[state] + x];
        if (!target) {
            target = State(nodes_.size());
            nodes_.push_back({.depth = nodes_[state].depth + 1u});
            rows_.push_back(LEAF);
        }
        return target;
    }

    bool holds_pattern(State state) const {
        return nodes_[state].encloses || nodes_[state].pattern != NONE;
    }

    void link() {
        queue_.reserve(nodes_.size());
        queue_.push_back(0);
        for (size_t i = 0; i < queue_.size(); ++i) {
            if (i % 1024 == 1023) Poll::charge(1024 * letters_);
            const State state = queue_[i], fallback = nodes_[state].fallback;
            if (rows_[state] == LEAF) {  // it moves as its fallback does, and needs no row
                rows_[state] = rows_[fallback];
                continue;
            }
            for (Letter x = 0; x < letters_; ++x) {
                const State inherited = state ? table_[rows_[fallback] + x] : 0;
                if (State& target = table_[rows_[state] + x]) {
                    nodes_[target].fallback = inherited;
                    nodes_[target].encloses = holds_pattern(state) || holds_pattern(inherited);
                    queue_.push_back(target);
                } else {
                    target = inherited;
                }
            }
        }
    }

    std::span<const Letter> labels(State state) const {
        return std::span(labels_).subspan(branches_[state].first, branches_[state].count);
    }

    State step_sparse(State state, Letter x) const {
        for (; state; state = branches_[state].other) {
            const auto children = labels(state);
            const auto found = std::ranges::lower_bound(children, x);
            if (found != children.end() && *found == x) return &*found - labels_.data();
        }
        return table_[x];
    }

    // Each state has a stretch of the patterns: those that start with its word.
    void build_sparse(const Patterns& patterns) {
        Table<uint32_t> order(patterns.size());
        std::iota(order.begin(), order.end(), 0);
        Table<std::span<uint32_t>> stretches{std::span(order)};
        labels_.push_back(0);
        for (State state = 0; state < nodes_.size(); ++state) {
            const Node node = nodes_[state];
            auto next_letter = [&](uint32_t i) -> int64_t {
                const Letters& pattern = *patterns[i];
                return pattern.size() > node.depth ? int64_t(pattern[node.depth]) : NONE;
            };
            std::span<uint32_t> rest = stretches[state];
            Poll::charge(32 * rest.size());
            std::ranges::sort(rest, {}, next_letter);
            const State first = nodes_.size();
            while (!rest.empty()) {
                const int64_t x = next_letter(rest[0]);
                size_t size = 1;
                while (size < rest.size() && next_letter(rest[size]) == x) ++size;
                if (x == NONE) {
                    nodes_[state].pattern = std::ranges::max(rest.first(size));
                    for (uint32_t i : rest.first(size)) ends_[i] = state;
                } else {
                    if (!state) table_[x] = nodes_.size();
                    // States of this depth may not have their patterns yet, so it may enclose one.
                    nodes_.push_back(
                        {node.depth + 1u, true, state ? step_sparse(node.fallback, x) : 0});
                    labels_.push_back(x);
                    stretches.push_back(rest.first(size));
                }
                rest = rest.subspan(size);
            }
            branches_.push_back({first, State(nodes_.size() - first), node.fallback});
            if (node.fallback && covers(state, node.fallback))
                branches_[state].other = branches_[node.fallback].other;
        }
        queue_.resize(nodes_.size());
        std::iota(queue_.begin(), queue_.end(), 0);
    }

    // Whether the first state has a child on each letter that the second has one on.
    bool covers(State state, State suffix) const {
        return branches_[suffix].count <= branches_[state].count &&
               std::ranges::includes(labels(state), labels(suffix));
    }

    Letter letters_;
    Table<Node> nodes_;
    Table<size_t> rows_;
    Table<State> table_, ends_, queue_;
    Table<Branch> branches_;
    Table<Letter> labels_;  // the last letter of each sparse state
};
