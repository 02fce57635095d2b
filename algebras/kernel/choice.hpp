// Which method reduces the sites of a round. All give the same rules, so the clock may decide.
//
// A round takes the method that did best last. As rounds grow, one is begun again by the other
// methods, with a budget that keeps the cost of that small. The time of division follows
// from a sample, so it is also watched for in the middle of a long round.
#pragma once

#include <atomic>
#include <cmath>

#include "poll.hpp"
#include "rigging.hpp"

enum class Method { MATRICES, DIVISION, TABLES };

// The part of a round's work in which the methods differ.
class Contest {
public:
    // Division gives up if it uses each multiple of a rule more often, which a matrix does better.
    double most_sharing = INFINITY;

    // The share of the sites that tables or matrices have dealt with.
    mutable std::atomic<double> progress = 0;

    // The most sites that one matrix has had.
    mutable std::atomic<size_t> crowd = 0;

    virtual bool suits(Method) const = 0;
    // Keeps the result. All methods but matrices may throw `Unsuitable`.
    virtual void reduce(Method, Poll&) = 0;
    // Divides sites in scattered order while `go_on` says so, and returns the share that is done.
    virtual double sample_division(std::function<bool()> go_on, Poll&) = 0;
};

class Choice {
public:
    void run(Contest& round, int64_t rounds_left, unsigned threads, Poll& poll) {
        if (const int forced = rigging::method; forced >= 0) {
            if (!attempt(round, Method(forced), poll)) round.reduce(Method::MATRICES, poll);
            return;
        }
        Method method = method_;
        round.most_sharing = most_sharing_;
        double spent;
        while (!std::isfinite(spent = supervise(round, method, threads, poll))) {
        }
        method_ = method;
        most_sharing_ = round.most_sharing;
        // Just before the bound a trial cannot pay, unless the caller keeps moving the bound.
        const bool may_pay =
            rounds_left > (tables_are_due(round, method) ? 0 : 1) || has_met_a_bound_;
        if (rounds_left <= 0) has_met_a_bound_ = true;
        if (may_pay && spent > next_trial_) {
            next_trial_ = GROWTH * spent;
            method_ = best_of_all(round, method, spent, threads, poll);
        }
    }

private:
    struct TimeIsUp {};
    static constexpr double GROWTH = 2, MARGIN = 1.5, PATIENCE = 0.005, SHORT_ROUND = 0.04,
                            LONG_ROUND = 0.1;
    static constexpr size_t MUCH_MEMORY = 128 << 20, CROWD = 256;

    // The time of this thread, which takes its share of any parallel work.
    static double seconds() {
        timespec time;
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
        return time.tv_sec + 1e-9 * time.tv_nsec;
    }

    static bool attempt(Contest& round, Method method, Poll& poll) {
        try {
            round.progress = 0;
            if (!round.suits(method)) return false;
            round.reduce(method, poll);
            return true;
        } catch (const Unsuitable&) {
            return false;
        }
    }

    // The seconds that the method took, or else infinity and another method.
    static double supervise(Contest& round, Method& method, unsigned threads, Poll& poll) {
        double start = seconds(), next_look = LONG_ROUND, division = INFINITY;
        try {
            Poll supervised([&](double ahead, size_t bytes) {
                const double now = seconds(), spent = now - start;
                if (method != Method::DIVISION && spent > next_look) {
                    division = division_time(round, spent / 32, 4 * spent, threads, poll);
                    next_look = std::max(4 * spent, std::isfinite(division) ? division / 16 : 0);
                    start += seconds() - now;
                }
                if (division < spent * (bytes >= MUCH_MEMORY ? 16 : 1)) throw TimeIsUp();
                poll.now(ahead, bytes);
            });
            if (!attempt(round, method, supervised)) return method = Method::MATRICES, INFINITY;
            poll.spend(supervised.spent());
        } catch (const TimeIsUp&) {
            round.most_sharing *= 2;
            return method = Method::DIVISION, INFINITY;
        }
        const double spent = seconds() - start;
        if (MARGIN * division < spent) method = Method::DIVISION;
        return spent;
    }

