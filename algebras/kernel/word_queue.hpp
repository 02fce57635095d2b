// Terms that come out by descending word, for a caller that only adds words below the last one out.
//
// Words that differ only in their last bits form a page, and the terms of the present page are
// summed in an array. The others are in a radix heap: a term waits in the bucket of the first digit
// in which its page differs from the present one, and moves on each time its bucket's turn comes.
#pragma once

#include <array>

#include "vectors.hpp"
#include "words.hpp"

class WordQueue {
public:
    struct Term {
        Limb word;
        int64_t value;
    };

    bool empty() const { return !(levels_ | lines_); }

    // Drops all terms. The next ones must be less than `bound`.
    void restart(Limb bound) {
        while (lines_) pop();
        while (levels_) release(take_bucket());
        last_ = bound;
    }

    INLINED void push(Limb word, int64_t value) {
        const Limb differing = (word ^ last_) >> PAGE;
        if (!differing) {
            const unsigned at = word % (1 << PAGE);
            sums_[at] += value;
            cells_[at / 64] |= Limb(1) << at % 64;
            lines_ |= Limb(1) << at / 64;
            return;
        }
        const unsigned level = top_bit(differing) * 43 >> 8;  // divided by 6
        const unsigned digit = word >> (PAGE + DIGIT * level) & 63;
        Bucket& bucket = buckets_[64 * level + digit];
        if (bucket.next == bucket.end) [[unlikely]]
            grow(bucket);
        *bucket.next++ = {word, value};
        digits_[level] |= Limb(1) << digit;
        levels_ |= 1u << level;
    }

    // Takes out the greatest word, with the sum of its values.
    INLINED std::pair<Limb, __int128> pop() {
        if (!lines_) {
            Bucket& bucket = take_bucket();
            if (bucket.next == bucket.first->terms.data() + 1) {
                const Term only = *--bucket.next;
                return {last_ = only.word, only.value};
            }
            turn_page(bucket);
        }
        const unsigned line = top_bit(lines_), cell = top_bit(cells_[line]), at = 64 * line + cell;
        cells_[line] ^= Limb(1) << cell;
        lines_ ^= Limb(!cells_[line]) << line;
        return {last_ >> PAGE << PAGE | at, std::exchange(sums_[at], 0)};
    }

    // False if a value overflows.
    bool scale(int64_t factor, Poll& poll) {
        bool overflows = false;
        for (Limb lines = lines_; lines; lines &= lines - 1) {
            const unsigned line = std::countr_zero(lines);
            for (Limb cells = cells_[line]; cells; cells &= cells - 1) {
                __int128& sum = sums_[64 * line + std::countr_zero(cells)];
                int64_t small = sum;
                overflows |= small != sum || __builtin_mul_overflow(small, factor, &small);
                sum = small;
            }
        }
        for (unsigned level = 0; level < LEVELS; ++level)
            for (Limb digits = digits_[level]; digits; digits &= digits - 1)
                buckets_[64 * level + std::countr_zero(digits)].each([&](Term& term) {
                    poll.spend(2);
                    overflows |= __builtin_mul_overflow(term.value, factor, &term.value);
                });
        return !overflows;
    }

private:
    static constexpr unsigned PAGE = 12, DIGIT = 6, LEVELS = 9;

    struct Chunk {
        Chunk* later;
        std::array<Term, 127> terms;
    };

    // A chain of chunks, all full but the last. It keeps the first for good.
    struct Bucket {
        Term *next = nullptr, *end = nullptr;
        Chunk *first = nullptr, *last = nullptr;

        INLINED void each(auto visit) const {
            for (Chunk* chunk = first; chunk != last; chunk = chunk->later)
                for (Term& term : chunk->terms) visit(term);
            for (Term& term : std::span(last->terms.data(), next)) visit(term);
        }
    };

    INLINED Bucket& take_bucket() {
        const unsigned level = std::countr_zero(levels_), digit = top_bit(digits_[level]);
        digits_[level] ^= Limb(1) << digit;
        levels_ ^= unsigned(!digits_[level]) << level;
        return buckets_[64 * level + digit];
    }

    INLINED void turn_page(Bucket& bucket) {
        Limb greatest = 0;
        bucket.each([&](const Term& term) INLINED { greatest = std::max(greatest, term.word); });
        last_ = greatest;
        bucket.each([&](const Term& term) INLINED { push(term.word, term.value); });
        release(bucket);
    }

    INLINED void release(Bucket& bucket) {
        if (bucket.last != bucket.first)
            bucket.last->later = std::exchange(spare_, bucket.first->later);
        use(bucket, bucket.first);
    }

    INLINED static void use(Bucket& bucket, Chunk* chunk) {
        bucket.last = chunk;
        bucket.next = chunk->terms.data();
        bucket.end = bucket.next + chunk->terms.size();
    }

    [[gnu::noinline]] void grow(Bucket& bucket) {
        if (!spare_)
            for (Chunk& chunk : stores_.emplace_back(16 << std::min<size_t>(stores_.size(), 7)))
                chunk.later = std::exchange(spare_, &chunk);
        Chunk* const chunk = std::exchange(spare_, spare_->later);
        (bucket.first ? bucket.last->later : bucket.first) = chunk;
        use(bucket, chunk);
    }

    __int128 sums_[1 << PAGE] = {};
    Bucket buckets_[LEVELS << DIGIT];
    // A bit for each sum and each bucket in use, and one for each 64 of those.
    Limb cells_[64] = {}, lines_ = 0, digits_[LEVELS] = {};
    unsigned levels_ = 0;
    Limb last_ = 0;  // a word of the present page
    std::vector<Table<Chunk>> stores_;
    Chunk* spare_ = nullptr;
};
