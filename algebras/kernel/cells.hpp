// Sums of products of integers, one for each key of a grid, to be taken out from the greatest key.
#pragma once

#include "digits.hpp"

// A full grid has a cell for each key. A sparse one finds them by hashing, and keeps a heap.
// A cell has two machine words for each place value, and carries only when it is taken out.
class Cells {
public:
    using Key = Grid::Key;

    // About `work` products will come, and at most `depth` of them to one cell. All are empty.
    void start(Key volume, size_t work, size_t depth) {
        is_full_ = volume <= std::min<size_t>(8 * work + 256, 1 << 22);
        width_ = (125 - std::bit_width(depth * Digits::MOST_PLANES)) / 2;
        places_ = 0;
        if (is_full_) {
            unseen_ = cells_ = volume;
        } else {
            used_ = ordered_ = 0;
            slots_.assign(cells_ = 16, {});
        }
        use_places(1);
    }

    size_t width() const { return width_; }  // of the digits

    // Adds the product, with its keys moved by `shift`. The terms of `b` begin with the `first`.
    void add(const Digits& a, const Digits& b, Key shift, size_t first = 0) {
        use_places(a.planes + b.planes - 1);
        const size_t rows = a.keys.size(), size = b.keys.size();
        if (is_full_ && rows >= BLOCK && size >= 4 * BLOCK && !first && add_in_blocks(a, b, shift))
            return;
        for (size_t i = 0; i < rows; ++i) {
            spend((is_full_ ? 2 : 32) * size * a.planes * b.planes + 4);
            const Key* cells = b.keys.data();
            Key offset = shift + a.keys[i];
            if (!is_full_) cells = find_cells(std::exchange(offset, 0), b, first);
            for (size_t x = 0; x < a.planes; ++x) {
                const int64_t factor = a.plane(x)[i];
                for (size_t y = 0; y < b.planes; ++y) {
                    const int64_t* words = b.plane(y);
                    __int128* sums = plane(x + y);
                    for (size_t j = first; j < size; ++j)
                        sums[offset + cells[j]] += __int128(factor) * words[j];
                }
            }
        }
    }

    // Takes out the greatest key whose sum is not zero. Only lesser keys may be added to then.
    bool pop(Key& key, Integer& sum) {
        while (is_full_ ? unseen_ : heap_.size()) {
            spend(16 * places_);
            size_t at;
            if (is_full_) {
                at = key = --unseen_;
            } else {
                while (ordered_ < heap_.size())
                    std::ranges::push_heap(heap_.begin(), heap_.begin() + ++ordered_, {},
                                           &Slot::key);
                std::ranges::pop_heap(heap_, {}, &Slot::key);
                key = heap_.back().key, at = heap_.back().cell;
                heap_.resize(--ordered_);
            }
            size_t place = 0;
            while (place < places_ && !plane(place)[at]) ++place;
            if (place < places_ && !(sum = take(at)).is(0)) return true;
        }
        return false;
    }

    // Takes out all sums but zeros, by descending key.
    void pop_all(Table<Key>& keys, Table<Integer>& sums) {
        Key key;
        keys.clear();
        sums.clear();
        if (is_full_ && places_ == 1) {
            __int128* cells = plane(0);
            size_t count = 0;
            for (size_t at = 0, end = unseen_; at < end; ++at) count += cells[at] != 0;
            spend(unseen_ + 16 * count);
            keys.resize(count);
            sums.resize(count);
            Integer* sum = sums.data();
            Key* out = keys.data();
            for (size_t at = std::exchange(unseen_, 0); at-- > 0;) {
                if (!cells[at]) continue;
                *out++ = at;
                const bool is_word = cells[at] == int64_t(cells[at]);
                *sum++ = is_word ? int64_t(std::exchange(cells[at], 0)) : take(at);
            }
        }
        for (Integer sum; pop(key, sum); keys.push_back(key)) sums.push_back(std::move(sum));
    }

    // The first steps of a long division by `divisor`, which leads with `sign`, for as long as
    // single digits do. The cells hold minus the remainder; the keys are those that were cancelled.
    void divide_in_words(const Digits& divisor, int64_t sign, Table<Key>& keys,
                         Table<Integer>& quotient) {
        if (!is_full_ || places_ > 1 || divisor.planes > 1) return;
        const int64_t *words = divisor.plane(0), limit = int64_t(1) << width_;
        const Key *offsets = divisor.keys.data(), lead = offsets[0];
        const size_t size = divisor.keys.size();
        __int128* cells = plane(0);
        size_t unseen = unseen_;
        for (; unseen > lead; --unseen) {
            const Key key = unseen - 1;
            if (!cells[key]) continue;
            if (cells[key] >= limit || cells[key] <= -limit) break;
            const int64_t factor = -sign * int64_t(std::exchange(cells[key], 0));
            __int128* sums = cells + (key - lead);
            for (size_t j = 1; j < size; ++j) sums[offsets[j]] += __int128(factor) * words[j];
            spend(2 * size + 8);
            keys.push_back(key);
            quotient.emplace_back(factor);
        }
        unseen_ = unseen;
    }

