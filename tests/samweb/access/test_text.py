"""Markup, quotes and a leading = stay text in each page, export and e-mail.

tests/browser/test_text.py looks at what scripts draw.
"""

import csv
import io
import json
import re
import zipfile

import openpyxl
import pytest
from django.contrib import admin
from django.urls import reverse
from lxml import etree, html

from planner.formats import Source, read_model
from samweb.accounts.models import User
from samweb.catalog.exporting import FORMATS
from tests.markup import TEXT
from tests.samweb.access.rules import REQUESTS
from tests.samweb.access.world import PRIVATE_TEXT
from tests.samweb.accounts.conftest import mailed
from tests.samweb.reviews.shared import call, decide

__all__ = ["mailed"]

pytestmark = pytest.mark.django_db

PAGES = {
    line.split(maxsplit=1)[1]: rule.may - {"anonymous"}
    for line, _, rule in REQUESTS
    if line.startswith("GET") and not re.search("/api/|/export/|/healthz|/metrics|/sso/", line)
}


def text_of(response):
    page = html.fromstring(response.text)
    assert page.xpath("//*[@data-injected]") == []
    text = " ".join(page.xpath("//text() | //@*"))
    assert "&lt;" not in text, "escaped twice"
    return text


def exported(world, kind):
    return world.client("viewer").get(f"/api/v1/models/{world.ids['model']}/export/{kind}/")


@pytest.mark.parametrize("address", PAGES)
def test_pages(world, address):
    for caller in PAGES[address]:
        text_of(world.client(caller).get(address.format(**world.ids), follow=True))
    text_of(world.client(caller).get(address.format(**world.ids), {"q": TEXT}, follow=True))


@pytest.mark.parametrize(
    "address",
    ["/", "/inbox/", "/teams/", "/models/", "/processes/{process}/", "/reviews/{review}/"],
)
def test_the_text_is_shown_whole(world, address):
    assert TEXT in text_of(world.client("reviewer").get(address.format(**world.ids)))


@pytest.mark.parametrize(
    ("address", "body"),
    [
        ("/processes/{process}/archive/", {}),
        ("/teams/{team}/delete/", {}),
        ("/teams/{team}/members/", {"user": TEXT, "role": "viewer"}),
    ],
)
def test_confirmations_and_refusals(world, address, body):
    page = world.client("owner").post(address.format(**world.ids), body, follow=True)
    assert TEXT in text_of(page)


def test_the_admin_site(world):
    for model in admin.site._registry:
        route = f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist"
        text_of(world.client("admin").get(reverse(route)))


@pytest.mark.parametrize("below", ["original/", "revisions/1/file/"])
def test_bpmn_files(world, below):
    file = world.client("viewer").get(f"/api/v1/processes/{world.ids['process']}/{below}")
    assert etree.fromstring(file.content).xpath("//*[@id='Step_1']/@name") == [PRIVATE_TEXT]
    assert re.fullmatch(
        r"""attachment; filename(="([^"\\/]|\\")+"|\*=utf-8''\S+)""", file["Content-Disposition"]
    )


@pytest.mark.parametrize("kind", FORMATS)
def test_a_model_comes_back_from_each_export(world, kind):
    file = exported(world, kind)
    name = re.search(r"\.\w+(?=\"?$)", file["Content-Disposition"])[0]
    model = read_model(Source(f"model{name}", file.content)).model
    assert len(model.actions) == len(
        json.loads(exported(world, "json").text)["objects"][0]["actions"]
    )
    if kind != "pddl":
        assert all(action.name.startswith(TEXT) for action in model.actions)


def test_no_cell_of_a_workbook_is_a_formula(world):
    book = openpyxl.load_workbook(io.BytesIO(exported(world, "xlsx").content))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if TEXT in str(cell.value)} == {"s"}


def test_no_field_of_a_csv_file_is_a_formula(world):
    data = exported(world, "csv").content
    files = [data]
    if zipfile.is_zipfile(io.BytesIO(data)):
        files = [each.read_bytes() for each in zipfile.Path(io.BytesIO(data)).iterdir()]
    rows = (row for file in files for row in csv.reader(io.StringIO(file.decode("utf-8-sig"))))
    assert {field[0] for row in rows for field in row if TEXT in field} == {"'"}


def test_mail_is_plain_text(world, mailed):
    User.objects.update(email="someone@example.org")
    author, reviewer, ids = world.client("author"), world.client("reviewer"), world.ids
    process = f"processes/{ids['process']}/"

    def act():
        call(author, "patch", process, name=f"{TEXT}\r\nBcc: other@example.org")
        decide(reviewer, f"reviews/{ids['review']}/", "request_changes", comment=TEXT)
        call(reviewer, "post", f"threads/{ids['thread']}/comments/", 201, text=f"{TEXT} @owner")
        call(author, "post", f"{process}reviews/", 201, reviewers=["reviewer"], note=TEXT)

    sent = [each.message() for each in mailed(act)]
    assert len(sent) == 4
    for message in sent:
        assert (message.get_content_type(), message["Bcc"]) == ("text/plain", None)
        assert f"\n> {TEXT}" in message.get_payload(decode=True).decode()
