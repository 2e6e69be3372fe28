package io.qsense.maven.internal;

import io.qsense.cli.internal.TornadoSdk;
import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.DeviceChoice;
import io.qsense.internal.support.Hints;
import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.Jmh;
import io.qsense.maven.internal.gate.Judgement;
import io.qsense.maven.internal.gate.Ruling;
import io.qsense.maven.internal.gate.Verdicts;
import io.qsense.maven.internal.process.Commit;
import io.qsense.model.InvalidInputException;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.report.JunitXml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that runs a module's JMH benchmarks. */
abstract class JmhMojo extends MeasuringMojo {
    /** Arguments for JMH, with spaces between them, such as a selection. */
    @Parameter(property = "qsense.jmhArguments")
    private @Nullable String jmhArguments;

    /** How often JMH runs the selection, with one fork each time. Rounds spread each benchmark over the run. */
    @Parameter(property = "qsense.rounds", defaultValue = "6")
    int rounds;

    /** simd, scalar or tornado. It is passed to the benchmarks as their backend parameter. */
    @Parameter(property = "qsense.backend", defaultValue = "simd")
    String backend;

    /** An id or part of a name from qsense:devices. */
    @Parameter(property = "qsense.device")
    private @Nullable String device;

    /** What the goal does once no earlier verdict stands. It returns its reasons to fail the build. */
    interface Measurement {
        List<String> run() throws MojoFailureException;
    }

    /** However the measurement ends, the folder says so. */
    final void underVerdict(Verdicts verdicts, String heading, Measurement measurement) throws MojoFailureException {
        verdicts.withdraw(output(), UNFINISHED);
        List<String> failures;
        try {
            failures = measurement.run();
        } catch (MojoFailureException | InvalidInputException | UntrustedResultException stopped) {
            verdicts.withdraw(output(), String.valueOf(stopped.getMessage()));
            throw stopped;
        }
        if (!failures.isEmpty()) {
            throw failure(heading, failures);
        }
    }

    /** JMH on one build, whose own classes come first on {@code classPath}. */
    final Jmh jmh(List<String> classPath, Path directory, Commit commit) throws MojoFailureException {
        if (!List.of("simd", "scalar", "tornado").contains(backend)) {
            throw new InvalidInputException(
                    "qsense.backend is " + Hints.quoted(backend) + "; a time belongs to simd, scalar or tornado");
        }
        if (rounds < 1) {
            throw new InvalidInputException("qsense.rounds is " + rounds + "; give 1 or more");
        }
        boolean onDevice = backend.equals("tornado");
        String deviceName = onDevice ? chooseDevice() : "";
        List<String> flags = new ArrayList<>();
        if (onDevice) {
            flags.add("@" + TornadoSdk.installed().argumentFile());
            Stream.ofNullable(device).forEach(wanted -> flags.add("-Dqsense.device=" + wanted));
        }
        List<String> watched = new ArrayList<>(classPath);
        watched.addAll(ownClassPath(artifact -> artifact.getArtifactId().equals("qsense-cli")));
        return new Jmh(
                fork(flags, watched).in(directory),
                words(jmhArguments),
                backend,
                jvm -> Hardware.here(machine(), jvm, backend, deviceName),
                commit);
    }

    final void log(Ruling ruling) {
        for (Judgement judgement : ruling.judgements()) {
            Consumer<String> log =
                    ruling.outcome(judgement) == JunitXml.Outcome.PASSED ? getLog()::info : getLog()::warn;
            log.accept(judgement.describe());
        }
    }

    /** Only a JVM started for TornadoVM can list devices. */
    private String chooseDevice() throws MojoFailureException {
        List<Device> devices = qsense(List.of("devices")).stream()
                .filter(line -> line.matches("\\d+:\\d+,.*"))
                .map(line -> line.split(",", 5))
                .map(cells -> new Device(cells[0], cells[4], cells[1], cells[2].equals("yes"), 0))
                .toList();
        return DeviceChoice.of(devices, Optional.ofNullable(device)).name();
    }
}
