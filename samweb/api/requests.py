"""What a view takes from a request."""

from typing import Any

from rest_framework.request import Request
from rest_framework.serializers import Serializer


def validated(shape: type[Serializer[Any]], request: Request) -> dict[str, Any]:
    """The request's body. If it does not have that shape, the answer is 400."""
    serializer = shape(data=request.data)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
