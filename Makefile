# Needs only Python 3.11+ and make. ARGS goes to the command: make demo ARGS="--port 8001"
# Every path is relative, so the clone may lie anywhere.

export UV_PYTHON_DOWNLOADS := never

.PHONY: demo test test-slow fuzz faults schema golden bench install lock

demo: install
	@NIGHTPULSE_DATA_DIR="$${NIGHTPULSE_DATA_DIR:-.data}" exec .venv/bin/python -m manage demo $(ARGS)

# The MALLOC settings keep glibc from handing every large array back to the kernel, and faulting it in again.
PYTEST := AWS_EC2_METADATA_DISABLED=true OPENBLAS_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE= \
	MALLOC_MMAP_THRESHOLD_=33554432 MALLOC_TRIM_THRESHOLD_=268435456 \
	exec .venv/bin/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

test: install
	@$(PYTEST) -m "not slow" $(ARGS)

test-slow: install
	@$(PYTEST) -m slow $(ARGS)

# ARGS goes to schemathesis: make fuzz ARGS="--max-examples 200 --seed 7"
fuzz: install
	@AWS_EC2_METADATA_DISABLED=true OPENBLAS_NUM_THREADS=1 FUZZ_ARGS="$(ARGS)" \
		exec .venv/bin/python -m pytest --quiet --capture no --tb short tests/live/fuzz.py

# make faults ARGS="--seed 7 --rounds 1 --only postgres disk"
faults: install
	@OPENBLAS_NUM_THREADS=1 exec .venv/bin/python -m infra.faults $(ARGS)

schema: install
	@exec .venv/bin/python -m infra.api_check $(ARGS)

# Records the output of a new algorithm version, and refuses to change that of an existing one.
golden: install
	@OPENBLAS_NUM_THREADS=1 exec .venv/bin/python -m tests.golden.record

bench: install
	@AWS_EC2_METADATA_DISABLED=true exec .venv/bin/python -m infra.benchmarks $(ARGS)

install: .venv/installed

.venv/installed: requirements.lock pyproject.toml | .venv/bin/uv
	@echo "Installing the locked dependencies into .venv"
	@.venv/bin/uv pip install --quiet --python .venv --compile-bytecode --require-hashes -r requirements.lock
	@.venv/bin/uv pip install --quiet --python .venv --no-deps --no-build-isolation --editable .
	@touch $@

.venv/bin/uv:
	@PYTHON="$(PYTHON)" sh infra/create_venv.sh

# Keeps the versions that are locked already, unless ARGS says --upgrade or --upgrade-package NAME.
lock: | .venv/bin/uv
	.venv/bin/uv pip compile --quiet pyproject.toml --extra local --group dev --universal --python-version 3.11 \
		--generate-hashes --custom-compile-command "make lock" --output-file requirements.lock $(ARGS)
	.venv/bin/uv pip compile --quiet pyproject.toml --constraint requirements.lock --universal --python-version 3.11 \
		--generate-hashes --no-annotate --custom-compile-command "make lock" --output-file infra/runtime.lock
