"""`nightpulse sync`, and the client of the mobile API that it shares with the demo."""
