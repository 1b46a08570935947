"""The types of the documents in algorithms/documents.py, as the API gives them."""
