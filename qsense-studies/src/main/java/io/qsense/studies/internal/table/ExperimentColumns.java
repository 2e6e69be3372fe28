package io.qsense.studies.internal.table;

import io.qsense.internal.support.Hints;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Point;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** The experiment of each row: its sequence, its initial state and its basis. */
final class ExperimentColumns {
    private static final double ROUNDING = 1e-9;

    private final Table table;
    private final Study study;
    private final SequenceColumns sequences;
    private final Optional<Column> initial;
    private final Optional<Column> basis;
    private final Optional<Column> phase;
    private final boolean startsAlongZ;
    private final boolean readsAlongZ;

    /** Whether z is the axis of the probe's energies, so that a lab's names for experiments have their usual meaning. */
    private final boolean usualFrame;

    private final Set<String> said = new HashSet<>();
    private final List<Column> settings;

    /** By the cells that state them, so that a million single shots share a few. */
    private final Map<List<String>, Experiment> experiments = new HashMap<>();

    ExperimentColumns(Table table, Study study, TableFacts facts, Remarks remarks) {
        this.table = table;
        settings = new ArrayList<>(table.unused());
        this.study = study;
        sequences = new SequenceColumns(table, study, facts, remarks);
        initial = table.find(Headings.INITIAL).map(column -> table.use(column, "the initial state"));
        basis = table.find(Headings.BASIS).map(column -> table.use(column, "the basis"));
        phase = table.find(Headings.PHASE)
                .filter(column -> basis.isEmpty())
                .map(column -> table.use(
                        column,
                        "the basis's angle from x toward y" + (column.unit().isEmpty() ? ", in radians" : "")));
        settings.removeAll(table.unused());
        Model model = study.model();
        Point center = new Point(model, model.center());
        startsAlongZ = isDiagonal(center.of(model.initial()));
        readsAlongZ = isDiagonal(model.measurement().outcomes().get(0).effect());
        usualFrame = isDiagonal(center.of(model.drift()));
    }

    Experiment of(Table.Row row) {
        List<String> cells = new ArrayList<>(settings.size());
        settings.forEach(column -> cells.add(row.cell(column)));
        return experiments.computeIfAbsent(cells, any -> read(row));
    }

    Optional<Path> pulseFile(Table.Row row) {
        return sequences.pulseFile(row);
    }

    /** Once all rows are read. */
    void finish(List<Table.Row> rows, Remarks remarks) {
        sequences.judgeLengths();
        Conditions.requireNoHiddenSetting(table, rows, this::of);
        table.report(remarks);
    }

    private Experiment read(Table.Row row) {
        Sequence sequence = sequences.of(row);
        Optional<SequenceName> name = sequences.name(row).filter(any -> usualFrame);
        Optional<Vector3> start = row.has(initial)
                ? initial.map(column -> row.parsed(column, this::state))
                : name.flatMap(this::impliedStart);
        Optional<Vector3> axis = row.has(basis)
                ? basis.map(column -> row.parsed(column, CountsFile::axis))
                : row.has(phase) ? phase.map(column -> onEquator(row, column)) : name.flatMap(this::impliedBasis);
        if (sequence.kind() == Sequence.Kind.CPMG
                && usualFrame
                && startsAlongZ
                && start.isEmpty()
                && said.add("cpmg")) {
            table.warn(
                    "its cpmg rows start along z, as the study does, and so see no dephasing; if they start on the equator, give them an initial and a basis, or change the study's");
        }
        return row.located(() -> new Experiment(sequence, start, axis));
    }

    private Optional<Vector3> impliedStart(SequenceName name) {
        Optional<Vector3> start = switch (name.start) {
            case ANYWHERE -> Optional.empty();
            case EQUATOR -> startsAlongZ ? Optional.of(Vector3.X) : Optional.empty();
            case GROUND -> startsAlongZ ? Optional.empty() : Optional.of(ground());
            case EXCITED ->
                startsAlongZ && !startsInGround() ? Optional.empty() : Optional.of(Vector3.ZERO.minus(ground()));
        };
        start.ifPresent(state -> say(name.key() + " rows start in " + PlanFile.name(state)));
        return start;
    }

    private Optional<Vector3> impliedBasis(SequenceName name) {
        boolean onEquator = name.start == SequenceName.Start.EQUATOR;
        if (name.start == SequenceName.Start.ANYWHERE || onEquator != readsAlongZ) {
            return Optional.empty();
        }
        say(name.key() + " rows are read in " + (onEquator ? "x" : "z"));
        return Optional.of(onEquator ? Vector3.X : Vector3.Z);
    }

    private void say(String note) {
        if (said.add(note)) {
            table.note("%s", note);
        }
    }

    private Vector3 ground() {
        Outcome ground = study.statedGround().orElse(study.format() == 1 ? Outcome.MINUS : Outcome.PLUS);
        return ground == Outcome.PLUS ? Vector3.Z : Vector3.ZERO.minus(Vector3.Z);
    }

    private boolean startsInGround() {
        Model model = study.model();
        int level = ground().z() > 0 ? 0 : 1;
        return new Point(model, model.center())
                        .of(model.initial())
                        .get(level, level)
                        .getReal()
                > 0.5;
    }

    /** Unlike an axis, a state that is shorter than 1 keeps its length. */
    private Vector3 state(String cell) {
        if (cell.matches("(?i)ground|excited")) {
            return cell.equalsIgnoreCase("ground") ? ground() : Vector3.ZERO.minus(ground());
        }
        Vector3 written = CountsFile.vector(cell);
        return written.norm() > 1 ? written.unit() : written;
    }

    private Vector3 onEquator(Table.Row row, Column column) {
        double angle = radians(row.real(column), column);
        return new Vector3(FastMath.cos(angle), FastMath.sin(angle), 0);
    }

    private double radians(double angle, Column column) {
        String unit = column.unit().toLowerCase(Locale.ROOT);
        if (unit.matches("deg.*|°")) {
            return Math.toRadians(angle);
        }
        return angle
                * switch (unit) {
                    case "", "rad", "rads", "radian", "radians" -> 1;
                    case "mrad" -> 1e-3;
                    case "pi", "π" -> Math.PI;
                    case "turn", "turns", "cycles", "2pi", "2π", "over 2π" -> 2 * Math.PI;
                    default ->
                        throw table.error(
                                "%s is in %s, which is not a unit of angle; use rad, deg, pi or turns",
                                column.label(), Hints.quoted(column.unit()));
                };
    }

    private static boolean isDiagonal(Operator operator) {
        return Operator.of(
                                operator.levels(),
                                (row, column) -> row.equals(column) ? Complex.ZERO : operator.get(row, column))
                        .norm()
                <= ROUNDING * operator.norm();
    }
}
