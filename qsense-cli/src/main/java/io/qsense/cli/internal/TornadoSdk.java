package io.qsense.cli.internal;

import io.qsense.dynamics.internal.DeviceProvider;
import io.qsense.internal.support.Text;
import io.qsense.model.UntrustedResultException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The TornadoVM SDK that a user has installed.
 *
 * @param folder the value of {@code TORNADOVM_HOME}, which may be blank
 */
public record TornadoSdk(String folder) {
    /** The device kernels are built against it. The {@code tornado} profile of qsense-core names the same. */
    static final String VERSION = "5.2.0-jdk25";

    static final int JAVA = 25;

    private static final Pattern API_JAR = Pattern.compile("tornado-api-(.+)\\.jar");
    private static final Pattern WORKING_FOLDER_AS_MODULES = Pattern.compile("(--module-path[ =]+)\\.[:;]");

    public static TornadoSdk installed() {
        return new TornadoSdk(Objects.requireNonNullElse(System.getenv("TORNADOVM_HOME"), ""));
    }

    /** Why this JVM cannot hand over to one that runs TornadoVM. */
    Optional<String> obstacle() {
        return obstacle(Runtime.version().feature(), DeviceProvider.isBuiltIn());
    }

    Optional<String> obstacle(int java, boolean kernelsBuilt) {
        if (folder.isBlank()) {
            return Optional.of("TORNADOVM_HOME is not set. Install the TornadoVM SDK " + VERSION + " and set it");
        }
        if (ownArguments().isEmpty()) {
            return Optional.of(home() + " holds no tornado-argfile. Point TORNADOVM_HOME at the SDK's folder");
        }
        List<String> found = versions();
        if (!found.equals(List.of(VERSION))) {
            return Optional.of(Text.format(
                    "%s holds TornadoVM %s, and qsense needs %s. Install that, and point TORNADOVM_HOME at it",
                    home(), found.isEmpty() ? "of no known version" : String.join(" and ", found), VERSION));
        }
        if (java != JAVA) {
            return Optional.of("TornadoVM needs JDK " + JAVA + ", and this is " + java + ". Set JAVA_HOME");
        }
        return kernelsBuilt
                ? Optional.empty()
                : Optional.of(
                        "this build of qsense has no device kernels. Build it again, now that TORNADOVM_HOME is set");
    }

    /** A copy of the SDK's argument file, fit to start Java from any folder. It lasts as long as this JVM. */
    public Path argumentFile() {
        Path original = ownArguments().orElse(home().resolve("tornado-argfile"));
        try {
            // Quotes keep a folder with spaces in one argument; within them, a backslash escapes.
            String quoted = '"' + home().toString().replace("\\", "\\\\") + '"';
            String arguments = Files.readString(original).replace("${TORNADOVM_HOME}", quoted);
            Path copy = Files.createTempFile("qsense-tornado", ".args");
            copy.toFile().deleteOnExit();
            // With "." on the module path, any stray jar in the working folder keeps Java from starting.
            return Files.writeString(
                    copy, WORKING_FOLDER_AS_MODULES.matcher(arguments).replaceAll("$1"));
        } catch (IOException failure) {
            throw new UntrustedResultException(
                    "cannot prepare TornadoVM's argument file from " + original + ": " + failure, failure);
        }
    }

    private Path home() {
        return Path.of(folder).toAbsolutePath();
    }

    /** A released SDK holds a template, with its folder still to fill in. */
    private Optional<Path> ownArguments() {
        return Stream.of("tornado-argfile.template", "tornado-argfile")
                .map(home()::resolve)
                .filter(Files::exists)
                .findFirst();
    }

    private List<String> versions() {
        try (Stream<Path> jars = Files.list(home().resolve("share/java/tornado"))) {
            return jars.map(jar -> API_JAR.matcher(jar.getFileName().toString()))
                    .filter(Matcher::matches)
                    .map(name -> name.group(1))
                    .sorted()
                    .toList();
        } catch (IOException noSuchFolder) {
            return List.of();
        }
    }
}
