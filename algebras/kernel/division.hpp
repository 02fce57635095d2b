// Reducing one site at a time by long division, with no matrix.
//
// Nothing is kept from one site to the next, so it takes next to no memory, and wins where sites
// share few reducers. Words and coefficients are single machine words; rules lead with units.
#pragma once

#include "finder.hpp"
#include "letter_pairs.hpp"
#include "polynomial.hpp"
#include "rigging.hpp"
#include "sites.hpp"
#include "vectors.hpp"
#include "word_queue.hpp"

// What the divisions of a round share.
template <class Ring>
struct Divisors {
    // What a step needs of a rule, in one place.
    struct Divisor {
        const Limb* words;
        const typename Ring::Value* values;
        uint32_t size;
        uint8_t lead_bits;
        bool is_monic, is_homogeneous;
    };

    static bool suits(const Ring& ring, const Order& order, const Index& index,
                      const Sites& sites) {
        return ring.suits_doubles() && order.is_packed_order && Transitions::suits(index) &&
               payload_bits(sites.word(0)) <= WordTable::SHORT_BITS;
    }

    Divisors(const Ring& ring, const Packing& packing, const Index& index, Poll& poll)
        : ring(ring), packing(packing), transitions(packing, index, poll), pairs(packing, index) {
        rules.reserve(index.rules.size());
        poll.each(index.rules.size(), [&](size_t i) { rules.push_back(of(*index.rules[i])); });
    }

    Divisor of(const Rule& rule) const {
        const auto& values = static_cast<const Polynomial<Ring>&>(rule).values;
        const size_t bits = payload_bits(rule.word(0));
        return {rule.words.data(),
                values.data(),
                uint32_t(rule.size),
                uint8_t(bits),
                ring.equal(values[0], ring.one()),
                payload_bits(rule.word(rule.size - 1)) == bits};
    }

    const Ring& ring;
    const Packing packing;
    const Transitions transitions;
    const LetterPairs pairs;
    Table<Divisor> rules;
};

// How often a multiple of a rule is used, on average, judging by one word in 256.
class Sharing {
public:
    INLINED void note(Limb word, size_t terms) {
        if (word * 0xD6E8FEB86659FD93 >> 56 == 0) [[unlikely]]
            count(word, terms);
    }

    bool exceeds(double uses) const { return uses_ > 200 && all_ > uses * distinct_; }

private:
    [[gnu::noinline]] void count(Limb word, size_t terms) {
        const Column before = words_.size();
        ++uses_;
        all_ += terms;
        if (words_.enter(word) == before) distinct_ += terms;
    }

    WordTable words_;
    size_t uses_ = 0, all_ = 0, distinct_ = 0;
};

template <class Ring>
class Division {
public:
    using Term = WordQueue::Term;

    explicit Division(const Divisors<Ring>& divisors)
        : divisors_(divisors),
          ring_(divisors.ring),
          finder_(divisors.packing, divisors.transitions) {}

    Sharing sharing;

    // Appends a multiple of the site's remainder. False, with nothing added, if a number overflows.
    bool divide(Limb word, const Site& site, Table<Term>& out, Poll& poll) {
        const size_t start = out.size();
        overflows_ = false;
        begin(word, site);
        with_new_instructions([&](auto) INLINED { run(out, start, poll); });
        if (overflows_) out.resize(start);
        return !overflows_;
    }

private:
    using Divisor = typename Divisors<Ring>::Divisor;

    void begin(Limb word, const Site& site) {
        const Packing& packing = divisors_.packing;
        auto add_at = [&](int64_t factor, Occurrence at, size_t from) {
            const size_t length = packing.length({&word, 1});
            add(factor, word, divisors_.of(*at.rule),
                packing.bits_below(length, at.offset, at.rule->lead.size()), from);
        };
        queue_.restart(word + 1);
        if (!site.second_rule) return add_at(1, site.first(), 0);
        const int64_t a = lead_of(divisors_.of(*site.first_rule)),
                      b = lead_of(divisors_.of(*site.second_rule));
        if (overflows_) return;
        add_at(b / std::gcd(a, b), site.first(), 1);
        add_at(ring_.negated_word(a / std::gcd(a, b)), site.second(), 1);
    }

