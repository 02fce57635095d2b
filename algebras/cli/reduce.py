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
from algebras.ideal import Ideal
from algebras.options import Options
from algebras.polynomial import Polynomial
from rewrite import Limits, StopReason, Watch
from rewrite.limits import Stopped

#: For the reduction itself once the basis has used up the limit, and for the look at completeness.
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
    basis = _basis_for(ideal, terms, options, tell_completeness=arguments.json)
    stop, is_cut_short = basis.stop, exit_status(basis.stop) != RESULT
    limits = Limits(None, GRACE_SECONDS) if is_cut_short else _limits_left(basis, options)
    try:
        terms = basis._remainder(terms, Watch(limits).check)
        is_final = _is_final(basis, terms)
    except Stopped as stopped:
        stop, is_final = stop if is_cut_short else stopped.reason, False
    text = str(ideal._decode(terms))
    show(arguments, [text], {"normal_form": text, "complete": basis.complete, "final": is_final})
    if not is_final:
        note(f"partial result, {why_stopped(stop)}: this may reduce further")
    return RESULT if is_final and stop is not StopReason.INTERRUPT else exit_status(stop)


def _basis_for(
    ideal: Ideal, terms: Terms, options: Options, *, tell_completeness: bool
) -> GroebnerBasis[Polynomial]:
    """As much of the basis as the normal form needs, or a little more to see if it is complete."""

    def is_enough(basis: GroebnerBasis[Polynomial], watch: Watch) -> bool:
        return _is_final(basis, basis._remainder(terms, watch.check))

    if tell_completeness and "max_degree" in options:
        return ideal._compute(options)
    basis = ideal._compute(options, is_enough)
    if tell_completeness and basis.stop is StopReason.GOAL:
        longer = basis.resume(time_limit=GRACE_SECONDS, memory_limit=options.get("memory_limit"))
        return longer if longer.complete else basis
    return basis


def _limits_left(basis: GroebnerBasis[Polynomial], options: Options) -> Limits:
    if (seconds := options.get("time_limit")) is not None:
        seconds = max(GRACE_SECONDS, seconds - basis.stats.seconds)
    return Limits(None, seconds, options.get("memory_limit"))


def _is_final(basis: GroebnerBasis[Polynomial], remainder: Terms) -> bool:
    """Whether the complete basis is proved to leave the same remainder."""
    degree = basis.resolved_degree
    if degree is None or not remainder:
        return True
    ideal = basis.ideal
    return ideal._is_homogeneous and max(map(len, remainder)) - ideal._setting.shift <= degree
