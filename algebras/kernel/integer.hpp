// An immutable integer of any size that takes one machine word while it is small.
#pragma once

#include <charconv>
#include <cstdlib>
#include <numeric>
#include <string>
#include <utility>

#include "gmp.hpp"
#include "words.hpp"

class Integer {
public:
    using Step = gmp::Step;

    Integer(int64_t value = 0) {
        if (-LIMIT < value && value < LIMIT) bits_ = 2 * value;
        else store(*View(value));
    }
    explicit Integer(const gmp::Mpz& value) {
        if (value.size == 0) bits_ = 0;
        else if (std::abs(value.size) > 1 || value.limbs[0] >= uint64_t(LIMIT)) store(value);
        else bits_ = 2 * value.size * int64_t(value.limbs[0]);
    }
    Integer(const Integer& other) : bits_(other.bits_) {
        if (is_small()) return;
        if (other.limbs() >= gmp::MANY_LIMBS) Poll::allocating(other.limbs() * sizeof(Limb));
        store(*other.view());
    }
    Integer(Integer&& other) noexcept : bits_(std::exchange(other.bits_, 0)) {}
    Integer& operator=(Integer other) noexcept {
        std::swap(bits_, other.bits_);
        return *this;
    }
    ~Integer() {
        if (!is_small()) delete[] block();
    }

    // Lets GMP read the value, for as long as both the view and the integer live.
    class View {
    public:
        explicit View(int64_t value)
            : limb_(value < 0 ? -uint64_t(value) : value),
              mpz_{0, (value > 0) - (value < 0), &limb_} {}
        explicit View(Limb* block) : mpz_{0, int(int64_t(block[0])), block + 1} {}
        View(const View&) = delete;
        operator gmp::In() const { return &mpz_; }

    private:
        Limb limb_ = 0;
        gmp::Mpz mpz_;
    };

    View view() const { return is_small() ? View(small()) : View(block()); }
    bool is_small() const { return !(bits_ & 1); }
    int64_t small() const { return bits_ >> 1; }
    bool is(int64_t small_value) const { return bits_ == 2 * small_value; }
    bool is_negative() const { return (is_small() ? bits_ : int64_t(block()[0])) < 0; }
    size_t limbs() const { return is_small() ? 1 : std::abs(int64_t(block()[0])); }
    size_t bits() const {
        return is_small() ? std::bit_width(uint64_t(std::abs(small())))
                          : 64 * (limbs() - 1) + std::bit_width(block()[limbs()]);
    }

    // These four are for numbers that are not negative.
    static Integer from_limbs(std::span<const Limb> limbs) {
        while (!limbs.empty() && !limbs.back()) limbs = limbs.first(limbs.size() - 1);
        return Integer(gmp::Mpz{0, int(limbs.size()), const_cast<Limb*>(limbs.data())});
    }
    static Integer power_of_two(size_t exponent) {
        std::vector<Limb> limbs(exponent / 64 + 1);
        limbs.back() = Limb(1) << exponent % 64;
        return from_limbs(limbs);
    }
    Limb bits_from(size_t position) const {
        if (position >= bits()) return 0;
        return is_small() ? small() >> position : bits_at({block() + 1, limbs()}, position);
    }
    Integer without_limbs(size_t count) const {
        if (count == 0 || count >= limbs()) return count ? Integer() : *this;
        return from_limbs({block() + 1 + count, limbs() - count});
    }

    friend bool operator==(const Integer& a, const Integer& b) {
        if (a.is_small() || b.is_small()) return a.bits_ == b.bits_;
        return a.block()[0] == b.block()[0] &&
               std::equal(a.block(), a.block() + 1 + a.limbs(), b.block());
    }

    friend Integer operator-(Integer a) {
        if (a.is_small()) a.bits_ = -a.bits_;
        else a.block()[0] = -a.block()[0];
        return a;
    }

    friend Integer operator+(const Integer& a, const Integer& b) {
        if (both_small(a, b)) return a.small() + b.small();
        return apply(Step::SUM, gmp::add, a, b);
    }

    friend Integer operator*(const Integer& a, const Integer& b) {
        int64_t product;
        if (both_small(a, b) && !__builtin_mul_overflow(a.small(), b.small(), &product))
            return product;
        return apply(Step::PRODUCT, gmp::mul, a, b);
    }

    // Exact division only.
    friend Integer operator/(const Integer& a, const Integer& b) {
        if (both_small(a, b)) return a.small() / b.small();
        return apply(Step::DIVISION, gmp::divexact, a, b);
    }

    friend Integer gcd(const Integer& a, const Integer& b) {
        if (both_small(a, b)) return std::gcd(a.small(), b.small());
        if (std::min(a.limbs(), b.limbs()) >= 8 * gmp::MANY_LIMBS) return long_gcd(a, b);
        return apply(Step::GCD, gmp::gcd, a, b);
    }

