"""`ncrewrite member`."""

from argparse import ArgumentParser, Namespace
from time import monotonic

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
    options, start = computing_options(arguments, problem), monotonic()
    if arguments.certificate is not None and not options.keys() & {"split", "checkpoint"}:
        options["track"] = True  # saves a second run
    try:
        answer, basis = ideal._decide(ideal._encode(element), options)
        stop = basis.stop
    except KeyboardInterrupt:
        answer, stop = Answer.UNKNOWN, StopReason.INTERRUPT
    show(arguments, [answer], {"answer": answer})
    if arguments.certificate is not None and answer is Answer.YES:
        from algebras.proofs.cofactors import UnfinishedError, certificate_of

        if (seconds := options.get("time_limit")) is not None:
            options["time_limit"] = max(0.0, seconds - (monotonic() - start))
        try:
            certificate_of(basis, arguments.polynomial, options).save(arguments.certificate)
        except UnfinishedError as error:
            note(f"no certificate is written: {error}")
            return exit_status(error.stop)
    elif arguments.certificate is not None:
        note("no certificate is written: only a yes has one")
    if answer is not Answer.UNKNOWN:
        return RESULT
    note(f"{why_stopped(stop)} before either answer was proved")
    return exit_status(stop)
