// The rules that make two letters vanish or rename them, as in path algebras and commutation.
//
// Applying them to a short word as it is made takes far less than a step of division.
#pragma once

#include "index.hpp"
#include "vectors.hpp"

class LetterPairs {
public:
    // The rules lead with units, and words compare as their packed integers do.
    LetterPairs(const Packing& packing, const Index& index) : bits_(packing.bits) {
        if (bits_ > 6) return;
        for (const Rule* rule : index.rules) {
            if (rule->size > 2 || rule->lead.size() != 2) continue;
            const Limb lead = rule->words[0], high = digit(lead >> bits_), low = digit(lead);
            if (rule->size == 1) {
                vanish_below_[high] |= Limb(1) << low;
                vanish_above_[low] |= Limb(1) << high;
                any_vanish_ = true;
            } else if (rule->is_renaming && top_bit(rule->words[1]) == top_bit(lead)) {
                flips_.resize(1 << 2 * bits_);
                flips_[lead - flips_.size()] = lead ^ rule->words[1];
            }
        }
    }

    bool any_vanish() const { return any_vanish_; }
    bool any_rename() const { return !flips_.empty(); }

    // Says of a word whether it vanishes between the packed word `high` and `below` bits `low`.
    INLINED auto vanishing(Limb high, Limb low, unsigned below) const {
        const Limb bad_top = high > 1 ? vanish_below_[digit(high)] : 0,
                   bad_bottom = below ? vanish_above_[low >> (below - bits_)] : 0;
        return [=, bits = bits_, mask = digit(-1)](Limb middle) INLINED -> bool {
            const Limb top = middle >> ((top_bit(middle) - bits) & 63) & mask;
            return (bad_top >> top | bad_bottom >> (middle & mask)) & (middle > 1);
        };
    }

    // Renames a word as long as this one, starting at the two bits where its parts were joined.
    INLINED auto renaming(Limb word, unsigned first_seam, unsigned second_seam) const {
        const unsigned bits = bits_;
        const Limb inside = (Limb(1) << top_bit(word) >> bits) - 1, mask = (1 << 2 * bits) - 1;
        const Limb seams = (Limb(1) << first_seam | Limb(1) << second_seam) >> bits & inside;
        return [=, table = flips_.data()](Limb product) INLINED {
            for (Limb open = seams; open;) {  // the lowest bit of each pair to look at
                const unsigned at = std::countr_zero(open);
                const Limb flips = table[product >> at & mask], bit = open & -open;
                product ^= flips << at;
                open = (open ^ bit) | ((bit << bits | bit >> bits) & inside & -Limb(flips != 0));
            }
            return product;
        };
    }

private:
    INLINED Limb digit(Limb word) const { return word & ((1 << bits_) - 1); }

    const unsigned bits_;
    // For each digit, a bit for each digit next to which it is zero.
    Limb vanish_below_[64] = {}, vanish_above_[64] = {};
    bool any_vanish_ = false;
    std::vector<uint16_t> flips_;  // for each pair of digits, the bits that its rule changes
};
