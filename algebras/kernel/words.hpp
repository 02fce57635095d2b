// Words packed into integers, and the table that numbers them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <new>
#include <span>
#include <vector>

#include "poll.hpp"

using Letter = uint32_t;
using Letters = std::vector<Letter>;
using Limb = uint64_t;
using Column = uint32_t;

// A packed word is a little-endian integer with no leading zero limb: a 1 bit, then a digit for
// each letter. Greater letters have greater digits, so integers compare as words do in deglex.
using Packed = std::span<const Limb>;

// The position of the highest 1 bit, which must exist.
inline unsigned top_bit(Limb bits) { return 63 ^ __builtin_clzll(bits); }

inline size_t payload_bits(Packed word) {
    return 64 * (word.size() - 1) + std::bit_width(word.back()) - 1;
}

inline Packed trimmed(const Limb* limbs, size_t size) {
    while (limbs[size - 1] == 0) --size;
    return {limbs, size};
}

inline bool packed_greater(Packed a, Packed b) {
    if (a.size() != b.size()) return a.size() > b.size();
    return std::lexicographical_compare(b.rbegin(), b.rend(), a.rbegin(), a.rend());
}

// target ^= source << shift. The target has room for one limb more than that needs.
inline void xor_shifted(Limb* target, Packed source, size_t shift) {
    target += shift / 64;
    shift %= 64;
    for (size_t i = 0; i < source.size(); ++i) {
        target[i] ^= source[i] << shift;
        if (shift) target[i + 1] ^= source[i] >> (64 - shift);
    }
}

// The 64 bits from this position upwards.
inline Limb bits_at(Packed word, size_t position) {
    const size_t limb = position / 64, shift = position % 64;
    const Limb above = shift && limb + 1 < word.size() ? word[limb + 1] << (64 - shift) : 0;
    return word[limb] >> shift | above;
}

// A short word from three parts: `high` and `middle` are packed words, and `low` has `below` bits.
inline Limb framed(Limb high, Limb middle, Limb low, size_t below) {
    return (((high - 1) << top_bit(middle)) + middle) << below | low;
}

class Packing {
public:
    // With `reversed` the last letter is the most significant, which gives degrightlex.
    Packing(Letter letters, bool reversed)
        : letters(letters), bits(std::bit_width(std::max(letters, 2u) - 1)), reversed(reversed) {}

    const Letter letters;
    const unsigned bits;
    const bool reversed;

    size_t limbs(size_t length) const { return length * bits / 64 + 1; }
    size_t length(Packed word) const { return unsigned(payload_bits(word)) / bits; }

    // The bits below a factor of this length at this offset.
    size_t bits_below(size_t length, size_t offset, size_t factor) const {
        return bits * (reversed ? offset : length - offset - factor);
    }

    // Calls `use` with a function from positions to letters.
    template <class Use>
    auto read(Packed word, size_t length, Use use) const {
        const size_t first = reversed ? 0 : bits * (length - 1),
                     step = reversed ? bits : -size_t(bits);
        const Letter mask = (1u << bits) - 1, last = letters - 1;
        if (word.size() == 1)
            return use([=, limb = word[0]](size_t i) {
                return last - Letter(limb >> (first + i * step) & mask);
            });
        return use([=](size_t i) { return last - Letter(bits_at(word, first + i * step) & mask); });
    }

    void unpack(Packed word, Letters& out) const {
        const size_t size = length(word);
        out.resize(size);
        const unsigned width = bits, together = 64 / width;
        const Letter mask = (1u << width) - 1, last = letters - 1;
        Letter* const least = out.data() + (reversed ? 0 : size - !!size);
        const ptrdiff_t step = reversed ? 1 : -1;
        for (size_t i = 0; i < size;) {
            Limb digits = bits_at(word, i * width);
            for (const size_t end = std::min(size, i + together); i < end; ++i, digits >>= width)
                least[ptrdiff_t(i) * step] = last - (digits & mask);
        }
    }

