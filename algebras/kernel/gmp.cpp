// Finding GMP, and keeping it from aborting the process when memory runs out.
//
// A large step is refused beforehand. Should an allocation fail all the same, a call of ours is
// left by an exception. One of gmpy2's cannot be left: it gets a reserve to finish with, and
// Python raises MemoryError straight after.
#include "gmp.hpp"

#include <dlfcn.h>

#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <exception>

#include "python.hpp"  // Python's header must come first

namespace gmp {
namespace {

using Allocate = void* (*)(size_t);
using Reallocate = void* (*)(void*, size_t, size_t);
using Free = void (*)(void*, size_t);

enum class Library { UNTRIED, MISSING, FOUND };
std::atomic<Library> library = Library::UNTRIED;
Allocate default_allocate;
Reallocate default_reallocate;
bool is_hooked = false;

constexpr size_t RESERVE = 8 << 20;
std::atomic<void*> reserve = nullptr;

[[gnu::cold]] void on_failure() {
    if (Locals::get().is_in_gmp) throw std::bad_alloc();
    void* block = reserve.exchange(nullptr);
    if (!block) return;
    munmap(block, RESERVE);
    if (PyGILState_Check())
        PyThreadState_SetAsyncExc(PyThread_get_thread_ident(), PyExc_MemoryError);
}

void* allocate(size_t size) {
    if (void* block = std::malloc(size)) return block;
    on_failure();
    return default_allocate(size);
}

void* reallocate(void* old, size_t old_size, size_t size) {
    if (void* block = std::realloc(old, size)) return block;
    on_failure();
    return default_reallocate(old, old_size, size);
}

template <class Pointer>
bool find(void* handle, Pointer& target, const char* name) {
    target = reinterpret_cast<Pointer>(dlsym(handle, name));
    return target != nullptr;
}

bool find_arithmetic(void* handle) {
    const int* limb_bits;
    return find(handle, limb_bits, "__gmp_bits_per_limb") && *limb_bits == 64 &&
           find(handle, init, "__gmpz_init") && find(handle, clear, "__gmpz_clear") &&
           find(handle, add, "__gmpz_add") && find(handle, mul, "__gmpz_mul") &&
           find(handle, addmul, "__gmpz_addmul") && find(handle, divexact, "__gmpz_divexact") &&
           find(handle, fdiv_qr, "__gmpz_fdiv_qr") && find(handle, gcd, "__gmpz_gcd") &&
           find(handle, gcdext, "__gmpz_gcdext") && find(handle, set_str, "__gmpz_set_str") &&
           find(handle, get_str, "__gmpz_get_str") && find(handle, fdiv_r, "__gmpz_fdiv_r");
}

// Ours use malloc as GMP's own do, so numbers made earlier stay valid. Anyone else's are left.
bool hook_allocation(void* handle) {
    void (*get)(Allocate*, Reallocate*, Free*);
    void (*set)(Allocate, Reallocate, Free);
    if (!(find(handle, get, "__gmp_get_memory_functions") &&
          find(handle, set, "__gmp_set_memory_functions") &&
          find(handle, default_allocate, "__gmp_default_allocate") &&
          find(handle, default_reallocate, "__gmp_default_reallocate")))
        return false;
    Allocate present_allocate;
    Reallocate present_reallocate;
    Free present_free;
    get(&present_allocate, &present_reallocate, &present_free);
    if (present_allocate != default_allocate || present_reallocate != default_reallocate)
        return false;
    set(allocate, reallocate, present_free);
    return true;
}

// The figures from here on are fitted to GMP 6.3; `slowness` scales them to the machine.
double product_seconds(double first, double second) {
    const auto [less, more] = std::minmax(first, second);
    return 1e-9 * more * std::min(less, 50 * std::log2(less + 1));
}

double seconds_for(Step step, double first, double second) {
    const auto [less, more] = std::minmax(first, second);
    auto division = [](double a, double b) { return 3 * product_seconds(std::max(1.0, a - b), b); };
    const double halving = product_seconds(less, less) * std::log2(less + 1);
    switch (step) {
        case Step::SUM:
            return 0;
        case Step::PRODUCT:
            return product_seconds(first, second);
        case Step::DIVISION:
            return division(first, second);
        case Step::GCD:
            return division(more, less) + 1.7 * halving;
        case Step::BEZOUT:
            return 2 * division(more, less) + 2.7 * halving;
        case Step::DECIMAL:
            return 0.3 * halving;
    }
    return 0;
}

// What a few products take here, over their estimate. A busy machine is slower, so the figure is
// taken by the wall clock, and does not keep.
double slowness() {
    constexpr int LIMBS = 1 << 13, PRODUCTS = 5;
    constexpr double KEEPS_FOR = 3;
    static constinit std::atomic<double> known = 1, taken_at = -KEEPS_FOR;
    auto now = [] {
        const auto time = std::chrono::steady_clock::now().time_since_epoch();
        return std::chrono::duration<double>(time).count();
    };
    const double start = now();
    if (start < taken_at + KEEPS_FOR) return known;
    std::vector<uint64_t> limbs(LIMBS + 1, 0x9E3779B97F4A7C15);
    const Mpz a{0, LIMBS, limbs.data()}, b{0, LIMBS, limbs.data() + 1};
    Variable product;
    for (int i = 0; i < PRODUCTS; ++i) Caller()([&] { mul(&product, &a, &b); }, &product);
    const double end = taken_at = now();
    return known = std::clamp((end - start) / (PRODUCTS * product_seconds(LIMBS, LIMBS)), 0.5, 8.0);
}

// The result, our copy of it, and the workspace, which follows the lesser operand.
size_t bytes_for(Step step, size_t first, size_t second) {
    const size_t workspace = std::min(first + second, 8 * std::min(first, second));
    return 8 * (2 * (first + second) + (step == Step::SUM ? 0 : 3 * workspace));
}

}  // namespace

// No static initialiser may do this: importing lets other threads run, which would wait for it.
bool load() {
    if (library == Library::UNTRIED) {
        const nb::object path = py::attr(py::import("gmpy2.gmpy2"), "__file__");
        void* handle = dlopen(py::view(path).data(), RTLD_LAZY | RTLD_NOLOAD);
        if (library == Library::UNTRIED) {
            library = handle && find_arithmetic(handle) ? Library::FOUND : Library::MISSING;
            is_hooked = handle && hook_allocation(handle);
        }
    }
    renew_reserve();
    return library == Library::FOUND;
}

void renew_reserve() {
    if (is_hooked && !reserve) reserve = set_aside(RESERVE);
}

Variable* make_scratch() {
    thread_local Variable variables[3];
    return variables;
}

void prepare_thread() {
    [[maybe_unused]] const volatile int exceptions = std::uncaught_exceptions();
    if (library == Library::FOUND) Caller().scratch();
}

void foresee(Step step, size_t first, size_t second) {
    constexpr size_t MOST_LIMBS = 1 << 30;  // GMP aborts once a size overflows an int
    constexpr size_t WORTH_ASKING = 1 << 20;
    constexpr double WORTH_TIMING = 0.2;
    const size_t bytes = bytes_for(step, first, second);
    const double seconds = seconds_for(step, first, second) + 0.5e-9 * bytes;
    Poll::foresee(seconds > WORTH_TIMING ? seconds * slowness() : seconds, bytes);
    if (first + second > MOST_LIMBS || (bytes > WORTH_ASKING && !has_room(bytes + WORTH_ASKING)))
        throw std::bad_alloc();
}

}  // namespace gmp
