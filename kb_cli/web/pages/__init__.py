"""The HTML pages. They work without JavaScript, and their addresses hold the whole question."""

from starlette.routing import Route

from kb_cli.web.pages import diagnosis, documents, equipment, grooves, matrix, query, selector
from kb_cli.web.pages.builder import SUGGEST_ROUTE, plain_page
from kb_cli.web.pages.navigation import path_of
from kb_cli.web.pages.rendering import UNITS_ROUTE, error_page
from sealkb.commands import COMMANDS

__all__ = ["ROUTES", "error_page"]

_MODULES = (selector, grooves, equipment, diagnosis, documents, matrix, query)
ROUTES: list[Route] = [route for module in _MODULES for route in module.ROUTES]
ROUTES += (UNITS_ROUTE, SUGGEST_ROUTE)
_OWN = {route.path for route in ROUTES}
ROUTES += (plain_page(c) for c in COMMANDS.values() if c.page and path_of(c.name) not in _OWN)
