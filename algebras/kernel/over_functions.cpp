#include "functions.hpp"
#include "space_over.hpp"

std::shared_ptr<Space> space_over_functions(nb::object ring, nb::object divides,
                                            nb::object fractions, Packing packing, Order order) {
    Functions arithmetic(ring, divides, fractions);
    return std::make_shared<SpaceOver<Functions>>(std::move(arithmetic), packing, std::move(order));
}
