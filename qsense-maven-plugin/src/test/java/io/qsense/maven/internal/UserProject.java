package io.qsense.maven.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.studies.internal.files.AtomicFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A user's project, away from the checkout, on which the real Maven runs the plugin that was just built. */
record UserProject(Path folder) {
    private static final Path REPOSITORY = Path.of("target/it-repository").toAbsolutePath();

    /** What Maven printed. */
    record Run(int code, String log) {
        String passes() {
            assertThat(code).as(log).isZero();
            return log;
        }

        String fails() {
            assertThat(code).as(log).isOne();
            assertThat(log).doesNotContain("\tat io.qsense", "\tat org.openjdk");
            return log;
        }
    }

    /** With the POM that the manual tells users to copy. */
    static UserProject ofStudies(Path folder) throws IOException {
        return new UserProject(folder).write("pom.xml", Files.readString(Path.of("../reproductions/pom.xml")));
    }

    /** With the POM and the benchmark of the manual's how-to. */
    static UserProject ofBenchmarks(Path folder) throws IOException {
        return new UserProject(folder)
                .write("pom.xml", howTo("xml"))
                .write("src/main/java/lab/SortBenchmark.java", howTo("java"));
    }

    private static String howTo(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/how-to/gate-my-benchmark.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)
                .strip();
    }

    /** Without drive its QFI has a closed form, which gives 1.153007 for a duration of 1.25. */
    UserProject study(String name, double duration, String checks) {
        return write("src/studies/" + name + ".json", """
                {"format": 1, "name": "%s", "duration": %s, "bath": {"strength": 1},
                 "probe": {"drift": {"z": 1}, "controls": ["sigma_x"], "coupling": "sigma_z", "initial": [1, 0, 0]},
                 "estimate": {"parameter": "memoryRate", "ensemble": [{"from": 0.3, "to": 0.3, "points": 1}]},
                 "training": {"iterations": 0, "guess": {"shape": "zero"}}, "validation": {"inside": 4, "below": 2, "above": 2},
                 "checks": [%s]}
                """.formatted(name, duration, checks));
    }

    UserProject write(String file, String text) {
        AtomicFiles.write(folder.resolve(file), text);
        return this;
    }

    UserProject edit(String file, String before, String after) throws IOException {
        assertThat(read(file)).contains(before);
        return write(file, read(file).replace(before, after));
    }

    String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    String output(String file) throws IOException {
        return read("target/qsense/" + file);
    }

    /** Returns its short name. */
    String commit(String subject) throws IOException, InterruptedException {
        if (!Files.exists(folder.resolve(".git"))) {
            write(".gitignore", "target/\n").git("init");
        }
        git("add", "--all");
        git(
                "-c",
                "user.name=test",
                "-c",
                "user.email=test@example.org",
                "-c",
                "commit.gpgsign=false",
                "commit",
                "-m",
                subject);
        return git("rev-parse", "--short=7", "HEAD").strip();
    }

    String git(String... arguments) throws IOException, InterruptedException {
        return finish(builder(Stream.concat(Stream.of("git"), Stream.of(arguments)))
                        .start())
                .passes();
    }

    /** As at a desk, whether or not this test runs in CI. */
    Run mvn(String... arguments) throws IOException, InterruptedException {
        return finish(start(false, arguments));
    }

    Run mvnInCi(String... arguments) throws IOException, InterruptedException {
        return finish(start(true, arguments));
    }

    Process start(boolean inCi, String... arguments) throws IOException {
        Path settings = REPOSITORY.resolve("settings-" + ProcessHandle.current().pid() + ".xml");
        AtomicFiles.write(
                settings,
                Files.readString(Path.of("src/it/settings.xml"))
                        .replace(
                                "@localRepositoryUrl@",
                                Path.of(System.getProperty("own.repository"))
                                        .toUri()
                                        .toString()));
        Path own = Path.of(System.getProperty("user.home"), ".m2", "settings.xml");
        ProcessBuilder builder = builder(Stream.of(
                        Stream.of(
                                Path.of(System.getProperty("maven.home"), "bin", "mvn")
                                        .toString(),
                                "-B",
                                "-Dstyle.color=never"),
                        Stream.of(
                                "-Dmaven.repo.local=" + REPOSITORY,
                                Files.exists(own) ? "--global-settings" : "--settings",
                                settings.toString()),
                        Stream.of(arguments))
                .flatMap(part -> part));
        builder.environment()
                .keySet()
                .removeAll(List.of("JENKINS_URL", "TF_BUILD", "TEAMCITY_VERSION", "MAVEN_PROJECTBASEDIR"));
        builder.environment().put("CI", Boolean.toString(inCi));
        builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return builder.start();
    }

    private ProcessBuilder builder(Stream<String> command) {
        return new ProcessBuilder(command.toList()).directory(folder.toFile()).redirectErrorStream(true);
    }

    private static Run finish(Process process) throws IOException, InterruptedException {
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), log);
    }
}
