package io.qsense.maven.internal.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.internal.support.Text;
import io.qsense.maven.internal.gate.Gate;
import io.qsense.maven.internal.gate.Jmh;
import io.qsense.maven.internal.gate.JmhResults;
import io.qsense.maven.internal.gate.Judgement;
import io.qsense.maven.internal.gate.Timings;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.OwnFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Times two builds in turns: a fork of one benchmark on one side, and then at once on the other. The side that goes first
 * alternates, so that a drift of the machine favours neither.
 */
public final class Turns {
    /** Fewer forks can agree by chance. */
    private static final int FEWEST_ROUNDS = 4;

    private final Map<Checkouts.Side, Jmh> sides;
    private final Map<Checkouts.Side, List<Path>> files = new EnumMap<>(Checkouts.Side.class);
    private final Path folder;
    private final Consumer<String> log;

    /** {@code sides} lacks a base that has no benchmarks. */
    public Turns(Map<Checkouts.Side, Jmh> sides, Path folder, Consumer<String> log) {
        this.sides = sides;
        this.folder = folder;
        this.log = log;
    }

    /** A benchmark leaves as soon as the gate calls it settled, and after twice the planned rounds at the latest. */
    public List<Judgement> run(Gate gate, int rounds, Supplier<List<Double>> reference) {
        OwnFiles.entries(folder).forEach(AtomicFiles::remove);
        Map<Checkouts.Side, List<String>> methods = new EnumMap<>(Checkouts.Side.class);
        sides.forEach((side, jmh) -> methods.put(side, jmh.methods(folder.resolve(side.key() + "-list.log"))));
        List<String> open = methods.getOrDefault(Checkouts.Side.HEAD, List.of());
        List<String> ofBase = methods.getOrDefault(Checkouts.Side.BASE, List.of());
        List<Judgement> gone = ofBase.stream()
                .filter(Predicate.not(open::contains))
                .map(method -> new Judgement(method, Judgement.Outcome.NOT_RUN, "only the base has it", 0))
                .toList();
        if (open.isEmpty()) {
            throw new InvalidInputException("measured nothing: jmhArguments selects no benchmark; correct it");
        }
        for (int round = 1; round <= 2 * rounds && !open.isEmpty(); round++) {
            log.accept(Text.format("Round %s, with %s of the benchmarks", round, open.size()));
            play(round, open, ofBase, reference.get());
            boolean planned = round >= rounds;
            boolean early = round < Math.min(rounds, FEWEST_ROUNDS);
            Collection<Timings> head = head().timings().values();
            Collection<Timings> base = baseTimings().values();
            open = open.stream()
                    .filter(ofBase::contains)
                    .filter(method -> early || !isSettled(gate, method, head, base, planned))
                    .toList();
        }
        return Stream.concat(gate.judgeTurns(head(), baseTimings()).stream(), gone.stream())
                .toList();
    }

    /** Of each side that ran. */
    public List<JmhResults> results() {
        return files.keySet().stream().map(this::results).toList();
    }

    private void play(int round, List<String> open, List<String> ofBase, List<Double> reference) {
        Map<Checkouts.Side, List<JsonNode>> entries = new EnumMap<>(Checkouts.Side.class);
        List<Checkouts.Side> order = round % 2 == 1
                ? List.of(Checkouts.Side.HEAD, Checkouts.Side.BASE)
                : List.of(Checkouts.Side.BASE, Checkouts.Side.HEAD);
        for (String method : open) {
            for (Checkouts.Side side : ofBase.contains(method) ? order : List.of(Checkouts.Side.HEAD)) {
                entries.computeIfAbsent(side, any -> new ArrayList<>())
                        .addAll(jmh(side).measure(Jmh.only(method), file(side, round), line -> {}));
            }
        }
        entries.forEach((side, measured) -> {
            jmh(side).writeRound(measured, reference, file(side, round));
            files.computeIfAbsent(side, any -> new ArrayList<>()).add(file(side, round));
        });
    }

    private static boolean isSettled(
            Gate gate, String method, Collection<Timings> head, Collection<Timings> base, boolean plannedRoundsDone) {
        return head.stream()
                .filter(now -> now.identity().startsWith(method + " "))
                .allMatch(now -> base.stream()
                        .filter(before -> before.identity().equals(now.identity()))
                        .allMatch(before -> gate.isSettled(now, before, plannedRoundsDone)));
    }

    private JmhResults head() {
        return results(Checkouts.Side.HEAD);
    }

    private Map<String, Timings> baseTimings() {
        return files.containsKey(Checkouts.Side.BASE)
                ? results(Checkouts.Side.BASE).timings()
                : Map.of();
    }

    private JmhResults results(Checkouts.Side side) {
        return JmhResults.read(
                Objects.requireNonNull(files.get(side)), jmh(side).backend(), "");
    }

    private Jmh jmh(Checkouts.Side side) {
        return Objects.requireNonNull(sides.get(side));
    }

    private Path file(Checkouts.Side side, int round) {
        return folder.resolve(side.key() + "-" + round + ".json");
    }
}
