"""Typeset formulas and pictures, for notebooks and papers."""
