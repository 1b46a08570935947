# Untried: no container engine has run this. docs/running.md says how to use it, and what is tested instead.
name: nightpulse

x-service: &service
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local # which rotates

x-settings: &settings
  SECRET_KEY: ${SECRET_KEY:?copy example.env to .env and fill it in}
  DATABASE_URL: postgresql://nightpulse_app:${APP_PASSWORD:?}@postgres:5432/nightpulse
  REDIS_URL: redis://:${REDIS_PASSWORD:?}@redis:6379/0
  ALLOWED_HOSTS: ${NIGHTPULSE_DOMAIN:?}
  NIGHTPULSE_BEHIND_PROXY: "true"
  # These are passed on only if .env sets them.
  AWS_ACCESS_KEY_ID:
  AWS_SECRET_ACCESS_KEY:
  CORS_ALLOWED_ORIGINS:
  DEFAULT_FROM_EMAIL:
  EMAIL_URL:
  NIGHTPULSE_IDLE_MINUTES:
  NIGHTPULSE_METRICS_TOKEN:
  NIGHTPULSE_URL:
  NIGHTPULSE_WEBHOOK_ALLOWED_HOSTS:
  NIGHTPULSE_WEB_CONNECTIONS:
  NIGHTPULSE_WEB_PROCESSES:
  NIGHTPULSE_WEB_THREADS:
  S3_BUCKET:
  S3_ENCRYPTION:
  S3_ENDPOINT_URL:
  S3_KMS_KEY_ID:
  S3_REGION:

x-app: &app
  <<: *service
  build:
    context: ..
    dockerfile: infra/Dockerfile
  init: true
  read_only: true
  cap_drop: [ALL]
  tmpfs: ["/tmp:mode=1777"] # so a killed worker's copy of a recording goes with it
  volumes: ["objects:/data"]
  networks: [front, back]
  environment: *settings
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-check: &check
  interval: 15s
  timeout: 10s
  start_period: 2m

services:
  proxy:
    <<: *service
    image: caddy:2-alpine
    command: [caddy, run, --config, /etc/caddy/Caddyfile, --adapter, caddyfile]
    environment:
      NIGHTPULSE_DOMAIN: ${NIGHTPULSE_DOMAIN:?}
      NIGHTPULSE_TLS: ${NIGHTPULSE_TLS:?}
    ports: ["80:80", "443:443"]
    volumes: ["./Caddyfile:/etc/caddy/Caddyfile:ro", "certificates:/data"]
    networks: [front]
    depends_on:
      web: {condition: service_healthy}
    healthcheck:
      <<: *check
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8081/"]

  web:
    <<: *app
    healthcheck:
      <<: *check
      test: [CMD, python, -m, infra.probe, "http://127.0.0.1:8000/readyz"]

  extract:
    <<: *app
    command: >-
      celery -A workers.app worker -Q extract --hostname=extract@%h
      --concurrency=${EXTRACT_PROCESSES:-2} --without-mingle --without-gossip
    cpu_shares: 256 # a quarter of the others': a page has someone waiting for it
    healthcheck:
      <<: *check
      test: [CMD, python, -m, infra.probe, extract]

  assess:
    <<: *app
    command: >-
      celery -A workers.app worker -Q assess --hostname=assess@%h
      --concurrency=1 --without-mingle --without-gossip
    healthcheck:
      <<: *check
      test: [CMD, python, -m, infra.probe, assess]

  errands:
    <<: *app
    command: >-
      celery -A workers.app worker -Q errands --hostname=errands@%h
      --concurrency=4 --without-mingle --without-gossip
    healthcheck:
      <<: *check
      test: [CMD, python, -m, infra.probe, errands]

  scheduler:
    <<: *app
    command: celery -A workers.app beat
    healthcheck:
      <<: *check
      test: [CMD, python, -m, infra.probe, scheduler]

  migrate:
    <<: *app
    command: nightpulse migrate
    restart: "no"
    environment:
      <<: *settings
      DATABASE_OWNER_URL: postgresql://nightpulse_owner:${OWNER_PASSWORD:?}@postgres:5432/nightpulse
    depends_on:
      postgres: {condition: service_healthy}

  postgres:
    <<: *service
    image: postgres:18
    entrypoint: [sh, /start.sh]
    # The last two keep a failed statement out of the log, except at a PANIC: see docs/operations.md.
    command: >-
      postgres --listen_addresses=0.0.0.0 --port=5432
      --log_min_error_statement=panic --log_error_verbosity=terse
    environment:
      POSTGRES_PASSWORD: ${SUPERUSER_PASSWORD:?}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale-provider=builtin --builtin-locale=C.UTF-8
      OWNER_PASSWORD: ${OWNER_PASSWORD:?}
      APP_PASSWORD: ${APP_PASSWORD:?}
    shm_size: 256mb
    stop_grace_period: 1m
    volumes:
      - ./postgres/start.sh:/start.sh:ro
      - ./postgres/roles.sql:/docker-entrypoint-initdb.d/roles.sql:ro
      - database:/var/lib/postgresql
    networks: [back]
    healthcheck:
      <<: *check
      # Over TCP, because the server that runs roles.sql answers on the socket before the roles exist.
      test: [CMD, pg_isready, --host=127.0.0.1, --port=5432]

  redis:
    <<: *service
    image: redis:7.2-alpine
    # It saves nothing: Postgres is the record of what work is due.
    command: [redis-server, --bind, 0.0.0.0, --port, "6379", --save, "", --requirepass, "${REDIS_PASSWORD:?}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?}
    networks: [back]
    healthcheck:
      <<: *check
      test: [CMD, redis-cli, -e, -p, "6379", ping]

networks:
  front:
  back:
    internal: true

volumes:
  certificates:
  database:
  objects:
