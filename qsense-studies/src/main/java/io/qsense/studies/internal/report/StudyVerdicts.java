package io.qsense.studies.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.OwnFiles;
import io.qsense.studies.internal.files.Owner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The verdicts that a command leaves in its folder. It withdraws the earlier ones before anything can fail, and
 * publishes its own last. So in between, and after any failure, the folder says that the run did not finish.
 */
public final class StudyVerdicts {
    /** The reason that stands until there is a better one. */
    public static final String UNDER_WAY = "The run is still going on, or it was cut off.";

    private StudyVerdicts() {}

    /** What {@code reproduce} does first. */
    public static void withdraw(Path folder, String reason) {
        withdraw(folder, Owner.REPRODUCE, reason);
    }

    /**
     * Sets the command's own earlier results aside, and leaves another's alone. Only {@code reproduce} reports in a new
     * folder too, since CI looks there. Refuses a folder that another run is writing to.
     */
    public static void withdraw(Path path, Owner owner, String reason) {
        OutputFolder folder = new OutputFolder(path, owner, false);
        if (mayWithdraw(folder)) {
            try (FolderLock unused = FolderLock.acquire(path)) {
                // Another command may have finished there in the meantime.
                if (mayWithdraw(folder)) {
                    takeOver(folder, reason);
                }
            }
        }
    }

    /** The same, but it passes over a folder that is in use or cannot be written to. */
    public static void withdrawIfPossible(Path path, Owner owner, String reason) {
        try {
            withdraw(path, owner, reason);
        } catch (InvalidInputException inUseOrUnwritable) {
            // Its verdict is another run's, or the caller has an error of its own to report.
        }
    }

    /** Refuses a folder in which the reports would replace what is not theirs, or takes it. The caller holds its lock. */
    public static void begin(OutputFolder folder) {
        folder.requireReplaceable(
                switch (folder.owner()) {
                    case REPRODUCE -> List.of(OutputNames.HTML_REPORT, OutputNames.RUN);
                    case ESTIMATE -> List.of(OutputNames.HTML_REPORT, OutputNames.ESTIMATE);
                    default -> List.of();
                });
        takeOver(folder, UNDER_WAY);
    }

    /** Writes the reports of {@code reproduce}, and returns the page. */
    public static Path publish(List<Judged> studies, OutputFolder folder) {
        folder.requireReplaceable(List.of(OutputNames.RUN));
        Path page = HtmlReport.write(studies, folder);
        StudyCases.write(studies, folder.path());
        summarise(studies, folder);
        ObjectNode run = Formats.RUN.document().put("finished", true);
        ArrayNode list = run.putArray("studies");
        studies.forEach(study -> list.addObject()
                .put("name", study.name())
                .put("status", study.status().key())
                .put("seconds", study.seconds())
                .put("reused", study.origin() == Judged.Origin.REUSED));
        AtomicFiles.write(folder.path().resolve(OutputNames.RUN), Json.pretty(run));
        return page;
    }

    public static void summarise(List<Judged> studies, OutputFolder folder) {
        StudySummary.write(studies, folder.path());
    }

    private static boolean mayWithdraw(OutputFolder folder) {
        return folder.owner() == Owner.REPRODUCE ? folder.othersWork().isEmpty() : folder.isOwn();
    }

    private static void takeOver(OutputFolder folder, String reason) {
        Path path = folder.path();
        Optional<Owner> other = folder.otherOwner();
        // First, since the owner of a folder without a ledger is told from the files that are about to move.
        folder.take();
        other.ifPresent(earlier -> {
            setAside(path, earlier, reason);
            AtomicFiles.remove(path.resolve(OutputNames.RECEIPT));
        });
        setAside(path, folder.owner(), reason);
        if (folder.owner() == Owner.REPRODUCE) {
            StudyCases.writeUnfinished(path, reason);
        }
        if (!folder.owner().isInner()
                || other.filter(earlier -> !earlier.isInner()).isPresent()) {
            StudySummary.writeUnfinished(path, reason);
        }
    }

    /** Removing and renaming come before any writing, since they work on a full disk too. */
    private static void setAside(Path path, Owner owner, String reason) {
        if (owner == Owner.REPRODUCE) {
            AtomicFiles.remove(path.resolve(OutputNames.JUNIT_REPORT));
            if (OwnFiles.isOwn(path.resolve(OutputNames.RUN))) {
                AtomicFiles.remove(path.resolve(OutputNames.RUN));
            }
        } else {
            StudyFiles.setAside(path);
        }
        if (owner == Owner.ESTIMATE && OwnFiles.isOwn(path.resolve(OutputNames.ESTIMATE))) {
            AtomicFiles.rename(path.resolve(OutputNames.ESTIMATE), OutputNames.superseded(OutputNames.ESTIMATE));
        }
        // Every study's, since this run may lack some that an earlier one had.
        owner.ofStudies()
                .ifPresent(inner -> OwnFiles.entries(path).stream()
                        .filter(entry -> Files.isReadable(entry.resolve(OutputNames.RESULTS)))
                        .forEach(entry -> withdrawIfPossible(entry, inner, reason)));
        if (owner == Owner.REPRODUCE || OwnFiles.isOwn(path.resolve(OutputNames.HTML_REPORT))) {
            HtmlReport.withdraw(path, reason);
        }
    }
}
