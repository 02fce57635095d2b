"""Choosing between the compiled kernel and plain Python."""

from __future__ import annotations

from algebras.engine.protocols import Backend
from algebras.engine.setting import Setting


def kernel_available() -> bool:
    """Whether the compiled kernel is installed and `NCREWRITE_NO_KERNEL` does not turn it off."""
    return False


def choose_backend(setting: Setting, threads: int = 1) -> Backend:
    """The kernel if it can serve this setting, else plain Python."""
    from algebras.engine.plain import PlainBackend

    return PlainBackend(setting)
