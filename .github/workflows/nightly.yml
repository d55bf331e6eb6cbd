name: Nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  nightly:
    runs-on: ubuntu-latest
    container: rust:1-bookworm
    timeout-minutes: 300
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update -q && apt-get install -qy --no-install-recommends $(scripts/nightly.sh --packages)
      - run: scripts/nightly.sh
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: nightly
          path: |
            build/nightly
            build/hunt
            build/random
            build/coverage/*.txt
