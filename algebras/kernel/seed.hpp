// What goes into an echelon form, and what comes out.
#pragma once

#include "sparse.hpp"

// a*first + b*second, one of the polynomials of a site.
template <class Value>
struct Seed {
    size_t site;
    Value a, b;
    Row<Value> first, second;

    void add_to(auto& reducer, Poll& poll) const {
        poll.spend(first.size + second.size);
        reducer.add(a, first);
        reducer.add(b, second);
    }
};

// The new rows by ascending column, and the sites whose seeds sufficed.
template <class Value>
struct NewPivots {
    Table<OwnedRow<Value>> rows;
    std::vector<size_t> useful;
};
