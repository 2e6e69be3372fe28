package io.qsense.studies.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Works out the ledger of a folder that has none: an earlier release wrote it, or it was copied without hidden files. */
final class UnrecordedFolder {
    private static final Pattern PLAN_HEADER =
            Pattern.compile("sequence,duration[^,]*,pulses,amplitude[^,]*,initial,basis,shots");
    private static final List<String> PLAN_KEYS =
            List.of("sequence", "duration", "pulses", "amplitude", "initial", "basis", "shots");
    private static final Pattern PLAN_ROW =
            Pattern.compile("(free|cpmg|spin-lock|pulse-\\d+\\.csv),N?,\\d*,N?,A,A,\\d{1,18}"
                    .replace("N", "(-?\\d+(\\.\\d+)?(E-?\\d+)?)")
                    .replace("A", "(-?[xyz]|\\([^,]*\\))?"));

    private final Path folder;
    private final JsonNode results;

    private UnrecordedFolder(Path folder) {
        this.folder = folder;
        results = OwnFiles.results(folder);
    }

    static Ledger ledger(Path folder) {
        UnrecordedFolder found = new UnrecordedFolder(folder);
        Map<String, List<String>> tables = new TreeMap<>();
        found.untouchedTables()
                .forEach(
                        name -> Digest.of(folder.resolve(name)).ifPresent(digest -> tables.put(name, List.of(digest))));
        return new Ledger(found.owners(), tables);
    }

    /** The likeliest first. */
    private List<Owner> owners() {
        List<Owner> owners = new ArrayList<>();
        if (Files.exists(folder.resolve(OutputNames.JUNIT_REPORT))) {
            owners.add(Owner.REPRODUCE);
        }
        if (has(folder, OutputNames.ESTIMATE)
                && (results.has("fit") || (results.isMissingNode() && has(folder, OutputNames.HTML_REPORT)))) {
            owners.add(Owner.ESTIMATE);
        } else if (!results.isMissingNode()) {
            owners.addAll(ownersOfResults());
        }
        return owners;
    }

    /** Only the folder of one study among several has figures, and no page to show them. */
    private List<Owner> ownersOfResults() {
        boolean trained = results.has("parameter");
        boolean drawn = !results.path("figures").isEmpty();
        boolean failed = results.has("failure");
        if (has(folder, OutputNames.HTML_REPORT) && (drawn || failed || !trained)) {
            return ownersOfOneReport(trained, failed);
        }
        if (failed) {
            return List.of(Owner.REPRODUCED_STUDY, Owner.TRAIN);
        }
        if (trained && !drawn) {
            return List.of(Owner.TRAIN);
        }
        boolean ranked = results.has("fit") && has(folder.resolve(".."), OutputNames.ESTIMATE);
        return List.of(ranked ? Owner.RANKED_STUDY : Owner.REPRODUCED_STUDY);
    }

    private List<Owner> ownersOfOneReport(boolean trained, boolean failed) {
        if (trained) {
            return List.of(Owner.TRAIN, Owner.LIBRARY);
        }
        boolean designed = !results.has("fit") && (failed || results.has("design"));
        return designed ? List.of(Owner.DESIGN, Owner.LIBRARY) : List.of(Owner.LIBRARY);
    }

    private static boolean has(Path place, String name) {
        return OwnFiles.isOwn(place.resolve(name)) || OwnFiles.isOwn(place.resolve(OutputNames.superseded(name)));
    }

    private List<String> untouchedTables() {
        List<String> names = new ArrayList<>();
        if (OwnFiles.isOwn(folder.resolve(OutputNames.HISTORY))) {
            names.add(OutputNames.HISTORY);
            if (OwnFiles.isOwn(folder.resolve(OutputNames.PULSE))) {
                names.add(OutputNames.PULSE);
            }
        }
        if (results.isMissingNode()) {
            return names;
        }
        if (OwnFiles.isOwn(folder.resolve(OutputNames.RESIDUALS))) {
            names.add(OutputNames.RESIDUALS);
        }
        // After an untrusted run, the plans are an earlier one's. Then their shape is all that there is to go by.
        boolean undescribed = results.has("failure");
        List<List<String>> plan = planRows(OutputNames.PLAN);
        if (!plan.isEmpty() && (undescribed || isListed(plan))) {
            names.add(OutputNames.PLAN);
            plan.stream()
                    .map(row -> row.get(0))
                    .filter(name -> OwnFiles.isPulse(folder.resolve(name)))
                    .forEach(names::add);
        }
        List<List<String>> standard = planRows(OutputNames.STANDARD_PLAN);
        if (!standard.isEmpty() && (undescribed || addsUp(standard))) {
            names.add(OutputNames.STANDARD_PLAN);
        }
        return names;
    }

    /** None unless the file has exactly the shape in which qsense writes a plan. */
    private List<List<String>> planRows(String name) {
        String text = OwnFiles.text(folder.resolve(name));
        List<String> lines = List.of(text.split("\n", -1));
        if (!text.endsWith("\n") || !PLAN_HEADER.matcher(lines.get(0)).matches()) {
            return List.of();
        }
        List<String> rows = lines.subList(1, lines.size() - 1);
        return rows.stream().allMatch(PLAN_ROW.asMatchPredicate())
                ? rows.stream().map(row -> List.of(row.split(",", -1))).toList()
                : List.of();
    }

    private boolean isListed(List<List<String>> plan) {
        return plan.equals(results.path("design")
                .path("experiments")
                .valueStream()
                .map(row -> PLAN_KEYS.stream().map(key -> cell(row, key)).toList())
                .toList());
    }

    private static String cell(JsonNode row, String key) {
        JsonNode value = row.path(key);
        if (key.equals("duration")
                && OutputNames.isPlanPulse(row.path("sequence").asText())) {
            return "";
        }
        return value.isFloatingPointNumber() ? Csv.exact(value.asDouble()) : value.asText();
    }

    /** The results hold the standard plan's shots and time, and not its rows. */
    private boolean addsUp(List<List<String>> standard) {
        JsonNode design = results.path("design");
        long shots = 0;
        double time = 0;
        for (List<String> row : standard) {
            long own = Long.parseLong(row.get(PLAN_KEYS.indexOf("shots")));
            String duration = row.get(PLAN_KEYS.indexOf("duration"));
            shots += own;
            time += own
                    * ((duration.isEmpty() ? Double.NaN : Double.parseDouble(duration))
                            + design.path("deadTime").asDouble());
        }
        return shots == design.at("/standard/shots").asLong()
                && Math.abs(time - design.at("/standard/time").asDouble()) <= 1e-12 * time;
    }
}
