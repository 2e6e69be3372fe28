# A GitHub Actions workflow that gates a project on its studies. Copy it to .github/workflows/.
name: reproduce
on: [push, pull_request]

jobs:
  reproduce:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          path: project
      # qsense is installed from its source. Set the repository variable QSENSE_REPOSITORY to its owner/name.
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.QSENSE_REPOSITORY }}
          path: qsense
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: mvn -B install -DskipTests -Dquick
        working-directory: qsense
      - run: mvn -B qsense:reproduce
        working-directory: project
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: qsense-report
          path: project/**/target/qsense
