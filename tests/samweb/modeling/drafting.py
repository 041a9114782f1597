"""A draft as the model editor's script works it."""

from samweb.modeling.drafts.content import items


class OpenDraft:
    def __init__(self, client, id_):
        self.client, self.id, self.path = client, id_, f"/api/v1/drafts/{id_}/"
        self._fetch()

    @classmethod
    def start(cls, client, **source):
        return cls(client, client.post("/api/v1/drafts/", source).json()["id"])

    def entry(self, id_):
        return next(entry for _, entry in items(self.objects) if entry["id"] == id_)

    def edit(self, id_, /, **fields):
        self.entry(id_).update(fields)
        return self.save()

    def save(self):
        edit = {"revision": self.revision, "changed": self.objects}
        edit["order"] = [each["id"] for each in self.objects]
        response = self.client.patch(f"{self.path}content/", edit)
        self.revision = (
            response.json()["revision"] if response.status_code == 200 else self.revision
        )
        return response

    def change(self, **changes):
        response = self.client.patch(self.path, changes)
        self._fetch()
        return response

    def publish(self):
        return self.client.post(f"{self.path}publish/", {"revision": self.revision}).json()["id"]

    def _fetch(self):
        answer = self.client.get(f"{self.path}content/").json()
        self.revision, self.objects = answer["revision"], answer["objects"]
