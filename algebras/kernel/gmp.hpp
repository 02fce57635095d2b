// GMP, borrowed from gmpy2. Its wheels bring the library along, so the build needs no system one.
#pragma once

#include <cstdint>

#include "poll.hpp"

namespace gmp {

// GMP's documented layout of an integer. A negative size means a negative number.
struct Mpz {
    int allocated, size;
    uint64_t* limbs;
};
using Out = Mpz*;
using In = const Mpz*;

inline void (*init)(Out);
inline void (*clear)(Out);
inline void (*add)(Out, In, In);
inline void (*mul)(Out, In, In);
inline void (*addmul)(Out, In, In);
inline void (*divexact)(Out, In, In);
inline void (*fdiv_qr)(Out, Out, In, In);
inline void (*fdiv_r)(Out, In, In);
inline void (*gcd)(Out, In, In);
inline void (*gcdext)(Out, Out, Out, In, In);
inline int (*set_str)(Out, const char*, int);
inline char* (*get_str)(char*, int, In);

// Finds the functions, unless that was tried before, and says whether they are there.
bool load();

// Sets aside the memory that lets gmpy2 finish a step after an allocation has failed.
void renew_reserve();

// Makes a new thread's variables now, while there is memory for them.
void prepare_thread();

// A mutable integer that keeps its room between uses.
struct Variable : Mpz {
    Variable() { init(this); }
    Variable(const Variable&) = delete;
    ~Variable() { clear(this); }
};

enum class Step { SUM, PRODUCT, DIVISION, GCD, BEZOUT, DECIMAL };

// Operands with fewer limbs than this take milliseconds at most.
constexpr size_t MANY_LIMBS = 1 << 11;

// Throws unless a step on operands of these sizes fits the limits and the address space.
void foresee(Step step, size_t first, size_t second);

// Three variables for results, which live as long as the thread.
Variable* make_scratch();

// One thread's way into GMP. Loops keep one, to look the thread's variables up once.
class Caller {
public:
    // Call this first: the poll may run code that uses the scratch variables.
    void announce(Step step, size_t first, size_t second) const {
        if (first + second >= MANY_LIMBS) [[unlikely]]
            foresee(step, first, second);
        else if (locals_.poll) locals_.poll->spend(first * second);
    }

    template <class Operation, class... Outputs>
    void operator()(Operation operation, Outputs... outputs) const {
        locals_.is_in_gmp = true;
        try {
            operation();
        } catch (...) {
            // GMP may have freed an output's limbs already, so they are given up.
            locals_.is_in_gmp = false;
            (init(outputs), ...);
            throw;
        }
        locals_.is_in_gmp = false;
    }

    Variable* scratch() const {
        if (!locals_.scratch) [[unlikely]]
            locals_.scratch = make_scratch();
        return locals_.scratch;
    }

private:
    Locals& locals_ = Locals::get();
};

}  // namespace gmp