    // Division must win clearly: it can still take over later, and the others cannot.
    Method best_of_all(Contest& round, const Method known, double spent, unsigned threads,
                       Poll& poll) {
        Method best = known;
        double least = known == Method::DIVISION ? MARGIN * spent : spent;
        auto consider = [&](Method method, double time) {
            if (time < least) least = time, best = method;
        };
        if (known != Method::TABLES)
            consider(Method::TABLES, tables_time(round, known, least, poll));
        if (known != Method::DIVISION && spent > 3 * PATIENCE) {  // a shorter sample misleads
            const double slice = std::min(least / 8, PATIENCE + least / 64);
            consider(Method::DIVISION,
                     MARGIN * division_time(round, slice, least / MARGIN, threads, poll));
        }
        if (known != Method::MATRICES)
            consider(Method::MATRICES, matrices_time(round, least, poll));
        return best;
    }

    // The more sites a matrix has, the more tables gain on it.
    bool tables_are_due(const Contest& round, Method known) const {
        return known == Method::MATRICES && round.crowd >= CROWD && came_near_ && long_trials_ < 3;
    }

    // The first sites fill most of the table, so its early progress says little. It gets the whole
    // time in short rounds, and in a few longer ones unless it falls far short.
    double tables_time(Contest& round, Method known, double limit, Poll& poll) {
        const bool is_long = limit > 2 * LONG_ROUND;
        const bool may_gain = known == Method::MATRICES ? round.crowd >= CROWD : came_near_.load();
        const bool is_whole =
            limit < SHORT_ROUND || (is_long ? tables_are_due(round, known) : may_gain);
        const double budget = is_whole ? limit : PATIENCE + limit / 32;
        const double time =
            time_of(round, Method::TABLES, poll, [&](double spent) { return spent > budget; });
        const bool is_near = round.progress >= 0.125;
        if (known == Method::MATRICES && !may_gain) came_near_ = false;
        else if (is_whole || is_near) came_near_ = is_near;
        if (is_long) long_trials_ = is_whole ? long_trials_ + 1 : is_near ? 0 : long_trials_.load();
        return time;
    }

    // They go on while their progress is promising. The largest come first.
    static double matrices_time(Contest& round, double limit, Poll& poll) {
        return time_of(round, Method::MATRICES, poll, [&](double spent) {
            const double share = spent / limit;
            return share > 1 || (limit >= SHORT_ROUND && spent > PATIENCE + limit / 32 &&
                                 round.progress < share * std::sqrt(share));
        });
    }

    // What `work` returns, or infinity if it wants much memory or its seconds are `is_too_long`.
    static double limited(std::function<bool(double)> is_too_long, Poll& poll,
                          std::function<double(Poll&)> work) {
        try {
            Poll own([&, start = seconds()](double ahead, size_t bytes) {
                if (bytes >= MUCH_MEMORY || is_too_long(seconds() + ahead - start))
                    throw TimeIsUp();
                poll.now(ahead, bytes);
            });
            return work(own);
        } catch (const TimeIsUp&) {
            return INFINITY;
        }
    }

    static double time_of(Contest& round, Method method, Poll& poll,
                          std::function<bool(double)> is_too_long) {
        return limited(is_too_long, poll, [&, start = seconds()](Poll& own) {
            return attempt(round, method, own) ? seconds() - start : INFINITY;
        });
    }

    // A few sites may take most of the time, so an estimate below `bar` gets a second look.
    static double division_time(Contest& round, double slice, double bar, unsigned threads,
                                Poll& poll) {
        const double first = sampled_time(round, slice, poll);
        if (first >= bar * threads || first <= slice) return first / threads;
        return sampled_time(round, std::min(first, 8 * slice), poll) / threads;
    }

    static double sampled_time(Contest& round, double slice, Poll& poll) {
        if (!round.suits(Method::DIVISION)) return INFINITY;
        return limited([&](double spent) { return spent > 4 * slice; }, poll,
                       [&](Poll& own) {
                           double start = 0;
                           auto go_on = [&] {
                               return start ? seconds() < start + slice : (start = seconds(), true);
                           };
                           const double share = round.sample_division(go_on, own);
                           return share ? (seconds() - start) / share : INFINITY;
                       });
    }

    // Polling lets other threads run rounds of the same computation.
    std::atomic<bool> has_met_a_bound_ = false, came_near_ = false;
    std::atomic<Method> method_ = Method::MATRICES;
    std::atomic<double> next_trial_ = 0.003, most_sharing_ = 6;
    std::atomic<int> long_trials_ = 0;
};
