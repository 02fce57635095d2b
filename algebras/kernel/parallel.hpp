// Stopping on request, and running on several threads.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <system_error>
#include <vector>

// Counts work, and now and then calls a check, which throws if the work is to stop.
class Poll {
public:
    explicit Poll(std::function<void()> check) : check_(std::move(check)) {}

    void spend(size_t work) {
        if ((spent_ += work) > PERIOD) now();
    }

    void now() {
        spent_ = 0;
        check_();
    }

private:
    static constexpr size_t PERIOD = 1 << 17;
    std::function<void()> check_;
    size_t spent_ = 0;
};

// Calls task(item, thread, poll) for each item below `count`. Only thread 0, the caller's, may
// touch Python; the polls of the others just learn from it whether to stop.
template <class Task>
void parallel_for(size_t count, unsigned threads, Poll& poll, Task task) {
    struct Abandoned {};
    std::atomic<size_t> next = 0;
    std::atomic<bool> stop = false;
    auto work = [&](unsigned thread, Poll& own) {
        for (size_t item; !stop && (item = next++) < count;) task(item, thread, own);
    };
    auto help = [&](unsigned thread) {
        Poll own([&] {
            if (stop) throw Abandoned();
        });
        try {
            work(thread, own);
        } catch (const Abandoned&) {
        } catch (...) {
            stop = true;
            throw;
        }
    };
    std::vector<std::future<void>> helpers;  // their destructors wait for the threads
    try {
        try {
            for (unsigned thread = 1; thread < threads && thread < count; ++thread)
                helpers.push_back(std::async(std::launch::async, help, thread));
        } catch (const std::system_error&) {  // no more threads to be had: go on with fewer
        }
        work(0, poll);
        for (auto& helper : helpers) {
            while (helper.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
                poll.now();
            helper.get();
        }
    } catch (...) {
        stop = true;
        throw;
    }
}
