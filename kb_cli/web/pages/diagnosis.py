"""The page on which a failed ring's symptoms are picked from drawings."""

import sealkb
from kb_cli.web.pages.builder import Asking, form_page
from kb_cli.web.pages.form import Form
from kb_cli.web.pages.looks import ASSEMBLY, CONDITION, Fold, Look
from kb_cli.web.pages.rendering import Context
from sealkb.asking import KnowledgeBase
from sealkb.topics.diagnosis import all_symptoms

_GROOVE = Fold(
    "Groove, as far as it is known",
    "gland rod bore piston groove-diameter outer inner mean perimeter corner-radius depth width "
    f"pressure-from {ASSEMBLY.names}",
)
_ASKING = Asking(
    sealkb.diagnose,
    "Find the cause",
    (_GROOVE, Fold("Requirements for the new ring", " ".join(fold.names for fold in CONDITION))),
    {
        "material": Look(example="NBR 70"),
        "hardness": Look("Shore A when new"),
        "measured": Look("Used ID x section", "26.56x3.75"),
        "ring": Look("Size when new"),
        "motion": Look(blank="not known"),
        "gland": Look(blank="not known"),
        "backup-rings": Look(blank="none, or not known"),
    },
)


def _choices(kb: KnowledgeBase, _form: Form) -> Context:
    looks = {symptom.name: symptom.looks for symptom in all_symptoms(kb)}
    return {"looks": looks, "options": [(name, name) for name in looks]}


def _answer(kb: KnowledgeBase, form: Form) -> Context:
    return {"document": list(_ASKING.ask(kb, form).document())}


ROUTES = [
    form_page(
        "/diagnose",
        "Diagnose a failed ring",
        _ASKING,
        _answer,
        "Nothing is assumed against a cause, not even that the seal is static.",
        {"A swollen EPDM ring in oil": "symptom=swollen&material=EPDM&fluid=mineral oil"},
        "diagnose.html",
        _choices,
    )
]
