"""The application that the web server runs."""

import os
import sys
import warnings

import django
from channels.routing import ProtocolTypeRouter

from samweb.server.body_limit import BodyLimit
from samweb.server.handler import OneTripHandler

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "samweb.settings")
# WhiteNoise reads files synchronously, which does no harm for a few small ones.
warnings.filterwarnings("ignore", "StreamingHttpResponse must consume synchronous iterators")
# Each query gives up the interpreter. Beside a long import, it would wait 5 ms to get it back.
sys.setswitchinterval(0.0005)

django.setup(set_prefix=False)
_http = BodyLimit(OneTripHandler())

from samweb.live import routing  # noqa: E402 (it needs the models, which are loaded by now)

application = ProtocolTypeRouter({"http": _http, "websocket": routing.application})
