package io.qsense.maven.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.cli.internal.Jvm;
import io.qsense.cli.internal.ParentWatch;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForkTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    /** Stands in for Maven, then for JMH, and then for JMH's own fork, which knows nothing of qsense. */
    public static final class Role {
        private Role() {}

        public static void main(String[] role) throws Exception {
            switch (role[0]) {
                case "maven" ->
                    new Fork(Jvm.java(), List.of(), List.of(CLASS_PATH))
                            .run(ParentWatch.class, List.of(Role.class.getName(), "jmh"), System.out::println);
                case "jmh" -> play("fork").inheritIO().start().waitFor();
                default -> {
                    System.out.println("measuring");
                    Thread.sleep(Duration.ofMinutes(2).toMillis());
                }
            }
        }

        static ProcessBuilder play(String role) {
            return new ProcessBuilder(Jvm.java().toString(), "-cp", CLASS_PATH, Role.class.getName(), role);
        }
    }

    @Test
    void jmhAndItsForkEndWithMaven() throws Exception {
        Process maven = Role.play("maven").start();
        assertThat(maven.inputReader().lines().anyMatch("measuring"::equals)).isTrue();
        List<ProcessHandle> started = maven.descendants().toList();
        try {
            maven.destroy();

            assertThat(started)
                    .hasSize(2)
                    .allSatisfy(process -> assertThat(process.onExit()).succeedsWithin(Duration.ofSeconds(30)));
        } finally {
            started.forEach(ProcessHandle::destroyForcibly);
        }
    }

    @ParameterizedTest
    @CsvSource({"'', '', C.UTF-8", "'', POSIX, C.UTF-8", "C, de_DE.UTF-8, C.UTF-8", "'', de_DE.UTF-8, ''"})
    void onlyAnAsciiLocaleIsReplaced(String all, String language, String expected) {
        Map<String, String> environment = new HashMap<>(Map.of("LC_ALL", all, "LANG", language));

        Fork.allowAnyFileName(environment);

        assertThat(environment).containsEntry("LC_ALL", expected);
    }
}
