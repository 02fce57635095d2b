"""`ncrewrite reduce`."""

from argparse import ArgumentParser, Namespace

from algebras.basis import GroebnerBasis
from algebras.cli.arguments import (
    add_computing,
    add_json,
    add_problem,
    computing_options,
    load_polynomial,
    load_problem,
)
from algebras.cli.output import RESULT, exit_status, note, show, why_stopped
from algebras.engine.setting import Terms
from algebras.polynomial import Polynomial
from rewrite import Limits, StopReason, Watch
from rewrite.limits import Stopped

#: The time left for the reduction itself when the basis has used up the limit.
GRACE_SECONDS = 0.5


def configure(parser: ArgumentParser) -> None:
    add_problem(parser)
    parser.add_argument("polynomial", metavar="POLY", help="the polynomial to reduce")
    add_json(parser)
    add_computing(parser)


def run(arguments: Namespace) -> int:
    problem = load_problem(arguments)
    ideal, options = problem.ideal, computing_options(arguments, problem)
    terms = ideal._encode(load_polynomial(problem, arguments.polynomial))

    def is_enough(basis: GroebnerBasis[Polynomial], watch: Watch) -> bool:
        return _is_final(basis, basis._remainder(terms, watch.check))

    # --json reports whether the basis is complete, so there a bound is followed to its end.
    basis = ideal._compute(
        options, None if arguments.json and "max_degree" in options else is_enough
    )
    if arguments.json and basis.stop is StopReason.GOAL and not arguments.split:
        longer = basis.resume(2 * basis.stats.degree + 8, time_limit=GRACE_SECONDS)
        basis = longer if longer.complete else basis
    stop, seconds = basis.stop, options.get("time_limit")
    if exit_status(stop) != RESULT:
        seconds = GRACE_SECONDS
    elif seconds is not None:
        seconds = max(GRACE_SECONDS, seconds - basis.stats.seconds)
    try:
        memory = options.get("memory_limit") if exit_status(stop) == RESULT else None
        terms = basis._remainder(terms, Watch(Limits(None, seconds, memory)).check)
        is_final = _is_final(basis, terms)
    except Stopped as stopped:
        stop, is_final = stopped.reason if exit_status(stop) == RESULT else stop, False
    text = str(ideal._decode(terms))
    show(arguments, [text], {"normal_form": text, "complete": basis.complete, "final": is_final})
    if is_final and stop is not StopReason.INTERRUPT:
        return RESULT
    if not is_final:
        note(f"partial result, {why_stopped(stop)}: this may reduce further")
    return exit_status(stop)


def _is_final(basis: GroebnerBasis[Polynomial], remainder: Terms) -> bool:
    """Whether the complete basis is proved to leave the same remainder."""
    degree = basis.resolved_degree
    if degree is None or not remainder:
        return True
    ideal = basis.ideal
    return ideal._is_homogeneous and max(map(len, remainder)) - ideal._setting.shift <= degree
