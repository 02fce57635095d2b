"""Choosing between the compiled kernel and plain Python."""

from __future__ import annotations

import os
from functools import cache
from importlib import import_module
from types import ModuleType

from algebras.engine.criterion import Criterion
from algebras.engine.protocols import Backend, Elimination
from algebras.engine.setting import Setting

#: The kernel adds weights up in machine words, which stay exact below this.
_WEIGHT_LIMIT = 2**31


@cache
def _installed_kernel() -> ModuleType | None:
    try:
        return import_module("algebras._kernel")
    except ImportError:
        return None


def _kernel() -> ModuleType | None:
    return _installed_kernel() if os.environ.get("NCREWRITE_NO_KERNEL", "") in ("", "0") else None


def kernel_available() -> bool:
    """Whether the compiled kernel is installed and `NCREWRITE_NO_KERNEL` does not turn it off."""
    return _kernel() is not None


def choose_backend(setting: Setting) -> Backend:
    """The kernel if it can serve this setting, else plain Python."""
    kernel = _kernel()
    weights_fit = all(abs(w) < _WEIGHT_LIMIT for vector in setting.order.weights for w in vector)
    if kernel is not None and setting.index_type is None and weights_fit:
        backend: Backend = kernel.Backend(setting, Criterion(setting.ring), Elimination)
        return backend
    from algebras.engine.plain import PlainBackend

    return PlainBackend(setting)
