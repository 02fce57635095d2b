// Giving a matrix's rows their coefficients, and turning rows back into rules.
#pragma once

#include "matrix.hpp"
#include "polynomial.hpp"

template <class Ring>
Row<typename Ring::Value> row_of(Matrix::Multiple multiple) {
    if (!multiple.rule) return {};
    return {multiple.columns, static_cast<const Polynomial<Ring>*>(multiple.rule)->values.data(),
            multiple.rule->size};
}

// Closes the matrix, and returns its reducers by column.
template <class Ring>
auto pivots_of(Matrix& matrix, const Order& order, bool contract, Poll& poll) {
    matrix.close(order, contract, poll);
    Table<Row<typename Ring::Value>> pivots(matrix.columns());
    std::ranges::transform(std::exchange(matrix.reducers, {}), pivots.begin(), row_of<Ring>);
    return pivots;
}

// `words.word(column)` is the word of a column.
template <class Ring, class Value = typename Ring::Value>
std::unique_ptr<Rule> polynomial_of(const std::shared_ptr<const Context<Ring>>& context,
                                    OwnedRow<Value> entries, Value denominator, const auto& words) {
    return std::make_unique<Polynomial<Ring>>(
        context, std::move(entries.values), std::move(denominator),
        [&](size_t i) { return words.word(entries.columns[i]); });
}

template <class Ring, class Value = typename Ring::Value>
std::unique_ptr<Rule> rule_of(const std::shared_ptr<const Context<Ring>>& context,
                              OwnedRow<Value> pivot, const auto& words) {
    Value denominator = Ring::is_fraction_free ? pivot.values[0] : context->ring.one();
    return polynomial_of(context, std::move(pivot), std::move(denominator), words);
}
