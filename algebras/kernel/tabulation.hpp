// The remainders of all sites of a round, from one table of products that all threads fill.
#pragma once

#include "remainders.hpp"
#include "tables.hpp"

template <class Ring>
class Tabulation {
public:
    Tabulation(const Context<Ring>& context, const Index& index, const Sites& sites,
               unsigned threads)
        : packing_(context.packing),
          sites_(sites),
          arithmetic_(context.ring.for_tables()),
          products_(packing_.letters, threads > 1),
          is_taken_(sites.size()) {
        // Threads start far apart, or they would fill the same entries at the same time.
        for (unsigned thread = 0; thread < threads; ++thread)
            workers_.emplace_back(new Worker{{arithmetic_, packing_, index, products_},
                                             thread * sites.size() / threads,
                                             sites.size()});
    }

    void run(Remainders<Ring>& remainders, std::atomic<double>& progress, Poll& poll) {
        while (std::ranges::any_of(workers_, [](auto& worker) { return worker->left; })) {
            products_.grow();
            pauses_ = false;
            parallel_for(workers_.size(), workers_.size(), poll,
                         [&](size_t i, unsigned, Poll& own) { work(*workers_[i], progress, own); });
            for (auto& worker : workers_) hand_over(*worker, remainders, poll);
        }
    }

private:
    using Arithmetic = std::decay_t<decltype(std::declval<Ring>().for_tables())>;
    using Value = typename Arithmetic::Value;
    static constexpr size_t TERMS_AT_ONCE = 1 << 18;

    struct Worker {
        Tables<Ring, Arithmetic> tables;
        size_t site, left;  // it visits each site in turn, and takes those that are free
        bool has_site = false;
        Table<std::pair<Node, Value>> terms = {};
        Table<size_t> ends = {};
    };

    void work(Worker& worker, std::atomic<double>& progress, Poll& poll) {
        auto& [tables, site, left, has_site, terms, ends] = worker;
        try {
            for (; left && !pauses_; --left, site = site + 1 == sites_.size() ? 0 : site + 1) {
                if (!has_site && (is_taken_[site] || is_taken_[site].exchange(true))) continue;
                has_site = true;
                tables.reduce(sites_.word(site), sites_[site], terms, poll);
                has_site = false;
                if (&worker == workers_[0].get())  // it stands for all
                    progress.store(double(++done_ * workers_.size()) / sites_.size(),
                                   std::memory_order_relaxed);
                ends.push_back(terms.size());
                if (terms.size() + ends.size() > TERMS_AT_ONCE) pauses_ = true;
            }
        } catch (const NoRoom&) {  // the entries that it has filled stay, so little is lost
            pauses_ = true;
        }
    }

    void hand_over(Worker& worker, Remainders<Ring>& remainders, Poll& poll) {
        size_t at = 0;
        for (size_t end : worker.ends) {
            poll.spend(1 + 8 * (end - at));
            for (; at < end; ++at) {
                const auto [node, value] = worker.terms[at];
                if (node >= numbers_.size()) numbers_.resize(node + node / 8 + 1, Support::END);
                if (numbers_[node] == Support::END) {
                    products_.spell(node, word_);
                    poll.spend(32 + 8 * word_.size());
                    numbers_[node] = remainders.enter(packing_.pack(word_, limbs_));
                }
                remainders.append(numbers_[node], typename Ring::Value(value));
            }
            remainders.end_row();
        }
        worker.terms.clear();
        worker.ends.clear();
    }

    const Packing& packing_;
    const Sites& sites_;
    const Arithmetic arithmetic_;
    Products<Value> products_;
    std::vector<std::unique_ptr<Worker>> workers_;
    Table<std::atomic<bool>> is_taken_;
    std::atomic<bool> pauses_;
    size_t done_ = 0;
    Table<Column> numbers_;  // by node
    Letters word_;
    std::vector<Limb> limbs_;
};
