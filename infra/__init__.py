"""Running Nightpulse: the launcher, the demo, backups, the sync client and the benchmarks."""

import algorithms  # noqa: F401  (installs the table of moved names)
