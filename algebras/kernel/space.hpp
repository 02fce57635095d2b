// The three jobs that need both words and coefficients: eliminating, reducing tails, remainders.
#pragma once

#include "index.hpp"
#include "order.hpp"
#include "sites.hpp"

struct Elimination {
    std::vector<std::unique_ptr<Rule>> rules;
    std::vector<size_t> useful;
    size_t rows = 0, columns = 0;
};

class Space {
public:
    virtual ~Space() = default;
    virtual bool owns(const Rule& rule) const = 0;
    virtual std::unique_ptr<Rule> rule(nb::dict terms, Poll&) = 0;
    // With `any_reducer` the caller knows that the choice of reducers cannot show in the rules, and
    // has no need of `useful`.
    virtual Elimination eliminate(const Index&, const Sites&, bool any_reducer, int64_t rounds_left,
                                  unsigned threads, Poll&) const = 0;
    // Null where nothing changes.
    virtual std::vector<std::unique_ptr<Rule>> reduce_tails(const Index&,
                                                            const std::vector<const Rule*>&,
                                                            unsigned threads, Poll&) const = 0;
    virtual nb::dict normal_form(const Index&, nb::dict terms, Poll&) const = 0;
};

// Each kind of arithmetic is compiled by itself, so that the build can use several cores.
// `element` is the type of the ring's elements, and a modulus of 0 gives ZZ.
std::shared_ptr<Space> space_over_residues(uint32_t modulus, Packing, Order);
std::shared_ptr<Space> space_over_integers(nb::object element, nb::handle modulus, Packing, Order);
std::shared_ptr<Space> space_over_rationals(nb::object element, Packing, Order);
std::shared_ptr<Space> space_over_functions(nb::object ring, nb::object divides,
                                            nb::object fractions, Packing, Order);
std::shared_ptr<Space> space_over_objects(nb::object ring, nb::object divides, Packing, Order);
