"""The jobs that this app adds."""

from samweb.planning.kinds import Kind, register

COMPOSITION = register(Kind("composition", "samweb.composing.answers.composition", reusable=True))
STEP_MENU = register(Kind("step menu", "samweb.composing.answers.step_menu", reusable=True))
