package io.qsense.studies.internal.report;

import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.files.OutputNames;
import java.nio.file.Path;
import java.util.List;

/** The verdicts that a run of studies leaves in its folder. */
public final class StudyVerdicts {
    private StudyVerdicts() {}

    /** Makes the folder say that the studies did not finish, until a run does. Refuses a folder that is in use. */
    public static void withdraw(Path folder, String reason) {
        try (FolderLock unused = FolderLock.acquire(folder)) {
            AtomicFiles.remove(folder.resolve(OutputNames.HTML_REPORT));
            JunitXml.write(
                    folder.resolve(OutputNames.JUNIT_REPORT),
                    "qsense",
                    List.of(new JunitXml.Case(
                            "qsense", "run", 0, JunitXml.Outcome.ERROR, "unfinished", reason, reason)));
            Summary.put(folder, "studies", "## Studies: did not finish\n\n" + Summary.escape(reason));
        }
    }
}
