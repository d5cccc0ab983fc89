"""Judging the seals of an equipment list: what is installed, and what would be best."""

from rules.batch.assessing import assess, pose
from rules.batch.codes import with_codes
from rules.batch.model import Assessment, Installed, Posed, Site, UnknownName, UnknownNamesError
from rules.batch.screening import screen, substances_in, telling_notes

__all__ = [
    "Assessment",
    "Installed",
    "Posed",
    "Site",
    "UnknownName",
    "UnknownNamesError",
    "assess",
    "pose",
    "screen",
    "substances_in",
    "telling_notes",
    "with_codes",
]
