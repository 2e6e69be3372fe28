package io.qsense.maven.internal.gate;

import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.report.JunitXml;
import io.qsense.studies.internal.report.Summary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The files in which a goal of the plugin leaves its verdict: a JUnit file, a section of the summary, and a page. */
public enum Verdicts {
    BENCHMARKS("Benchmarks"),
    COMPARISON("Comparison");

    private final String title;

    Verdicts(String title) {
        this.title = title;
    }

    public Path page(Path folder) {
        return folder.resolve(key() + ".html");
    }

    /** Whether an earlier run left any. */
    public boolean standIn(Path folder) {
        return Files.exists(junit(folder)) || Files.exists(page(folder));
    }

    /** Makes the folder say that the goal did not finish, until it does. */
    public void withdraw(Path folder, String reason) {
        AtomicFiles.remove(page(folder));
        write(
                folder,
                "did not finish",
                Summary.paragraphs(reason),
                List.of(new JunitXml.Case(key(), "run", 0, JunitXml.Outcome.ERROR, "unfinished", reason, reason)));
    }

    public void write(Path folder, String headline, String markdown, List<JunitXml.Case> cases) {
        JunitXml.write(junit(folder), "qsense-" + key(), cases);
        Summary.put(folder, key(), "## " + title + ": " + Summary.escape(headline) + "\n\n" + markdown);
    }

    /** For a run that only measures. Its cases are skipped ones. */
    public void writeUnjudged(Path folder, String what, JmhResults results) {
        write(
                folder,
                what + ", and no time was judged",
                Summary.escape(results.origin().hardware().describe()),
                results.timings().keySet().stream()
                        .map(name -> new JunitXml.Case(
                                key(), name, results.seconds(name), JunitXml.Outcome.SKIPPED, "", what, what))
                        .toList());
    }

    private Path junit(Path folder) {
        return folder.resolve("TEST-qsense-" + key() + ".xml");
    }

    private String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
