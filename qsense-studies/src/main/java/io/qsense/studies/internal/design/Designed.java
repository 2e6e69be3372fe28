package io.qsense.studies.internal.design;

import io.qsense.design.Design;
import io.qsense.design.DesignResult;
import io.qsense.design.Designer;
import io.qsense.design.Forecast;
import io.qsense.model.Parameter;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.PlanFile;
import java.util.List;

/**
 * A finished design, as its reports need it.
 *
 * @param rows those of the plan's file
 * @param earlierRows those of the data; 0 unless this is a next round
 */
record Designed(
        Study study, Design design, Designer designer, DesignResult result, List<PlanFile.Row> rows, int earlierRows) {
    List<Parameter> wanted() {
        return study.model().parameters().stream().filter(Parameter::wanted).toList();
    }

    /** How many times the budget a baseline needs for the plan's variance, to first order. */
    double gainOver(Forecast baseline) {
        return baseline.variance() / result.best().variance();
    }

    /** As the plan's file names it. */
    static String sequence(PlanFile.Row row) {
        return row.pulseFile()
                .map(file -> file.getFileName().toString())
                .orElse(DesignReader.key(row.experiment().sequence().kind()));
    }
}
