package io.qsense.dynamics;

/**
 * A device that TornadoVM offers.
 *
 * @param id what selects it, such as {@code 0:1}
 */
public record Device(String id, String name, String type, boolean doublePrecision, long memoryBytes) {}
