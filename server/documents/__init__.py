"""Results as files: charts, the PDF report, tables and bulk exports."""
