name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # The minimum supported version. Lints and the compiler's messages change between releases.
  RUSTUP_TOOLCHAIN: "1.95.0"

jobs:
  everything:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - run: .ci/run

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, target: wasm32-unknown-unknown }
          - { os: ubuntu-latest, target: thumbv7em-none-eabihf }
          - { os: macos-latest, target: aarch64-apple-darwin, command: true }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, command: true }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target ${{ matrix.target }}
      - run: cargo build -p predgen-runtime --features catalogue --target ${{ matrix.target }}
      - run: cargo build -p predgen
        if: matrix.command
