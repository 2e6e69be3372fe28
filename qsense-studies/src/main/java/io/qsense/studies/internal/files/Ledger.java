package io.qsense.studies.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Which command wrote a folder, and what its tables held then.
 *
 * @param owners one, unless the files of a folder without a ledger leave it open; none if it has no results
 * @param tables for each table's path in the folder, the digests of the contents that are qsense's
 */
record Ledger(List<Owner> owners, Map<String, List<String>> tables) {
    static Ledger read(Path folder) {
        Path file = folder.resolve(OutputNames.LEDGER);
        JsonNode root = OwnFiles.json(file);
        if (!root.has("format")) {
            return UnrecordedFolder.ledger(folder);
        }
        Formats.LEDGER.of(file, root);
        Map<String, List<String>> tables = new TreeMap<>();
        root.path("tables")
                .forEachEntry((name, digests) -> tables.put(
                        name, digests.valueStream().map(JsonNode::asText).toList()));
        return new Ledger(
                Stream.of(Owner.values())
                        .filter(owner -> owner.key().equals(root.path("owner").asText()))
                        .toList(),
                tables);
    }

    static void write(Path folder, Owner owner, Map<String, List<String>> tables) {
        AtomicFiles.write(
                folder.resolve(OutputNames.LEDGER),
                Json.pretty(
                        Formats.LEDGER.document().put("owner", owner.key()).putPOJO("tables", new TreeMap<>(tables))));
    }

    /** Whether the table is as qsense wrote it, to the byte. */
    boolean isUntouched(Path folder, String name) {
        return Digest.of(folder.resolve(name))
                .filter(tables.getOrDefault(name, List.of())::contains)
                .isPresent();
    }
}
