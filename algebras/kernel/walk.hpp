// The search for critical words. It follows engine/criterion.py, and leaves the arithmetic to it.
#pragma once

#include <array>
#include <map>
#include <unordered_set>

#include "index.hpp"
#include "sites.hpp"

// Which words exist: see engine/setting.py.
struct Alphabet {
    Letter variables, markers;
    bool marker_first, marker_last;

    Letter letters_after(bool marked) const {
        if (marked) return marker_last ? 0 : variables;
        return marker_first ? variables : variables + markers;
    }
};

class Walk {
public:
    // `report(word, first, second, offset)` returns whether to go on.
    using Report = std::function<bool(const Letters&, int, int, int)>;

    Walk(const Index& index, Alphabet alphabet, nb::handle is_critical, nb::handle zero,
         size_t length, bool beyond, std::vector<bool> fresh, Poll& poll, Report report)
        : index_(index),
          alphabet_(alphabet),
          is_critical_(is_critical),
          length_(length),
          beyond_(beyond),
          fresh_(std::move(fresh)),
          poll_(poll),
          report_(std::move(report)),
          ideals_(fresh_.size(), UNKNOWN),
          contents_(ideals_) {
        number(zero);
    }

    void run() {
        bool fresh_inside = false;
        for (size_t i = 0; i < fresh_.size(); ++i)
            fresh_inside |= fresh_[i] && (beyond_ || rule(i).lead.size() < length_);
        for (size_t i = 0; i < fresh_.size() && going_; ++i) {
            const size_t length = rule(i).lead.size();
            poll_.spend(16 + 4 * length);
            if (wants(length)) at_leading_word(i);
            if (length && fresh_inside && (beyond_ || length < length_)) to_the_right_of(i);
        }
    }

private:
    static constexpr int NONE = Index::NONE, UNKNOWN = -1;
    using Key = std::array<int, 5>;

    struct KeyHash {
        size_t operator()(const Key& key) const {
            uint64_t hash = 0;
            for (int part : key) hash = (hash + uint32_t(part)) * 0x9E3779B97F4A7C15;
            return hash >> 20;
        }
    };

    // A word on the walk. `middle` is the rule that gives c(word less its first letter).
    struct Frame {
        Automaton::State state;
        int middle;
        bool marked;
        Letter next = 0;
        size_t found_before = 0;
    };

    const Rule& rule(int i) const { return *index_.rules[i]; }
    bool wants(size_t length) const { return beyond_ ? length > length_ : length == length_; }

    // NONE stands for the coefficient 0.
    bool divides(int a, int b) const {
        return b == NONE || (a != NONE && (rule(a).leads_with_unit || rule(a).divides(rule(b))));
    }

    // Equal coefficients get equal numbers, so that answers about them can be remembered.
    int number(nb::handle value) {
        const nb::object next = py::integer(values_.size());
        PyObject* known =
            py::run([&] { return PyDict_SetDefault(numbers_.ptr(), value.ptr(), next.ptr()); });
        if (!known) py::raise();
        const size_t number = PyLong_AsSize_t(known);
        if (number == values_.size()) values_.push_back(nb::borrow(value));
        return number;
    }

    int ideal(int i) {
        if (i == NONE) return 0;
        return ideals_[i] != UNKNOWN ? ideals_[i] : ideals_[i] = number(rule(i).coefficient(0));
    }

    int content(int i) {
        return contents_[i] != UNKNOWN ? contents_[i] : contents_[i] = number(rule(i).content());
    }

    void report(const Letters& word, int first, int second, int offset) {
        ++found_;
        poll_.spend(64 + word.size());
        going_ = going_ && report_(word, first, second, offset);
    }

    void at_leading_word(int i) {
        const Letters& word = rule(i).lead;
        if (fresh_[i] && rule(i).size > 1 && rule(i).leads_with_zero_divisor)
            report(word, i, NONE, Site::ANNIHILATOR);
        if (word.empty() || !index_.may_enclose(i)) return;
        auto include = [&](Index::Found inner) {
            if (inner.rule == NONE || !(fresh_[i] || fresh_[inner.rule])) return;
            const bool vanishes =
                rule(i).size + rule(inner.rule).size == 2 && divides(i, inner.rule);
            if (!vanishes) report(word, i, inner.rule, inner.offset);
        };
        const auto left = index_.reducer(word, 0, word.size() - 1);
        const auto right = index_.reducer(word, 1, word.size());
        include(left);
        if (right != left) include(right);
    }

