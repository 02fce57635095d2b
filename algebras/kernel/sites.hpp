// The sites of a round, which stay in the kernel from the walk to the elimination.
#pragma once

#include "rule.hpp"

// As in engine/protocols.py. Its word is kept by the `Sites` that hold it.
struct Site {
    static constexpr int ANNIHILATOR = -1, RELATION = -2;

    const Rule *first_rule, *second_rule;
    int32_t first_offset, second_offset;  // with no second rule, one of the two marks above

    Occurrence first() const { return {first_rule, uint32_t(first_offset)}; }
    Occurrence second() const { return {second_rule, uint32_t(second_offset)}; }
    bool is_annihilator() const { return !second_rule && second_offset == ANNIHILATOR; }
};

// Positions in some `Sites`.
using Selection = std::span<const uint32_t>;

class Sites {
public:
    explicit Sites(Packing packing) : packing(packing) {}

    const Packing packing;

    size_t size() const { return sites_.size(); }
    const Site& operator[](size_t at) const { return sites_[at]; }
    Packed word(size_t at) const { return {&limbs_[starts_[at]], starts_[at + 1] - starts_[at]}; }

    void add(const Letters& word, Site site) { add(packing.pack(word, buffer_), site); }

    void add(Packed packed, Site site) {
        if (size() == UINT32_MAX) throw std::bad_alloc();
        limbs_.insert(limbs_.end(), packed.begin(), packed.end());
        starts_.push_back(limbs_.size());
        sites_.push_back(site);
    }

private:
    Table<Site> sites_;
    Table<Limb> limbs_;
    Table<size_t> starts_{0};
    std::vector<Limb> buffer_;
};
