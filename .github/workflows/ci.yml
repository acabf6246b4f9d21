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
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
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
      - run: cargo run -p predgen -- emit examples/c/lines.pred --lang c --prefix geo_ -o examples/c/lines.h
      - name: Run a C header under Apple's clang
        if: runner.os == 'macOS'
        working-directory: examples/c
        run: cc -std=c99 -O2 -Wall -Wextra main.c -o main && ./main
      - name: Run a C header under MSVC
        if: runner.os == 'Windows'
        working-directory: examples/c
        shell: cmd
        run: |
          for /f "delims=" %%i in ('vswhere -latest -property installationPath') do set "STUDIO=%%i"
          call "%STUDIO%\VC\Auxiliary\Build\vcvars64.bat" && cl /nologo /std:c11 /O2 /W3 main.c && main.exe
