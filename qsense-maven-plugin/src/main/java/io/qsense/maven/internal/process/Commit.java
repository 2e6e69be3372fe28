package io.qsense.maven.internal.process;

/**
 * The state of the sources that a measurement belongs to.
 *
 * @param id empty outside a Git repository
 * @param time of the commit, in seconds since 1970
 * @param depth the number of commits up to it, which orders those of one second
 * @param edited whether tracked files differed from the commit
 */
public record Commit(String id, long time, int depth, boolean edited, String subject) {
    public static final Commit UNKNOWN = new Commit("", 0, 0, false, "");

    private static final int SHORT = 7;

    /** Such as {@code 0fd4d7b}, with a plus if it was edited. */
    public String shortName() {
        return id.isEmpty() ? "no commit" : id.substring(0, Math.min(SHORT, id.length())) + (edited ? "+" : "");
    }
}
