"""Toleranced dimensions: ISO 286 fits, and sizes written as on a drawing."""

from rules.fits.dimension import Dimension, Range, Span, toleranced
from rules.fits.iso286 import fit
from rules.fits.mating import Mating, parse_fit
from rules.fits.notation import parse_dimension

__all__ = [
    "Dimension",
    "Mating",
    "Range",
    "Span",
    "fit",
    "parse_dimension",
    "parse_fit",
    "toleranced",
]
