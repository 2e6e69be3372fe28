package io.qsense.estimation.internal.likelihood;

/** Rows that are independent of all others, with their model of the instrument. */
interface Block {
    /** −2 ln of their likelihood, up to a constant. With known errors, it is 0 for a perfect fit. */
    double deviance(Prediction prediction);

    /** Adds their score and their information, times {@code weight}, on the axes that they depend on. */
    void addTo(Quadratic quadratic, Prediction prediction, double weight);

    void addTo(Residuals residuals, Prediction prediction);
}
