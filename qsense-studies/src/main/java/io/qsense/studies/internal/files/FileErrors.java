package io.qsense.studies.internal.files;

import io.qsense.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts the file system's refusals into words. */
public final class FileErrors {
    private FileErrors() {}

    public static InvalidInputException of(Path path, String verb, IOException failure) {
        return new InvalidInputException(path + ": cannot " + verb + " it: " + reason(failure), failure);
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file; check the path";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied; change its permissions or choose another path";
        }
        if (failure instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is a file where a folder is needed; choose another path";
        }
        return (failure instanceof FileSystemException refused ? refused.getReason() : failure.getMessage())
                + "; check the path and the free space";
    }
}
