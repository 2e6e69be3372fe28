package io.qsense.studies.internal.report;

import io.qsense.studies.internal.files.Digest;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Identifies the classes and resources that this JVM runs. Two builds of the same source agree, whatever their dates
 * and version numbers, and whether they are jars or folders.
 */
final class CodeDigest {
    private static final Pattern ABOUT_THE_BUILD =
            Pattern.compile("META-INF/(MANIFEST\\.MF|maven/.*)|io/qsense/internal/support/version\\.txt");
    private static final String OWN_CLASS = CodeDigest.class.getName().replace('.', '/') + ".class ";

    private final Set<Path> seen = new HashSet<>();
    private final List<String> lines = new ArrayList<>();

    private CodeDigest() {}

    /** Empty if the code cannot be read, or if another class loader brought it. TornadoVM lies on the module path. */
    static Optional<String> ofThisJvm() {
        return listing(Stream.of("java.class.path", "jdk.module.path", "jdk.module.upgrade.path")
                        .flatMap(key -> Stream.of(System.getProperty(key, "").split(Pattern.quote(File.pathSeparator))))
                        .filter(entry -> !entry.isEmpty())
                        .map(Path::of)
                        .toList())
                .filter(listing -> listing.contains(OWN_CLASS))
                .map(Digest::of);
    }

    /** The name, size and checksum of every file. A jar has those in its index, so nothing is unpacked. */
    static Optional<String> listing(List<Path> entries) {
        CodeDigest code = new CodeDigest();
        try {
            for (Path entry : entries) {
                code.add(entry);
            }
        } catch (IOException | UncheckedIOException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
        return Optional.of(code.lines.stream().sorted().collect(Collectors.joining("\n")));
    }

    private void add(Path entry) throws IOException {
        if (!Files.exists(entry) || !seen.add(entry.toRealPath())) {
            return;
        }
        if (Files.isDirectory(entry)) {
            addFolder(entry);
        } else {
            addJar(entry);
        }
    }

    private void addFolder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                byte[] bytes = Files.readAllBytes(file);
                CRC32 checksum = new CRC32();
                checksum.update(bytes);
                addFile(
                        folder.relativize(file).toString().replace(File.separatorChar, '/'),
                        bytes.length,
                        checksum.getValue());
            }
        }
    }

    private void addJar(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            jar.stream()
                    .filter(entry -> !entry.isDirectory())
                    .forEach(entry -> addFile(entry.getName(), entry.getSize(), entry.getCrc()));
            Manifest manifest = jar.getManifest();
            String further =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            if (further != null && !further.isBlank()) {
                for (String url : further.strip().split("\\s+", -1)) {
                    add(Path.of(file.toUri().resolve(url)));
                }
            }
        }
    }

    private void addFile(String name, long size, long checksum) {
        if (!ABOUT_THE_BUILD.matcher(name).matches()) {
            lines.add(name + " " + size + " " + checksum);
        }
    }
}
