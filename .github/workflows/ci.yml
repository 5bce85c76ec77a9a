name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
          cache-dependency-path: "**/package-lock.json"
      - name: Use the runner's Chrome, since Ubuntu's Chromium is a snap
        if: runner.os == 'Linux'
        run: echo "CHROMIUM_PATH=$(command -v google-chrome)" >> "$GITHUB_ENV"
      - name: Name a second drive
        if: runner.os == 'Windows'
        shell: bash
        run: if [[ "$RUNNER_TEMP" != [Cc]:* ]]; then echo "SECOND_DRIVE=$RUNNER_TEMP" >> "$GITHUB_ENV"; fi
      - run: npm ci --ignore-scripts
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
      - name: Keep the browser tests' screenshots
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots-${{ matrix.os }}
          path: test-results
          if-no-files-found: ignore
