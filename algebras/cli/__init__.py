"""The `ncrewrite` command.

Each command is a module here with `configure(parser)` and `run(arguments) -> int`, and is
imported only when it is chosen.
"""

from algebras.cli.dispatch import main

__all__ = ["main"]
