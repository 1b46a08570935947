#!/bin/sh
# The first start fixes the passwords for good, and comes before Nightpulse could refuse a placeholder.
case "$POSTGRES_PASSWORD $OWNER_PASSWORD $APP_PASSWORD" in
*change-me*)
    echo "A database password in .env is still a placeholder." >&2
    exit 1
    ;;
esac
exec docker-entrypoint.sh "$@"
