package io.qsense.studies.internal.files;

import io.qsense.model.InvalidInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A folder as one command writes to it. It refuses to replace a user's file or another command's results. The caller
 * holds the folder's lock.
 *
 * @param overwrite whether the user has allowed that
 */
public record OutputFolder(Path path, Owner owner, boolean overwrite) {
    private static final List<String> RESULTS =
            List.of(OutputNames.RESULTS, OutputNames.ESTIMATE, OutputNames.HTML_REPORT);

    /** The folder of one study among several. */
    public OutputFolder ofStudy(String name) {
        return new OutputFolder(path.resolve(name), owner.ofStudies().orElseThrow(), overwrite);
    }

    /** Whether this command wrote there last. */
    public boolean isOwn() {
        return Ledger.read(path).owners().contains(owner);
    }

    /** The other command that wrote there last. */
    public Optional<Owner> otherOwner() {
        List<Owner> owners = Ledger.read(path).owners();
        return owners.contains(owner) ? Optional.empty() : owners.stream().findFirst();
    }

    /** A file that holds the work of another command. One that only failed there has left none. */
    public Optional<Path> othersWork() {
        return otherOwner()
                .flatMap(other -> Stream.concat(
                                RESULTS.stream()
                                        .flatMap(name -> Stream.of(name, OutputNames.superseded(name)))
                                        .map(path::resolve)
                                        .filter(OwnFiles::holdsResults),
                                Stream.concat(tables().stream(), OutputNames.CHECKPOINTS.stream())
                                        .map(path::resolve)
                                        .filter(Files::exists))
                        .findFirst());
    }

    /** The tables that qsense has written there, and that still exist. */
    public List<String> tables() {
        return Ledger.read(path).tables().keySet().stream()
                .filter(name -> Files.exists(path.resolve(name)))
                .toList();
    }

    /** Records that the folder is this command's. */
    public void take() {
        if (!OwnFiles.json(path.resolve(OutputNames.LEDGER))
                .path("owner")
                .asText()
                .equals(owner.key())) {
            Ledger.write(path, owner, Ledger.read(path).tables());
        }
    }

    /** Refuses if the folder is another command's, or if one of these files is not qsense's to replace. */
    public void requireReplaceable(Collection<String> names) {
        if (overwrite) {
            return;
        }
        othersWork().ifPresent(file -> {
            throw refusal(
                    file, "this is a result of " + otherOwner().orElseThrow().words());
        });
        Ledger ledger = Ledger.read(path);
        for (String name : names) {
            Path file = path.resolve(name);
            if (name.endsWith(".csv")) {
                if (!isReplaceable(ledger, name)) {
                    throw refusal(file, "this table is not as qsense wrote it, and may hold measurements");
                }
            } else if (OwnFiles.isForeign(file)) {
                throw refusal(file, "qsense did not write this file");
            }
        }
    }

    /** Refuses if a table of the user's names one of these files as its pulse. */
    public void requireUnmeasured(Collection<String> names) {
        if (overwrite) {
            return;
        }
        for (String name : names) {
            Path file = path.resolve(name);
            if ((name.equals(OutputNames.PULSE) || OutputNames.isPlanPulse(name)) && Files.exists(file)) {
                PulseUsers.find(file, List.of(path.resolve(OutputNames.PLAN))).ifPresent(table -> {
                    throw refusal(file, table + " names this pulse, and its counts mean nothing without it");
                });
            }
        }
    }

    /** Refuses if one of these files is among a study's own {@code inputs}, such as a pulse that its data were taken with. */
    public void requireSparing(Collection<String> names, List<Path> inputs) {
        List<Path> read = inputs.stream()
                .filter(Files::isRegularFile)
                .map(OutputFile::real)
                .toList();
        for (String name : names) {
            Path file = path.resolve(name);
            if (!overwrite && Files.isRegularFile(file) && read.contains(OutputFile.real(file))) {
                throw refusal(file, "the study reads this file");
            }
        }
    }

    /** Writes these texts in their order, and removes the {@code outdated} tables; or refuses before it changes any. */
    public void writeTables(Map<String, String> texts, Collection<String> outdated) {
        // The user may have measured while the command ran.
        List<String> changing = Stream.concat(
                        texts.entrySet().stream()
                                .filter(table -> !Digest.holds(path.resolve(table.getKey()), table.getValue()))
                                .map(Map.Entry::getKey),
                        outdated.stream())
                .toList();
        requireReplaceable(changing);
        requireUnmeasured(changing);

        // The ledger comes first and keeps the old digest too, so that a kill leaves no table that looks edited.
        Ledger ledger = Ledger.read(path);
        Map<String, List<String>> digests = new TreeMap<>(ledger.tables());
        texts.forEach((name, text) -> digests.put(
                name,
                Stream.concat(
                                Digest.of(path.resolve(name))
                                        .filter(ledger.tables().getOrDefault(name, List.of())::contains)
                                        .stream(),
                                Stream.of(Digest.of(text)))
                        .distinct()
                        .toList()));
        Ledger.write(path, owner, digests);
        texts.forEach((name, text) -> AtomicFiles.write(path.resolve(name), text));
        outdated.forEach(name -> AtomicFiles.remove(path.resolve(name)));
    }

    /** What a training wrote holds no outcomes while it has its own header, so a damaged copy is simply replaced. */
    private boolean isReplaceable(Ledger ledger, String name) {
        Path file = path.resolve(name);
        boolean trained = name.equals(OutputNames.PULSE) || name.equals(OutputNames.HISTORY);
        return !OwnFiles.hasContent(file)
                || ledger.isUntouched(path, name)
                || (trained && ledger.tables().containsKey(name) && OwnFiles.isOwn(file));
    }

    private InvalidInputException refusal(Path file, String reason) {
        return new InvalidInputException(file + ": " + reason + "; "
                + (owner == Owner.LIBRARY ? "choose another folder, or remove the file" : OutputFile.FIX));
    }
}
