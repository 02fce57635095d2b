"""Long runs and many runs: checkpoints and sweeps."""

from algebras.runs.checkpoint import load
from algebras.runs.storage import CheckpointError
from algebras.runs.sweeps import Outcome, sweep

__all__ = ["CheckpointError", "Outcome", "load", "sweep"]
