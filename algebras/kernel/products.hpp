// The table of products: for a normal word and a letter, the normal form of both. Threads share it.
#pragma once

#include "automaton.hpp"
#include "room.hpp"
#include "sparse.hpp"

using Node = uint32_t;  // a normal word; 0 is the empty one

// An entry of the table: a number, and what it is the number of.
using Product = uint32_t;

template <class Value>
class Products {
public:
    // The node of that very word, the node of another, or a form.
    enum Kind : Product { LONGER, RENAMED, FORM };
    static constexpr Product UNKNOWN = 0, KIND = 3;

    static uint32_t number(Product product) { return product >> 2; }
    static Product product(size_t number, Kind kind) {
        if (number >> 30) throw std::bad_alloc();
        return number << 2 | kind;
    }

    // A normal form, as a stretch of the nodes and values of all forms.
    struct Form {
        size_t begin, size;
        Value denominator;
    };

    // What one thread writes to.
    struct Shares {
        Room<uint32_t>::Share lines, nodes;
        typename Room<Form>::Share forms;
    };

    Products(Letter letters, bool is_shared)
        : width_(ENTRIES + letters), is_shared_(is_shared), lines_(width_) {
        Shares own;
        new_line(own, 0, 0, 0);
    }

    size_t most_nodes() const { return lines_.capacity(); }
    Node prefix(Node node) const { return line(node)[PREFIX]; }
    Automaton::State state(Node node) const { return line(node)[STATE]; }

    void spell(Node node, Letters& word) const {
        for (word.clear(); node; node = prefix(node)) word.push_back(line(node)[LAST]);
        std::ranges::reverse(word);
    }

    // Valid until the table grows.
    Product* entry(Node node, Letter x) const { return line(node) + ENTRIES + x; }
    static Product read(const Product* entry) { return __atomic_load_n(entry, __ATOMIC_ACQUIRE); }

    // Threads may find the same form at once, and either will do.
    static void write(Product* entry, Product value) {
        __atomic_store_n(entry, value, __ATOMIC_RELEASE);
    }

    // A word must have one node only, so here the first thread wins.
    void add_word(Shares& own, Node prefix, Letter x, Automaton::State state) {
        const Product fresh = product(new_line(own, prefix, x, state), LONGER);
        if (!is_shared_) return write(entry(prefix, x), fresh);
        Product expected = UNKNOWN;
        __atomic_compare_exchange_n(entry(prefix, x), &expected, fresh, false, __ATOMIC_RELEASE,
                                    __ATOMIC_RELAXED);
    }

    Product add_form(Shares& own, std::span<const Product> words, const Value* values,
                     Value denominator) {
        const size_t at = forms_.take(own.forms, 1), begin = nodes_.take(own.nodes, words.size());
        forms_.data()[at] = {begin, words.size(), denominator};
        std::ranges::transform(words, nodes_.data() + begin, number);
        std::copy_n(values, words.size(), values_.data() + begin);
        return product(at, FORM);
    }

    const Form& form(Product product) const { return forms_.data()[number(product)]; }
    Row<Value> terms(const Form& form) const {
        return {nodes_.data() + form.begin, values_.data() + form.begin, form.size};
    }

    void grow() {
        lines_.grow();
        forms_.grow();
        nodes_.grow();
        values_.grow_to(nodes_.capacity());
    }

private:
    enum { PREFIX, STATE, LAST, ENTRIES };

    uint32_t* line(Node node) const { return lines_.data() + node * width_; }

    size_t new_line(Shares& own, Node prefix, Letter last, Automaton::State state) {
        const size_t node = lines_.take(own.lines, 1);
        uint32_t* const fields = lines_.data() + node * width_;
        fields[PREFIX] = prefix, fields[STATE] = state, fields[LAST] = last;
        std::fill(fields + ENTRIES, fields + width_, UNKNOWN);
        return node;
    }

    const size_t width_;
    const bool is_shared_;
    Room<uint32_t> lines_, nodes_;
    Room<Form> forms_;
    Room<Value> values_;  // its places are those of `nodes_`
};
