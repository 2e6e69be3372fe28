package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.BestLength;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solution;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Grid;
import io.qsense.metrology.QuantumFisher;
import io.qsense.model.Population;
import io.qsense.model.Sequence;
import io.qsense.model.internal.Waveform;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.FigureId;
import io.qsense.studies.internal.study.Study;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The quantum signal-to-noise ratio R = θ²F of one shot, for free evolution and for ideal π pulses, each at its best length
 * within the duration. See Paris, Int. J. Quantum Inf. 7, 125 (2009). It needs no trained pulse.
 */
public final class SequenceAnalysis {
    private static final double PRECISION = 1e-5;
    private static final double SHORTEST_SHARE = 1e-4;
    private static final int DRAWN = 400;

    /** The figure ends at this multiple of the latest best length. */
    private static final double BEST_LENGTHS_SHOWN = 2.5;

    private static final List<Ink> INKS =
            List.of(Ink.INSIDE, Ink.BELOW, Ink.ABOVE, Ink.RANGE, Ink.MIDPOINT, Ink.COMPARISON);

    /** One sequence at one value of θ, and the metrics of its best ratio and length. */
    private record Case(double theta, int pulses, Metric ratio, Metric length) {}

    private final Study study;
    private final Solver solver;

    private SequenceAnalysis(Study study, Solver solver) {
        this.study = study;
        this.solver = solver;
    }

    /** Measures what the checks ask for, since a sequence without a closed form may be dear. */
    public static void run(Study study, Solver exact, Findings findings) {
        Stream<Sequence> pulsed = cases(study).stream()
                .filter(each -> each.pulses() > 0)
                .map(each -> Sequence.cpmg(study.duration(), each.pulses()));
        study.physics().timing().warnings(pulsed).forEach(findings::warn);
        new SequenceAnalysis(study, exact).report(findings);
    }

    /** Refuses π pulses that the probe cannot make. */
    public static void validate(Study study) {
        if (cases(study).stream().anyMatch(each -> each.pulses() > 0)) {
            study.root().get("checks").validated(() -> {
                Waveform.of(Sequence.cpmg(study.duration(), 1), study.model());
                return Waveform.piRotation(study.model());
            });
        }
    }

    private static List<Case> cases(Study study) {
        Estimand estimand = study.estimand();
        return Stream.of(
                        new Case(estimand.middle(), 0, Metric.SNR_FREE, Metric.SNR_FREE_TIME),
                        new Case(estimand.range().low(), 0, Metric.SNR_FREE_LOW, Metric.SNR_FREE_LOW_TIME),
                        new Case(estimand.range().high(), 0, Metric.SNR_FREE_HIGH, Metric.SNR_FREE_HIGH_TIME),
                        new Case(estimand.middle(), 1, Metric.SNR_ECHO, Metric.SNR_ECHO_TIME),
                        new Case(estimand.middle(), 8, Metric.SNR_CPMG_8, Metric.SNR_CPMG_8_TIME),
                        new Case(estimand.middle(), 64, Metric.SNR_CPMG_64, Metric.SNR_CPMG_64_TIME))
                .filter(each -> isGated(study, each.ratio()) || isGated(study, each.length()))
                .toList();
    }

    private void report(Findings findings) {
        Estimand estimand = study.estimand();
        List<Case> cases = cases(study);
        double latest = 0;
        for (Case each : cases) {
            double shortest = SHORTEST_SHARE * study.duration();
            Population member = estimand.at(each.theta());
            BestLength best = BestLength.of(
                    length -> ratio(
                            each,
                            solver.solve(member, Sequence.cpmg(length, each.pulses()))
                                    .probeStates()
                                    .get(0)),
                    shortest,
                    study.duration(),
                    shortest,
                    PRECISION);
            findings.put(each.ratio(), best.merit());
            findings.put(each.length(), best.length());
            if (best.length() == study.duration()) {
                findings.warn(each.ratio().key() + " still rises at the study's duration; a longer one may give more.");
            }
            latest = Math.max(latest, best.length());
        }
        findings.draw(
                FigureId.SEQUENCES, figure(cases, Math.min(study.duration(), BEST_LENGTHS_SHOWN * latest), findings));
    }

    private static boolean isGated(Study study, Metric metric) {
        return study.checks().stream().anyMatch(check -> check.metric().equals(metric.alone()));
    }

    private Figure figure(List<Case> cases, double shown, Findings findings) {
        Axes axes = new Axes(study);
        Figure figure = axes.overTime("Signal-to-noise ratio of one shot, by the length of the sequence", "R = θ²F");
        double[] lengths = Grid.of(shown / DRAWN, shown, DRAWN);
        for (int i = 0; i < cases.size(); i++) {
            Case each = cases.get(i);
            Solution solution =
                    solver.trace(study.estimand().at(each.theta()), Sequence.cpmg(shown, each.pulses()), lengths);
            String sequence = each.pulses() == 0 ? "free" : each.pulses() == 1 ? "echo" : each.pulses() + " π pulses";
            findings.ranOn(Section.SEQUENCES.label(), solution.ranOn());
            figure.add(
                    sequence + ", " + axes.named(each.theta()),
                    lengths,
                    IntStream.range(0, DRAWN)
                            .mapToDouble(sample -> ratio(each, solution.probeState(0, sample)))
                            .toArray(),
                    INKS.get(i),
                    Series.Style.SOLID);
        }
        return figure.add(
                "best length",
                cases.stream()
                        .mapToDouble(each -> findings.metric(each.length()))
                        .toArray(),
                cases.stream()
                        .mapToDouble(each -> findings.metric(each.ratio()))
                        .toArray(),
                Ink.PLAIN,
                Series.Style.DOTS);
    }

    private static double ratio(Case each, ProbeState state) {
        return each.theta() * each.theta() * QuantumFisher.of(state);
    }
}
