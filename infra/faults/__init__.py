"""`make faults`: breaks a real stack while phones upload, then checks that nothing was lost."""