    void to_the_right_of(int first) {
        const Automaton& automaton = index_.automaton;
        Letters& word = word_ = rule(first).lead;
        Frame start{automaton.state_of(first), NONE, false};
        if (index_.may_enclose(first)) start.middle = index_.reducer(word, 1, word.size()).rule;
        if (!divides(first, start.middle)) return;
        if (alphabet_.markers) start.marked = std::ranges::max(word) >= alphabet_.variables;
        std::vector<Frame>& path = path_ = {start};
        auto is_past_overlaps = [&](const Frame& frame) {
            return automaton[frame.state].depth <= word.size() - rule(first).lead.size();
        };
        auto node = [&](const Frame& frame) {
            const size_t depth = std::min(word.size(), length_);
            return Key{ideal(first), content(first), int(frame.state), ideal(frame.middle),
                       int(4 * depth + 2 * fresh_[first] + frame.marked)};
        };
        while (!path.empty() && going_) {
            poll_.spend(4);
            Frame& top = path.back();
            // After a unit only overlaps count, and few letters continue one.
            if (rule(first).leads_with_unit)
                top.next = automaton.next_extension(top.state, top.next,
                                                    word.size() - rule(first).lead.size());
            if (top.next >= alphabet_.letters_after(top.marked)) {
                if (found_ > top.found_before && is_past_overlaps(top)) barren_.erase(node(top));
                path.pop_back();
                word.pop_back();
                continue;
            }
            const Letter x = top.next++;
            word.push_back(x);
            Frame next{automaton.step(top.state, x), top.middle,
                       top.marked || x >= alphabet_.variables};
            bool descend = visit(word, first, next) && (beyond_ || word.size() < length_);
            if (descend && is_past_overlaps(next)) descend = barren_.insert(node(next)).second;
            next.found_before = found_;
            if (descend) path.push_back(next);
            else word.pop_back();
        }
    }

    // Reports the word if it is critical, and says whether its extensions can be.
    bool visit(const Letters& word, int first, Frame& frame) {
        const auto& state = index_.automaton[frame.state];
        if (state.depth == word.size() && state.pattern != NONE) return false;
        const int last = index_.ending_in(frame.state);
        if (last == NONE || divides(frame.middle, last)) return true;
        if (!divides(last, frame.middle)) return false;
        if (wants(word.size()) && needs(first, last, frame.middle, word.size()))
            report(word, first, last, word.size() - rule(last).lead.size());
        frame.middle = last;
        return divides(first, last) && !divides(last, first);
    }

    bool needs(int first, int last, int middle, size_t length) {
        if (!fresh_[first] && !fresh_[last]) return false;
        const Rule &f = rule(first), &g = rule(last);
        const bool overlap = f.lead.size() + g.lead.size() > length && f.size + g.size > 2;
        if (f.leads_with_unit) return overlap;
        const Key key{ideal(first), ideal(middle), ideal(last), overlap ? UNKNOWN : content(first),
                      overlap ? UNKNOWN : content(last)};
        if (const auto known = verdicts_.find(key); known != verdicts_.end()) return known->second;
        nb::object contents = nb::none();
        if (!overlap) contents = py::tuple(values_[key[3]], values_[key[4]]);
        poll_.tick();
        const nb::object verdict =
            py::call(is_critical_, values_[key[0]], values_[key[1]], values_[key[2]], contents);
        return verdicts_[key] = py::truth(verdict);
    }

    const Index& index_;
    const Alphabet alphabet_;
    const nb::handle is_critical_;
    const size_t length_;
    const bool beyond_;
    const std::vector<bool> fresh_;
    Poll& poll_;
    const Report report_;
    std::vector<int> ideals_, contents_;
    nb::dict numbers_ = py::dict();
    std::vector<nb::object> values_;
    std::map<Key, bool> verdicts_;
    std::unordered_set<Key, KeyHash, std::equal_to<Key>, Polled<Key>> barren_;
    Letters word_;
    std::vector<Frame> path_;
    size_t found_ = 0;
    bool going_ = true;
};
