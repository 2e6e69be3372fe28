package io.qsense.studies.internal.table;

import io.qsense.internal.support.Hints;
import io.qsense.model.Measurement;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Meaning;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.study.Study;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which of the readout's outcomes a column or a cell stands for. Outcomes are numbered in the readout's order. */
final class OutcomeNames {
    private final Table table;
    private final Study study;
    private final Optional<Outcome> zero;
    private final List<String> names;

    OutcomeNames(Table table, Study study, Optional<Outcome> zero) {
        this.table = table;
        this.study = study;
        this.zero = zero;
        this.names = study.model().measurement().outcomes().stream()
                .map(Measurement.Outcome::name)
                .toList();
    }

    List<String> all() {
        return names;
    }

    /** The columns of counts, without yet asking which outcome each is. */
    List<Column> countColumns() {
        return List.copyOf((areOwn() ? named(OutcomeNames::count) : labelled(OutcomeLabel::count)).values());
    }

    SortedMap<Integer, Column> counts() {
        return areOwn() ? named(OutcomeNames::count) : numbered(labelled(OutcomeLabel::count));
    }

    SortedMap<Integer, Column> shares() {
        return areOwn() ? named(OutcomeNames::share) : numbered(labelled(OutcomeLabel::share));
    }

    /** The outcome of each distinct cell. */
    Map<String, Integer> inCells(List<Table.Row> rows, Column column) {
        Map<String, Integer> outcomes = new HashMap<>();
        Map<String, OutcomeLabel> labels = new HashMap<>();
        for (Table.Row row : rows) {
            String cell = row.cell(column);
            if (!areOwn()) {
                labels.computeIfAbsent(cell, any -> row.parsed(column, OutcomeLabel::of));
            } else if (outcomes.computeIfAbsent(cell, names::indexOf) < 0) {
                throw row.error("%s is no outcome of the study; %s", Hints.quoted(cell), Hints.nearest(cell, names));
            }
        }
        Function<OutcomeLabel, Integer> number = numbering(Set.copyOf(labels.values()));
        labels.forEach((cell, label) -> outcomes.put(cell, number.apply(label)));
        return outcomes;
    }

    private boolean areOwn() {
        return !names.equals(List.of(Outcome.PLUS.key(), Outcome.MINUS.key()));
    }

    private SortedMap<Integer, Column> named(Function<String, Meaning> kind) {
        SortedMap<Integer, Column> columns = new TreeMap<>();
        names.forEach(name -> table.find(kind.apply(Column.of(0, name).name()))
                .ifPresent(column -> columns.put(names.indexOf(name), column)));
        return columns;
    }

    private static Meaning count(String name) {
        return Meaning.of(name, "(n|num|counts?)" + Pattern.quote(name) + "|" + Pattern.quote(name) + "counts?");
    }

    private static Meaning share(String name) {
        return Meaning.of("p" + name, "(prob|probability|pop|population)" + Pattern.quote(name));
    }

    private Map<OutcomeLabel, Column> labelled(Function<OutcomeLabel, Meaning> kind) {
        Map<OutcomeLabel, Column> columns = new EnumMap<>(OutcomeLabel.class);
        Stream.of(OutcomeLabel.values())
                .forEach(label -> table.find(kind.apply(label)).ifPresent(column -> columns.put(label, column)));
        if (columns.containsKey(OutcomeLabel.PLUS) && columns.containsKey(OutcomeLabel.MINUS)) {
            columns.keySet().retainAll(List.of(OutcomeLabel.PLUS, OutcomeLabel.MINUS));
        }
        return columns;
    }

    private SortedMap<Integer, Column> numbered(Map<OutcomeLabel, Column> labelled) {
        Function<OutcomeLabel, Integer> number = numbering(labelled.keySet());
        SortedMap<Integer, Column> columns = new TreeMap<>();
        labelled.forEach((label, column) -> columns.put(number.apply(label), column));
        return columns;
    }

    private Function<OutcomeLabel, Integer> numbering(Set<OutcomeLabel> labels) {
        Map<OutcomeLabel, Outcome> meant = OutcomeLabel.outcomes(
                table, labels, study.statedGround(), study.physics().singlesOutAGround(), zero);
        return label -> names.indexOf(Objects.requireNonNull(meant.get(label)).key());
    }
}
