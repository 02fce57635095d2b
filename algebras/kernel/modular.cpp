#include "modular.hpp"

#include <random>

#include "echelon.hpp"
#include "integers.hpp"  // Python's header must come first
#include "proof.hpp"
#include "reconstruction.hpp"

namespace {

using Rows = Table<OwnedRow<Integer>>;

// Guesses the new rows: as many as an image has, with the same leading columns.
class Lifting {
public:
    Lifting(const IntegerMatrix& matrix, Primes& next_primes, unsigned threads, Poll& poll)
        : matrix_(matrix), next_primes_(next_primes), threads_(threads), poll_(poll) {}

    // `useful` holds positions of seeds.
    NewPivots<Integer> guess(size_t margin) {
        while (forms_.empty())
            if (auto first = form(take_primes(), nullptr, threads_, poll_))
                forms_.push_back(std::move(*first));
        NewPivots<Integer> result{{}, forms_[0].pivots.useful};
        while (!reconstruct(result.rows, margin))
            if (!add_forms(result.useful)) result.rows.clear();
        return result;
    }

private:
    struct Form {
        Primes ring;
        NewPivots<Primes::Value> pivots;
    };

    Primes take_primes() { return std::exchange(next_primes_, next_primes_.next()); }

    // Of the chosen seeds, or else of all.
    std::optional<Form> form(const Primes& ring, const std::vector<size_t>* chosen,
                             unsigned threads, Poll& poll) const {
        try {
            const Image image(matrix_, ring, threads, poll);
            Table<Row<Primes::Value>> given(matrix_.pivots.size());
            poll.each(given.size(), [&](Column column) { given[column] = image.pivot(column); });
            Echelon<Primes> echelon(ring, std::move(given), threads);
            std::vector<size_t> useful = chosen ? *chosen : sift(image, echelon, poll);
            if (chosen)
                for (size_t at : useful) {
                    image.seed(at).add_to(echelon.reducer(), poll);
                    echelon.insert(echelon.reducer().take(poll), poll);
                }
            return Form{ring, {echelon.finish(poll), std::move(useful)}};
        } catch (const Unlucky&) {
            return std::nullopt;
        }
    }

    // Inserts the seeds that make the form grow, and returns them. Most do not, so a run of seeds
    // is passed over if one combination of them vanishes. The proof finds out if that was by
    // chance.
    std::vector<size_t> sift(const Image& image, Echelon<Primes>& echelon, Poll& poll) const {
        const Primes& ring = image.ring;
        std::minstd_rand random(ring.primes()[0]);
        std::vector<size_t> useful;
        for (size_t at = 0, run = 1, idle = 0; at < matrix_.seeds.size();) {
            run = std::min(run, matrix_.seeds.size() - at);
            for (size_t i = 0; i < run; ++i) {
                Seed<Primes::Value> seed = image.seed(at + i);
                Primes::Value factor;
                for (size_t k = 0; k < Primes::COUNT; ++k)
                    factor[k] = 1 + random() % (ring.primes()[k] - 1);
                seed.a = ring.product(seed.a, factor);
                seed.b = ring.product(seed.b, factor);
                seed.add_to(echelon.reducer(), poll);
            }
            auto rest = echelon.reducer().take(poll);
            if (rest.empty()) {
                at += run;
                run = 1 + (idle += run) / 2;
            } else if (run > 1) {
                run /= 2, idle /= 4;
            } else {
                echelon.insert(std::move(rest), poll);
                useful.push_back(at++);
                idle = 0;
            }
        }
        return useful;
    }

    // Unlucky primes move leading columns to the right, or lose them.
    static std::strong_ordering compare_luck(const Form& first, const Form& second) {
        const auto &a = first.pivots.rows, &b = second.pivots.rows;
        if (a.size() != b.size()) return a.size() <=> b.size();
        for (size_t i = 0; i < a.size(); ++i)
            if (const Column x = a[i].columns[0], y = b[i].columns[0]; x != y) return y <=> x;
        return std::strong_ordering::equal;
    }

