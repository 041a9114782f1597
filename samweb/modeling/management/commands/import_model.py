from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from planner.analysis.differences import Difference
from planner.cli.arguments import MODEL_KINDS, add_proposal_flags
from planner.cli.diff import add_rename_flag, suggestion_lines
from planner.errors import InputError
from planner.formats import Source, read_model
from planner.model import Model
from planner.versions.renames import Renames
from planner.versions.suggestions import suggested_renames
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelVersion
from samweb.catalog.versions import as_document, latest_version, publish, succeeding, told_renames
from samweb.migrating import migrate
from samweb.modeling.impact import impact
from samweb.processes.models import Process


class Command(BaseCommand):
    help = "Import a model, say what it changes and breaks, and print its id as the last line."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help=MODEL_KINDS)
        parser.add_argument("problem", nargs="?", help="the domain's PDDL problem")
        parser.add_argument("--name", default="", help="a known name gets its next version")
        parser.add_argument("--dry-run", action="store_true", help="publish nothing")
        add_rename_flag(parser)
        add_proposal_flags(parser)

    def handle(
        self, *_: Any, file: str, problem: str | None, name: str, dry_run: bool, **flags: Any
    ) -> None:
        migrate()
        try:
            model, renames = self._read(filter(None, [file, problem]), name.strip(), flags)
        except InputError as error:
            raise CommandError(str(error), returncode=2) from error
        if previous := latest_version(model.name):
            self._tell_impact(previous, model, renames)
        if not dry_run:
            version = publish(None, model, as_document(model), renames)
            self.stdout.write(f"Published {version}. Its id is:\n{version.pk}")

    def _read(
        self, paths: Iterable[str], name: str, flags: dict[str, Any]
    ) -> tuple[Model, Renames]:
        files = [Source.from_path(path, settings.LIMITS) for path in paths]
        imported = read_model(
            *files, limits=settings.LIMITS, as_written=flags["as_written"], rejected=flags["reject"]
        )
        for warning in imported.warnings:
            self.stderr.write(f"Warning: {warning}")
        for each in imported.proposals:
            state = "Applied" if each.applied else "Not applied"
            self.stdout.write(f"{state}, {each.id}: {each.text}")
        renames = told_renames(dict(flags["rename"]), imported.model, name)
        model = succeeding(imported.model, name, renames)
        self.stdout.write(
            f"{model.name}: objects {len(model.objects):,}, variables {len(model.variables):,}, "
            f"actions {len(model.actions):,}"
        )
        return model, renames

    def _tell_impact(self, previous: ModelVersion, model: Model, renames: Renames) -> None:
        processes = Process.objects.filter(model__family=previous.family_id)
        found = impact(previous, model, processes, lambda _: None, renames)
        lines = [f"Differences from version {previous.version}: {found['difference_count']:,}"]
        lines += [f"  {Difference(**each)}" for each in found["differences"]]
        lines += suggestion_lines(suggested_renames(load_model(previous), model, renames))
        lines.append(f"Rules that flip: {len(found['rules'])}")
        lines += [
            f"  {each['name'] or each['words']}: {each['before']} → {each['standing']}"
            for each in found["rules"]
        ]
        lines.append(f"Processes that break: {len(found['processes'])}")
        lines += [
            f"  Process {each['id']}: {problem['message']}"
            for each in found["processes"]
            for problem in each["problems"]
        ]
        if losses := [(each["id"], loss) for each in found["moves"] for loss in each["losses"]]:
            lines.append("What a move cannot carry over:")
            lines += [f"  Process {pk}: {loss['message']}" for pk, loss in losses]
        if found["unchecked_processes"]:
            lines.append(f"Processes too large to check completely: {found['unchecked_processes']}")
        self.stdout.write("\n".join(lines))
