// Symbolic preprocessing: the columns that some rows lead to, and a reducer for each.
#pragma once

#include <memory>

#include "index.hpp"
#include "order.hpp"

class Matrix {
public:
    // A multiple of a rule. It has columns of its own, and shares the rule's coefficients.
    struct Multiple {
        const Rule* rule = nullptr;
        Column* columns = nullptr;
    };

    Matrix(const Packing& packing, const Index& index) : packing_(packing), index_(index) {}

    // The multiple that leads with this word. Its columns are final after `close`.
    Multiple add_row(const Letters& word, Occurrence at, Poll& poll) {
        const Packed packed = packing_.pack(word, word_);
        const Multiple row = multiple(packed, at, poll);
        reducers.resize(words_.size());
        if (find_reducer(packed) == at) reducers[row.columns[0]] = row;
        return row;
    }

    // Finds all reducers, and renumbers the columns so that the greatest word is column 0.
    void close(const Order& order, Poll& poll) {
        for (Column column = 0; column < words_.size(); ++column) {
            if (column == reducers.size()) reducers.resize(words_.size());
            if (reducers[column].rule) continue;
            poll.spend(16);
            if (const Occurrence found = find_reducer(words_[column]); found.rule)
                reducers[column] = multiple(words_[column], found, poll);
        }
        words_.close();
        sorted_ = order.descending(packing_, words_, poll);
        std::vector<Column> place(sorted_.size());
        std::vector<Multiple> moved(sorted_.size());
        for (Column column = 0; column < sorted_.size(); ++column) {
            place[sorted_[column]] = column;
            moved[column] = reducers[sorted_[column]];
        }
        reducers.swap(moved);
        for (Chunk& chunk : chunks_) {
            poll.spend(chunk.used);
            for (size_t i = 0; i < chunk.used; ++i) chunk.columns[i] = place[chunk.columns[i]];
        }
    }

    Column columns() const { return words_.size(); }
    Packed word(Column column) const { return words_[sorted_[column]]; }

    std::vector<Multiple> reducers;  // by column
    size_t rows = 0, entries = 0;

private:
    struct Chunk {
        std::unique_ptr<Column[]> columns;
        size_t capacity, used;
    };

    Occurrence find_reducer(Packed word) const {
        const size_t length = packing_.length(word);
        const auto found = packing_.read(word, length, [&](auto letter_at) { return index_.reducer(0, length, letter_at); });
        return {found.rule == Index::NONE ? nullptr : index_.rules[found.rule], found.offset};
    }

    Column* allocate(size_t size) {
        if (chunks_.empty() || chunks_.back().used + size > chunks_.back().capacity) {
            const size_t capacity = std::max(size, std::clamp<size_t>(entries, 256, 1 << 20));
            chunks_.push_back({std::unique_ptr<Column[]>(new Column[capacity]), capacity, 0});
        }
        ++rows;
        entries += size;
        return &chunks_.back().columns[std::exchange(chunks_.back().used, chunks_.back().used + size)];
    }

    Multiple multiple(Packed word, Occurrence at, Poll& poll) {
        const Rule& rule = *at.rule;
        poll.spend(4 * rule.size * word.size());
        const size_t length = packing_.length(word);
        const size_t below = packing_.bits_below(length, at.offset, rule.lead.size());
        const size_t above = below + rule.lead.size() * packing_.bits;
        Column* columns = allocate(rule.size);
        if ((length - rule.lead.size() + rule.longest) * packing_.bits <= WordTable::SHORT_BITS)
            enter_short(rule, word[0] >> above, word[0] & ((Limb(1) << below) - 1), below, columns);
        else
            enter_long(rule, word, above, below, columns);
        return {&rule, columns};
    }

    void enter_short(const Rule& rule, Limb high, Limb low, size_t below, Column* columns) {
        constexpr size_t BATCH = 32;  // table slots are fetched while the batch is formed
        Limb batch[BATCH];
        for (size_t start = 0; start < rule.size; start += BATCH) {
            const size_t count = std::min(BATCH, rule.size - start);
            for (size_t i = 0; i < count; ++i) {
                const Limb middle = rule.words[start + i];
                batch[i] = (((high - 1) << (std::bit_width(middle) - 1)) + middle) << below | low;
                words_.prefetch(batch[i]);
            }
            for (size_t i = 0; i < count; ++i) columns[start + i] = words_.enter(batch[i]);
        }
    }

    void enter_long(const Rule& rule, Packed word, size_t above, size_t below, Column* columns) {
        high_.clear();
        for (size_t bit = above; bit <= payload_bits(word); bit += 64) high_.push_back(bits_at(word, bit));
        low_.assign(word.begin(), word.begin() + below / 64 + 1);
        low_.back() &= (Limb(1) << below % 64) - 1;
        const size_t room = low_.size() + rule.stride + high_.size() + 1;
        // The frame is the two outer parts, placed for a middle of `gap` bits. It also cancels
        // the 1 bit that tops the middle.
        size_t gap = SIZE_MAX;
        for (size_t i = 0; i < rule.size; ++i) {
            const Packed middle = rule.word(i);
            if (payload_bits(middle) != gap) {
                gap = payload_bits(middle);
                frame_ = low_;
                frame_.resize(room);
                xor_shifted(frame_.data(), high_, below + gap);
                frame_[(below + gap) / 64] ^= Limb(1) << (below + gap) % 64;
            }
            product_ = frame_;
            xor_shifted(product_.data(), middle, below);
            columns[i] = words_.enter(trimmed(product_.data(), room));
        }
    }

    const Packing& packing_;
    const Index& index_;
    WordTable words_;
    std::vector<Column> sorted_;
    std::vector<Chunk> chunks_;
    std::vector<Limb> word_, high_, low_, frame_, product_;
};
