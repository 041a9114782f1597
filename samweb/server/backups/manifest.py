"""What a backup says about itself. Later releases must read every format that was released."""

import json
from dataclasses import asdict, dataclass, fields

from planner.errors import InputError

FORMAT = "samweb-backup/1"
MANIFEST = "manifest.json"


@dataclass(frozen=True)
class Manifest:
    samweb: str
    """The release that wrote the backup."""
    created: str
    migrations: list[tuple[str, str]]
    rows: dict[str, int]
    last_ids: dict[str, int | None]
    secret_key: str | None

    def to_json(self) -> str:
        return json.dumps({"format": FORMAT, **asdict(self)}, indent=1)

    @classmethod
    def from_json(cls, data: bytes) -> "Manifest":
        """Keys that it does not know are ignored, so that a release may add some."""
        given = json.loads(data)
        if not isinstance(given, dict) or not str(given.get("format")).startswith("samweb-backup/"):
            raise InputError(f"this is no backup of samweb: its {MANIFEST} is another program's")
        if given["format"] != FORMAT:
            raise too_new(given["samweb"], f"the format {given['format']}")
        counts = [*dict(given["rows"]).values(), *filter(None, dict(given["last_ids"]).values())]
        if wrong := [count for count in counts if not isinstance(count, int)]:
            raise ValueError(f"{json.dumps(wrong[0])} is not a whole number")
        given["migrations"] = [(app, name) for app, name in given["migrations"]]
        return cls(**{field.name: given[field.name] for field in fields(cls)})


def too_new(release: str, unknown: str) -> InputError:
    return InputError(f"the backup needs samweb {release} or later, since it has {unknown}")


def member_for(table_name: str) -> str:
    return f"tables/{table_name}.jsonl"
