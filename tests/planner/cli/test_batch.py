import json

import pytest

from tests.planner.models import DATA
from tests.planner.mutations import mutated, seeds

QUOTE = DATA / "customer-quote.json"
LINES = [
    '{"goal": ["CQ.acceptance:accepted"], "note": 1}',
    "",
    '{"goal": ["CQ.acceptance:accepted"], "start": ["CQ.submission:submitted"]}',
    '{"goal": ["CQ.acceptance:accepted"], "exclude": ["CQ.Submit CQ"]}',
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_prints_one_result_a_task_in_order(samplan, tmp_path, encoding):
    tasks = tmp_path / "tasks.jsonl"
    tasks.write_bytes("\r\n".join(LINES).encode(encoding))
    ran = samplan("batch", QUOTE, "--tasks", tasks, "--with-bpmn")
    results = [json.loads(line) for line in ran.out.splitlines()]
    assert ran.status == 0
    assert [(each["verdict"], "bpmn" in each) for each in results] == [
        ("weak", True),
        ("strong", True),
        ("unsolvable", False),
    ]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{", "the JSON is broken"),
        ("[]", "a task must be a JSON object"),
        ('{"goal": []}', "the goal is empty"),
        ('{"goal": "CQ.approval:granted"}', "'goal' must be a list"),
        ('{"goal": ["CQ.approval:grand"]}', "CQ.approval has no value 'grand'"),
        ("[" * 5000, "the nesting is deeper"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_line_is_named_before_anything_is_planned(samplan, tmp_path, line, cause):
    tasks = tmp_path / "tasks.jsonl"
    tasks.write_text("\n".join([*LINES, line]))
    ran = samplan("batch", QUOTE, "--tasks", tasks)
    assert (ran.status, ran.out) == (2, "")
    assert f"tasks.jsonl, line 5: {cause}" in ran.err


def test_a_line_without_a_goal_has_that_of_the_problem(samplan, tmp_path):
    files = [DATA / f"customer-quote-{kind}.pddl" for kind in ("domain", "problem")]
    (tmp_path / "tasks").write_text('{}\n{"goal": []}\n')
    lines = samplan("batch", *files, "--tasks", tmp_path / "tasks").out.splitlines()
    assert [json.loads(line)["verdict"] for line in lines] == ["weak", "weak"]


def test_a_misspelt_key_is_named_once(samplan, tmp_path):
    line = '{"goal": ["CQ.acceptance:accepted"], "excludes": [], "Strat": [], "expected": "weak"}\n'
    (tmp_path / "tasks").write_text("\n" + line * 2)
    ran = samplan("batch", QUOTE, "--tasks", tmp_path / "tasks")
    assert ran.status == 0
    assert [each.partition("tasks, ")[2] for each in ran.err.splitlines()] == [
        "line 2: the key 'excludes' is ignored; the nearest is 'exclude'.",
        "line 2: the key 'Strat' is ignored; the nearest is 'start'.",
    ]


def test_a_damaged_task_file_is_planned_or_refused(samplan, tmp_path):
    for seed in seeds(40):
        (tmp_path / "tasks").write_bytes(mutated(seed, "\n".join(LINES[2:]).encode()))
        ran = samplan("batch", QUOTE, "--tasks", tmp_path / "tasks")
        assert ran.status == 0 or (ran.status, ran.out) == (2, ""), seed
