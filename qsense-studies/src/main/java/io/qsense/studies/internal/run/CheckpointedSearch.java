package io.qsense.studies.internal.run;

import io.qsense.control.internal.Plan;
import io.qsense.control.internal.SavedStart;
import io.qsense.control.internal.Search;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A training that saves itself every second or two, so that a kill loses little. */
final class CheckpointedSearch implements Search.Listener {
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Saving may take no more than about one part in this many of the time. */
    private static final int WORK_BETWEEN_SAVES = 15;

    private final CheckpointFile file;
    private final Plan plan;
    private final Search search;
    private final Progress progress;
    private long nextSave = System.nanoTime();

    private CheckpointedSearch(CheckpointFile file, Plan plan, Search search, Progress progress) {
        this.file = file;
        this.plan = plan;
        this.search = search;
        this.progress = progress;
    }

    static Search.Outcome run(CheckpointFile file, Plan plan, boolean resume, Progress progress) {
        Optional<List<SavedStart>> saved = resume ? file.read(plan) : Optional.empty();
        if (resume) {
            progress.note(
                    saved.isPresent()
                            ? "resuming from " + file.path()
                            : "there is no " + file.path() + " of this training yet, so it starts from its guess");
        }
        Search search = saved.map(starts -> Search.resumed(plan, starts)).orElseGet(() -> Search.fromGuesses(plan));
        return search.run(new CheckpointedSearch(file, plan, search, progress));
    }

    @Override
    public void roundDone(int iteration, long workDone, long workLeft) {
        progress.step(iteration, plan.iterations(), workDone, workLeft);
        long now = System.nanoTime();
        if (now - nextSave >= 0 || iteration == plan.iterations()) {
            file.write(search.saved());
            nextSave = now
                    + Math.max(
                            INTERVAL_NANOS,
                            Math.min(4 * INTERVAL_NANOS, WORK_BETWEEN_SAVES * (System.nanoTime() - now)));
        }
    }
}
