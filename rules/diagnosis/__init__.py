"""From a failed ring to its likely causes, and to what to order."""

from rules.diagnosis.diagnosing import Diagnosis, diagnose
from rules.diagnosis.failure import Advice, Failure
from rules.diagnosis.measuring import OriginalSize
from rules.diagnosis.ranking import Cause, Evidence
from rules.diagnosis.symptoms import Symptom, all_symptoms

__all__ = [
    "Advice",
    "Cause",
    "Diagnosis",
    "Evidence",
    "Failure",
    "OriginalSize",
    "Symptom",
    "all_symptoms",
    "diagnose",
]
