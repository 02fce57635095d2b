// The echelon form of a matrix over QQ, from its images modulo primes, with a proof.
// docs/mathematics/modular.md has the argument.
#pragma once

#include "integer.hpp"
#include "seed.hpp"

// The rows of the result are reduced, and normalised as in `Rationals`.
NewPivots<Integer> modular_pivots(Table<Row<Integer>> given, std::span<const Seed<Integer>> seeds,
                                  unsigned threads, Poll&);
