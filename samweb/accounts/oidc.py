"""Speaking OpenID Connect with the identity provider, in the ways that real ones differ."""

import logging
from base64 import b64encode
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from urllib.parse import quote

from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import DjangoOAuth2App, OAuth
from django.http import HttpRequest, HttpResponse
from joserfc.errors import JoseError
from requests import JSONDecodeError, RequestException

from planner.errors import InputError
from samweb.environment import IdentityProvider

Claims = Mapping[str, Any]

_VOUCHERS = ("email_verified", "xms_edov")
"""Claims that call an address verified. Entra has only the second."""

logger = logging.getLogger(__name__)


def redirect(provider: IdentityProvider, request: HttpRequest, way_back: str) -> HttpResponse:
    with _client(provider) as client:
        response: HttpResponse = client.authorize_redirect(request, way_back)
    return response


def verified_claims(provider: IdentityProvider, request: HttpRequest) -> Claims:
    """Those of the ID token, filled up from UserInfo. `email_verified` is always a Boolean.

    Authlib checks the state, the nonce, and the ID token's signature and age.
    """
    issuers = [provider.issuer.rstrip("/") + end for end in ("", "/")]
    expected = {
        "iss": {"essential": True, "values": issuers},
        "aud": {"essential": True, "values": [provider.client_id]},
    }
    with _client(provider) as client:
        token = client.authorize_access_token(request, claims_options=expected)
        if "id_token" not in token:
            raise AuthlibBaseError("the answer has no ID token")
        signed, asked = token["userinfo"], _user_info(client, token)
    # What vouches for one address says nothing of another.
    verified = [each["email"] for each in (signed, asked) if _has_verified_address(each)]
    address = {"email": verified[0]} if verified else {}
    return {**asked, **signed, **address, "email_verified": bool(verified)}


def _has_verified_address(claims: Claims) -> bool:
    vouched = any(str(claims.get(name)).lower() in ("true", "1") for name in _VOUCHERS)
    return vouched and bool(claims.get("email"))


def _user_info(client: Any, token: Mapping[str, Any]) -> Claims:
    """Empty if it cannot be had, since the ID token is enough to log in."""
    if not client.server_metadata.get("userinfo_endpoint"):
        return {}
    try:
        claims: Claims = client.userinfo(token=token)
    except (AuthlibBaseError, RequestException, TypeError, ValueError) as error:
        logger.warning("The provider's UserInfo cannot be read: %r", error)
        return {}
    if claims.get("sub") != token["userinfo"]["sub"]:
        logger.warning("The provider's UserInfo is about someone else, and is not used.")
        return {}
    return claims


def _encoded_basic(
    client: Any, method: str, uri: str, headers: dict[str, str], body: str
) -> tuple[str, dict[str, str], str]:
    """`client_secret_basic` as in RFC 6749, 2.3.1. Authlib's own leaves out the encoding."""
    pair = f"{quote(client.client_id, safe='')}:{quote(client.client_secret, safe='')}"
    headers["Authorization"] = f"Basic {b64encode(pair.encode()).decode()}"
    return uri, headers, body


class _Client(DjangoOAuth2App):
    def fetch_access_token(self, redirect_uri: str | None = None, **kwargs: Any) -> Any:
        """Tries each way to present the secret: discovery does not say which one a client has."""
        fetch: Callable[..., Any] = super().fetch_access_token
        refusals = []
        for method in self._ways_to_authenticate():
            self.client_kwargs["token_endpoint_auth_method"] = method
            try:
                return fetch(redirect_uri=redirect_uri, **kwargs)
            except (AuthlibBaseError, JSONDecodeError) as error:
                refusals.append(str(error))
                if getattr(error, "error", "") == "invalid_grant":
                    break
        raise AuthlibBaseError("no token", "; ".join(dict.fromkeys(refusals)))

    def _ways_to_authenticate(self) -> list[Any]:
        offered = self.server_metadata.get("token_endpoint_auth_methods_supported") or []
        if "client_secret_post" in offered and "client_secret_basic" not in offered:
            return ["client_secret_post"]
        pair = f"{self.client_id}{self.client_secret}"
        # Some providers do not decode.
        unencoded = ["client_secret_basic"] if pair.isascii() and quote(pair, "") != pair else []
        return [_encoded_basic, "client_secret_post", *unencoded]


@contextmanager
def _client(provider: IdentityProvider) -> Iterator[Any]:
    """Made anew each time, so that it follows changes to the provider's keys and addresses."""
    client = OAuth().register(
        "sso",
        client_cls=_Client,
        client_id=provider.client_id,
        client_secret=provider.client_secret,
        server_metadata_url=f"{provider.issuer.rstrip('/')}/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid profile email",
            "code_challenge_method": "S256",
            "default_timeout": 10,
        },
    )
    try:
        _check_issuer(provider, client.load_server_metadata().get("issuer"))
        yield client
    except (AuthlibBaseError, JoseError, RequestException) as error:
        logger.warning("Single sign-on failed: %r", error)
        raise InputError(
            f"You were not logged in with {provider.name}. "
            "Try again. If that fails too, the server's log has the cause."
        ) from error


def _check_issuer(provider: IdentityProvider, stated: object) -> None:
    if str(stated).rstrip("/") != provider.issuer.rstrip("/"):
        fault = f"SAMWEB_OIDC_ISSUER is “{provider.issuer}”, but the provider says “{stated}”."
        logger.warning("Single sign-on failed: %s", fault)
        raise InputError(
            f"You cannot log in with {provider.name}. Tell your administrator: {fault}"
        )
