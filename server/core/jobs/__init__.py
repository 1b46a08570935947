"""The record of what work is due. The broker only wakes the workers, and may be lost at any time."""
