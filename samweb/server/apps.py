from django.apps import AppConfig

from samweb.server.unstorable import let_huge_keys_match_nothing


class ServerConfig(AppConfig):
    name = "samweb.server"

    def ready(self) -> None:
        let_huge_keys_match_nothing()
