package io.qsense.maven.internal.compare;

import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Parent;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** What the POMs of a repository say, as they are written. Both sides must build all the code that they time. */
final class Poms {
    private static final String NAME = "pom.xml";

    private Poms() {}

    /** The outermost POM that lists this one. Built alone, a module would take its siblings from the local repository. */
    static Path aggregatorOf(Path pom, Path repository) {
        Path found = pom;
        for (Path above = pom.resolveSibling("").getParent();
                above != null && above.startsWith(repository);
                above = above.getParent()) {
            if (modulesOf(above.resolve(NAME)).contains(found)) {
                found = above.resolve(NAME);
            }
        }
        return found;
    }

    /** Refuses a class path with an installed copy of what one of these POMs builds. */
    static void requireBuiltHere(List<String> classPath, List<Path> poms, Path aggregator) {
        for (Path pom : poms) {
            read(pom)
                    .map(Poms::placeInRepository)
                    .flatMap(place -> classPath.stream()
                            .filter(entry -> entry.replace('\\', '/').contains(place))
                            .findFirst())
                    .ifPresent(entry -> {
                        throw new InvalidInputException(Text.format(
                                "both sides would time %s, and not what %s builds. Make that a module of %s, or of a POM above both",
                                entry, pom, aggregator));
                    });
        }
    }

    /** A version that is a property could be any. Another version is an earlier release, and a dependency like any other. */
    private static String placeInRepository(Model model) {
        Optional<Parent> parent = Optional.ofNullable(model.getParent());
        String group = Optional.ofNullable(model.getGroupId())
                .or(() -> parent.map(Parent::getGroupId))
                .orElse("");
        String version = Optional.ofNullable(model.getVersion())
                .or(() -> parent.map(Parent::getVersion))
                .orElse("$");
        return "/" + group.replace('.', '/') + "/" + model.getArtifactId() + "/"
                + (version.contains("$") ? "" : version + "/");
    }

    private static List<Path> modulesOf(Path pom) {
        return read(pom).stream()
                .flatMap(model -> Stream.<ModelBase>concat(Stream.of(model), model.getProfiles().stream()))
                .flatMap(part -> part.getModules().stream())
                .map(module -> pom.resolveSibling(module.endsWith(".xml") ? module : module + "/" + NAME)
                        .normalize())
                .toList();
    }

    private static Optional<Model> read(Path pom) {
        try (InputStream stream = Files.newInputStream(pom)) {
            return Optional.of(new MavenXpp3Reader().read(stream, false));
        } catch (IOException | XmlPullParserException noPom) {
            return Optional.empty();
        }
    }
}
