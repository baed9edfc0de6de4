# Shared by the scripts beside it, which source it from the top of the repository.

target=${CARGO_TARGET_DIR:-$PWD/target}
venv=$target/venv
export PIP_DISABLE_PIP_VERSION_CHECK=1

has() {
  local name
  for name in "$@"; do
    command -v "$name" >/dev/null && return
  done
  return 1
}

has_browser() {
  if [[ -n ${CHROMIUM:-} ]]; then has "$CHROMIUM"; else has chromium chromium-browser google-chrome; fi
}

# Names everything that is missing, before any long build.
check_tools() {
  local missing=()
  has cargo || missing+=("Rust 1.89 or later, from https://rustup.rs")
  has cc || missing+=("a C compiler to link with (apt install build-essential)")
  python3 -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 10))' 2>/dev/null ||
    missing+=("Python 3.10 or later, with venv (apt install python3-venv)")
  has node && has npm || missing+=("Node.js 20 or later, with npm")
  has_browser || missing+=("Chromium or Chrome, on PATH or named in CHROMIUM (apt install chromium)")
  if ((${#missing[@]})); then
    printf 'missing: %s\n' "${missing[@]}" >&2
    exit 2
  fi
}

make_venv() {
  [[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet --requirement python/requirements-test.txt
}
