#!/bin/sh
# Creates .venv with the locked version of uv in it, which then installs everything else.
set -eu

fail() {
    echo "$1" >&2
    exit 1
}

find_python() {
    if [ -n "${PYTHON:-}" ]; then set -- "$PYTHON"; else set -- python3 python3.13 python3.12 python3.11 python; fi
    for candidate in "$@"; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    fail "Nightpulse needs Python 3.11 or newer: install it, or name it with make PYTHON=/path/to/python3."
}

# Debian ships Python without ensurepip, so a new environment there cannot be given a pip of its own.
install_in_venv() {
    if "$python" -m ensurepip --version >/dev/null 2>&1; then
        .venv/bin/python -m ensurepip >/dev/null
        .venv/bin/python -m pip --disable-pip-version-check install "$@"
    elif "$python" -m pip --version >/dev/null 2>&1; then
        "$python" -m pip --disable-pip-version-check --python .venv/bin/python install "$@"
    elif command -v uv >/dev/null; then
        uv pip install --python .venv "$@"
    else
        fail "$python has neither ensurepip nor pip: add one (on Debian or Ubuntu, the package python3-venv)."
    fi
}

python=$(find_python)
[ -w . ] || fail "Cannot write to $PWD, where the dependencies are installed."
echo "Creating .venv with $("$python" --version)"
"$python" -m venv --without-pip .venv
awk '/^[a-z]/ { wanted = /^uv==/ } wanted' requirements.lock >.venv/uv-requirement.txt
install_in_venv --quiet --require-hashes -r .venv/uv-requirement.txt
