package io.qsense.maven.internal.gate;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How much doubt a gate lets through. */
public enum Strictness {
    /** At a desk, where someone reads the warnings. */
    LENIENT(Judgement.Outcome.MEASURED_NOTHING),
    /** Where only the colour is seen. It also fails a run that judged nothing. */
    CI(Judgement.Outcome.LIKELY_SLOWER),
    STRICT(Judgement.Outcome.NO_BASELINE);

    /** Nearly every service sets the first. Jenkins, Azure Pipelines, TeamCity, Bamboo and CodeBuild set the others. */
    private static final List<String> CI_VARIABLES =
            List.of("CI", "JENKINS_URL", "TF_BUILD", "TEAMCITY_VERSION", "bamboo_buildKey", "CODEBUILD_BUILD_ID");

    private final Judgement.Outcome mildestFailure;

    Strictness(Judgement.Outcome mildestFailure) {
        this.mildestFailure = mildestFailure;
    }

    /** The user's word wins over the environment. */
    public static Strictness of(@Nullable Boolean strict, Map<String, String> environment) {
        if (strict != null) {
            return strict ? STRICT : LENIENT;
        }
        return CI_VARIABLES.stream()
                        .anyMatch(name -> !environment.getOrDefault(name, "").matches("(?i)|false|0"))
                ? CI
                : LENIENT;
    }

    public boolean fails(Judgement.Outcome outcome) {
        return outcome.compareTo(mildestFailure) <= 0;
    }
}
