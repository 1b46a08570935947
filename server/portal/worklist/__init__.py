"""The clinic's patients, and adding one."""
