// Finding a short reducer for each of a descending run of short words.
#pragma once

#include "index.hpp"

// The index's automaton, with four bytes for a transition so that it stays in the cache.
class Transitions {
public:
    static constexpr unsigned ROW_BITS = 24;
    static constexpr uint32_t ROW = (1 << ROW_BITS) - 1, NO_RULE = 255;

    static bool suits(const Index& index) {
        return index.automaton.is_dense && index.automaton.targets().size() <= ROW;
    }

    Transitions(const Packing& packing, const Index& index, Poll& poll)
        : steps(index.automaton.targets().size()), rules(steps.size()) {
        Table<uint8_t> ranks(index.rules.size());
        poll.each(ranks.size(), [&](size_t i) { ranks[i] = rank(index.rules[i]->size); });
        poll.each(steps.size(), [&](size_t at) {
            const size_t letter = at % packing.letters;
            const size_t own = at - letter + (packing.letters - 1 - letter);
            const Automaton::State target = index.automaton.targets()[at];
            rules[own] = index.ending_in(target);
            steps[own] = index.automaton.row(target) |
                         (rules[own] == Index::NONE ? NO_RULE : ranks[rules[own]]) << ROW_BITS;
        });
    }

    // Both go by a row plus a packed digit.
    Table<uint32_t> steps;  // the rank of the rule that ends there, above the next row
    Table<int> rules;

private:
    // Grows with the number of terms, exactly up to 16.
    static uint8_t rank(size_t terms) {
        const unsigned dropped = std::max(int(std::bit_width(terms)) - 4, 0);
        return std::min<size_t>(8 * dropped + (terms >> dropped), NO_RULE - 1);
    }
};

class Finder {
public:
    struct Found {
        int rule;
        unsigned bits_after;  // those of the letters after its leading word
    };

    Finder(const Packing& packing, const Transitions& transitions)
        : transitions_(transitions), bits_(packing.bits), reversed_(packing.reversed) {
        for (unsigned bits = 0; bits < 64; ++bits) whole_letters_[bits] = bits / bits_ * bits_;
    }

    // The search goes on from the prefix that the word shares with the one before.
    [[gnu::always_inline]] Found find(Limb word) {
        if (reversed_) [[unlikely]]
            word = mirrored(word);
        const unsigned size = top_bit(word), bits = bits_;
        const unsigned differing = whole_letters_[top_bit((word ^ searched_) | 1)] + bits;
        searched_ = word;
        if (differing > size) searches_[size] = {};
        unsigned left = std::min(differing, size);
        auto [best, row] = searches_[left];
        const uint32_t* steps = transitions_.steps.data();
        const Limb mask = (1 << bits) - 1;
        while (left) {
            left -= bits;
            const uint32_t transition = row + (word >> left & mask), step = steps[transition];
            row = step & Transitions::ROW;
            best = std::min(best, Limb(step - row + left) << 32 | transition);
            searches_[left] = {best, row};
        }
        if (best >> 56 == Transitions::NO_RULE) return {Index::NONE, 0};
        return {transitions_.rules[uint32_t(best)], unsigned(best >> 32 & 63)};
    }

private:
    struct Search {
        Limb best = UINT64_MAX;  // a rank, the bits that were left, and a transition
        uint32_t row = 0;
    };

    Limb mirrored(Limb word) const {
        Limb result = 1;
        for (; word > 1; word >>= bits_) result = result << bits_ | (word & ((1 << bits_) - 1));
        return result;
    }

    const Transitions& transitions_;
    const unsigned bits_;
    const bool reversed_;
    uint8_t whole_letters_[64];
    Limb searched_ = 0;
    Search searches_[64];  // by the bits of `searched_` that are left
};
