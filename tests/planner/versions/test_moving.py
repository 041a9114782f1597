import json

import pytest
from lxml import etree

from planner.bpmn import plan_to_bpmn
from planner.bpmn.importing import normalize
from planner.bpmn.vocabulary import BIOC, BPMN, SAM
from planner.composition import compose_process
from planner.conformance import check_normalized
from planner.formats.model_file import from_document
from planner.solve import Planner
from planner.task import Task
from planner.versions.correspondence import Correspondence
from planner.versions.moving import move_process
from planner.versions.renames import Renames
from planner.versions.rescues import rescues
from tests.planner.conformance.sketch import Sketch
from tests.planner.models import document

COLLECT = "payment:paid OR payment:late OR payment:refused"


def model(collect=COLLECT, payment="open paid late refused", **changes):
    actions = {
        "Collect": ("payment:open", collect),
        "Remind": ("payment:late", "payment:paid"),
        "Ship": ("payment:paid", "delivery:shipped"),
    } | changes
    variables = {"payment": payment, "delivery": "waiting shipped", "mail": "unsent sent"}
    return from_document(document(variables, {k: v for k, v in actions.items() if v}))


def with_roles(**roles):
    entries = document({"v": "a b c"}, {"Take": ("v:a", "v:b"), "Give": ("v:b", "v:c")})
    for action in entries["objects"][0]["actions"]:
        action["role"] = roles[action["name"]]
    return from_document(entries)


def planned(version, goal="O.delivery:shipped"):
    task = Task.parse(version, [goal])
    return plan_to_bpmn(version, Planner(version).solve(task).parts, task=task)


def composed(version):
    sketch = Sketch("start > t > end", t={"name": "Sell", "goal": "O.delivery:shipped"})
    return compose_process(Planner(version), sketch.xml).xml


def move(xml, new, old=None, **renames):
    return move_process(xml, Correspondence(old or model(), new, Renames.of(renames)))


def element(xml, name):
    (found,) = etree.fromstring(xml.encode()).xpath("//*[@name=$name or @id=$name]", name=name)
    return found


def messages(found):
    return [each.message for each in found]


def test_exchanged_outcomes_keep_their_meaning():
    new = model("payment:refused OR payment:paid OR payment:late")
    moved = move(planned(model()), new)
    assert moved.unaffected
    (red,) = check_normalized(new, moved.xml).red_tasks
    assert red.failures == ("Payment is Refused",)
    late = element(moved.xml, "Payment is Late")
    assert (late.get(f"{SAM}outcomes"), late.findtext(f"{BPMN}conditionExpression")) == (
        "2",
        "outcome in [2]",
    )


def test_a_version_that_touches_nothing_leaves_the_text_alone():
    xml = planned(model()).replace("<bpmn:process ", "<bpmn:process   ")
    assert move(xml, model(Mail=("", "mail:sent"))).xml == xml


def test_an_outcome_that_sets_more_or_splits_is_still_the_same():
    collect = "payment:refused OR payment:late AND mail:sent OR payment:late OR payment:paid"
    moved = move(planned(model()), model(collect))
    assert moved.unaffected
    late = element(moved.xml, "Payment is Late and Mail is Sent, or Payment is Late")
    assert late.get(f"{SAM}outcomes") == "1 2"


def test_a_branch_that_lost_its_outcome_takes_no_other_runs():
    moved = move(planned(model()), model("payment:paid OR mail:sent"))
    assert messages(moved.losses) == [
        "“Collect” no longer has the outcome “Payment is Late”.",
        "“Collect” no longer has the outcome “Payment is Refused”.",
        "“Collect” has a new outcome, “Mail is Sent”. Decide what follows it.",
    ]
    assert element(moved.xml, "Payment is Late").get(f"{SAM}outcomes") == "2"
    assert {each.kind for each in moved.problems} == {"outcome"}
    task = element(moved.xml, "Collect")
    assert (task.get(f"{SAM}fails"), task.find(f"{BPMN}documentation")) == (None, None)
    assert element(moved.xml, f"{task.get('id')}_di").get(f"{BIOC}fill") is None


def test_what_is_gone_is_not_taken_for_the_heir_of_its_name():
    new = model(Remind=None, Ship=("payment:late", "payment:paid"))
    moved = move(planned(model()), new, **{"O/Remind": "Ship"})
    assert messages(moved.losses) == ["The action of “Ship” is not in this version."]
    assert [each.kind for each in moved.problems] == ["model"]
    back = move_process(moved.xml, Correspondence(new, model(), Renames.of({"O/Ship": "Remind"})))
    assert back.xml == planned(model())


