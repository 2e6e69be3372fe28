package io.qsense.maven.internal;

import io.qsense.maven.internal.gate.Verdicts;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * A step of qsense:benchmark, baseline and compare, which need not be typed. It withdraws their last verdict from every
 * module before anything is compiled or configured, since that can fail too.
 */
@Mojo(name = "withdraw", threadSafe = true)
public final class WithdrawMojo extends QsenseMojo {
    /** BENCHMARKS or COMPARISON. */
    @Parameter(defaultValue = "BENCHMARKS")
    private Verdicts verdicts;

    @Override
    void run() {
        beforeAnyModule(
                verdicts.name(),
                module -> module.outputDirectories()
                        .filter(verdicts::standIn)
                        .forEach(folder -> verdicts.withdraw(folder, MeasuringMojo.UNFINISHED)));
    }
}
