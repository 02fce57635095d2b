// Sparse rows, and the set of columns in which a dense row may be non-zero.
#pragma once

#include "vectors.hpp"
#include "words.hpp"

// Borrowed entries. A pivot's first column is its least; an empty row stands for "no pivot".
template <class Value>
struct Row {
    const Column* columns = nullptr;
    const Value* values = nullptr;
    size_t size = 0;

    Row tail() const { return {columns + 1, values + 1, size - 1}; }
};

// Entries by ascending column.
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

// The columns that an accumulator has added to, some of them more than once.
struct ColumnList {
    Column* end;

    void mark(Column column) { *end++ = column; }
    void mark_if(Column column, bool is_new) { *end = column, end += is_new; }
};

class Support {
public:
    static constexpr Column END = UINT32_MAX;

    explicit Support(Column columns)
        : pages_(columns / 64 / PAGE + 1), bits_(pages_.size() * PAGE), begin_(bits_.size()) {}

    INLINED void mark(Column column) {
        bits_[column / 64] |= Limb(1) << column % 64;
        pages_[column / 64 / PAGE] = 1;
    }

    void mark_if(Column column, bool) { mark(column); }

    // Marks behind the last column popped are found only once the search is rewound to them.
    template <class Value>
    void rewind(Row<Value> row) {
        for (size_t i = 0; i < row.size; ++i)
            begin_ = std::min<size_t>(begin_, row.columns[i] / 64);
    }

    // Unmarks and returns the first column.
    INLINED Column pop() {
        while (begin_ < bits_.size() && !bits_[begin_]) {
            if (++begin_ % PAGE) continue;
            const auto next = pages_.begin() + begin_ / PAGE;
            next[-1] = 0;
            begin_ = PAGE * (std::find(next, pages_.end(), 1) - pages_.begin());
        }
        if (begin_ == bits_.size()) return END;
        const Column column = 64 * begin_ + std::countr_zero(bits_[begin_]);
        bits_[begin_] &= bits_[begin_] - 1;
        return column;
    }

    template <class Visit>
    void for_each(Poll& poll, Visit visit) const {
        poll.spend(bits_.size() - begin_);
        for (size_t i = begin_; i < bits_.size(); ++i)
            for (Limb bits = bits_[i]; bits; bits &= bits - 1)
                visit(64 * i + std::countr_zero(bits));
    }

private:
    // Pages with no mark are skipped, so a short row in a wide matrix stays cheap.
    static constexpr size_t PAGE = 16;
    std::vector<uint32_t> pages_;
    std::vector<Limb> bits_;
    size_t begin_;
};
