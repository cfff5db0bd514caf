name: Check

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian, because the tests use its Chromium and Wine.
    container: node:24-bookworm
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Install a browser, a display and Wine
        run: apt-get update && apt-get install -y --no-install-recommends chromium xvfb xauth wine wine64
      - run: npm ci
      - name: Fetch the Electron that is shipped
        run: npx install-electron
      - name: Run every check that needs no reference data
        run: xvfb-run -a npm run check
