package io.qsense.studies.internal.design;

import io.qsense.design.DesignResult;
import io.qsense.design.ExperimentPlan;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.OwnFiles;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.ExperimentTable;
import io.qsense.studies.internal.table.PlanFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plans and pulse files in a design's folder. */
final class PlanFolder {
    static final String STANDARD = "standard";

    private PlanFolder() {}

    /** Writes the plan, and the standard plan in a folder of its own. Pulses of an earlier plan that it lacks are removed. */
    static List<PlanFile.Row> write(OutputFolder folder, Study study, DesignResult result) {
        List<PlanFile.Row> rows = rows(folder.path(), result.plan());
        Map<String, String> texts = new LinkedHashMap<>(PlanFile.files(folder.path(), study, rows));
        Path standard = folder.path().resolve(STANDARD);
        PlanFile.files(standard, study, rows(standard, result.standard().plan()))
                .forEach((name, text) -> texts.put(STANDARD + "/" + name, text));
        folder.writeTables(
                texts,
                folder.tables().stream()
                        .filter(name -> OutputNames.isPlanPulse(name) && !texts.containsKey(name))
                        .toList());
        return rows;
    }

    /** The files that a design may replace. */
    static List<String> tables(Path folder) {
        return Stream.concat(
                        Stream.of(OutputNames.PLAN, OutputNames.STANDARD_PLAN),
                        pulseFiles(folder).stream()
                                .map(file -> file.getFileName().toString()))
                .toList();
    }

    /** Counts mean nothing without the pulses that they were taken with, so a next round must not replace those. */
    static void requireSparing(Path folder, Study study, ExperimentTable data) {
        Set<Pulse> measured = data.experiments().stream()
                .flatMap(each -> each.sequence().shape().stream())
                .collect(Collectors.toSet());
        Set<Path> plans = Stream.of(folder, folder.resolve(STANDARD))
                .map(each -> each.resolve(PlanFile.NAME).toAbsolutePath().normalize())
                .collect(Collectors.toSet());
        Stream.concat(
                        data.rows().stream()
                                .map(ExperimentTable.Row::table)
                                .filter(table ->
                                        plans.contains(table.toAbsolutePath().normalize())),
                        pulseFiles(folder).stream().filter(file -> holdsOneOf(file, study, measured)))
                .findFirst()
                .ifPresent(file -> {
                    throw new InvalidInputException(file
                            + " belongs to the data, and the new plan would replace it; give each round its own --out");
                });
    }

    private static List<PlanFile.Row> rows(Path folder, ExperimentPlan plan) {
        return PlanFile.rows(
                folder,
                plan.experiments(),
                plan.rows().stream().mapToLong(ExperimentPlan.Row::shots).toArray());
    }

    private static boolean holdsOneOf(Path file, Study study, Set<Pulse> pulses) {
        try {
            return PulseFile.readOfOwnLength(file, study.pulseTarget(), Remarks.NONE)
                    .filter(pulses::contains)
                    .isPresent();
        } catch (InvalidInputException anotherStudys) {
            return false;
        }
    }

    private static List<Path> pulseFiles(Path folder) {
        return OwnFiles.entries(folder).stream()
                .filter(file -> OutputNames.isPlanPulse(file.getFileName().toString()))
                .toList();
    }
}
