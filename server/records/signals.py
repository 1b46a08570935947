"""How clinical/ hears of new records within their transaction, although records/ may not import it.

Each is sent with `patient`, who is locked, as the transaction's last step. A receiver's error undoes it.
"""

from django.dispatch import Signal

readings_added = Signal()  # with `readings`, the new rows
reading_corrected = Signal()  # with `reading`, and `before`, a copy of what it was
calibrations_changed = Signal()
