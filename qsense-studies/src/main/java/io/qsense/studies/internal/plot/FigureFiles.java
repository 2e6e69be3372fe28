package io.qsense.studies.internal.plot;

import io.qsense.studies.internal.files.AtomicFiles;
import java.awt.AWTError;
import java.nio.file.Path;
import java.util.Optional;

/** Writes a figure: its data always, and its picture wherever Java can draw text. */
public final class FigureFiles {
    private FigureFiles() {}

    /** Tried once, and only when a figure is wanted. */
    private static final class Trial {
        static final Optional<String> OBSTACLE = drawText();

        private static Optional<String> drawText() {
            try {
                Png.drawText();
                return Optional.empty();
            } catch (InternalError | LinkageError | AWTError | RuntimeException failure) {
                // Which of these a missing font or library raises depends on the JDK.
                return Optional.of("The figures were written as CSV only, because Java cannot draw text here ("
                        + rootOf(failure) + "). For pictures, install a font and its libraries,"
                        + " such as Debian's fontconfig and fonts-dejavu-core.");
            }
        }

        private static String rootOf(Throwable failure) {
            Throwable cause = failure.getCause();
            return cause != null
                    ? rootOf(cause)
                    : failure.toString().lines().findFirst().orElse("");
        }
    }

    /** The warning to give if no picture can be drawn here. */
    public static Optional<String> warning() {
        return Trial.OBSTACLE;
    }

    public static boolean canDraw() {
        return warning().isEmpty();
    }

    /** Writes {@code NAME.csv}, and {@code NAME.png} if it can be drawn. The caller passes {@link #warning} on. */
    public static void write(Figure figure, Path folder, String name) {
        AtomicFiles.write(folder.resolve(name + ".csv"), figure.csv());
        Path picture = folder.resolve(name + ".png");
        if (canDraw()) {
            AtomicFiles.write(picture, Png.of(figure));
        } else {
            // An earlier run's picture would pass for this one's.
            AtomicFiles.remove(picture);
        }
    }
}
