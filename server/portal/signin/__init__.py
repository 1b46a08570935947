"""The pages outside any clinic: signing in, invitations and one's own account."""