    void clear() {
        for (size_t place = 0; place < places_; ++place)
            std::fill_n(plane(place), is_full_ ? unseen_ : used_, 0);
        heap_.clear();
    }

private:
    // So many factors with consecutive keys go through a row together, which saves most stores.
    static constexpr size_t BLOCK = 4;

    struct Slot {
        static constexpr Key NONE = -1;
        Key key = NONE;
        size_t cell = 0;
    };

    // Consecutive keys upwards from `key`, and where their digits are.
    struct Run {
        Key key;
        size_t begin, size;
    };

    // Digits by ascending key, in runs with zeros in their gaps and around them.
    struct Runs {
        Table<Run> runs;
        Table<int64_t> words;
        size_t stride;  // from one plane to the next

        void divide(const Digits& digits, size_t longest) {
            runs.clear();
            stride = BLOCK;
            for (size_t i = digits.keys.size(); i-- > 0;) {
                const Key low = digits.keys[i];
                while (i && digits.keys[i - 1] - digits.keys[i] <= BLOCK &&
                       digits.keys[i - 1] - low < longest)
                    --i;
                runs.push_back({low, stride, digits.keys[i] - low + 1});
                stride += runs.back().size + BLOCK;
            }
        }

        void fill(const Digits& digits) {
            words.assign(stride * digits.planes, 0);
            const Run* run = runs.data();
            for (size_t i = digits.keys.size(); i-- > 0;) {
                if (digits.keys[i] >= run->key + run->size) ++run;
                for (size_t place = 0; place < digits.planes; ++place)
                    words[place * stride + run->begin + digits.keys[i] - run->key] =
                        digits.plane(place)[i];
            }
        }
    };

    // False, with nothing added, if the keys are too scattered.
    [[gnu::noinline]] bool add_in_blocks(const Digits& a, const Digits& b, Key shift) {
        blocks_.divide(a, BLOCK);
        rows_.divide(b, SIZE_MAX);
        if (2 * blocks_.runs.size() * rows_.stride > a.keys.size() * b.keys.size()) return false;
        blocks_.fill(a);
        rows_.fill(b);
        for (size_t x = 0; x < a.planes; ++x)
            for (size_t y = 0; y < b.planes; ++y)
                for (const Run& block : blocks_.runs) {
                    spend(BLOCK * rows_.stride);
                    const int64_t* factors = &blocks_.words[x * blocks_.stride + block.begin];
                    __int128* sums = plane(x + y) + shift + block.key;
                    for (const Run& row : rows_.runs)
                        convolve(factors, &rows_.words[y * rows_.stride + row.begin],
                                 sums + row.key, row.size + block.size - 1);
                }
        return true;
    }

    static void convolve(const int64_t* factors, const int64_t* words, __int128* sums,
                         size_t size) {
        const int64_t a = factors[0], b = factors[1], c = factors[2], d = factors[3];
        for (const int64_t* end = words + size; words != end; ++words)
            *sums++ += __int128(a) * words[0] + __int128(b) * words[-1] + __int128(c) * words[-2] +
                       __int128(d) * words[-3];
    }

    __int128* plane(size_t place) { return planes_[place].data(); }

    void use_places(size_t count) {
        for (; places_ < count; ++places_) {
            if (places_ == planes_.size()) planes_.emplace_back();
            if (planes_[places_].size() < cells_) planes_[places_].resize(cells_);
        }
    }

    // Finding the poll takes longer than a short product.
    void spend(size_t work) {
        if ((unpolled_ += work) > 1 << 12) Poll::charge(std::exchange(unpolled_, 0));
    }

    const Key* find_cells(Key shift, const Digits& terms, size_t first) {
        found_.resize(terms.keys.size());
        while (2 * (used_ + found_.size()) > cells_) grow();
        for (size_t i = first; i < found_.size(); ++i) {
            const Key key = shift + terms.keys[i];
            Slot& slot = slot_of(key);
            if (slot.key != key) heap_.push_back(slot = {key, used_++});
            found_[i] = slot.cell;
        }
        return found_.data();
    }

    void grow() {
        for (const Slot& slot : std::exchange(slots_, Table<Slot>(cells_ *= 2)))
            if (slot.key != Slot::NONE) slot_of(slot.key) = slot;
        use_places(std::exchange(places_, 0));
    }

    Slot& slot_of(Key key) {
        const size_t mask = slots_.size() - 1;
        size_t at = key * 0x9E3779B97F4A7C15 >> std::countl_zero(mask);
        while (slots_[at].key != key && slots_[at].key != Slot::NONE) at = (at + 1) & mask;
        return slots_[at];
    }

    [[gnu::noinline]] Integer take(size_t at) {
        return Digits::joined(places_, width_,
                              [&](size_t place) { return std::exchange(plane(place)[at], 0); });
    }

    std::vector<Table<__int128>> planes_;  // by place value, and then by cell
    size_t places_ = 0, cells_ = 0, width_ = 0, unpolled_ = 0;
    bool is_full_ = true;

    // Of a full grid.
    size_t unseen_ = 0;  // the cells from here on have been taken
    Runs blocks_, rows_;

    // Of a sparse one.
    size_t used_ = 0, ordered_ = 0;  // the cells, and the part of `heap_` that is a heap yet
    Table<Slot> slots_, heap_;
    Table<Key> found_;  // the cells of one row
};
