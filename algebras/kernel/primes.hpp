// Arithmetic modulo sixteen odd primes below 2^31 at once, one in each lane of a vector.
//
// Values are in Montgomery's form: they carry a factor of 2^32.
#pragma once

#include "integer.hpp"
#include "montgomery.hpp"
#include "rigging.hpp"
#include "sparse.hpp"

// Thrown where a number that has to be inverted is a multiple of one of the primes.
struct Unlucky {};

class Primes {
public:
    static constexpr size_t COUNT = montgomery::COUNT;
    static constexpr bool needs_python = false, is_fraction_free = false;

    using Value = montgomery::Value;

    // The least primes from `from` on.
    explicit Primes(uint32_t from) {
        Value square;
        for (size_t k = 0; k < COUNT; ++k) {
            uint32_t prime = k ? primes()[k - 1] + 2 : std::max(from, 3u) | 1;
            while (!is_prime(prime)) prime += 2;
            if (prime >> 31) throw std::bad_alloc();
            uint32_t inverse = prime;
            for (int step = 0; step < 4; ++step) inverse *= 2 - prime * inverse;
            moduli_.values[k] = prime;
            moduli_.negated_inverses[k] = -inverse;
            one_[k] = (uint64_t(1) << 32) % prime;
            square[k] = uint64_t(one_[k]) * one_[k] % prime;
        }
        powers_[0] = square;
        for (size_t i = 1; i < DIGITS; ++i) powers_[i] = product(powers_[i - 1], square);
    }

    const Value& primes() const { return moduli_.values; }
    const montgomery::Moduli& moduli() const { return moduli_; }
    Primes next() const { return Primes(primes().back() + 2); }

    Value one() const { return one_; }
    INLINED bool is_zero(const Value& a) const {
        uint32_t bits = 0;
        for (uint32_t lane : a) bits |= lane;
        return !bits;
    }

    INLINED Value negated(Value a) const {
        for (size_t k = 0; k < COUNT; ++k) a[k] = (primes()[k] - a[k]) & -uint32_t(a[k] != 0);
        return a;
    }

    INLINED Value product(auto width, const Value& a, const Value& b) const {
        Value result{};
        montgomery::Factor(width, a, moduli_).add_product(result, b);
        return result;
    }

    Value product(const Value& a, const Value& b) const {
        Value result;
        with_widest_vectors([&](auto width) INLINED { result = product(width, a, b); });
        return result;
    }

    // Without the factor of Montgomery's form.
    Value plain(const Value& a) const {
        Value units;
        units.fill(1);
        return product(a, units);
    }

    Value inverse(const Value& a) const {
        if (std::ranges::count(a, 0u)) throw Unlucky();
        if (a == one_) return a;
        Value result = one_, power = a;
        for (unsigned bit = 0; bit < 31; ++bit, power = product(power, power)) {
            const Value more = product(result, power);
            for (size_t k = 0; k < COUNT; ++k)
                if ((primes()[k] - 2) >> bit & 1) result[k] = more[k];
        }
        return result;
    }

    Value image(const Integer& a) const {
        const Integer::View view = a.view();
        const gmp::In number = view;
        const size_t limbs = std::abs(number->size);
        Poll::charge(8 * limbs + 16);
        Value result{};
        with_widest_vectors([&](auto width) INLINED {
            // Horner's scheme, in stretches of as many digits as there are powers at hand.
            for (size_t end = limbs; end;) {
                const size_t start = (end - 1) / (DIGITS / 2) * (DIGITS / 2);
                Value sum{};
                montgomery::Factor(width, powers_[DIGITS - 1], moduli_).add_product(sum, result);
                for (size_t i = 2 * start; i < 2 * end; ++i) {
                    Value digit;
                    for (uint32_t& lane : digit) lane = number->limbs[i / 2] >> i % 2 * 32;
                    montgomery::Factor(width, powers_[i - 2 * start], moduli_)
                        .add_product(sum, digit);
                }
                result = sum;
                end = start;
            }
        });
        return a.is_negative() ? negated(result) : result;
    }

    // What `Echelon` asks for. All pivots are monic.
    size_t cost(const Value&) const { return 4; }
    bool swells(Row<Value>) const { return false; }
    Value annihilator(const Value&) const { return {}; }
    Value cancel(Value& a, const Value&) const { return negated(std::exchange(a, {})); }
    GcdMatrix<Value> gcd_matrix(const Value&, const Value& b) const {
        return {one_, {}, b, negated(one_)};
    }
    void normalise(std::vector<Value>& values) const {
        const Value factor = inverse(values[0]);
        for (Value& value : values) value = product(value, factor);
    }

    class Accumulator {
    public:
        Accumulator(const Primes& ring, Column columns) : ring_(ring), sums_(columns) {}

        void add(const Value& given, const Row<Value> given_row, Support& support) {
            with_widest_vectors([&](auto width) INLINED {
                const montgomery::Factor factor(width, given, ring_.moduli_);
                const Row<Value> row = given_row;
                Value* const sums = sums_.data();
                for (size_t i = 0; i < row.size; ++i) {
                    const Column column = row.columns[i];
                    factor.add_product(sums[column], row.values[i]);
                    support.mark(column);
                }
            });
        }

        Value take(Column column) { return std::exchange(sums_[column], {}); }

    private:
        const Primes& ring_;
        Table<Value> sums_;
    };

private:
    static constexpr size_t DIGITS = 64;

    // Miller and Rabin's test, with bases that decide every number below 2^32.
    static bool is_prime(uint32_t n) {
        for (uint32_t small : {3, 5, 7, 61})
            if (n % small == 0) return n == small;
        const int twos = std::countr_zero(n - 1);
        return std::ranges::all_of(std::array{2, 7, 61}, [&](uint64_t base) {
            uint64_t x = 1;
            for (uint32_t power = (n - 1) >> twos; power; power /= 2, base = base * base % n)
                if (power % 2) x = x * base % n;
            if (x == 1) return true;
            for (int i = 0; i < twos; ++i, x = x * x % n)
                if (x == n - 1) return true;
            return false;
        });
    }

    montgomery::Moduli moduli_;
    Value one_;
    Value powers_[DIGITS];  // of 2^32, from the square on
};

template <>
inline constexpr size_t NUMBERS_IN<Primes::Value> = Primes::COUNT;
