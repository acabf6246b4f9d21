name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # Lints and the compiler's messages change between releases.
  RUSTUP_TOOLCHAIN: "1.95.0"

jobs:
  everything:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt,rust-analyzer,rust-src
      # Ubuntu lacks the packages that .ci/toolchain would unpack.
      - run: rustup toolchain install 1.85 1.96 --profile minimal --component rust-src
      - run: .ci/run
      - run: .ci/targets

  oldest:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" 1.85 --profile minimal
      - run: .ci/oldest

  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo test --workspace --locked --no-fail-fast
      # A C header, under Apple's clang and under MSVC.
      - run: cargo install --path predgen --debug --locked
      - run: cmake -S examples/c -B target/c -DCMAKE_BUILD_TYPE=Release
      - run: cmake --build target/c --config Release --target run
