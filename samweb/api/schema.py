"""What the OpenAPI schema says of every operation."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter

SEARCH = OpenApiParameter("q", str, description="Words that the name must hold.")

_ERROR = {
    "description": "A refusal, with `detail` or with messages for each faulty field.",
    "content": {"application/json": {"schema": {"type": "object"}}},
}


class SchemaWithErrors(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            operation["responses"]["4XX"] = _ERROR
        return operation
