"""Measuring and gauging involute splines to GOST 6528-53."""

from rules.splines.gauges import control_plug, limit_gauges, plug_gauge
from rules.splines.pins import measure, pin_limits

__all__ = ["control_plug", "limit_gauges", "measure", "pin_limits", "plug_gauge"]
