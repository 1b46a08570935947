from itertools import chain
from time import sleep
from typing import Any
from uuid import UUID

from django.core.management import BaseCommand, CommandError, CommandParser

from algorithms import versions
from algorithms.errors import InputError
from server.clinical.reprocessing import selectors
from server.clinical.reprocessing.reach import Reach, find_reach
from server.clinical.reprocessing.services import request_reprocessing

LOOK_EVERY_S = 2
INTERRUPTED = 130


class Command(BaseCommand):
    help = "Reruns results of another algorithm version, behind all other work. Earlier results are kept."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--clinic", type=UUID, metavar="ID", help="only this clinic (default: every one)")
        parser.add_argument("--patient", type=UUID, metavar="ID", help="only this patient")
        parser.add_argument("--all", action="store_true", help="also rerun results of the current versions")
        parser.add_argument("--no-wait", action="store_true", help="queue the work and leave")
        parser.add_argument("--dry-run", action="store_true", help="count the work and change nothing")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            reach = find_reach(clinic_id=options["clinic"], patient_id=options["patient"])
            self._describe(reach, options["all"])
            if options["dry_run"]:
                self._list_failures(reach)
                return
            request_reprocessing(reach, everything=options["all"])
            self._say("Queued. The workers do it whether or not this command keeps running.")
            if not options["no_wait"]:
                self._follow(reach)
                self._conclude(reach)
        except InputError as error:
            raise CommandError(str(error)) from error
        except KeyboardInterrupt:
            message = "Interrupted. What was queued goes on; run the command again to follow it."
            raise CommandError(message, returncode=INTERRUPTED) from None

    def _describe(self, reach: Reach, everything: bool) -> None:
        self._say(
            f"Versions: extraction {versions.EXTRACTION_VERSION}, assessment {versions.ASSESSMENT_VERSION}"
        )
        for label, select in (
            ("Recordings to extract again", selectors.extractions_to_rerun),
            (
                "Recordings that keep their windows, as the original expired",
                selectors.extractions_without_original,
            ),
            ("Patients to assess again", selectors.patients_to_reassess),
        ):
            self._say(f"{label}: {reach.total(select(everything=everything).count)}")

    def _follow(self, reach: Reach) -> None:
        shown = ""
        while patients := reach.total(selectors.patients_waiting):
            line = f"Left: recordings {reach.total(selectors.reextraction_jobs().count)}, patients {patients}"
            if line != shown:
                self._say(shown := line)
            sleep(LOOK_EVERY_S)

    def _conclude(self, reach: Reach) -> None:
        if failures := self._list_failures(reach):
            raise CommandError(f"Failed, with their earlier results kept: {failures}. The rest is done.")
        recordings = reach.total(selectors.extractions_to_rerun(everything=False).count)
        patients = reach.total(selectors.outdated_assessments().count)
        if recordings or patients:
            raise CommandError(
                f"Still out of date: recordings {recordings}, patients {patients}. Their jobs are "
                "queued with other work, or a worker runs another version. Run the command again later."
            )
        self._say("Done.")

    def _list_failures(self, reach: Reach) -> int:
        recordings = reach.each(
            lambda: list(selectors.failed_reextractions().values_list("recording", "error"))
        )
        patients = reach.each(lambda: list(selectors.failed_assessments().values_list("patient", flat=True)))
        lines = [f"Recording {id} failed: {error}" for id, error in chain(*recordings)]
        lines += [f"The assessment of patient {id} crashed; the log has details" for id in chain(*patients)]
        for line in lines:
            self._say(line)
        return len(lines)

    def _say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()
