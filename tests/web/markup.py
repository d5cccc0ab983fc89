"""Reading a page without a browser."""

import html
import re

from starlette.datastructures import QueryParams

PISTON = "fluid=mineral+oil&temp=-20..80&pressure=100&gland=piston&bore=50"


def text_of(markup):
    return " ".join(
        html.unescape(
            re.sub(r"<[^>]+>", " ", re.sub(r"</?a\b[^>]*>(?!<)|</a>", "", markup))
        ).split()
    )


def links_of(markup):
    return [html.unescape(each) for each in re.findall(r'href="(/[^"#]*)', markup)]


def link_named(page, words):
    return html.unescape(re.search(rf'href="([^"#]*)[^"]*"[^>]*>{words}', page)[1])


def examples_of(page):
    return links_of(re.search(r'<ul class="(examples|questions)">.*?</ul>', page, re.S)[0])


def asked_by(link):
    return dict(QueryParams(link.partition("?")[2]))