    INLINED void run(Table<Term>& out, size_t start, Poll& poll) {
        const bool reversed = divisors_.packing.reversed;
        while (!queue_.empty() && !overflows_) {
            poll.spend(32);
            const auto [greatest, sum] = queue_.pop();
            int64_t value = ring_.word_from_sum(sum, overflows_);
            if (!value) continue;
            const auto [found, after] = finder_.find(greatest);
            if (found == Index::NONE) {
                keep({greatest, value}, out);
                continue;
            }
            const Divisor& rule = divisors_.rules[found];
            if constexpr (Ring::is_fraction_free)
                if (!rule.is_monic) [[unlikely]]
                    value = rescale(value, lead_of(rule), std::span(out).subspan(start), poll);
            poll.spend(16 * rule.size);
            sharing.note(greatest, rule.size);
            add(ring_.negated_word(value), greatest, rule,
                reversed ? top_bit(greatest) - rule.lead_bits - after : after, 1);
        }
    }

    [[gnu::noinline]] static void keep(Term term, Table<Term>& out) { out.push_back(term); }

    int64_t lead_of(const Divisor& rule) {
        return ring_.word_product(1, rule.values[0], overflows_);
    }

    // Adds the multiple that leads with `word`, from one of its terms on.
    INLINED void add(int64_t factor, Limb word, const Divisor rule, unsigned below, size_t from) {
        bool overflows = false;
        auto add_terms = [&](auto product) INLINED {
            for (size_t i = from; i < rule.size; ++i)
                queue_.push(product(rule.words[i]),
                            ring_.word_product(factor, rule.values[i], overflows));
        };
        const LetterPairs& pairs = divisors_.pairs;
        const Limb frame = word ^ rule.words[0] << below;
        if (pairs.any_vanish() && rule.size > 4) {
            overflows = add_survivors(factor, word, rule, below, from);
        } else if (rule.is_homogeneous && pairs.any_rename()) {
            const auto renamed = pairs.renaming(word, below, below + rule.lead_bits);
            add_terms([&](Limb middle) INLINED { return renamed(frame ^ middle << below); });
        } else if (rule.is_homogeneous) {
            add_terms([&](Limb middle) INLINED { return frame ^ middle << below; });
        } else {
            const Limb high = word >> (below + rule.lead_bits),
                       low = word & ((Limb(1) << below) - 1);
            add_terms([&](Limb middle) INLINED { return framed(high, middle, low, below); });
        }
        overflows_ |= overflows;
        count_.add(rule.size - from);
    }

    // The same, less the terms that are zero where they meet the frame. True on overflow.
    INLINED bool add_survivors(int64_t factor, Limb word, const Divisor rule, unsigned below,
                               size_t from) {
        const Limb high = word >> (below + rule.lead_bits), low = word & ((Limb(1) << below) - 1);
        const auto vanishes = divisors_.pairs.vanishing(high, low, below);
        bool overflows = false;
        for (size_t start = from; start < rule.size; start += 64) {
            Limb survivors = 0;
            for (size_t i = std::min<size_t>(rule.size, start + 64); i-- > start;)
                survivors = 2 * survivors + !vanishes(rule.words[i]);
            for (; survivors; survivors &= survivors - 1) {
                const size_t i = start + std::countr_zero(survivors);
                queue_.push(framed(high, rule.words[i], low, below),
                            ring_.word_product(factor, rule.values[i], overflows));
            }
        }
        return overflows;
    }

    // Multiplies all terms by the least number that lets `lead` divide `value`, and divides.
    [[gnu::noinline]] int64_t rescale(int64_t value, int64_t lead, std::span<Term> done,
                                      Poll& poll) {
        if (overflows_) return 0;
        const int64_t divisor = std::gcd(value, lead), multiplier = lead / divisor;
        if (multiplier != 1) {
            overflows_ |= !queue_.scale(multiplier, poll);
            poll.spend(2 * done.size());
            for (Term& term : done)
                overflows_ |= __builtin_mul_overflow(term.value, multiplier, &term.value);
        }
        return value / divisor;
    }

    const Divisors<Ring>& divisors_;
    const Ring& ring_;
    Finder finder_;
    WordQueue queue_;
    bool overflows_ = false;
    MultiplyAdds count_;
};
