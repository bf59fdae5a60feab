# Runs .ci/run on the oldest supported version of Node and on the image's.
name: CI
on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      matrix:
        node: [20, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      # buildah needs root to build without a container engine.
      - run: |
          sudo git config --global --add safe.directory "$PWD"
          sudo env "PATH=$PATH" CI=true .ci/run
