name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-latest, parts: command python site }
          - { system: macos-latest, parts: command python }
          - { system: windows-latest, parts: command python }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      # The crates' licences and notices are links, and every system's files are to have the same line ends.
      - run: git config --global core.symlinks true && git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python scripts/release.py out --tag "$GITHUB_REF_NAME" --only ${{ matrix.parts }}
      # Each system builds a source distribution, and the release needs one.
      - if: runner.os != 'Linux'
        run: rm "out/keytwist-${GITHUB_REF_NAME#v}.tar.gz"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: out/keytwist-*

  draft:
    needs: [test, build]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: out
          merge-multiple: true
      - run: scripts/release.py out --only
      - run: gh release create "$GITHUB_REF_NAME" out/* --draft --verify-tag --title "keytwist ${GITHUB_REF_NAME#v}"
        env:
          GH_TOKEN: ${{ github.token }}
