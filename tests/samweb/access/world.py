"""One of everything that a route can name, made through the API. All its text holds markup."""

import json

from django.contrib.auth.tokens import default_token_generator
from django.utils.http import urlsafe_base64_encode
from rest_framework.test import APIClient

from samweb.accounts import addresses, invitations, teams
from samweb.accounts.creating import create_user
from samweb.accounts.model_editors import set_model_editor
from samweb.accounts.models import Role, Team
from samweb.accounts.tokens import issue_token
from samweb.planning.kinds import KINDS
from samweb.planning.models import Job
from tests.markup import TEXT, marked_model, marked_process
from tests.samweb.inputs import upload
from tests.samweb.modeling.steps import publish, read
from tests.samweb.reviews.shared import call

SECRET = "Confidential"
"""In all that belongs to the team."""
PRIVATE_TEXT = f"{TEXT} {SECRET}"
FACT = "CQ.archiving:archived"

# The author is an editor who made the team's things. The reviewer is asked for a review.
ROLES = {role: role for role in Role.values} | {"author": "editor"}
CALLERS = ("anonymous", "outsider", "admin", "modeler", *ROLES)


class World:
    """`ids` fills the addresses and bodies of the rules."""

    def __init__(self):
        names = (*CALLERS[1:], "bystander")
        self.users = {
            each: create_user(each, "a password", admin=each == "admin") for each in names
        }
        self._sessions, self.ids = {}, {}
        # A new client would load the middleware again, and that lists all static files.
        self._clients = {caller: APIClient() for caller in CALLERS}
        for name, user in self.users.items():
            client = APIClient()
            client.force_login(user)
            self._sessions[name] = client.session.session_key
        self._add_people()
        self._add_models()
        self._add_processes()
        self._add_review()

    def client(self, caller):
        """As just after logging in."""
        client = self._clients[caller]
        client.cookies.clear()
        if caller != "anonymous":
            client.cookies["sessionid"] = self._sessions[caller]
        return client

    def _make(self, name, caller, path, /, **body):
        made = call(self.client(caller), "post", path.format(**self.ids), 201, **body)
        self.ids[name] = made["id"]
        return made

    def _add_people(self):
        author, bystander = self.users["author"], self.users["bystander"]
        self._make("empty_team", "owner", "teams/", name=PRIVATE_TEXT)
        self._make("team", "owner", "teams/", name=PRIVATE_TEXT)
        for team in Team.objects.all():
            for name, role in (ROLES | {"bystander": "viewer"}).items():
                teams.set_role(self.users["owner"], team, self.users[name], Role(role))
        self._make("invitation", "owner", "teams/{team}/invitations/", note=PRIVATE_TEXT)
        open_invitation, key = invitations.invite(self.users["admin"], None, note=TEXT)
        issue_token(author, TEXT)
        set_model_editor(self.users["admin"], self.users["modeler"], True)
        self.ids |= {
            "modeler": self.users["modeler"].pk,
            "bystander": bystander.pk,
            "server_invitation": open_invitation.pk,
            "key": key,
            "address_key": addresses.key_for(author, "author@example.org"),
            "token": author.tokens.get().pk,
            "uid": urlsafe_base64_encode(str(bystander.pk).encode()),
            "reset": default_token_generator.make_token(bystander),
        }

    def _add_models(self):
        admin, model = self.client("admin"), marked_model()
        self.ids["unused_model"] = publish(admin, json.dumps(model).encode())
        model["objects"][0]["actions"].reverse()
        self.ids["model"] = publish(admin, json.dumps(model).encode())
        self.ids["import"] = read(admin, json.dumps(marked_model()).encode())["id"]
        rule = {"name": TEXT, "must": "reachable", "statuses": [FACT]}
        self._make("rule", "author", "models/{model}/rules/", **rule)
        for kind in KINDS.keys() - {"import"}:
            job = Job.objects.create(owner=self.users["author"], kind=kind, question={})
            self.ids[f"{kind}_job"] = job.pk

    def _add_processes(self):
        author, xml = self.client("author"), marked_process(PRIVATE_TEXT)
        fields = {"name": PRIVATE_TEXT, "model": self.ids["model"]}
        self._make("private", "author", "processes/", **fields)
        fields |= {"team": self.ids["team"], "file": upload(xml.encode(), "process.bpmn")}
        self.ids["process"] = author.post("/api/v1/processes/", fields).json()["id"]
        path = f"processes/{self.ids['process']}/"
        self.ids["xml"] = marked_process(f"{PRIVATE_TEXT} 2")
        call(author, "put", path, base_revision=1, xml=self.ids["xml"])
        call(author, "patch", f"{path}revisions/1/", name=PRIVATE_TEXT)
        conflict = call(author, "put", path, 409, base_revision=1, xml=marked_process(SECRET))
        self.ids["submission"] = conflict["submission"]["id"]

    def _add_review(self):
        request = {"reviewers": ["reviewer"], "note": PRIVATE_TEXT}
        self._make("review", "author", "processes/{process}/reviews/", **request)
        comment = {"text": f"{PRIVATE_TEXT} @viewer", "element": "Step_1"}
        thread = self._make("thread", "author", "processes/{process}/threads/", **comment)
        self.ids["comment"] = thread["comments"][0]["id"]
        self.ids["item"] = self.users["viewer"].inbox.get().pk
