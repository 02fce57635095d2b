// Proving that each seed of a matrix of integers is a rational combination of its pivots.
//
// Reducing a seed modulo primes with product M gives D*seed = sum of Q*pivot, modulo M, for any D.
// Once D clears the denominators, the Q are far below M. Then so are both sides, which are equal.
#pragma once

#include <map>

#include "chinese.hpp"
#include "multipliers.hpp"
#include "rigging.hpp"

class Proof {
public:
    Proof(const IntegerMatrix& matrix, Primes first, unsigned threads, Poll& poll)
        : matrix_(matrix),
          threads_(threads),
          poll_(poll),
          next_primes_(first),
          guard_(std::bit_width(matrix.entries) + 2) {
        for (const auto& source : matrix.sources) height_ = std::max(height_, source.height);
    }

    // False if some seed leaves a remainder.
    bool holds() {
        const size_t group = Multipliers::seeds_for(matrix_);
        const size_t batch = threads_ == 1 ? 2 * group : 4 * group * threads_;
        std::vector<std::unique_ptr<Multipliers>> spaces(threads_);
        for (size_t start = 0; start < matrix_.seeds.size(); start += batch) {
            std::vector<Claim> open(std::min(batch, matrix_.seeds.size() - start));
            for (size_t i = 0; i < open.size(); ++i) open[i].seed = start + i;
            // All claims take one image after another, while it is in the cache.
            for (size_t count = 1, next_test = 1; !open.empty(); ++count) {
                const Image& modular = image(count - 1);
                const Gauge* sizes = count == next_test ? &gauge(count) : nullptr;
                if (sizes) next_test += 1 + count / 16;
                std::atomic<bool> all_vanish = true;
                const size_t groups = std::min<size_t>(
                    open.size(), ((open.size() - 1) / group / threads_ + 1) * threads_);
                parallel_for(groups, threads_, poll_, [&](size_t i, unsigned thread, Poll& own) {
                    auto& space = spaces[thread];
                    if (!space) space = std::make_unique<Multipliers>(matrix_);
                    const std::span claims(open.begin() + i * open.size() / groups,
                                           open.begin() + (i + 1) * open.size() / groups);
                    if (!all_vanish || !space->find(modular, requests(claims), own))
                        all_vanish = false;
                    else if (sizes)
                        for (Claim& claim : claims)
                            claim.is_proved =
                                clear_denominators(claim, *sizes) && is_small(claim, *sizes);
                });
                if (!all_vanish) return false;
                std::erase_if(open, [](const Claim& claim) { return claim.is_proved; });
            }
        }
        return true;
    }

private:
    using Value = Primes::Value;
    // A number is believed to be short if it is so many bits below M. Only the guess of D uses
    // this.
    static constexpr size_t BELIEF = 32;

    struct Claim {
        size_t seed;
        std::vector<OwnedRow<Value>> multipliers;  // of the pivots, in each image
        Integer denominator = 1;
        Column cleared_to = 0;
        bool is_proved = false;

        Entries entries() const {
            Entries all;
            for (const auto& image : multipliers) all.add(image);
            return all;
        }
    };

    static std::vector<Multipliers::Request> requests(std::span<Claim> claims) {
        std::vector<Multipliers::Request> all;
        for (Claim& claim : claims) {
            OwnedRow<Value>& out = claim.multipliers.emplace_back();
            out.values.reserve(claim.multipliers[0].values.size());
            out.columns.reserve(claim.multipliers[0].values.size());
            all.push_back({claim.seed, &out});
        }
        return all;
    }

    // Measures numbers against M.
    struct Gauge : Chinese {
        Gauge(std::vector<const Primes*> rings, size_t most_bits)
            : Chinese(std::move(rings)),
              reciprocals(*this, limbs_for(most_bits),
                          [unit = Integer::power_of_two(64 * limbs_for(most_bits))](
                              uint32_t prime) { return divmod(unit, prime).first; }) {}

        const Combinations reciprocals;

