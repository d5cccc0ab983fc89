"""Equipment lists: a row for each seal."""

from ingest.equipment.aliases import AliasFile, read_aliases
from ingest.equipment.choices import ColumnChoices
from ingest.equipment.reading import EquipmentList, read_equipment_list
from ingest.tables.reading import Upload

__all__ = [
    "AliasFile",
    "ColumnChoices",
    "EquipmentList",
    "Upload",
    "read_aliases",
    "read_equipment_list",
]
