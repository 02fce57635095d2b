// What tests and benchmarks may set and see. No result depends on any of it.
#pragma once

#include <atomic>
#include <cstdint>

namespace rigging {

// The number of the `Method` that every round takes if it can, or -1.
inline std::atomic<int> method = -1;
// So many terms of remainders are gathered before the first echelon form.
constexpr size_t BATCH = 4000000;
inline std::atomic<size_t> batch = BATCH;
// If not 0, every echelon form over QQ is modular, and takes the primes from this one upwards.
inline std::atomic<uint32_t> least_prime = 0;
// So many of the next reconstructions get a wrong entry.
inline std::atomic<int> wrong_reconstructions = 0;

// There are more primes from the usual one to 2^31 than images could fit in memory.
inline uint32_t first_prime() { return least_prime ? least_prime.load() : 3u << 29; }

inline std::atomic<size_t> multiply_adds = 0, failed_proofs = 0;

}  // namespace rigging

// A vector counts for each of its lanes.
template <class Value>
constexpr size_t NUMBERS_IN = 1;

// One thread's share of the count.
class MultiplyAdds {
public:
    MultiplyAdds() = default;
    MultiplyAdds(const MultiplyAdds&) = delete;
    ~MultiplyAdds() { rigging::multiply_adds += count_; }
    void add(size_t count) { count_ += count; }
    size_t total() const { return count_; }

private:
    size_t count_ = 0;
};
