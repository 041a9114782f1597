"""Converted processes are run through all outcomes, beside the statuses that the model gives."""

from collections import Counter
from random import Random

import pytest
from lxml import etree

from planner import examples
from planner.bpmn import plan_to_bpmn
from planner.bpmn.convert import ENGINES, convert_process
from planner.bpmn.importing import normalize
from planner.bpmn.vocabulary import BPMN, SAM
from planner.composition import compose_process
from planner.formats import Source, read_model
from planner.formula import holds
from planner.solve import Planner
from planner.task import Task
from tests.planner.bpmn.checks import _id_problems, _schema
from tests.planner.bpmn.convert.processes import Subject, composed, planned, with_handlers
from tests.planner.bpmn.convert.running import Deployment

MODEL = read_model(Source.from_path(examples.MODEL)).model
RULES = {
    "camunda7": ["camunda-platform-7-22", "camunda-platform-7-24"],
    "camunda8": ["camunda-cloud-8-6", "camunda-cloud-8-9"],
}


class Runs:
    """Each outcome that a run meets for the first time begins another run."""

    def __init__(self, subject, deployment, rng):
        self.subject, self.deployment, self.rng = subject, deployment, rng
        self.original = etree.fromstring(subject.xml.encode())
        self.drawn = {each.get("id"): each for each in self.original.iterfind(".//*[@id]")}
        self.tally = Counter()
        self._seen, self._waiting = set(), [[]]
        while self._waiting:
            self._run(self._waiting.pop())

    def _run(self, script):
        task, instance = self.subject.task, self.deployment.start()
        statuses, taken, failed = dict(task.model.initial) | dict(task.start), [], False
        while ready := sorted(instance.ready):
            id_, number = script[len(taken)] if script[len(taken) :] else self._choose(ready, taken)
            taken.append((id_, number))
            before = len(instance.passed)
            instance.complete(id_, number)
            if action := self._action(id_):
                assert holds(action.pre, statuses), taken
                fails = str(number) in self.drawn[id_].get(f"{SAM}fails", "").split()
                if fails:
                    self._expect_handler(id_, [*instance.passed[before:], *instance.ready])
                if not (fails and id_ in self.subject.corrected):
                    statuses.update(action.outcomes[number])
                    failed |= fails
        assert instance.workflow.is_completed(), taken
        ends = self.original.findall(f"*/{BPMN}endEvent")
        goal_ends = {
            end.get("id") for end in ends if end.find(f"{BPMN}terminateEventDefinition") is None
        }
        assert goal_ends.isdisjoint(instance.passed) == failed, taken
        assert failed or all(holds(fact, statuses) for fact in task.goal), taken
        self.tally["failed" if failed else "reached"] += 1
        self.tally["repeated"] += len(dict(taken)) < len(taken)

    def _choose(self, ready, taken):
        id_ = self.rng.choice(ready)
        numbers = range(len(action.outcomes) if (action := self._action(id_)) else 1)
        fails = self.drawn[id_].get(f"{SAM}fails", "").split()
        number = self.rng.choice([each for each in numbers if str(each) not in fails])
        if id_ not in self._seen:
            self._seen.add(id_)
            self._waiting += [[*taken, (id_, other)] for other in numbers if other != number]
        return id_, number

    def _action(self, id_):
        names = [self.drawn[id_].get(SAM + key) for key in ("object", "action")]
        return self.subject.task.model.action(*names) if all(names) else None

    def _expect_handler(self, id_, next_ids):
        """The nearest handler takes over. Without one, the process is over."""
        around = [id_, *(each.get("id") for each in self.drawn[id_].iterancestors())]
        handlers = [self.subject.handlers[each] for each in around if each in self.subject.handlers]
        if handlers:
            assert handlers[0] in next_ids
            self.tally["handled"] += 1
        else:
            assert self.drawn.keys() & next_ids <= set(around), next_ids
            self.tally["unhandled"] += 1


def converted_and_run(subject, engine, ask_node, rng, listed=()):
    conversion = convert_process(subject.task.model, subject.xml, engine)
    assert [each.element for each in conversion.obstacles] == list(listed), conversion.obstacles
    deployment = Deployment(conversion.xml, engine, ask_node)
    _schema().assertValid(deployment.root)
    assert not list(_id_problems(deployment.root))
    assert set(etree.fromstring(subject.xml.encode()).xpath("//@id")) <= deployment.by_id.keys()
    assert normalize(conversion.xml)[1] == ()
    for rules in RULES.get(engine, ()):
        assert ask_node("lint", xml=conversion.xml, engine=engine, rules=rules) == []
    return Runs(subject, deployment, rng).tally


@pytest.mark.parametrize("source", [planned, composed])
@pytest.mark.parametrize(("engine", "count"), [("spiff", 21), ("camunda7", 5), ("camunda8", 5)])
def test_random_processes_reach_the_goal_unless_a_step_fails_for_good(
    source, engine, count, ask_node
):
    tally = Counter()
    for seed in range(count):
        rng = Random(f"{engine} {seed}")
        subject = source(rng)
        if seed % 3:
            subject = with_handlers(rng, subject)
        tally += converted_and_run(subject, engine, ask_node, rng)
    assert tally["reached"] > count
    assert engine != "spiff" or all(tally[each] for each in ("handled", "unhandled", "repeated"))


@pytest.mark.parametrize("engine", ENGINES)
def test_the_example_runs_in_phases_with_handlers(engine, ask_node):
    task, rng = Task.parse(MODEL, ["SO.lifeCycle:closed"]), Random(1)
    xml = plan_to_bpmn(MODEL, Planner(MODEL).solve(task).parts, task=task, phases=True)
    assert "sam:when" in xml
    tally = converted_and_run(with_handlers(rng, Subject(task, xml)), engine, ask_node, rng)
    assert tally["reached"] > 3


@pytest.mark.parametrize("engine", ENGINES)
def test_the_example_process_runs_once_it_is_composed(engine, ask_node):
    drawn = examples.PROCESS.read_text(encoding="utf-8")
    messages = [each.message for each in convert_process(MODEL, drawn, engine).obstacles]
    assert any("is not composed yet" in message for message in messages)
    always = {"spiff": "True", "camunda7": "${true}", "camunda8": "=true"}[engine]
    xml = compose_process(Planner(MODEL), drawn).xml
    root = etree.fromstring(xml.encode())
    root.find(f".//*[@sourceRef='Accepted']/{BPMN}conditionExpression").text = always
    subject = Subject(
        Task(MODEL, (), (MODEL.fact("PO.status:created"),)),
        etree.tostring(root, encoding="unicode"),
    )
    assert converted_and_run(subject, engine, ask_node, Random(1), ["Accepted"])["reached"] >= 3
