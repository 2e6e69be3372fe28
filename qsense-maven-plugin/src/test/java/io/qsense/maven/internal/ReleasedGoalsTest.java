package io.qsense.maven.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.junit.jupiter.api.Test;

/** Every goal and parameter that was released is still there, with its property and its default. */
class ReleasedGoalsTest {
    @Test
    void theDescriptorHoldsThemAll() throws Exception {
        Xpp3Dom plugin = org.codehaus.plexus.util.xml.Xpp3DomBuilder.build(
                Files.newBufferedReader(Path.of("target/classes/META-INF/maven/plugin.xml")));

        List<String> lines = Stream.of(plugin.getChild("mojos").getChildren())
                .flatMap(mojo -> Stream.of(mojo.getChild("configuration").getChildren())
                        .map(parameter -> String.join(
                                " ",
                                mojo.getChild("goal").getValue(),
                                parameter.getName(),
                                Objects.toString(parameter.getValue(), "-"),
                                Objects.toString(parameter.getAttribute("default-value"), "-"))))
                .toList();

        assertThat(Files.readAllLines(Path.of("src/test/resources/released/goals.txt")))
                .isNotEmpty()
                .allSatisfy(released -> assertThat(lines).anyMatch(line -> (line + " ").startsWith(released + " ")));
    }
}
