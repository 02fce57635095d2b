// Which method reduces the sites of a round. All give the same rules, so the clock may decide.
//
// A round takes the method that did best last. As rounds grow, and while that costs little, one is
// done again by the other methods. The time of division follows from a sample, so it is also
// watched for in the middle of a long round.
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

    virtual bool suits(Method) const = 0;
    // Keeps the result. All methods but matrices may throw `Unsuitable`.
    virtual void reduce(Method, Poll&) = 0;
    // Divides sites in scattered order while `go_on` says so, and returns the share that is done.
    virtual double sample_division(std::function<bool()> go_on, Poll&) = 0;
};

class Choice {
public:
    void run(Contest& round, unsigned threads, Poll& poll) {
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
        total_ = total_ + spent;
        if (spent > next_trial_ && spent < (was_close_ ? CLOSE_TRIAL : TRIAL) + total_ / 16) {
            next_trial_ = GROWTH * spent;
            method_ = best_of_all(round, method, spent, threads, poll);
        }
    }

private:
    struct TimeIsUp {};
    static constexpr double GROWTH = 3, MARGIN = 1.25, CLOSE = 1.5, TRIAL = 0.1, CLOSE_TRIAL = 1,
                            LONG_ROUND = 0.1;
    static constexpr size_t MUCH_MEMORY = 128 << 20;

    // The time of this thread, which takes its share of any parallel work.
    static double seconds() {
        timespec time;
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
        return time.tv_sec + 1e-9 * time.tv_nsec;
    }

    static bool attempt(Contest& round, Method method, Poll& poll) {
        try {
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
                    next_look = 4 * spent;
                    division = division_time(round, spent / 32, poll) / threads;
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
        if (division < MARGIN * spent) method = Method::DIVISION;
        return spent;
    }

    Method best_of_all(Contest& round, Method best, double least, unsigned threads, Poll& poll) {
        // The other two slow down when they outgrow the cache.
        auto handicap = [](Method method) { return method == Method::DIVISION ? 1 : MARGIN; };
        const Method known = best;
        was_close_ = false;
        least *= handicap(known);
        for (Method method : {Method::TABLES, Method::DIVISION, Method::MATRICES}) {
            if (method == known) continue;
            const double time =
                method == Method::DIVISION
                    ? division_time(round, least / 8, poll) / threads
                    : MARGIN * time_within(round, method, CLOSE * least / MARGIN, poll);
            if (method != Method::DIVISION && best != Method::DIVISION && time < CLOSE * least &&
                least < CLOSE * time)
                was_close_ = true;
            if (time < least) least = time, best = method;
        }
        return best;
    }

    // What `work` returns, or infinity if it takes too long.
    static double limited(double limit, Poll& poll, std::function<double(Poll&)> work) {
        try {
            Poll own([&, end = seconds() + limit](double ahead, size_t bytes) {
                if (seconds() + ahead > end) throw TimeIsUp();
                poll.now(ahead, bytes);
            });
            return work(own);
        } catch (const TimeIsUp&) {
            return INFINITY;
        }
    }

    static double time_within(Contest& round, Method method, double limit, Poll& poll) {
        return limited(limit, poll, [&, start = seconds()](Poll& own) {
            return attempt(round, method, own) ? seconds() - start : INFINITY;
        });
    }

    static double division_time(Contest& round, double slice, Poll& poll) {
        if (!round.suits(Method::DIVISION)) return INFINITY;
        return limited(4 * slice, poll, [&](Poll& own) {
            double start = 0;
            auto go_on = [&] {
                return start ? seconds() < start + slice : (start = seconds(), true);
            };
            const double share = round.sample_division(go_on, own);
            return share ? (seconds() - start) / share : INFINITY;
        });
    }

    // Polling lets other threads run rounds of the same computation.
    std::atomic<Method> method_ = Method::MATRICES;
    std::atomic<double> next_trial_ = 0.003, total_ = 0, most_sharing_ = 6;
    std::atomic<bool> was_close_ = false;
};
