package io.qsense.maven.internal;

import io.qsense.internal.support.Text;
import io.qsense.maven.internal.gate.Baselines;
import io.qsense.maven.internal.history.HistoryPage;
import io.qsense.maven.internal.history.Records;
import io.qsense.maven.internal.history.RunRecord;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.OutputNames;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Merges records into the project's history, and shows each time and gated metric over commits and machines. */
@Mojo(name = "history", aggregator = true, threadSafe = true)
public final class HistoryMojo extends QsenseMojo {
    /** The folder that keeps the records, with a file for each. */
    @Parameter(property = "qsense.historyDirectory", defaultValue = "${project.basedir}/history")
    private File historyDirectory;

    /** More records to merge, such as other runners': files, or folders that are searched for them. */
    @Parameter(property = "qsense.records")
    private List<File> records = List.of();

    /** Where history.html goes. */
    @Parameter(property = "qsense.outputDirectory", defaultValue = "${project.build.directory}/qsense")
    private File outputDirectory;

    @Override
    void run() {
        Path history = historyDirectory.toPath();
        List<ModuleSettings> modules =
                session.getProjects().stream().map(this::settings).toList();
        List<RunRecord> found = Stream.concat(
                        modules.stream()
                                .flatMap(ModuleSettings::outputDirectories)
                                .flatMap(folder -> Records.read(folder.resolve(Records.FOLDER)).stream()),
                        records.stream().flatMap(HistoryMojo::given))
                .toList();
        long added =
                found.stream().filter(record -> Records.add(history, record)).count();
        List<RunRecord> all = new ArrayList<>(Records.read(history));
        getLog().info(Text.format("%s holds %s records, of which %s are new.", history, all.size(), added));
        for (ModuleSettings module : modules) {
            if (module.hasBenchmarks() || modules.size() == 1) {
                Baselines.readAll(module.baselineDirectory())
                        .forEach(recorded -> RunRecord.ofBaselines(
                                        module.module().getArtifactId(), recorded)
                                .forEach(all::add));
            }
        }
        if (all.isEmpty()) {
            throw new InvalidInputException(
                    "there is no record yet; run qsense:reproduce or qsense:benchmark first, or name some with -Dqsense.records");
        }
        getLog().info("Report: " + HistoryPage.write(outputDirectory.toPath().resolve("history.html"), "History", all));
    }

    private static Stream<RunRecord> given(File source) {
        List<RunRecord> found = Records.read(source.toPath());
        if (found.isEmpty()) {
            throw new InvalidInputException(
                    "qsense.records: " + source + " holds no *" + OutputNames.RECORD_ENDING + "; check the path");
        }
        return found.stream();
    }
}
