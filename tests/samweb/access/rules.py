"""Who may use each route. A request is a method and an address, and may come with a body.

A caller who `may` must succeed. One who only `sees` the thing gets 403, and anyone else 404.
Without a login, the answer is 401 or the login page.
"""

import json
from dataclasses import dataclass

from tests.markup import marked_model, marked_process
from tests.samweb.access.world import CALLERS, FACT, ROLES


@dataclass(frozen=True)
class Rule:
    may: frozenset[str]
    sees: frozenset[str]


def only(*callers, sees=()):
    return Rule(frozenset(callers), frozenset(sees))


USERS = CALLERS[1:]
ANYONE = only(*CALLERS)
ANY_USER = only(*USERS)
ADMINS = only("admin", sees=USERS)
MODEL_EDITORS = only("admin", "modeler", sees=USERS)
MEMBERS = only(*ROLES)
REVIEWERS = only("reviewer", "editor", "author", "owner", sees=ROLES)
EDITORS = only("editor", "author", "owner", sees=ROLES)
OWNERS = only("owner", sees=ROLES)
ITS_AUTHOR = only("author")

NAME = {"name": "New"}
TEXT = {"text": "New"}
MODEL = {"model": "{model}"}
MODEL_FILE = {"file": json.dumps(marked_model()).encode()}
NEW_MEMBER = {"user": "outsider", "role": "viewer"}
JOBS = {
    "plans": ("plan", MODEL | {"goal": [FACT]}),
    "menus": ("menu", MODEL | {"object": "CQ"}),
    "impacts": ("impact", MODEL),
    "moves": ("move", MODEL),
    "findings": ("findings", MODEL),
    "occurrences": ("occurrence", MODEL | {"statuses": [FACT]}),
    "rule-checks": ("rule check", MODEL),
}
PROCESS_JOBS = {
    "rescues": ("rescue", {"process": "{process}"}),
    "compositions": ("composition", {"process": "{process}"}),
    "composition-menus": ("step menu", {"process": "{process}", "element": "Step_1"}),
}
DRAFT_JOBS = {
    "draft-findings": ("draft findings", {"draft": "{import}"}),
    "draft-plans": ("draft plan", {"draft": "{import}", "goal": [FACT]}),
}
ALL_JOBS = JOBS | PROCESS_JOBS | DRAFT_JOBS

ACCOUNTS = {
    ANYONE: [
        "GET /healthz",
        "GET /metrics",
        "GET /help/",
        "GET /help/guide/teams/",
        "GET /accounts/login/",
        "POST /accounts/login/",
        "PUT /accounts/login/",
        "GET /accounts/reset/",
        "POST /accounts/reset/",
        "GET /accounts/reset/{uid}/{reset}/",
        "POST /accounts/reset/{uid}/{reset}/",
        "PUT /accounts/reset/{uid}/{reset}/",
        # Django redirects any method, to take the key out of the address.
        "PATCH /accounts/reset/{uid}/{reset}/",
        "DELETE /accounts/reset/{uid}/{reset}/",
        "GET /join/{key}/",
        "POST /join/{key}/",
        "POST /accounts/sso/",
        "GET /accounts/sso/callback/",
    ],
    ANY_USER: [
        "GET /api/v1/schema/",
        "GET /accounts/",
        "POST /accounts/",
        "POST /accounts/logout/",
        "GET /accounts/password/",
        "POST /accounts/password/",
        "PUT /accounts/password/",
        "GET /accounts/tokens/",
        ("POST /accounts/tokens/", NAME),
        "POST /accounts/sso/connect/",
        "POST /accounts/sso/disconnect/",
    ],
    ITS_AUTHOR: [
        "POST /accounts/tokens/{token}/revoke/",
        "GET /accounts/address/{address_key}/",
        "POST /accounts/address/{address_key}/",
    ],
    ADMINS: [
        "GET /audit/",
        "GET /model-editors/",
        ("POST /model-editors/", {"user": "outsider"}),
        "POST /model-editors/{modeler}/remove/",
        "GET /invitations/",
        "POST /invitations/",
        "POST /invitations/{server_invitation}/revoke/",
    ],
}

