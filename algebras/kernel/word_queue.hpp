// Terms that come out by descending word, for a caller that only adds words below the last one out.
//
// It is a radix heap: a term waits in the bucket of the first digit in which its word differs from
// that last one, and moves to a later digit each time that its bucket's turn comes.
#pragma once

#include "vectors.hpp"
#include "words.hpp"

class WordQueue {
public:
    struct Term {
        Limb word;
        int64_t value;
    };

    bool empty() const { return !levels_; }

    // Drops all terms. The next ones must be less than `bound`.
    void restart(Limb bound) {
        while (!empty()) take_bucket();
        last_ = bound;
    }

    INLINED void push(Limb word, int64_t value) {
        const unsigned level = top_bit(word ^ last_) * 43 >> 8;  // divided by 6
        const unsigned digit = word >> DIGIT * level & 63, bucket = 64 * level + digit;
        if (free_[bucket].next == free_[bucket].end) [[unlikely]]
            grow(bucket);
        *free_[bucket].next++ = {word, value};
        digits_[level] |= Limb(1) << digit;
        levels_ |= 1u << level;
    }

    // Takes out the greatest word, with the sum of its values.
    INLINED std::pair<Limb, __int128> pop() {
        const std::span<Term> terms = take_bucket();
        Limb greatest = 0;
        for (const Term& term : terms) greatest = std::max(greatest, term.word);
        last_ = greatest;
        __int128 sum = 0;
        for (const Term& term : terms) {
            if (term.word == greatest) sum += term.value;
            else push(term.word, term.value);
        }
        return {greatest, sum};
    }

    template <class Visit>
    void for_each(Visit visit) {
        for (unsigned level = 0; level < LEVELS; ++level)
            for (Limb digits = digits_[level]; digits; digits &= digits - 1) {
                const unsigned bucket = 64 * level + std::countr_zero(digits);
                std::for_each(rooms_[bucket].data(), free_[bucket].next, visit);
            }
    }

private:
    static constexpr unsigned DIGIT = 6, LEVELS = 11;

    // Its terms stay in place until the next one is pushed to the same bucket.
    INLINED std::span<Term> take_bucket() {
        const unsigned level = std::countr_zero(levels_);
        const unsigned digit = top_bit(digits_[level]), bucket = 64 * level + digit;
        digits_[level] ^= Limb(1) << digit;
        levels_ ^= unsigned(!digits_[level]) << level;
        Term* const begin = rooms_[bucket].data();
        return {begin, std::exchange(free_[bucket].next, begin)};
    }

    [[gnu::noinline]] void grow(unsigned bucket) {
        Table<Term>& room = rooms_[bucket];
        const size_t used = room.size();
        room.resize(2 * used + 4);
        free_[bucket] = {room.data() + used, room.data() + room.size()};
    }

    struct Free {
        Term *next = nullptr, *end = nullptr;
    };

    Table<Term> rooms_[LEVELS << DIGIT];
    Free free_[LEVELS << DIGIT];
    Limb digits_[LEVELS] = {}, last_ = 0;  // a bit for each bucket in use
    unsigned levels_ = 0;
};
