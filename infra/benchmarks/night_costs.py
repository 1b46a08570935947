"""What nights of one kind cost a cluster."""

import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from infra.benchmarks.cluster_meter import PROGRAMS, Meter
from infra.benchmarks.load_phone import LoadPhone
from infra.benchmarks.night_files import NightFile


@dataclass
class NightCosts:
    """Totals over the batches so far. The methods give them for one night."""

    name: str
    nights: int = 0
    sent_bytes: int = 0
    sending_s: float = 0
    object_bytes: int = 0
    nights_a_minute: list[float] = field(default_factory=list)  # of each batch
    table_bytes: Counter[str] = field(default_factory=Counter)
    cpu_s: dict[str, float] = field(default_factory=lambda: dict.fromkeys(PROGRAMS, 0.0))

    def add_batch(self, meter: Meter, phones: Sequence[LoadPhone], night: NightFile) -> None:
        """Each phone sends the night in turn. The last bytes come together, which starts the workers."""
        tables, objects, cpu_s = meter.table_bytes(), meter.object_bytes(), meter.cpu_s()
        began = time.monotonic()
        uploads = [phone.begin(night).all_but_last_byte() for phone in phones]
        sent = time.monotonic()
        for phone, upload in zip(phones, uploads, strict=True):
            upload.finish()
            phone.send_cuff_readings(night)
        meter.wait_until_idle()
        self.nights_a_minute.append(60 * len(phones) / (time.monotonic() - sent))
        for program, used in meter.cpu_s().items():
            self.cpu_s[program] += used - cpu_s[program]
        self.nights += len(phones)
        self.sent_bytes += len(phones) * night.size
        self.sending_s += sent - began
        self.object_bytes += meter.object_bytes() - objects
        self.table_bytes.update(meter.table_bytes())
        self.table_bytes.subtract(tables)

    def sent_mb(self) -> float:
        return self.sent_bytes / self.nights / 1e6

    def object_mb(self) -> float:
        return self.object_bytes / self.nights / 1e6

    def postgres_kb(self) -> float:
        return sum(map(self.table_kb, self.table_bytes))

    def table_kb(self, table: str) -> float:
        return self.table_bytes[table] / self.nights / 1e3

    def cpu_s_of(self, program: str) -> float:
        return self.cpu_s[program] / self.nights
