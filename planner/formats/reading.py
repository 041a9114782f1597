"""From a file or an archive to a model. The kind of each file is told by its content."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from planner.collector import collector_paused
from planner.errors import InputError, all_of
from planner.formats.archive_choice import choose_pddl, natural_order, notice
from planner.formats.archives import is_archive, unpack
from planner.formats.model_file import read_model_file
from planner.formats.naming import title_of_file
from planner.formats.pddl.expressions import heading
from planner.formats.pddl.reader import read_pddl
from planner.formats.readers import READERS, reader_of
from planner.formats.source import Imported, Source, UnknownFormatError, check_size
from planner.formats.spreadsheets import read_xlsx
from planner.formats.text import Text, decode, decode_start
from planner.formats.workflows.machine import Workflows
from planner.formats.workflows.translation import translate
from planner.limits import DEFAULT_LIMITS, Limits
from planner.names import match_name, some_of
from planner.recursion import stack_room

_REFUSED_STARTS = {
    b"\xd0\xcf\x11\xe0": "this is an old or protected Office file; save it as .xlsx or CSV",
    b"%PDF-": "this is a PDF document, not a model",
    **dict.fromkeys(
        [b"7z\xbc\xaf", b"Rar!\x1a", b"BZh9", b"\xfd7zXZ"],
        "this kind of archive cannot be read; pack the files as zip or tar.gz",
    ),
}
_FORMATS = f"samweb reads PDDL, {', '.join(reader.title for reader in READERS)}"

_Progress = Callable[[str], None]


@collector_paused()
@stack_room()
def read_model(
    model: Source,
    problem: Source | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
    watch: _Progress | None = None,
    as_written: bool = False,
    rejected: Collection[str] = (),
) -> Imported:
    """Read a model file, PDDL, a table, another system's workflows, or an archive of these.

    Proposals about workflows are applied, except those whose ids are `rejected`, or none
    `as_written`. Bad input raises `InputError`. `watch` is told each stage, and may raise to
    cancel.
    """
    for source in filter(None, [model, problem]):
        check_size(source, limits)
    try:
        found = _Reading(problem, limits, watch or (lambda _: None)).of(model)
        if isinstance(found, Workflows):
            name = title_of_file(model.name).removesuffix(".tar")
            found = translate(found, name, limits, lambda key: not (as_written or key in rejected))
        known = {proposal.id for proposal in found.proposals}
        for key in rejected:
            if (meant := match_name(key, known, "proposal", "the file")) != key:
                raise InputError(f"write the proposal '{key}' as '{meant}'")
        return found
    except InputError as error:
        raise error.at(model.name) from None
    except RecursionError:
        # Reached only where the limit on nesting is set higher than Python's stack allows.
        raise InputError("the nesting is deeper than can be read", model.name) from None


@dataclass(frozen=True)
class _Reading:
    problem: Source | None
    limits: Limits
    progress: _Progress

    def of(self, source: Source, packed: bool = False) -> Imported | Workflows:
        try:
            if not is_archive(source.data):
                self.progress("Reading the file")
                return self._text(source)
            self.progress("Unpacking the file")
            files = unpack(source, self.limits)
            names = {file.name for file in files}
            if "xl/workbook.xml" in names:
                del files
                self.progress("Reading the workbook")
                self._refuse_problem()
                return read_xlsx(source, self.limits)
            if {"mimetype", "content.xml"} <= names:
                raise InputError("this is an OpenDocument file; save it as .xlsx or CSV")
            if packed:
                raise InputError("an archive inside an archive is not read")
            return self._archive(source.name, files)
        except UnknownFormatError as error:
            raise UnknownFormatError(error.cause, source.name, error.line, error.more) from None
        except InputError as error:
            raise error.at(source.name) from None

    def _text(self, source: Source) -> Imported | Workflows:
        text = _decoded(source)
        first = text.content.lstrip()[0]
        reader = None if heading(text.content) else reader_of(text.content)
        if not reader and first in "(;":
            texts = [text, _decoded(self.problem)] if self.problem else [text]
            warnings = [warning for each in texts for warning in each.warnings]
            return _warned(read_pddl(texts, self.limits, self.progress), warnings)
        if not reader and first not in "{[":
            raise UnknownFormatError(
                "this is not a model file, PDDL, a workflow, or a table with a header such as "
                f"'Action, Precondition, Effect' or 'From, Action, To'; {_FORMATS}",
                text.name,
                1,
            )
        self._refuse_problem()
        read = reader.read if reader else read_model_file
        return _warned(read(text, self.limits), list(text.warnings))

    def _archive(self, name: str, files: list[Source]) -> Imported | Workflows:
        """One PDDL domain, else the largest whole model, else all workflows together."""

        def inside(file: Source) -> Source:
            return replace(file, name=f"{name}/{file.name}")

        if len(files) == 1:
            return self.of(inside(files[0]), packed=True)
        files.sort(key=natural_order)
        readable = _readable(files)
        if choice := choose_pddl(files, wants_problem=self.problem is None):
            reading = replace(self, problem=inside(choice.problem)) if choice.problem else self
            if others := some_of(file.name for file in readable):
                choice.warnings.append(f"Beside a PDDL domain, these were ignored: {others}.")
            return _warned(reading.of(inside(choice.model), packed=True), choice.warnings)
        parts: dict[Source, Workflows | InputError] = {}
        for file in readable:
            try:
                found = self.of(inside(file), packed=True)
            except UnknownFormatError:
                continue
            except InputError as error:
                parts[file] = error
                continue
            if isinstance(found, Imported):
                _raise_errors(parts)
                return _warned(found, notice(file, len(readable), "models"))
            parts[file] = found
        return _together(name, files, parts)

    def _refuse_problem(self) -> None:
        if self.problem:
            raise InputError("a problem file goes only with a PDDL domain", self.problem.name)


def _readable(files: list[Source]) -> list[Source]:
    """The files that some reader knows. First come those that may be whole models, by size."""
    may_be_model = {}
    for file in files:
        if is_archive(file.data):
            if file.name.lower().endswith(".xlsx"):
                may_be_model[file] = True
        elif not heading(start := decode_start(file)):
            try:
                reader = reader_of(decode(file).content)
            except InputError:
                reader = reader_of(start)
            if reader:
                may_be_model[file] = reader.reads_models
    return sorted(may_be_model, key=lambda file: (not may_be_model[file], -len(file.data)))


def _together(
    name: str, files: list[Source], parts: dict[Source, Workflows | InputError]
) -> Workflows:
    """The workflows of an archive's files. A file that cannot be read is named, with its fault."""
    whole = Workflows(name)
    for part in (parts[file] for file in files if file in parts):
        if isinstance(part, Workflows):
            whole.machines += part.machines
            whole.warnings += part.warnings
        else:
            whole.warnings.append(f"A file was left out. {part}.")
    if not whole.machines:
        _raise_errors(parts)
    if not parts:
        raise InputError(f"the archive holds no model, table or workflow; {_FORMATS}")
    if others := [file.name for file in files if file not in parts]:
        whole.warnings.append(f"Files without a workflow were ignored: {some_of(others)}.")
    return whole


def _raise_errors(parts: dict[Source, Workflows | InputError]) -> None:
    errors = [part for part in parts.values() if isinstance(part, InputError)]
    if errors:
        raise all_of([each for error in errors for each in error.each])


def _decoded(source: Source) -> Text:
    for start, cause in _REFUSED_STARTS.items():
        if source.data.startswith(start):
            raise InputError(cause, source.name)
    text = decode(source)
    if not text.content.strip():
        raise InputError("the file is empty", source.name)
    return text


def _warned(found: Imported | Workflows, warnings: list[str]) -> Imported | Workflows:
    if isinstance(found, Workflows):
        return replace(found, warnings=[*warnings, *found.warnings])
    return replace(found, warnings=(*warnings, *found.warnings))
