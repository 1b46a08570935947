"""Keeps what clinicians were shown, when a result is replaced or deleted."""

from collections.abc import Iterable
from typing import Any

from server.clinical.results.models import Assessment, EarlierResult, Night, Result, WindowPressures
from server.records.recordings.models import Extraction

Cause = EarlierResult.Cause
Kind = EarlierResult.Kind


def cause_to_keep(earlier: Result, new: Result, *, reprocessed: bool) -> Cause | None:
    """Each new reading shifts the figures of many nights a little. Those shifts alone are not kept."""
    if reprocessed or earlier.algorithm_version != new.algorithm_version:
        return Cause.REPROCESSED
    if isinstance(earlier, Assessment) or _findings(earlier) != _findings(new):
        return Cause.RECALCULATED
    return None


def keep(results: Iterable[tuple[Result, Cause]]) -> None:
    rows = (
        EarlierResult(
            clinic_id=result.clinic_id,
            patient_id=result.patient_id,
            cause=cause,
            version=result.version,
            algorithm_version=result.algorithm_version,
            evidence=result.inputs.get("evidence", ""),
            shown_from=result.updated_at,
            **_content(result),
        )
        for result, cause in results
    )
    EarlierResult.objects.bulk_create(rows, batch_size=50)


def keep_windows(extraction: Extraction) -> None:
    """Under the extraction's own id, by which its pressures find it until they are recalculated."""
    WindowPressures.objects.filter(recording=extraction.recording_id, windows_id=None).update(
        windows_id=extraction.id
    )
    EarlierResult.objects.create(
        id=extraction.id,
        clinic_id=extraction.clinic_id,
        patient_id=extraction.patient_id,
        kind=Kind.WINDOWS,
        subject_id=extraction.recording_id,
        cause=Cause.REPROCESSED,
        algorithm_version=extraction.algorithm_version,
        evidence=extraction.recording.sha256,
        shown_from=extraction.created_at,
        document={
            "device_kind": extraction.device_kind,
            "start": extraction.start.isoformat(),
            "seconds": extraction.seconds,
            "warnings": extraction.warnings,
        },
        columns=extraction.columns,
    )


def _findings(result: Result) -> object:
    """What a clinician may have acted on, and what it was made from."""
    if not isinstance(result, Night):
        return None
    sources = {name: value for name, value in result.inputs.items() if name != "evidence"}
    return result.usable, result.dipping_status, result.nocturnal_hypertension, sources


def _content(result: Result) -> dict[str, Any]:
    match result:
        case Night():
            return {"kind": Kind.NIGHT, "subject_id": result.id, "document": result.document}
        case Assessment():
            beside = {
                "from": result.pooled_from and result.pooled_from.isoformat(),
                "error": result.error or None,
            }
            return {
                "kind": Kind.ASSESSMENT,
                "subject_id": result.patient_id,
                "document": {**result.document, **beside},
            }
        case WindowPressures():
            return {
                "kind": Kind.PRESSURES,
                "subject_id": result.recording_id,
                "document": {"windows_id": result.windows_id and str(result.windows_id)},
                "columns": result.columns,
            }
    raise TypeError(type(result))
