package io.qsense.studies.internal.run;

import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.control.internal.Start;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A training that saves itself every second or two, so that a kill loses little. */
final class CheckpointedSearch implements Search.Listener {
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Saving may take no more than about one part in this many of the time. */
    private static final int WORK_BETWEEN_SAVES = 15;

    private final CheckpointFile file;
    private final Plan plan;
    private final Progress progress;
    private long nextSave = System.nanoTime();

    private CheckpointedSearch(CheckpointFile file, Plan plan, Progress progress) {
        this.file = file;
        this.plan = plan;
        this.progress = progress;
    }

    static Search.Outcome run(CheckpointFile file, Plan plan, boolean resume, Progress progress) {
        boolean continuing = resume && Files.exists(file.path());
        if (resume) {
            progress.note(
                    continuing
                            ? "resuming from " + file.path()
                            : "there is no " + file.path() + " yet, so training starts from its guess");
        }
        List<Start> starts = continuing ? file.read(plan) : Search.firstStarts(plan);
        return new Search(plan, starts).run(new CheckpointedSearch(file, plan, progress));
    }

    @Override
    public void roundDone(int iteration, List<Start> starts) {
        progress.step(iteration, plan.iterations());
        long now = System.nanoTime();
        if (now - nextSave >= 0 || iteration == plan.iterations()) {
            file.write(starts);
            nextSave = now
                    + Math.max(
                            INTERVAL_NANOS,
                            Math.min(4 * INTERVAL_NANOS, WORK_BETWEEN_SAVES * (System.nanoTime() - now)));
        }
    }
}
