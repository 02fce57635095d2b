// Symbolic preprocessing: the columns that some rows lead to, and a reducer for each.
#pragma once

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

    // The multiple that leads with this word. Its columns are filled in by `close`.
    Multiple add_row(Packed packed, Occurrence at, Poll& poll) {
        poll.spend(16 * packed.size());
        const Column lead = words_.enter(packed);
        const Multiple row = multiple(packed, lead, at, poll);
        given_.push_back({row, at.offset});
        return row;
    }

    // Finds all reducers, and renumbers the columns so that greater words come first.
    //
    // With `contract`, a word whose reducer only renames it shares the column of the new name, and
    // the words that reduce to zero share one column. That takes most columns out of the matrices
    // of commutation rules and semigroups. A row's columns may then repeat, and lose their order.
    void close(const Order& order, bool contract, Poll& poll) {
        find_reducers(poll);
        words_.close();
        Table<Column> place(words_.size(), UNPLACED);
        poll.each(words_.size(), [&](Column number) {
            if (!contract || !is_renamed(number)) sorted_.push_back(number);
        });
        order.sort_descending(packing_, words_, sorted_, poll);
        if (contract) merge_vanishing(place, poll);
        Table<Multiple> moved(sorted_.size());
        poll.each(sorted_.size(), [&](Column column) {
            place[sorted_[column]] = column;
            moved[column] = reducers[sorted_[column]];
        });
        if (contract) follow_renamings(place, poll);
        reducers.swap(moved);
        for (Chunk& chunk : chunks_) {
            poll.spend(chunk.used);
            for (size_t i = 0; i < chunk.used; ++i) chunk.columns[i] = place[chunk.columns[i]];
        }
    }

    Column columns() const { return sorted_.size(); }
    Packed word(Column column) const { return words_[sorted_[column]]; }

    Table<Multiple> reducers;  // by column
    size_t rows = 0, entries = 0;

