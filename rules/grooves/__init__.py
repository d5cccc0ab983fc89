"""Designing O-ring grooves and judging existing ones."""

from rules.grooves.check import check_groove
from rules.grooves.design import design_grooves
from rules.grooves.fitting import fit_rings
from rules.grooves.model import GLANDS, Check, Groove, GrooveDesign, GrooveService
from rules.grooves.requests import CheckRequest, DesignRequest, read_request

__all__ = [
    "GLANDS",
    "Check",
    "CheckRequest",
    "DesignRequest",
    "Groove",
    "GrooveDesign",
    "GrooveService",
    "check_groove",
    "design_grooves",
    "fit_rings",
    "read_request",
]
