"""`ncrewrite member`."""

from argparse import ArgumentParser, Namespace

from algebras.cli.arguments import (
    add_computing,
    add_json,
    add_problem,
    computing_options,
    load_polynomial,
    load_problem,
)
from algebras.cli.output import RESULT, exit_status, note, show, why_stopped
from rewrite import Answer, StopReason


def configure(parser: ArgumentParser) -> None:
    add_problem(parser)
    parser.add_argument("polynomial", metavar="POLY", help="a polynomial, or an equation f = g")
    parser.add_argument("--certificate", metavar="OUT", help="write the proof of a yes to OUT")
    add_json(parser)
    add_computing(parser)


def run(arguments: Namespace) -> int:
    problem = load_problem(arguments)
    ideal, element = problem.ideal, load_polynomial(problem, arguments.polynomial)
    try:
        answer, basis = ideal._decide(ideal._encode(element), computing_options(arguments, problem))
        stop = basis.stop
    except KeyboardInterrupt:
        answer, stop = Answer.UNKNOWN, StopReason.INTERRUPT
    show(arguments, [answer], {"answer": answer})
    if arguments.certificate is not None:
        if answer is Answer.YES:
            basis.certificate(element).save(arguments.certificate)
        else:
            note("no certificate is written: only a yes has one")
    if answer is not Answer.UNKNOWN:
        return RESULT
    note(f"{why_stopped(stop)} before either answer was proved")
    return exit_status(stop)
