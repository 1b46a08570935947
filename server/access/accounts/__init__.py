"""The people who sign in to the portal, and their roles in clinics."""
