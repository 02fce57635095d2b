// Prints the most multiply-adds of doubles that one core does in a second, all in registers.
#include <algorithm>
#include <cstdio>
#include <ctime>

#if defined(__AVX512F__)
constexpr int kWidth = 8;
#elif defined(__AVX__)
constexpr int kWidth = 4;
#else
constexpr int kWidth = 2;
#endif
using Vector = double __attribute__((vector_size(kWidth * sizeof(double))));

// Enough independent chains to hide the latency, and few enough for sixteen registers.
constexpr int kChains = 12;
constexpr long kSteps = 10'000'000;
volatile double unknown = 0.5, sink;

int main() {
    double best = 0;
    for (int trial = 0; trial < 15; ++trial) {
        const Vector factor = Vector{} + unknown, term = Vector{} + unknown;
        Vector sums[kChains];
        const std::clock_t start = std::clock();
        for (Vector& sum : sums) sum = Vector{} + unknown;
        for (long step = 0; step < kSteps; ++step) {
#pragma GCC unroll 12
            for (Vector& sum : sums) sum = sum * factor + term;
        }
        for (const Vector& sum : sums)
            for (int lane = 0; lane < kWidth; ++lane) sink = sum[lane];
        const double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
        best = std::max(best, kSteps * kChains * kWidth / seconds);
    }
    std::printf("%.0f\n", best);
}