TEAMS = {
    ANY_USER: [
        "GET /teams/",
        ("POST /teams/new/", NAME),
        "GET /api/v1/teams/",
        ("POST /api/v1/teams/", NAME),
    ],
    MEMBERS: [
        "GET /teams/{team}/",
        "GET /teams/{team}/policy/",
        "GET /api/v1/teams/{team}/",
        "GET /api/v1/teams/{team}/policy/",
        "GET /api/v1/teams/{team}/members/",
    ],
    OWNERS: [
        ("POST /teams/{team}/rename/", NAME),
        "POST /teams/{empty_team}/delete/",
        ("POST /teams/{team}/members/", NEW_MEMBER),
        ("POST /teams/{team}/members/{bystander}/role/", {"role": "editor"}),
        "POST /teams/{team}/members/{bystander}/remove/",
        "GET /teams/{team}/invitations/",
        "POST /teams/{team}/invitations/",
        "POST /teams/{team}/invitations/{invitation}/revoke/",
        "GET /teams/{team}/audit/",
        ("POST /teams/{team}/policy/", {"approvals": 2}),
        ("PATCH /api/v1/teams/{team}/policy/", {"approvals": 2}),
        ("PATCH /api/v1/teams/{team}/", NAME),
        "DELETE /api/v1/teams/{empty_team}/",
        ("POST /api/v1/teams/{team}/members/", NEW_MEMBER),
        ("PATCH /api/v1/teams/{team}/members/bystander/", {"role": "editor"}),
        "DELETE /api/v1/teams/{team}/members/bystander/",
        "GET /api/v1/teams/{team}/invitations/",
        "POST /api/v1/teams/{team}/invitations/",
        "DELETE /api/v1/teams/{team}/invitations/{invitation}/",
    ],
    only("viewer", "owner", sees=ROLES): ["DELETE /api/v1/teams/{team}/members/viewer/"],
}

MODELS = {
    ANY_USER: [
        "GET /models/",
        "GET /models/{model}/",
        "GET /models/{model}/objects/CQ/",
        "GET /models/{model}/findings/",
        "GET /models/{model}/rules/",
        "GET /models/{model}/versions/",
        "GET /models/{model}/changes/",
        "GET /models/{model}/outdated/",
        "GET /models/{model}/export/json/",
        "GET /api/v1/drafts/",
        "GET /api/v1/models/",
        "GET /api/v1/models/template/csv/",
        "GET /api/v1/models/{model}/",
        "GET /api/v1/models/{model}/actions/",
        "GET /api/v1/models/{model}/objects/",
        "GET /api/v1/models/{model}/objects/CQ/",
        "GET /api/v1/models/{model}/objects/CQ/life-cycles/",
        "GET /api/v1/models/{model}/export/json/",
        "GET /api/v1/models/{model}/rules/",
        (
            "POST /api/v1/models/{model}/rules/",
            {"must": "reachable", "statuses": ["CQ.approval:granted"]},
        ),
        *((f"POST /api/v1/{route}/", question) for route, (_, question) in JOBS.items()),
    ],
    ITS_AUTHOR: [
        *(f"GET /api/v1/{route}/{{{kind}_job}}/" for route, (kind, _) in ALL_JOBS.items()),
        *(f"POST /api/v1/{route}/{{{kind}_job}}/cancel/" for route, (kind, _) in ALL_JOBS.items()),
    ],
    only("author", "admin", sees=USERS): ["DELETE /api/v1/models/{model}/rules/{rule}/"],
    ADMINS: [
        "POST /models/{unused_model}/delete/",
        ("POST /api/v1/models/", MODEL_FILE),
        "DELETE /api/v1/models/{unused_model}/",
    ],
    MODEL_EDITORS: [
        "GET /models/import/",
        ("POST /models/import/", MODEL_FILE),
        ("POST /models/new/", NAME),
        "POST /models/{model}/edit/",
        "POST /models/{model}/relabel/",
        ("POST /api/v1/imports/", MODEL_FILE),
        ("POST /api/v1/drafts/", MODEL),
    ],
    only("admin", "modeler"): [
        "GET /models/import/{import}/",
        "GET /models/drafts/{import}/",
        "POST /models/drafts/{import}/discard/",
        "GET /api/v1/drafts/{import}/",
        ("PATCH /api/v1/drafts/{import}/", NAME),
        "DELETE /api/v1/drafts/{import}/",
        "GET /api/v1/drafts/{import}/content/",
        ("PATCH /api/v1/drafts/{import}/content/", {"revision": 0, "changed": []}),
        ("POST /api/v1/drafts/{import}/formulas/", {"object": "CQ", "pre": FACT}),
        "POST /api/v1/drafts/{import}/publish/",
        *((f"POST /api/v1/{route}/", question) for route, (_, question) in DRAFT_JOBS.items()),
        ("POST /api/v1/impacts/", {"draft": "{import}"}),
    ],
    only("admin"): [
        "GET /api/v1/imports/{import}/",
        ("PATCH /api/v1/imports/{import}/", NAME),
        "DELETE /api/v1/imports/{import}/",
        "GET /api/v1/imports/{import}/objects/",
        "GET /api/v1/imports/{import}/objects/CQ/",
        "POST /api/v1/imports/{import}/cancel/",
        "POST /api/v1/imports/{import}/publish/",
    ],
    MEMBERS: [("POST /api/v1/impacts/", MODEL | {"process": "{process}"})],
}

