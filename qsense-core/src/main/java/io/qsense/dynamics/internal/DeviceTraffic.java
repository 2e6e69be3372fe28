package io.qsense.dynamics.internal;

import io.qsense.internal.support.Text;

/**
 * What devices were asked to do. Few work items in a launch, or many bytes, leave a large device idle.
 *
 * @param workItems summed over the launches
 */
public record DeviceTraffic(long launches, long workItems, long bytesToDevice, long bytesFromDevice) {
    private static DeviceTraffic total = new DeviceTraffic(0, 0, 0, 0);

    /** Of this whole process. */
    public static synchronized DeviceTraffic soFar() {
        return total;
    }

    public static synchronized void count(DeviceTraffic more) {
        total = total.plus(1, more);
    }

    public DeviceTraffic since(DeviceTraffic earlier) {
        return plus(-1, earlier);
    }

    public String describe() {
        return Text.format(
                "%s launches of %s work items on average; %s MB to the device, and %s MB from it",
                launches,
                workItems / Math.max(1, launches),
                Text.number(bytesToDevice / 1e6, 3),
                Text.number(bytesFromDevice / 1e6, 3));
    }

    private DeviceTraffic plus(int times, DeviceTraffic other) {
        return new DeviceTraffic(
                launches + times * other.launches,
                workItems + times * other.workItems,
                bytesToDevice + times * other.bytesToDevice,
                bytesFromDevice + times * other.bytesFromDevice);
    }
}
