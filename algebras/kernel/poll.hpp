// Stopping on request: after some work, and ahead of a step that is too large to interrupt.
#pragma once

#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

class Poll;
namespace gmp {
struct Variable;
}

// A thread's own variables. Looking them up is slow in a loaded library, so they lie together.
struct Locals {
    Poll* poll;
    gmp::Variable* scratch;
    bool is_in_gmp;  // in a call of ours, so that a failed allocation may throw

    static Locals& get() {
        static thread_local Locals locals;
        Locals* address = &locals;
        asm("" : "+r"(address));  // or the compiler looks it up again at each use
        return *address;
    }
};

// Counts work, and now and then calls a check, which throws if the work is to stop.
//
// While it lives it is its thread's current poll, which allocation and arithmetic find by
// themselves. A unit of work is about a nanosecond, or a word of new memory.
class Poll {
public:
    // Gets the seconds and bytes of the step ahead, or zeros.
    using Check = std::function<void(double, size_t)>;

    explicit Poll(Check check) : check_(std::move(check)), scope_(this) {}

    static Poll* current() { return Locals::get().poll; }
    size_t spent() const { return spent_; }

    void spend(size_t work) {
        if ((spent_ += work) > PERIOD) [[unlikely]]
            now();
    }

    [[gnu::noinline]] void now(double seconds = 0, size_t bytes = 0) {
        spent_ = 0;
        const Scope suspended(nullptr);  // the check may call the kernel again
        check_(seconds, bytes);
    }

    // For steps whose cost nobody knows: checks whenever the clock has moved on.
    void tick() {
        timespec time;
        clock_gettime(CHEAP_CLOCK, &time);
        const int64_t moment = time.tv_sec << 10 | time.tv_nsec >> 21;
        if (std::exchange(moment_, moment) != moment) now();
    }

    // Calls `visit` with each number below `count`, at no cost for the single step.
    template <class Visit>
    void each(size_t count, Visit visit) {
        for (size_t start = 0; start < count; start += PERIOD) {
            const size_t end = std::min(count, start + PERIOD);
            for (size_t i = start; i < end; ++i) visit(i);
            spend(end - start);
        }
    }

    // These three go to the current poll, if there is one.
    static void charge(size_t work) {
        if (Poll* poll = current()) poll->spend(work);
    }

    static void foresee(double seconds, size_t bytes) {
        if (Poll* poll = current()) {
            if (seconds > LONG_STEP || bytes > LARGE_STEP) poll->now(seconds, bytes);
            else poll->spend(size_t(1e9 * seconds) + bytes / 8);
        }
    }

    static void allocating(size_t bytes) { foresee(bytes * SECONDS_FOR_A_BYTE, bytes); }

private:
    static constexpr size_t PERIOD = 1 << 17, LARGE_STEP = 4 << 20;
    static constexpr double LONG_STEP = 0.05, SECONDS_FOR_A_BYTE = 1e-9;
#ifdef CLOCK_MONOTONIC_COARSE
    static constexpr clockid_t CHEAP_CLOCK = CLOCK_MONOTONIC_COARSE;
#else
    static constexpr clockid_t CHEAP_CLOCK = CLOCK_MONOTONIC;
#endif

    struct Scope {
        explicit Scope(Poll* poll) : outer(std::exchange(Locals::get().poll, poll)) {}
        Scope(const Scope&) = delete;
        ~Scope() { Locals::get().poll = outer; }
        Poll* const outer;
    };

    Check check_;
    Scope scope_;
    size_t spent_ = 0;
    int64_t moment_ = 0;
};

// Thrown by a way of reducing sites that meets one that it cannot do.
struct Unsuitable {};

// Address space that is never touched, and so not resident. Null if there is not so much.
inline void* set_aside(size_t bytes) {
    void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return block == MAP_FAILED ? nullptr : block;
}

// To ask ahead of code that would not survive a failed allocation.
inline bool has_room(size_t bytes) {
    void* block = set_aside(bytes);
    return block && munmap(block, bytes) == 0;
}

// An allocator that asks the current poll first.
template <class T>
struct Polled {
    using value_type = T;

    Polled() = default;
    template <class Other>
    Polled(const Polled<Other>&) {}
    bool operator==(const Polled&) const = default;

    // Large blocks get large pages, with which scattered access is much faster.
    T* allocate(size_t count) {
        const size_t bytes = count * sizeof(T);
        if (bytes >= 4096) Poll::allocating(bytes);
        if (bytes < LARGE_PAGE) return std::allocator<T>().allocate(count);
        char* const room = static_cast<char*>(set_aside(bytes + LARGE_PAGE));
        if (!room) throw std::bad_alloc();
        const size_t skipped = -reinterpret_cast<uintptr_t>(room) % LARGE_PAGE;
        const size_t page = sysconf(_SC_PAGESIZE), kept = (bytes + page - 1) / page * page;
        if (skipped) munmap(room, skipped);
        munmap(room + skipped + kept, LARGE_PAGE - skipped);
#ifdef MADV_HUGEPAGE
        madvise(room + skipped, kept, MADV_HUGEPAGE);
#endif
        return reinterpret_cast<T*>(room + skipped);
    }

    void deallocate(T* block, size_t count) {
        if (count * sizeof(T) < LARGE_PAGE) std::allocator<T>().deallocate(block, count);
        else munmap(block, count * sizeof(T));
    }

    // For plain data. Where the system can move pages, nothing is copied.
    T* enlarge(T* block, size_t count, size_t larger) {
        T* const fresh = allocate(larger);
#ifdef MREMAP_FIXED
        if (count * sizeof(T) >= LARGE_PAGE) {
            if (mremap(block, count * sizeof(T), larger * sizeof(T), MREMAP_MAYMOVE | MREMAP_FIXED,
                       fresh) == MAP_FAILED)
                throw std::bad_alloc();  // `fresh` may be unmapped by now, so it is left alone
            return fresh;
        }
#endif
        if (block) std::memcpy(fresh, block, count * sizeof(T));
        deallocate(block, count);
        return fresh;
    }

    static constexpr size_t LARGE_PAGE = 2 << 20;
};

// A vector that may grow as large as a matrix.
template <class T>
using Table = std::vector<T, Polled<T>>;
