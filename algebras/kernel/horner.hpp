// A polynomial as a program for a stack of sums, by Horner's scheme in the last letter.
#pragma once

#include <numeric>

#include "rule.hpp"

struct Instruction {
    enum Kind {
        TERM,   // push the coefficient of this term
        TIMES,  // multiply the top sum by this letter, on the right
        PLUS,   // add the two top sums
        ZERO,   // push an empty sum
        END
    };
    uint32_t kind : 3, argument : 29;
};

using Program = std::vector<Instruction>;

// The sum of the rule's terms from the `first` on.
inline Program horner(const Rule& rule, size_t first, const Packing& packing) {
    if (rule.size >= 1 << 29) throw std::bad_alloc();
    if (first == rule.size) return {{Instruction::ZERO, 0}, {Instruction::END, 0}};
    std::vector<std::pair<Letters, uint32_t>> terms(rule.size - first);
    for (size_t i = 0; i < terms.size(); ++i) {
        Poll::charge(256 + 16 * rule.longest);
        packing.unpack(rule.word(terms[i].second = first + i), terms[i].first);
        std::ranges::reverse(terms[i].first);
    }
    std::ranges::sort(terms);
    Program program;
    program.reserve(rule.longest + 3 * terms.size());
    std::vector<size_t> lacking;  // how many letters each sum on the stack has yet to get
    for (size_t i = 0; i < terms.size(); ++i) {
        const auto& [word, term] = terms[i];
        const size_t shared =
            i + 1 == terms.size()
                ? 0
                : std::ranges::mismatch(word, terms[i + 1].first).in1 - word.begin();
        program.push_back({Instruction::TERM, term});
        for (size_t left = word.size();; program.push_back({Instruction::TIMES, word[--left]})) {
            if (!lacking.empty() && lacking.back() == left) {
                program.push_back({Instruction::PLUS, 0});
                lacking.pop_back();
            }
            if (left == shared) break;
        }
        lacking.push_back(shared);
    }
    program.push_back({Instruction::END, 0});
    program.shrink_to_fit();
    return program;
}
