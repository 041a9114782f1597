"""Ways to hand the readers their input."""

import io
import json
import random
import re
import tarfile
import zipfile
from functools import cache
from pathlib import Path

import pytest
from openpyxl import Workbook

from planner.errors import InputError
from planner.formats import Source, read_model

DATA = Path(__file__).parents[2] / "data"
PDDL_WORDS = {"define", "domain", "problem", "and", "or", "not", "oneof", "object", "-"}


def sample(name):
    return Source(name, (DATA / name).read_bytes())


@cache
def load(*names):
    return read_model(*map(sample, names))


def read_text(text, name="input", **options):
    return read_model(Source(name, text.encode()), **options)


def refusal(*sources, **options):
    given = [Source("input", each.encode()) if isinstance(each, str) else each for each in sources]
    with pytest.raises(InputError) as caught:
        read_model(*given, **options)
    return caught.value


def pddl(domain, init="", goal="(and)", objects=""):
    problem = f"(:domain d) (:objects {objects}) (:init {init}) (:goal {goal})"
    return f"(define (domain d)\n{domain})\n(define (problem p) {problem})"


def model_file(pre="", effect="x:b"):
    variables = [{"name": name, "values": ["a", "b"], "initial": "a"} for name in "xy"]
    actions = [{"name": "Act", "pre": pre, "effect": effect}]
    objects = [{"name": "O", "variables": variables, "actions": actions}]
    return json.dumps({"format": "sam-model/1", "name": "m", "objects": objects})


def as_workbook(**sheets):
    workbook, file = Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    workbook.save(file)
    return Source("table", file.getvalue())


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return Source("models.zip", file.getvalue())


def tarred(files, mode="w:gz"):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode=mode) as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return Source("models.tgz", file.getvalue())


def scrambled(texts, pattern="{:x}", seed=0):
    """The PDDL texts as sources without comments, each name replaced by a random one."""
    rng = random.Random(seed)
    rename = cache(lambda _: pattern.format(rng.getrandbits(48)))

    def replace(match):
        word = match[0].lower()
        return word if word in PDDL_WORDS or word[0] in ":?" else rename(word)

    bare = (re.sub(";.*", "", text) for text in texts)
    return [Source("input", re.sub(r"[^\s()]+", replace, text).encode()) for text in bare]
