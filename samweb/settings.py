"""Django's settings. docs/settings.md lists the environment variables."""

import os
from urllib.parse import urlsplit

import django_stubs_ext

from planner.limits import MEGABYTE
from planner.options import Options
from samweb import environment, logs, static_files

django_stubs_ext.monkeypatch()

DATA_FOLDER = environment.data_folder()
LIMITS = environment.limits()
MAX_PLANS_PER_MINUTE = environment.count("SAMWEB_MAX_PLANS_PER_MINUTE", 600)
MAX_UNFINISHED_JOBS = environment.count("SAMWEB_MAX_UNFINISHED_JOBS", 200)
PLANNER_OPTIONS = Options(
    strong_cutoff=environment.seconds("SAMWEB_STRONG_CUTOFF", Options.strong_cutoff),
    weak_cutoff=environment.seconds("SAMWEB_WEAK_CUTOFF", Options.weak_cutoff),
)
JOB_DAYS = environment.days("SAMWEB_JOB_DAYS", 7)
EMBEDDED_BROKER = not environment.text("SAMWEB_REDIS_URL")
_redis = environment.redis_address(DATA_FOLDER)
REDIS_URL = _redis.url
REDIS_TIMEOUT = environment.seconds("SAMWEB_REDIS_TIMEOUT", 2)
WEB_PROCESSES = environment.count("SAMWEB_WEB_PROCESSES", 1)
METRICS_TOKEN = environment.secret("SAMWEB_METRICS_TOKEN", 20)

SECRET_KEY = environment.secret("SAMWEB_SECRET_KEY", 50) or DATA_FOLDER.secret_key()
GENERATED_SECRET_KEY = not environment.text("SAMWEB_SECRET_KEY")
SITE_URL = environment.site_url()
ALLOWED_HOSTS = [
    "127.0.0.1",
    "localhost",
    *filter(None, [urlsplit(SITE_URL).hostname]),
    *environment.words("SAMWEB_ALLOWED_HOSTS"),
]
CSRF_TRUSTED_ORIGINS = [SITE_URL] if SITE_URL else []
TRUSTED_PROXIES = environment.networks("SAMWEB_TRUSTED_PROXIES", ["127.0.0.1", "::1"])
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = SECURE_SSL_REDIRECT = SITE_URL.startswith("https://")
SECURE_SSL_HOST = urlsplit(SITE_URL).netloc
SECURE_REDIRECT_EXEMPT = ["^healthz$", "^metrics$"]
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if SECURE_SSL_REDIRECT else 0
# Whether HTTPS is forced on subdomains, or preloaded in browsers, is for the domain's owner to say.
SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]
DATABASES = {"default": environment.database(DATA_FOLDER)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
ROOT_URLCONF = "samweb.urls"
TIME_ZONE = "UTC"
# JSON may spell a character in three times as many bytes as UTF-8 does.
DATA_UPLOAD_MAX_MEMORY_SIZE = 3 * LIMITS.bpmn_bytes + MEGABYTE

INSTALLED_APPS = [
    "samweb",  # for the bundle in static/ and, in a wheel, for templates/
    "samweb.accounts",
    "samweb.catalog",
    "samweb.planning",
    "samweb.processes",
    "samweb.live",
    "samweb.conformance",
    "samweb.composing",
    "samweb.modeling",
    "samweb.reviews",
    "samweb.server",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "drf_spectacular",
    "rest_framework",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "samweb.logs.log_requests",
    "samweb.server.unstorable.refuse_nul",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "samweb.server.slashes.AppendSlash",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [environment.CHECKOUT / "templates"] if environment.CHECKOUT else [],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

STATIC_URL = f"/static/{static_files.fingerprint()}/"
WHITENOISE_USE_FINDERS = True
WHITENOISE_IMMUTABLE_FILE_TEST = "."

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "UserAttributeSimilarity")
]
AUTHENTICATION_BACKENDS = ["samweb.accounts.throttling.ThrottledBackend"]
MAX_LOGIN_FAILURES = environment.count("SAMWEB_MAX_LOGIN_FAILURES", 5)
INVITATION_DAYS = environment.days("SAMWEB_INVITATION_DAYS", 7)
NEWCOMERS_INVITED_BY = environment.choice("SAMWEB_NEWCOMERS_INVITED_BY", "owners", "admins")
PASSWORD_RESET_TIMEOUT = 60 * 60
IDENTITY_PROVIDER = environment.identity_provider()
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "process-list"
LOGOUT_REDIRECT_URL = "login"