def test_users_texts_stay_and_generated_ones_follow():
    xml = planned(model()).replace('name="Remind"', 'name="Call them"')
    xml = xml.replace("Payment is Refused<", "Payment is Refused\n\nAsk Ann.<")
    new = model(
        COLLECT.replace("refused", "declined"),
        "open paid late declined",
        Remind=None,
        Ship=None,
        Dun=("payment:late", "payment:paid"),
        Send=("payment:paid", "delivery:shipped"),
    )
    moved = move(xml, new, **{"O/Remind": "Dun", "O/Ship": "Send", "O.payment:refused": "declined"})
    assert moved.unaffected
    assert element(moved.xml, "Call them").get(f"{SAM}action") == "Dun"
    assert element(moved.xml, "Send").get(f"{SAM}action") == "Send"
    note = element(moved.xml, "Collect").findtext(f"{BPMN}documentation")
    assert note == "The goal cannot be reached if:\n- Payment is Declined\n\nAsk Ann."


@pytest.mark.parametrize("inline", [False, True])
def test_requests_are_carried_and_what_they_lose_is_said(inline):
    excluded = [{"object": "o", "action": name} for name in ("ship", "Remind")]
    request = {
        "goal": "o.PAYMENT:paid O.payment:refused",
        "start": "O.payment:refused O.mail:unsent",
        "filled": "O.payment:refused",
        "fresh": "O",
        "exclude": json.dumps(excluded),
    }
    named = {"name": "O: Payment is Paid"}
    if inline:
        sketch = Sketch(
            "start > t > end", fragment={"id": "f", **named, **request}, t={"partOf": "f"}
        )
    else:
        sketch = Sketch("start > f > end", f=named | {SAM + k: v for k, v in request.items()})
    entries = document({"money": "open paid", "mail": "unsent"}, {"Send": ("", "money:paid")})
    entries["objects"][0]["name"] = "Order"
    renames = {"O": "Order", "O.payment": "money", "O/Ship": "Send"}
    moved = move(normalize(sketch.xml)[0], from_document(entries), **renames)
    found = {key.removeprefix(SAM): value for key, value in element(moved.xml, "f").items()}
    assert {key: found.get(key) for key in request} == {
        "goal": "Order.money:paid Order.money:refused",
        "start": "Order.mail:unsent",
        "filled": None,
        "fresh": "Order",
        "exclude": '[{"object":"Order","action":"Send"}]',
    }
    assert [each.split("” ", 1)[1] for each in messages(moved.losses)] == [
        "starts from “Payment of O is Refused”, which is not in this version.",
        "has the goal “Payment of O is Refused”, which is not in this version.",
        "was to do without “Remind”, which is not in this version.",
    ]


def test_a_step_that_is_called_after_its_goal_follows_it():
    step = {"name": "O: Payment is Paid and Mail is Sent", "goal": "O.payment:paid O.mail:sent"}
    new = from_document(document({"payment": "open settled", "mail": "unsent sent"}, {}))
    moved = move(Sketch("start > t > end", t=step).xml, new, **{"O.payment:paid": "settled"})
    assert element(moved.xml, "t").get("name") == "O: Payment is Settled and Mail is Sent"


def test_lanes_follow_a_renamed_role_and_other_changes_are_said():
    old = with_roles(Take="Clerk", Give="Clerk")
    xml = planned(old, "O.v:c")
    moved = move(xml, with_roles(Take="Agent", Give="Agent"), old)
    assert moved.unaffected
    assert moved.xml == xml.replace("Clerk", "Agent")
    moved = move(xml, with_roles(Take="Clerk", Give="Boss"), old)
    assert messages(moved.losses) == ["“Give” is now the work of Boss. Move it to that lane."]


def test_a_broken_fragment_stops_promising_its_goal():
    xml = composed(model())
    assert element(move(xml, model(Mail=("", "mail:sent"))).xml, "t").get(f"{SAM}verdict") == "weak"
    moved = move(xml, model(Ship=("mail:sent", "delivery:shipped")))
    assert [each.kind for each in moved.problems] == ["precondition"]
    assert element(moved.xml, "t").get(f"{SAM}verdict") is None


@pytest.mark.parametrize(("drawn", "replan"), [(composed, "t"), (planned, "")])
def test_a_red_task_that_can_be_rescued_is_found(drawn, replan):
    xml = drawn(model())
    assert rescues(Planner(model()), xml) == []
    new = model(Sue=("payment:refused", "payment:paid"))
    (found,) = rescues(Planner(new), move(xml, new).xml)
    assert found.message == "“Collect” need not fail if Payment is Refused."
    assert found.replan == replan