    // False if the earlier forms turn out to be unlucky.
    bool add_forms(const std::vector<size_t>& independent) {
        std::vector<Primes> rings;
        while (rings.size() < (forms_.size() / 12 / threads_ + 1) * threads_)
            rings.push_back(take_primes());
        std::vector<std::optional<Form>> fresh(rings.size());
        parallel_for(rings.size(), threads_, poll_, [&](size_t i, unsigned, Poll& own) {
            fresh[i] = form(rings[i], &independent, 1, own);
        });
        bool are_kept = true;
        for (auto& found : fresh) {
            if (!found || compare_luck(*found, forms_[0]) < 0) continue;
            if (compare_luck(*found, forms_[0]) > 0) are_kept = false, forms_.clear();
            forms_.push_back(std::move(*found));
        }
        return are_kept;
    }

    // Goes on from the rows that are there, up to the first that needs more primes.
    bool reconstruct(Rows& found, size_t margin) const {
        std::vector<const Primes*> rings;
        for (const Form& form : forms_) rings.push_back(&form.ring);
        const Reconstruction reconstruction(std::move(rings), margin);
        const size_t total = forms_[0].pivots.rows.size();
        for (size_t wave = 1; found.size() < total; wave *= threads_ == 1 ? 1 : 2) {
            const size_t start = found.size();
            std::vector<std::optional<OwnedRow<Integer>>> rows(std::min(wave, total - start));
            parallel_for(rows.size(), threads_, poll_, [&](size_t i, unsigned, Poll&) {
                Entries entries;
                for (const Form& form : forms_) entries.add(form.pivots.rows[start + i]);
                rows[i] = reconstruction.row(std::move(entries));
                if (rows[i] && !rows[i]->empty()) Rationals::normalise(rows[i]->values);
            });
            for (auto& row : rows) {
                const Column lead = forms_[0].pivots.rows[found.size()].columns[0];
                if (!row || row->empty() || row->columns[0] != lead) return false;
                found.push_back(std::move(*row));
            }
        }
        return true;
    }

    const IntegerMatrix& matrix_;
    Primes& next_primes_;
    const unsigned threads_;
    Poll& poll_;
    std::vector<Form> forms_;  // all with the same leading columns
};

void spoil_if_rigged(Rows& rows) {
    const auto row = std::ranges::find_if(rows, [](auto& row) { return row.values.size() > 1; });
    if (row == rows.end() || rigging::wrong_reconstructions <= 0) return;
    --rigging::wrong_reconstructions;
    Integer error = 1;  // one that the first images of the proof cannot see
    const Primes first(rigging::first_prime());
    for (const Primes& ring : {first, first.next()})
        for (uint32_t prime : ring.primes()) error = error * prime;
    row->values.back() = row->values.back() + (row->values.back().is_negative() ? -error : error);
}

bool spans_all_seeds(Table<Row<Integer>> pivots, const Rows& found,
                     std::span<const Seed<Integer>> seeds, unsigned threads, Poll& poll) {
    for (const auto& row : found) pivots[row.columns[0]] = row;
    if (std::ranges::all_of(pivots, &Row<Integer>::size)) return true;
    const IntegerMatrix matrix(pivots, seeds, poll);
    return Proof(matrix, Primes(rigging::first_prime()), threads, poll).holds();
}

}  // namespace

// A failed proof means unlucky primes or a wrong guess. New primes and a wider margin cure both.
NewPivots<Integer> modular_pivots(Table<Row<Integer>> given, std::span<const Seed<Integer>> seeds,
                                  unsigned threads, Poll& poll) {
    const IntegerMatrix matrix(given, seeds, poll);
    Primes next_primes(rigging::first_prime());
    for (size_t margin = 40;; margin += margin / 2, ++rigging::failed_proofs) {
        NewPivots<Integer> guess = Lifting(matrix, next_primes, threads, poll).guess(margin);
        spoil_if_rigged(guess.rows);
        if (!spans_all_seeds(given, guess.rows, seeds, threads, poll)) continue;
        for (size_t& at : guess.useful) at = seeds[at].site;
        return guess;
    }
}
