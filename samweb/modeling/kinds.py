"""The jobs that this app adds."""

from samweb.planning.kinds import Kind, register

IMPORT = register(Kind("import", "samweb.modeling.drafts.importing.read", long=True))
DRAFT_FINDINGS = register(Kind("draft findings", "samweb.modeling.drafts.answers.findings"))
DRAFT_PLAN = register(Kind("draft plan", "samweb.modeling.drafts.answers.plan"))
IMPACT = register(Kind("impact", "samweb.modeling.impact.answer", long=True))
MOVE = register(Kind("move", "samweb.modeling.moving.move_unaffected", long=True))
RESCUE = register(Kind("rescue", "samweb.modeling.moving.rescue"))
OCCURRENCE = register(Kind("occurrence", "samweb.modeling.answers.occurrence"))
FINDINGS = register(Kind("findings", "samweb.modeling.answers.findings"))
ALL_FINDINGS = register(Kind("model findings", "samweb.modeling.answers.findings", long=True))
RULE_CHECK = register(Kind("rule check", "samweb.modeling.answers.rule_check", long=True))