# Browsers hold a form's redirects against the policy, and a provider may pass on to any host.
_sign_on = []
if IDENTITY_PROVIDER:
    _sign_on = ["https:", "{0.scheme}://{0.netloc}".format(urlsplit(IDENTITY_PROVIDER.issuer))]
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'", *_sign_on],
        "frame-ancestors": ["'none'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "script-src": ["'self'"],
        # The token simulation of bpmn-js colours its tokens with style attributes.
        "style-src-attr": ["'unsafe-inline'"],
    }
}

_mail = environment.mail_server()
SENDS_MAIL = bool(_mail)
EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
EMAIL_TIMEOUT = 10
if _mail:
    EMAIL_BACKEND = "samweb.accounts.smtp.EmailBackend"
    EMAIL_HOST, EMAIL_PORT = _mail.host, _mail.port
    EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail.user, _mail.password
    EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.scheme == "smtp+tls", _mail.scheme == "smtps"
    DEFAULT_FROM_EMAIL = _mail.sender

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "samweb.accounts.authentication.HashedTokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["samweb.api.parsers.BoundedJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
    "DEFAULT_SCHEMA_CLASS": "samweb.api.schema.SchemaWithErrors",
    "EXCEPTION_HANDLER": "samweb.api.errors.answer_error",
    "PAGE_SIZE": 100,
    "UNICODE_JSON": False,  # An error may quote input that UTF-8 cannot spell.
}
SPECTACULAR_SETTINGS = {
    "TITLE": "samweb",
    "VERSION": "1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_PERMISSIONS": ["rest_framework.permissions.IsAuthenticated"],
}

# Alternatives take several searches. The planner's cut-offs should always strike first.
CELERY_TASK_SOFT_TIME_LIMIT = 60 + 10 * (
    PLANNER_OPTIONS.strong_cutoff + PLANNER_OPTIONS.weak_cutoff
)
CELERY_TASK_TIME_LIMIT = CELERY_TASK_SOFT_TIME_LIMIT + 10
CELERY_IMPORTS = ["samweb.accounts.mail", "samweb.planning.tasks", "samweb.server.upkeep"]
CELERY_DB_REUSE_MAX = 1000
CELERY_TASK_DEFAULT_QUEUE = "quick"
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_REJECT_ON_WORKER_LOST = True
CELERY_TASK_IGNORE_RESULT = True
CELERY_BROKER_URL = _redis.celery_url
CELERY_BROKER_USE_SSL = _redis.tls
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_TRANSPORT_OPTIONS = {
    "visibility_timeout": 2 * CELERY_TASK_TIME_LIMIT,
    # A request must not wait for a broker that is down; its job is sent again later.
    "max_retries": 0,
    "socket_timeout": REDIS_TIMEOUT,
    "socket_connect_timeout": REDIS_TIMEOUT,
    "socket_keepalive": True,
}
CELERY_TASK_PUBLISH_RETRY_POLICY = {"max_retries": 1, "interval_start": 0}
CELERY_WORKER_CONCURRENCY = environment.count(
    "SAMWEB_WORKERS", 4 if (os.cpu_count() or 1) > 3 else 2
)
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False

CHANNEL_LAYERS = {
    "default": {
        "BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer",
        "CONFIG": {"hosts": [REDIS_URL]},
    }
}

LOGGING = logs.configuration(
    environment.choice("SAMWEB_LOG_FORMAT", "text", "json"),
    environment.choice("SAMWEB_LOG_LEVEL", "warning", "info", "error"),
)
