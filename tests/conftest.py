from tests.postgres import postgres
from tests.stack import stack

__all__ = ["postgres", "stack"]
