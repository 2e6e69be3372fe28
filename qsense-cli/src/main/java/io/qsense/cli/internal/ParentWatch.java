package io.qsense.cli.internal;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends a forked JVM, and all that it started, when its parent ends. A parent that is killed cannot stop its child,
 * which would go on holding its locks. This class needs the JDK alone, so it can join any class path.
 */
public final class ParentWatch {
    static final String PARENT = "qsense.parentPid";

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private ParentWatch() {}

    /** Runs another program under watch. The first argument is its main class. */
    public static void main(String[] arguments) throws Throwable {
        start();
        try {
            Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, (Object)
                    Arrays.copyOfRange(arguments, 1, arguments.length));
        } catch (InvocationTargetException wrapped) {
            throw wrapped.getTargetException();
        }
    }

    static void start() {
        Long parent = Long.getLong(PARENT);
        if (parent != null) {
            Thread watcher = new Thread(() -> endAfter(parent), "qsense-parent-watch");
            watcher.setDaemon(true);
            watcher.start();
        }
    }

    private static void endAfter(long parent) {
        while (ProcessHandle.current()
                .parent()
                .filter(process -> process.pid() == parent && process.isAlive())
                .isPresent()) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Runtime.getRuntime().halt(ExitCode.UNTRUSTED);
    }
}
