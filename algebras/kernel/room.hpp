// An array that several threads append to. It grows only while all of them rest.
#pragma once

#include <atomic>

#include "poll.hpp"

// Thrown at a thread that has to rest, so that a room can grow.
struct NoRoom {};

template <class T>
class Room {
public:
    // The places that one thread has claimed and not yet used.
    struct Share {
        size_t next = 0, end = 0;
    };

    // A place is so many elements, which start out undefined.
    explicit Room(size_t width = 1) : width_(width) { grow(); }
    Room(const Room&) = delete;
    ~Room() { Polled<T>().deallocate(data_, capacity_ * width_); }

    T* data() const { return data_; }
    size_t capacity() const { return capacity_; }

    // The first of so many places in a row.
    size_t take(Share& share, size_t count) {
        if (share.next + count > share.end) [[unlikely]]
            claim(share, count);
        return std::exchange(share.next, share.next + count);
    }

    void grow() {
        if (wanted_ > capacity_)
            grow_to(std::max<size_t>(wanted_, capacity_ * (capacity_ < 1 << 16 ? 4 : 2)));
    }

    void grow_to(size_t capacity) {
        if (capacity <= capacity_) return;
        data_ = Polled<T>().enlarge(data_, capacity_ * width_, capacity * width_);
        capacity_ = capacity;
    }

private:
    static constexpr size_t SHARE = 256;

    [[gnu::noinline]] void claim(Share& share, size_t count) {
        count = std::max(count, std::clamp(used_ / 256, SHARE, 256 * SHARE));
        size_t start = used_;
        do {
            if (start + count <= capacity_) continue;
            wanted_ = start + count;
            throw NoRoom();
        } while (!used_.compare_exchange_weak(start, start + count));
        // Its pages are touched only now.
        Poll::allocating(count * width_ * sizeof(T));
        share = {share.end == start ? share.next : start, start + count};
    }

    const size_t width_;
    T* data_ = nullptr;
    size_t capacity_ = 0;
    std::atomic<size_t> used_ = 0, wanted_ = 4 * SHARE;
};
