"""What can be wrong with an algebra or its use."""


class AlgebraError(ValueError):
    """There is no such algebra, or these objects do not belong together."""
