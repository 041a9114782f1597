import sys

from django.apps import AppConfig

from planner.recursion import DEEP_STACK
from samweb.server.unstorable import let_huge_keys_match_nothing


class ServerConfig(AppConfig):
    name = "samweb.server"

    def ready(self) -> None:
        let_huge_keys_match_nothing()
        # Views and serializers walk formulas too, and this process is ours.
        sys.setrecursionlimit(max(sys.getrecursionlimit(), DEEP_STACK))
