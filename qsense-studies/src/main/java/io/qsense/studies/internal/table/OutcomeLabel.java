package io.qsense.studies.internal.table;

import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.CellNumbers;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Meaning;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.Table;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a file calls an outcome. Only plus and minus say by themselves which one it is. */
@SuppressWarnings("ImmutableEnumChecker")
enum OutcomeLabel {
    PLUS("plus", "plus|up|\\+1?"),
    MINUS("minus", "minus|down|-1?"),
    ZERO("0", "(0[xb])?0|zeros?"),
    ONE("1", "(0[xb])?1|ones?"),
    GROUND("ground", "g|ground"),
    EXCITED("excited", "e|excited");

    private final Pattern names;
    private final Meaning count;
    private final Meaning share;

    OutcomeLabel(String key, String names) {
        this.names = Pattern.compile(names);
        this.count = Meaning.of(key, "(n|num|counts?)?(" + names + ")|(" + names + ")counts?");
        this.share = Meaning.of(
                "p" + key,
                "(p|pr|prob|probability|pop|population|share|fraction)(" + names + ")|(" + names
                        + ")(probability|population)" + (key.equals("plus") ? "|probability" : ""));
    }

    /** A column of how often this outcome occurred, such as {@code n0}. */
    Meaning count() {
        return count;
    }

    /** A column of this outcome's share of the shots, such as {@code p1}. */
    Meaning share() {
        return share;
    }

    static OutcomeLabel of(String cell) {
        String name = Column.name(cell.matches("[01]{2,}") ? cell : CellNumbers.canonical(cell));
        return cell.startsWith("+1") && name.equals("1")
                ? PLUS
                : Stream.of(values())
                        .filter(label -> label.names.matcher(name).matches())
                        .findFirst()
                        .orElseThrow(
                                () -> new InvalidInputException(
                                        "an outcome is plus, minus, 0 or 1; if the file holds several qubits or levels, keep the two outcomes of one qubit"));
    }

    /**
     * Which outcome each of a table's labels is. It asks where that could be either.
     *
     * @param ground the ground state, if the study states it
     * @param groundMatters whether the qubit relaxes
     * @param zero the outcome that is called 0, if the user says so
     */
    static Map<OutcomeLabel, Outcome> outcomes(
            Table table,
            Set<OutcomeLabel> labels,
            Optional<Outcome> ground,
            boolean groundMatters,
            Optional<Outcome> zero) {
        if (labels.equals(EnumSet.of(ONE, MINUS))) {
            return Map.of(ONE, Outcome.PLUS, MINUS, Outcome.MINUS);
        }
        if (EnumSet.of(PLUS, MINUS).containsAll(labels)) {
            return Map.of(PLUS, Outcome.PLUS, MINUS, Outcome.MINUS);
        }
        boolean bits = EnumSet.of(ZERO, ONE).containsAll(labels);
        if (!bits && !EnumSet.of(GROUND, EXCITED).containsAll(labels)) {
            throw table.error("it names the outcomes in several ways; use plus and minus, or 0 and 1");
        }
        if (ground.isEmpty() && (groundMatters || !bits)) {
            throw table.error(
                    "it calls the outcomes %s, and the study does not say which is the ground state; add \"ground\": \"plus\" to its probe if that is z = +1, as in most labs, or else \"ground\": \"minus\"",
                    bits ? "0 and 1" : "ground and excited");
        }
        if (!bits) {
            return Map.of(
                    GROUND, ground.orElseThrow(), EXCITED, ground.orElseThrow().other());
        }
        if (zero.isEmpty() && ground.equals(Optional.of(Outcome.MINUS))) {
            throw table.error(
                    "the study's ground state is minus, so 0 may mean the ground state (--zero minus) or z = +1 (--zero plus); add one of these flags");
        }
        Outcome first = zero.orElse(Outcome.PLUS);
        return Map.of(ZERO, first, ONE, first.other());
    }
}
