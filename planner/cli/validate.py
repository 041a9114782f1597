"""Check a stored plan against the model."""

from argparse import ArgumentParser, Namespace

from planner.budget import CutOff
from planner.cli import arguments as shared
from planner.cli.request import KEYS, task_of_request
from planner.cli.status import Status
from planner.errors import InputError
from planner.formats.json_places import load_json
from planner.options import Options
from planner.result import Verdict, parts_from_json
from planner.solve import Planner


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument(
        "result",
        metavar="RESULT",
        help="a result of `samplan plan --json`, which holds its task; - reads standard input",
    )
    shared.add_task(parser)
    shared.add_repeatable(parser)
    shared.add_cutoff(parser, "--cutoff", Options.weak_cutoff, "the check")


def run(arguments: Namespace) -> Status:
    imported = shared.model_of(arguments)
    text = shared.read_text(arguments.result)
    try:
        document = load_json(text.content, shared.limits())
        if not isinstance(document, dict) or document.get("verdict") not in ("strong", "weak"):
            raise InputError("it holds no plan: its verdict must be strong or weak")
        if document.get("repeatable") is True:
            imported = shared.repeatable(imported)
        parts = parts_from_json(imported.model, document.get("parts"))
    except InputError as error:
        raise error.at(text.name) from None
    given = {key: texts for key in KEYS if (texts := getattr(arguments, key))}
    task = task_of_request(imported, document | given)
    try:
        flaw = Planner(task.model).find_flaw(task, parts, Options(weak_cutoff=arguments.cutoff))
    except CutOff as cut_off:
        print(f"unknown: the check ran out of {cut_off.resource}")
        return Status.CUT_OFF
    kind = Verdict.WEAK if any(part.may_fail for part in parts) else Verdict.STRONG
    if not flaw and kind != document["verdict"]:
        flaw = f"the plan is {kind}, but its verdict says {document['verdict']}"
    print(f"invalid: {flaw}" if flaw else f"valid: a {kind} plan")
    return Status.INVALID if flaw else Status.OK
