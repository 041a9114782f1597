"""Any table's rows as JSON values, and back."""

import base64
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

_ROWS_AT_ONCE = 100


@dataclass(frozen=True)
class Table:
    model: type[models.Model]

    @property
    def name(self) -> str:
        return self.model._meta.db_table

    @property
    def _fields(self) -> list["models.Field[Any, Any]"]:
        return list(self.model._meta.local_concrete_fields)

    def rows(self) -> Iterator[dict[str, Any]]:
        names = [field.attname for field in self._fields]
        for row in self.model._base_manager.order_by("pk").values(*names).iterator(_ROWS_AT_ONCE):
            yield {name: _to_json(value) for name, value in row.items()}

    def fill(self, rows: Iterable[dict[str, Any]]) -> int:
        """Returns the number of rows. It uses SQL, since saving a model sets its time stamps."""
        fields, quoted = self._fields, connection.ops.quote_name
        columns = ", ".join(quoted(str(field.column)) for field in fields)
        places = ", ".join(["%s"] * len(fields))
        insert = f"INSERT INTO {quoted(self.name)} ({columns}) VALUES ({places})"
        values = (_values(row, fields) for row in rows)
        count = 0
        with connection.cursor() as cursor:
            cursor.execute(f"DELETE FROM {quoted(self.name)}")
            while batch := list(islice(values, _ROWS_AT_ONCE)):
                cursor.executemany(insert, batch)
                count += len(batch)
        return count

    def last_id(self) -> int | None:
        """The highest that was ever given out. An old link must never lead to a new row."""
        if (key := self.model._meta.auto_field) is None:
            return None
        with connection.cursor() as cursor:
            if connection.vendor == "sqlite":
                cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [self.name])
            else:
                query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
                cursor.execute(query, [self.name, key.column])
            return cursor.fetchone()[0] or None

    def continue_after(self, last_id: int | None) -> None:
        if (key := self.model._meta.auto_field) is None or last_id is None:
            return
        with connection.cursor() as cursor:
            if connection.vendor == "sqlite":
                cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [self.name])
                cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [self.name, last_id])
            else:
                query = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
                cursor.execute(query, [self.name, key.column, last_id])


def tables_after(migrations: Sequence[tuple[str, str]], loader: MigrationLoader) -> list[Table]:
    """As those migrations left them, whatever the models look like today."""
    apps = loader.project_state(migrations).apps
    found = apps.get_models(include_auto_created=True)
    return [Table(model) for model in found if model._meta.managed and not model._meta.proxy]


def _to_json(value: object) -> object:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, str | int | float | list | dict | None):
        return value
    return str(value)


def _values(row: dict[str, Any], fields: list["models.Field[Any, Any]"]) -> list[Any]:
    values = [_for_database(field, row[field.attname]) for field in fields]
    if len(row) > len(fields):
        unknown = min(row.keys() - {field.attname for field in fields})
        raise ValueError(f"the table has no column '{unknown}'")
    return values


def _for_database(field: "models.Field[Any, Any]", value: object) -> Any:
    if value is None and field.null:
        return None
    return field.get_db_prep_value(field.to_python(value), connection)
