// GMP, borrowed from gmpy2. Its wheels bring the library along, so the build needs no system one.
#pragma once

#include <dlfcn.h>

#include <cstdint>
#include <type_traits>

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
inline void (*gcd)(Out, In, In);
inline void (*gcdext)(Out, Out, Out, In, In);
inline int (*set_str)(Out, const char*, int);
inline char* (*get_str)(char*, int, In);

// Finds the functions through the extension module at this path, which is loaded already.
inline bool load(const char* path) {
    void* library = dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
    if (!library) return false;
    auto find = [&](auto& target, const char* name) {
        target = reinterpret_cast<std::remove_reference_t<decltype(target)>>(dlsym(library, name));
        return target != nullptr;
    };
    const int* limb_bits;
    return find(limb_bits, "__gmp_bits_per_limb") && *limb_bits == 64 &&
           find(init, "__gmpz_init") && find(clear, "__gmpz_clear") && find(add, "__gmpz_add") &&
           find(mul, "__gmpz_mul") && find(addmul, "__gmpz_addmul") &&
           find(divexact, "__gmpz_divexact") && find(fdiv_qr, "__gmpz_fdiv_qr") &&
           find(gcd, "__gmpz_gcd") && find(gcdext, "__gmpz_gcdext") &&
           find(set_str, "__gmpz_set_str") && find(get_str, "__gmpz_get_str");
}

// A mutable integer that keeps its room between uses.
struct Variable : Mpz {
    Variable() { init(this); }
    Variable(const Variable&) = delete;
    ~Variable() { clear(this); }
};

}  // namespace gmp