    Packed pack(const Letters& word, std::vector<Limb>& out) const {
        const size_t size = word.size();
        out.assign(limbs(size) + 1, 0);
        const unsigned width = bits, together = 64 / width;
        const Letter last = letters - 1;
        const Letter* const least = word.data() + (reversed ? 0 : size - !!size);
        const ptrdiff_t step = reversed ? 1 : -1;
        for (size_t start = 0; start < size; start += together) {
            Limb digits = 0;
            for (size_t i = std::min(size, start + together); i-- > start;)
                digits = digits << width | (last - least[ptrdiff_t(i) * step]);
            xor_shifted(out.data(), {&digits, 1}, start * width);
        }
        out[size * width / 64] |= Limb(1) << (size * width % 64);
        return {out.data(), out.size() - 1};
    }
};

// Numbers words in the order in which they are first seen. An exception leaves it unusable, so
// none outlives the call that made it.
class WordTable {
public:
    static constexpr size_t SHORT_BITS = 62;

    WordTable() { resize(6); }
    Column size() const { return Column(keys_.size()); }

    // Valid until the next word is entered.
    Packed operator[](Column number) const {
        const Limb& key = keys_[number];
        if (!(key & LONG)) return {&key, 1};
        const Limb* record = &long_words_[key & ~LONG];
        return {record + 1, size_t(record[0])};
    }

    void prefetch(Limb short_word) const { __builtin_prefetch(&slots_[home(short_word)]); }

    // Looks in one slot only. The number is of no use if it returns false.
    bool find_at_home(Limb short_word, Column& number) const {
        const Slot slot = slots_[home(short_word)];
        number = slot.number;
        return slot.key == short_word;
    }

    Column enter(Limb short_word) {
        size_t at = home(short_word);
        for (; slots_[at].key; at = (at + 1) & mask_)
            if (slots_[at].key == short_word) return slots_[at].number;
        return append(at, short_word, short_word);
    }

    Column enter(Packed word) {
        if (word.size() == 1 && !(word[0] & LONG)) return enter(word[0]);
        Limb hash = 0;
        for (Limb limb : word) hash = std::rotl((hash ^ limb) * MIXER, 29);
        hash |= LONG;
        size_t at = home(hash);
        for (; slots_[at].key; at = (at + 1) & mask_)
            if (slots_[at].key == hash && std::ranges::equal((*this)[slots_[at].number], word))
                return slots_[at].number;
        const Limb key = LONG | long_words_.size();
        long_words_.push_back(word.size());
        long_words_.insert(long_words_.end(), word.begin(), word.end());
        return append(at, hash, key);
    }

    // Frees the memory that only entering needs.
    void close() { slots_ = Table<Slot>(); }

private:
    static constexpr size_t STRETCH = 1 << 16;
    static constexpr Limb LONG = Limb(1) << 63, MIXER = 0x9E3779B97F4A7C15;

    // The key is a short word itself, or LONG with the hash of a long one; 0 is an empty slot.
    struct __attribute__((packed, aligned(4))) Slot {
        Limb key;
        Column number;
    };

    size_t home(Limb key) const { return ((key ^ key >> 23) * MIXER) >> shift_; }

    Column append(size_t at, Limb slot_key, Limb key) {
        const Column number = size();
        if (number == Column(1) << 31) throw std::bad_alloc();
        slots_[at] = {slot_key, number};
        keys_.push_back(key);
        if (2 * keys_.size() > mask_) resize(64 - shift_ + (mask_ < 1 << 15 ? 2 : 1));
        return number;
    }

    [[gnu::noinline]] void resize(unsigned log_size) {
        Table<Slot> old(size_t(1) << log_size, Slot{0, 0});
        old.swap(slots_);
        mask_ = slots_.size() - 1;
        shift_ = 64 - log_size;
        for (size_t i = 0; i < old.size(); ++i) {
            if (i % STRETCH == STRETCH - 1) Poll::charge(STRETCH);
            const Slot& slot = old[i];
            if (!slot.key) continue;
            size_t at = home(slot.key);
            while (slots_[at].key) at = (at + 1) & mask_;
            slots_[at] = slot;
        }
    }

    Table<Slot> slots_;
    Table<Limb> keys_;        // a short word, or LONG with a place in `long_words_`
    Table<Limb> long_words_;  // each as its limb count, then its limbs
    size_t mask_ = 0;
    unsigned shift_ = 0;
};
