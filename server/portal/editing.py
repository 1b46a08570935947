"""An edit from an old page changes only what was edited, and shows a conflict where two edits meet."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import QueryDict


class EditingForm(forms.Form):
    """Give it the stored values as `initial`, also when it is bound.

    Each field is rendered with a hidden copy of the value that the page showed. One that comes back unedited
    takes the value stored now. A request without the copies is taken at its word.
    """

    def __init__(self, *args: Any, initial: Mapping[str, Any] | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial = dict(initial or {})
        self._knows_stored = initial is not None

    def __getitem__(self, name: str) -> forms.BoundField:
        field = super().__getitem__(name)
        field.field.show_hidden_initial = True  # here, because a subclass may add fields at any time
        return field

    @property
    def edits(self) -> dict[str, Any]:
        """The cleaned values that differ from the stored ones."""
        edited = {field.name for field in self if _value(field, field.data) != _value(field, field.initial)}
        return {name: value for name, value in self.cleaned_data.items() if name in edited}

    @property
    def originals(self) -> dict[str, str]:
        """The hidden copies, for a template that writes a field's own markup."""
        return {field.name: field.as_hidden(only_initial=True) for field in self}

    def full_clean(self) -> None:
        conflicts = self._merge() if self.is_bound and self._knows_stored else []
        super().full_clean()
        for field in conflicts:
            self.add_error(
                field.name,
                f"Someone else changed this to {_shown(field)} after you opened the page. "
                "Nothing was saved. Save again to replace it with yours.",
            )

    def _merge(self) -> list[forms.BoundField]:
        sent = self.data
        if not (isinstance(sent, QueryDict) and any(field.html_initial_name in sent for field in self)):
            return []
        self.data = merged = sent.copy()
        conflicts = []
        for field in self:
            copy = field.field.hidden_widget().value_from_datadict(sent, self.files, field.html_initial_name)
            if copy is None:
                continue
            seen, typed, stored = (_value(field, value) for value in (copy, field.data, field.initial))
            if typed == seen:
                merged.setlist(field.html_name, _as_sent(field))
            elif stored not in (seen, typed):
                conflicts.append(field)
            merged.setlist(field.html_initial_name, _as_sent(field))  # a page that comes back has seen it
        return conflicts


def _value(field: forms.BoundField, given: Any) -> Any:
    """The same whether it was stored or sent."""
    try:
        value = field.field.to_python(given)
    except forms.ValidationError:
        return given
    if isinstance(value, str):
        return value.splitlines()
    return set(value) if isinstance(value, list) else value


def _as_sent(field: forms.BoundField) -> list[str]:
    stored = field.field.prepare_value(field.initial)
    if isinstance(stored, list | tuple):
        return [str(one) for one in stored]
    if stored is None:
        return [] if isinstance(field.field, forms.MultipleChoiceField) else [""]
    return [str(stored)]


def _shown(field: forms.BoundField) -> str:
    labels = {str(key): str(label) for key, label in getattr(field.field, "choices", ())}
    text = ", ".join(labels.get(one, one) for one in _as_sent(field))
    return f"“{text}”" if text else "be empty"
