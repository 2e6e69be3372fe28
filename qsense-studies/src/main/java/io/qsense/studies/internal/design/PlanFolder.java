package io.qsense.studies.internal.design;

import io.qsense.design.DesignResult;
import io.qsense.design.ExperimentPlan;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.ExperimentTable;
import io.qsense.studies.internal.table.PlanFile;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plans and pulse files in a design's folder. */
final class PlanFolder {
    static final String STANDARD = "standard";

    private PlanFolder() {}

    /** Writes the plan, and the standard plan in a folder of its own. Pulses of an earlier plan that it lacks are removed. */
    static List<PlanFile.Row> write(Path folder, Study study, DesignResult result) {
        Set<String> earlier = listedPulses(folder);
        List<PlanFile.Row> rows = write(folder, study, result.plan());
        write(folder.resolve(STANDARD), study, result.standard().plan());
        rows.forEach(row -> row.pulseFile()
                .ifPresent(file -> earlier.remove(file.getFileName().toString())));
        earlier.forEach(name -> AtomicFiles.remove(folder.resolve(name)));
        return rows;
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

    private static List<PlanFile.Row> write(Path folder, Study study, ExperimentPlan plan) {
        return PlanFile.write(
                folder,
                study,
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

    /** Only those that the folder's results name, and so no file of the user's. */
    private static Set<String> listedPulses(Path folder) {
        try {
            return Json.MAPPER
                    .readTree(folder.resolve(OutputNames.RESULTS).toFile())
                    .path("design")
                    .path("experiments")
                    .valueStream()
                    .map(row -> row.path("sequence").asText())
                    .filter(name -> name.matches("pulse-\\d+\\.csv"))
                    .collect(Collectors.toCollection(TreeSet::new));
        } catch (IOException noneOrNotOurs) {
            return new TreeSet<>();
        }
    }

    private static List<Path> pulseFiles(Path folder) {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "pulse-[0-9]*.csv")) {
                found.forEach(files::add);
            } catch (IOException failure) {
                throw FileErrors.of(folder, "read", failure);
            }
        }
        Collections.sort(files);
        return files;
    }
}
