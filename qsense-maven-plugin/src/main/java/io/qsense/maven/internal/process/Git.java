package io.qsense.maven.internal.process;

import io.qsense.internal.support.Hints;
import io.qsense.model.InvalidInputException;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Git repository. Nothing here writes to it: not to its index, its working tree or its references. */
public record Git(Path root) {
    private static final String SUBMODULE_MODE = "160000 ";

    /** Refuses a folder that lies in no repository. */
    public static Git around(Path folder) {
        // A relative answer keeps the links by which the user reached the folder.
        return new Git(folder.toAbsolutePath()
                .resolve(run(folder, Map.of(), "rev-parse", "--show-cdup").strip())
                .normalize());
    }

    /** What is checked out around a folder. A gate needs no Git, so that may be {@link Commit#UNKNOWN}. */
    public static Commit workingTree(Path folder) {
        try {
            Git git = around(folder);
            // A folder that Git ignores, such as the copy of a base, is no part of what is checked out.
            return !run(folder, Map.of(), "ls-files", "--others", "--ignored", "--exclude-standard", "--", "pom.xml")
                            .isBlank()
                    ? Commit.UNKNOWN
                    : git.describe(
                            "HEAD",
                            !git.run("status", "--porcelain", "--untracked-files=no")
                                    .isBlank());
        } catch (InvalidInputException noRepository) {
            return Commit.UNKNOWN;
        }
    }

    public Commit resolve(String revision) {
        try {
            return describe(
                    run("rev-parse", "--verify", "--end-of-options", revision + "^{commit}")
                            .strip(),
                    false);
        } catch (InvalidInputException unknown) {
            throw new InvalidInputException(
                    Hints.quoted(revision) + " names no commit of " + root
                            + "; correct it, or fetch it if this clone is shallow",
                    unknown);
        }
    }

    /** The tracked files of this name. */
    public List<Path> tracked(String name) {
        return Stream.of(run("ls-files", "-z", "--", ":(glob)**/" + name).split("\0"))
                .filter(file -> !file.isEmpty())
                .map(root::resolve)
                .toList();
    }

    /** Writes a commit's files into a folder, with those of its submodules that are checked out here. */
    public void export(String commit, Path folder) {
        Path target = folder.toAbsolutePath();
        Path index = target.resolveSibling(target.getFileName() + ".index");
        Map<String, String> ownIndex = Map.of("GIT_INDEX_FILE", index.toString());
        AtomicFiles.remove(index);
        try {
            Files.createDirectories(target);
        } catch (IOException failure) {
            throw FileErrors.of(target, "write to", failure);
        }
        run(root, ownIndex, "-c", "core.splitIndex=false", "read-tree", commit);
        run(root, ownIndex, "checkout-index", "--all", "--force", "--prefix=" + target + "/");
        AtomicFiles.remove(index);
        run("ls-tree", "-r", "-z", commit)
                .transform(entries -> Stream.of(entries.split("\0")))
                .filter(entry -> entry.startsWith(SUBMODULE_MODE))
                .map(entry -> entry.split("[ \t]", 4))
                .filter(entry -> Files.exists(root.resolve(entry[3]).resolve(".git")))
                .forEach(entry -> new Git(root.resolve(entry[3])).export(entry[2], target.resolve(entry[3])));
    }

    private Commit describe(String commit, boolean edited) {
        String[] fields = run("log", "-1", "--no-show-signature", "--format=%H %ct %s", commit, "--")
                .split(" ", 3);
        int depth = Integer.parseInt(run("rev-list", "--count", commit, "--").strip());
        return new Commit(fields[0], Long.parseLong(fields[1]), depth, edited, fields[2].strip());
    }

    private String run(String... arguments) {
        return run(root, Map.of(), arguments);
    }

    private static String run(Path folder, Map<String, String> environment, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("git", "--no-optional-locks"), Stream.of(arguments))
                                .toList())
                .directory(folder.toFile());
        builder.environment().putAll(environment);
        try {
            Process git = builder.start();
            CompletableFuture<String> complaint = CompletableFuture.supplyAsync(
                    () -> git.errorReader(StandardCharsets.UTF_8).lines().collect(Collectors.joining(" ")));
            String output = new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (git.waitFor() != 0) {
                throw new InvalidInputException(folder + ": Git says: " + complaint.join());
            }
            return output;
        } catch (IOException failure) {
            throw new InvalidInputException(
                    "cannot run git in " + folder + "; install it, and put it on the PATH", failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new UntrustedResultException("interrupted", interrupted);
        }
    }
}
