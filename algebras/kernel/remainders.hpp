// Polynomials in normal words, gathered for one echelon form.
#pragma once

#include "polynomial.hpp"
#include "schedule.hpp"

template <class Ring>
class Remainders {
public:
    using Value = typename Ring::Value;

    Remainders(const Context<Ring>& context, const Order& order, unsigned threads, Poll& poll)
        : context_(context), order_(order), threads_(threads), poll_(poll) {}

    Column enter(Packed word) { return words_.enter(word); }

    // A row's terms may come in any order.
    void append(Column number, Value value) {
        columns_.push_back(number);
        values_.push_back(std::move(value));
    }

    void end_row() {
        if (columns_.size() > starts_.back()) starts_.push_back(columns_.size());
        if (columns_.size() > batch_) compress();
    }

    size_t columns() const { return words_.size(); }

    // The rows of the echelon form, whose columns `word` explains.
    Table<OwnedRow<Value>> finish() {
        words_.close();
        return eliminate();
    }

    Packed word(Column column) const { return words_[sorted_[column]]; }

private:
    // Most rows depend on the others, so their echelon form takes less room.
    void compress() {
        for (auto& row : eliminate()) {
            poll_.each(row.columns.size(), [&](size_t i) {
                append(sorted_[row.columns[i]], std::move(row.values[i]));
            });
            starts_.push_back(columns_.size());
            row = {};
        }
        batch_ = std::max(batch_, 2 * columns_.size());
    }

    // Leaves no rows behind.
    Table<OwnedRow<Value>> eliminate() {
        const Ring& ring = context_.ring;
        Table<Column> columns = std::exchange(columns_, {});
        Table<Value> values = std::exchange(values_, {});
        const Table<size_t> starts = std::exchange(starts_, {0});
        sort_columns(columns);
        Table<Seed<Value>> seeds;
        seeds.reserve(starts.size());
        for (size_t i = 0; i + 1 < starts.size(); ++i) {
            const size_t start = starts[i], size = starts[i + 1] - start;
            poll_.spend(16 + size);
            const size_t lead =
                std::min_element(&columns[start], &columns[start] + size) - columns.data();
            std::swap(columns[start], columns[lead]);
            std::swap(values[start], values[lead]);
            seeds.push_back(
                {i, ring.one(), ring.one(), {&columns[start], &values[start], size}, {}});
        }
        return new_pivots(ring, Table<Row<Value>>(sorted_.size()), std::move(seeds), columns.size(),
                          threads_, poll_)
            .rows;
    }

    void sort_columns(Table<Column>& columns) {
        sorted_.resize(words_.size());
        std::iota(sorted_.begin(), sorted_.end(), 0);
        order_.sort_descending(context_.packing, words_, sorted_, poll_);
        Table<Column> place(words_.size());
        poll_.each(sorted_.size(), [&](Column column) { place[sorted_[column]] = column; });
        poll_.each(columns.size(), [&](size_t i) { columns[i] = place[columns[i]]; });
    }

    const Context<Ring>& context_;
    const Order& order_;
    const unsigned threads_;
    Poll& poll_;
    WordTable words_;
    Table<Column> columns_, sorted_;
    Table<Value> values_;
    Table<size_t> starts_{0};
    size_t batch_ = rigging::batch;
};