private:
    struct Chunk {
        std::unique_ptr<Column[]> columns;
        size_t capacity, used;
    };

    // A short word on its way into the table, whose slot is being fetched meanwhile.
    struct Pending {
        Limb word;
        Column* column;
    };

    static constexpr Column UNPLACED = UINT32_MAX;
    static constexpr size_t BATCH = 128, STRETCH = 256;

    void find_reducers(Poll& poll) {
        Table<Occurrence> found;
        for (Column start = 0, end;; start = end) {
            if (start + STRETCH > words_.size()) enter_pending();
            if (start == words_.size()) return;
            end = start ? std::min<size_t>(words_.size(), start + STRETCH) : words_.size();
            find_reducers(start, end, found, poll);
            reducers.resize(end);
            for (const auto& [row, offset] : std::exchange(given_, {}))
                if (found[row.columns[0]] == Occurrence{row.rule, offset})
                    reducers[row.columns[0]] = row;
            for (Column number = start; number < end; ++number)
                if (const Occurrence at = found[number - start]; at.rule && !reducers[number].rule)
                    reducers[number] = multiple(words_[number], number, at, poll);
        }
    }

    void find_reducers(Column number, Column end, Table<Occurrence>& found, Poll& poll) {
        found.clear();
        auto keep = [&](Index::Found at) {
            found.push_back({at.rule == Index::NONE ? nullptr : index_.rules[at.rule], at.offset});
        };
        for (std::array<Packed, Index::TOGETHER> words; number < end;) {
            const size_t length = packing_.length(words[0] = words_[number]);
            size_t count = 1;
            for (; count < words.size() && number + count < end; ++count)
                if (payload_bits(words[count] = words_[number + count]) != length * packing_.bits)
                    break;
            poll.spend(16 * count * words[0].size());
            number += count;
            if (count == words.size() && index_.suits_several()) {
                std::ranges::for_each(packing_.reversed
                                          ? index_.reducers<true>(packing_, length, words, trail_)
                                          : index_.reducers<false>(packing_, length, words, trail_),
                                      keep);
                continue;
            }
            for (Packed word : std::span(words).first(count))
                keep(packing_.read(word, length, [&](auto letter_at) {
                    return index_.reducer(0, length, letter_at);
                }));
        }
    }

    bool is_renamed(Column number) const {
        return reducers[number].rule && reducers[number].rule->is_renaming;
    }

    // Keeps the least of the vanishing words, and places the others with it.
    void merge_vanishing(Table<Column>& place, Poll& poll) {
        auto vanishes = [&](Column number) {
            poll.spend(1);
            const Rule* rule = reducers[number].rule;
            return rule && rule->size == 1 && rule->leads_with_unit;
        };
        const auto least = std::find_if(sorted_.rbegin(), sorted_.rend(), vanishes);
        if (least == sorted_.rend()) return;
        const auto kept = least.base() - 1;
        const Column shared =
            kept - sorted_.begin() - std::count_if(sorted_.begin(), kept, vanishes);
        for (Column number : sorted_)
            if (vanishes(number)) place[number] = shared;
        sorted_.erase(std::remove_if(sorted_.begin(), kept, vanishes), kept);
    }

    void follow_renamings(Table<Column>& place, Poll& poll) const {
        Table<Column> chain;
        for (Column start = place.size(); start-- > 0; chain.clear()) {
            Column number = start;
            for (; place[number] == UNPLACED; number = reducers[number].columns[1])
                chain.push_back(number);
            for (Column link : chain) place[link] = place[number];
            poll.spend(1 + chain.size());
        }
    }

    Column* allocate(size_t size) {
        if (chunks_.empty() || chunks_.back().used + size > chunks_.back().capacity) {
            const size_t capacity = std::max(size, std::clamp<size_t>(entries, 256, 1 << 20));
            Poll::allocating(capacity * sizeof(Column));
            chunks_.push_back({std::unique_ptr<Column[]>(new Column[capacity]), capacity, 0});
        }
        ++rows;
        entries += size;
        return &chunks_.back()
                    .columns[std::exchange(chunks_.back().used, chunks_.back().used + size)];
    }

    Multiple multiple(Packed word, Column lead, Occurrence at, Poll& poll) {
        const Rule& rule = *at.rule;
        poll.spend(4 * rule.size * word.size());
        const size_t length = packing_.length(word);
        const size_t below = packing_.bits_below(length, at.offset, rule.lead.size());
        const size_t above = below + rule.lead.size() * packing_.bits;
        Column* columns = allocate(rule.size);
        columns[0] = lead;
        if ((length - rule.lead.size() + rule.longest) * packing_.bits <= WordTable::SHORT_BITS)
            enter_short(rule, word[0] >> above, word[0] & ((Limb(1) << below) - 1), below, columns);
        else enter_long(rule, word, above, below, columns);
        return {&rule, columns};
    }

    void enter_short(const Rule& rule, Limb high, Limb low, size_t below, Column* columns) {
        const Limb* const middles = rule.words.data();
        for (size_t i = 1, size = rule.size; i < size;) {
            const size_t count = std::min(size - i, BATCH - waiting_);
            for (Pending& entry : std::span(pending_ + waiting_, count)) {
                const Limb word = framed(high, middles[i], low, below);
                words_.prefetch(word);
                entry = {word, columns + i++};
            }
            if ((waiting_ += count) == BATCH) enter_pending();
        }
    }

    void enter_pending() {
        size_t left = 0;  // most are at home, which takes no branch to find out
        for (const Pending entry : std::span(pending_, std::exchange(waiting_, 0))) {
            pending_[left] = entry;
            left += !words_.find_at_home(entry.word, *entry.column);
        }
        for (const Pending& entry : std::span(pending_, left))
            *entry.column = words_.enter(entry.word);
    }

    void enter_long(const Rule& rule, Packed word, size_t above, size_t below, Column* columns) {
        high_.clear();
        for (size_t bit = above; bit <= payload_bits(word); bit += 64)
            high_.push_back(bits_at(word, bit));
        low_.assign(word.begin(), word.begin() + below / 64 + 1);
        low_.back() &= (Limb(1) << below % 64) - 1;
        const size_t room = low_.size() + rule.stride + high_.size() + 1;
        // The frame is the two outer parts, placed for a middle of `gap` bits. It also cancels
        // the 1 bit that tops the middle.
        size_t gap = SIZE_MAX;
        for (size_t i = 1; i < rule.size; ++i) {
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
    Table<Column> sorted_;
    Table<std::pair<Multiple, uint32_t>> given_;  // with their offsets; they may serve as reducers
    std::vector<uint32_t> trail_;
    std::vector<Chunk> chunks_;
    Pending pending_[BATCH];
    size_t waiting_ = 0;
    std::vector<Limb> high_, low_, frame_, product_;
};
