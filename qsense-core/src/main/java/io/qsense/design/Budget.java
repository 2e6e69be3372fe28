package io.qsense.design;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;

/** What a plan may spend: a number of shots, or a total time in which each shot also costs a dead time. */
public final class Budget {
    private final double total;
    private final double deadTime;
    private final boolean time;

    private Budget(double total, double deadTime, boolean time) {
        if (!(deadTime >= 0 && Double.isFinite(deadTime))) {
            throw new InvalidInputException(Text.format("deadTime is %s; give 0 or more", deadTime));
        }
        this.total = total;
        this.deadTime = deadTime;
        this.time = time;
    }

    public static Budget shots(long shots) {
        return shots(shots, 0);
    }

    /** The dead time leaves the plan as it is, and enters only the time that the plan is said to take. */
    public static Budget shots(long shots, double deadTime) {
        if (shots < 1 || shots > Limits.SHOTS) {
            throw new InvalidInputException(Text.format("shots is %s; give 1 to %s", shots, Limits.SHOTS));
        }
        return new Budget((double) shots, deadTime, false);
    }

    /**
     * The time of all shots together.
     *
     * @param deadTime what a shot takes beside its sequence: reset, preparation and readout
     */
    public static Budget time(double total, double deadTime) {
        if (!(total > deadTime && Double.isFinite(total))) {
            throw new InvalidInputException(
                    Text.format("time is %s, which pays for no shot; give the time of all shots together", total));
        }
        return new Budget(total, deadTime, true);
    }

    public boolean isTime() {
        return time;
    }

    /** In shots, or in the model's unit of time. */
    public double total() {
        return total;
    }

    public double deadTime() {
        return deadTime;
    }

    /** What one shot of a sequence of this length takes from the {@link #total}. */
    public double cost(double duration) {
        return time ? duration + deadTime : 1;
    }
}
