package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large tables in a heap that could not hold their cells as objects. */
class SmallHeapTest {
    @TempDir
    Path folder;

    private Run estimate(String table) throws IOException, InterruptedException {
        Lab.write(folder.resolve("study.json"), """
                {"format": 2, "name": "qubit", "parameters": {"t1": {"from": 1, "to": 50}}, "duration": 20, "noise": [],
                 "probe": {"drift": {"z": 0}, "controls": [], "initial": [0, 0, 1], "ground": "plus", "t1": "t1"}}
                """);
        Lab.write(folder.resolve("data.csv"), table);
        List<String> command = new ArrayList<>(Jvm.command());
        command.addAll(List.of("-Xmx96m", "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("estimate", "study.json", "--data", "data.csv"));
        return Run.of(new ProcessBuilder(command).directory(folder.toFile()));
    }

    @Test
    void singleShotsAreAddedUp() throws IOException, InterruptedException {
        String shots = "t1,5,0\nt1,5,1\nt1,10,0\nt1,10,0\nt1,10,0\nt1,10,1\n";

        Run run = estimate("sequence,delay,outcome\n" + shots.repeat(70_000)).expect(0);

        assertThat(run.json().at("/parameters/t1/estimate").asDouble()).isCloseTo(5 / Math.log(2), within(1e-3));
    }

    @Test
    void aTablePastTheLimitIsRefusedUnread() throws IOException, InterruptedException {
        Run run = estimate("sequence,delay,plus,minus\n" + "t1,5.125,5000,5000\n".repeat(2_000_000))
                .expect(2);

        assertThat(run.err()).contains("more rows than the limit of 100000");
    }
}
