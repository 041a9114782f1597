from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.modeling.api.drafts import DraftFindingsViewSet, DraftPlanViewSet, DraftViewSet
from samweb.modeling.api.impacts import ImpactViewSet
from samweb.modeling.api.imports import ImportViewSet
from samweb.modeling.api.moves import MovesViewSet, RescuesViewSet
from samweb.modeling.api.questions import FindingsViewSet, OccurrenceViewSet, RuleCheckViewSet
from samweb.modeling.api.rules import RuleViewSet
from samweb.modeling.pages import drafting, exploring

api = SimpleRouter(use_regex_path=False)
api.register("drafts", DraftViewSet, "api-draft")
api.register("draft-findings", DraftFindingsViewSet, "api-draft-findings")
api.register("draft-plans", DraftPlanViewSet, "api-draft-plan")
api.register("imports", ImportViewSet, "api-import")
api.register("impacts", ImpactViewSet, "api-impact")
api.register("moves", MovesViewSet, "api-moves")
api.register("rescues", RescuesViewSet, "api-rescues")
api.register("findings", FindingsViewSet, "api-findings")
api.register("occurrences", OccurrenceViewSet, "api-occurrence")
api.register("rule-checks", RuleCheckViewSet, "api-rule-check")
api.register("models/<int:model>/rules", RuleViewSet, "api-rule")

of_a_version = [
    path("", exploring.tab, {"view": "objects"}, name="model-objects"),
    path("objects/<str:name>/", exploring.business_object, name="model-object"),
    path("findings/", exploring.tab, {"view": "findings"}, name="model-findings"),
    path("rules/", exploring.tab, {"view": "rules"}, name="model-rules"),
    path("versions/", exploring.versions, name="model-versions"),
    path("changes/", exploring.tab, {"view": "changes"}, name="model-changes"),
    path("outdated/", exploring.tab, {"view": "outdated"}, name="model-outdated"),
    path("export/<str:kind>/", exploring.export, name="model-export"),
    path("edit/", drafting.edit, name="model-edit"),
    path("relabel/", drafting.edit),
    path("delete/", exploring.delete, name="model-delete"),
]

urlpatterns = [
    path("models/", exploring.list_models, name="model-list"),
    path("models/new/", drafting.create, name="model-create"),
    path("models/import/", drafting.upload, name="model-import"),
    path("models/import/<int:pk>/", drafting.draft),
    path("models/drafts/<int:pk>/", drafting.draft, name="model-draft"),
    path("models/drafts/<int:pk>/discard/", drafting.discard, name="model-draft-discard"),
    path("models/<int:pk>/", include(of_a_version)),
    path("api/v1/", include(api.urls)),
]
