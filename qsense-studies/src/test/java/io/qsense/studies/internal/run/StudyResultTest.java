package io.qsense.studies.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.studies.internal.analysis.Contribution;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.testing.Fixtures;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StudyResultTest {
    @Test
    void aDesignThatRunsAloneCountsItsOwnLaunches() {
        Study study = StudyReader.read(Fixtures.CASES.resolve("free-dephasing/study.json"));
        DeviceTraffic own = new DeviceTraffic(2, 128, 1000, 300);
        DeviceTraffic.count(new DeviceTraffic(1, 16, 10, 10));

        StudyResult result = StudyResult.of(study, Backend.of(Backend.Kind.SCALAR), () -> {
            DeviceTraffic.count(own);
            return new Contribution(
                    Section.DESIGN, "", Map.of(), Map.of(), Map.of(), List.of(), Json.MAPPER.createObjectNode());
        });

        assertThat(result.findings().deviceTraffic()).isEqualTo(own);
    }
}
