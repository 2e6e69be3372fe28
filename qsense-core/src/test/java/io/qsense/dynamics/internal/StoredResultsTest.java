package io.qsense.dynamics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

class StoredResultsTest {
    @Test
    void theSolverStillGivesTheReleasedStatesAndGradients() throws IOException {
        Map<String, double[]> computed = StoredResults.compute();
        List<String> lines = Files.readAllLines(StoredResults.TABLE);

        assertThat(lines).hasSameSizeAs(computed.keySet());
        for (String line : lines) {
            String[] cells = line.split(",");
            double[] stored =
                    Stream.of(cells).skip(1).mapToDouble(Double::parseDouble).toArray();
            assertThat(MathArrays.distance(computed.get(cells[0]), stored))
                    .as(cells[0])
                    .isLessThan(1e-9 * MathArrays.safeNorm(stored));
        }
    }
}
