// The word orders of rewrite/orders.py and engine/setting.py, for sorting columns.
#pragma once

#include <numeric>

#include "words.hpp"

struct Order {
    Letter variables;  // the letters after these are markers
    Letter greater_markers;
    std::vector<std::vector<int64_t>> weights;
    bool wreath, position_first;
    bool is_packed_order;  // words compare as their packed integers do

    // Sorts numbers of the table's words, the greatest word first.
    void sort_descending(const Packing& packing, const WordTable& words, Table<Column>& sorted,
                         Poll& poll) const {
        if (!is_packed_order) {
            sort_by_keys(packing, words, sorted, poll);
        } else if (!sort_short_words(words, sorted, poll)) {
            std::ranges::sort(sorted, [&](Column a, Column b) {
                poll.spend(4 + words[a].size());
                return packed_greater(words[a], words[b]);
            });
        }
    }

private:
    using Key = Table<int64_t>;

    // A radix sort, or false if the table is small or a word takes more than a limb.
    static bool sort_short_words(const WordTable& words, Table<Column>& sorted, Poll& poll) {
        constexpr unsigned DIGIT = 11, MASK = (1 << DIGIT) - 1;
        if (sorted.size() < 256) return false;
        struct __attribute__((packed, aligned(4))) Entry {
            Limb key;
            Column number;
        };
        Table<Entry> from(sorted.size()), to(sorted.size());
        Limb varying = 0;
        bool all_short = true;
        poll.each(sorted.size(), [&](size_t i) {
            all_short &= words[sorted[i]].size() == 1;
            from[i] = {~words[sorted[i]][0], sorted[i]};
            varying |= from[i].key ^ from[0].key;
        });
        if (!all_short) return false;
        for (unsigned shift = 0; shift < 64 && varying >> shift; shift += DIGIT) {
            std::vector<Column> starts(MASK + 2);
            poll.each(from.size(), [&](size_t i) { ++starts[(from[i].key >> shift & MASK) + 1]; });
            std::partial_sum(starts.begin(), starts.end(), starts.begin());
            poll.each(from.size(),
                      [&](size_t i) { to[starts[from[i].key >> shift & MASK]++] = from[i]; });
            from.swap(to);
        }
        for (size_t i = 0; i < sorted.size(); ++i) sorted[i] = from[i].number;
        return true;
    }

    void sort_by_keys(const Packing& packing, const WordTable& words, Table<Column>& sorted,
                      Poll& poll) const {
        Key keys;
        Table<size_t> starts(words.size()), ends(words.size());
        Letters word;
        for (Column number : sorted) {
            packing.unpack(words[number], word);
            poll.spend((word.size() + 1) * (weights.size() + 1));
            starts[number] = keys.size();
            append_key(word, packing.reversed, keys);
            ends[number] = keys.size();
        }
        const int64_t* key = keys.data();
        std::ranges::sort(sorted, [&](Column a, Column b) {
            poll.spend(8 + (ends[a] - starts[a]) / 4);
            return std::lexicographical_compare(key + starts[a], key + ends[a], key + starts[b],
                                                key + ends[b]);
        });
    }

    // The greatest word has the least key.
    void append_key(Letters& word, bool reversed, Key& key) const {
        const auto found = std::ranges::find_if(word, [&](Letter x) { return x >= variables; });
        const bool marked = found != word.end();
        const int64_t marker = marked ? *found : 0, offset = found - word.begin();
        if (marked) word.erase(found);
        key.insert(key.end(),
                   {!marked, position_first ? marker : marker >= variables + greater_markers});
        for (const auto& vector : weights) {
            key.push_back(0);
            for (Letter x : word) key.back() -= vector[x];
        }
        if (wreath) {
            append_wreath_key(word, key);
        } else {
            key.push_back(-int64_t(word.size()));
            if (reversed) std::ranges::reverse(word);
            key.insert(key.end(), word.begin(), word.end());
        }
        key.insert(key.end(), {marker, -offset});
    }

    void append_wreath_key(const Letters& word, Key& key) const {
        std::vector<std::span<const Letter>> pieces{word};
        while (!pieces.empty()) {
            const auto piece = pieces.back();
            pieces.pop_back();
            if (piece.size() > 64) Poll::charge(piece.size());
            const Letter greatest = piece.empty() ? variables : std::ranges::min(piece);
            key.insert(key.end(), {greatest, -std::ranges::count(piece, greatest)});
            for (size_t start = 0, end = 0; !piece.empty() && end <= piece.size(); ++end) {
                if (end < piece.size() && piece[end] != greatest) continue;
                pieces.push_back(piece.subspan(start, end - start));
                start = end + 1;
            }
        }
    }
};
