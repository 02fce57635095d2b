"""Completion on coded polynomials: dicts from words to coefficients, with letter i as chr(i).

Nothing here is public. `run` is the algorithm; `plain` and `native` do its inner loops.
"""
