// The finest grading for which all polynomials seen so far are homogeneous. Words of different
// grades never meet in a matrix, so each grade is eliminated by itself.
#pragma once

#include <map>
#include <random>

#include "words.hpp"

using Block = std::vector<size_t>;

// Grades are taken modulo a prime. Two grades that collide merely share a block.
class Grading {
public:
    explicit Grading(Letter letters) : weights_(letters) {
        if (letters > MAX_LETTERS) return;
        solutions_.assign(letters, Vector(letters));
        for (Letter x = 0; x < letters; ++x) solutions_[x][x] = 1;
        mix();
    }

    // The positions below `count`, grouped by the grades of their words, the largest group first.
    template <class WordAt>
    std::vector<Block> blocks(const Packing& packing, size_t count, Poll& poll,
                              WordAt word_at) const {
        const Vector weights =
            weights_;  // polling lets other threads add rules, which changes them
        std::map<uint64_t, Block> groups;
        Letters word;
        for (size_t i = 0; i < count; ++i) {
            packing.unpack(word_at(i), word);
            poll.spend(16 + word.size());
            groups[weigh(weights, word)].push_back(i);
        }
        std::vector<Block> blocks;
        for (auto& [_, block] : groups) blocks.push_back(std::move(block));
        std::ranges::stable_sort(blocks, std::greater(), &Block::size);
        return blocks;
    }

    // Keeps only the weightings under which the two words agree. It allocates nothing, so it cannot
    // be left half done.
    void identify(const Letters& a, const Letters& b) noexcept {
        Vector lost;
        uint64_t lost_gap = 0;
        for (Vector& solution : solutions_) {
            const uint64_t gap = (weigh(solution, a) + PRIME - weigh(solution, b)) % PRIME;
            if (gap && !lost_gap) {
                lost.swap(solution);
                lost_gap = gap;
            } else if (gap) {
                for (size_t x = 0; x < solution.size(); ++x)
                    solution[x] = (solution[x] * lost_gap + lost[x] * (PRIME - gap)) % PRIME;
            }
        }
        if (std::erase(solutions_, Vector())) mix();
    }

private:
    using Vector = std::vector<uint64_t>;
    static constexpr uint64_t PRIME = (1u << 31) - 1;
    static constexpr Letter MAX_LETTERS = 512;  // the solutions take quadratic room

    static uint64_t weigh(const Vector& weights, const Letters& word) {
        uint64_t sum = 0;
        for (Letter x : word) sum += weights[x];
        return sum % PRIME;
    }

    // One generic solution separates whatever any of them separates.
    void mix() {
        std::minstd_rand factors;
        std::ranges::fill(weights_, 0);
        for (const Vector& solution : solutions_) {
            const uint64_t factor = factors();
            for (size_t x = 0; x < solution.size(); ++x)
                weights_[x] = (weights_[x] + factor * solution[x]) % PRIME;
        }
    }

    std::vector<Vector> solutions_;
    Vector weights_;
};
