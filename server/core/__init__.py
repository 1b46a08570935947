"""What everything else stands on: clinics, patients, jobs, the audit log, the change feed and webhooks."""
