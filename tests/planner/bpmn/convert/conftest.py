import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).parent


@pytest.fixture(scope="package")
def ask_node():
    """Asks `camunda.js` a question."""
    search = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command = [shutil.which("node", path=search), HERE / "camunda.js"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=HERE.parents[3], text=True, **pipes) as node:

        def ask(kind, **question):
            print(json.dumps({"kind": kind, **question}), file=node.stdin, flush=True)
            answer = json.loads(node.stdout.readline())
            assert "error" not in answer, (answer, question)
            return answer.get("value")

        yield ask