PROCESSES = {
    ANY_USER: [
        "GET /",
        ("POST /processes/new/", NAME),
        "GET /processes/import/",
        ("POST /processes/import/", {"file": marked_process().encode()}),
        "GET /api/v1/processes/",
        ("POST /api/v1/processes/", NAME),
    ],
    ITS_AUTHOR: [
        "GET /processes/{private}/",
        "GET /api/v1/processes/{private}/",
        "DELETE /api/v1/processes/{private}/",
        "GET /api/v1/processes/{process}/submissions/{submission}/",
    ],
    MEMBERS: [
        "GET /processes/{process}/",
        ("POST /processes/{process}/duplicate/", NAME),
        "GET /api/v1/processes/{process}/",
        "POST /api/v1/processes/{process}/duplicate/",
        "GET /api/v1/processes/{process}/submissions/",
        "GET /api/v1/processes/{process}/history/",
        "GET /api/v1/processes/{process}/moves/",
        "GET /api/v1/processes/{process}/comparison/?old=1&new=2",
        "GET /api/v1/processes/{process}/original/",
        "GET /api/v1/processes/{process}/revisions/",
        "GET /api/v1/processes/{process}/revisions/1/",
        "GET /api/v1/processes/{process}/revisions/1/file/",
        "GET /api/v1/processes/{process}/check/",
        ("POST /api/v1/processes/{process}/check/", {"xml": "{xml}"}),
        "GET /api/v1/processes/{process}/convert/?engine=spiff",
        ("POST /api/v1/processes/{process}/convert/", {"xml": "{xml}", "engine": "spiff"}),
        ("POST /api/v1/processes/{process}/statuses/", {"xml": "{xml}", "element": "Step_1"}),
        *((f"POST /api/v1/{route}/", question) for route, (_, question) in PROCESS_JOBS.items()),
    ],
    EDITORS: [
        ("POST /processes/{process}/rename/", NAME),
        "POST /processes/{process}/archive/",
        "POST /processes/{process}/restore/",
        ("POST /api/v1/processes/", NAME | {"team": "{team}"}),
        ("POST /api/v1/processes/{process}/duplicate/", {"team": "{team}"}),
        ("PUT /api/v1/processes/{process}/", {"base_revision": 2, "xml": marked_process("New")}),
        ("PATCH /api/v1/processes/{process}/", NAME),
        ("POST /api/v1/processes/{process}/undo/", {"before": "{xml}", "after": "{xml}"}),
        ("PATCH /api/v1/processes/{process}/revisions/1/", NAME),
        "POST /api/v1/processes/{process}/revisions/1/restore/",
    ],
    only("author", sees=["viewer", "reviewer"]): [
        ("POST /api/v1/processes/{process}/submissions/{submission}/choice/", {"keep": "mine"})
    ],
    OWNERS: [
        "POST /processes/{process}/move/",
        "POST /processes/{process}/delete/",
        ("PATCH /api/v1/processes/{process}/", {"team": None}),
        "DELETE /api/v1/processes/{process}/",
    ],
}

REVIEWS = {
    ANY_USER: ["GET /inbox/", "POST /inbox/{item}/done/", "GET /api/v1/inbox/"],
    only("viewer"): ["DELETE /api/v1/inbox/{item}/"],
    MEMBERS: [
        "GET /reviews/{review}/",
        "GET /processes/{process}/approved/",
        "GET /processes/{process}/handbook/",
        "GET /api/v1/processes/{process}/handbook/docx/",
        "GET /api/v1/processes/{process}/handbook/xlsx/?revision=1",
        "GET /api/v1/processes/{process}/people/",
        "GET /api/v1/processes/{process}/threads/",
        "GET /api/v1/processes/{process}/reviews/",
        "GET /api/v1/processes/{process}/review-status/",
        "GET /api/v1/reviews/{review}/",
        "GET /api/v1/reviews/{review}/findings/",
        "GET /api/v1/reviews/{review}/elements/",
    ],
    REVIEWERS: [
        ("POST /api/v1/processes/{process}/threads/", TEXT),
        ("PUT /api/v1/threads/{thread}/", {"resolved": True}),
        ("POST /api/v1/threads/{thread}/comments/", TEXT),
    ],
    EDITORS: [("POST /api/v1/processes/{process}/reviews/", {"reviewers": ["reviewer"]})],
    only("reviewer", sees=ROLES): [
        ("POST /api/v1/reviews/{review}/decisions/", {"decision": "approve"})
    ],
    only("author", sees=ROLES): [("PUT /api/v1/comments/{comment}/", TEXT)],
    only("author", "owner", sees=ROLES): [
        "POST /api/v1/reviews/{review}/withdrawal/",
        "DELETE /api/v1/comments/{comment}/",
    ],
}

LIVE = {"/live/processes/{process}/": MEMBERS, "/live/processes/{private}/": ITS_AUTHOR}

REQUESTS = [
    (*(request if isinstance(request, tuple) else (request, {})), rule)
    for table in (ACCOUNTS, TEAMS, MODELS, PROCESSES, REVIEWS)
    for rule, requests in table.items()
    for request in requests
]
