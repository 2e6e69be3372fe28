# A GitHub Actions workflow that gates a project on its studies and on its speed. Copy it to .github/workflows/.
name: qsense
on:
  push:
    branches: [main]
  pull_request:

jobs:
  gates:
    runs-on: ubuntu-latest
    env:
      # qsense is installed from its source. Set these two repository variables: its owner/name, and the full hash of a commit.
      QSENSE_REPOSITORY: ${{ vars.QSENSE_REPOSITORY }}
      QSENSE_COMMIT: ${{ vars.QSENSE_COMMIT }}
      BASE: ${{ github.event.pull_request.base.sha || 'HEAD~1' }}
    steps:
      - name: Require a pinned qsense
        run: |
          [[ -n $QSENSE_REPOSITORY && $QSENSE_COMMIT =~ ^[0-9a-f]{40}$ ]] || { echo "Set QSENSE_REPOSITORY and QSENSE_COMMIT"; exit 1; }
      - uses: actions/checkout@v4
        with:
          path: project
          fetch-depth: 0
      - uses: actions/checkout@v4
        with:
          repository: ${{ env.QSENSE_REPOSITORY }}
          ref: ${{ env.QSENSE_COMMIT }}
          path: qsense
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Install qsense
        run: mvn -B install -DskipTests -Dquick
        working-directory: qsense
      - name: Gate the accuracy
        run: mvn -B qsense:reproduce -Dqsense.machine=hosted
        working-directory: project
      - name: Gate the speed, and list what moved
        if: ${{ !cancelled() }}
        run: mvn -B --fail-at-end qsense:compare -Dqsense.base="$BASE" -Dqsense.machine=hosted
        working-directory: project
      - name: Show the verdicts
        if: always()
        run: |
          find . -name qsense-base -prune -o -path '*/target/qsense/summary.md' -exec cat {} + >>"$GITHUB_STEP_SUMMARY"
        working-directory: project
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: qsense-report
          path: |
            project/**/target/qsense
            !project/target/qsense-base/**
