# Untried: no container engine has built this. docs/running.md says what is tested instead.
# From the repository's root: docker build --file infra/Dockerfile --tag nightpulse .
FROM python:3.11-slim-bookworm

ENV PATH=/opt/venv/bin:$PATH \
    HOME=/tmp \
    NIGHTPULSE_DATA_DIR=/data \
    NIGHTPULSE_ENV=production \
    OPENBLAS_NUM_THREADS=1 \
    PYTHONUNBUFFERED=1

WORKDIR /app
COPY infra/runtime.lock infra/
RUN python -m venv /opt/venv \
    && /opt/venv/bin/pip install --no-cache-dir --require-hashes --only-binary :all: --requirement infra/runtime.lock

# The code stays root's, so the app cannot change it.
COPY . .
RUN chmod -R a+rX /app \
    && python -m compileall -q /app \
    && ln -s /app/manage.py /opt/venv/bin/nightpulse
RUN useradd --uid 10001 --user-group --no-create-home nightpulse \
    && install -d -o nightpulse -g nightpulse -m 700 /data

USER 10001:10001
EXPOSE 8000
CMD ["gunicorn", "--config=python:server.gunicorn_settings", "--bind=0.0.0.0:8000"]
