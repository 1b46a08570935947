-- psql runs this once, as the superuser, on the first start. Neither role can bypass row-level security.
\getenv owner_password OWNER_PASSWORD
\getenv app_password APP_PASSWORD
CREATE ROLE nightpulse_owner LOGIN PASSWORD :'owner_password';
CREATE ROLE nightpulse_app LOGIN PASSWORD :'app_password';
CREATE DATABASE nightpulse OWNER nightpulse_owner;
REVOKE ALL ON DATABASE nightpulse FROM PUBLIC;
GRANT CONNECT ON DATABASE nightpulse TO nightpulse_app;
