"""Settings, and the Django apps in layers. Services write, selectors read, and views only call them."""

import algorithms  # noqa: F401  (installs the table of moved names)
