import pickle
from itertools import pairwise, product

import pytest
from hypothesis import given, settings

from rewrite import Automaton, OrderError, WordOrder
from rewrite.testing import orders


def all_words(alphabet, max_length):
    return ["".join(w) for n in range(max_length + 1) for w in product(alphabet, repeat=n)]


@settings(max_examples=40)
@given(orders("bca"))
def test_orders_are_admissible(order):
    descending = sorted(all_words("abc", 3), key=order.descending)
    assert descending[-1] == ""
    for u, v in pairwise(descending):
        assert order.greater(u, v) and not order.greater(v, u)
        assert all(order.greater(a + u, a + v) and order.greater(u + a, v + a) for a in "abc")
        assert len(u) >= len(v) or not order.compares_length_first
    assert pickle.loads(pickle.dumps(order)) == order


@pytest.mark.parametrize(
    ("order", "descending"),
    [
        (WordOrder("xy"), "yyy xx xy yx yy x y"),
        (WordOrder("yx"), "yy yx xy xx y x"),
        (WordOrder("xy", "degrightlex"), "yyy xx yx xy yy x y"),
        (WordOrder("xy", weights=[[1, 0]]), "xx xy yx x yyy y"),
        (WordOrder("xy", weights=[[1, 3]]), "xy yx xxx y xx x"),
        (WordOrder("yx", "wreath"), "yy yxx xyx yx xxxy y xxxx x"),
    ],
)
def test_what_each_order_compares(order, descending):
    assert sorted(sorted(descending.split()), key=order.descending) == descending.split()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("ab", "lex"), "unknown order 'lex'"),
        (("aa",), "repeats"),
        (("ab", "deglex", [[1]]), "vector 1 has 1 entries"),
        (("ab", "deglex", [1, 2]), "list of weight vectors"),
        (("ab", "deglex", [[1, 0.5]]), "0.5 is not an integer"),
        (("ab", "deglex", [[1, 0], [5, -1]]), "no well-order.*variable 2"),
    ],
)
def test_bad_orders(arguments, message):
    with pytest.raises(OrderError, match=message):
        WordOrder(*arguments)


def test_the_automaton_finds_what_a_naive_search_finds():
    short, texts = all_words("ab", 3), [*all_words("ab", 4), "abcabbabaaab"]
    for patterns in list(product(short, repeat=3))[::23]:
        automaton = Automaton(patterns)
        for text in texts:
            naive = [
                (start, text[start:end])
                for end in range(len(text) + 1)
                for start in range(end + 1)
                if text[start:end] in patterns
            ]
            assert list(automaton.occurrences(text)) == naive
