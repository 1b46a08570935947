"""Building blocks that the devices share.

Filtering is done with NumPy alone, because importing `scipy.signal` costs more than filtering a whole night.
"""
