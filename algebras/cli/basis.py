"""`ncrewrite basis`."""

from argparse import ArgumentParser, Namespace

from algebras.cli.arguments import (
    add_computing,
    add_json,
    add_problem,
    computing_options,
    load_problem,
)
from algebras.cli.output import show_basis


def configure(parser: ArgumentParser) -> None:
    add_problem(parser)
    add_json(parser)
    add_computing(parser)


def run(arguments: Namespace) -> int:
    problem = load_problem(arguments)
    options = computing_options(arguments, problem)
    return show_basis(arguments, problem.ideal.groebner_basis(**options))
