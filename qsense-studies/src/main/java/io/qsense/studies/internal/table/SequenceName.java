package io.qsense.studies.internal.table;

import io.qsense.model.Sequence;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a table calls a standard sequence. A lab's name also says where on the Bloch sphere the experiment runs. */
enum SequenceName {
    FREE("free|idle|delay|wait", Sequence.Kind.FREE, Start.ANYWHERE),
    RAMSEY("ramsey|fid|t2\\*|t2star|freeinduction(decay)?", Sequence.Kind.FREE, Start.EQUATOR),
    T1("t1|relaxation|inversionrecovery", Sequence.Kind.FREE, Start.EXCITED),
    ECHO("(hahn|spin)?echo|hahn|t2(e|echo|hahn)", Sequence.Kind.CPMG, Start.EQUATOR),
    CPMG("cpmg(\\d{1,6})?", Sequence.Kind.CPMG, Start.ANYWHERE),
    SPIN_LOCK("spinlock(ing)?|t1(rho|ρ)", Sequence.Kind.SPIN_LOCK, Start.ANYWHERE),
    RABI("rabi", Sequence.Kind.SPIN_LOCK, Start.GROUND);

    /** Where an experiment must start, and be read, to deserve its name. */
    enum Start {
        ANYWHERE,
        EQUATOR,
        GROUND,
        EXCITED
    }

    final Sequence.Kind kind;
    final Start start;
    private final Pattern names;

    SequenceName(String names, Sequence.Kind kind, Start start) {
        this.names = Pattern.compile(names);
        this.kind = kind;
        this.start = start;
    }

    static Optional<SequenceName> of(String cell) {
        return Stream.of(values())
                .filter(name -> name.names.matcher(plain(cell)).matches())
                .findFirst();
    }

    /** The π pulses that a name such as {@code echo} or {@code CPMG-8} stands for. */
    Optional<Long> pulsesIn(String cell) {
        return this == ECHO
                ? Optional.of(1L)
                : Optional.of(plain(cell).replaceAll("\\D", ""))
                        .filter(digits -> this == CPMG && !digits.isEmpty())
                        .map(Long::valueOf);
    }

    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String plain(String cell) {
        return cell.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    }
}
