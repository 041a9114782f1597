"""Schemathesis sends seeded requests, valid and not, to every operation in the OpenAPI schema."""

import re

import hypothesis
import pytest
import requests
import schemathesis
from hypothesis import strategies
from schemathesis import GenerationMode, checks

from tests.samweb.live import Live
from tests.samweb.populating import populate
from tests.stack import Stack

CHECKS = [
    checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]
EXAMPLES = hypothesis.settings(
    max_examples=12,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[hypothesis.Phase.generate],
    suppress_health_check=list(hypothesis.HealthCheck),
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Its own, because things get deleted."""
    with Stack(tmp_path_factory.mktemp("schema")) as stack, Live(stack, populate(stack)) as api:
        yield api


def existing_ids(api):
    """By the word before them in an address. Random ones alone would mostly find nothing."""
    jobs = {
        "plans": {"goal": ["CQ.approval:granted"]},
        "menus": {"object": "CQ"},
        "findings": {},
        "occurrences": {"statuses": ["CQ.approval:granted"]},
        "rule-checks": {},
    }
    ids = {kind: api.ask(kind, model=1, **question)["id"] for kind, question in jobs.items()}
    process = api.get("processes/", params={"q": "Größe"}).json()["results"][0]["id"]
    ids["compositions"] = api.ask("compositions", process=process)["id"]
    files = {"file": api.get("models/1/export/json/").content}
    ids["imports"] = api.post("imports/", files=files).json()["id"]
    api.finished(f"imports/{ids['imports']}/")
    ids["drafts"] = api.post("drafts/", json={"model": 1}).json()["id"]
    return ids | {"processes": process, "members": "reviewer", "objects": "CQ", "export": "json"}


def aim_at_what_exists(case, ids):
    for word, name in re.findall(r"([\w-]+)/{(\w+)}", case.path):
        case.path_parameters[name] = ids.get(word, 1)
    if isinstance(case.body, dict):
        case.body.update({key: 1 for key in ("model", "team", "base_revision") if key in case.body})
        case.body.update({"process": ids["processes"]} if "process" in case.body else {})


def fuzz(operation, session, ids):
    cases = strategies.one_of(*(operation.as_strategy(mode) for mode in GenerationMode))

    @EXAMPLES
    @hypothesis.given(cases, strategies.sampled_from([True, True, False]))
    def send(case, aimed):
        if aimed:
            aim_at_what_exists(case, ids)
        response = case.call(session=session, timeout=60, allow_redirects=False)
        case.validate_response(response, checks=CHECKS)

    send()


def test_no_request_gets_a_server_error_or_an_answer_outside_the_schema(server):
    schema = schemathesis.openapi.from_dict(server.get("schema/?format=json").json())
    login = {"Authorization": server.headers["Authorization"]}
    schema.config.update(base_url=server.root, headers=login)
    schema.config.generation.update(with_security_parameters=False)
    operations = [each.ok() for each in schema.get_all_operations()]
    operations.sort(key=lambda each: (each.method == "delete", -len(each.path)))
    ids, failures = existing_ids(server), {}
    with requests.Session() as session:
        session.trust_env = False
        for operation in operations:
            try:
                fuzz(operation, session, ids)
            except BaseExceptionGroup as group:
                failures[operation.label] = group
    if failures:
        raise BaseExceptionGroup(", ".join(failures), list(failures.values()))
    assert len(operations) > 50
    assert server.get("teams/").status_code == 200
