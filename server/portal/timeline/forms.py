from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from django import forms

from server.clinical.notes.models import LONGEST_NOTE, Note
from server.web.fields import EARLIEST_YEAR, LATEST_YEAR


class LocalTimeField(forms.DateTimeField):
    """On the clock of `zone`. Django's own refuses the hour that occurs twice; this takes the first."""

    widget = forms.DateTimeInput({"type": "datetime-local"})
    zone: ZoneInfo

    def to_python(self, value: Any) -> datetime | None:
        if not value:
            return None
        try:
            time = datetime.fromisoformat(value)
        except ValueError as error:
            raise forms.ValidationError("Give a date and a time of day.") from error
        if not EARLIEST_YEAR <= time.year <= LATEST_YEAR:
            raise forms.ValidationError(f"The year {time.year} is outside {EARLIEST_YEAR} to {LATEST_YEAR}.")
        return time if time.tzinfo else time.replace(tzinfo=self.zone)


class EntryForm(forms.Form):
    text = forms.CharField(label="Note", max_length=LONGEST_NOTE, widget=forms.Textarea({"rows": 2}))
    kind = forms.ChoiceField(choices=Note.Kind, required=False)
    time = LocalTimeField(label="When, if not now", required=False)

    def __init__(self, data: Any = None, *, zone: ZoneInfo) -> None:
        super().__init__(data, auto_id="note-%s")
        time = self.fields["time"]
        assert isinstance(time, LocalTimeField)
        time.zone = zone

    def clean_kind(self) -> str:
        return self.cleaned_data["kind"] or Note.Kind.NOTE


class RetractionForm(forms.Form):
    reason = forms.CharField(max_length=2000, widget=forms.Textarea({"rows": 2}))
