// Sparse rows, and the set of columns in which a dense row may be non-zero.
#pragma once

#include "words.hpp"

// Borrowed entries, by ascending column. An empty row stands for "no pivot".
template <class Value>
struct Row {
    const Column* columns = nullptr;
    const Value* values = nullptr;
    size_t size = 0;

    Row tail() const { return {columns + 1, values + 1, size - 1}; }
};

template <class Value>
struct OwnedRow {
    std::vector<Column> columns;
    std::vector<Value> values;

    bool empty() const { return columns.empty(); }
    operator Row<Value>() const { return {columns.data(), values.data(), columns.size()}; }

    void append(Column column, Value value) {
        columns.push_back(column);
        values.push_back(std::move(value));
    }
};

// s*a + t*b is the gcd and u*a + v*b is zero, by an invertible matrix.
template <class Value>
struct GcdMatrix {
    Value s, t, u, v;
};

class Support {
public:
    static constexpr Column END = UINT32_MAX;

    explicit Support(Column columns) : bits_(columns / 64 + 1) {}

    void mark(Column column) { bits_[column / 64] |= Limb(1) << column % 64; }

    // Widens the range that is searched, to hold marks from `first` to `last`.
    void cover(Column first, Column last) {
        begin_ = std::min(begin_, first / 64);
        end_ = std::max(end_, last / 64 + 1);
    }

    // Unmarks and returns the first column.
    Column pop() {
        for (; begin_ < end_; ++begin_) {
            if (Limb& bits = bits_[begin_]) {
                const Column column = 64 * begin_ + std::countr_zero(bits);
                bits &= bits - 1;
                return column;
            }
        }
        begin_ = END;
        end_ = 0;
        return END;
    }

    template <class Visit>
    void for_each(Visit visit) const {
        for (Column i = begin_; i < end_; ++i)
            for (Limb bits = bits_[i]; bits; bits &= bits - 1) visit(64 * i + std::countr_zero(bits));
    }

private:
    std::vector<Limb> bits_;
    Column begin_ = END, end_ = 0;
};