    // For positive numbers.
    friend void include_in_lcm(Integer& multiple, const Integer& a) {
        if (a.is(1) || a == multiple) return;
        if (const Integer rest = multiple % a; !rest.is(0))
            multiple = multiple * (a / gcd(a, rest));
    }

    // For b > 0: the quotient, and the remainder from 0 to b - 1.
    friend std::pair<Integer, Integer> divmod(const Integer& a, const Integer& b) {
        if (both_small(a, b)) {
            const int64_t quotient = a.small() / b.small(), rest = a.small() % b.small();
            return {quotient - (rest < 0), rest < 0 ? rest + b.small() : rest};
        }
        if (a.limbs() < b.limbs() && !a.is_negative()) return {0, a};
        return long_divmod(a, b);
    }

    friend Integer operator%(const Integer& a, const Integer& b) {
        return both_small(a, b) ? divmod(a, b).second : apply(Step::DIVISION, gmp::fdiv_r, a, b);
    }

    // The least s and t with s*a + t*b = gcd(a, b).
    friend std::pair<Integer, Integer> bezout(const Integer& a, const Integer& b) {
        const gmp::Caller caller;
        caller.announce(Step::BEZOUT, a.limbs(), b.limbs());
        gmp::Variable* out = caller.scratch();
        caller([&] { gmp::gcdext(out, out + 1, out + 2, a.view(), b.view()); }, out, out + 1,
               out + 2);
        return {take(out + 1), take(out + 2)};
    }

    // Reads what Python's hex() writes.
    static Integer from_hex(std::string_view text) {
        const gmp::Caller caller;
        caller.announce(Step::SUM, text.size() / 8, 1);
        gmp::Variable* out = caller.scratch();
        caller([&] { gmp::set_str(out, text.data(), 0); }, out);
        return take(out);
    }

    void print(std::string& out, int base = 10) const {
        if (is_small()) {
            char digits[24];
            out.append(digits, std::to_chars(digits, std::end(digits), small(), base).ptr);
            return;
        }
        const gmp::Caller caller;
        caller.announce(base == 10 ? Step::DECIMAL : Step::SUM, limbs(), limbs());
        const size_t start = out.size();
        out.resize(start + 20 * limbs() + 3);
        caller([&] { gmp::get_str(&out[start], base, view()); });
        out.resize(start + std::strlen(&out[start]));
    }

private:
    static constexpr int64_t LIMIT = int64_t(1) << 62;

    static bool both_small(const Integer& a, const Integer& b) {
        return !((a.bits_ | b.bits_) & 1);
    }

    // The value of a scratch variable, which keeps its room unless that is large.
    static Integer take(gmp::Out variable) {
        Integer value(*variable);
        if (size_t(variable->allocated) > 16 * gmp::MANY_LIMBS) [[unlikely]] {
            gmp::clear(variable);
            gmp::init(variable);
        }
        return value;
    }

    static Integer apply(Step step, void (*operation)(gmp::Out, gmp::In, gmp::In), const Integer& a,
                         const Integer& b) {
        const gmp::Caller caller;
        caller.announce(step, a.limbs(), b.limbs());
        gmp::Variable* out = caller.scratch();
        caller([&] { operation(out, a.view(), b.view()); }, out);
        return take(out);
    }

    static std::pair<Integer, Integer> long_divmod(const Integer& a, const Integer& b) {
        const gmp::Caller caller;
        caller.announce(Step::DIVISION, a.limbs(), b.limbs());
        gmp::Variable* out = caller.scratch();
        caller([&] { gmp::fdiv_qr(out, out + 1, a.view(), b.view()); }, out, out + 1);
        return {take(out), take(out + 1)};
    }

    // Often one number nearly divides the other. Euclid's first steps find that out, where the
    // whole gcd would be foreseen to take too long.
    [[gnu::cold]] static Integer long_gcd(Integer a, Integer b) {
        if (a.is_negative()) a = -std::move(a);
        if (b.is_negative()) b = -std::move(b);
        for (int steps = 0; steps < 8 && !b.is(0); ++steps) a = std::exchange(b, a % b);
        return b.is(0) ? std::move(a) : apply(Step::GCD, gmp::gcd, a, b);
    }

    Limb* block() const { return reinterpret_cast<Limb*>(bits_ - 1); }

    void store(const gmp::Mpz& value) {
        Limb* block = new Limb[1 + std::abs(value.size)];
        block[0] = value.size;
        std::copy_n(value.limbs, std::abs(value.size), block + 1);
        bits_ = reinterpret_cast<int64_t>(block) + 1;
    }

    // Twice a small value, or one more than the address of a signed limb count and the limbs.
    int64_t bits_;
};
