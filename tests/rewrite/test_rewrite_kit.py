import pytest
from hypothesis import strategies as st

from rewrite import ReductionSystem, UndecidedError
from rewrite.testing import (
    CounterexampleError,
    check_confluence,
    check_strategy_agreement,
    check_termination,
    words,
)


def string_system(*rules):
    return ReductionSystem.from_function(
        lambda word: [
            word[:at] + right + word[at + len(left) :]
            for at in range(len(word))
            for left, right in rules
            if word.startswith(left, at)
        ]
    )


@pytest.mark.parametrize("check", [check_confluence, check_termination, check_strategy_agreement])
def test_a_convergent_system_passes(check):
    check(string_system(("ba", "ab"), ("aa", "")), words("ab"), examples=30)


@pytest.mark.parametrize("check", [check_confluence, check_strategy_agreement])
def test_a_failure_shows_the_shrunk_peak_and_both_paths(check):
    with pytest.raises(CounterexampleError) as failure:
        check(string_system(("ab", "a"), ("bc", "b")), words("abc"), examples=300)
    assert failure.value.term == failure.value.witness.source == "abc"
    assert "abc → ac\n" in str(failure.value) and "abc → ab → a" in str(failure.value)


def test_local_confluence_is_not_mistaken_for_confluence():
    system = string_system(("b", "a"), ("b", "c"), ("c", "b"), ("c", "d"))
    terms = words("abcd", max_length=3)
    check_confluence(system, terms, local=True, examples=30)
    with pytest.raises(CounterexampleError, match="b → a\n  b → c → d"):
        check_confluence(system, terms)
    with pytest.raises(CounterexampleError, match="b → c → b"):
        check_termination(system, terms)


def test_a_wrong_normal_form_method_is_caught():
    class Halving(ReductionSystem):
        def steps(self, term):
            return [term // 2] if term and term % 2 == 0 else []

        def normal_form(self, term):
            return term if term % 2 else term // 2

    with pytest.raises(CounterexampleError, match="4 → 2 → 1\n  normal_form: 4 → 2"):
        check_strategy_agreement(Halving(), st.integers(0, 9))


def test_a_strategy_of_the_user_is_tried():
    def middle(steps):
        return steps[len(steps) // 2]

    fan = ReductionSystem.from_function(lambda n: [0] * 500 + [1] + [0] * 500 if n > 1 else [])
    with pytest.raises(CounterexampleError, match="middle: 2 → 1"):
        check_strategy_agreement(fan, st.integers(0, 5), middle)


@pytest.mark.parametrize("check", [check_confluence, check_termination, check_strategy_agreement])
def test_a_search_that_is_cut_off_does_not_pass_silently(check):
    growing, terms = string_system(("a", "ab")), words("ab", max_length=2)
    with pytest.raises(UndecidedError, match="undecided"):
        check(growing, terms, limit=20)
    check(growing, terms, limit=20, allow_unknown=True)


def test_an_undecided_term_hides_no_counterexample():
    system = string_system(("a", "aa"), ("b", "c"), ("b", "d"))
    with pytest.raises(CounterexampleError, match="peak at b "):
        check_confluence(system, words("ab", max_length=2), limit=20)