        // Each prime adds an error below 2^31 to the last limb.
        size_t limbs_for(size_t bits) const {
            return (bits + 33 + std::bit_width(primes.size())) / 64 + 1;
        }

        // Whether the number is surely less than M / 2^bits in magnitude. Leaves its ratio to M.
        bool is_below(const Images& ys, size_t bits, std::vector<Limb>& ratio) const {
            ratio.resize(limbs_for(bits));
            reciprocals.combine(ys, ratio);
            const Limb sign = int64_t(ratio.back()) >> 63;
            size_t top = ratio.size() - 1;
            while (top && ratio[top] == sign) --top;
            return 64 * top + std::bit_width(ratio[top] ^ sign) + bits + 1 <= 64 * ratio.size();
        }
    };

    const Image& image(size_t at) {
        while (images_.size() <= at) {
            try {
                images_.push_back(std::make_unique<Image>(matrix_, next_primes_, threads_, poll_));
            } catch (const Unlucky&) {
            }
            next_primes_ = next_primes_.next();
        }
        return *images_[at];
    }

    const Gauge& gauge(size_t count) {
        std::vector<const Primes*> rings;
        for (size_t i = 0; i < count; ++i) rings.push_back(&images_[i]->ring);
        return gauges_.try_emplace(count, std::move(rings), height_ + std::max(guard_, BELIEF))
            .first->second;
    }

    // Goes on with the guess of D. False if that needs more primes.
    //
    // If D clears the earlier multipliers, the next is an integer V over the pivot's lead. Its
    // ratio to M is then j/lead + V/(M*lead), and the denominator of j/lead is what D lacks.
    bool clear_denominators(Claim& claim, const Gauge& gauge) const {
        Chinese::Images weights = gauge.weights, ys;
        gauge.scale(weights, claim.denominator);
        std::vector<Limb> ratio;
        Entries entries = claim.entries();
        entries.skip_to(claim.cleared_to);
        while ((claim.cleared_to = entries.take(ys)) != Support::END) {
            const Integer& lead = matrix_.pivots[claim.cleared_to].values[0];
            if (lead.is(1)) continue;
            gauge.weigh(ys, weights);
            if (gauge.is_below(ys, lead.bits() + BELIEF, ratio)) continue;
            const size_t point = 64 * ratio.size();
            const Integer rounded =
                Integer::from_limbs(ratio) * lead + Integer::power_of_two(point - BELIEF + 2);
            if (rounded.bits_from(point - BELIEF + 3) << (64 - BELIEF + 3)) return false;
            const Integer missing = lead / gcd(rounded.without_limbs(ratio.size()), lead);
            claim.denominator = claim.denominator * missing;
            gauge.scale(weights, missing);
        }
        return true;
    }

    // Whether no product in the identity reaches M / 2^guard, so that no sum reaches M/2.
    bool is_small(Claim& claim, const Gauge& gauge) const {
        const Seed<Integer>& seed = matrix_.seeds[claim.seed];
        const size_t height = std::max(
            seed.a.bits() + matrix_.sources[matrix_.seed_source(claim.seed, false)].height,
            seed.second.size
                ? seed.b.bits() + matrix_.sources[matrix_.seed_source(claim.seed, true)].height
                : 0);
        if (claim.denominator.bits() + height + guard_ >= gauge.modulus.bits()) return false;
        Chinese::Images weights = gauge.weights, ys;
        gauge.scale(weights, claim.denominator);
        std::vector<Limb> ratio;
        for (Entries entries = claim.entries();
             (claim.cleared_to = entries.take(ys)) != Support::END;) {
            gauge.weigh(ys, weights);
            const size_t own = matrix_.sources[matrix_.pivot_source(claim.cleared_to)].height;
            if (!gauge.is_below(ys, own + guard_, ratio)) return false;
        }
        return true;
    }

    const IntegerMatrix& matrix_;
    const unsigned threads_;
    Poll& poll_;
    Primes next_primes_;
    const size_t guard_;
    size_t height_ = 0;
    std::vector<std::unique_ptr<Image>> images_;
    std::map<size_t, Gauge> gauges_;  // by the number of images
};
